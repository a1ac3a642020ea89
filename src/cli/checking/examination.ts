// Decides what `check` and `fix` examine a document by, and reports what they find.
import { printable } from "../../errors.js";
import type { Examination } from "../../files/examine.js";
import type { InputDocument } from "../../files/input-document.js";
import type { LocatedIssue } from "../../files/issues.js";
import type { RepairFlags } from "../../files/repair.js";
import type { Checker } from "../../files/validators.js";
import { headline, type Reporter } from "../output/reporters.js";
import type { ReporterName } from "../output/reporting.js";
import { Exit, type Session } from "../session.js";
import type { Plan, PlanOptions } from "./plan.js";

/** The flags that `check` and `fix` share. */
export interface ExaminingOptions extends PlanOptions, RepairFlags {
  reporter: ReporterName;
}

/** A document's checker, and how the document is examined with it. */
export type Examiner = Checker & Examination;

/** Returns `undefined` for a document that is passed over. */
export async function examinerFor(
  plan: Plan,
  doc: InputDocument,
  options: ExaminingOptions,
): Promise<Examiner | undefined> {
  const { syntax, unsafe, strict, remove } = options;
  const checker = syntax || doc.error ? await plan.lookUp(doc) : await plan.checkerFor(doc);
  if (!checker) return undefined;
  const { choice, validator, rules, doubt } = checker;
  // The issues of the data are out of reach for now, but the file counts as checked.
  if (validator && doc.error) await plan.checkerFor(doc);
  const hasNoSchema = !choice || choice.name === null || choice.isUnusable;
  if (doc.error && !syntax && !validator && hasNoSchema && plan.isOptional(doc.input)) {
    return void (await plan.checkerFor(doc));
  }
  const lacksSchema = doubt !== undefined || (validator === rules && !syntax);
  return { ...checker, validator, syntax, unsafe, strict, remove, lacksSchema };
}

/** Reports a document's issues, and raises the exit code to match them. */
export function reportIssues(
  session: Session,
  reporter: Reporter,
  doc: InputDocument,
  located: readonly LocatedIssue[],
  { reporter: name }: ExaminingOptions,
): void {
  for (const issue of located) reporter.issue(issue, doc);
  const isFailing = located.some(({ issue }) => issue.severity !== "warning");
  if (isFailing) session.fail(doc.error ? Exit.trouble : Exit.mismatch);
  // As any other file that fails, it is on standard error too.
  const first = doc.error && name !== "text" && located[0];
  if (first)
    session.status(`${printable(first.file)}:${first.line}:${first.column}: ${headline(first)}`);
}

/** Says why the faults of a text have no fixes, if that is for want of a schema. */
export function explainNoSchema(
  session: Session,
  doc: InputDocument,
  located: readonly LocatedIssue[],
  { lacksSchema, doubt, error }: Examiner,
): void {
  if (error && lacksSchema) return session.report(doc.locateError(error));
  if (!lacksSchema || doubt || !located.some(({ fault }) => fault?.edits.length === 1)) return;
  session.status(`${printable(doc.input.name)}: has no schema; fix --syntax mends it without one`);
}
