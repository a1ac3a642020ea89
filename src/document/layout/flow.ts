import type { StagedMember } from "../edit/staged-container.js";
import { dedent, indent, indentOf, nextLine, startsLine } from "../lines.js";
import { type Entry, isContainer, type Node } from "../source.js";
import { applySplices, type Splice } from "../splices.js";
import { type Comments, ownEnd, ownStart } from "./comments.js";
import { movedComments } from "./stranded.js";
import { colonOf } from "./style.js";
import { ownKey, propertiesText, type StyleHint, type Writer } from "./writer.js";

/** Whether a container between brackets gives its first entry a line of its own. */
export function isMultiline(text: string, node: Node): boolean {
  const first = node.entries.at(0);
  return first !== undefined && startsLine(text, first.start);
}

/**
 * Returns the comments of a member that will stand between brackets. If it comes from a block, the
 * comments further above it or indented below it are added above it.
 */
function flowComments(writer: Writer, parent: Node, member: StagedMember): Comments {
  const own = movedComments(writer, member);
  const { entry } = member;
  if (!entry || !member.block) return own;
  const { text } = writer;
  const atHome =
    parent.style === "block" && entry.start >= parent.start && entry.start < parent.end;
  const [start, end] = atHome
    ? [nextLine(text, entry.triviaStart), ownStart(writer, entry, true)]
    : [nextLine(text, entry.node.end), ownEnd(writer, entry)];
  const loose = text.slice(start, end).match(/#[^\r\n]*/g) ?? [];
  return { ...own, above: loose.map((comment) => `${comment}\n`).join("") + own.above };
}

/** Whether any of the members has a comment, which needs a line to itself. */
export function haveComments(
  writer: Writer,
  parent: Node,
  members: readonly StagedMember[],
): boolean {
  return members.some((member) => {
    const { above, beside } = flowComments(writer, parent, member);
    return above !== "" || beside !== "";
  });
}

/** The text of a value that stands between brackets, without its properties, as if at column 0. */
export function flowText(writer: Writer, node: Node, hint: StyleHint): string {
  if (!isContainer(node)) return node.spelling ?? writer.scalar(node, hint);
  if (node.style !== "brackets") return containerText(writer, node, hint);
  const { text } = writer;
  const splices: Splice[] = [];
  writer.edit(node, hint.multiline ?? false, splices);
  const moved = applySplices(text, splices, node);
  return /[\r\n]/.test(moved) ? dedent(moved, indentOf(text, node.start).length) : moved;
}

/** Writes a container afresh, between brackets. */
export function containerText(writer: Writer, node: Node, hint: StyleHint): string {
  const { style, staged, text } = writer;
  const [open, close] = node.kind === "map" ? "{}" : "[]";
  const members = staged.editableMembers(node);
  if (members.length === 0) return open! + close!;
  const like = hint.like?.kind === node.kind ? hint.like : undefined;
  const first = like?.style === "brackets" ? like.entries.at(0) : undefined;
  const usual = first
    ? isMultiline(text, like!)
    : writer.prefersMultiline && hint.multiline === true;
  const multiline = usual || haveComments(writer, node, members);
  const entries = entryTexts(writer, node, members, { multiline, like: first, comma: false });
  if (multiline) return `${open}${indent(`\n${entries.join("\n")}`, style.unit)}\n${close}`;
  const inside = style[node.kind as "map" | "list"];
  return open + inside + entries.join(style.gap) + inside + close;
}

/** How a run of new entries is written. */
export interface Run {
  readonly multiline: boolean;
  /** The neighbour whose style they copy. */
  readonly like: Entry | undefined;
  /** Whether the last one needs a comma. */
  readonly comma: boolean;
}

/** The text of each new entry of a container, with its comma and comments. */
export function entryTexts(
  writer: Writer,
  parent: Node,
  members: readonly StagedMember[],
  run: Run,
): string[] {
  const { text, style } = writer;
  const { multiline, like } = run;
  const usual = (like && colonOf(text, like)) ?? style.colon;
  return members.map((member, index) => {
    const { above, beside } = flowComments(writer, parent, member);
    let key = "";
    if (parent.kind === "map") {
      key = member.merge ? "<<" : (ownKey(text, member) ?? writer.key(member.key, like));
      // YAML lets a value touch the colon only after a quoted key.
      key += key.endsWith('"') ? usual : usual.replace(/:$/, ": ");
    }
    const value = flowText(writer, member.node, { multiline, like: like?.node });
    const comma = run.comma || index < members.length - 1 ? "," : "";
    return above + key + propertiesText(member.node) + value + comma + beside;
  });
}
