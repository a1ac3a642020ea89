import { isBranch, isPlain, MISSING } from "./containers.js";
import { DIRECT, enter, keysInside, origin, type Place, type View } from "./place.js";
import { define } from "./writes.js";

/** Whether a value is nothing but its entries, so that it can be rebuilt from them. */
export function isData(value: unknown): value is object {
  return Array.isArray(value) || isPlain(value) || value instanceof Map;
}

/** Whether two values are containers of one class. */
export function sameClass(a: unknown, b: unknown): boolean {
  if (Array.isArray(a)) return Array.isArray(b);
  if (isPlain(a)) return isPlain(b);
  return isBranch(a) && isBranch(b) && Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
}

/** What tells two built-ins of one class apart. */
export function contentsOf(value: unknown): unknown[] | undefined {
  if (value instanceof Date) return [value.getTime()];
  if (value instanceof RegExp) return [String(value)];
  if (value instanceof Set) return [...value];
  return ArrayBuffer.isView(value) && "length" in value ? [...(value as Uint8Array)] : undefined;
}

/** Deep equality, whatever the order of keys. `a` is seen through the view, `b` through `other`. */
export function equal(a: unknown, b: unknown, view: View = DIRECT, other: View = DIRECT): boolean {
  return typeof a === "object" ? equalAt(origin(a), b, view, other) : Object.is(a, b);
}

function equalAt(place: Place, b: unknown, view: View, other: View): boolean {
  const a = place.value;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return Object.is(a, b);
  if (a === b && view === other) return true;
  if (!sameClass(a, b)) {
    if (a === b) return true;
    const contents = Object.getPrototypeOf(a) === Object.getPrototypeOf(b) && contentsOf(a);
    if (!contents) return false;
    enter(place, 1);
    return equalAt({ parent: place, key: 0, value: contents }, contentsOf(b), view, other);
  }
  const keys = view.childKeys(a);
  const otherKeys = other.childKeys(b);
  if (keys.length !== otherKeys.length) return false;
  // An instance that shows no members keeps its state where it cannot be compared.
  if (keys.length === 0) return a === b || isData(a);
  enter(place, keys.length);
  return keys.every((key, index) => {
    const theirs = Array.isArray(b) ? other.child(b, otherKeys[index]) : other.read(b, key);
    if (theirs === MISSING) return false;
    return equalAt({ parent: place, key, value: view.child(a, key) }, theirs, view, other);
  });
}

/** An empty container of the same kind as one that `isData`. */
export function emptyLike(container: object): object {
  if (Array.isArray(container)) return [];
  if (container instanceof Map) return new Map();
  return Object.getPrototypeOf(container) === null ? Object.create(null) : {};
}

/** A deep copy. Class instances and functions cannot be copied safely, so they are shared. */
export function copy<T>(value: T, view: View = DIRECT): T {
  return typeof value === "object" ? (copyAt(origin(value), view) as T) : value;
}

function copyAt(place: Place, view: View): unknown {
  const { value } = place;
  if (value instanceof Date) return new Date(value);
  if (value instanceof Set) return new Set(value);
  if (ArrayBuffer.isView(value) && "length" in value) {
    return Uint8Array.prototype.slice.call(value);
  }
  if (!isData(value)) return value;
  const result = emptyLike(value);
  for (const key of keysInside(place, view)) {
    const item = view.child(value, key);
    const copied =
      typeof item === "object" ? copyAt({ parent: place, key, value: item }, view) : item;
    if (Array.isArray(result)) result.push(copied);
    else define(result, key, copied);
  }
  return result;
}
