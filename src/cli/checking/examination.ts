// Examines one document for `check` or `fix`, and reports what is wrong with it.
import { printable } from "../../errors.js";
import { type Checker, doubtOf } from "../../files/check/checker.js";
import { isOfSchema } from "../../files/check/data.js";
import { type ExamineOptions, lacksSchema, type Outcome } from "../../files/check/examine.js";
import type { LocatedIssue } from "../../files/check/issues.js";
import type { InputDocument } from "../../files/read/input-document.js";
import { SchemaError } from "../../validation/adapter.js";
import { headline, type Reporter } from "../output/reporters.js";
import type { ReporterName } from "../output/reporting.js";
import { Exit, type Session } from "../session.js";
import type { Plan, PlanOptions } from "./plan.js";

/** The flags that `check` and `fix` share. */
export interface ExaminingOptions
  extends PlanOptions, Pick<ExamineOptions, "unsafe" | "strict" | "remove" | "skip"> {
  reporter: ReporterName;
}

/** How a document is examined, by the flags and the config. */
export function examineOptionsFor(
  { sources: { config } }: Plan,
  { input: { file } }: InputDocument,
  checker: Checker,
  { syntax, unsafe, strict, remove, skip = [] }: ExaminingOptions,
): ExamineOptions {
  return {
    syntax,
    unsafe,
    strict,
    remove,
    skip: skip.concat(config?.skip ?? []),
    allowList: file === undefined ? undefined : config?.allow.listFor(config.pathOf(file)),
    // In a config, `${...}` is a reference, which may have a mistake.
    placeholders: checker.choice?.source !== "built-in",
  };
}

/** Runs `examine`, or a review, with the checker that the plan has for a document. Returns `undefined` if it is passed over. */
export async function examineInPlan<T extends Outcome>(
  plan: Plan,
  doc: InputDocument,
  flags: ExaminingOptions,
  run: (doc: InputDocument, checker: Checker, options: ExamineOptions) => Promise<T>,
  writing: Pick<ExamineOptions, "writes" | "lineShift"> = {},
): Promise<(T & { checker: Checker }) | undefined> {
  const checker = await plan.checkerFor(doc);
  if (!checker) return undefined;
  const options = { ...writing, ...examineOptionsFor(plan, doc, checker, flags) };
  try {
    return { checker, ...(await run(doc, checker, options)) };
  } catch (error) {
    // Validation has reached a malformed part of the schema. The rules can still run.
    if (!(error instanceof SchemaError) || doc.text !== doc.extent.text) throw error;
    plan.reportUnloaded(doc, error);
    const { choice, rules, missingSchema } = checker;
    const failed: Checker = { kind: "failed", error, choice, rules, missingSchema };
    return rules && { checker: failed, ...(await run(doc, failed, options)) };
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

/** Says why some issues have no fixes, if that is for want of a schema to trust. `outcome` opens the line for a doubt. */
export function explainNoFixes(
  plan: Plan,
  doc: InputDocument,
  checker: Checker,
  located: readonly LocatedIssue[],
  options: ExaminingOptions,
  outcome: string,
): void {
  if (doubtOf(checker) !== undefined) {
    if (located.some(({ issue }) => isOfSchema(issue)))
      plan.explainDoubt(outcome, doc.input, checker);
  } else if (
    checker.kind !== "failed" &&
    lacksSchema(checker, options) &&
    located.some(({ fault }) => fault?.edits.length === 1)
  ) {
    plan.session.status(
      `${printable(doc.input.name)}: has no schema; fix --syntax mends it without one`,
    );
  }
}
