import { positionsIn } from "../../document/lines.js";
import { printable } from "../../errors.js";
import { examine, type Outcome } from "../../files/check/examine.js";
import { failureOf, UserError } from "../../files/failure.js";
import type { InputDocument } from "../../files/read/input-document.js";
import { isRemoval } from "../../repair/remedy.js";
import {
  examineInPlan,
  type ExaminingOptions,
  explainNoFixes,
  reportIssues,
} from "../checking/examination.js";
import { type ConcludingOptions, IssueCounts } from "../checking/issue-counts.js";
import { Plan } from "../checking/plan.js";
import { startRules } from "../checking/start-rules.js";
import { editEach, type EditingOptions } from "../editing/edit.js";
import { checkSaveTarget, writeFixFile } from "../editing/fix-file.js";
import { readEach } from "../input/read.js";
import type { Dialog } from "../interactive/dialog.js";
import { counted } from "../output/counted.js";
import type { Reporter } from "../output/reporters.js";
import { reporting } from "../output/reporting.js";
import type { Session } from "../session.js";

interface Options extends EditingOptions, ExaminingOptions, ConcludingOptions {
  save?: string;
  interactive?: boolean;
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
  { issues, unsafe, warningNote, allowedNote }: IssueCounts,
  isSaved: boolean,
): string {
  if (fixes + removals + issues === 0) return `no issues${allowedNote}`;
  const removed = removals > 0 ? ` and ${counted(removals, "removal")}` : "";
  const unsaved = isSaved || fixes + removals === 0 ? "" : " (not saved: add --write)";
  const made = counted(fixes, "fix", "fixes") + removed + unsaved;
  const left =
    issues === 0
      ? "no issues remain"
      : counted(issues, "issue remains", "issues remain") + warningNote;
  return `${made}; ${left}${unsafe > 0 ? `; --unsafe would fix ${unsafe} more` : ""}${allowedNote}`;
}

async function fixAll(
  session: Session,
  plan: Plan,
  reporter: Reporter,
  options: Options,
  dialog?: Dialog,
): Promise<void> {
  const { reporter: name, write = false, diff, save } = options;
  const { inputs } = plan;
  if (save !== undefined) checkSaveTarget(save, inputs, options.schema);

  const matches = await startRules(plan, options);
  const counts = new IssueCounts();
  const fixCounts = new Map<string, FixCounts>();
  const linesGained = new Map<string, number>();

  async function fixOne(doc: InputDocument): Promise<void | false> {
    const file = doc.input.name;
    if (save !== undefined && doc.extent.kind !== "file") {
      throw new UserError(`--save takes the fixes of one value, not of each ${doc.extent.kind}`);
    }
    matches?.add(doc);
    const gained = linesGained.get(file) ?? 0;
    const writing = { writes: true, lineShift: gained };
    const examined = await examineInPlan<Outcome>(
      plan,
      doc,
      options,
      dialog?.review ?? examine,
      writing,
    );
    if (dialog?.isInterrupted) return false;
    if (!examined) return;
    const { checker, mended, fixes, groups, refused } = examined;
    const remaining = counts.add(doc, examined.issues);
    if (save !== undefined && !doc.error) await writeFixFile(save, fixes);

    session.progress.clear();

    if (!diff) for (const fault of mended) reporter.mended(fault);
    if (!diff) for (const group of groups) reporter.fixed(file, group);
    if (save !== undefined && mended.length > 0) {
      const omitted = counted(mended.length, "syntax fix is", "syntax fixes are");
      session.status(`${printable(save)}: holds data fixes only; ${omitted} not in it`);
    }
    reportIssues(session, reporter, doc, remaining, options);
    explainNoFixes(plan, doc, checker, remaining, options, "not fixed");
    for (const { fix, error } of refused) {
      const { message } = failureOf(error);
      session.status(printable(`${file}: ${fix.path} not fixed: ${message.split("\n")[0]}`));
    }
    if (fixes.length + mended.length > 0 && doc.extent.kind === "document") {
      linesGained.set(file, gained + linesIn(doc.text) - linesIn(doc.extent.text));
    }
    const removals = groups.filter(isRemoval).length;
    fixCounts.set(
      file,
      add({ fixes: mended.length + groups.length - removals, removals }, fixCounts.get(file)),
    );

    // A file that does not parse is neither printed nor saved, unless that would lose a person's answers.
    if (doc.error && !dialog) return false;
  }

  // The new texts of a whole folder would bury the report.
  if ((name !== "text" || plan.hasFolder) && !write && !diff) {
    await readEach(session, inputs, options, async (doc) => void (await fixOne(doc)));
  } else {
    const statuses = await editEach(session, inputs, options, fixOne, dialog?.endFile);
    if (dialog?.isInterrupted) return;
    for (const [index, status] of statuses.entries()) {
      if (status === "failed") fixCounts.delete(inputs[index]!.name);
    }
  }
  reporter.endIssues?.();
  matches?.report(reporter);
  const made = [...fixCounts.values()].reduce(add, NONE);
  const isSaved = write || inputs.every(({ isStdin }) => isStdin);
  plan.summarize(fixCounts.size + counts.issues > 0 ? summaryOf(made, counts, isSaved) : undefined);
  counts.conclude(session, options);
}

async function fixInDialog(
  session: Session,
  plan: Plan,
  reporter: Reporter,
  options: Options,
): Promise<void> {
  const dialog = new (await import("../interactive/dialog.js")).Dialog(plan, options);
  await fixAll(session, plan, reporter, options, dialog).finally(() => dialog.close());
}

/** `pathmend fix`: repairs what a schema and the rules find wrong, and lists what is left. */
export function run(session: Session, files: string[], flags: Options): Promise<void> {
  const options = { doc: "all" as const, ...flags, repairs: true, mendsSyntax: true };
  const { reporter: name, diff, interactive } = options;
  if ((name === "json" || name === "sarif") && diff)
    throw new UserError(`--diff and --reporter ${name} both need standard output`);
  if (interactive && name !== "text")
    throw new UserError(`--interactive reports to a person, and takes no --reporter ${name}`);
  if (interactive && !(session.stdinIsTerminal && session.err.isTerminal))
    throw new UserError("--interactive needs a terminal as standard input and standard error");
  const fix = interactive ? fixInDialog : fixAll;
  // A report for people is status, and leaves standard output to the new text.
  return reporting(session, name, name === "text" ? session.err : session.out, (reporter) =>
    Plan.use(session, files, options, (plan) =>
      fix(session, plan, reporter, { ...options, skipsTemplate: plan.skipsTemplate }),
    ),
  );
}
