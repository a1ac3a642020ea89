import type { StagedMember } from "../edit/staged-container.js";
import { blankLinesAbove, headerLength, ownEnd, ownRange } from "../layout/comments.js";
import { flowText } from "../layout/flow.js";
import { hasLostBlock, movedComments } from "../layout/stranded.js";
import { ownKey, propertiesText, type StyleHint, type Writer } from "../layout/writer.js";
import {
  columnOf,
  dedent,
  indent,
  lineEnd,
  lineStart,
  nextLine,
  skipWhite,
  startsLine,
} from "../lines.js";
import { type Entry, isBlank, isContainer, type Node } from "../source.js";
import { applySplices, type Splice } from "../splices.js";
import { canBeBlock, keyText, scalarText } from "./scalars.js";

/** A YAML writer. A cautious one avoids block scalars, which can swallow the lines after them. */
export interface YamlWriter extends Writer {
  readonly cautious: boolean;
  /** The splices that bring a moved entry of a block to column 0, with its edits. */
  editMoved(parent: Node, member: StagedMember): Splice[];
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
  const start = startsLine(text, node.start)
    ? nextLine(text, node.lead)
    : lineStart(text, node.start);
  const lines = applySplices(text, splices, { start, end: ownEnd(writer, node.entries.at(-1)!) });
  const column = columnOf(text, node.start);
  // Any dashes before the first entry belong to the lists around it.
  const isCompact = start === lineStart(text, node.start) && !lines.startsWith(" ".repeat(column));
  return dedent(`\n${isCompact ? " ".repeat(column) + lines.slice(column) : lines}`, column)
    .slice(0, -1)
    .replace(/^\s+/, "");
}

/** A member's dash or key, with the properties of its value. */
export function openingText(
  writer: Writer,
  parent: Node,
  member: StagedMember,
  like?: Entry,
): string {
  const properties = ` ${propertiesText(member.node)}`.trimEnd();
  if (parent.kind === "list") return `-${properties}`;
  if (member.merge) return `<<:${properties}`;
  return `${ownKey(writer.text, member) ?? keyText(writer, member.key, false, like)}:${properties}`;
}

/**
 * The lines of new entries of a block collection, at column 0, after the style of `like`.
 * `areFirst` says that they open the collection, where a blank line above them would look odd.
 */
export function entriesText(
  writer: YamlWriter,
  parent: Node,
  members: readonly StagedMember[],
  like: Entry | undefined,
  areFirst = true,
): string {
  const texts = members.map((member, index) => {
    const { entry, block } = member;
    const lines = entryText(writer, parent, member, like);
    const blank =
      entry && block
        ? blankLinesAbove(writer, entry, writer.cautious).replace(/.*(?:\r\n?|\n)/g, "\n")
        : "";
    return areFirst && index === 0 ? lines + blank : blank + lines;
  });
  return texts.join("\n");
}

function entryText(writer: YamlWriter, parent: Node, member: StagedMember, like?: Entry): string {
  const { entry, block, node } = member;
  const isRisky = writer.cautious && node.style === "block" && !isContainer(node);
  if (entry && block && entry.keyStart >= 0 === (parent.kind === "map") && !isRisky) {
    const range = ownRange(writer, entry, true);
    const lines = applySplices(writer.text, writer.editMoved(parent, member), range);
    return dedent(lines, 0).slice(0, -1);
  }
  const { above, beside } = movedComments(writer, member);
  const { head, body } = valueText(writer, node, { parent, like: like?.node, commented: !!beside });
  const opening = openingText(writer, parent, member, like);
  return above + opening + head + beside + body + below(writer, member);
}

/** Returns the comments below a moved entry that are not already part of its value's text. */
function below(writer: YamlWriter, member: StagedMember): string {
  const { entry, block, node } = member;
  if (!entry || !block || hasLostBlock(writer, member)) return "";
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
  if (typeof value !== "string" || node.style === "inline" || node.spelling || !canBeBlock(value))
    return undefined;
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
