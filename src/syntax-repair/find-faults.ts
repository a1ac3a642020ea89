// Finds all the faults of one document, each with its edit as splices on the text that was given.
import { DocumentError, isSyntaxError } from "../document/error.js";
import type { Format } from "../document/formats.js";
import { lineEnd, offsetOf } from "../document/lines.js";
import type { Range, Source } from "../document/source.js";
import { applyExact } from "../document/splices.js";
import { splicesOf } from "./candidate.js";
import { conflictIn, markerRemoval, sameSides } from "./conflicts.js";
import { FaultLog } from "./fault-log.js";
import { fenceRemoval } from "./fence.js";
import { frontMatterOf } from "./front-matter.js";
import type { SyntaxIssue } from "./issue.js";
import { JSON_LANGUAGE, RECORD_LANGUAGE } from "./json/language.js";
import type { Strictness } from "./json/strict.js";
import type { Language } from "./language.js";
import type { Outcome } from "./outcome.js";
import { ParsedText } from "./parsed-text.js";
import { FaultSearch } from "./search.js";
import { templateIn } from "./templates.js";
import { TOML_LANGUAGE } from "./toml/language.js";
import { type Budget, type Declarations, type Judged, TrialParser } from "./trial-parser.js";
import { YAML_LANGUAGE } from "./yaml/language.js";

/** One document to search, and how. */
export interface FaultQuery {
  readonly text: string;
  /** What the text parses to, if that is known. */
  readonly parsed: Source | DocumentError | undefined;
  readonly format: Format;
  /** Whether the text is one line of JSON Lines. */
  readonly isRecord?: boolean;
  /** The whole text, if this is one document of a stream. */
  readonly stream?: string | undefined;
  /** The lines that come before the text in its file. */
  readonly linesBefore: number;
  /** The documents of a stream share one. */
  readonly budget: Budget;
  /** Whether the caller answers each value that is yielded with its issues. */
  readonly hasSchema: boolean;
  readonly declarations?: Declarations | undefined;
  readonly strictness: Strictness;
  /** The ids of the repairs that are turned off. */
  readonly skip: readonly string[] | undefined;
}

/** Why a text is not repaired, and the place that shows it. */
type Refusal = Pick<SyntaxIssue, "message" | "range">;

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

function languageOf({ format: { name }, isRecord }: FaultQuery): Language {
  if (name === "json") return isRecord ? RECORD_LANGUAGE : JSON_LANGUAGE;
  return name === "toml" ? TOML_LANGUAGE : YAML_LANGUAGE;
}

/** The faults of a Markdown file, which are those of its front matter. */
function* frontMatterFaults(query: FaultQuery): Judged<SyntaxIssue[]> {
  const { text, parsed, linesBefore } = query;
  const block = frontMatterOf(text);
  const inner = block && { ...query, ...block.section, parsed: undefined };
  const faults = inner
    ? block.inFile(yield* findFaults({ ...inner, linesBefore: linesBefore + inner.linesBefore }))
    : [];
  if (!(parsed instanceof DocumentError) || faults.some(({ kind }) => kind === "error"))
    return faults;
  // The fault is in the fences.
  const { line, column, problem: message } = parsed;
  return [{ line, column, kind: "error", message, range: rangeOfError(text, parsed) }];
}

/** The faults of one document, in the order of the text. */
export function* findFaults(query: FaultQuery): Judged<SyntaxIssue[]> {
  const { text, format, linesBefore, budget, hasSchema, strictness, skip = [] } = query;
  if (format.name === "markdown") return yield* frontMatterFaults(query);
  const language = languageOf(query);
  const parser = new TrialParser(
    language.lenientParser ?? format,
    hasSchema,
    budget,
    query.declarations,
  );
  const log = new FaultLog(text, linesBefore, skip);

  /** Makes the text parse if it can, and logs what that took. */
  function* mendErrors(error: DocumentError): Judged<Source | undefined> {
    const marker = query.isRecord
      ? undefined
      : (markerRemoval(text, query.stream ?? text) ?? sameSides(text));
    const conflict = marker ? undefined : conflictIn(text);
    if (conflict?.sides)
      return void log.addStep(conflict.sides, { kind: "error", ...conflict.fault });
    const refusal = conflict?.fault ?? templateRefusal(text, format, error);
    if (refusal) return void log.addFault({ kind: "error", ...refusal });
    const extra = marker ?? (query.isRecord ? undefined : fenceRemoval(text));
    const bare = extra ? applyExact(text, splicesOf(extra.corrections)) : text;
    const first = extra ? parser.parse(bare) : error;
    let outcome: Outcome = { steps: [], text: bare, result: first, issues: 0 };
    if (isSyntaxError(first) && language.resembles(bare))
      outcome = yield* new FaultSearch(parser, language).run(bare, first);

    const { result } = outcome;
    const isSafe = !extra?.corrections[0]!.isGuess;
    const steps = [...(extra ? [{ text, readings: [extra], isSafe }] : []), ...outcome.steps];
    const isMade = log.addChain(steps, !(result instanceof DocumentError));
    if (!(result instanceof DocumentError)) return isMade ? result : undefined;
    const fault = { message: result.problem, range: rangeOfError(outcome.text, result) };
    const template = templateRefusal(outcome.text, format, result);
    return void log.addFault({ kind: "error", ...(template ?? fault) });
  }

  const first = (language.lenientParser ? undefined : query.parsed) ?? parser.parse(text);
  const source = first instanceof DocumentError ? yield* mendErrors(first) : first;
  if (source) {
    const parsed = new ParsedText(source, parser, language, log);
    for (const pass of language.passes) yield* pass(parsed, strictness);
  }
  return log.finish();
}
