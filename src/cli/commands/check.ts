import { checkWhole } from "../../files/examine.js";
import type { InputFile } from "../../files/input-document.js";
import {
  examinerFor,
  type ExaminingOptions,
  explainNoSchema,
  reportIssues,
} from "../checking/examination.js";
import { Plan } from "../checking/plan.js";
import { readEach } from "../input/read.js";
import { counted, IssueCounts, type Reporter } from "../output/reporters.js";
import { reporting } from "../output/reporting.js";
import type { Session } from "../session.js";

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
  options: ExaminingOptions,
): Promise<void> {
  const counts = new IssueCounts();
  const [checked, faulty] = [new Set<InputFile>(), new Set<InputFile>()];
  const reading = { ...options, mendsSyntax: true, skipsTemplate: plan.skipsTemplate };
  await readEach(session, plan.inputs, reading, async (doc) => {
    const examiner = await examinerFor(plan, doc, options);
    if (!examiner) return;
    const located = await checkWhole(doc, examiner);
    checked.add(doc.input);
    if (located.length === 0) return;
    faulty.add(doc.input);
    counts.add(located);
    reportIssues(session, reporter, doc, located, options);
    if (located.some(({ issue }) => issue.rule === undefined))
      plan.explainDoubt("has no fixes", doc.input, examiner);
    explainNoSchema(session, doc, located, examiner);
  });
  plan.summarize(checked.size > 0 ? summaryOf(counts, checked.size, faulty.size) : undefined);
}

/** `pathmend check`: lists what a schema and the rules find wrong, and changes nothing. */
export function run(session: Session, files: string[], options: ExaminingOptions): Promise<void> {
  return reporting(session, options.reporter, session.out, (reporter) =>
    Plan.use(session, files, options, (plan) => checkAll(session, plan, reporter, options)),
  );
}
