// The actions that mend an issue of the data.
import { addTo } from "../../../add-to.js";
import { copy, equal } from "../../../data/values.js";
import type { Document } from "../../../document/document.js";
import { findNode } from "../../../document/locate.js";
import { PARSED } from "../../../document/members.js";
import { PathError } from "../../../errors.js";
import { applyFixes } from "../../../fix/apply.js";
import type { Fix } from "../../../fix/types.js";
import type { RepairId } from "../../../repair-ids.js";
import { type Issue, proposedFixes } from "../../../repair/issue.js";
import type { FixGroup } from "../../../repair/remedy.js";
import { adapterFor, type Validator } from "../../../repair/validator.js";
import { fixTitle } from "../advice.js";
import { batchFor } from "../anchors/choose.js";
import { checkValue, idOf, type RepairFlags } from "../data.js";
import type { LocatedIssue } from "../issues.js";
import { writeFixes, type WrittenFixes } from "../write-fixes.js";
import type { FixAction } from "./action.js";

/** An issue's fix, or one of its choices. */
interface Option {
  readonly description: string;
  readonly repair?: string | undefined;
  readonly fixes: readonly Fix[];
}

function optionsOf(issue: Issue): readonly Option[] {
  const [fixes, { repair, choices = [] }] = [proposedFixes(issue), issue];
  return fixes.length > 0 ? [{ description: fixTitle(issue), repair, fixes }] : choices;
}

function groupOf(document: Document, issue: Issue, option: Option): FixGroup {
  const { path, rule, severity = "error", action, choices } = issue;
  const { description, repair, fixes } = option;
  const remedy = {
    path: path.keys(document.value),
    action: choices ? description : action,
    repair: repair as RepairId | undefined,
    drops: fixes.some(({ op }) => op === "delete"),
    needs: undefined,
    rule: rule === undefined ? undefined : { id: rule, severity },
    isRulesOwn: rule !== undefined && repair === undefined,
  };
  return { remedy, fixes: [...fixes] };
}

/** The same for all the issues that YAML aliases make of one mistake. */
function mistakeOf({ source }: Document, { path, kind, rule }: Issue): string {
  const { found, node } = findNode(source, path);
  return `${PARSED.follow(node).start} ${kind} ${rule} ${found || path.nodes.at(-1)!.print(false)}`;
}

/** Tries the fixes and choices of one document's issues on copies of it. */
export class DataActions {
  #byMistake: Map<string, LocatedIssue[]> | undefined;

  constructor(
    private readonly document: Document,
    private readonly issues: readonly LocatedIssue[],
    private readonly isMeant: (located: LocatedIssue) => boolean,
    private readonly validator: Validator,
    private readonly flags: RepairFlags,
  ) {}

  /** Those of an issue's actions that can be written. Their splices are on the document's text. */
  async of(issue: Issue): Promise<FixAction[]> {
    const actions: FixAction[] = [];
    for (const [index, { description: title, repair }] of optionsOf(issue).entries()) {
      const written = await this.#write(issue, index).catch((error) => {
        if (!(error instanceof PathError)) throw error;
      });
      if (!written || written.splices.length === 0) continue;
      actions.push({
        title,
        repair,
        safe: issue.safe === true,
        isChoice: issue.safe === undefined,
        splices: written.splices,
        mended: [],
        groups: written.groups,
      });
    }
    return actions;
  }

  /** Writes one option. An anchor is mended as `fix` would do it: for all the uses that want that. */
  async #write(issue: Issue, index: number): Promise<WrittenFixes | undefined> {
    const { document, validator } = this;
    const { repair } = optionsOf(issue)[index]!;
    const sharesValues = document.source.hasAliases && document.aliases !== "local";
    const groups = (sharesValues ? this.#twinsOf(issue) : [issue]).flatMap((twin) => {
      const option = optionsOf(twin)[index];
      return option && option.repair === repair ? groupOf(document, twin, option) : [];
    });
    const batch = { groups, fixes: groups.flatMap(({ fixes }) => fixes) };
    const trial = document.clone();
    const whole = (written: WrittenFixes): WrittenFixes | undefined =>
      written.refused.length === 0 ? written : undefined;
    if (!sharesValues) return whole(writeFixes(trial, batch));

    const { value } = applyFixes(copy(document.value), batch.fixes);
    const { info } = adapterFor(validator);
    const written = whole(writeFixes(trial, batchFor(trial, { ...batch, value }, info)));
    return written && !(await this.#hasNewIssue(trial.value, value)) ? written : undefined;
  }

  /** An issue, and the open ones that show the same mistake through aliases. */
  #twinsOf(issue: Issue): Issue[] {
    const { document } = this;
    if (!this.#byMistake) {
      this.#byMistake = new Map();
      for (const each of this.issues.filter((one) => optionsOf(one.issue).length > 0))
        addTo(this.#byMistake, mistakeOf(document, each.issue), each);
    }
    const twins = this.#byMistake.get(mistakeOf(document, issue))!;
    return twins
      .filter((twin) => twin.issue === issue || !this.isMeant(twin))
      .map((twin) => twin.issue);
  }

  /** Whether a change of an anchor has made one of its aliases invalid. */
  async #hasNewIssue(actual: unknown, intended: unknown): Promise<boolean> {
    if (equal(actual, intended)) return false;
    const idsIn = async (value: unknown): Promise<string[]> =>
      (await checkValue(value, this.validator, this.flags)).map(idOf);
    const known = new Set(await idsIn(intended));
    return (await idsIn(actual)).some((id) => !known.has(id));
  }
}
