// A `set` whose value holds exactly the old parts in another form keeps those parts, text and all.
import { equal } from "../../data/values.js";
import { valueOf } from "../members.js";
import { customTag, isContainer, type Node } from "../source.js";
import type { StagedMember } from "./staged-container.js";
import { kindFor, newMember, type StagedTree } from "./staged-tree.js";

/** The node for a value that only wraps, unwraps or regroups `old`, or `undefined` for any other. */
export function reshape(staged: StagedTree, old: Node, value: unknown): Node | undefined {
  return wrap(staged, old, value) ?? unwrap(staged, old, value) ?? regroup(staged, old, value);
}

function holds(staged: StagedTree, given: Node, value: unknown): boolean {
  const node = staged.follow(given);
  if (node.kind !== kindFor(value)) return false;
  if (isContainer(node) && staged.sizeOf(node) === 0) return Object.keys(value!).length === 0;
  return equal(valueOf(node, staged), value);
}

/** `old` as the only member of a new container. Its tag goes with it; its anchor names the place. */
function wrap(staged: StagedTree, old: Node, value: unknown): Node | undefined {
  const kind = kindFor(value);
  const keys = kind === "scalar" ? [] : Object.keys(value!);
  const only = keys.length === 1 ? (value as Record<string, unknown>)[keys[0]!] : null;
  if (only === null || !holds(staged, old, only)) return undefined;
  const inner = old.properties?.anchor
    ? staged.inherit({ ...old, properties: { start: old.properties.start } }, old, old.properties)
    : old;
  const outer = staged.create(kind === "list" ? [] : {});
  staged.open(outer).add(newMember(keys[0]!, inner));
  staged.fates.reuse(inner);
  return staged.inherit(old, outer, {});
}

/** The only element of the list `old`. */
function unwrap(staged: StagedTree, old: Node, value: unknown): Node | undefined {
  if (old.kind !== "list" || staged.sizeOf(old) !== 1 || customTag(old)) return undefined;
  const element = staged.open(old).get(0)!;
  const { node } = element;
  const hasTwoNames = old.properties?.anchor && (node.properties?.anchor || node.kind === "alias");
  if (value === null || hasTwoNames || !holds(staged, node, value)) return undefined;
  const inner = old.properties?.anchor ? staged.inherit(old, node, node.properties ?? {}) : node;
  staged.fates.dissolveValue(old, [element]);
  staged.fates.reuse(inner);
  return inner;
}

/** The entries of a list of maps as one map, or those of a map as a list of maps. */
function regroup(staged: StagedTree, old: Node, value: unknown): Node | undefined {
  const kind = kindFor(value);
  if (!isContainer(old) || kind === "scalar" || kind === old.kind) return undefined;
  const elements = old.kind === "list" ? staged.editableMembers(old) : [];
  const maps = old.kind === "list" ? elements.map(({ node }) => node) : [old];
  const groups = (kind === "list" ? value : [value]) as Record<string, unknown>[];
  if (customTag(old) || maps.some((map) => map.kind !== "map" || customTag(map))) return undefined;
  if (groups.some((group) => kindFor(group) !== "map")) return undefined;

  const members = maps.flatMap((map) => staged.editableMembers(map));
  const keys = groups.flatMap((group, at) => Object.keys(group).map((key) => [key, at] as const));
  if (members.length === 0 || members.length !== keys.length) return undefined;
  const groupOf = new Map(keys);
  const parts = groups.map((): StagedMember[] => []);
  for (const member of members) {
    const at = groupOf.get(member.key);
    if (at === undefined || member.merge) return undefined;
    if (!holds(staged, member.node, groups[at]![member.key])) return undefined;
    groupOf.delete(member.key);
    parts[at]!.push(member);
  }

  const outer = staged.create(kind === "list" ? groups.map(() => ({})) : {});
  for (const [at, part] of parts.entries()) {
    const map = kind === "list" ? staged.open(outer).get(at)!.node : outer;
    for (const member of part) {
      staged.open(map).add(member);
      staged.fates.set(member, "moved");
    }
  }
  staged.fates.dissolveValue(old, elements);
  return staged.inherit(old, outer);
}
