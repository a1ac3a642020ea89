// Makes a text parse: tries the candidates at each fault in turn, and follows the best.
import { addTo } from "../add-to.js";
import { DocumentError } from "../document/error.js";
import { lineEnd, offsetOf } from "../document/lines.js";
import type { Range, Source } from "../document/source.js";
import { applyExact, mapperOf, type Splice } from "../document/splices.js";
import type { RepairId } from "../repair-ids.js";
import { type Candidate, type Correction, splicesOf } from "./candidate.js";
import {
  choose,
  chooseUnjudged,
  type FaultStep,
  type Judge,
  type ParsedCandidate,
  type Ranking,
  stepOf,
} from "./choose.js";
import { hasIssueNearby, hasKeepingFix } from "./nearby-issues.js";
import {
  isBetter,
  isDetour,
  isMove,
  isPatchwork,
  hasStepNearby,
  NEAR_LINES,
  type Outcome,
  stuckAt,
  withBothShown,
} from "./outcome.js";
import type { Declarations, Judged, SchemaIssue, TrialParser } from "./trial-parser.js";
import { undeclaredIn } from "./undeclared.js";

/** How often the search may go back for another reading of an earlier fault. */
const RETRIES = 4;
/** The most faults that are followed one by one. */
const MAX_FAULTS = 200;
/** How many characters above a fault the keys of its readings are compared. */
const NEAR_KEYS = 2000;
/** The most partial corrections of one fault that are followed. */
const MAX_PARTIAL = 2;

/** These repairs change which map or list a line is in. */
const CHANGE_STRUCTURE: readonly RepairId[] = ["reindent", "add-dash", "remove-dash"];

/** What the schema's issues with the line that a correction has mended say of it. */
export type Plausibility = "likely" | "doubtful" | "farFetched";

/** A correction, in the text that the search has ended with. */
export interface Mended extends Correction {
  readonly source: Source;
  /** Where its first splice is in that text. */
  readonly at: number;
  /** Whether the next correction is right beside it. */
  readonly hasStepNearby: boolean;
  readonly issues: readonly SchemaIssue[];
  readonly declarations: Declarations | undefined;
}

/** A candidate, and what the parser makes of its text. */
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
  /** Judges a correction by the text in which all faults are mended. */
  plausibility?(mended: Mended): Plausibility;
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
    if (!step || other.issues === Infinity || this.#plausibility(step, other) !== "likely")
      return outcome;
    // A move that the schema accepts too is not outdone by a new key.
    const isRival = outcome.issues === 0 && outcome.steps.every(isMove);
    return step.isOpen || isRival ? withBothShown(outcome, other) : other;
  }

  /** Follows the best of some candidates, and others if that leaves issues or needs a second step nearby. */
  *#follow(
    text: string,
    fault: DocumentError,
    found: FaultCandidates,
    depth: number,
  ): Judged<Outcome> {
    let outcome = stuckAt(text, fault);
    const { groups, partial, isComplete } = this.#trials(text, fault, found);
    const isFar = ([trial]: Trial[]): boolean =>
      this.#reachOf(trial!.result) > fault.line + NEAR_LINES;
    // Any other correction that only gets a line or two further may just work around a partial one.
    const ordered = [...groups.filter(isFar), ...partial, ...groups.filter((one) => !isFar(one))];
    for (const [index, group] of ordered.entries()) {
      const isPartial = partial.includes(group);
      if (outcome.issues === 0 && !hasStepNearby(outcome.steps)) break;
      if (index > 0 && !isPartial && this.#retries-- <= 0) continue;
      const ranking = yield* this.#choose(group, nearFault(text, fault, group));
      const { text: next, result } = ranking.best;
      const rest =
        result instanceof DocumentError
          ? yield* this.run(next, result, depth + 1)
          : { steps: [], text: next, result, issues: ranking.issues, found: ranking.found };
      const isHint = index === 0 && isFar(group);
      const step = stepOf(text, ranking, rest.issues === 0);
      const steps = [step, ...rest.steps];
      const reached = { ...rest, steps };
      if (!isHint && !isBetter(reached, outcome)) continue;
      if (isPartial && !hasStepNearby(steps)) continue;
      const needsMoreMoves = isDetour(reached, outcome);
      // More moves are not worth it to end issues that have a fix of their own.
      if (needsMoreMoves && !outcome.isDoubtful && outcome.found?.every(hasKeepingFix)) continue;
      const isSafe = step.isSafe && isComplete && index === 0 && !isPartial;
      const plausibility = this.#plausibility(step, reached);
      const isOpen =
        step.isOpen || needsMoreMoves || isPatchwork(steps) || plausibility === "farFetched";
      steps[0] = { ...step, isSafe: isSafe && plausibility === "likely", isOpen };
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
    if (result instanceof DocumentError) return "likely";
    const correction = step.readings[0]!.corrections[0]!;
    const { splices } = correction;
    const { start } = steps
      .slice(1)
      .reduce((range: Range, later) => mapperOf(splicesOf(later.readings[0]!.corrections))(range), {
        start: splices[0]!.start,
        end: splices[0]!.start,
      });
    const needsSupport = correction.isGuess || CHANGE_STRUCTURE.includes(correction.repair);
    if (needsSupport && hasIssueNearby(result, start, found)) return "farFetched";
    return (
      this.language.plausibility?.({
        ...correction,
        source: result,
        at: start,
        hasStepNearby: hasStepNearby(steps),
        issues: found,
        declarations: this.parser.declarations,
      }) ?? "likely"
    );
  }

  /**
   * The candidates that make progress, grouped by how far they get, the furthest first. One that may be
   * half of a line's repair, and makes none, is a `partial` group of its own.
   */
  #trials(
    text: string,
    fault: DocumentError,
    found: FaultCandidates,
  ): { groups: Trial[][]; partial: Trial[][]; isComplete: boolean } {
    const { parser } = this;
    const candidates = distinct(found.candidates.sort((a, b) => a.cost - b.cost));
    const preview = found.previewFor?.(candidates);
    const groups = new Map<number, Trial[]>();
    const partial: Trial[][] = [];
    const near = offsetOf(text, { line: Math.max(fault.line - NEAR_LINES, 1), column: 1 });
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
      const isPartial =
        candidate.mayBePartial && splices[0]!.start >= near && partial.length < MAX_PARTIAL;
      if (seen === "repeat" || (seen && !advances(seen) && !isPartial)) continue;
      const edited = applyExact(text, splices);
      const weighed = found.review ? found.review(candidate, edited) : candidate;
      if (!weighed && !isPartial) continue;
      const result = seen ?? parser.parse(edited);
      const trial = { ...(weighed ?? candidate), text: edited, result };
      if (weighed && advances(result)) addTo(groups, reachOf(result), trial);
      else if (isPartial && result instanceof DocumentError) partial.push([trial]);
    }
    return {
      groups: [...groups]
        .sort(([a], [b]) => b - a)
        .map(([, group]) => group.sort((a, b) => a.cost - b.cost)),
      partial,
      isComplete,
    };
  }

  /** Trials that stop at the same later fault are judged by the text above that fault. */
  *#choose(group: Trial[], near: Range): Judged<Ranking<Trial>> {
    const { parser } = this;
    const best = group[0]!;
    const parsed = (trial: Trial, source: Source): Trial & ParsedCandidate => {
      if (group.length === 1) return { ...trial, source };
      const range = mapperOf(splicesOf(trial.corrections))(near);
      return {
        ...trial,
        source,
        undeclared: undeclaredIn(parser.declarations, source, range).length,
      };
    };
    if (!(best.result instanceof DocumentError)) {
      const whole = group.map((trial) => parsed(trial, trial.result as Source));
      return yield* choose(parser, this.language, whole);
    }
    let most: (Trial & ParsedCandidate)[] = [];
    for (let back = 0; group.length > 1 && back <= NEAR_LINES; back++) {
      const cuts = group.map(({ text, result }) =>
        offsetOf(text, { line: (result as DocumentError).line - back, column: 1 }),
      );
      const isCutOff = (trial: Trial, at: number): boolean =>
        cuts[at]! <= splicesOf(trial.corrections)[0]!.start;
      if (group.some(isCutOff) || !parser.budget.allows(cuts[0]! * group.length)) break;
      const readings = group.flatMap((trial, at) => {
        const source = parser.parse(trial.text.slice(0, cuts[at]));
        return source instanceof DocumentError ? [] : { ...parsed(trial, source), isCut: true };
      });
      if (readings.length === group.length) return yield* choose(parser, this.language, readings);
      if (readings.length > most.length) most = readings;
    }
    // The later fault may only hide one that some of the trials have left.
    const rest = most.length > 0 ? yield* choose(parser, this.language, most) : undefined;
    return rest ? { ...rest, certainty: "none" } : chooseUnjudged(group);
  }

  #reachOf(result: Source | DocumentError): number {
    return result instanceof DocumentError ? this.language.reachOf(result) : Infinity;
  }
}

/** The lines that some candidates correct, with that of the fault. */
function nearFault(text: string, fault: DocumentError, candidates: readonly Candidate[]): Range {
  const at = offsetOf(text, fault);
  const first = Math.min(
    at,
    ...candidates.map(({ corrections }) => corrections[0]!.splices[0]!.start),
  );
  const last = Math.max(
    at,
    ...candidates.map(({ corrections }) => corrections[0]!.splices.at(-1)!.start),
  );
  return {
    start: Math.max(first, at - NEAR_KEYS),
    end: Math.min(lineEnd(text, last), at + NEAR_KEYS),
  };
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
