import { headerLength, trailingEnd } from "../layout/comments.js";
import { propertiesText } from "../layout/writer.js";
import { endsLine, indent, lineEnd } from "../lines.js";
import { type Entry, isBlank, type Node } from "../source.js";
import { insertion, type Splice } from "../splices.js";
import { type ValueText, valueText, type YamlWriter } from "./print.js";

/** The text of a value that follows a key or a dash, once the block `old` is gone from there. */
export function valueAfterMark(writer: YamlWriter, parent: Node, old: Node, node: Node): ValueText {
  return valueText(writer, node, { parent, like: old, replaces: true, commented: true });
}

/** Adds the splices that write `node` over the whole value of an entry of a block. */
export function replaceValue(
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
