// Works out which of the config's `allow` entries no longer match an issue.
import { dirname, join } from "node:path";
import type { Checker } from "../../files/check/checker.js";
import { examine } from "../../files/check/examine.js";
import type { LocatedIssue } from "../../files/check/issues.js";
import type { InputDocument } from "../../files/read/input-document.js";
import type { AllowEntry } from "../../repair/allow/allow-list.js";
import { isWithin } from "../input/boundary.js";
import { DISK } from "../input/disk.js";
import { type ExaminingOptions, examineOptionsFor } from "./examination.js";
import type { Plan } from "./plan.js";

const entriesOf = (located: readonly LocatedIssue[]): AllowEntry[] =>
  located.flatMap(({ allowedBy = [] }) => allowedBy);

/** An entry is stale only if the run has seen all that it could match. */
export class StaleEntries {
  readonly #used = new Set<AllowEntry>();
  /** The files that were checked, and whether each had the schema that it is meant to have. */
  readonly #hadSchema = new Map<string, boolean>();

  constructor(
    private readonly plan: Plan,
    private readonly flags: ExaminingOptions,
  ) {}

  /** Takes note of a document that was checked. */
  async note(
    doc: InputDocument,
    checker: Checker,
    located: readonly LocatedIssue[],
  ): Promise<void> {
    const file = doc.input.name;
    const { kind, choice, missingSchema } = checker;
    const isUnavailable =
      kind === "failed" || missingSchema || (!choice && this.plan.sources.catalogProblem);
    this.#hadSchema.set(file, !isUnavailable && (this.#hadSchema.get(file) ?? true));
    for (const entry of entriesOf(located)) this.#used.add(entry);
    for (const entry of await this.#usedIfStrict(doc, checker)) this.#used.add(entry);
  }

  /** An entry that has matched nothing may be for an issue that only `--strict` finds. */
  async #usedIfStrict(doc: InputDocument, checker: Checker): Promise<AllowEntry[]> {
    const options = examineOptionsFor(this.plan, doc, checker, { ...this.flags, strict: true });
    if (!options.allowList || doc.error || this.flags.strict) return [];
    const entries = options.allowList.entriesFor(doc.document.value, doc.extent.number);
    if (entries.every((entry) => this.#used.has(entry))) return [];
    return examine(doc.withText(doc.text), checker, options).then(
      ({ issues }) => entriesOf(issues),
      // Nobody has asked for this check, so its failure only keeps the entries.
      () => entries,
    );
  }

  /** Returns the indices of the stale entries. `failed` are the files that were checked only in part. */
  indices(failed: ReadonlySet<string>): number[] {
    const {
      inputs,
      unread,
      folders,
      sources: { config },
    } = this.plan;
    if (!config?.allow.entries.length) return [];
    const entriesFor = (file: string): AllowEntry[] => config.allow.entriesFor(config.pathOf(file));
    const [seen, unseen] = [new Set<AllowEntry>(), new Set([...unread].flatMap(entriesFor))];
    for (const file of inputs.flatMap((input) => input.file ?? [])) {
      const hadSchema = failed.has(file) ? undefined : this.#hadSchema.get(file);
      for (const entry of entriesFor(file)) {
        const isSeen = hadSchema !== undefined && (hadSchema || entry.rule !== undefined);
        (isSeen ? seen : unseen).add(entry);
      }
    }
    const home = dirname(config.file);
    const isWalked = (path: string): boolean => folders.some((folder) => isWithin(folder, path));
    return config.allow.entries.flatMap((entry, index) => {
      if (this.#used.has(entry) || unseen.has(entry)) return [];
      const only = config.allow.onlyFileOf(entry);
      if (only === undefined) return seen.has(entry) && isWalked(home) ? index : [];
      const file = join(home, only);
      return seen.has(entry) || (isWalked(file) && !DISK.exists(file)) ? index : [];
    });
  }
}
