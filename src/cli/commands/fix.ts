import { positionsIn } from "../../document/lines.js";
import { printable } from "../../errors.js";
import { noticesOf } from "../checking/notices.js";
import { type Reporter, type ReporterName, REPORTERS, reporting } from "../checking/reporters.js";
import { checkSaveTarget, writeFixes } from "../checking/saving.js";
import { Subject } from "../checking/subject.js";
import { counted, Tally } from "../checking/tally.js";
import { type SchemaOptions, skipped, Validators } from "../checking/validators.js";
import { editEach, type EditingOptions } from "../editing/edit.js";
import { CommandError, Exit, failureOf } from "../failure.js";
import { readEach } from "../input/each.js";
import { findInputs } from "../input/inputs.js";
import type { Part } from "../input/part.js";
import type { Session } from "../session.js";

interface Options extends EditingOptions, SchemaOptions {
  reporter: ReporterName;
  unsafe?: boolean;
  save?: string;
}

const linesIn = (text: string): number => positionsIn(text)(text.length).line;

function summaryOf(fixes: number, { issues, unsafe }: Tally, isSaved: boolean): string {
  if (fixes + issues === 0) return "no issues";
  const made = `${counted(fixes, "fix", "fixes")}${isSaved || fixes === 0 ? "" : " (not saved: add --write)"}`;
  const left =
    issues === 0 ? "no issues remain" : counted(issues, "issue remains", "issues remain");
  return `${made}; ${left}${unsafe > 0 ? `; --unsafe would fix ${unsafe} more` : ""}`;
}

/** `pathmend fix`: repairs what a schema finds wrong, and lists what is left. */
export function run(session: Session, files: string[], flags: Options): Promise<void> {
  // A report for people is status, and leaves standard output to the new text.
  const reporter = REPORTERS[flags.reporter](flags.reporter === "text" ? session.err : session.out);
  return reporting(session, reporter, () => fixAll(session, files, flags, reporter));
}

async function fixAll(
  session: Session,
  files: string[],
  flags: Options,
  reporter: Reporter,
): Promise<void> {
  const options = { doc: "all" as const, ...flags };
  const { reporter: name, write = false, diff, unsafe = false, save } = options;
  if (name === "json" && diff)
    throw new CommandError("--diff and --reporter json both need standard output");
  const validators = await Validators.of(session, options);
  const inputs = await findInputs(session, files);
  if (save !== undefined) checkSaveTarget(save, inputs, options.schema);

  const tally = new Tally();
  const fixCounts = new Map<string, number>();
  const linesGained = new Map<string, number>();

  async function mend(part: Part): Promise<void> {
    const file = part.input.name;
    if (save !== undefined && part.extent.kind !== "file") {
      throw new CommandError(
        `--save takes the fixes of one value, not of each ${part.extent.kind}`,
      );
    }
    const validator = await validators.for(part);
    if (!validator) return session.status(skipped(part));
    const subject = await Subject.of(part.document, validator);
    const { fixes, refused, remaining } = await subject.mend(unsafe);
    const issues = unsafe ? remaining : await subject.tried(remaining);
    if (save !== undefined) await writeFixes(save, fixes);

    session.progress.clear();
    if (!diff) for (const fix of fixes) reporter.fixed(file, fix);
    const gained = linesGained.get(file) ?? 0;
    const notices = noticesOf(part, issues, gained);
    for (const notice of notices) reporter.issue(notice);
    for (const { fix, error } of refused) {
      const { message } = failureOf(error);
      session.status(printable(`${file}: ${fix.path} not fixed: ${message.split("\n")[0]}`));
    }
    if (fixes.length > 0 && part.extent.kind === "document") {
      linesGained.set(file, gained + linesIn(part.text) - linesIn(part.extent.text));
    }
    fixCounts.set(file, (fixCounts.get(file) ?? 0) + fixes.length);
    tally.add(notices);
    if (notices.length > 0) session.fail(Exit.mismatch);
  }

  if (name !== "text" && !write && !diff) {
    await readEach(session, inputs, options, mend);
  } else {
    const verdicts = await editEach(session, inputs, options, mend);
    for (const [index, verdict] of verdicts.entries()) {
      if (verdict === "failed") fixCounts.delete(inputs[index]!.name);
    }
  }
  const fixes = [...fixCounts.values()].reduce((sum, count) => sum + count, 0);
  const isSaved = write || inputs.every(({ file }) => file === undefined);
  if (fixCounts.size > 0) session.status(summaryOf(fixes, tally, isSaved));
}
