// What a step finds in each kind of target. The rules for changing one are in write.ts.
import { toInteger } from "../lexer/quoting.js";

/** The result of a read that finds no place, as opposed to a place that holds `undefined`. */
export const MISSING: unique symbol = Symbol("missing");

/** How a step treats a target. Functions and class instances are objects; typed arrays are arrays. */
export type Kind = "object" | "array" | "map" | "string" | "scalar";

/** An object, seen as its properties. */
export type Members = Record<string, unknown>;

// Built-ins whose contents are not properties. Unlike a class, a tag is the same in every realm.
const OPAQUE_TAGS = new Set<string>([
  "[object Map]",
  "[object Set]",
  "[object Date]",
  "[object RegExp]",
  "[object WeakMap]",
  "[object WeakSet]",
  "[object Promise]",
  "[object ArrayBuffer]",
  "[object SharedArrayBuffer]",
]);

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

/** `Object.hasOwn`, in the form that V8 runs fastest. */
export function owns(target: object, key: PropertyKey): boolean {
  return Object.prototype.hasOwnProperty.call(target, key);
}

/** Whether the value is an object whose properties are its data, unlike an array, a Map or a Date. */
export function isOrdinary(value: unknown): value is Members {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return false;
  return tagOf(value) === "[object Object]" || !isOpaque(value);
}

function isOpaque(value: object): boolean {
  if (Object.getPrototypeOf(value) === Object.prototype) return false;
  if (OPAQUE_TAGS.has(tagOf(value)) || ArrayBuffer.isView(value)) return true;
  // A subclass may have a tag of its own.
  return value instanceof Map || isSet(value) || isDate(value) || isRegExp(value);
}

/** Whether a value is a built-in, from any realm, or stands in for one as MobX's collections do. */
function isBuiltIn(value: unknown, type: new () => object, tag: string, method: string): boolean {
  if (typeof value !== "object" || value === null) return false;
  if (value instanceof type) return true;
  return tagOf(value) === tag && typeof (value as Members)[method] === "function";
}

export function isMap(value: unknown): value is Map<unknown, unknown> {
  if (Array.isArray(value) || isOrdinary(value)) return false;
  return isBuiltIn(value, Map, "[object Map]", "get");
}

export function isSet(value: unknown): value is Set<unknown> {
  return isBuiltIn(value, Set, "[object Set]", "has");
}

export function isDate(value: unknown): value is Date {
  return isBuiltIn(value, Date, "[object Date]", "getTime");
}

export function isRegExp(value: unknown): value is RegExp {
  return isBuiltIn(value, RegExp as never, "[object RegExp]", "exec");
}

/** Classifies a target. */
export function kindOf(value: unknown): Kind {
  if (isOrdinary(value) || typeof value === "function") return "object";
  if (typeof value === "string") return "string";
  if (isIndexed(value)) return "array";
  return isMap(value) ? "map" : "scalar";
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
  return Array.isArray(value) || tagOf(value) === "[object Object]" || isMap(value);
}

/** The keys that are never followed unless they are own. */
export function leadsToPrototype(key: unknown): boolean {
  return key === "__proto__" || key === "constructor";
}

/** Whether the key is one of a function's built-in properties, which are not data. */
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
    if (!Number.isSafeInteger(key)) return key;
    if (!isIndexed(target)) return isMap(target) ? key : String(key);
    return key < 0 && key + target.length >= 0 ? key + target.length : key + 0;
  }
  if (typeof key !== "string" || !isIndexed(target)) return key;
  const index = toInteger(key);
  return index !== undefined && index >= 0 ? index : key;
}

/** Whether the target is read by index. */
export function isIndexed(target: unknown): target is ArrayLike<unknown> {
  if (typeof target === "string" || Array.isArray(target)) return true;
  return ArrayBuffer.isView(target) && "BYTES_PER_ELEMENT" in target;
}

/** The value under a concrete key, or `MISSING`. */
export function read(target: unknown, key: unknown): unknown {
  switch (kindOf(target)) {
    case "object":
      return typeof key === "string" ? readMember(target as Members, key) : MISSING;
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

function readMember(target: Members, key: string): unknown {
  if (isFunctionInternal(target, key)) return MISSING;
  // JSON.parse can create an own "__proto__", so test ownership, not the name.
  if (owns(target, key)) return target[key];
  if (leadsToPrototype(key) || !(key in target)) return MISSING;
  const value = target[key];
  return typeof value === "function" ? MISSING : value;
}

/** As `read`, but falls back to an inherited method, bound to the target. */
export function readWithMethods(target: unknown, key: unknown): unknown {
  const value = read(target, key);
  if (value !== MISSING || typeof key !== "string") return value;
  // __lookupGetter__ and its kin hand out the accessors of "__proto__".
  if (leadsToPrototype(key) || key.startsWith("__") || isFunctionInternal(target, key))
    return MISSING;
  const method = (target as Members | null | undefined)?.[key];
  return typeof method === "function" ? method.bind(target) : MISSING;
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
  return isMap(target) ? target.get(key) : (target as Members)[key as string];
}

/** The type of a value, for a message. It never shows the value, which may be secret. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (typeof value !== "object") return typeof value;
  if (Array.isArray(value)) return "array";
  const tag = tagOf(value).slice(8, -1);
  return tag === "Object" || !/^\w+$/.test(tag) ? "object" : tag;
}

/** How a walk reads containers. A staged batch has its own view, which shows its pending edits. */
export interface View {
  read(target: unknown, key: unknown): unknown;
  childKeys(target: unknown): readonly unknown[];
  child(target: unknown, key: unknown): unknown;
  /** The index at which an array takes a new element. */
  end?(target: unknown): number | undefined;
}

/** The data as it is. */
export const DIRECT: View = { read, childKeys, child };

/** The data as it is, with its inherited functions. */
export const WITH_METHODS: View = { read: readWithMethods, childKeys, child };

/** Whether a value is what YAML makes of `{{ x }}`: a map whose one key is `{ x }`, with no value. */
export function isUnquotedTemplate(value: unknown): boolean {
  if (!isPlain(value)) return false;
  const [key, more] = Object.keys(value);
  return more === undefined && /^\{.+\}$/s.test(key ?? "") && value[key!] === null;
}
