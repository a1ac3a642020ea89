// Chooses among the readings of one fault: by the schema, the size of the correction, and the file's habits.
import { equal } from "../data/values.js";
import { findDuplicateKeys } from "../document/duplicates.js";
import { findNode } from "../document/locate.js";
import type { Source } from "../document/source.js";
import type { Candidate } from "./candidate.js";
import { EXTRA, MARGIN } from "./costs.js";
import { isSlight, mayLackKey } from "./nearby-issues.js";
import type { Judged, SchemaIssue, TrialParser } from "./trial-parser.js";

/** The most readings that are shown for a fault, unless they are tied. */
export const MAX_SHOWN = 3;

/** A candidate, and what its text parses to. */
export interface ParsedCandidate extends Candidate {
  readonly source: Source;
  /** Set if only the text above a later fault was parsed. */
  readonly isCut?: boolean;
  /** How many keys near the fault the schema lets pass, though it does not declare them. */
  readonly undeclared?: number;
}

/** The best reading, and how sure it is. */
export interface Ranking<T> {
  readonly best: T;
  /** What its issues and duplicated keys cost; 0 if it has none. */
  readonly issues: number;
  /** The schema's issues with it. */
  readonly found?: readonly SchemaIssue[];
  /** The readings with other data that are just as good, or nearly so if the best is withheld. */
  readonly tied: readonly T[];
  /** What rules out the other readings: nothing does, the schema, or there are none. */
  readonly certainty: "none" | "schema" | "sole";
}

/** What a language can tell of a reading from its text. */
export interface Judge {
  /** What is added to its cost for going against the habits of its file. */
  irregularity(source: Source): number;
  /** Whether the schema's issues speak against it, though it has no rival. */
  isRejected(reading: ParsedCandidate, issues: readonly SchemaIssue[]): boolean;
}

/** One fault, or several of one kind, and what the search made of it. */
export interface FaultStep {
  /** The text that the corrections apply to. */
  readonly text: string;
  /** The best reading first. More than one is a tie. */
  readonly readings: readonly Candidate[];
  readonly isSafe: boolean;
  /** Set if its readings are only shown: they are tied, or the best is withheld. */
  readonly isOpen?: boolean;
}

/** The step for a ranking. A choice made by the schema is safe only if the result validates. */
export function stepOf(text: string, ranking: Ranking<Candidate>, isValid: boolean): FaultStep {
  const { best, tied, certainty } = ranking;
  const isSure = certainty === "sole" || (certainty === "schema" && isValid);
  // Only the corrections are kept, since a reading holds a whole parsed text.
  const readings = [best, ...tied].map(({ corrections, cost }) => ({ corrections, cost }));
  const isSafe = isSure && !best.corrections.some(({ isGuess }) => isGuess);
  return { text, readings, isSafe, isOpen: tied.length > 0 || best.isWithheld };
}

/** What the issues and the duplicated keys of a reading cost. A map that is cut off may yet get what it lacks. */
function costOfIssues(issues: readonly SchemaIssue[], { source, isCut }: ParsedCandidate): number {
  const isOfCut = (issue: SchemaIssue): boolean =>
    mayLackKey(issue) && findNode(source, issue.path).node.end >= source.root.end;
  const counted = isCut ? issues.filter((issue) => !isOfCut(issue)) : issues;
  return (
    counted.reduce((sum, one) => sum + (isSlight(one) ? EXTRA.slightIssue : EXTRA.issue), 0) +
    EXTRA.issue * findDuplicateKeys(source).length
  );
}

/** Whether the choice between two readings is not settled by cost, as whether a line is text of a block scalar. */
function disputes(rival: Candidate, best: Candidate): boolean {
  if (rival === best) return false;
  const differs = (rival.addedText ?? 0) !== (best.addedText ?? 0);
  return !!rival.needsRulingOut || (differs && !rival.isWithheld);
}

/** Chooses among readings that cannot be judged, as their text does not parse. The best is first. */
export function chooseUnjudged<T extends Candidate>(readings: readonly T[]): Ranking<T> {
  const best = readings[0]!;
  const tied = readings.filter((one) => disputes(one, best));
  return { best, issues: 0, tied, certainty: readings.length > 1 ? "none" : "sole" };
}

/** Chooses among one or more readings. */
export function* choose<T extends ParsedCandidate>(
  parser: TrialParser,
  judge: Judge,
  readings: T[],
): Judged<Ranking<T>> {
  const scored: { reading: T; found: readonly SchemaIssue[]; issues: number; score: number }[] = [];
  const isSame = (a: T, b: T): boolean => equal(a.source.value, b.source.value);
  for (const reading of readings) {
    const { source, cost, undeclared = 0 } = reading;
    const twin = scored.find((other) => isSame(other.reading, reading));
    const found = twin?.found ?? (yield* parser.issuesOf(source));
    const issues = twin?.issues ?? costOfIssues(found, reading);
    const habits =
      readings.length > 1 ? judge.irregularity(source) + EXTRA.undeclaredKey * undeclared : 0;
    scored.push({ reading, found, issues, score: cost + issues + habits });
  }
  const [first, ...others] = scored
    .sort((a, b) => a.score - b.score)
    .filter((one, at) => !scored.slice(0, at).some(({ reading }) => isSame(reading, one.reading)));
  const { reading: best, found, issues, score } = first!;
  const cheapest = (like: T): number =>
    Math.min(...readings.filter((one) => isSame(one, like)).map(({ cost }) => cost));
  const rivals = others.filter(({ reading }) => cheapest(reading) <= best.cost + MARGIN.possible);
  const isRuledOut = rivals.every((rival) => rival.issues > issues);
  const isSole = rivals.length === 0 && !judge.isRejected(best, found);
  const tied = others.filter(
    (other, at) =>
      other.score - score < MARGIN.tie ||
      (best.isWithheld && at < MAX_SHOWN - 1 && other.score - score < MARGIN.shown) ||
      (other.issues <= issues && disputes(other.reading, best)),
  );
  return {
    best,
    issues,
    found,
    tied: tied.map(({ reading }) => reading),
    certainty: isSole ? "sole" : isRuledOut ? "schema" : "none",
  };
}
