import { equal } from "../../data/values.js";
import { valueOf } from "../members.js";
import { isContainer, type Node } from "../source.js";
import { type Draft, kindFor, newSlot } from "./draft.js";

/**
 * The node for a value that replaces `old`. Where both are maps or both lists, that is `old` with
 * only its differences edited, so that the rest keeps its comments and spelling.
 */
export function reconcile(draft: Draft, old: Node, value: unknown): Node {
  const kind = kindFor(value);
  if (old.kind === kind && kind === "scalar" && equal(old.value, value)) return old;
  if (old.kind === kind && isContainer(old)) {
    // Its copy has neither aliases nor repeated keys, and still has the tags and spellings.
    if (hasLinks(draft, old) || hasRepeats(draft, old)) {
      return draft.succeed(old, reconcile(draft, draft.copy(old, draft), value));
    }
    if (Array.isArray(value)) return reconcileList(draft, old, value);
    if (reconcileMap(draft, old, value as Record<string, unknown>)) return old;
  }
  return draft.succeed(old, draft.create(value));
}

/** An alias that was kept might change with its anchor, and then not be the value that was set. */
function hasLinks(draft: Draft, node: Node): boolean {
  if (!draft.source.linked) return false;
  const members = draft.membersOf(node);
  return node.kind === "alias" || members.some((m) => m.merge || hasLinks(draft, m.node));
}

function hasRepeats(draft: Draft, node: Node): boolean {
  const contents = draft.open(node);
  return node.kind === "map" && contents.slots().some(({ key }) => contents.repeats(key));
}

function reconcileMap(draft: Draft, old: Node, value: Record<string, unknown>): boolean {
  const contents = draft.open(old);
  const slots = contents.slots();
  if (!slots.some(({ key }) => Object.hasOwn(value, key))) return slots.length === 0 && fill();
  for (const slot of slots) {
    if (Object.hasOwn(value, slot.key)) slot.node = reconcile(draft, slot.node, value[slot.key]);
    else contents.remove(slot.key);
  }
  return fill();

  function fill(): true {
    for (const [key, member] of Object.entries(value)) {
      if (!contents.get(key)) contents.add(newSlot(key, draft.create(member)));
    }
    return true;
  }
}

/** Keeps the elements that stay, in order. One that differs is never handed another's comment. */
function reconcileList(draft: Draft, old: Node, value: readonly unknown[]): Node {
  const contents = draft.open(old);
  const slots = contents.slots();
  const values = slots.map((slot) => valueOf(slot.node, draft));
  const shorter = Math.min(values.length, value.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && equal(values[head], value[head])) head++;
  while (head + tail < shorter && equal(values.at(-1 - tail), value.at(-1 - tail))) tail++;
  const added = value.slice(head, value.length - tail);
  if (added.length === 1 && values.length === value.length) {
    slots[head]!.node = reconcile(draft, slots[head]!.node, added[0]);
    return old;
  }
  for (let index = values.length - tail - 1; index >= head; index--) contents.remove(index);
  // An element that only changed its place takes its text along.
  const spare = new Map<string, typeof slots>();
  for (let index = values.length - tail - 1; index >= head; index--) {
    const print = JSON.stringify(values[index]);
    if (!spare.has(print)) spare.set(print, []);
    spare.get(print)!.push(slots[index]!);
  }
  for (const [offset, element] of added.entries()) {
    const node = draft.create(element);
    const twin = spare.get(JSON.stringify(element))?.pop();
    const same = twin && equal(valueOf(twin.node, draft), element);
    contents.add(same ? twin : newSlot("", node), head + offset);
  }
  return old;
}
