import type { InputFile } from "../../files/input-document.js";
import { locateIssues, withoutSchemaFixes } from "../../files/issues.js";
import { checkDocument, type RepairFlags } from "../../files/repair.js";
import { Plan, type PlanOptions } from "../checking/plan.js";
import { readEach } from "../input/read.js";
import { counted, IssueCounts, type Reporter } from "../output/reporters.js";
import { type ReporterName, reporting } from "../output/reporting.js";
import { Exit, type Session } from "../session.js";

interface Options extends PlanOptions, RepairFlags {
  reporter: ReporterName;
}

function summaryOf(counts: IssueCounts, checked: number, faulty: number): string {
  const { issues, safe, unsafe } = counts;
  if (issues === 0) return `no issues in ${counted(checked, "file")}`;
  const files = faulty < checked ? `${faulty} of ${checked} files` : counted(checked, "file");
  const more = unsafe > 0 ? `, and ${unsafe} more with --unsafe` : "";
  const outlook = safe + unsafe > 0 ? `; pathmend fix would fix ${safe}${more}` : "";
  return `${counted(issues, "issue")}${counts.warningNote} in ${files}${outlook}`;
}

async function checkAll(
  session: Session,
  plan: Plan,
  reporter: Reporter,
  options: Options,
): Promise<void> {
  const counts = new IssueCounts();
  const [checked, faulty] = [new Set<InputFile>(), new Set<InputFile>()];
  await readEach(session, plan.inputs, options, async (doc) => {
    const checker = await plan.checkerFor(doc);
    if (!checker) return;
    const issues = await checkDocument(doc.document, checker.validator, options);
    const located = locateIssues(doc, checker.doubt ? withoutSchemaFixes(issues) : issues);
    checked.add(doc.input);
    if (located.length === 0) return;
    faulty.add(doc.input);
    counts.add(located);
    if (counts.warnings < counts.issues) session.fail(Exit.mismatch);
    for (const issue of located) reporter.issue(issue, doc);
    if (located.some(({ issue }) => issue.rule === undefined))
      plan.explainDoubt("has no fixes", doc.input, checker);
  });
  plan.summarize(checked.size > 0 ? summaryOf(counts, checked.size, faulty.size) : undefined);
}

/** `pathmend check`: lists what a schema and the rules find wrong, and changes nothing. */
export function run(session: Session, files: string[], options: Options): Promise<void> {
  return reporting(session, options.reporter, session.out, (reporter) =>
    Plan.use(session, files, options, (plan) => checkAll(session, plan, reporter, options)),
  );
}
