import { asGuess, type Candidate, type Correction } from "../candidate.js";
import { USUAL } from "../costs.js";
import { straysNear } from "../strays.js";
import type { Budget } from "../trial-parser.js";
import { missingOpener, requoted } from "./near-fault.js";
import { Scanner, type ScanOptions } from "./scanner.js";

/** How many places are tried for a bracket that the indentation says nothing about. */
const MAX_PLACES = 40;

interface Scan {
  readonly scanner: Scanner;
  readonly readings: Candidate[];
}

/** Whether a word lacks both its quotes and its comma, and so is more likely stray than a value. */
function hasLooseWord(corrections: readonly Correction[]): boolean {
  return corrections.some(({ repair, splices, isGuess }, at) => {
    const next = corrections[at + 1];
    const isWord = repair === "add-quotes" && isGuess;
    return (
      isWord && next?.repair === "add-comma" && next.splices[0]!.start === splices.at(-1)!.start
    );
  });
}

/** The readings of a JSON text. There is more than one only where a scan fails or has to guess. */
export function jsonCandidates(text: string, fault: number, budget: Budget): Candidate[] {
  function scan(options?: ScanOptions): Scan {
    budget.spend(text.length);
    const scanner = new Scanner(text, options);
    const { corrections } = scanner;
    return {
      scanner,
      readings: scanner.run()
        ? [
            {
              corrections,
              cost: USUAL * corrections.length,
              isWithheld: scanner.mayLackLine || hasLooseWord(corrections),
            },
          ]
        : [],
    };
  }
  const readings = bracketReadings(text, budget, scan);
  const isSure = readings.length === 1 && !readings[0]!.corrections.some(({ isGuess }) => isGuess);
  if (isSure) return readings;
  const swaps = ({ corrections }: Candidate): boolean =>
    corrections.some(
      ({ repair, splices }) => repair === "replace-bracket" && /[[{]/.test(splices[0]!.text),
    );
  const swapped = scan({ swapsOpeners: true }).readings.filter(swaps);
  const opened = readings.length === 0 ? missingOpener(text, fault) : [];
  return [...readings, ...swapped, ...opened, ...requoted(text, fault), ...straysNear(text, fault)];
}

/** The readings that differ in where the containers end. */
function bracketReadings(
  text: string,
  budget: Budget,
  scan: (options?: ScanOptions) => Scan,
): Candidate[] {
  const plain = scan();
  const hasGuess = plain.scanner.corrections.some(
    ({ isGuess, repair }) => isGuess || repair === "remove-bracket",
  );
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
