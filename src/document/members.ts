import { define } from "../data/write.js";
import {
  type Anchor,
  type Entries,
  type Entry,
  listEntries,
  type Member,
  type Node,
} from "./source.js";

/** A way to read a tree: as it was parsed, or with staged edits. */
export interface TreeView {
  membersOf(node: Node): readonly Member[];
  /** The node that stands for this one: for an alias, the one that it repeats. */
  follow(node: Node): Node;
  /** Something other than `undefined` for a container that may differ from the parsed one. */
  opened?(node: Node): unknown;
}

/** The tree as it was parsed. */
export const PARSED: TreeView = {
  membersOf: listEntries,
  follow: (node) => (node.kind === "alias" ? (node.value as Anchor).node! : node),
};

function mergedNodes(merged: Node, view: TreeView): Node[] {
  const node = view.follow(merged);
  return node.kind === "list" ? view.membersOf(node).map((m) => view.follow(m.node)) : [node];
}

/** `<<` merges a map or a list of maps. With any other value it is an ordinary key. */
export function isMergeable(merged: Node, view: TreeView): boolean {
  return mergedNodes(merged, view).every((mergeSource) => mergeSource.kind === "map");
}

/** Returns the maps that a merge key merges, in order of precedence. */
export function mergeSources(merged: Node, view: TreeView): Node[] {
  return mergedNodes(merged, view).filter((mergeSource) => mergeSource.kind === "map");
}

/** A map's members by key. The last of a repeated key wins, and a map's own win over merged ones. */
export function visibleMembers(map: Node, view: TreeView): Map<string, Member> {
  const members = new Map<string, Member>();
  for (const member of view.membersOf(map)) {
    if (!member.merge) {
      members.set(member.key, member);
      continue;
    }
    for (const mergeSource of mergeSources(member.node, view)) {
      for (const [key, inherited] of visibleMembers(mergeSource, view)) {
        if (!members.has(key)) members.set(key, inherited);
      }
    }
  }
  return members;
}

/** Where a map's keys are among its entries. */
export interface KeyIndex {
  readonly positions: ReadonlyMap<string, number>;
  readonly repeated: ReadonlySet<string>;
  readonly merges: readonly number[];
}

/** Containers up to this size are not cached: reading them again is cheaper. */
export const FEW_ENTRIES = 16;

const indexes = new WeakMap<Entries, KeyIndex>();

/** Indexes the keys of a parsed map. */
export function keyIndex({ entries }: Node): KeyIndex {
  const known = indexes.get(entries);
  if (known) return known;
  const positions = new Map<string, number>();
  const repeated = new Set<string>();
  const merges: number[] = [];
  for (let at = 0; at < entries.length; at++) {
    const { key, merge } = entries.at(at)!;
    if (merge) merges.push(at);
    else if (positions.size === positions.set(key, at).size) repeated.add(key);
  }
  const index = { positions, repeated, merges };
  if (entries.length > FEW_ENTRIES) indexes.set(entries, index);
  return index;
}

/** The entry that gives a parsed node its member `key`, through aliases and merge keys. */
export function entryOf(parent: Node, key: unknown): Entry | undefined {
  const node = PARSED.follow(parent);
  if (node.kind === "list") return typeof key === "number" ? node.entries.at(key) : undefined;
  const { positions, merges } = keyIndex(node);
  const own = positions.get(String(key));
  if (own !== undefined) return node.entries.at(own);
  for (const mergeSource of merges.flatMap((at) =>
    mergeSources(node.entries.at(at)!.node, PARSED),
  )) {
    const entry = entryOf(mergeSource, key);
    if (entry) return entry;
  }
  return undefined;
}

/** The plain value of a node. With `shared`, an anchor and its aliases give one object. */
export function valueOf(start: Node, view: TreeView, shared?: Map<Node, unknown>): unknown {
  const node = view.follow(start);
  if (node.kind === "scalar") return node.value;
  const { entries } = node;
  if (entries.toValue && !node.isLinked && !view.opened?.(node)) return entries.toValue(node.kind);
  if (shared?.has(node)) return shared.get(node);
  const members = view.membersOf(node);
  let value: unknown;
  if (node.kind === "list") {
    value = members.map((member) => valueOf(member.node, view, shared));
  } else {
    const object: Record<string, unknown> = {};
    const merges = members.some((member) => member.merge);
    for (const member of merges ? visibleMembers(node, view).values() : members) {
      define(object, member.key, valueOf(member.node, view, shared));
    }
    value = object;
  }
  if (node.isLinked) shared?.set(node, value);
  return value;
}
