// Candidates that take out what an edit has left behind.
import { skipSpacesBack } from "../../document/lines.js";
import { deletion } from "../../document/splices.js";
import { asOne, type Candidate, candidate } from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import { strayRemoval } from "../strays.js";
import { commentMark } from "../wrapped-comment.js";
import { SLIPPED_ENTRY } from "./folding.js";
import {
  hasDash,
  hasValue,
  isEntry,
  isScalarText,
  type Line,
  MAX_LINE,
  opensBlockScalar,
  type Outline,
  valueStart,
} from "./outline.js";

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

/** A word, or some marks, alone on a line. */
export function strayLine(outline: Outline, line: Line): Candidate[] {
  const isParent = (outline.beside(line, 1)?.indent ?? 0) > line.indent;
  const isWord = !isParent && /^\w+$/.test(line.value);
  if (isEntry(line) || !(isWord || /^[^\p{L}\d\s|>]{1,4}$/u.test(line.value))) return [];
  const cost = isWord ? COST.strayWord : COST.strayMark;
  const removal = strayRemoval(outline.text, valueStart(line), line.end, cost);
  // Below a script, a bracket may close one of its own.
  const above = outline.beside(line, -1);
  const mayClose = !!above && isScalarText(above) && /^[)\]}]/.test(line.value);
  return [mayClose ? { ...removal, isWithheld: true } : removal];
}

/** The message for a line that `foreignLines` makes a comment. */
export const STRAY_LINE = "the line seems to be stray";

/** Text at the left margin that is no entry, as a terminal or a chat leaves it. As a comment, it is not lost. */
export function foreignLines(outline: Outline, line: Line): Candidate[] {
  const isForeign = (one: Line): boolean => one.indent === 0 && !isEntry(one) && !one.owner;
  const above = outline.beside(line, -1);
  if (!isForeign(line) || SLIPPED_ENTRY.test(line.value)) return [];
  if (above && (isForeign(above) || above.owner || opensBlockScalar(above))) return [];
  const lines = outline.run(line, isForeign).filter(({ isComment }) => !isComment);
  const next = outline.beside(lines.at(-1)!, 1);
  const isLoneWord = lines.length === 1 && /^\w+$/.test(line.value);
  // It may also be the value of the key above it, a further element, or the key of the lines below it.
  const isUnattached =
    (!above || (hasValue(above) && above.key !== undefined)) &&
    (!next || (next.indent === 0 && (!hasDash(next) || hasDash(outline.lines.find(isEntry)!))));
  const marks = lines.map(({ start }) => commentMark(start, STRAY_LINE));
  const comment = candidate(COST.foreignLines, asOne(marks));
  return [{ ...comment, isWithheld: !(isLoneWord && isUnattached) }];
}

/** Each finds one character in a line that is likely to be stray. */
const STRAYS = [
  // Before the indentation, or before a key at the left margin.
  /^[^\s#-](?=\s+[-\w]|\s\s)|^[^\w\s#.$/<-](?=[\w-]+:(?:\s|$)|- )/u,
  // After the colon of a key, or the header of a block scalar.
  /(?<=^[\s-]*[\w.-]+:)[^\s|>]$|(?<=\s[|>][-+]?)\S$|(?<=\s\|) \|$/u,
  // After a closing quote or bracket, unless it is part of a pattern. `:w` is a command that was meant for an editor.
  /(?<=[:-] (?:"[^"]*"|'[^']*'|\[[^[\]]*\]))(?:[^\s*+?$]|:\w{1,2})$|(?<=: .*['"}]):$/u,
  // A brace that opens nothing, and a bracket that closes a list too early.
  /(?<=: )\{(?=\w[^:{}]*$)|(?<=: \[[^[\]]*)\](?=, *[^\s#[\]][^[\]]*\]$)/u,
  // A second dash or colon.
  /(?<=^\s*- )- |(?<=^[\s-]*[\w.-]+:) :(?= )/u,
];

/** A character that was typed by accident. A diff leaves a `+` before each line. */
export function strayMarks(outline: Outline, line: Line): Candidate[] {
  const { text } = outline;
  if (line.end - line.start > MAX_LINE) return [];
  const whole = text.slice(line.start, line.end);
  // Without its first character, a line of plain text would join the value above it.
  const isPlainText =
    !/^.\s*(?:-\s|[^\s:]+:(?:\s|$))/.test(whole) && !outline.beside(line, -1)?.owner;
  const found = STRAYS.flatMap((pattern) => {
    const match = pattern.exec(whole);
    if (!match || (match.index === 0 && isPlainText)) return [];
    const start = line.start + match.index;
    // At the left margin, it may stand in place of the indentation.
    return {
      ...strayRemoval(text, start, start + match[0].length),
      mayBePartial: match.index === 0,
    };
  });
  if (!whole.startsWith("+ ") || isPlainText) return found;
  const corrections = outline.lines.flatMap(({ start }) =>
    text[start] === "+" ? strayRemoval(text, start).corrections : [],
  );
  return [...found, { cost: USUAL, corrections }];
}

/** `a: b:` above no entries, whose last colon is as likely stray as it is text, unless it ends a sentence. */
export function strayColon(outline: Outline, line: Line): Candidate[] {
  const isParent = (outline.beside(line, 1)?.indent ?? 0) > line.column;
  if (
    isParent ||
    line.key === undefined ||
    !/^(?:[^\s:]+|[^\p{Lu}:][^:]*[^\s:]):$/u.test(line.value)
  )
    return [];
  return [strayRemoval(outline.text, line.end - 1, line.end, USUAL)];
}

/** `a: b` above entries that are indented as those of `a`. They may have been meant to replace `b`. */
export function strayValue(outline: Outline, line: Line): Candidate[] {
  const next = outline.beside(line, 1);
  if (line.key === undefined || !hasValue(line) || opensBlockScalar(line)) return [];
  if (!next || next.owner || !isEntry(next) || next.indent < line.column + 2) return [];
  const [value] = /^[^\s#]+(?=\s+#|$)/.exec(line.value) ?? [];
  if (value === undefined) return [];
  const at = valueStart(line);
  // One line is far more often too deep than a whole block is.
  const cost = hasValue(next) ? COST.strayWord : COST.strayValue;
  const removal = strayRemoval(
    outline.text,
    skipSpacesBack(outline.text, at),
    at + value.length,
    cost,
  );
  return [{ ...removal, isWithheld: true }];
}
