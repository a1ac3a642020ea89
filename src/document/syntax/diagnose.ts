// Finds all the faults of one document, each with its edit as splices on the text that was given.
import { DocumentError } from "../error.js";
import { lineEnd, offsetOf } from "../lines.js";
import type { Range, Source } from "../source.js";
import { applyExact } from "../splices.js";
import { splicesOf } from "./candidate.js";
import type { SyntaxIssue } from "./issue.js";
import type { Strictness } from "./json/strict.js";
import { ParsedRepair } from "./parsed.js";
import type { Judged, Reader } from "./reader.js";
import { Report } from "./report.js";
import { type Outcome, Search } from "./search.js";
import type { Step } from "./step.js";
import { templateIn } from "./templates.js";
import { conflictIn, fenceRemoval, looksLikeYaml, type Refusal } from "./wrappers.js";

function rangeOfError(text: string, error: DocumentError): Range {
  const start = offsetOf(text, error);
  return { start, end: Math.min(start + 1, lineEnd(text, start)) };
}

function templateRefusal(reader: Reader, text: string, error: DocumentError): Refusal | undefined {
  const template = templateIn(text, !reader.isJson, error);
  if (!template) return undefined;
  const message = `the file looks like ${template.name}, which pathmend cannot read`;
  return { message, range: template.range };
}

/** Makes a text parse if it can, and reports what that took. */
function* mendErrors(
  reader: Reader,
  report: Report,
  text: string,
  error: DocumentError,
): Judged<Source | undefined> {
  const refusal = conflictIn(text) ?? templateRefusal(reader, text, error);
  if (refusal) return void report.addFault({ kind: "error", ...refusal });
  const fence = fenceRemoval(text);
  const bare = fence ? applyExact(text, splicesOf(fence.edits)) : text;
  const first = fence ? reader.parse(bare) : error;
  let outcome: Outcome = { steps: [], text: bare, result: first, issues: 0 };
  if (first instanceof DocumentError && (reader.isJson || looksLikeYaml(bare))) {
    outcome = yield* new Search(reader).run(bare, first);
  }
  const steps: Step[] = [
    ...(fence ? [{ text, readings: [fence], isSafe: true }] : []),
    ...outcome.steps,
  ];
  const { result } = outcome;
  // A text that would still not parse is not changed at all.
  const isMade = !(result instanceof DocumentError) && !steps.some(({ isOpen }) => isOpen);
  for (const step of steps) report.addStep(step, { kind: "error" }, isMade);
  if (!(result instanceof DocumentError)) return isMade ? result : undefined;
  const fault = { message: result.problem, range: rangeOfError(outcome.text, result) };
  const template = templateRefusal(reader, outcome.text, result);
  return void report.addFault({ kind: "error", ...(template ?? fault) });
}

/** The faults of one document, in the order of the text. `linesBefore` come before it in its file. */
export function* diagnose(
  reader: Reader,
  text: string,
  parsed: Source | DocumentError,
  options: Strictness & { readonly linesBefore: number },
): Judged<SyntaxIssue[]> {
  const report = new Report(text, options.linesBefore);
  const source =
    parsed instanceof DocumentError ? yield* mendErrors(reader, report, text, parsed) : parsed;
  if (source) yield* new ParsedRepair(reader, source, report).run(options);
  return report.finish();
}
