import type { Gap } from "../edit/staged-container.js";
import { headerLength, ownEnd, ownStart, trailingEnd } from "../layout/comments.js";
import { propertiesText } from "../layout/writer.js";
import {
  columnOf,
  endsLine,
  indent,
  lineEnd,
  lineStart,
  nextLine,
  skipWhite,
  startsLine,
} from "../lines.js";
import { type Entry, isBlank, type Node } from "../source.js";
import { deletion, insertion, type Splice } from "../splices.js";
import { entriesText, valueText, type YamlWriter } from "./print.js";
import { keyText } from "./scalars.js";

/** Adds the splices for the edits inside a block map or list. */
export function editBlock(writer: YamlWriter, node: Node, splices: Splice[]): void {
  const container = writer.staged.opened(node);
  if (!container) return;
  for (const { key, ...member } of container.kept()) {
    const entry = member.entry!;
    if (key !== entry.key) {
      const name = keyText(writer, key, false, entry, true);
      splices.push({ start: entry.keyStart, end: entry.keyEnd, text: name });
    }
    if (member.node === entry.node) writer.edit(member.node, false, splices);
    else replaceValue(writer, node, entry, member.node, splices);
  }
  for (const gap of container.gaps()) editGap(writer, node, gap, splices);
}

function replaceValue(
  writer: YamlWriter,
  parent: Node,
  { node: old, mark }: Entry,
  node: Node,
  splices: Splice[],
): void {
  const { text } = writer;
  const pad = " ".repeat(old.margin);
  const below = !isBlank(old) && endsLine(text, trailingEnd(writer, old.lead));
  const header = old.kind === "scalar" && old.style === "block" && !below;
  // The old value's part of the first line ends at `split`; a comment after that stays.
  let split = old.end;
  if (below) split = old.lead;
  else if (header) split = old.start + headerLength(text, old.start);
  else if (old.style === "block") split = lineEnd(text, old.end);

  const commented = trailingEnd(writer, split) > split;
  const piece = valueText(writer, node, { parent, like: old, replaces: true, commented });
  const [head, body] = [indent(piece.head, pad), indent(piece.body, pad)];
  const same = propertiesText(node) === propertiesText(old);
  const properties = ` ${propertiesText(node)}`.trimEnd();
  if (mark < 0) {
    splices.push(insertion(lineEnd(text, old.end), `\n${pad}:${properties}${head}${body}`));
  } else if (same && old.style !== "block" && !isBlank(old) && /^ [^\n]*$/.test(head + body)) {
    // Only the value's own text changes, so values that are lined up stay lined up.
    splices.push({ start: old.start, end: old.end, text: head.trimStart() });
  } else {
    splices.push({
      start: same ? old.lead : mark,
      end: split,
      text: (same ? "" : properties) + head,
    });
    splices.push({ start: lineEnd(text, split), end: lineEnd(text, old.end), text: body });
  }
}

function editGap(writer: YamlWriter, node: Node, gap: Gap, splices: Splice[]): void {
  const { text } = writer;
  const { entries } = node;
  const pad = " ".repeat(columnOf(text, node.start));
  // The first entry may share its line with a dash, as in `- name: api`.
  const compact = !startsLine(text, node.start);
  const like = entries.at(Math.max(gap.before, 0))!;
  const added = indent(entriesText(writer, node, gap.added, like), pad);
  let index = gap.before + 1;

  if (gap.before >= 0) {
    if (added) splices.push(insertion(ownEnd(writer, like), `${pad}${added}\n`));
  } else if (gap.after === entries.length) {
    const empty = node.kind === "map" ? "{}" : "[]";
    if (added || compact || node.margin < 0) {
      const start = ownStart(writer, like, true);
      splices.push({ start, end: ownEnd(writer, like), text: `${added || empty}\n` });
      index++;
    } else {
      splices.push(insertion(node.lead, ` ${empty}`));
    }
  } else if (compact) {
    if (added) splices.push(insertion(node.start, `${added}\n${pad}`));
    let end = node.start;
    while (index < gap.after && ownStart(writer, entries.at(index)!, true) === end) {
      end = skipWhite(text, ownEnd(writer, entries.at(index++)!));
    }
    splices.push(deletion(node.start, end));
  } else if (added) {
    splices.push(insertion(lineStart(text, ownStart(writer, like, true)), `${pad}${added}\n`));
  }
  for (; index < gap.after; index++) splices.push(removal(writer, entries.at(index)!));
}

function removal(writer: YamlWriter, entry: Entry): Splice {
  const { text } = writer;
  let end = ownEnd(writer, entry);
  // Remove the blank lines below too, or they would become part of a `|+` scalar above.
  while (writer.cautious && end < text.length && endsLine(text, end)) end = nextLine(text, end);
  return deletion(lineStart(text, ownStart(writer, entry, true)), end);
}
