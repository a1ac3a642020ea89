import type { Slot } from "../edit/contents.js";
import { dedent, indent, indentOf, startsLine } from "../lines.js";
import { type Entry, isContainer, type Node } from "../source.js";
import { applySplices, type Splice } from "../splices.js";
import { flowComments } from "./comments.js";
import { colonOf } from "./habits.js";
import { type Model, propertiesText, type Writer } from "./writer.js";

/** Whether a container between brackets gives its first entry a line of its own. */
export function isSpread(text: string, node: Node): boolean {
  const first = node.entries.at(0);
  return first !== undefined && startsLine(text, first.start);
}

/** Whether any of the slots brings a comment, which needs a line to itself. */
export function haveComments(writer: Writer, parent: Node, slots: readonly Slot[]): boolean {
  return slots.some((slot) => {
    const { above, beside } = flowComments(writer, parent, slot);
    return above !== "" || beside !== "";
  });
}

/** The text of a value that stands between brackets, without its properties, as if at column 0. */
export function flowText(writer: Writer, node: Node, model: Model): string {
  if (!isContainer(node)) return writer.scalar(node, model);
  if (node.style !== "brackets") return containerText(writer, node, model);
  const { text } = writer;
  const splices: Splice[] = [];
  writer.edit(node, model.spread ?? false, splices);
  const moved = applySplices(text, splices, node);
  return /[\r\n]/.test(moved) ? dedent(moved, indentOf(text, node.start).length) : moved;
}

/** Writes a container afresh, between brackets. */
export function containerText(writer: Writer, node: Node, model: Model): string {
  const { habits, draft, text } = writer;
  const [open, close] = node.kind === "map" ? "{}" : "[]";
  const slots = draft.slotsOf(node);
  if (slots.length === 0) return open! + close!;
  const like = model.like?.kind === node.kind ? model.like : undefined;
  const first = like?.style === "brackets" ? like.entries.at(0) : undefined;
  const usual = first ? isSpread(text, like!) : writer.spreads && model.spread === true;
  const spread = usual || haveComments(writer, node, slots);
  const entries = entryTexts(writer, node, slots, { spread, like: first, comma: false });
  if (spread) return `${open}${indent(`\n${entries.join("\n")}`, habits.unit)}\n${close}`;
  const inside = habits[node.kind as "map" | "list"];
  return open + inside + entries.join(habits.gap) + inside + close;
}

/** How a run of new entries is written. */
export interface Run {
  readonly spread: boolean;
  /** The neighbour whose style they copy. */
  readonly like: Entry | undefined;
  /** Whether the last one needs a comma. */
  readonly comma: boolean;
}

/** The text of each new entry of a container, with its comma and comments. */
export function entryTexts(
  writer: Writer,
  parent: Node,
  slots: readonly Slot[],
  run: Run,
): string[] {
  const { text, habits } = writer;
  const { spread, like } = run;
  const usual = (like && colonOf(text, like)) ?? habits.colon;
  return slots.map((slot, index) => {
    const { above, beside } = flowComments(writer, parent, slot);
    let key = "";
    if (parent.kind === "map") {
      key = slot.merge ? "<<" : writer.key(slot.key, like);
      // YAML lets a value touch the colon only after a quoted key.
      key += key.endsWith('"') ? usual : usual.replace(/:$/, ": ");
    }
    const value = flowText(writer, slot.node, { spread, like: like?.node });
    const comma = run.comma || index < slots.length - 1 ? "," : "";
    return above + key + propertiesText(slot.node) + value + comma + beside;
  });
}
