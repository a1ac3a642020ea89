// Decides what `check` and `fix` examine a document by, and reports what they find.
import { printable } from "../../errors.js";
import type { Examination } from "../../files/examine.js";
import type { InputDocument } from "../../files/input-document.js";
import type { LocatedIssue } from "../../files/issues.js";
import type { RepairFlags } from "../../files/repair.js";
import type { Checker } from "../../files/validators.js";
import { SchemaError } from "../../validation/adapter.js";
import { headline, type Reporter } from "../output/reporters.js";
import type { ReporterName } from "../output/reporting.js";
import { Exit, type Session } from "../session.js";
import type { Plan, PlanOptions } from "./plan.js";

/** The flags that `check` and `fix` share. */
export interface ExaminingOptions extends PlanOptions, RepairFlags {
  reporter: ReporterName;
  maxWarnings?: number;
}

/** A document's checker, and how the document is examined with it. */
export type Examiner = Checker & Examination;

/** A document's examiner, and what came of its work. */
export interface Examined<T> {
  readonly examiner: Examiner;
  readonly result: T;
}

/** Runs `check`'s or `fix`'s work on a document. Returns `undefined` if that is passed over. */
export async function examine<T>(
  plan: Plan,
  doc: InputDocument,
  { syntax, unsafe, strict, remove }: ExaminingOptions,
  work: (examiner: Examiner) => Promise<T>,
): Promise<Examined<T> | undefined> {
  const { config } = plan.sources;
  const { file } = doc.input;
  const allowList = file === undefined ? undefined : config?.allow.listFor(config.pathOf(file));
  async function runWith(checker: Checker): Promise<Examined<T>> {
    const { validator, rules, doubt } = checker;
    const lacksSchema = doubt !== undefined || (validator === rules && !syntax);
    const examiner = {
      ...checker,
      validator,
      syntax,
      unsafe,
      strict,
      remove,
      lacksSchema,
      allowList,
    };
    return { examiner, result: await work(examiner) };
  }

  const checker = await plan.checkerFor(doc);
  if (!checker) return undefined;
  try {
    return await runWith(checker);
  } catch (error) {
    // Validation has reached a malformed part of the schema. The rules can still run.
    if (!(error instanceof SchemaError) || doc.text !== doc.extent.text) throw error;
    plan.reportUnloaded(doc, error);
    return checker.rules && runWith({ ...checker, validator: checker.rules, error });
  }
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
  if (!lacksSchema || doubt || error || !located.some(({ fault }) => fault?.edits.length === 1))
    return;
  session.status(`${printable(doc.input.name)}: has no schema; fix --syntax mends it without one`);
}
