import type { Gap, StagedMember } from "../edit/staged-container.js";
import {
  endsLine,
  indent,
  indentOf,
  lineEnd,
  lineStart,
  nextLine,
  skipSpaces,
  skipSpacesBack,
  skipWhite,
  startsLine,
} from "../lines.js";
import { type Entry, isBlank, type Node, type Range } from "../source.js";
import { applySplices, deletion, insertion, type Splice } from "../splices.js";
import { linesBetween, ownStart, pastComma, trailingEnd } from "./comments.js";
import { containerText, entryTexts, flowText, haveComments } from "./flow.js";
import { withoutBlankOpening } from "./opening.js";
import { commentLines, movedComments, strandedAbove, strandedComments } from "./stranded.js";
import { gapOf } from "./style.js";
import { padTo, propertiesText, type Writer } from "./writer.js";

/** Adds the splices for the edits inside a container between brackets. */
export function editBrackets(
  writer: Writer,
  node: Node,
  multiline: boolean,
  splices: Splice[],
): void {
  const container = writer.staged.opened(node);
  if (!container) return;
  const gaps = container.gaps();
  if (gaps.length > 0 && (node.style === "pair" || node.entries.length === 0)) {
    splices.push(fill(writer, node, multiline));
    return;
  }
  for (const member of container.kept()) editEntry(writer, member, splices);
  for (const gap of gaps) {
    const before = gap.before < 0 ? undefined : node.entries.at(gap.before);
    const last = gap.after === node.entries.length;
    const trailing = node.entries.at(-1)!.comma >= 0;
    let removals = leaveComments(writer, node, gap, removeEntries(writer, node, gap));
    if (before && last && !trailing) {
      if (gap.added.length === 0) removals.push(deletion(before.comma, before.comma + 1));
      else if (before.comma < 0) splices.push(insertion(before.node.end, ","));
    }
    if (gap.added.length > 0) {
      const comma = trailing || !last;
      const add = before ? addAfter : addFirst;
      splices.push(add(writer, node, gap, comma));
    } else if (!before && last) {
      const inside = { start: node.start + 1, end: node.end - 1 };
      const bare = applySplices(writer.text, removals, inside).trim() === "";
      if (bare) removals.push(deletion(inside.start, inside.end));
    } else if (!before && endsLine(writer.text, trailingEnd(writer, node.start + 1))) {
      removals = withoutBlankOpening(writer.text, removals, nextLine(writer.text, node.start));
    }
    for (const removal of removals) splices.push(removal);
  }
}

/** Indents text to be inserted at `at`. One line needs none, which saves a search for the line start. */
function indentedAt(text: string, at: number, margin: number, added: string): string {
  if (!added.includes("\n")) return added;
  // Inside a YAML block, every line between brackets must stand further in than the block.
  return indent(added, indentOf(text, at).padEnd(margin + 1));
}

function editEntry(writer: Writer, { key, node, entry }: StagedMember, splices: Splice[]): void {
  const { text } = writer;
  const { node: old, keyStart, keyEnd, mark, start } = entry!;
  const multiline = startsLine(text, start);
  if (key !== entry!.key) {
    const name = writer.key(key, entry, true);
    splices.push({ start: keyStart, end: keyEnd, text: name });
  }
  if (node === old) return writer.edit(node, multiline, splices);
  splices.push(...strandedAbove(writer, old, start));
  const value = flowText(writer, node, { multiline, like: old, replaces: true });
  const same = propertiesText(node) === propertiesText(old);
  const from = same ? old.start : (old.properties?.start ?? old.start);
  let opening = "";
  if (keyStart >= 0 && mark < 0) opening = ": ";
  else if (isBlank(old) && from === old.start) opening = " ";
  const added = opening + (same ? "" : propertiesText(node)) + value;
  splices.push({ start: from, end: old.end, text: indentedAt(text, start, old.margin, added) });
}

/** Gives an empty container its first entries, or a bare pair its braces. */
function fill(writer: Writer, node: Node, multiline: boolean): Splice {
  const { text, staged, style } = writer;
  const inside = node.style === "pair" ? "" : text.slice(node.start + 1, node.end - 1);
  if (inside.trim() === "") {
    const whole = containerText(writer, node, { multiline: multiline || /[\r\n]/.test(inside) });
    return {
      start: node.start,
      end: node.end,
      text: indentedAt(text, node.start, node.margin, whole),
    };
  }
  const run = { multiline: true, like: undefined, comma: false };
  const entries = entryTexts(writer, node, staged.editableMembers(node), run).join("\n");
  const closing = startsLine(text, node.end - 1) ? "" : `\n${indentOf(text, node.start)}`;
  const added = indentedAt(text, node.start, node.margin, indent(`\n${entries}`, style.unit));
  return insertion(node.start + 1 + inside.trimEnd().length, added + closing);
}

/** The indentation for a new line among a container's entries. */
function padFor(text: string, node: Node, near: Entry): string {
  const example = [near, node.entries.at(1)].find((e) => e && startsLine(text, e.start));
  if (example) return indentOf(text, example.start);
  return padTo(text, node.entries.at(0)!.start, node.margin);
}

function addAfter(writer: Writer, node: Node, gap: Gap, comma: boolean): Splice {
  const { text, style } = writer;
  const like = node.entries.at(gap.before)!;
  const end = trailingEnd(writer, pastComma(like));
  const ends = endsLine(text, end);
  const starts = startsLine(text, ownStart(writer, like, false));
  const multiline =
    (ends && (starts || gap.before === 0 || end > pastComma(like))) ||
    (starts && like.comma < 0) ||
    haveComments(writer, node, gap.added);
  const entries = entryTexts(writer, node, gap.added, { multiline, like, comma });
  const at = like.comma < 0 ? end : pastComma(like);
  if (!multiline) {
    const space = gapOf(text, node) ?? style.gap;
    return insertion(at, indentedAt(text, at, node.margin, space + entries.join(space)));
  }
  const pad = padFor(text, node, like);
  const lines = indent(`\n${entries.join("\n")}`, pad);
  if (ends) return insertion(lineEnd(text, end), lines);
  return insertion(
    at,
    movedComments(writer, gap.added.at(-1)!).beside ? `${lines}\n${pad}` : lines,
  );
}

function addFirst(writer: Writer, node: Node, gap: Gap, comma: boolean): Splice {
  const { text, style } = writer;
  const like = node.entries.at(0)!;
  const start = ownStart(writer, like, false);
  const starts = startsLine(text, start);
  const multiline = starts || haveComments(writer, node, gap.added);
  const entries = entryTexts(writer, node, gap.added, { multiline, like, comma });
  if (!multiline) {
    const space = gapOf(text, node) ?? style.gap;
    const after = gap.after < node.entries.length ? space : "";
    return insertion(start, indentedAt(text, start, node.margin, entries.join(space) + after));
  }
  const pad = padFor(text, node, like);
  const lines = indent(entries.join("\n"), pad);
  if (starts) return insertion(lineStart(text, start), `${pad}${lines}\n`);
  // A YAML comment may not touch the bracket.
  return insertion(start, `${lines.startsWith("#") ? " " : ""}${lines}\n${pad}`);
}

/** Makes the removals of a gap's entries leave the comments of those that were dissolved. */
function leaveComments(writer: Writer, node: Node, gap: Gap, removals: Splice[]): Splice[] {
  const { text } = writer;
  const { ofEntry } = strandedComments(writer);
  const comments: Range[] = [];
  for (let index = gap.after - 1; ofEntry.size > 0 && index > gap.before; index--) {
    const own = ofEntry.get(node.entries.at(index)!.start) ?? [];
    for (const comment of own.toReversed()) comments.push(comment);
  }
  const opensLine = (at: number): boolean => /[\r\n]/.test(text[at - 1]!);
  return removals.map((removal) => {
    const { start, end } = removal;
    const inside: Range[] = [];
    while (comments.length > 0 && comments.at(-1)!.start < end) {
      const comment = comments.pop()!;
      if (comment.start >= start) inside.push(comment);
    }
    if (inside.length === 0) return removal;
    const pad = padFor(text, node, node.entries.at(gap.before + 1)!);
    const lines = indent(commentLines(text, inside), pad);
    const opening = opensLine(start) ? pad : /\s/.test(text[start - 1]!) ? "" : " ";
    if (opensLine(end)) return { start, end, text: opening + lines };
    if (endsLine(text, end)) return { start, end, text: opening + lines.trimEnd() };
    const isClosed = text.startsWith("/*", inside.at(-1)!.start);
    return { start, end, text: opening + (isClosed ? `${lines.trimEnd()} ` : lines + pad) };
  });
}

/** Removes a gap's entries, taking those that share a line together. */
function removeEntries(writer: Writer, node: Node, { before, after, added }: Gap): Splice[] {
  const { text } = writer;
  const splices: Splice[] = [];
  for (let index = before + 1; index < after; index++) {
    const first = node.entries.at(index)!;
    const isReplaced = before < 0 && added.length > 0;
    const joins = index === before + 1 && !isReplaced && !haveComments(writer, node, added);
    let last = first;
    const hasDetachedComma = ({ node, comma }: Entry): boolean =>
      skipWhite(text, trailingEnd(writer, node.end)) < comma;
    const sharesLine = (entry: Entry): boolean =>
      !endsLine(text, trailingEnd(writer, pastComma(entry)));
    const between = linesBetween(writer, first);
    if (between) splices.push(deletion(between.start, between.end));
    while (index + 1 < after && !hasDetachedComma(last) && sharesLine(last))
      last = node.entries.at(++index)!;
    if (hasDetachedComma(last)) {
      // Comment lines between a value and its comma are about the entry after that comma.
      splices.push(deletion(ownStart(writer, first, false), trailingEnd(writer, last.node.end)));
      splices.push(deletion(last.comma, skipSpaces(text, last.comma + 1)));
    } else {
      splices.push(removeRun(writer, node, first, last, joins));
    }
  }
  return splices;
}

function removeRun(writer: Writer, node: Node, first: Entry, last: Entry, joins: boolean): Splice {
  const { text } = writer;
  const start = ownStart(writer, first, false);
  const end = trailingEnd(writer, pastComma(last));
  const starts = startsLine(text, start);
  const opens = first.triviaStart === node.start + 1;
  if (endsLine(text, end)) {
    const commaFirst = !opens && startsLine(text, first.triviaStart - 1) && last.comma < 0;
    if (starts || commaFirst) {
      return deletion(lineStart(text, commaFirst ? first.triviaStart : start), nextLine(text, end));
    }
    if (opens) return deletion(start, skipWhite(text, end));
    // The comment at the end of a shared line may be about the other entries too, so only a move takes it.
    const isMoved = writer.staged.fates.of(last) === "moved";
    return deletion(skipSpacesBack(text, start), isMoved ? end : pastComma(last));
  }
  if (skipSpaces(text, end) < node.end - 1) {
    return deletion(start, skipSpaces(text, pastComma(last)));
  }
  // The closing bracket follows. Pull it up to the previous entry, unless a comment lies between.
  return deletion(
    joins && skipWhite(text, first.triviaStart) === start ? first.triviaStart : start,
    end,
  );
}
