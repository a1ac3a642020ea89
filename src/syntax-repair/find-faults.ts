// Finds all the faults of one document, each with its edit as splices on the text that was given.
import { DocumentError } from "../document/error.js";
import type { Format } from "../document/formats.js";
import { lineEnd, offsetOf } from "../document/lines.js";
import type { Range, Source } from "../document/source.js";
import { applyExact } from "../document/splices.js";
import { splicesOf } from "./candidate.js";
import { FaultLog } from "./fault-log.js";
import type { SyntaxIssue } from "./issue.js";
import { JSON_LANGUAGE } from "./json/language.js";
import type { Strictness } from "./json/strict.js";
import { ParsedText } from "./parsed-text.js";
import { FaultSearch, type Outcome } from "./search.js";
import { templateIn } from "./templates.js";
import { type Budget, type Judged, TrialParser } from "./trial-parser.js";
import { conflictIn, fenceRemoval, type Refusal } from "./wrappers.js";
import { YAML_LANGUAGE } from "./yaml/language.js";

/** One document to search, and how. */
export interface FaultQuery {
  readonly text: string;
  /** What the text parses to, if that is known. */
  readonly parsed: Source | DocumentError | undefined;
  /** JSON or YAML. */
  readonly format: Format;
  /** The lines that come before the text in its file. */
  readonly linesBefore: number;
  /** The documents of a stream share one. */
  readonly budget: Budget;
  /** Whether the caller answers each value that is yielded with its issues. */
  readonly hasSchema: boolean;
  readonly strictness: Strictness;
  /** The ids of the repairs that are turned off. */
  readonly skip: readonly string[] | undefined;
}

function rangeOfError(text: string, error: DocumentError): Range {
  const start = offsetOf(text, error);
  return { start, end: Math.min(start + 1, lineEnd(text, start)) };
}

function templateRefusal(text: string, format: Format, error: DocumentError): Refusal | undefined {
  const template = templateIn(text, format.name === "yaml", error);
  if (!template) return undefined;
  const message = `the file looks like ${template.name}, which pathmend cannot read`;
  return { message, range: template.range };
}

/** The faults of one document, in the order of the text. */
export function* findFaults(query: FaultQuery): Judged<SyntaxIssue[]> {
  const { text, format, linesBefore, budget, hasSchema, strictness, skip = [] } = query;
  const language = format.name === "json" ? JSON_LANGUAGE : YAML_LANGUAGE;
  const parser = new TrialParser(format, hasSchema, budget);
  const log = new FaultLog(text, linesBefore, skip);

  /** Makes the text parse if it can, and logs what that took. */
  function* mendErrors(error: DocumentError): Judged<Source | undefined> {
    const refusal = conflictIn(text) ?? templateRefusal(text, format, error);
    if (refusal) return void log.addFault({ kind: "error", ...refusal });
    const fence = fenceRemoval(text);
    const bare = fence ? applyExact(text, splicesOf(fence.corrections)) : text;
    const first = fence ? parser.parse(bare) : error;
    let outcome: Outcome = { steps: [], text: bare, result: first, issues: 0 };
    if (first instanceof DocumentError && language.resembles(bare))
      outcome = yield* new FaultSearch(parser, language).run(bare, first);

    const { result } = outcome;
    const steps = [...(fence ? [{ text, readings: [fence], isSafe: true }] : []), ...outcome.steps];
    const isMade = log.addChain(steps, !(result instanceof DocumentError));
    if (!(result instanceof DocumentError)) return isMade ? result : undefined;
    const fault = { message: result.problem, range: rangeOfError(outcome.text, result) };
    const template = templateRefusal(outcome.text, format, result);
    return void log.addFault({ kind: "error", ...(template ?? fault) });
  }

  const first = query.parsed ?? parser.parse(text);
  const source = first instanceof DocumentError ? yield* mendErrors(first) : first;
  if (source) {
    const parsed = new ParsedText(source, parser, language, log);
    for (const pass of language.passes) yield* pass(parsed, strictness);
  }
  return log.finish();
}
