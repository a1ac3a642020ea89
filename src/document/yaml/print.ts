import type { StagedMember } from "../edit/staged-container.js";
import { commentsOf, headerLength, ownEnd } from "../layout/comments.js";
import { flowText } from "../layout/flow.js";
import { propertiesText, type StyleHint, type Writer } from "../layout/writer.js";
import { columnOf, dedent, indent, lineEnd, nextLine, skipWhite, startsLine } from "../lines.js";
import { type Entry, isBlank, isContainer, type Node } from "../source.js";
import { applySplices, type Splice } from "../splices.js";
import { canBeBlock, keyText, scalarText } from "./scalars.js";

/** A YAML writer. A cautious one avoids block scalars, which can swallow the lines after them. */
export interface YamlWriter extends Writer {
  readonly cautious: boolean;
}

/** A value's text after a colon or a dash at column 0. A comment can go between its two parts. */
export interface ValueText {
  /** What follows on the same line, without the properties. */
  readonly head: string;
  /** The lines below, each after a line break. */
  readonly body: string;
}

/** Where in a block a value goes. */
export interface BlockContext extends StyleHint {
  readonly parent: Node;
  /** Whether a comment ends the line, so that a collection cannot start on it. */
  readonly commented: boolean;
}

/** Whether a node is written as a block collection: it has entries, and no brackets to copy. */
export function isBlockCollection(
  writer: Writer,
  node: Node,
  { like, replaces }: StyleHint,
): boolean {
  if (!isContainer(node) || node.style === "brackets" || writer.staged.sizeOf(node) === 0) {
    return false;
  }
  const flows = like?.style === "brackets" && like.entries.length > 0;
  return !(node.style === "new" && flows && (replaces || like.kind === node.kind));
}

/** The text of a value in a block. */
export function valueText(writer: YamlWriter, node: Node, context: BlockContext): ValueText {
  const { text, style } = writer;
  if (!isContainer(node)) {
    if (isBlank(node)) return { head: "", body: "" };
    const block = writer.cautious ? undefined : blockScalar(writer, node, context);
    return block ?? { head: ` ${scalarText(writer, node, false, context)}`, body: "" };
  }
  if (!isBlockCollection(writer, node, context)) {
    // Even the closing bracket has to stand further in than the key.
    const flow = flowText(writer, node, context);
    return { head: ` ${/\n(?! )/.test(flow) ? indent(flow, style.unit || " ") : flow}`, body: "" };
  }
  const lines = blockText(writer, node, context);
  const { parent, like } = context;
  if (parent.kind === "list") {
    const pad = " ".repeat(style.dash.length);
    if (context.commented || propertiesText(node))
      return { head: "", body: indent(`\n${lines}`, pad) };
    return { head: style.dash.slice(1) + indent(lines, pad), body: "" };
  }
  let pad = node.kind === "map" ? style.unit || "  " : style.listIndent;
  if (like?.kind === node.kind && like.style === "block" && startsLine(text, like.start)) {
    pad = " ".repeat(columnOf(text, like.start) - like.margin);
  }
  return { head: "", body: indent(`\n${lines}`, pad) };
}

/** The lines of a block collection, at column 0. One that moved keeps its text. */
export function blockText(writer: YamlWriter, node: Node, { like }: StyleHint): string {
  const { text, staged } = writer;
  if (node.style !== "block") {
    const example = like?.kind === node.kind ? like.entries.at(0) : undefined;
    return entriesText(writer, node, staged.editableMembers(node), example);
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
  members: readonly StagedMember[],
  like: Entry | undefined,
): string {
  const texts = members.map((member) => {
    const { above, beside } = commentsOf(writer, member);
    const { node } = member;
    let opening = "-";
    if (parent.kind === "map") {
      opening = `${member.merge ? "<<" : keyText(writer, member.key, false, like)}:`;
    }
    const { head, body } = valueText(writer, node, {
      parent,
      like: like?.node,
      commented: !!beside,
    });
    const properties = ` ${propertiesText(node)}`.trimEnd();
    return above + opening + properties + head + beside + body + below(writer, member);
  });
  return texts.join("\n");
}

/** Returns the comments below a moved entry that are not already part of its value's text. */
function below(writer: YamlWriter, { entry, block, node }: StagedMember): string {
  if (!entry || !block) return "";
  const { text } = writer;
  const whole =
    node === entry.node && node.style === "block" && isBlockCollection(writer, node, {});
  const start = whole ? ownEnd(writer, node.entries.at(-1)!) : nextLine(text, entry.node.end);
  return dedent(`\n${text.slice(start, ownEnd(writer, entry))}`, entry.node.margin).slice(0, -1);
}

function blockScalar(
  writer: Writer,
  node: Node,
  { like, replaces }: StyleHint,
): ValueText | undefined {
  const { text, style } = writer;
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
  const pad = old && first < old.end ? " ".repeat(columnOf(text, first) - old.margin) : style.unit;
  return {
    head: ` ${folds ? ">" : "|"}${lines === value ? "-" : ""}`,
    body: indent(`\n${lines}`, pad || "  "),
  };
}
