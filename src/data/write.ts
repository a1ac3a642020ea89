// The rules for changing each kind of container, and the changes themselves. Call a `refuse` function
// first: it returns why a write is not possible, so that a change is never left half done.
import type { ErrorCode } from "../errors.js";
import { isKey } from "../lexer/quoting.js";
import { isFunctionInternal, isMap, isPlain, kindOf, owns, type Members } from "./read.js";

/** Why a step cannot act. The message goes on after `reason` with "the object at a.b". */
export interface Refusal {
  readonly code: ErrorCode;
  readonly reason: string;
  readonly hint?: string;
}

/** The refusal of a computed key of the wrong type. */
export const NOT_A_KEY: Refusal = {
  code: "INVALID_KEY",
  reason: "only a string or an integer can be a key of",
};

/** The refusal of a target that has no places in it. */
export const NO_CONTAINER: Refusal = { code: "NOT_A_CONTAINER", reason: "cannot write inside" };

const FIXED_SHAPE: Refusal = { code: "READ_ONLY", reason: "cannot add or remove a key of" };
const FIXED_VALUE: Refusal = { code: "READ_ONLY", reason: "this key is read-only in" };

function descriptorOf(target: object, key: PropertyKey): PropertyDescriptor | undefined {
  for (let at: object | null = target; at !== null; at = Object.getPrototypeOf(at)) {
    const descriptor = Object.getOwnPropertyDescriptor(at, key);
    if (descriptor) return descriptor;
  }
  return undefined;
}

/** Whether the key is a data property of a prototype, which other objects share. */
export function inheritsData(target: unknown, key: unknown): boolean {
  if (typeof key !== "string" || Object(target) !== target || owns(target as object, key))
    return false;
  return kindOf(target) === "object" && "value" in (descriptorOf(target as object, key) ?? {});
}

/** Whether the container itself holds the key. */
export function hasOwnKey(target: object, key: unknown): boolean {
  return isMap(target) ? target.has(key) : owns(target, key as string);
}

/** Whether a write replaces an own value or calls a setter, and so adds no key. */
export function replaces(target: object, key: unknown): boolean {
  if (hasOwnKey(target, key)) return true;
  return !isMap(target) && (key as string) in target && !inheritsData(target, key);
}

/** Why a write cannot go to or through this concrete key. `length` is that of an array target. */
export function refuseKey(target: unknown, key: unknown, length?: number): Refusal | undefined {
  const kind = kindOf(target);
  if (kind === "map") return undefined;
  if (kind === "scalar") return NO_CONTAINER;
  if (kind === "string") return { code: "READ_ONLY", reason: "cannot change" };
  if (!isKey(key)) return NOT_A_KEY;
  if (kind === "array") return refuseIndex(target as unknown[], key, length);
  const shadows = key === "__proto__" || (key === "constructor" && !isPlain(target));
  if (isFunctionInternal(target, key) || (shadows && !owns(target as object, key))) {
    return { code: "FORBIDDEN_KEY", reason: `"${key}" cannot be written in` };
  }
  return undefined;
}

function refuseIndex(
  list: unknown[],
  key: string | number,
  length: number = list.length,
): Refusal | undefined {
  if (typeof key === "string") {
    const hint = key === "-" && Array.isArray(list) ? { hint: `[${length}] appends` } : {};
    return { code: "INVALID_INDEX", reason: "an index is needed for", ...hint };
  }
  const last = Array.isArray(list) ? length : length - 1;
  if (key >= 0 && key <= last) return undefined;
  return {
    code: "INVALID_INDEX",
    reason: "the index is out of range for",
    hint: `its length is ${length}`,
  };
}

/** Why a container cannot gain or lose a key. A non-extensible one loses none, as no rollback could add it again. */
export function refuseResize(target: object): Refusal | undefined {
  if (isMap(target)) return undefined;
  return Object.isExtensible(target) && !ArrayBuffer.isView(target) ? undefined : FIXED_SHAPE;
}

/** Why a key that passed `refuseKey` cannot be assigned. */
export function refuseWrite(target: object, key: unknown): Refusal | undefined {
  if (isMap(target)) return undefined;
  const descriptor = descriptorOf(target, key as string);
  if (descriptor && !("value" in descriptor)) return descriptor.set ? undefined : FIXED_VALUE;
  if (!owns(target, key as string)) return refuseResize(target);
  return descriptor?.writable ? undefined : FIXED_VALUE;
}

/** Why a key that passed `refuseKey`, and reads as present, cannot be removed. */
export function refuseRemove(target: object, key: unknown): Refusal | undefined {
  if (kindOf(target) !== "object") return refuseResize(target);
  const descriptor = Object.getOwnPropertyDescriptor(target, key as string);
  return descriptor?.configurable ? refuseResize(target) : FIXED_VALUE;
}

/** Whether an assignment gives the object a plain property of its own, and runs no setter. */
export function isAssignable(target: object, key: PropertyKey): boolean {
  return !(key in target) || descriptorOf(target, key)?.writable === true;
}

/** Gives the container an entry of its own, running no setter, whatever its prototype holds. */
export function define(target: object, key: unknown, value: unknown): void {
  if (isMap(target)) target.set(key, value);
  // Proxies notice an assignment, where they refuse or overlook a definition.
  else if (isAssignable(target, key as string)) (target as Members)[key as string] = value;
  else {
    const descriptor = { value, writable: true, enumerable: true, configurable: true };
    Object.defineProperty(target, key as string, descriptor);
  }
}

/** Assigns a key, through its setter if it has one. */
export function write(target: object, key: unknown, value: unknown): void {
  if (isMap(target) || inheritsData(target, key)) define(target, key, value);
  else (target as Members)[key as string] = value;
}

/** Removes a key. An array closes the gap. */
export function erase(target: object, key: unknown): void {
  if (isMap(target)) target.delete(key);
  else if (Array.isArray(target)) target.splice(key as number, 1);
  else delete (target as Members)[key as string];
}

/**
 * Whether a Map or a Set is of a class that extends the built-in one. A class that has a `size` of
 * its own, as Immer's and MobX's do, keeps the entries elsewhere, and only stands in for it.
 */
export function extendsCollection(collection: object): boolean {
  const type = isMap(collection) ? Map : Set;
  if (Object.getPrototypeOf(collection) === type.prototype) return false;
  return descriptorOf(collection, "size")?.get === descriptorOf(type.prototype, "size")!.get;
}

/** A container of the same class with the same entries, none of them read-only. */
export function shallowCopy(target: object): object {
  if (Array.isArray(target)) return target.slice();
  // Buffer overrides slice with a view of the same memory.
  if (ArrayBuffer.isView(target)) return Uint8Array.prototype.slice.call(target);
  if (isMap(target) && !extendsCollection(target)) return new Map(target);
  const copy: object = isMap(target) ? new Map(target) : { ...target };
  const prototype: object | null = Object.getPrototypeOf(target);
  return prototype === Object.prototype ? copy : Object.setPrototypeOf(copy, prototype);
}
