// Candidates for what needs a line of its own, or the header of a block scalar.
import { breakNear, skipSpacesBack } from "../../document/lines.js";
import { insertion } from "../../document/splices.js";
import { type Candidate, candidate, replacement } from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import { hasDash, isEntry, type Line, MAX_LINE, type Outline, valueStart } from "./outline.js";

/** Reads `a: b: c` as two keys, or as one that was typed twice. */
export function secondKey(outline: Outline, line: Line): Candidate[] {
  const { text } = outline;
  const [head, key] = /^(?:- +)?([\w.-]+):(?: +|$)|^- +/.exec(line.value) ?? [];
  if (head === undefined || line.key === undefined) return [];
  const at = valueStart(line);
  const from = skipSpacesBack(text, at);
  const isLikely = /^[a-z_-]|^[A-Z_]+:/.test(head) && !line.value.slice(head.length).includes(" ");
  const broken = candidate(isLikely ? COST.secondKey : COST.secondKeyInProse, {
    repair: "break-line",
    message: "a block starts on the line of its key",
    description: "move it to a line of its own",
    splices: [replacement(from, at - from, breakNear(text, at) + " ".repeat(line.column + 2))],
    // The lines below may belong to either key.
    isGuess: (outline.beside(line, 1)?.indent ?? 0) > line.column,
  });
  if (key !== line.key) return [{ ...broken, needsRulingOut: isLikely }];
  const splices = [replacement(at, head.length, "")];
  const words = { message: "the key is typed twice", description: "remove one" };
  return [broken, candidate(COST.doubledKey, { repair: "remove-doubled-key", ...words, splices })];
}

/** Moves the text that follows the header of a block scalar to the next line. */
export function textAfterHeader(outline: Outline, line: Line): Candidate[] {
  const [head, header = ""] = /^(\|[-+]?) +(?=[^\s#])/.exec(line.value) ?? [];
  if (head === undefined || !isEntry(line)) return [];
  const [at, next] = [valueStart(line) + header.length, outline.beside(line, 1)];
  const column = next && next.indent > line.margin ? next.indent : line.margin + 2;
  const text = breakNear(outline.text, at) + " ".repeat(column);
  const splices = [replacement(at, head.length - header.length, text)];
  const message = "the text of a block scalar starts on the line of its header";
  return [
    candidate(USUAL, {
      repair: "break-line",
      message,
      description: "move it to the next line",
      splices,
      isGuess: true,
    }),
  ];
}

/** `a: 1  b: 2`, where the gap is the indentation of a line that has been joined to this one. */
export function joinedLine(outline: Outline, line: Line): Candidate[] {
  const match = /(?<=\S)( {2,})(- )?[\w-]+:(?:\s|$)/.exec(line.value.slice(0, MAX_LINE));
  const [, gap, dash] = match ?? [];
  const isInLine = (one: Line): boolean =>
    dash
      ? hasDash(one) && one.indent === gap!.length
      : one.column === gap!.length && (one === line || one.column > 2);
  if (!match || !isEntry(line) || ![line, ...outline.entriesAbove(line)].some(isInLine)) return [];
  const at = valueStart(line) + match.index;
  return [
    candidate(COST.joinedLine, {
      repair: "break-line",
      message: "two lines are joined",
      description: "part them",
      splices: [insertion(at, breakNear(outline.text, at))],
      isGuess: true,
    }),
  ];
}

/** `a: x` above `- y`, where `x` is the first element. */
export function firstElement(outline: Outline, line: Line): Candidate[] {
  const next = outline.beside(line, 1);
  const isAboveElement =
    next && hasDash(next) && next.key === undefined && next.indent >= line.column;
  if (line.key === undefined || !/^[\w"'./]/.test(line.value) || !isAboveElement) return [];
  const { text } = outline;
  const [at, dash] = [valueStart(line), text.slice(next.start, next.start + next.column)];
  const from = skipSpacesBack(text, at);
  return [
    candidate(COST.missingDashAndIndent, {
      repair: "add-dash",
      message: "the key has a value, and elements below it",
      description: "make the value the first element",
      splices: [replacement(from, at - from, breakNear(text, at) + dash)],
      isGuess: true,
    }),
  ];
}

/** A key above lines of text, one of which has a colon. */
export function missingHeader(outline: Outline, line: Line): Candidate[] {
  const first = outline.beside(line, 1);
  if (line.key === undefined || line.value !== "" || !first || first.indent <= line.column)
    return [];
  const lines = outline
    .run(first, ({ indent }) => indent >= first.indent)
    .filter(({ indent, isComment }) => indent === first.indent && !isComment);
  // A key with a space in it is a phrase that happens to have a colon.
  const hasPhrase = (one: Line): boolean =>
    !hasDash(one) && /^[^"'].*\s/.test(one.key ?? one.value);
  const entries = lines.filter(isEntry);
  if (!hasPhrase(first) || !entries.every(hasPhrase)) return [];
  if (entries.length === 0 || entries.length === lines.length) return [];
  return [
    candidate(USUAL, {
      repair: "add-block-header",
      message: "text of several lines has a colon, and no | above it",
      description: "add the |",
      splices: [insertion(line.end, " |")],
      isGuess: true,
    }),
  ];
}
