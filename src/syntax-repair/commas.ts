// Adds the comma between two entries, in JSON or in TOML.
import { deletion, insertion } from "../document/splices.js";
import type { Correction } from "./candidate.js";

/** A mark that stands for a comma after a value: a full-width one, or a near key at the end of a line. */
export const FOR_COMMA = /，|[.:](?=[ \t]*[\r\n])/y;

/** The correction for a value that ends at `at`. In `"a,"`, it moves the comma out of the quotes. */
export function missingComma(text: string, at: number, isGuess: boolean): Correction {
  const [repair, comma] = ["add-comma", insertion(at, ",")] as const;
  if (!/^\w,["']$/.test(text.slice(at - 3, at)))
    return {
      repair,
      message: "a comma is missing",
      description: "add it",
      splices: [comma],
      isGuess,
    };
  const splices = [deletion(at - 2, at - 1), comma];
  return {
    repair,
    message: "the comma is inside the quotes",
    description: "move it out",
    splices,
    isGuess: true,
  };
}
