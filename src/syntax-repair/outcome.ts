// Where the search for a text that parses has ended, and which of two such ends is better.
import { equal } from "../data/values.js";
import { DocumentError } from "../document/error.js";
import { positionsIn } from "../document/lines.js";
import type { Source } from "../document/source.js";
import { splicesOf } from "./candidate.js";
import { type FaultStep, MAX_SHOWN } from "./choose.js";
import type { SchemaIssue } from "./trial-parser.js";

/** A fault that follows a correction this closely may be the correction's doing. */
export const NEAR_LINES = 3;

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

/** The outcome at a fault that has no repair. */
export function stuckAt(text: string, fault: DocumentError): Outcome {
  return { steps: [], text, result: fault, issues: Infinity, isDoubtful: true };
}

/**
 * Whether an outcome leaves fewer issues than another. In a tie, it must be cheaper and no less sure,
 * and give different data unless the other is only shown.
 */
export function isBetter(one: Outcome, other: Outcome): boolean {
  const costOf = ({ steps }: Outcome): number =>
    steps.reduce((sum, { readings }) => sum + readings[0]!.cost, 0);
  if (one.issues !== other.issues) return one.issues < other.issues;
  const isMade = ({ steps }: Outcome): boolean => !steps.some(({ isOpen }) => isOpen);
  if (one.result instanceof DocumentError || other.result instanceof DocumentError) return false;
  if (equal(one.result.value, other.result.value) && isMade(other)) return false;
  return costOf(one) < costOf(other) && (isMade(one) || !isMade(other));
}

/** Whether the second of some steps is so near the first that the two may be about one mistake. */
export function hasStepNearby([first, second]: readonly FaultStep[]): boolean {
  if (!second) return false;
  const linesOf = ({ text, readings }: FaultStep): number[] => {
    const [splices, positionAt] = [splicesOf(readings[0]!.corrections), positionsIn(text)];
    return [splices[0]!, splices.at(-1)!].map(({ start }) => positionAt(start).line);
  };
  const [[top, bottom], [line]] = [linesOf(first!), linesOf(second)];
  return line! >= top! - NEAR_LINES && line! <= bottom! + NEAR_LINES;
}

/** Whether the first steps combine edits of a few lines in a way that could make almost any text parse. */
export function isPatchwork(steps: readonly FaultStep[]): boolean {
  if (!hasStepNearby(steps)) return false;
  const corrections = steps.slice(0, 3).map(({ readings }) => readings[0]!.corrections[0]!);
  const [first, second] = corrections.map(({ repair }) => repair);
  if (second === "add-parent" || (first === "remove-dash" && second === "reindent")) return true;
  const areMixed = new Set(corrections.map(({ repair }) => repair)).size === 3;
  return areMixed && hasStepNearby(steps.slice(1)) && corrections.some(({ isGuess }) => isGuess);
}

/** Whether a step moves lines sideways. */
export const isMove = ({ readings }: FaultStep): boolean =>
  readings[0]!.corrections[0]!.repair === "reindent";

/** Whether an outcome has fewer issues only by more moves than another, which may hide sound lines from the schema. */
export function isDetour({ steps, issues }: Outcome, other: Outcome): boolean {
  return (
    issues < other.issues &&
    other.issues < Infinity &&
    steps.length > other.steps.length &&
    steps.every(isMove)
  );
}

/** Picks the outcome with fewer issues. In a tie between single steps, the readings of both become choices. */
export function withBothShown(usual: Outcome, lastResort: Outcome): Outcome {
  if (usual.issues !== lastResort.issues)
    return usual.issues < lastResort.issues ? usual : lastResort;
  const [first, ...rest] = usual.steps;
  if (rest.length > 0 || lastResort.steps.length > 1) return lastResort;
  const [own, added] = [first!.readings, lastResort.steps[0]!.readings];
  // A move that is only shown is far-fetched, and a long list of keys from the schema says little.
  const at = isMove(first!) ? 0 : added.length > MAX_SHOWN ? own.length : 1;
  return {
    ...usual,
    steps: [{ ...first!, readings: own.toSpliced(at, 0, ...added), isOpen: true }],
  };
}
