// Finds where a write would land, and changes nothing.
import { PathError } from "../errors.js";
import { isKey } from "../lexer/quoting.js";
import { MISSING } from "../data/read.js";
import { failure, missing } from "./failures.js";
import { findOne } from "./find.js";
import type { Attr, Item } from "./nodes.js";
import type { Place, Scope } from "../data/place.js";
import { allOf, Search } from "./search.js";
import { isSelector, stepsText, type Steps } from "./steps.js";
import { Miss } from "./walk.js";
import { define, inheritsData, NO_CONTAINER, NOT_A_KEY, refuseKey } from "../data/write.js";
import type { Refusal } from "../data/write.js";

/** `true` fills missing, `undefined` and `null` parents; `"force"` also replaces a scalar. */
export type Create = boolean | "force";

/** The one key that a write assigns. */
export interface WriteTarget {
  /** The container's place; none where the root itself is replaced. */
  readonly parent: Place | undefined;
  readonly key: unknown;
  /** The step that names the key. */
  readonly step: number;
  /** The keys between the slot and the value, whose containers do not exist yet. */
  readonly missingKeys: readonly (string | number)[];
}

const CREATE_HINT = "{ create: true } adds missing parents";

/** The refusal of a place that belongs to a prototype. */
export const INHERITED: Refusal = { code: "MISSING_KEY", reason: "the key is only inherited by" };

/** Refuses a path that starts from a literal. */
export function checkWritable(nodes: Steps): void {
  if (nodes[0]?.kind !== "literal") return;
  const suggestion = `[${nodes[0].toString()}]${stepsText(nodes.slice(1), false)}`;
  const path = stepsText(nodes);
  const reason = `a literal cannot be changed; to use it as a key, put it in brackets`;
  throw new PathError("LITERAL_TARGET", reason, { path, step: 0, suggestion });
}

/** The error of an in-place write to the root. */
export function emptyPath(): PathError {
  return new PathError("EMPTY_PATH", "the root itself cannot be replaced or removed in place");
}

/** The slot that a path names. With a selector, there must be exactly one. */
export function aim(nodes: Steps, scope: Scope, from: Place, create: Create = false): WriteTarget {
  checkWritable(nodes);
  const tail = tailOf(nodes);
  const start = findOne(nodes, scope, from, tail);
  if (start instanceof Miss) throw missing(nodes, start, scope);
  return aimFrom(nodes, scope, start, tail, create);
}

/** The slot in each place that the selectors match. */
export function aimAll(
  nodes: Steps,
  scope: Scope,
  from: Place,
  create: Create = false,
): WriteTarget[] {
  checkWritable(nodes);
  const tail = tailOf(nodes);
  const starts = allOf(new Search(nodes, scope, from, tail), tail === nodes.length);
  return starts.map((start) => aimFrom(nodes, scope, start, tail, create));
}

/** The first of the steps that need not exist yet. What follows `**` must: it is searched for. */
function tailOf(nodes: Steps): number {
  const last = nodes.findLastIndex(isSelector);
  return nodes[last]?.kind === "descend" ? nodes.length : last + 1;
}

/** Whether a value that was read is a prototype's. In a batch, a pending write may hide that one. */
function isShared(target: unknown, key: unknown, value: unknown): boolean {
  return (
    inheritsData(target, key) && Object.is(value, Reflect.get(target as object, key as string))
  );
}

/** Whether the way to a place runs through data that belongs to a prototype. */
export function isInherited(place: Place): boolean {
  for (let at = place; at.parent; at = at.parent) {
    if (isShared(at.parent.value, at.key, at.value)) return true;
  }
  return false;
}

/** The slot of a place that a read has found. */
export function slotOf(nodes: Steps, scope: Scope, place: Place): WriteTarget {
  const { parent, key } = place;
  const step = nodes.length - 1;
  if (parent) {
    const refusal = isInherited(parent)
      ? INHERITED
      : isKey(key) && refuseKey(parent.value, key, scope.view.end?.(parent.value));
    if (refusal) throw failure(nodes, step, parent, refusal);
  }
  return { parent, key, step, missingKeys: [] };
}

/** The slot that the key steps from `start` on name, beginning at a place. */
export function aimFrom(
  nodes: Steps,
  scope: Scope,
  from: Place,
  start: number,
  create: Create,
): WriteTarget {
  if (start === nodes.length) return slotOf(nodes, scope, from);
  if (isInherited(from)) throw failure(nodes, start - 1, from.parent!, INHERITED);

  let place = from;
  for (let step = start; ; step++) {
    const target = place.value;
    const isVacant = target === MISSING || target === null || target === undefined;
    if (isVacant ? create : create === "force" && Object(target) !== target) {
      const missingKeys = freshKeys(nodes, scope, place, step);
      return { parent: place.parent, key: place.key, step: step - 1, missingKeys };
    }
    if (target === MISSING) {
      const parent = place.parent!;
      const hidden = scope.view.read(parent.value, place.key) !== MISSING;
      if (hidden) throw failure(nodes, step - 1, parent, INHERITED);
      throw missing(nodes, new Miss(parent, step - 1, place.key), scope, CREATE_HINT);
    }

    const key = (nodes[step] as Attr | Item).keyIn(target, scope);
    if (key === MISSING) throw missing(nodes, new Miss(place, step), scope);
    const refusal = refuseKey(target, key, scope.view.end?.(target));
    if (refusal) {
      throw failure(
        nodes,
        step,
        place,
        isVacant ? { ...NO_CONTAINER, hint: CREATE_HINT } : refusal,
      );
    }
    if (step === nodes.length - 1) return { parent: place, key, step, missingKeys: [] };
    const value = scope.view.read(target, key);
    place = { parent: place, key, value: isShared(target, key, value) ? MISSING : value };
  }
}

/** The keys of the steps from `start` on, each checked against the container that it calls for. */
function freshKeys(nodes: Steps, scope: Scope, from: Place, start: number): (string | number)[] {
  const keys: (string | number)[] = [];
  let place = from;
  for (let step = start; step < nodes.length; step++) {
    const key = (nodes[step] as Attr | Item).newKey(scope);
    place = { ...place, value: typeof key === "number" ? [] : {} };
    if (key === MISSING) throw missing(nodes, new Miss(place, step), scope);
    const refusal = isKey(key) ? refuseKey(place.value, key) : NOT_A_KEY;
    if (refusal) throw failure(nodes, step, place, refusal);
    keys.push(key as string | number);
    place = { parent: place, key, value: undefined };
  }
  return keys;
}

/** The value in a slot now, or `MISSING`. */
export function occupant({ parent, key, missingKeys }: WriteTarget, scope: Scope): unknown {
  if (missingKeys.length > 0) return MISSING;
  return parent ? scope.view.read(parent.value, key) : scope.root;
}

/** The value inside the new parents that a slot calls for. */
export function withParents({ missingKeys }: WriteTarget, value: unknown): unknown {
  return missingKeys.reduceRight((inner, key) => {
    const container = typeof key === "number" ? [] : {};
    define(container, key, inner);
    return container;
  }, value);
}
