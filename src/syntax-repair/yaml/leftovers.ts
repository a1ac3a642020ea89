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

/** `a:/` above its entries, and `a: b:` above none. The removal of a letter is only shown. */
export function strayMark(outline: Outline, line: Line): Candidate[] {
  const next = outline.beside(line, 1);
  const isParent = !!next && next.indent > line.column;
  const isStray = isParent
    ? line.key === undefined && isEntry(next) && /^[\w-]+:[^\s|>]$/.test(line.value)
    : line.key !== undefined && /^[^\s:]+:$/.test(line.value);
  if (!isStray) return [];
  const mark = line.value.at(-1)!;
  const removal = candidate(USUAL, {
    repair: "remove-separator",
    message: `the "${mark}" at the end of the line is stray`,
    description: `remove the "${mark}"`,
    splices: [deletion(line.end - 1, line.end)],
    isGuess: true,
  });
  return [{ ...removal, isWithheld: /[\p{L}\d]/u.test(mark) }];
}
