import type { Candidate } from "./candidate.js";
import type { Choice } from "./choose.js";

/** One fault, or several of one kind, and what the search made of it. */
export interface Step {
  /** The text that the edits apply to. */
  readonly text: string;
  /** The best reading first. More than one is a tie. */
  readonly readings: readonly Candidate[];
  readonly isSafe: boolean;
  /** Set if its readings are only shown: they are tied, or the best is withheld. */
  readonly isOpen?: boolean;
}

/** The step for a choice. The schema's word counts only if it accepts the final result. */
export function stepOf(text: string, choice: Choice<Candidate>, isValid: boolean): Step {
  const { best, tied, certainty } = choice;
  const isSure = certainty === "sole" || (certainty === "schema" && isValid);
  // Only the edits are kept, since a reading holds a whole parsed text.
  const readings = [best, ...tied].map(({ edits, cost }) => ({ edits, cost }));
  const isSafe = isSure && !best.edits.some(({ isGuess }) => isGuess);
  return { text, readings, isSafe, isOpen: tied.length > 0 || best.isWithheld };
}
