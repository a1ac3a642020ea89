import { equal } from "../../data/values.js";
import { valueOf } from "../members.js";
import { isContainer, type Node } from "../source.js";
import { reshape } from "./reshape.js";
import { kindFor, newMember, type StagedTree } from "./staged-tree.js";

/**
 * The node for a value that replaces `old`. Where both are maps or both lists, that is `old` with
 * only its differences edited, so that the rest keeps its comments and spelling.
 */
export function reconcile(staged: StagedTree, old: Node, value: unknown): Node {
  const kind = kindFor(value);
  if (old.kind === kind && kind === "scalar" && equal(old.value, value)) return old;
  const reshaped = reshape(staged, old, value);
  if (reshaped) return reshaped;
  if (old.kind === kind && isContainer(old)) {
    // Edit a copy, which has no aliases or duplicate keys but keeps the tags and spellings.
    if (containsAlias(staged, old) || hasDuplicateKeys(staged, old)) {
      return staged.inherit(old, reconcile(staged, staged.copy(old, staged), value));
    }
    if (Array.isArray(value)) return reconcileList(staged, old, value);
    if (reconcileMap(staged, old, value as Record<string, unknown>)) return old;
  }
  return staged.inherit(old, staged.create(value));
}

/** A kept alias could change with its anchor, and then differ from the value that was set. */
function containsAlias(staged: StagedTree, node: Node): boolean {
  if (!staged.source.hasAliases) return false;
  const members = staged.membersOf(node);
  return node.kind === "alias" || members.some((m) => m.merge || containsAlias(staged, m.node));
}

function hasDuplicateKeys(staged: StagedTree, node: Node): boolean {
  const container = staged.open(node);
  return node.kind === "map" && container.members().some(({ key }) => container.isDuplicate(key));
}

function reconcileMap(staged: StagedTree, old: Node, value: Record<string, unknown>): boolean {
  const container = staged.open(old);
  const members = container.members();
  if (!members.some(({ key }) => Object.hasOwn(value, key))) return members.length === 0 && fill();
  for (const member of members) {
    if (Object.hasOwn(value, member.key))
      member.node = reconcile(staged, member.node, value[member.key]);
    else container.remove(member.key);
  }
  return fill();

  function fill(): true {
    for (const [key, member] of Object.entries(value)) {
      if (!container.get(key)) container.add(newMember(key, staged.create(member)));
    }
    return true;
  }
}

/** Edits only the elements that differ, so that no comment ends up on another element. */
function reconcileList(staged: StagedTree, old: Node, value: readonly unknown[]): Node {
  const container = staged.open(old);
  const members = container.members();
  const values = members.map((member) => valueOf(member.node, staged));
  const shorter = Math.min(values.length, value.length);
  let head = 0;
  let tail = 0;
  while (head < shorter && equal(values[head], value[head])) head++;
  while (head + tail < shorter && equal(values.at(-1 - tail), value.at(-1 - tail))) tail++;
  const added = value.slice(head, value.length - tail);
  if (added.length === 1 && values.length === value.length) {
    members[head]!.node = reconcile(staged, members[head]!.node, added[0]);
    return old;
  }
  for (let index = values.length - tail - 1; index >= head; index--) container.remove(index);
  // An element that only changed its place takes its text along.
  const removed = new Map<string, typeof members>();
  for (let index = values.length - tail - 1; index >= head; index--) {
    const json = JSON.stringify(values[index]);
    if (!removed.has(json)) removed.set(json, []);
    removed.get(json)!.push(members[index]!);
  }
  for (const [offset, element] of added.entries()) {
    const node = staged.create(element);
    const moved = removed.get(JSON.stringify(element))?.pop();
    const same = moved && equal(valueOf(moved.node, staged), element);
    if (same) staged.fates.set(moved, "moved");
    container.add(same ? moved : newMember("", node), head + offset);
  }
  return old;
}
