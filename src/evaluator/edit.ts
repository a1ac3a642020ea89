// Setting and removing in place, at the slots that aim.ts finds.
import {
  aim,
  checkWritable,
  emptyPath,
  isInherited,
  slotOf,
  withParents,
  INHERITED,
} from "./aim.js";
import type { Create, WriteTarget } from "./aim.js";
import { childKeys, kindOf, MISSING } from "../data/read.js";
import { failure, missing } from "./failures.js";
import { findOne } from "./find.js";
import { atomically, type Journal } from "../data/journal.js";
import { origin, type Place, type Scope } from "../data/place.js";
import { allOf, Search } from "./search.js";
import { isKeyStep, type Steps } from "./steps.js";
import { Miss } from "./walk.js";
import { erase, refuseKey, refuseRemove, refuseWrite, write, type Refusal } from "../data/write.js";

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
  /** `"refuse"` takes no element out of an array, so that no index changes its meaning. */
  arrays?: "shift" | "refuse";
}

/** The container of a slot, once the rule has no objection. */
export function allowed(
  nodes: Steps,
  { parent, key, step }: WriteTarget,
  refuse: (target: object, key: unknown) => Refusal | undefined,
): object {
  if (!parent) throw emptyPath();
  const refusal = refuse(parent.value as object, key);
  if (refusal) throw failure(nodes, step, parent, refusal);
  return parent.value as object;
}

/** Assigns a slot. New parents are built apart from the data, so there is only one write. */
export function fill(nodes: Steps, slot: WriteTarget, value: unknown, journal?: Journal): void {
  const target = allowed(nodes, slot, refuseWrite);
  if (journal) journal.write(target, slot.key, withParents(slot, value));
  else write(target, slot.key, withParents(slot, value));
}

/** Sets the place that the steps name. */
export function setAt(
  nodes: Steps,
  scope: Scope,
  from: Place,
  value: unknown,
  create?: Create,
): void {
  fill(nodes, aim(nodes, scope, from, create), value);
}

/** The place that a removal would take out; none if it is missing and may be. */
export function findRemovable(
  nodes: Steps,
  scope: Scope,
  from: Place,
  options: RemoveOptions,
): Place | undefined {
  checkWritable(nodes);
  const found = findOne(nodes, scope, from);
  if (!(found instanceof Miss)) {
    if (options.ifExists && isInherited(found)) return undefined;
    checkRemovable(nodes, scope, found, options);
    return found;
  }
  const isNamed = found.key !== MISSING && isKeyStep(nodes[found.step]!);
  const refusal = isNamed ? refuseKey(found.place.value, found.key) : undefined;
  if (options.ifExists && refusal?.code !== "INVALID_KEY") return undefined;
  if (refusal?.code === "NOT_A_CONTAINER") throw failure(nodes, found.step, found.place, refusal);
  throw missing(nodes, found, scope);
}

/** The places that a removal of every match would take out. */
export function findAllRemovable(nodes: Steps, scope: Scope, options: RemoveOptions): Place[] {
  checkWritable(nodes);
  const found = allOf(new Search(nodes, scope, origin(scope.root)), true);
  const places = found.filter((place) => !isInherited(place));
  for (const place of places) checkRemovable(nodes, scope, place, options);
  return places;
}

/** Refuses what no removal may take out, whether in place or in a copy. */
export function checkRemovable(
  nodes: Steps,
  scope: Scope,
  place: Place,
  options: RemoveOptions,
): void {
  allowed(nodes, slotOf(nodes, scope, place), (target) => {
    if (isInherited(place)) return INHERITED;
    if (options.arrays !== "refuse" || kindOf(target) !== "array") return undefined;
    return { code: "OPERATION_DISABLED", reason: 'arrays: "refuse" keeps every element of' };
  });
}

/** The parent of a place, if `prune` should drop it once `removed` of its children are gone. */
export function prunable(place: Place, removed: number, options: RemoveOptions): Place | undefined {
  const parent = place.parent!;
  if (!options.prune || !parent.parent) return undefined;
  if (options.arrays === "refuse" && Array.isArray(parent.parent.value)) return undefined;
  return childKeys(parent.value).length === removed ? parent : undefined;
}

/** The outermost place that goes with one removal: the place itself, unless `prune` takes parents. */
export function withEmptied(place: Place, options: RemoveOptions): Place {
  const parent = prunable(place, 1, options);
  return parent ? withEmptied(parent, options) : place;
}

/** The slot of a place that is to go, for its errors. */
export function vacated(nodes: Steps, { parent, key }: Place, levelsUp: number = 0): WriteTarget {
  return { parent, key, step: Math.max(0, nodes.length - 1 - levelsUp), missingKeys: [] };
}

/** Removes the place that the steps name, and gives the value that was there. */
export function removeAt(nodes: Steps, scope: Scope, from: Place, options: RemoveOptions): unknown {
  const place = findRemovable(nodes, scope, from, options);
  if (!place) return undefined;
  if (options.prune) removePlaces(nodes, [place], options);
  else erase(allowed(nodes, vacated(nodes, place), refuseRemove), place.key);
  return place.value;
}

/** Removes places as they stood before the first removal, all of them or none. */
export function removePlaces(nodes: Steps, places: readonly Place[], options: RemoveOptions): void {
  const doomed = new Map<object, { keys: Set<unknown>; size: number }>();
  for (const first of places) {
    let place: Place | undefined = first;
    for (let levelsUp = 0; place; levelsUp++) {
      const target = allowed(nodes, vacated(nodes, place, levelsUp), refuseRemove);
      const entry = doomed.get(target) ?? {
        keys: new Set(),
        size: options.prune ? childKeys(target).length : Infinity,
      };
      doomed.set(target, entry);
      const isEmptied: boolean = entry.keys.add(place.key).size === entry.size;
      place = isEmptied ? prunable(place, entry.size, options) : undefined;
    }
  }
  atomically((journal) => {
    for (const [target, { keys }] of doomed) {
      if (!Array.isArray(target)) for (const key of keys) journal.erase(target, key);
      else
        journal.refill(
          target,
          0,
          Array.from(target).filter((_, index) => !keys.has(index)),
        );
    }
  });
}
