// Candidates for what needs a line of its own, or the header of a block scalar.
import { breakNear, skipSpacesBack } from "../../document/lines.js";
import type { Range } from "../../document/source.js";
import { deletion, insertion, type Splice } from "../../document/splices.js";
import { type Candidate, candidate, replacement } from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import { doubledKey } from "../strays.js";
import {
  hasDash,
  hasValue,
  isEntry,
  opensBlockScalar,
  type Line,
  MAX_LINE,
  type Outline,
  valueStart,
} from "./outline.js";

/** No terminal wraps a line that is shorter than this. */
const WRAPPED_WIDTH = 50;

/** Reads `a: b: c` as two keys, or as one that was typed twice. */
export function secondKey(outline: Outline, line: Line): Candidate[] {
  const { text } = outline;
  const [head, key] = /^(?:- +)?([\w.-]+):(?: +|$)|^- +/.exec(line.value) ?? [];
  if (head === undefined || line.key === undefined) return [];
  const at = valueStart(line);
  const from = skipSpacesBack(text, at);
  const isElement = head.startsWith("-");
  const isLikely =
    isElement ||
    (/^[a-z_]|^[A-Z_]+:/.test(head) &&
      /^(?:\S*|\$\{\{[^}]*\}\})$/.test(line.value.slice(head.length)));
  const next = outline.beside(line, 1);
  // The line below is a sibling of the block's first entry, or else a key of its first element.
  const below = next && next.indent - (isElement && !hasDash(next) ? 2 : 0);
  const isInBlock = below !== undefined && below >= line.column + (isElement ? 0 : 1);
  const broken = [...new Set([line.column + 2, ...(isInBlock ? [below] : [])])].map((column) =>
    candidate(isLikely ? COST.secondKey : COST.secondKeyInProse, {
      repair: "break-line",
      message: "a block starts on the line of its key",
      description: "move it to a line of its own",
      splices: [replacement(from, at - from, breakNear(text, at) + " ".repeat(column))],
      // The lines below may belong to either key.
      isGuess: (next?.indent ?? 0) > line.column,
    }),
  );
  if (key === line.key) return [...broken, doubledKey(at, at + head.length)];
  return broken.map((one) => ({ ...one, needsRulingOut: isLikely }));
}

/** Moves the text that follows the header of a block scalar to the next line. */
export function textAfterHeader(outline: Outline, line: Line): Candidate[] {
  const [head, header = ""] =
    /^([|>][-+]?)(?: +(?![\s#]|[-+|>]?$)|(?=\p{L}))/u.exec(line.value) ?? [];
  const next = outline.beside(line, 1);
  const hasText = !!next && next.indent > line.margin;
  // With no lines below it, `> a` or `|a` is as likely text.
  if (head === undefined || !isEntry(line) || !(hasText || /^\|.? /.test(head))) return [];
  const at = valueStart(line) + header.length;
  const column = hasText ? next.indent : line.margin + 2;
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
  return [parting(COST.joinedLine, insertion(at, breakNear(outline.text, at)))];
}

/** `a: 1 b: 2` and `a: 1b:`, where other lines of the file have `b` beside such a key, or keys follow that are its own. */
export function joinedSibling(outline: Outline, line: Line): Candidate[] {
  const [head, word = ""] = /^[^:#]*?([\w-]+):(?=\s|$)/.exec(line.value.slice(0, MAX_LINE)) ?? [];
  if (head === undefined || line.key === undefined) return [];
  const end = valueStart(line) + head.length - 1;
  const isParent = end + 1 === line.end && (outline.beside(line, 1)?.indent ?? 0) > line.column;
  const siblings = outline.lines.flatMap(({ column, key, owner }) =>
    column === line.column && !owner && key !== line.key ? (key ?? []) : [],
  );
  const isWord = (key: string): boolean => key === word || (isParent && word.endsWith(key));
  const key = siblings.find(isWord) ?? (isParent ? word : "");
  const { text } = outline;
  const from = skipSpacesBack(text, end - key.length);
  if (key === "" || from <= valueStart(line)) return [];
  const gap = breakNear(text, from) + " ".repeat(line.column);
  return [parting(COST.joinedSibling, { start: from, end: end - key.length, text: gap })];
}

function parting(cost: number, splice: Splice): Candidate {
  const words = { message: "two lines are joined", description: "part them" };
  return candidate(cost, { repair: "break-line", ...words, splices: [splice], isGuess: true });
}

/**
 * One word at the left margin, below a value that ends in a long one. A terminal may have wrapped the
 * line there. If the word could be a name of its own, the edit is only shown.
 */
export function wrappedWord(outline: Outline, line: Line): Candidate[] {
  const above = outline.lines[line.index - 1];
  if (!above || above.number < line.number - 1 || above.indent === 0 || line.indent > 0) return [];
  if (isEntry(line) || !/^(?!\.\/)[\w/.@-]\S*(?:\s+#.*)?$/.test(line.value)) return [];
  // `a=1` and `a:1` are entries with a slip.
  if (/^[A-Za-z_][\w.-]*[=:]/.test(line.value)) return [];
  if (above.isComment || !hasValue(above) || opensBlockScalar(above)) return [];
  if (!/(?:^|\s)[^\s#]{8,}$/.test(above.value.slice(-MAX_LINE)) || /\s#/.test(above.value))
    return [];
  const joined = candidate(USUAL, {
    repair: "join-lines",
    message: "the line seems to be the end of the one above",
    description: "join them",
    splices: [deletion(above.end, line.start)],
    isGuess: true,
  });
  const isName = /^[A-Za-z_][\w-]*(?:\s|$)/.test(line.value);
  if (/^[A-Za-z_]/.test(line.value) && above.end - above.start < WRAPPED_WIDTH) return [];
  return [{ ...joined, isWithheld: isName || !!above.owner }];
}

/** `a: x` and `a: [x]` above `- y`, where `x` is the first element. */
export function firstElement(outline: Outline, line: Line): Candidate[] {
  const next = outline.beside(line, 1);
  const isAboveElement =
    next && hasDash(next) && next.key === undefined && next.indent >= line.column;
  const [bracketed, item] = /^\[ *([^\s,[\]{}]+) *\]$/.exec(line.value) ?? [];
  if (line.key === undefined || !/^[\w"'./]/.test(item ?? line.value) || !isAboveElement) return [];
  const { text } = outline;
  const [at, dash] = [valueStart(line), text.slice(next.start, next.start + next.column)];
  const from = skipSpacesBack(text, at);
  return [
    candidate(COST.missingDashAndIndent, {
      repair: "add-dash",
      message: "the key has a value, and elements below it",
      description: "make the value the first element",
      splices: [
        replacement(
          from,
          at - from + (bracketed?.length ?? 0),
          breakNear(text, at) + dash + (item ?? ""),
        ),
      ],
      isGuess: true,
    }),
  ];
}

/** An entry that has been put between a key and the entries of that key. */
export function misplacedLine(outline: Outline, line: Line): Candidate[] {
  const [key, next] = [outline.lines[line.index - 1], outline.beside(line, 1)];
  if (
    key?.key === undefined ||
    key.owner ||
    key.isComment ||
    hasValue(key) ||
    key.column !== line.indent
  )
    return [];
  if (line.key === undefined || hasDash(line) || !hasValue(line) || opensBlockScalar(line))
    return [];
  if (!next || next.owner || !isEntry(next) || next.indent <= line.indent) return [];
  const [upper, lower] = [key, line].map(({ start, column, end }) => ({
    start: start + column,
    end,
  }));
  const textOf = ({ start, end }: Range): string => outline.text.slice(start, end);
  return [
    candidate(COST.misplacedLine, {
      repair: "move-line",
      message: "the line parts a key from its entries",
      description: "move it above that key",
      splices: [
        { ...upper!, text: textOf(lower!) },
        { ...lower!, text: textOf(upper!) },
      ],
      isGuess: true,
    }),
  ];
}

/** A key above lines of text, which a colon, a comment or a first character such as `*` breaks up. */
export function missingHeader(outline: Outline, line: Line): Candidate[] {
  const first = outline.beside(line, 1);
  if (line.key === undefined || line.value !== "" || !first || first.indent <= line.column)
    return [];
  const all = outline.run(first, ({ indent }) => indent >= first.indent);
  const lines = all.filter(({ indent, isComment }) => indent === first.indent && !isComment);
  // A key with a space in it is a phrase that happens to have a colon.
  const hasPhrase = (one: Line): boolean =>
    !hasDash(one) && /^(?!["']|[\w-]+:).*\s/.test(one.key ?? one.value);
  const entries = lines.filter(isEntry);
  const isMarked = (one: Line): boolean =>
    lines.length > 1 && /^[*@%`]/.test(one.value) && !isEntry(one);
  if (
    !(hasPhrase(first) || isMarked(first)) ||
    !all.filter((one) => isEntry(one) && !one.isComment).every(hasPhrase)
  )
    return [];
  const isBroken = all.some(
    (one) => one.isComment || isEntry(one) || isMarked(one) || /\s#/.test(one.value),
  );
  if (!isBroken || entries.length === lines.length) return [];
  return [
    candidate(USUAL, {
      repair: "add-block-header",
      message: "text of several lines has no | above it",
      description: "add the |",
      splices: [insertion(line.end, " |")],
      isGuess: true,
    }),
  ];
}
