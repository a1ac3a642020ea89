// Candidates that take out what an edit has left behind.
import { nextLine, skipSpacesBack } from "../../document/lines.js";
import { deletion } from "../../document/splices.js";
import { type Candidate, candidate } from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import { hasDash, isEntry, type Line, type Outline, valueStart } from "./outline.js";

/** `a: []` above the elements of a list, and `a: {}` above the keys of a map. */
export function emptyBrackets(outline: Outline, line: Line): Candidate[] {
  const [pair] = /^(?:\[ ?\]|\{ ?\})(?=\s+#|$)/.exec(line.value) ?? [];
  const next = outline.beside(line, 1);
  if (!pair || line.key === undefined || !next || !isEntry(next)) return [];
  if (next.indent < line.column + (hasDash(next) ? 0 : 1)) return [];
  // Brackets of the other kind are no sign that the lines below were meant to replace them.
  if (hasDash(next) !== pair.startsWith("[")) return [];
  const at = valueStart(line);
  return [
    candidate(USUAL, {
      repair: "remove-bracket",
      message: `the value is ${pair}, and yet has entries below it`,
      description: `remove the ${pair}`,
      splices: [deletion(skipSpacesBack(outline.text, at), at + pair.length)],
      isGuess: true,
    }),
  ];
}

/** A word that is alone on its line may have been typed by accident. Its removal is only shown. */
export function strayWord(outline: Outline, line: Line): Candidate[] {
  const isParent = (outline.beside(line, 1)?.indent ?? 0) > line.indent;
  if (isEntry(line) || isParent || !/^\w+$/.test(line.value)) return [];
  const removal = candidate(COST.strayWord, {
    repair: "remove-lines",
    message: "the word is neither a key nor a value",
    description: "remove the line",
    splices: [deletion(line.start, nextLine(outline.text, line.start))],
  });
  return [{ ...removal, isWithheld: true }];
}
