// Makes a text parse: tries the candidates at each fault in turn, and follows the best.
import { addTo } from "../add-to.js";
import { DocumentError } from "../document/error.js";
import { offsetOf } from "../document/lines.js";
import type { Range, Source } from "../document/source.js";
import { applyExact, mapperOf, type Splice } from "../document/splices.js";
import type { RepairId } from "../repair-ids.js";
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
import type { Judged, SchemaIssue, TrialParser } from "./trial-parser.js";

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
  /** Those issues, if the schema was asked. */
  readonly found?: readonly SchemaIssue[];
  /** Set if the first step is not made, or the schema objects to the line that it mends. */
  readonly isDoubtful?: boolean;
}

/** What the schema's issues with the line that a correction has mended say of it. */
export type Plausibility = "likely" | "doubtful" | "farFetched";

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
  /** Returns the candidates that are tried only if none of the others is likely. */
  lastResorts?(): Candidate[];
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
  /** Judges a repair at an offset of a text, once all its faults are mended. */
  plausibility?(
    source: Source,
    at: number,
    repair: RepairId,
    issues: readonly SchemaIssue[],
  ): Plausibility;
}

/** The search for one document. */
export class FaultSearch {
  #retries = RETRIES;

  constructor(
    private readonly parser: TrialParser,
    private readonly language: Searchable,
  ) {}

  *run(text: string, fault: DocumentError, depth = 0): Judged<Outcome> {
    const { parser, language } = this;
    if (depth === MAX_FAULTS || !parser.budget.allows(2 * text.length)) return stuckAt(text, fault);
    const found = language.candidatesAt(text, fault, parser);
    const outcome = yield* this.#follow(text, fault, found, depth);
    const candidates = outcome.isDoubtful ? found.lastResorts?.() : undefined;
    if (!candidates?.length) return outcome;
    const other = yield* this.#follow(text, fault, { candidates }, depth);
    const [step] = other.steps;
    return step && this.#plausibility(step, other) === "likely" && other.issues < Infinity
      ? other
      : outcome;
  }

  /** Follows the best of some candidates, and others if issues are left after that. */
  *#follow(
    text: string,
    fault: DocumentError,
    found: FaultCandidates,
    depth: number,
  ): Judged<Outcome> {
    let outcome = stuckAt(text, fault);
    const { groups, isComplete } = this.#trials(text, fault, found);
    for (const [index, group] of groups.entries()) {
      if (index > 0 && (outcome.issues === 0 || this.#retries-- <= 0)) break;
      const ranking = yield* this.#choose(group);
      const { text: next, result } = ranking.best;
      const rest =
        result instanceof DocumentError
          ? yield* this.run(next, result, depth + 1)
          : { steps: [], text: next, result, issues: ranking.issues, found: ranking.found };
      const isHint = index === 0 && this.#reachOf(result) > fault.line + NEAR_LINES;
      if (rest.issues >= outcome.issues && !isHint) continue;
      const step = stepOf(text, ranking, rest.issues === 0);
      const isSafe = step.isSafe && isComplete && index === 0;
      const steps = [step, ...rest.steps];
      const plausibility = this.#plausibility(step, { ...rest, steps });
      // One move made the text parse, so more of them may only hide sound lines from the schema.
      const isDetour =
        outcome.issues < Infinity && steps.length > outcome.steps.length && steps.every(isMove);
      const isOpen = step.isOpen || isDetour || plausibility === "farFetched";
      steps[0] = { ...step, isSafe, isOpen };
      const isDoubtful =
        plausibility !== "likely" ||
        ranking.best.isWithheld ||
        (rest.issues > 0 && steps.some(({ isOpen }) => isOpen)) ||
        rest.issues === Infinity;
      outcome = { ...rest, steps, isDoubtful };
    }
    return outcome;
  }

  /** Judges the first step of an outcome by the issues that are left at its end. */
  #plausibility(step: FaultStep, { steps, result, found = [] }: Outcome): Plausibility {
    if (result instanceof DocumentError || found.length === 0) return "likely";
    const { repair, splices } = step.readings[0]!.corrections[0]!;
    const { start } = steps
      .slice(1)
      .reduce((range: Range, later) => mapperOf(splicesOf(later.readings[0]!.corrections))(range), {
        start: splices[0]!.start,
        end: splices[0]!.start,
      });
    return this.language.plausibility?.(result, start, repair, found) ?? "likely";
  }

  /** The candidates that make progress, grouped by how far they get. The furthest come first. */
  #trials(
    text: string,
    fault: DocumentError,
    found: FaultCandidates,
  ): { groups: Trial[][]; isComplete: boolean } {
    const { parser } = this;
    const candidates = distinct(found.candidates.sort((a, b) => a.cost - b.cost));
    const preview = found.previewFor?.(candidates);
    const groups = new Map<number, Trial[]>();
    let isComplete = true;
    for (const candidate of candidates) {
      if (!(isComplete = parser.budget.allows(text.length))) break;
      const splices = splicesOf(candidate.corrections);
      const seen = preview?.(splices);
      // A line that is added moves the next fault down, which is no progress.
      const reachOf = (result: Source | DocumentError): number =>
        this.#reachOf(result) - linesAdded(text, splices);
      const advances = (result: Source | DocumentError): boolean =>
        reachOf(result) > this.#reachOf(fault) || candidate.isCertain === true;
      if (seen === "repeat" || (seen && !advances(seen))) continue;
      const edited = applyExact(text, splices);
      const weighed = found.review ? found.review(candidate, edited) : candidate;
      if (!weighed) continue;
      const result = seen ?? parser.parse(edited);
      if (advances(result)) addTo(groups, reachOf(result), { ...weighed, text: edited, result });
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
}

const isMove = ({ readings }: FaultStep): boolean =>
  readings[0]!.corrections[0]!.repair === "reindent";

function stuckAt(text: string, fault: DocumentError): Outcome {
  return { steps: [], text, result: fault, issues: Infinity, isDoubtful: true };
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
