import { positionsIn } from "../../document/lines.js";
import { printable } from "../../errors.js";
import { failureOf, UserError } from "../../files/failure.js";
import type { InputDocument } from "../../files/input-document.js";
import { locateIssues } from "../../files/issues.js";
import { repairDocument, type RepairFlags } from "../../files/repair.js";
import { loadValidators, type SchemaOptions } from "../../files/validators.js";
import { groupByRemedy, isRemoval } from "../../repair/remedy.js";
import { editEach, type EditingOptions } from "../editing/edit.js";
import { checkSaveTarget, writeFixFile } from "../editing/fix-file.js";
import { DISK } from "../input/disk.js";
import { findInputs } from "../input/inputs.js";
import { readEach } from "../input/read.js";
import {
  counted,
  IssueCounts,
  type ReporterName,
  REPORTERS,
  reporting,
  skippedLine,
} from "../output/reporters.js";
import { Exit, type Session } from "../session.js";

interface Options extends EditingOptions, SchemaOptions, RepairFlags {
  reporter: ReporterName;
  save?: string;
}

const linesIn = (text: string): number => positionsIn(text)(text.length).line;

/** The mistakes that were mended. Those that cost a value are counted apart. */
interface FixCounts {
  readonly fixes: number;
  readonly removals: number;
}

const NONE: FixCounts = { fixes: 0, removals: 0 };

function add(a: FixCounts, b: FixCounts = NONE): FixCounts {
  return { fixes: a.fixes + b.fixes, removals: a.removals + b.removals };
}

function summaryOf(
  { fixes, removals }: FixCounts,
  { issues, unsafe }: IssueCounts,
  isSaved: boolean,
): string {
  if (fixes + removals + issues === 0) return "no issues";
  const removed = removals > 0 ? ` and ${counted(removals, "removal")}` : "";
  const unsaved = isSaved || fixes + removals === 0 ? "" : " (not saved: add --write)";
  const made = counted(fixes, "fix", "fixes") + removed + unsaved;
  const left =
    issues === 0 ? "no issues remain" : counted(issues, "issue remains", "issues remain");
  return `${made}; ${left}${unsafe > 0 ? `; --unsafe would fix ${unsafe} more` : ""}`;
}

/** `pathmend fix`: repairs what a schema finds wrong, and lists what is left. */
export function run(session: Session, files: string[], flags: Options): Promise<void> {
  // A report for people is status, and leaves standard output to the new text.
  const reporter = REPORTERS[flags.reporter](flags.reporter === "text" ? session.err : session.out);
  return reporting(session, reporter, async () => {
    const options = { doc: "all" as const, ...flags };
    const { reporter: name, write = false, diff, save } = options;
    if (name === "json" && diff)
      throw new UserError("--diff and --reporter json both need standard output");
    const validatorFor = await loadValidators(DISK, options, (line) => session.status(line));
    const inputs = await findInputs(session, files);
    if (save !== undefined) checkSaveTarget(save, inputs, options.schema);

    const counts = new IssueCounts();
    const fixCounts = new Map<string, FixCounts>();
    const linesGained = new Map<string, number>();

    async function fixOne(doc: InputDocument): Promise<void> {
      const file = doc.input.name;
      if (save !== undefined && doc.extent.kind !== "file") {
        throw new UserError(`--save takes the fixes of one value, not of each ${doc.extent.kind}`);
      }
      const validator = await validatorFor(doc);
      if (!validator) return session.status(skippedLine(doc));
      const { fixes, refused, remaining } = await repairDocument(doc.document, validator, options);
      if (save !== undefined) await writeFixFile(save, fixes);

      session.progress.clear();
      const groups = groupByRemedy(fixes);
      if (!diff) for (const group of groups) reporter.fixed(file, group);
      const gained = linesGained.get(file) ?? 0;
      const located = locateIssues(doc, remaining, gained);
      for (const issue of located) reporter.issue(issue);
      for (const { fix, error } of refused) {
        const { message } = failureOf(error);
        session.status(printable(`${file}: ${fix.path} not fixed: ${message.split("\n")[0]}`));
      }
      if (fixes.length > 0 && doc.extent.kind === "document") {
        linesGained.set(file, gained + linesIn(doc.text) - linesIn(doc.extent.text));
      }
      const removals = groups.filter(([first]) => isRemoval(first!)).length;
      fixCounts.set(file, add({ fixes: groups.length - removals, removals }, fixCounts.get(file)));
      counts.add(located);
      if (located.length > 0) session.fail(Exit.mismatch);
    }

    if (name !== "text" && !write && !diff) {
      await readEach(session, inputs, options, fixOne);
    } else {
      const statuses = await editEach(session, inputs, options, fixOne);
      for (const [index, status] of statuses.entries()) {
        if (status === "failed") fixCounts.delete(inputs[index]!.name);
      }
    }
    const made = [...fixCounts.values()].reduce(add, NONE);
    const isSaved = write || inputs.every(({ file }) => file === undefined);
    if (fixCounts.size > 0) session.status(summaryOf(made, counts, isSaved));
  });
}
