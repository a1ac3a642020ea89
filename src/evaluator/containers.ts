// What a step finds in each kind of target. The rules for changing one are in writes.ts.
import { toInteger } from "../lexer/quoting.js";

/** The result of a read that finds no place, as opposed to a place that holds `undefined`. */
export const MISSING: unique symbol = Symbol("missing");

/** How a step treats a target. Functions and class instances are objects; typed arrays are arrays. */
export type Kind = "object" | "array" | "map" | "string" | "scalar";

/** An object, seen as its properties. */
export type Members = Record<string, unknown>;

// Built-ins whose contents are not properties. A Map gets here only from another realm.
const OPAQUE_TAGS = new Set<unknown>([
  "Map",
  "Set",
  "WeakMap",
  "WeakSet",
  "Promise",
  "ArrayBuffer",
]);

/** `Object.hasOwn`, in the form that V8 runs fastest. */
export function owns(target: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(target, key);
}

/** Whether a property found on this value is a member. It reads no property, so it is cheap. */
export function isOrdinary(value: unknown): value is Members {
  return (
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    !ArrayBuffer.isView(value) &&
    !(value instanceof Map || value instanceof Set || value instanceof Date) &&
    !(value instanceof RegExp)
  );
}

/** Classifies a target. */
export function kindOf(value: unknown): Kind {
  if (isOrdinary(value)) {
    const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
    return tag !== undefined && OPAQUE_TAGS.has(tag) ? "scalar" : "object";
  }
  if (typeof value === "string") return "string";
  if (typeof value === "function") return "object";
  if (Array.isArray(value)) return "array";
  if (ArrayBuffer.isView(value)) return value instanceof DataView ? "scalar" : "array";
  return value instanceof Map ? "map" : "scalar";
}

/** Whether this is an object literal or has no prototype, in any realm. */
export function isPlain(value: unknown): value is Members {
  if (!isOrdinary(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype || prototype === null) return true;
  return Object.getPrototypeOf(prototype) === null && owns(prototype as object, "isPrototypeOf");
}

/** Whether a walk over a whole value goes inside this one. Functions, URLs and buffers are leaves. */
export function isBranch(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  return (
    Array.isArray(value) ||
    value instanceof Map ||
    Object.prototype.toString.call(value) === "[object Object]"
  );
}

/** The keys that are never followed unless they are own. */
export function leadsToPrototype(key: unknown): boolean {
  return key === "__proto__" || key === "constructor";
}

/** The properties of a function that are the engine's, not data. */
export function isFunctionInternal(target: unknown, key: unknown): boolean {
  if (typeof target !== "function") return false;
  return key === "prototype" || key === "caller" || key === "arguments";
}

/**
 * The key as the target holds it: text for an object, an index from the start for an array.
 * A key that does not fit comes back as it is, and reads as missing.
 */
export function concreteKey(target: unknown, key: unknown): unknown {
  if (typeof key === "number") {
    if (!Number.isSafeInteger(key) || target instanceof Map) return key;
    if (!isIndexed(target)) return String(key);
    return key < 0 && key + target.length >= 0 ? key + target.length : key + 0;
  }
  if (typeof key !== "string" || !isIndexed(target)) return key;
  const index = toInteger(key);
  return index !== undefined && index >= 0 ? index : key;
}

/** Whether the target is read by index. */
export function isIndexed(target: unknown): target is ArrayLike<unknown> {
  if (typeof target === "string" || Array.isArray(target)) return true;
  return ArrayBuffer.isView(target) && !(target instanceof DataView);
}

/** The value under a concrete key, or `MISSING`. */
export function read(target: unknown, key: unknown, methods: boolean = false): unknown {
  switch (kindOf(target)) {
    case "object":
      return typeof key === "string" ? readMember(target as Members, key, methods) : MISSING;
    case "array":
    case "string":
      return readElement(target as ArrayLike<unknown>, key);
    case "map": {
      const map = target as Map<unknown, unknown>;
      return map.has(key) ? map.get(key) : MISSING;
    }
    default:
      return MISSING;
  }
}

function readMember(target: Members, key: string, methods: boolean): unknown {
  if (isFunctionInternal(target, key)) return MISSING;
  // JSON.parse can create an own "__proto__", so test ownership, not the name.
  if (owns(target, key)) return target[key];
  if (leadsToPrototype(key) || !(key in target)) return MISSING;
  const value = target[key];
  if (typeof value !== "function") return value;
  // __lookupGetter__ and its kin hand out the accessors of "__proto__".
  return methods && !key.startsWith("__") ? value.bind(target) : MISSING;
}

function readElement(target: ArrayLike<unknown>, key: unknown): unknown {
  if (key === "length") return target.length;
  const fits = Number.isInteger(key) && (key as number) >= 0 && (key as number) < target.length;
  return fits ? target[key as number] : MISSING;
}

/** The concrete keys of a container's children, in order. Other values have none. */
export function childKeys(target: unknown): readonly unknown[] {
  switch (kindOf(target)) {
    case "object":
      return Object.keys(target as object);
    case "array": {
      const keys = new Array<number>((target as unknown[]).length);
      for (let index = 0; index < keys.length; index++) keys[index] = index;
      return keys;
    }
    case "map":
      return [...(target as Map<unknown, unknown>).keys()];
    default:
      return [];
  }
}

/** The value under a key that `childKeys` gave. */
export function child(target: unknown, key: unknown): unknown {
  return target instanceof Map ? target.get(key) : (target as Members)[key as string];
}

/** Names the kind of a value, and never the value. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return typeof value;
  if (Array.isArray(value)) return "array";
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  return tag === "Object" || !/^\w+$/.test(tag) ? "object" : tag;
}
