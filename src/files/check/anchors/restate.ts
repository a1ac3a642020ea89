// Restates the fixes that reach a value through YAML aliases as fixes of the anchor's own place.
import { addTo } from "../../../add-to.js";
import { entryOf, keyIndex, mergeSources, PARSED } from "../../../document/members.js";
import { listEntries, type Node } from "../../../document/source.js";
import { PathError } from "../../../errors.js";
import type { Fix } from "../../../fix/types.js";
import { Path, type PathLike } from "../../../path/path.js";
import type { Key } from "../../../path/segments.js";
import type { FixGroup } from "../../../repair/remedy.js";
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

/** A move of a value under an anchor, as one use asks for it. */
interface Move {
  readonly fix: Fix;
  readonly to: PathLike;
  readonly leavesAnchor: boolean;
}

const NEEDED_TWICE =
  'the value is under an anchor, and an alias needs it in another place; choose aliases "local" to give each its own copy';

/**
 * The batch without the fixes that only repeat what another use of an anchor asks for. Where
 * `mayMove` allows it, a built-in fix through an alias becomes one at the anchor. A fix that reaches
 * outside the anchored value means another place for each use, and stays as it is. `arrives` says
 * whether writing the batch puts a moved value where a use wants it.
 */
export function restateAtAnchors(
  { fixes, groups }: Batch,
  root: Node,
  mayMove: (anchored: Node) => boolean,
  arrives: (to: PathLike) => boolean = () => true,
): Batch {
  const [places, uses] = [placesOfAnchors(root), new Uses(root)];
  const requests = new Map<Fix, Request>();
  /** The moves of each value, by its path at the anchor. */
  const moves = new Map<string, Move[]>();
  for (const group of groups) {
    const use = uses.of(group);
    const place = use && places.get(use.anchored);
    if (!place) continue;
    const asker = JSON.stringify(use.keys);
    const isInside = (path: PathLike): boolean => Path.from(path).startsWith(Path.ofKeys(use.keys));
    for (const fix of group.fixes.filter(({ path }) => isInside(path))) {
      const atAnchor = rebased(fix, use.keys.length, place);
      if (fix.op === "move") {
        const leavesAnchor = !isInside(fix.to);
        addTo(moves, String(atAnchor.path), { fix, to: fix.to, leavesAnchor });
        if (leavesAnchor) continue;
      }
      requests.set(fix, {
        atAnchor,
        id: JSON.stringify({ ...atAnchor, reason: undefined }),
        asker,
        isOwn: asker === JSON.stringify(place),
        // A rule asks for its fix at one place, and says nothing of the anchor's.
        mayMove: !group.remedy!.rule && mayMove(use.anchored),
      });
    }
  }
  // The first of such moves would take the value from the other uses.
  const areRivals = (all: readonly Move[]): boolean =>
    all.length > 1 &&
    (all.some(({ leavesAnchor }) => leavesAnchor) ||
      new Set(all.map(({ to }) => arrives(to))).size > 1);
  const rivals = [...moves.values()].filter(areRivals).flatMap((all) => all.map(({ fix }) => fix));
  for (const fix of rivals) requests.delete(fix);

  // One use makes each fix: the anchor's own place, or else the first that may.
  const makers = new Map<string, string>();
  for (const { id, asker, isOwn, mayMove } of requests.values())
    if (isOwn || (mayMove && !makers.has(id))) makers.set(id, asker);

  function restate(fix: Fix): Fix | [] {
    const request = requests.get(fix);
    if (!request || request.isOwn || !makers.has(request.id)) return fix;
    return makers.get(request.id) === request.asker ? request.atAnchor : [];
  }
  return {
    barred: new Map(rivals.map((fix) => [fix, new PathError("ANCHOR_IN_USE", NEEDED_TWICE)])),
    fixes: fixes.flatMap(restate),
    groups: groups.map(({ remedy, fixes }) => ({ remedy, fixes: fixes.flatMap(restate) })),
  };
}
