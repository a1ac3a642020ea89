import { asGuess, type Candidate } from "../candidate.js";
import { USUAL } from "../costs.js";
import type { Budget } from "../trial-parser.js";
import { Scanner, type ScanOptions } from "./scanner.js";

/** How many places are tried for a bracket that the indentation says nothing about. */
const MAX_PLACES = 40;

/** The readings of a JSON text. There is more than one only where a bracket is missing. */
export function jsonCandidates(text: string, budget: Budget): Candidate[] {
  function scan(options?: ScanOptions): { scanner: Scanner; readings: Candidate[] } {
    budget.spend(text.length);
    const scanner = new Scanner(text, options);
    const { corrections } = scanner;
    return {
      scanner,
      readings: scanner.run() ? [{ corrections, cost: USUAL * corrections.length }] : [],
    };
  }
  const plain = scan();
  const hasGuess = plain.scanner.corrections.some(({ isGuess }) => isGuess);
  if (plain.readings.length > 0 && plain.scanner.blindBrackets === 0 && !hasGuess) {
    return plain.readings;
  }
  const byLayout = scan({ trustsLayout: true });
  if (byLayout.readings.length > 0 && byLayout.scanner.blindBrackets === 0) {
    const isWorse = plain.scanner.blindBrackets === 0 && plain.readings.length > 0;
    return isWorse ? [...plain.readings, ...byLayout.readings] : byLayout.readings;
  }
  const trustsLayout = byLayout.readings.length > 0;
  const { scanner, readings } = trustsLayout ? byLayout : plain;
  if (scanner.blindBrackets === 0) return readings;
  const places = scanner.valueEnds.slice(-MAX_PLACES).reverse();
  let tried = 0;
  for (const closeAt of places) {
    // Each reading must still be parsed.
    if (!budget.allows(text.length * (readings.length + 2))) break;
    tried++;
    const other = scan({ trustsLayout, closeAt });
    if (other.scanner.corrections.length <= scanner.corrections.length)
      readings.push(...other.readings);
  }
  return tried === scanner.valueEnds.length ? readings : readings.map(asGuess);
}
