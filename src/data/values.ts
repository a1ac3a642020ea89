import { enter, keysInside, origin, type Place } from "./place.js";
import { DIRECT, isBranch, isDate, isIndexed, isMap, isPlain, isRegExp, isSet } from "./read.js";
import { MISSING, type View } from "./read.js";
import { define, extendsCollection } from "./write.js";

/** Whether a value is nothing but its entries, so that it can be rebuilt from them. */
export function isData(value: unknown): value is object {
  return Array.isArray(value) || isPlain(value) || isMap(value);
}

/** Whether an object may have hidden state, such as private fields. */
function isInstance(value: object): boolean {
  if (isPlain(value) || ArrayBuffer.isView(value)) return false;
  const prototype: object | null = Object.getPrototypeOf(value);
  // In every realm, Array.prototype is an array, and Date.prototype inherits from Object's alone.
  if (Array.isArray(value)) return !Array.isArray(prototype);
  if (isDate(value) || isRegExp(value)) return !isPlain(prototype);
  return isMap(value) || isSet(value) ? extendsCollection(value) : true;
}

/** The enumerable symbol keys of a plain object. No path names them, but they are part of its value. */
function symbolsOf(value: object): symbol[] {
  if (!isPlain(value)) return [];
  return Object.getOwnPropertySymbols(value).filter((key) =>
    Object.prototype.propertyIsEnumerable.call(value, key),
  );
}

/** Whether two values are containers of one class. All arrays are, and all Maps. */
export function sameClass(a: unknown, b: unknown): boolean {
  if (Array.isArray(a)) return Array.isArray(b);
  if (isPlain(a)) return isPlain(b);
  if (isMap(a)) return isMap(b);
  return isBranch(a) && isBranch(b) && Object.getPrototypeOf(a) === Object.getPrototypeOf(b);
}

/** Whether both are built-ins of one type, so that their `contentsOf` can be compared. */
function sameBuiltIn(a: object, b: object): boolean {
  if (Object.getPrototypeOf(a) === Object.getPrototypeOf(b)) return true;
  const isShared = [isDate, isRegExp, isSet].some((is) => is(a) && is(b));
  return isShared && !isInstance(a) && !isInstance(b);
}

/** The contents of a Date, a RegExp, a Set or a typed array, as a list to compare. */
export function contentsOf(value: unknown): unknown[] | undefined {
  if (isDate(value)) return [value.getTime()];
  if (isRegExp(value)) return [String(value)];
  if (isSet(value)) return [...value];
  return ArrayBuffer.isView(value) && "length" in value ? [...(value as Uint8Array)] : undefined;
}

interface Comparison {
  readonly view: View;
  readonly other: View;
  readonly isStrict: boolean;
}

/** Deep equality, whatever the order of keys. `a` is seen through the view, `b` through `other`. */
export function equal(a: unknown, b: unknown, view: View = DIRECT, other: View = DIRECT): boolean {
  if (typeof a !== "object") return Object.is(a, b);
  return equalAt(origin(a), b, { view, other, isStrict: false });
}

/**
 * Whether a write of `b` over `a` can be skipped. This is stricter than `equal`: a class instance
 * equals only itself, and symbol keys count.
 */
export function interchangeable(a: unknown, b: unknown, view: View = DIRECT): boolean {
  if (typeof a !== "object") return Object.is(a, b);
  return equalAt(origin(a), b, { view, other: DIRECT, isStrict: true });
}

function equalAt(place: Place, b: unknown, comparison: Comparison): boolean {
  const { view, other, isStrict } = comparison;
  const a = place.value;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return Object.is(a, b);
  if (a === b && view === other) return true;
  if (isStrict && a !== b && !sameHiddenState(a, b)) return false;
  if (!sameClass(a, b)) {
    if (a === b) return true;
    const contents = sameBuiltIn(a, b) && contentsOf(a);
    if (!contents) return false;
    enter(place, 1);
    return equalAt({ parent: place, key: 0, value: contents }, contentsOf(b), comparison);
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
    return equalAt({ parent: place, key, value: view.child(a, key) }, theirs, comparison);
  });
}

/** Whether neither is a class instance, and both have the same symbol properties. */
function sameHiddenState(a: object, b: object): boolean {
  if (isInstance(a) || isInstance(b)) return false;
  const symbols = symbolsOf(a);
  return (
    symbols.length === symbolsOf(b).length &&
    symbols.every((key) => key in b && Object.is(Reflect.get(a, key), Reflect.get(b, key)))
  );
}

/** An empty container of the same kind as one that `isData`. */
export function emptyLike(container: object): object {
  if (Array.isArray(container)) return [];
  if (isMap(container)) return new Map();
  return Object.getPrototypeOf(container) === null ? Object.create(null) : {};
}

/** A deep copy. Class instances and functions cannot be copied safely, so they are shared. */
export function copy<T>(value: T, view: View = DIRECT): T {
  return typeof value === "object" ? (copyAt(origin(value), view) as T) : value;
}

function copyAt(place: Place, view: View): unknown {
  const { value } = place;
  if (typeof value !== "object" || value === null || isInstance(value)) return value;
  if (!isData(value)) return copyBuiltIn(value);
  const result = emptyLike(value);
  for (const key of keysInside(place, view)) {
    const item = view.child(value, key);
    const copied =
      typeof item === "object" ? copyAt({ parent: place, key, value: item }, view) : item;
    if (Array.isArray(result)) result.push(copied);
    else define(result, key, copied);
  }
  for (const key of symbolsOf(value)) define(result, key, Reflect.get(value, key));
  return result;
}

function copyBuiltIn(value: object): object {
  if (isDate(value)) return new Date(value);
  if (isSet(value)) return new Set(value);
  return isIndexed(value) ? Uint8Array.prototype.slice.call(value) : value;
}

/** The ways in which a list of texts is written as one text. */
export function joinedTexts(
  list: readonly unknown[],
): Record<"lines" | "bullets" | "commas", string> | undefined {
  if (!list.every((each) => typeof each === "string")) return undefined;
  const lines = list.map((line) => (line.endsWith("\n") ? line : `${line}\n`));
  return {
    lines: lines.join(""),
    bullets: lines.map((line) => `- ${line}`).join(""),
    commas: list.join(","),
  };
}
