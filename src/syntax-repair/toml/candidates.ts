// Scans TOML statement by statement. One pass mends any number of faults that have one reading each.
import { lineEnd, lineStart, skipSpaces } from "../../document/lines.js";
import { insertion } from "../../document/splices.js";
import { type Candidate, candidate, type Correction } from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import { matchAt } from "../match-at.js";
import { strayRemoval, straysNear } from "../strays.js";
import type { Budget } from "../trial-parser.js";
import { wrappedComment } from "../wrapped-comment.js";
import { Cursor } from "./cursor.js";
import { mending, type Scanned } from "./faults.js";
import { readHeader } from "./headers.js";
import { APPROACHES, PairScanner } from "./pairs.js";

const LONE_WORD = /\w[\w.-]{0,500}(?=[ \t]*(?:[\r\n]|$))/y;

/** Whether a value that was given an opening bracket has its closing one, or is a run of entries. */
function isLikelyOpened(text: string, start: number, { corrections, end }: Scanned): boolean {
  const [, second, third] = corrections;
  if (!second) return true;
  return (
    !third &&
    second.repair === "add-bracket" &&
    /["'}\d], ?(?:["'{]|[\w-]+ ?=)|\d, \d/.test(text.slice(start, end))
  );
}

/** Whether a reading rests on guesses of three kinds, which could make a pair of almost any text. */
function isFarFetched({ corrections }: Scanned): boolean {
  return new Set(corrections.flatMap(({ repair, isGuess }) => (isGuess ? repair : []))).size > 2;
}

/** The readings of a pair that need the fewest corrections. */
function readPair(text: string, start: number, budget: Budget): Scanned[] {
  const readings: Scanned[] = [];
  for (const approach of APPROACHES) {
    const scanner = new PairScanner(text, start, approach);
    const isRead = scanner.run();
    if (isRead && scanner.corrections.length === 0) return [scanner];
    // A scan may have gone far beyond its statement.
    budget.spend(scanner.end - start, 0);
    if (!isRead || isFarFetched(scanner)) continue;
    const addsOpener = approach === "[" || approach === "{";
    // `[1]]` has a bracket too many, rather than one too few.
    const doubles =
      text[scanner.corrections[0]!.splices[0]!.start] === approach && readings.length > 0;
    if (!addsOpener || (!doubles && isLikelyOpened(text, start, scanner))) readings.push(scanner);
  }
  const least = Math.min(...readings.map(({ corrections }) => corrections.length));
  const best = readings.filter(({ corrections }) => corrections.length === least);
  return [...new Map(best.map((one) => [JSON.stringify(one.corrections), one])).values()];
}

function readStatement(text: string, start: number, budget: Budget): Scanned[] {
  const comment = wrappedComment(text, start);
  if (comment) return [{ end: lineEnd(text, start), corrections: [comment] }];
  const headers = readHeader(text, start);
  // A closing bracket on a line of its own is all that is left of some value.
  const heads = /[\]}]/.test(text[start]!) ? [{ end: start, corrections: [] }] : headers;
  if (heads.length === 0) return readPair(text, start, budget);
  return heads.flatMap((head) => {
    const cursor = new Cursor(text, start);
    return cursor.take(head) && cursor.finishLine() ? [cursor] : [];
  });
}

/** The corrections up to the first statement that has several readings, or else those readings. */
export function tomlCandidates(text: string, budget: Budget): Candidate[] {
  const candidateOf = (corrections: readonly Correction[]): Candidate => ({
    corrections,
    cost: USUAL,
  });
  const cursor = new Cursor(text, 0);
  budget.spend(text.length);
  for (cursor.skipTrivia(); cursor.next !== "" && budget.allows(text.length); cursor.skipTrivia()) {
    const readings = readStatement(text, cursor.end, budget);
    if (readings.length > 1 && cursor.corrections.length === 0)
      return readings.map(({ corrections }) => candidateOf(corrections));
    if (readings.length > 1 || !cursor.take(readings[0])) break;
  }
  return [candidateOf(cursor.corrections)];
}

/** The candidates for a fault that the scan cannot read. A word alone on its line is stray, or an element with two faults. */
export function lastResortsAt(text: string, fault: number): Candidate[] {
  const start = skipSpaces(text, lineStart(text, fault));
  const word = matchAt(LONE_WORD, text, start);
  if (word === undefined) return straysNear(text, fault);
  const end = start + word.length;
  const quoted = mending("bareText", [insertion(start, '"'), insertion(end, '",')], true);
  return [
    { ...candidate(USUAL, quoted), isWithheld: true },
    strayRemoval(text, start, end, COST.strayWord),
  ];
}
