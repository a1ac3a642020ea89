import type { Gap, Slot } from "../edit/contents.js";
import {
  columnOf,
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
import { type Entry, isBlank, type Node } from "../source.js";
import { applySplices, deletion, insertion, type Splice } from "../splices.js";
import { commentsOf, ownStart, pastComma, trailEnd } from "./comments.js";
import { containerText, entryTexts, flowText, haveComments } from "./flow.js";
import { gapOf } from "./habits.js";
import { propertiesText, type Writer } from "./writer.js";

/** Adds the splices for the edits inside a container between brackets. */
export function editBrackets(writer: Writer, node: Node, spread: boolean, splices: Splice[]): void {
  const contents = writer.draft.opened(node);
  if (!contents) return;
  const gaps = contents.gaps();
  if (gaps.length > 0 && (node.style === "pair" || node.entries.length === 0)) {
    splices.push(fill(writer, node, spread));
    return;
  }
  for (const slot of contents.kept()) editEntry(writer, slot, splices);
  for (const gap of gaps) {
    const before = gap.before < 0 ? undefined : node.entries.at(gap.before);
    const last = gap.after === node.entries.length;
    const trailing = node.entries.at(-1)!.comma >= 0;
    const removals = removeEntries(writer, node, gap);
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
    }
    for (const removal of removals) splices.push(removal);
  }
}

/** Indents text that goes at `at`. A long line is searched for its start only if there is need. */
function placed(text: string, at: number, margin: number, added: string): string {
  if (!added.includes("\n")) return added;
  // Inside a YAML block, every line between brackets must stand further in than the block.
  return indent(added, indentOf(text, at).padEnd(margin + 1));
}

function editEntry(writer: Writer, { key, node, entry }: Slot, splices: Splice[]): void {
  const { text } = writer;
  const { node: old, keyStart, keyEnd, mark, start } = entry!;
  const spread = startsLine(text, start);
  if (key !== entry!.key) {
    const name = writer.key(key, entry, true);
    splices.push({ start: keyStart, end: keyEnd, text: name });
  }
  if (node === old) return writer.edit(node, spread, splices);
  const value = flowText(writer, node, { spread, like: old, replaces: true });
  const same = propertiesText(node) === propertiesText(old);
  const from = same ? old.start : (old.properties?.start ?? old.start);
  let opening = "";
  if (keyStart >= 0 && mark < 0) opening = ": ";
  else if (isBlank(old) && from === old.start) opening = " ";
  const added = opening + (same ? "" : propertiesText(node)) + value;
  splices.push({ start: from, end: old.end, text: placed(text, start, old.margin, added) });
}

/** Gives an empty container its first entries, or a bare pair its braces. */
function fill(writer: Writer, node: Node, spread: boolean): Splice {
  const { text, draft, habits } = writer;
  const inside = node.style === "pair" ? "" : text.slice(node.start + 1, node.end - 1);
  if (inside.trim() === "") {
    const whole = containerText(writer, node, { spread: spread || /[\r\n]/.test(inside) });
    return { start: node.start, end: node.end, text: placed(text, node.start, node.margin, whole) };
  }
  const run = { spread: true, like: undefined, comma: false };
  const entries = entryTexts(writer, node, draft.slotsOf(node), run).join("\n");
  const closing = startsLine(text, node.end - 1) ? "" : `\n${indentOf(text, node.start)}`;
  const added = placed(text, node.start, node.margin, indent(`\n${entries}`, habits.unit));
  return insertion(node.start + 1 + inside.trimEnd().length, added + closing);
}

/** The indentation for a new line among a container's entries. */
function padFor(text: string, node: Node, near: Entry): string {
  const example = [near, node.entries.at(1)].find((e) => e && startsLine(text, e.start));
  if (example) return indentOf(text, example.start);
  const { start } = node.entries.at(0)!;
  return text.slice(start - columnOf(text, start), start).replace(/[^\t]/g, " ");
}

function addAfter(writer: Writer, node: Node, gap: Gap, comma: boolean): Splice {
  const { text, habits } = writer;
  const like = node.entries.at(gap.before)!;
  const end = trailEnd(writer, pastComma(like));
  const ends = endsLine(text, end);
  const starts = startsLine(text, ownStart(writer, like, false));
  const spread =
    (ends && (starts || gap.before === 0 || end > pastComma(like))) ||
    (starts && like.comma < 0) ||
    haveComments(writer, node, gap.added);
  const entries = entryTexts(writer, node, gap.added, { spread, like, comma });
  const at = like.comma < 0 ? end : pastComma(like);
  if (!spread) {
    const space = gapOf(text, node) ?? habits.gap;
    return insertion(at, placed(text, at, node.margin, space + entries.join(space)));
  }
  const pad = padFor(text, node, like);
  const lines = indent(`\n${entries.join("\n")}`, pad);
  if (ends) return insertion(lineEnd(text, end), lines);
  return insertion(at, commentsOf(writer, gap.added.at(-1)!).beside ? `${lines}\n${pad}` : lines);
}

function addFirst(writer: Writer, node: Node, gap: Gap, comma: boolean): Splice {
  const { text, habits } = writer;
  const like = node.entries.at(0)!;
  const start = ownStart(writer, like, false);
  const starts = startsLine(text, start);
  const spread = starts || haveComments(writer, node, gap.added);
  const entries = entryTexts(writer, node, gap.added, { spread, like, comma });
  if (!spread) {
    const space = gapOf(text, node) ?? habits.gap;
    const after = gap.after < node.entries.length ? space : "";
    return insertion(start, placed(text, start, node.margin, entries.join(space) + after));
  }
  const pad = padFor(text, node, like);
  const lines = indent(entries.join("\n"), pad);
  if (starts) return insertion(lineStart(text, start), `${pad}${lines}\n`);
  // A YAML comment may not touch the bracket.
  return insertion(start, `${lines.startsWith("#") ? " " : ""}${lines}\n${pad}`);
}

/** Removes a gap's entries, taking those that share a line together. */
function removeEntries(writer: Writer, node: Node, { before, after, added }: Gap): Splice[] {
  const { text } = writer;
  const splices: Splice[] = [];
  for (let index = before + 1; index < after; index++) {
    const first = node.entries.at(index)!;
    const joins = index === before + 1 && !haveComments(writer, node, added);
    let last = first;
    const isParted = ({ node, comma }: Entry): boolean =>
      skipWhite(text, trailEnd(writer, node.end)) < comma;
    const shares = (entry: Entry): boolean => !endsLine(text, trailEnd(writer, pastComma(entry)));
    while (index + 1 < after && !isParted(last) && shares(last)) last = node.entries.at(++index)!;
    if (isParted(last)) {
      // Comment lines between a value and its comma are about the entry after that comma.
      splices.push(deletion(ownStart(writer, first, false), trailEnd(writer, last.node.end)));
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
  const end = trailEnd(writer, pastComma(last));
  const starts = startsLine(text, start);
  const opens = first.floor === node.start + 1;
  if (endsLine(text, end)) {
    const commaFirst = !opens && startsLine(text, first.floor - 1) && last.comma < 0;
    if (starts || commaFirst) {
      return deletion(lineStart(text, commaFirst ? first.floor : start), nextLine(text, end));
    }
    if (opens) return deletion(start, skipWhite(text, end));
    // The comment that ends a shared line may be about all of it.
    return deletion(skipSpacesBack(text, start), pastComma(last));
  }
  if (skipSpaces(text, end) < node.end - 1) {
    return deletion(start, skipSpaces(text, pastComma(last)));
  }
  // The closing bracket follows: it joins an entry that stays just before, unless a comment is in the way.
  return deletion(joins && skipWhite(text, first.floor) === start ? first.floor : start, end);
}
