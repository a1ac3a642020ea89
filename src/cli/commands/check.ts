import { examine } from "../../files/check/examine.js";
import {
  examineInPlan,
  type ExaminingOptions,
  explainNoFixes,
  reportIssues,
} from "../checking/examination.js";
import { type ConcludingOptions, IssueCounts } from "../checking/issue-counts.js";
import { Plan } from "../checking/plan.js";
import { StaleEntries } from "../checking/stale-entries.js";
import { startRules } from "../checking/start-rules.js";
import { readEach } from "../input/read.js";
import { counted } from "../output/counted.js";
import type { Reporter } from "../output/reporters.js";
import { reporting } from "../output/reporting.js";
import type { Session } from "../session.js";

type Options = ExaminingOptions & ConcludingOptions;

function summaryOf(counts: IssueCounts, checked: number, faulty: number): string {
  const { issues, safe, unsafe, warningNote, allowedNote } = counts;
  if (issues === 0) return `no issues in ${counted(checked, "file")}${allowedNote}`;
  const files = faulty < checked ? `${faulty} of ${checked} files` : counted(checked, "file");
  const more = unsafe > 0 ? `, and ${unsafe} more with --unsafe` : "";
  const outlook = safe + unsafe > 0 ? `; pathmend fix would fix ${safe}${more}` : "";
  return `${counted(issues, "issue")}${warningNote} in ${files}${outlook}${allowedNote}`;
}

function staleNote(count: number): string {
  const entries = counted(count, "entry of allow matches", "entries of allow match");
  return `${entries} nothing, which --accept drops`;
}

async function checkAll(
  session: Session,
  plan: Plan,
  reporter: Reporter,
  options: Options,
): Promise<void> {
  const acceptance = options.accept
    ? new (await import("../checking/acceptance.js")).Acceptance(session, plan, options.config)
    : undefined;
  const [counts, staleEntries] = [new IssueCounts(), new StaleEntries(plan, options)];
  const [checked, faulty, broken] = [new Set<string>(), new Set<string>(), new Set<string>()];
  const reading = { ...options, mendsSyntax: true, skipsTemplate: plan.skipsTemplate };
  const matches = await startRules(plan, options);

  const failed = await readEach(session, plan.inputs, reading, async (doc) => {
    matches?.add(doc);
    const examined = await examineInPlan(plan, doc, options, examine);
    if (!examined) return;
    const { checker, issues } = examined;
    checked.add(doc.input.name);
    await staleEntries.note(doc, checker, issues);
    if (doc.error) broken.add(doc.input.name);
    const accepted = doc.error ? undefined : acceptance;
    accepted?.add(
      doc,
      issues.filter(({ allowedBy }) => !allowedBy),
    );
    const located = counts.add(
      doc,
      accepted ? issues.filter(({ allowedBy }) => allowedBy) : issues,
    );
    if (located.length === 0) return;
    faulty.add(doc.input.name);
    reportIssues(session, reporter, doc, located, options);
    explainNoFixes(plan, doc, checker, located, options, "has no fixes");
  });
  reporter.endIssues?.();
  matches?.report(reporter);

  const incomplete = new Set([...failed, ...broken]);
  // With these flags, a run does not look at all that an entry may be for.
  const { syntax, where, doc, schema, rule, stdinFile } = options;
  const isPartial =
    syntax || where || rule || stdinFile || typeof doc === "number" || schema === "none";
  const stale = isPartial ? [] : staleEntries.indices(incomplete);
  const parts = [
    checked.size > 0 && summaryOf(counts, checked.size, faulty.size),
    acceptance
      ? await acceptance.save(incomplete, stale)
      : stale.length > 0 && staleNote(stale.length),
    plan.inputs.length > 1 && failed.size > 0 && `${counted(failed.size, "file")} failed`,
  ];
  plan.summarize(parts.filter(Boolean).join("; "));
  counts.conclude(session, options);
}

/** `pathmend check`: lists what a schema and the rules find wrong, or accepts it. */
export function run(session: Session, files: string[], options: Options): Promise<void> {
  return reporting(session, options.reporter, session.out, (reporter) =>
    Plan.use(session, files, options, (plan) => checkAll(session, plan, reporter, options)),
  );
}
