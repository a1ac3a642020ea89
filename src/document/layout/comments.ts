import type { StagedMember } from "../edit/staged-container.js";
import { BOM } from "../encoding.js";
import {
  columnOf,
  dedent,
  endsLine,
  lineStart,
  nextLine,
  skipSpaces,
  skipWhite,
  startsLine,
} from "../lines.js";
import type { Entry, Range } from "../source.js";
import type { Writer } from "./writer.js";

/** The comments that go with an entry when it moves. */
export interface Comments {
  /** What comes before the entry, with the line break or space that ends it. */
  readonly above: string;
  /** What follows it on its line, with the space before it. */
  readonly beside: string;
}

/** The end of the comments that follow `from` on its line, or `from` if there are none. */
export function trailingEnd({ text, commentEnd }: Writer, from: number): number {
  for (;;) {
    const at = skipSpaces(text, from);
    const end = commentEnd(text, at);
    if (end === at) return from;
    from = end;
  }
}

/** The end of an entry between brackets, with its comma. */
export function pastComma(entry: Entry): number {
  return entry.comma < 0 ? entry.node.end : entry.comma + 1;
}

/**
 * Where an entry begins, with its own comments: those right above it, up to a blank line. The first
 * comments of a document are its header (a licence, a schema line) and belong to no key.
 */
export function ownStart(writer: Writer, entry: Entry, block: boolean): number {
  const { text, commentEnd, staged } = writer;
  const comments: { start: number; end: number }[] = [];
  for (let start = skipWhite(text, entry.triviaStart); start < entry.start;) {
    const end = Math.max(commentEnd(text, start), start + 1);
    if (text[start] !== BOM) comments.push({ start, end });
    start = skipWhite(text, end);
  }
  let own = entry.start;
  for (const { start, end } of comments.toReversed()) {
    const breaks = text.slice(end, own).match(/\r\n?|\n/g)?.length ?? 0;
    if (breaks > 1 || (breaks === 1 && !startsLine(text, start))) return own;
    if (block && columnOf(text, start) !== columnOf(text, entry.start)) return own;
    own = start;
  }
  return block && entry.start === staged.source.root.start ? entry.start : own;
}

/** The end of an entry of a block, with the comments below it that are indented as its contents. */
export function ownEnd(writer: Writer, { node }: Entry): number {
  return pastComments(writer, nextLine(writer.text, node.end), node.margin);
}

/** From the start of a line, moves past the comments that stand further in than `margin`. */
export function pastComments({ text, commentEnd }: Writer, end: number, margin: number): number {
  for (;;) {
    const at = skipWhite(text, end);
    if (commentEnd(text, at) === at || columnOf(text, at) <= margin) return end;
    end = nextLine(text, at);
  }
}

/** An entry with its own comments. In a block, these are whole lines. */
export function ownRange(writer: Writer, entry: Entry, block: boolean): Range {
  const { text } = writer;
  const start = ownStart(writer, entry, block);
  if (block) return { start: lineStart(text, start), end: ownEnd(writer, entry) };
  const end = trailingEnd(writer, pastComma(entry));
  return {
    start: linesBetween(writer, entry)?.start ?? start,
    end: entry.comma < 0 || endsLine(text, end) ? end : pastComma(entry),
  };
}

/** The comments and blank lines between two keys in brackets, which go along if both move. */
export function linesBetween(writer: Writer, entry: Entry): Range | undefined {
  const { text, staged } = writer;
  const hasKey = entry.keyStart >= 0 || entry.node.style === "pair";
  if (!hasKey || !staged.fates.movesWithPrevious(entry)) return undefined;
  const [from, to] = [trailingEnd(writer, entry.triviaStart), ownStart(writer, entry, false)];
  if (!endsLine(text, from) || !startsLine(text, to)) return undefined;
  const [start, end] = [nextLine(text, from), lineStart(text, to)];
  return start < end ? { start, end } : undefined;
}

/** The blank lines that go along with a key of a block when it moves past other entries. */
export function blankLinesAbove(writer: Writer, entry: Entry, cautious: boolean): string {
  const { text, staged } = writer;
  const isFirst = entry.start === staged.source.root.start;
  if (cautious || isFirst || entry.keyStart < 0 || staged.fates.of(entry) !== "moved") return "";
  const end = lineStart(text, ownStart(writer, entry, true));
  let start = end;
  while (start > entry.triviaStart && /\s/.test(text[start - 1]!)) start--;
  return text.slice(nextLine(text, start), end);
}

/** Returns the comments that move with a member. */
export function commentsOf(writer: Writer, { entry, block }: StagedMember): Comments {
  if (!entry) return { above: "", beside: "" };
  const { text } = writer;
  const { node, mark, comma } = entry;
  const start = ownStart(writer, entry, block);
  const above = text.slice(start, entry.start);
  const between = block ? undefined : linesBetween(writer, entry);
  const loose = between ? `\n${text.slice(between.start, between.end)}` : "";
  // A comment can follow the colon, the properties, the value (or its `|`), and the comma.
  const stops = new Set([mark]);
  if (node.properties) stops.add(node.lead);
  if (node.style !== "block") stops.add(node.end);
  else if (node.kind === "scalar") stops.add(node.start + headerLength(text, node.start));
  // On a shared line, a comment after the comma leads the next entry.
  if (comma >= 0 && endsLine(text, trailingEnd(writer, comma + 1))) stops.add(comma + 1);
  stops.delete(-1);
  const beside = Array.from(stops, (stop) => text.slice(stop, trailingEnd(writer, stop))).join("");
  const atMargin = (lines: string): string =>
    /[\r\n]/.test(lines) ? dedent(lines, columnOf(text, start)) : lines;
  return { above: atMargin(loose).slice(1) + atMargin(above), beside: atMargin(beside) };
}

/** The length of the `|` or `>` that opens a block scalar, with its indicators. */
export function headerLength(text: string, start: number): number {
  return /^.[-+\d]*/.exec(text.slice(start, start + 3))![0].length;
}
