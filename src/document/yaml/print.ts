import type { Slot } from "../edit/contents.js";
import { commentsOf, headerLength, ownEnd } from "../layout/comments.js";
import { flowText } from "../layout/flow.js";
import { type Model, propertiesText, type Writer } from "../layout/writer.js";
import { columnOf, dedent, indent, lineEnd, nextLine, skipWhite, startsLine } from "../lines.js";
import { type Entry, isBlank, isContainer, type Node } from "../source.js";
import { applySplices, type Splice } from "../splices.js";
import { canBeBlock, keyText, scalarText } from "./scalars.js";

/** A writer of YAML. A cautious one writes no block scalars, which take in the lines after them. */
export interface YamlWriter extends Writer {
  readonly cautious: boolean;
}

/** A value's text after a colon or a dash at column 0. A comment can go between its two parts. */
export interface Piece {
  /** What follows on the same line, without the properties. */
  readonly head: string;
  /** The lines below, each after a line break. */
  readonly body: string;
}

/** Where in a block a value goes. */
export interface Place extends Model {
  readonly parent: Node;
  /** Whether a comment ends the line, so that a collection cannot start on it. */
  readonly commented: boolean;
}

/** Whether a node is written as a block collection: it has entries, and no brackets to copy. */
export function takesBlock(writer: Writer, node: Node, { like, replaces }: Model): boolean {
  if (!isContainer(node) || node.style === "brackets" || writer.draft.sizeOf(node) === 0) {
    return false;
  }
  const flows = like?.style === "brackets" && like.entries.length > 0;
  return !(node.style === "new" && flows && (replaces || like.kind === node.kind));
}

/** The text of a value in a block. */
export function pieceOf(writer: YamlWriter, node: Node, place: Place): Piece {
  const { text, habits } = writer;
  if (!isContainer(node)) {
    if (isBlank(node)) return { head: "", body: "" };
    const block = writer.cautious ? undefined : blockScalar(writer, node, place);
    return block ?? { head: ` ${scalarText(writer, node, false, place)}`, body: "" };
  }
  if (!takesBlock(writer, node, place)) {
    // Even the closing bracket has to stand further in than the key.
    const flow = flowText(writer, node, place);
    return { head: ` ${/\n(?! )/.test(flow) ? indent(flow, habits.unit || " ") : flow}`, body: "" };
  }
  const lines = blockText(writer, node, place);
  const { parent, like } = place;
  if (parent.kind === "list") {
    const pad = " ".repeat(habits.dash.length);
    if (place.commented || propertiesText(node))
      return { head: "", body: indent(`\n${lines}`, pad) };
    return { head: habits.dash.slice(1) + indent(lines, pad), body: "" };
  }
  let pad = node.kind === "map" ? habits.unit || "  " : habits.listIndent;
  if (like?.kind === node.kind && like.style === "block" && startsLine(text, like.start)) {
    pad = " ".repeat(columnOf(text, like.start) - like.margin);
  }
  return { head: "", body: indent(`\n${lines}`, pad) };
}

/** The lines of a block collection, at column 0. One that moved keeps its text. */
export function blockText(writer: YamlWriter, node: Node, { like }: Model): string {
  const { text, draft } = writer;
  if (node.style !== "block") {
    const example = like?.kind === node.kind ? like.entries.at(0) : undefined;
    return entriesText(writer, node, draft.slotsOf(node), example);
  }
  const splices: Splice[] = [];
  writer.edit(node, false, splices);
  const compact = !startsLine(text, node.start);
  const start = compact ? node.start : nextLine(text, node.lead);
  const lines = applySplices(text, splices, { start, end: ownEnd(writer, node.entries.at(-1)!) });
  const column = columnOf(text, node.start);
  return dedent(`\n${compact ? " ".repeat(column) : ""}${lines}`, column)
    .slice(0, -1)
    .replace(/^\s+/, "");
}

/** The lines of new entries of a block collection, at column 0, after the style of `like`. */
export function entriesText(
  writer: YamlWriter,
  parent: Node,
  slots: readonly Slot[],
  like: Entry | undefined,
): string {
  const texts = slots.map((slot) => {
    const { above, beside } = commentsOf(writer, slot);
    const { node } = slot;
    let opening = "-";
    if (parent.kind === "map") {
      opening = `${slot.merge ? "<<" : keyText(writer, slot.key, false, like)}:`;
    }
    const { head, body } = pieceOf(writer, node, { parent, like: like?.node, commented: !!beside });
    const properties = ` ${propertiesText(node)}`.trimEnd();
    return above + opening + properties + head + beside + body + below(writer, slot);
  });
  return texts.join("\n");
}

/** The comments under a moved entry that its value's own lines do not bring along. */
function below(writer: YamlWriter, { entry, block, node }: Slot): string {
  if (!entry || !block) return "";
  const { text } = writer;
  const whole = node === entry.node && node.style === "block" && takesBlock(writer, node, {});
  const start = whole ? ownEnd(writer, node.entries.at(-1)!) : nextLine(text, entry.node.end);
  return dedent(`\n${text.slice(start, ownEnd(writer, entry))}`, entry.node.margin).slice(0, -1);
}

function blockScalar(writer: Writer, node: Node, { like, replaces }: Model): Piece | undefined {
  const { text, habits } = writer;
  const { value, start, end, margin } = node;
  if (node.style === "block" && margin >= 0) {
    const header = text.slice(start, start + headerLength(text, start));
    return { head: ` ${header}`, body: dedent(text.slice(lineEnd(text, start), end), margin) };
  }
  if (typeof value !== "string" || node.style === "inline" || !canBeBlock(value)) return undefined;
  const old = replaces && like?.kind === "scalar" && like.style === "block" ? like : undefined;
  if (!old && !value.includes("\n")) return undefined;
  const lines = value.replace(/\n$/, "");
  const folds = old && text[old.start] === ">" && !lines.includes("\n");
  const first = old ? skipWhite(text, lineEnd(text, old.start)) : -1;
  const pad = old && first < old.end ? " ".repeat(columnOf(text, first) - old.margin) : habits.unit;
  return {
    head: ` ${folds ? ">" : "|"}${lines === value ? "-" : ""}`,
    body: indent(`\n${lines}`, pad || "  "),
  };
}
