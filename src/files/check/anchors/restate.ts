// Restates the fixes that reach a value through YAML aliases as fixes of the anchor's own place.
import { entryOf, keyIndex, mergeSources, PARSED } from "../../../document/members.js";
import { listEntries, type Node } from "../../../document/source.js";
import type { Fix } from "../../../fix/types.js";
import { Path, type PathLike } from "../../../path/path.js";
import type { Key } from "../../../path/segments.js";
import type { FixGroup, Remedy } from "../../../repair/remedy.js";
import type { Batch } from "../write-fixes.js";

/** A use of an anchored value: by an alias, by a merge key, or at the anchor's own place. */
interface Use {
  readonly anchored: Node;
  readonly keys: readonly Key[];
}

/** The keys of each anchored value's own place. */
function placesOfAnchors(
  node: Node,
  keys: Key[] = [],
  found = new Map<Node, Key[]>(),
): Map<Node, Key[]> {
  if (node.properties?.anchor) found.set(node, keys);
  for (const [index, { key, merge, node: child }] of listEntries(node).entries()) {
    if (child.isLinked && !merge)
      placesOfAnchors(child, [...keys, node.kind === "list" ? index : key], found);
  }
  return found;
}

/** The map that gives another one its key: that map itself, or one that it merges. */
function ownerOf(map: Node, key: Key): Node {
  if (map.kind !== "map" || keyIndex(map).positions.has(String(key))) return map;
  const merged = keyIndex(map).merges.flatMap((at) =>
    mergeSources(map.entries.at(at)!.node, PARSED),
  );
  const giver = merged.find((each) => entryOf(each, key));
  return giver ? ownerOf(giver, key) : map;
}

/** Finds the anchored value that each mistake of one batch lies in. */
class Uses {
  /** By their paths, the keys that earlier fixes have added to an anchored map. */
  readonly #added = new Map<string, Use>();

  constructor(private readonly root: Node) {}

  /** The innermost use that holds a group's mistake. Only a new value is inside an alias at its own place. */
  of({ remedy, fixes }: FixGroup): Use | undefined {
    if (!remedy) return undefined;
    const keys = remedy.path;
    let node: Node | undefined = this.root;
    let use: Use | undefined;
    for (let depth = 0; node && depth <= keys.length; depth++) {
      const key = keys[depth];
      if (key === undefined && fixes[0]!.op !== "set") break;
      const owner: Node = key === undefined ? node : ownerOf(node, key);
      if (owner.properties?.anchor) use = { anchored: owner, keys: keys.slice(0, depth) };
      const child: Node | undefined = key === undefined ? undefined : entryOf(owner, key)?.node;
      if (!child) use = this.#added.get(JSON.stringify(keys.slice(0, depth + 1))) ?? use;
      node = child && PARSED.follow(child);
    }
    for (const fix of use ? fixes : []) {
      const step = Path.from(fix.op === "move" ? fix.to : fix.path).nodes[use!.keys.length];
      if (step && "key" in step) this.#added.set(JSON.stringify([...use!.keys, step.key]), use!);
    }
    return use;
  }
}

/** Whether all the paths of a fix start with some keys. */
function staysWithin(fix: Fix, keys: readonly Key[]): boolean {
  const paths = fix.op === "move" ? [fix.path, fix.to] : [fix.path];
  return paths.every((path) => Path.from(path).startsWith(Path.ofKeys(keys)));
}

/** A fix with other keys for the first steps of its paths, and without the guards of the old ones. */
function rebased(fix: Fix, depth: number, keys: readonly Key[]): Fix {
  const start = Path.ofKeys(keys).nodes;
  const moved = (path: PathLike): string =>
    String(Path.from([...start, ...Path.from(path).nodes.slice(depth)]));
  const result = { ...fix, path: moved(fix.path), ...(fix.op === "move" && { to: moved(fix.to) }) };
  delete result.guards;
  return result;
}

/** A fix as it is at the anchor, and the use that asks for it. Equal ones have the same `id`. */
interface Request {
  readonly atAnchor: Fix;
  readonly id: string;
  readonly asker: string;
  /** Whether the asker is the anchor's own place. */
  readonly isOwn: boolean;
  readonly mayMove: boolean;
}

/**
 * The batch without the fixes that only repeat what another use of an anchor asks for. Where
 * `mayMove` allows it, a built-in fix through an alias becomes one at the anchor.
 */
export function restateAtAnchors(
  { fixes, groups }: Batch,
  root: Node,
  mayMove: (anchored: Node) => boolean,
): Batch {
  const [places, uses] = [placesOfAnchors(root), new Uses(root)];
  const requests = new Map<Fix, Request>();
  // The groups that reach out of an anchored value: at its own place, and through an alias.
  const [leaving, leavingAlias] = [new Map<FixGroup, Node>(), new Map<Node | undefined, Remedy>()];
  for (const group of groups) {
    const use = uses.of(group);
    const place = use && places.get(use.anchored);
    if (!place) continue;
    const asker = JSON.stringify(use.keys);
    const isOwn = asker === JSON.stringify(place);
    if (!group.fixes.every((fix) => staysWithin(fix, use.keys))) {
      if (isOwn) leaving.set(group, use.anchored);
      else leavingAlias.set(use.anchored, group.remedy!);
      continue;
    }
    for (const fix of group.fixes) {
      const atAnchor = rebased(fix, use.keys.length, place);
      requests.set(fix, {
        atAnchor,
        id: JSON.stringify({ ...atAnchor, reason: undefined }),
        asker,
        isOwn,
        // A rule asks for its fix at one place, and says nothing of the anchor's.
        mayMove: !group.remedy!.rule && mayMove(use.anchored),
      });
    }
  }
  // One use makes each fix: the anchor's own place, or else the first that may.
  const makers = new Map<string, string>();
  for (const { id, asker, isOwn, mayMove } of requests.values())
    if (isOwn || (mayMove && !makers.has(id))) makers.set(id, asker);

  function restate(fix: Fix): Fix | [] {
    const request = requests.get(fix);
    if (!request || request.isOwn || !makers.has(request.id)) return fix;
    return makers.get(request.id) === request.asker ? request.atAnchor : [];
  }
  /** A value that leaves the anchor is gone from its aliases too, so their fixes must be made as well. */
  function remedyOf(group: FixGroup): Remedy | undefined {
    const needs = leavingAlias.get(leaving.get(group));
    return needs ? { ...group.remedy!, needs } : group.remedy;
  }
  return {
    fixes: fixes.flatMap(restate),
    groups: groups.map((group) => ({
      remedy: remedyOf(group),
      fixes: group.fixes.flatMap(restate),
    })),
  };
}
