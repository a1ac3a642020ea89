// Finds the container and the key that a write would assign, and changes nothing.
import { origin, type Place } from "../data/place.js";
import { DIRECT, MISSING } from "../data/read.js";
import { define, inheritsData, NO_CONTAINER, NOT_A_KEY, refuseKey } from "../data/write.js";
import { refuseWrite, type Refusal } from "../data/write.js";
import { PathError } from "../errors.js";
import { isKey } from "../lexer/quoting.js";
import { literalTargetError, missingKeyError, stepError } from "./errors.js";
import { findOne } from "./find.js";
import { Search } from "./search.js";
import { isSelector, type Cursor, type KeyStep, type Scope, type Steps } from "./step.js";
import type { WriteTarget } from "./step.js";
import { Miss } from "./walk.js";

/** `true` fills missing, `undefined` and `null` parents; `"force"` also replaces a scalar. */
export type Create = boolean | "force";

/** How an error about a missing parent ends. */
export const CREATE_HINT = "{ create: true } adds missing parents";
const NO_PARENT: Refusal = { ...NO_CONTAINER, hint: CREATE_HINT };

/** The refusal of a place that belongs to a prototype. */
export const INHERITED: Refusal = { code: "MISSING_KEY", reason: "the key is only inherited by" };

/** Throws `LITERAL_TARGET` if the path starts from a literal. */
export function assertWritable(nodes: Steps): void {
  if (nodes[0]?.kind === "literal") throw literalTargetError(nodes);
}

/** Returns the target's container. Throws if it is the root, or if `refuse` rejects the key. */
export function assertAllowed(at: WriteTarget, refuse?: typeof refuseWrite): object {
  const { parent } = at;
  if (!parent)
    throw new PathError("EMPTY_PATH", "the root itself cannot be replaced or removed in place");
  const refusal = refuse?.(parent.value as object, at.key);
  if (refusal) throw stepError(at.nodes, at.step, parent, refusal);
  return parent.value as object;
}

/** The key that a path names. With a selector, there must be exactly one match. */
export function findWriteTarget(
  nodes: Steps,
  root: unknown,
  create: Create = false,
  view = DIRECT,
  from = origin(root),
): WriteTarget {
  assertWritable(nodes);
  const scope = { root, view };
  const tail = tailOf(nodes);
  const start = tail === 0 ? from : findOne(nodes, root, view, from, tail);
  if (start instanceof Miss) throw missingKeyError(nodes, start, scope);
  return writeTargetFrom(nodes, scope, start, tail, create);
}

/** The key that a path names in each place that its selectors match. */
export function findWriteTargets(
  nodes: Steps,
  root: unknown,
  create: Create = false,
  view = DIRECT,
): WriteTarget[] {
  assertWritable(nodes);
  const scope = { root, view };
  const tail = tailOf(nodes);
  const starts = new Search(nodes, scope, origin(root), tail).all(tail === nodes.length);
  return starts.map((start) => writeTargetFrom(nodes, scope, start, tail, create));
}

/** The first of the steps that need not exist yet. Those after `**` must, as they are searched for. */
export function tailOf(nodes: Steps): number {
  const last = nodes.findLastIndex(isSelector);
  return nodes[last]?.kind === "descend" ? nodes.length : last + 1;
}

/** Whether a value that was read belongs to a prototype, and not to a batch's pending write. */
function isFromPrototype(target: unknown, key: unknown, value: unknown): boolean {
  return (
    inheritsData(target, key) && Object.is(value, Reflect.get(target as object, key as string))
  );
}

/** Whether the way to a place runs through data that belongs to a prototype. */
export function isInherited(place: Place): boolean {
  for (let at = place; at.parent; at = at.parent) {
    if (isFromPrototype(at.parent.value, at.key, at.value)) return true;
  }
  return false;
}

/** The write target of a place that a read has found. Throws if its key cannot be written. */
export function writeTargetOf(nodes: Steps, scope: Scope, place: Place): WriteTarget {
  const { parent, key } = place;
  const step = nodes.length - 1;
  if (parent) {
    const refusal = isInherited(parent)
      ? INHERITED
      : isKey(key) && refuseKey(parent.value, key, scope.view.end?.(parent.value));
    if (refusal) throw stepError(nodes, step, parent, refusal);
  }
  return { nodes, scope, parent, key, step, missingKeys: [] };
}

/** Walks the key steps from `start` on, beginning at a place, and checks each key for a write. */
export function writeTargetFrom(
  nodes: Steps,
  scope: Scope,
  from: Place,
  start: number,
  create: Create = false,
): WriteTarget {
  if (start === nodes.length) return writeTargetOf(nodes, scope, from);
  if (isInherited(from)) throw stepError(nodes, start - 1, from.parent!, INHERITED);

  const cursor: Cursor = { scope, key: MISSING };
  let place = from;
  for (let step = start; ; step++) {
    const target = place.value;
    const isVacant = target === MISSING || target === null || target === undefined;
    if (isVacant ? create : create === "force" && Object(target) !== target) {
      const missingKeys = keysToCreate(nodes, scope, place, step);
      return { nodes, scope, parent: place.parent, key: place.key, step: step - 1, missingKeys };
    }
    if (target === MISSING) {
      const parent = place.parent!;
      const hidden = scope.view.read(parent.value, place.key) !== MISSING;
      if (hidden) throw stepError(nodes, step - 1, parent, INHERITED);
      throw missingKeyError(nodes, new Miss(parent, step - 1, place.key), scope, CREATE_HINT);
    }

    const node = nodes[step] as KeyStep;
    const isLast = step === nodes.length - 1;
    const value = isLast ? undefined : node.get(scope.root, target, cursor);
    const key = isLast ? node.keyIn(target, scope) : cursor.key;
    if (key === MISSING) throw missingKeyError(nodes, new Miss(place, step), scope);
    const refusal = refuseKey(target, key, scope.view.end?.(target));
    if (refusal) throw stepError(nodes, step, place, isVacant ? NO_PARENT : refusal);
    if (isLast) return { nodes, scope, parent: place, key, step, missingKeys: [] };
    place = { parent: place, key, value: isFromPrototype(target, key, value) ? MISSING : value };
  }
}

/** The keys of the steps from `start` on, each checked against the new container that would hold it. */
function keysToCreate(nodes: Steps, scope: Scope, from: Place, start: number): (string | number)[] {
  const keys: (string | number)[] = [];
  let place = from;
  for (let step = start; step < nodes.length; step++) {
    const key = (nodes[step] as KeyStep).newKey(scope);
    place = { ...place, value: typeof key === "number" ? [] : {} };
    if (key === MISSING) throw missingKeyError(nodes, new Miss(place, step), scope);
    const refusal = isKey(key) ? refuseKey(place.value, key) : NOT_A_KEY;
    if (refusal) throw stepError(nodes, step, place, refusal);
    keys.push(key as string | number);
    place = { parent: place, key, value: undefined };
  }
  return keys;
}

/** The value under the target's key now, or `MISSING`. */
export function currentValue({ scope, parent, key, missingKeys }: WriteTarget): unknown {
  if (missingKeys.length > 0) return MISSING;
  return parent ? scope.view.read(parent.value, key) : scope.root;
}

/** Wraps a value in the parents that are missing, so that a single write adds them all. */
export function withParents({ missingKeys }: WriteTarget, value: unknown): unknown {
  if (missingKeys.length === 0) return value;
  return missingKeys.reduceRight((inner, key) => {
    const container = typeof key === "number" ? [] : {};
    define(container, key, inner);
    return container;
  }, value);
}
