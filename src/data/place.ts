import { PathError, pathLabel, type ErrorCode } from "../errors.js";
import { keysText } from "../lexer/quoting.js";
import { MAX_DEPTH, MAX_FREE_VISITS, MAX_VISITS_EACH } from "../limits.js";
import { DIRECT, isIndexed, isMap, isSet, kindOf, type View } from "./read.js";

/** A value and its location: the parent and the key. The path is built from these only on demand. */
export interface Place {
  readonly parent: Place | undefined;
  readonly key: unknown;
  readonly value: unknown;
  /** At the origin of a walk: how many values it has visited. */
  visits?: number;
}

/** The place that a walk starts from. */
export function origin(value: unknown): Place {
  return { parent: undefined, key: undefined, value };
}

/** The concrete keys from the origin to a place. */
export function keysTo(place: Place): unknown[] {
  const keys: unknown[] = [];
  for (let at = place; at.parent; at = at.parent) keys.push(at.key);
  return keys.reverse();
}

/** The nearest object, array or Map at or above a place. */
export function lastContainer(place: Place): unknown {
  let at: Place | undefined = place;
  while (at && ["scalar", "string"].includes(kindOf(at.value))) at = at.parent;
  return at?.value;
}

/** An error about a place in the data, not about a step of some path. */
export function errorAt(code: ErrorCode, reason: string, place: Place): PathError {
  const path = keysText(keysTo(place));
  return new PathError(code, `${reason} at ${pathLabel(path)}`, { path, traveled: path });
}

/** Call before visiting `size` children. Throws `CYCLE` or `LIMIT_EXCEEDED`, so that every walk ends. */
export function enter(place: Place, size: number): void {
  let depth = 1;
  for (let at = place.parent; at; at = at.parent, depth++) {
    if (at.value === place.value) throw errorAt("CYCLE", "the data contains itself", place);
  }
  if (depth > MAX_DEPTH) {
    throw errorAt("LIMIT_EXCEEDED", `the data is nested more than ${MAX_DEPTH} deep`, place);
  }
  countVisits(place, size);
}

/** Enters a container, and returns the keys of its children. */
export function keysInside(place: Place, view: View = DIRECT): readonly unknown[] {
  const keys = view.childKeys(place.value);
  enter(place, keys.length);
  return keys;
}

/**
 * Stops a walk that visits far more values than the data holds: 40 containers that each hold the next one twice have a
 * trillion places. Remembering every container would slow all walks, so the data is counted only now and then.
 */
export function countVisits(place: Place, size: number): void {
  let start = place;
  while (start.parent) start = start.parent;
  const visits = (start.visits = (start.visits ?? 0) + size);
  const isDue = visits % MAX_FREE_VISITS < size;
  if (!isDue || holdsAtLeast(place, visits / MAX_VISITS_EACH)) return;
  const reason = `the walk meets the same values more than ${MAX_VISITS_EACH} times over`;
  throw errorAt("LIMIT_EXCEEDED", reason, place);
}

/** Whether the data around a place has this many values, with each container counted once. */
function holdsAtLeast(place: Place, wanted: number): boolean {
  const containers = new Set<object>();
  // Not from the origin alone: a view may lead to values that it does not hold.
  for (let at: Place | undefined = place; at; at = at.parent) containers.add(at.value as object);
  let count = 0;
  for (const container of containers) {
    const isCollection = isMap(container) || isSet(container) || isIndexed(container);
    const values = isCollection ? (container as unknown[]).values() : Object.values(container);
    for (const value of values) {
      if (++count >= wanted) return true;
      if (Object(value) === value) containers.add(value);
    }
  }
  return false;
}
