// The comments of dissolved entries and values, which outlive the text that they stood in.
import type { StagedMember } from "../edit/staged-container.js";
import { columnOf, dedent, indent, lineEnd, nextLine, startsLine } from "../lines.js";
import { type Entry, isContainer, type Node, type Range } from "../source.js";
import { insertion, type Splice } from "../splices.js";
import {
  type Comments,
  commentsOf,
  headerLength,
  ownRange,
  pastComments,
  trailingEnd,
} from "./comments.js";
import { padTo, type Writer } from "./writer.js";

/** A range in which no comment is stranded. `heir` is an entry that moved out of brackets. */
interface Taken extends Range {
  readonly heir?: Entry;
}

/** Where stranded comments go. */
interface Stranded {
  /** By the offset of an entry that moved out of what was dissolved, the comments that follow it. */
  readonly adopted: Map<number, Comments>;
  /** By the offset of a dissolved entry or value, its comments; none if they were adopted. */
  readonly ofEntry: Map<number, readonly Range[]>;
  readonly ofValue: Map<number, readonly Range[]>;
}

const known = new WeakMap<Writer, Stranded>();

/** Lists the keys and scalars of a value, and the parts of it that were moved or deleted. */
function listTaken(writer: Writer, node: Node, taken: Taken[]): Taken[] {
  const { text, staged } = writer;
  const block = node.style === "block";
  if (node.properties) taken.push({ start: node.properties.start, end: node.lead });
  if (!isContainer(node) && block) {
    taken.push({ start: node.start, end: node.start + headerLength(text, node.start) });
    taken.push({ start: lineEnd(text, node.start), end: node.end });
  } else if (!isContainer(node) || (!block && staged.fates.isTextReused(node))) {
    taken.push(node);
  } else {
    for (let at = 0; at < node.entries.length; at++) {
      const entry = node.entries.at(at)!;
      const fate = staged.fates.of(entry);
      if (fate === undefined || fate === "dissolved") takenIn(writer, entry, taken);
      else {
        const heir = fate === "moved" && !block ? entry : undefined;
        taken.push({ ...ownRange(writer, entry, block), heir });
      }
    }
  }
  return taken;
}

/** The ranges of a dissolved entry that hold no stranded comment, in order. */
export function takenIn(writer: Writer, entry: Entry, taken: Taken[] = []): Taken[] {
  if (entry.keyStart >= 0) taken.push({ start: entry.keyStart, end: entry.keyEnd });
  return listTaken(writer, entry.node, taken);
}

/** The comments in a range that holds no key and no scalar. */
export function commentsIn({ text, commentEnd }: Writer, start: number, end: number): Range[] {
  const comments: Range[] = [];
  for (let at = start; at < end; at++) {
    const past = commentEnd(text, at);
    if (past === at) continue;
    comments.push({ start: at, end: past });
    at = past - 1;
  }
  return comments;
}

/** Comments as lines at column 0, each with its line break. */
export function commentLines(text: string, comments: readonly Range[]): string {
  const lines = comments.map(({ start, end }) => {
    const comment = text.slice(start, end);
    return /[\r\n]/.test(comment) ? dedent(comment, columnOf(text, start)) : comment;
  });
  return lines.map((line) => `${line}\n`).join("");
}

/** Gives each comment in a range to the heir on its line, or the next, or the last. */
function reassignComments(
  writer: Writer,
  range: Range,
  taken: Taken[],
  stranded: Stranded,
): Range[] {
  const { text } = writer;
  let waiting: Range[] = [];
  let last: Entry | undefined;
  let from = range.start;
  const follow = (heir: Entry, comments: Range[], separator: string): void => {
    const { above, beside } = stranded.adopted.get(heir.start)!;
    const added = comments.length > 0 ? separator + commentLines(text, comments).trimEnd() : "";
    stranded.adopted.set(heir.start, { above, beside: beside + added });
  };
  for (const { start, end, heir } of [...taken, { start: range.end, end: range.end } as Taken]) {
    for (const comment of commentsIn(writer, from, start)) {
      const isBeside = last && waiting.length === 0 && !startsLine(text, comment.start);
      if (isBeside && !/[\r\n]/.test(text.slice(last!.node.end, comment.start))) {
        follow(last!, [comment], " ");
      } else waiting.push(comment);
    }
    from = Math.max(from, end);
    if (!heir) continue;
    stranded.adopted.set(heir.start, { above: commentLines(text, waiting), beside: "" });
    [last, waiting] = [heir, []];
  }
  if (!last) return waiting;
  follow(last, waiting, "\n");
  return [];
}

/** Finds a place for every stranded comment, once for each writer. */
export function strandedComments(writer: Writer): Stranded {
  let stranded = known.get(writer);
  if (stranded) return stranded;
  known.set(writer, (stranded = { adopted: new Map(), ofEntry: new Map(), ofValue: new Map() }));
  const { members, values } = writer.staged.fates.dissolved();
  const parts = [
    ...members.map(({ entry, block }) => ({ range: ownRange(writer, entry!, block), entry })),
    ...values.filter(({ style }) => style !== "block").map((node) => ({ range: node, node })),
  ] as { range: Range; entry?: Entry; node?: Node }[];
  parts.sort((a, b) => a.range.start - b.range.start || b.range.end - a.range.end);
  for (const { range, entry, node } of parts) {
    const taken = entry ? takenIn(writer, entry) : listTaken(writer, node!, []);
    // What lies inside another dissolved part has been given away with that.
    const isSettled = taken.some(({ heir }) => heir && stranded.adopted.has(heir.start));
    const left = isSettled ? [] : reassignComments(writer, range, taken, stranded);
    if (entry) stranded.ofEntry.set(entry.start, left);
    else stranded.ofValue.set(node!.start, left);
  }
  return stranded;
}

/** The comments among the entries of a block, and those below it that are indented as they are. */
function commentsInBlock(writer: Writer, block: Node): Range[] {
  const { text } = writer;
  const isRoot = block.margin < 0;
  const end = isRoot
    ? lineEnd(text, block.end)
    : pastComments(writer, nextLine(text, block.end), block.margin);
  let from = isRoot ? block.start : trailingEnd(writer, block.lead);
  return [...listTaken(writer, block, []), { start: end, end }].flatMap((taken) => {
    const comments = commentsIn(writer, from, taken.start);
    from = Math.max(from, taken.end);
    return comments;
  });
}

/** Whether a member that is written afresh had a block, which has given way to a value without entries on lines. */
export function hasLostBlock(
  { staged: { fates } }: Writer,
  { entry, node }: StagedMember,
): boolean {
  const old = entry?.node;
  if (old?.style !== "block" || !fates.isDissolved(old)) return false;
  return fates.isJoined(old) || !isContainer(node) || node.style === "brackets";
}

/** The stranded comments of a dissolved value. Those of a block stay among its lines, unless these are gone. */
function strandedLines(writer: Writer, old: Node, areLinesGone: boolean): string {
  const { text, staged } = writer;
  if (!staged.fates.isDissolved(old)) return "";
  if (old.style === "block")
    return areLinesGone ? commentLines(text, commentsInBlock(writer, old)) : "";
  return commentLines(text, strandedComments(writer).ofValue.get(old.start)!);
}

/** The comments between a key or a dash and its value, but for those that `commentsOf` puts beside it. */
function commentsBeforeValue(writer: Writer, { keyStart, keyEnd, mark, node }: Entry): Range[] {
  if (mark < 0) return [];
  const { properties } = node;
  const after = (stop: number, end: number): Range[] =>
    commentsIn(writer, trailingEnd(writer, stop), end);
  // The comments above a block's first entry are part of the block.
  const start = isContainer(node) && node.style === "block" ? -1 : node.start;
  return [
    ...(keyStart < 0 ? [] : commentsIn(writer, keyEnd, mark)),
    ...(properties ? after(mark, properties.start) : []),
    ...after(properties ? node.lead : mark, start),
  ];
}

/** The comments that move with a member: its own, and those that it has adopted. */
export function movedComments(writer: Writer, member: StagedMember): Comments {
  const own = commentsOf(writer, member);
  const { entry } = member;
  if (!entry) return own;
  const { above = "", beside = "" } = strandedComments(writer).adopted.get(entry.start) ?? {};
  const inner = commentLines(writer.text, commentsBeforeValue(writer, entry));
  return {
    above:
      above + strandedLines(writer, entry.node, hasLostBlock(writer, member)) + own.above + inner,
    beside: own.beside + beside,
  };
}

/** The splices that put the stranded comments of a replaced value above what starts at `at`. */
export function strandedAbove(writer: Writer, old: Node, at: number): Splice[] {
  const { text } = writer;
  const lines = strandedLines(writer, old, writer.staged.fates.isJoined(old));
  if (lines === "") return [];
  const pad = padTo(text, at, old.margin);
  const space = at === 0 || /\s/.test(text[at - 1]!) ? "" : " ";
  return [insertion(at, space + indent(lines, pad) + pad)];
}
