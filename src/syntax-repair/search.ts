// Makes a text parse: tries the candidates at each fault in turn, and follows the best.
import { addTo } from "../add-to.js";
import { DocumentError } from "../document/error.js";
import { offsetOf } from "../document/lines.js";
import type { Source } from "../document/source.js";
import { applyExact, type Splice } from "../document/splices.js";
import { type Candidate, splicesOf } from "./candidate.js";
import {
  choose,
  chooseUnjudged,
  type FaultStep,
  type Judge,
  type ParsedCandidate,
  type Ranking,
  stepOf,
} from "./choose.js";
import type { Judged, TrialParser } from "./trial-parser.js";

/** How often the search may go back for another reading of an earlier fault. */
const RETRIES = 4;
/** The most faults that are followed one by one. */
const MAX_FAULTS = 200;
/** A fault that follows a correction this closely may be the correction's doing. */
const NEAR_LINES = 3;

/** Where a search ended: with a text that parses, or at a fault that it cannot mend. */
export interface Outcome {
  readonly steps: readonly FaultStep[];
  readonly text: string;
  readonly result: Source | DocumentError;
  /** What the issues that are left cost; `Infinity` if the text does not parse. */
  readonly issues: number;
}

/** A candidate that moves the first fault further on. */
interface Trial extends Candidate {
  readonly text: string;
  readonly result: Source | DocumentError;
}

/** Gives the first fault after some splices, or `undefined` if only the whole text can tell. */
export type Preview = (splices: readonly Splice[]) => DocumentError | "repeat" | undefined;

/** What may mend the first fault of a text. */
export interface FaultCandidates {
  readonly candidates: Candidate[];
  /** Returns a way to try these candidates that is cheaper than a parse of the whole text. */
  previewFor?(candidates: readonly Candidate[]): Preview | undefined;
  /** Returns a candidate as it is to be weighed in view of its result, or nothing if that is absurd. */
  review?(candidate: Candidate, corrected: string): Candidate | undefined;
}

/** What the search needs of a language. */
export interface Searchable extends Judge {
  candidatesAt(text: string, fault: DocumentError, parser: TrialParser): FaultCandidates;
  /** How far the parser came before a fault, in lines. */
  reachOf(fault: DocumentError): number;
}

/** The search for one document. */
export class FaultSearch {
  #retries = RETRIES;

  constructor(
    private readonly parser: TrialParser,
    private readonly language: Searchable,
  ) {}

  *run(text: string, fault: DocumentError, depth = 0): Judged<Outcome> {
    let outcome: Outcome = { steps: [], text, result: fault, issues: Infinity };
    if (depth === MAX_FAULTS) return outcome;
    const { groups, isComplete } = this.#trials(text, fault);
    for (const [index, group] of groups.entries()) {
      if (index > 0 && (outcome.issues === 0 || this.#retries-- <= 0)) break;
      const ranking = yield* this.#choose(group);
      const { text: next, result } = ranking.best;
      const rest =
        result instanceof DocumentError
          ? yield* this.run(next, result, depth + 1)
          : { steps: [], text: next, result, issues: ranking.issues };
      const isHint = index === 0 && this.#reachOf(result) > fault.line + NEAR_LINES;
      if (rest.issues >= outcome.issues && !isHint) continue;
      const step = stepOf(text, ranking, rest.issues === 0);
      const isSafe = step.isSafe && isComplete && index === 0;
      outcome = { ...rest, steps: [{ ...step, isSafe }, ...rest.steps] };
    }
    return outcome;
  }

  /** The candidates that make progress, grouped by how far they get. The furthest come first. */
  #trials(text: string, fault: DocumentError): { groups: Trial[][]; isComplete: boolean } {
    const { parser } = this;
    if (!parser.budget.allows(2 * text.length)) return { groups: [], isComplete: false };
    const found = this.language.candidatesAt(text, fault, parser);
    const candidates = distinct(found.candidates.sort((a, b) => a.cost - b.cost));
    const preview = found.previewFor?.(candidates);
    const groups = new Map<number, Trial[]>();
    let isComplete = true;
    for (const candidate of candidates) {
      if (!(isComplete = parser.budget.allows(text.length))) break;
      const splices = splicesOf(candidate.corrections);
      const seen = preview?.(splices);
      if (seen === "repeat" || (seen && !this.#advances(candidate, seen, fault))) continue;
      const edited = applyExact(text, splices);
      const weighed = found.review ? found.review(candidate, edited) : candidate;
      if (!weighed) continue;
      const result = seen ?? parser.parse(edited);
      // A line that is added moves the next fault down, which is no progress.
      const reach = this.#reachOf(result) - linesAdded(text, splices);
      if (!this.#advances(candidate, result, fault)) continue;
      addTo(groups, reach, { ...weighed, text: edited, result });
    }
    return {
      groups: [...groups]
        .sort(([a], [b]) => b - a)
        .map(([, group]) => group.sort((a, b) => a.cost - b.cost)),
      isComplete,
    };
  }

  /** Trials that stop at the same later fault are judged by the text above that fault. */
  *#choose(group: Trial[]): Judged<Ranking<Trial>> {
    const { parser } = this;
    const best = group[0]!;
    if (!(best.result instanceof DocumentError)) {
      const whole = group.map((trial) => ({ ...trial, source: trial.result as Source }));
      return yield* choose(parser, this.language, whole);
    }
    for (let back = 0; group.length > 1 && back <= NEAR_LINES; back++) {
      const readings: (Trial & ParsedCandidate)[] = [];
      for (const trial of group) {
        const end = offsetOf(trial.text, {
          line: (trial.result as DocumentError).line - back,
          column: 1,
        });
        if (end <= splicesOf(trial.corrections)[0]!.start || !parser.budget.allows(end)) break;
        const source = parser.parse(trial.text.slice(0, end));
        if (source instanceof DocumentError) break;
        readings.push({ ...trial, source });
      }
      if (readings.length === group.length) return yield* choose(parser, this.language, readings);
    }
    return chooseUnjudged(group);
  }

  #reachOf(result: Source | DocumentError): number {
    return result instanceof DocumentError ? this.language.reachOf(result) : Infinity;
  }

  #advances(trial: Candidate, result: Source | DocumentError, fault: DocumentError): boolean {
    return this.#reachOf(result) > this.#reachOf(fault) || trial.isCertain === true;
  }
}

function linesAdded(text: string, splices: readonly Splice[]): number {
  const lines = (part: string): number => part.split("\n").length;
  return splices.reduce(
    (sum, one) => sum + lines(one.text) - lines(text.slice(one.start, one.end)),
    0,
  );
}

/** Keeps the first of the candidates that have the same splices. */
function distinct(candidates: readonly Candidate[]): Candidate[] {
  const seen = new Set<string>();
  return candidates.filter(({ corrections }) => {
    const splices = splicesOf(corrections);
    return splices.length > 0 && seen.size < seen.add(JSON.stringify(splices)).size;
  });
}
