// An optimisation for the commonest work: plain keys through objects and arrays. It calls no node
// and allocates nothing. Every other write, and every error, is left to the nodes.
import { concreteKey, isOrdinary, leadsToPrototype, MISSING, owns, read } from "../../data/read.js";
import type { Members } from "../../data/read.js";
import { refuseWrite } from "../../data/write.js";
import { isKey } from "../../lexer/quoting.js";
import { isKeyStep, type Steps } from "../step.js";

/** A path as bare keys. A nested list is a key to compute from the root. */
export type FastKeys = readonly (string | number | FastKeys)[];

/** The bare keys of a path; none if one of its steps needs its node. */
export function toFastKeys(nodes: Steps): FastKeys | undefined {
  const keys: FastKeys[number][] = [];
  for (const node of nodes) {
    if (!isKeyStep(node)) return undefined;
    const { key } = node;
    if (node.kind === "item" && key === MISSING) {
      const inner = toFastKeys(node.nodes);
      if (!inner) return undefined;
      keys.push(inner);
    } else {
      // `.-1` is an index where `["-1"]` is not, and a bare key cannot say which it is.
      const isNegative = node.kind === "attr" && node.name.charCodeAt(0) === 45;
      if (!isKey(key) || leadsToPrototype(key) || isNegative) return undefined;
      keys.push(key);
    }
  }
  return keys;
}

/** Reads one key by the general rules, with `undefined` for a miss. */
export function readSlowly(target: unknown, key: unknown): unknown {
  const value = key === undefined ? MISSING : read(target, concreteKey(target, key));
  return value === MISSING ? undefined : value;
}

/** Reads a key that was computed from the root, with `undefined` for a miss. */
export function readComputed(target: unknown, key: unknown): unknown {
  const isMember = typeof key === "string" && !leadsToPrototype(key) && isOrdinary(target);
  return isMember ? readMember(target, key) : readSlowly(target, key);
}

function readMember(target: Members, key: string): unknown {
  const value = target[key];
  return typeof value === "function" && !owns(target, key) ? undefined : value;
}

/** The value after the first `count` keys, or `undefined`. */
export function fastGet(keys: FastKeys, root: unknown, count: number): unknown {
  let target = root;
  for (let step = 0; step < count && target !== undefined; step++) {
    const key = keys[step]!;
    if (typeof key === "string" && isOrdinary(target)) {
      target = readMember(target, key);
    } else if (typeof key === "number" && Array.isArray(target) && key >= 0) {
      target = key < target.length ? target[key] : undefined;
    } else if (typeof key === "object") {
      target = readComputed(target, fastGet(key, root, key.length));
    } else {
      target = readSlowly(target, key);
    }
  }
  return target;
}

/** Whether the place exists. */
export function fastHas(keys: FastKeys, root: unknown): boolean {
  if (keys.length === 0) return true;
  const target = fastGet(keys, root, keys.length - 1);
  const last = keys[keys.length - 1]!;
  const key = typeof last === "object" ? fastGet(last, root, last.length) : last;
  // Reactive stores track `in`, and not `owns`.
  if (typeof key === "string" && isOrdinary(target) && key in target && owns(target, key))
    return true;
  return key !== undefined && read(target, concreteKey(target, key)) !== MISSING;
}

/** The container of the last key, if it and every key before it are own members or elements. */
function lastContainerOf(keys: FastKeys, root: unknown): Record<string, unknown> | undefined {
  let target = root;
  for (let step = 0, last = keys.length - 1; step <= last; step++) {
    const key = keys[step]!;
    if (typeof key === "string") {
      if (!isOrdinary(target) || !owns(target, key)) return undefined;
      if (step === last) return target;
      target = target[key];
    } else {
      if (typeof key !== "number" || !Array.isArray(target)) return undefined;
      if (key < 0 || key >= target.length) return undefined;
      if (step === last) return target as never;
      target = target[key];
    }
  }
  return undefined;
}

/** Removes an own property of an object, and returns its value; else `MISSING`, with nothing done. */
export function fastDelete(keys: FastKeys, root: unknown): unknown {
  const key = keys[keys.length - 1];
  const container = typeof key === "string" ? lastContainerOf(keys, root) : undefined;
  if (!container || !Object.isExtensible(container)) return MISSING;
  const value = container[key as string];
  return Reflect.deleteProperty(container, key as string) ? value : MISSING;
}

/** Assigns a key that exists. False means that nothing was written, and the nodes must decide. */
export function fastSet(keys: FastKeys, root: unknown, value: unknown): boolean {
  const container = lastContainerOf(keys, root);
  if (!container) return false;
  const key = keys[keys.length - 1] as string;
  try {
    container[key] = value;
    return true;
  } catch (error) {
    if (refuseWrite(container, key)) return false;
    throw error;
  }
}
