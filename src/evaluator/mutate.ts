// Sets and removes in place: finds the key, then calls the `set` or `delete` of the step that names it.
import { atomically, type Journal } from "../data/journal.js";
import { origin, type Place } from "../data/place.js";
import { childKeys, DIRECT, kindOf, MISSING } from "../data/read.js";
import { erase, refuseKey, refuseRemove, refuseWrite, write } from "../data/write.js";
import { missingKeyError, stepError } from "./errors.js";
import { findOne, findOutermost } from "./find.js";
import { isKeyStep, type RemovalTarget, type Scope, type Steps, type WriteTarget } from "./step.js";
import { Miss } from "./walk.js";
import { assertAllowed, assertWritable, findWriteTarget, INHERITED } from "./write-target.js";
import { isInherited, withParents, writeTargetOf, type Create } from "./write-target.js";

/** Options of the calls that write. */
export interface SetOptions {
  /** `true` fills missing, `undefined` and `null` parents; `"force"` also replaces a scalar. */
  create?: Create;
}

/** Options of the calls that remove. */
export interface RemoveOptions {
  /** A missing place is no error. */
  ifExists?: boolean;
  /** Also drop the parents that the removal empties. */
  prune?: boolean;
  /** `"refuse"` takes no element out of an array, so that no index changes its meaning. `prune` then stops at an array. */
  arrays?: "shift" | "refuse";
}

/** Sets the place that the steps name. */
export function evaluateSet(nodes: Steps, root: unknown, value: unknown, create?: Create): void {
  const head = nodes[0];
  if (head?.kind === "literal") return head.set(root, root, value, { nodes });
  const at = findWriteTarget(nodes, root, create);
  const target = assertAllowed(at);
  nodes[at.step]!.set(root, target, withParents(at, value), at);
}

/** Assigns a write target, with its missing parents. A journal can take the write back. */
export function writeTo(at: WriteTarget, value: unknown, journal?: Journal): void {
  const target = assertAllowed(at, refuseWrite);
  if (journal) journal.write(target, at.key, withParents(at, value));
  else write(target, at.key, withParents(at, value));
}

/** Removes the place that the steps name, and returns its value. */
export function evaluateDelete(nodes: Steps, root: unknown, options: RemoveOptions = {}): unknown {
  const head = nodes[0];
  if (head?.kind === "literal") return head.delete(root, root, { nodes });
  const place = findRemovable(nodes, root, options);
  if (!place) return undefined;
  const at = removalTarget(nodes, { root, view: DIRECT }, place);
  const [node, target] = [nodes[at.step]!, place.parent!.value];
  if (!options.prune) return node.delete(root, target, at);
  const eraseAndPrune = (): void => removePlaces(nodes, root, [place], options);
  return node.delete(root, target, { ...at, erase: eraseAndPrune });
}

/** The place that a removal would take out. With `ifExists`, none if it is missing. */
export function findRemovable(
  nodes: Steps,
  root: unknown,
  options: RemoveOptions = {},
  view = DIRECT,
  from = origin(root),
): Place | undefined {
  assertWritable(nodes);
  const found = findOne(nodes, root, view, from);
  if (!(found instanceof Miss)) {
    if (options.ifExists && isInherited(found)) return undefined;
    assertRemovable(nodes, { root, view }, found, options);
    return found;
  }
  const isNamed = found.key !== MISSING && isKeyStep(nodes[found.step]!);
  const refusal = isNamed ? refuseKey(found.place.value, found.key) : undefined;
  if (options.ifExists && refusal?.code !== "INVALID_KEY") return undefined;
  if (refusal?.code === "NOT_A_CONTAINER") throw stepError(nodes, found.step, found.place, refusal);
  throw missingKeyError(nodes, found, { root, view });
}

/** The places that a removal of every match would take out. */
export function findAllRemovable(nodes: Steps, root: unknown, options: RemoveOptions): Place[] {
  assertWritable(nodes);
  const places = findOutermost(nodes, root).filter((place) => !isInherited(place));
  for (const place of places) assertRemovable(nodes, { root, view: DIRECT }, place, options);
  return places;
}

/** Throws for what no removal may take out, whether in place or in a copy. */
export function assertRemovable(
  nodes: Steps,
  scope: Scope,
  place: Place,
  options: RemoveOptions = {},
): void {
  assertAllowed(writeTargetOf(nodes, scope, place), (target) => {
    if (isInherited(place)) return INHERITED;
    if (options.arrays !== "refuse" || kindOf(target) !== "array") return undefined;
    return { code: "OPERATION_DISABLED", reason: 'arrays: "refuse" keeps every element of' };
  });
}

/** Describes the removal of a match, or of the parent that is `up` levels above one. */
export function removalTarget(nodes: Steps, scope: Scope, place: Place, up = 0): RemovalTarget {
  const { parent, key, value } = place;
  const step = Math.max(0, nodes.length - 1 - up);
  return { nodes, scope, parent, key, step, missingKeys: [], value, erase };
}

/**
 * The places and, with `prune`, every parent but the root that their removal leaves empty. Each
 * comes with the number of levels that it lies above a match.
 */
export function withEmptiedParents(places: Place[], options: RemoveOptions): Map<Place, number> {
  const removed = new Map(places.map((place) => [place, 0]));
  const childrenLeft = new Map<Place, number>();
  // A loop over a Map also visits what is added to it on the way.
  for (const [{ parent }, levelsUp] of options.prune ? removed : []) {
    if (!parent?.parent) continue;
    if (options.arrays === "refuse" && Array.isArray(parent.parent.value)) continue;
    const left = (childrenLeft.get(parent) ?? childKeys(parent.value).length) - 1;
    childrenLeft.set(parent, left);
    if (left === 0) removed.set(parent, levelsUp + 1);
  }
  return removed;
}

/** The outermost places to remove: with `prune`, an emptied parent stands for its children. */
export function pruned(places: Place[], options: RemoveOptions): Place[] {
  const removed = withEmptiedParents(places, options);
  return [...removed.keys()].filter(({ parent }) => !removed.has(parent!));
}

/** Removes places as they stood before the first removal, all of them or none. */
export function removePlaces(
  nodes: Steps,
  root: unknown,
  places: Place[],
  options: RemoveOptions,
): void {
  const scope = { root, view: DIRECT };
  const keysByTarget = new Map<object, Set<unknown>>();
  for (const [place, levelsUp] of withEmptiedParents(places, options)) {
    const target = assertAllowed(removalTarget(nodes, scope, place, levelsUp), refuseRemove);
    keysByTarget.set(target, (keysByTarget.get(target) ?? new Set()).add(place.key));
  }
  atomically((journal) => {
    for (const [target, keys] of keysByTarget) {
      const isKept = (_: unknown, index: number): boolean => !keys.has(index);
      if (Array.isArray(target)) journal.refill(target, 0, Array.from(target).filter(isKept));
      else for (const key of keys) journal.erase(target, key);
    }
  });
}
