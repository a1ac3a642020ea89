// A `set` whose value holds exactly the old parts in another form keeps those parts, text and all.
import { equal, joinedTexts } from "../../data/values.js";
import { valueOf, visibleMembers } from "../members.js";
import { customTag, isContainer, type Node } from "../source.js";
import type { StagedMember } from "./staged-container.js";
import { kindFor, newMember, type StagedTree } from "./staged-tree.js";

/** The node for a value that only wraps, unwraps, joins or regroups `old`, or `undefined` for any other. */
export function reshape(staged: StagedTree, old: Node, value: unknown): Node | undefined {
  return (
    wrap(staged, old, value) ??
    unwrap(staged, old, value) ??
    join(staged, old, value) ??
    keyAlone(staged, old, value) ??
    regroup(staged, old, value)
  );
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

/** The only member of the container `old`, or the only member of that. */
function unwrap(staged: StagedTree, old: Node, value: unknown): Node | undefined {
  const wrappers: Node[] = [];
  const members: StagedMember[] = [];
  let node = old;
  do {
    const isBare = node === old ? !customTag(node) : !node.properties;
    if (members.length === 2 || !isContainer(node) || staged.sizeOf(node) !== 1 || !isBare) return;
    const [member] = staged.editableMembers(node) as [StagedMember];
    if (member.merge) return undefined;
    wrappers.push(node);
    members.push(member);
    node = member.node;
  } while (value === null || !holds(staged, node, value));
  if (old.properties?.anchor && (node.properties?.anchor || node.kind === "alias"))
    return undefined;
  const inner = old.properties?.anchor ? staged.inherit(old, node, node.properties ?? {}) : node;
  for (const [at, wrapper] of wrappers.entries())
    staged.fates.dissolveValue(wrapper, [members[at]!]);
  staged.fates.reuse(inner);
  return inner;
}

/** The text that joins the elements of the list `old`. Their comments stay in the file. */
function join(staged: StagedTree, old: Node, value: unknown): Node | undefined {
  if (old.kind !== "list" || typeof value !== "string" || !/[\n,]/.test(value)) return undefined;
  if (!Object.values(joinedTexts(valueOf(old, staged) as unknown[]) ?? {}).includes(value))
    return undefined;
  staged.fates.join(old, staged.editableMembers(old));
  return staged.inherit(old, staged.create(value));
}

/** The key of the map `old`, whose only entry is empty. Its comments stay in the file. */
function keyAlone(staged: StagedTree, old: Node, value: unknown): Node | undefined {
  if (old.kind !== "map" || typeof value !== "string" || staged.sizeOf(old) !== 1) return undefined;
  if (!equal(valueOf(old, staged), { [value]: null })) return undefined;
  staged.fates.dissolveValue(old, staged.editableMembers(old));
  return staged.inherit(old, staged.create(value));
}

/** In `[a: 1, b: 2]`, an entry is the whole element, and so has its comma and its comments. */
function withPlaceOf({ entry: outer }: StagedMember, member: StagedMember): StagedMember {
  const { entry } = member;
  if (!entry || entry.start !== outer?.start) return member;
  return { ...member, entry: { ...entry, triviaStart: outer.triviaStart, comma: outer.comma } };
}

/** The entries that an element gives to the map that its list becomes. A name gives an empty key. */
function entriesOf(staged: StagedTree, element: StagedMember): StagedMember[] | undefined {
  const node = staged.follow(element.node);
  if (node.kind === "scalar" && typeof node.value === "string") {
    return [{ ...element, key: node.value, node: staged.create(null) }];
  }
  if (node.kind !== "map") return undefined;
  const own = element.node.kind === "map" ? staged.editableMembers(element.node) : undefined;
  if (own && !own.some(({ merge }) => merge)) return own.map((one) => withPlaceOf(element, one));
  const visible = [...visibleMembers(node, staged).values()];
  return visible.map((member) => newMember(member.key, staged.copy(member.node, staged)));
}

/** The entries of a list of maps and names as one map, or those of a map as a list of maps. */
function regroup(staged: StagedTree, old: Node, value: unknown): Node | undefined {
  const kind = kindFor(value);
  if (!isContainer(old) || kind === "scalar" || kind === old.kind) return undefined;
  const elements = old.kind === "list" ? staged.editableMembers(old) : [];
  const groups = (kind === "list" ? value : [value]) as Record<string, unknown>[];
  if (groups.some((group) => kindFor(group) !== "map")) return undefined;

  const members =
    old.kind === "list"
      ? elements.flatMap((element) => entriesOf(staged, element) ?? [undefined])
      : staged.editableMembers(old);
  const keys = groups.flatMap((group, at) => Object.keys(group).map((key) => [key, at] as const));
  if (members.length === 0 || members.length !== keys.length) return undefined;
  const groupOf = new Map(keys);
  const parts = groups.map((): StagedMember[] => []);
  for (const member of members) {
    if (!member) return undefined;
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
  const emptied = elements.filter(({ entry }) => entry && staged.fates.of(entry) !== "moved");
  staged.fates.dissolveValue(old, emptied);
  return staged.inherit(old, outer);
}
