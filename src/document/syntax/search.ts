// Makes a text parse: tries the candidates at each fault in turn, and follows the best.
import { DocumentError } from "../error.js";
import { offsetOf } from "../lines.js";
import type { Source } from "../source.js";
import { applyExact } from "../splices.js";
import { type Candidate, splicesOf } from "./candidate.js";
import { type Choice, choose, chooseUnjudged, type Reading } from "./choose.js";
import { jsonCandidates } from "./json/candidates.js";
import type { Judged, Reader } from "./reader.js";
import { type Step, stepOf } from "./step.js";
import { faultyLine, yamlCandidates } from "./yaml/candidates.js";
import { excerptReader, isAliasError } from "./yaml/excerpt.js";
import { Outline } from "./yaml/outline.js";
import { withSwallowing } from "./yaml/swallowing.js";

/** How often the search may go back for another reading of an earlier fault. */
const RETRIES = 4;
/** The most faults that are followed one by one. */
const MAX_FAULTS = 200;
/** A fault that follows an edit this closely may be the edit's doing. */
const NEAR_LINES = 3;

/** Where a search ended: with a text that parses, or at a fault that it cannot mend. */
export interface Outcome {
  readonly steps: readonly Step[];
  readonly text: string;
  readonly result: Source | DocumentError;
  /** The number of issues left; `Infinity` if the text does not parse. */
  readonly issues: number;
}

/** A candidate that moves the first fault further on. */
interface Trial extends Candidate {
  readonly text: string;
  readonly result: Source | DocumentError;
}

/** How far the parser came. Aliases are resolved only once all the syntax is read. */
function reachOf(result: Source | DocumentError): number {
  if (!(result instanceof DocumentError)) return Infinity;
  // The parser objects to a key of several lines at its last line, which may have a fault of its own.
  if (result.problem.includes("a multiline key")) return result.line - 0.5;
  return result.line + (isAliasError(result) ? 2 ** 32 : 0);
}

/** The search for one document. */
export class Search {
  #retries = RETRIES;

  constructor(private readonly reader: Reader) {}

  *run(text: string, fault: DocumentError, depth = 0): Judged<Outcome> {
    let outcome: Outcome = { steps: [], text, result: fault, issues: Infinity };
    if (depth === MAX_FAULTS) return outcome;
    const { groups, isComplete } = this.#trials(text, fault);
    for (const [index, group] of groups.entries()) {
      if (index > 0 && (outcome.issues === 0 || this.#retries-- <= 0)) break;
      const choice = yield* this.#choose(group);
      const { text: next, result } = choice.best;
      const rest =
        result instanceof DocumentError
          ? yield* this.run(next, result, depth + 1)
          : { steps: [], text: next, result, issues: choice.issues };
      const isHint = index === 0 && reachOf(result) > fault.line + NEAR_LINES;
      if (rest.issues >= outcome.issues && !isHint) continue;
      const step = stepOf(text, choice, rest.issues === 0);
      const isSafe = step.isSafe && isComplete && index === 0;
      outcome = { ...rest, steps: [{ ...step, isSafe }, ...rest.steps] };
    }
    return outcome;
  }

  /** The candidates that make progress, grouped by how far they get. The furthest come first. */
  #trials(text: string, fault: DocumentError): { groups: Trial[][]; isComplete: boolean } {
    const { reader } = this;
    if (!reader.budget.allows(2 * text.length)) return { groups: [], isComplete: false };
    // Finding the candidates takes about as long as a parse.
    if (!reader.isJson) reader.budget.spend(text.length);
    const outline = reader.isJson ? undefined : new Outline(text);
    const all = outline ? yamlCandidates(outline, fault) : jsonCandidates(text, reader.budget);
    const candidates = distinct(all.sort((a, b) => a.cost - b.cost));
    const preview = outline && excerptReader(reader, outline, fault, candidates);
    const groups = new Map<number, Trial[]>();
    let isComplete = true;
    for (const candidate of candidates) {
      if (!(isComplete = reader.budget.allows(text.length))) break;
      const splices = splicesOf(candidate.edits);
      const seen = preview?.(splices);
      if (seen === "repeat" || (seen && !advances(candidate, seen, fault))) continue;
      const edited = applyExact(text, splices);
      const weighed = outline
        ? withSwallowing(outline, candidate, faultyLine(outline, fault)!, edited)
        : candidate;
      if (!weighed) continue;
      const result = seen ?? reader.parse(edited);
      if (!advances(candidate, result, fault)) continue;
      const group = groups.get(reachOf(result)) ?? [];
      groups.set(reachOf(result), [...group, { ...weighed, text: edited, result }]);
    }
    return {
      groups: [...groups]
        .sort(([a], [b]) => b - a)
        .map(([, group]) => group.sort((a, b) => a.cost - b.cost)),
      isComplete,
    };
  }

  /** Trials that stop at the same later fault are judged by the text above that fault. */
  *#choose(group: Trial[]): Judged<Choice<Trial>> {
    const { reader } = this;
    const best = group[0]!;
    if (!(best.result instanceof DocumentError)) {
      const whole = group.map((trial) => ({ ...trial, source: trial.result as Source }));
      return yield* choose(reader, whole);
    }
    for (let back = 0; group.length > 1 && back <= NEAR_LINES; back++) {
      const readings: (Trial & Reading)[] = [];
      for (const trial of group) {
        const end = offsetOf(trial.text, { line: best.result.line - back, column: 1 });
        if (end <= splicesOf(trial.edits)[0]!.start || !reader.budget.allows(end)) break;
        const source = reader.parse(trial.text.slice(0, end));
        if (source instanceof DocumentError) break;
        readings.push({ ...trial, source });
      }
      if (readings.length === group.length) return yield* choose(reader, readings);
    }
    return chooseUnjudged(group);
  }
}

function advances(trial: Candidate, result: Source | DocumentError, fault: DocumentError): boolean {
  return reachOf(result) > reachOf(fault) || trial.isCertain === true;
}

/** Keeps the first of the candidates that have the same splices. */
function distinct(candidates: readonly Candidate[]): Candidate[] {
  const seen = new Set<string>();
  return candidates.filter(({ edits }) => {
    const splices = splicesOf(edits);
    return splices.length > 0 && seen.size < seen.add(JSON.stringify(splices)).size;
  });
}
