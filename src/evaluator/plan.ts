// The short cut for the commonest work: keys through plain objects and arrays. It allocates
// nothing, and leaves every other case, and every error, to the rules of the full walk.
import { isKey } from "../lexer/quoting.js";
import { concreteKey, isOrdinary, leadsToPrototype, MISSING, owns, read } from "../data/read.js";
import { isKeyStep, type Steps } from "./steps.js";
import { refuseWrite } from "../data/write.js";

/** A path as bare keys. A nested plan is a key to compute from the root. */
export type Plan = readonly (string | number | Plan)[];

/** The plan of a path, if it can have one. */
export function planOf(nodes: Steps): Plan | undefined {
  const plan: Plan[number][] = [];
  for (const node of nodes) {
    if (!isKeyStep(node)) return undefined;
    const { key } = node;
    if (node.kind === "item" && key === MISSING) {
      const inner = planOf(node.nodes);
      if (!inner) return undefined;
      plan.push(inner);
    } else {
      // `.-1` is an index where `["-1"]` is not, and a bare key cannot say which it is.
      const isNegative = node.kind === "attr" && node.name.charCodeAt(0) === 45;
      if (!isKey(key) || leadsToPrototype(key) || isNegative) return undefined;
      plan.push(key);
    }
  }
  return plan;
}

/** One step by the full rules, with `undefined` for a miss. */
export function readSlowly(target: unknown, key: unknown): unknown {
  const value = key === undefined ? MISSING : read(target, concreteKey(target, key));
  return value === MISSING ? undefined : value;
}

/** The value after the first `count` keys, or `undefined`. */
export function follow(plan: Plan, root: unknown, count: number): unknown {
  let target = root;
  for (let step = 0; step < count; step++) {
    let key: unknown = plan[step];
    if (typeof key === "object") {
      key = follow(key as Plan, root, (key as Plan).length);
      if (typeof key !== "string" || leadsToPrototype(key)) {
        target = readSlowly(target, key);
        continue;
      }
    }
    if (typeof key === "string" && isOrdinary(target)) {
      const value = target[key];
      if (value === undefined || (typeof value === "function" && !owns(target, key))) return;
      target = value;
    } else if (typeof key === "number" && Array.isArray(target) && key >= 0) {
      if (key >= target.length) return;
      target = target[key];
    } else {
      target = readSlowly(target, key);
    }
  }
  return target;
}

/** Whether the place exists. */
export function reaches(plan: Plan, root: unknown): boolean {
  if (plan.length === 0) return true;
  const target = follow(plan, root, plan.length - 1);
  const last = plan[plan.length - 1]!;
  const key = typeof last === "object" ? follow(last, root, last.length) : last;
  // Reactive stores track `in`, and not `owns`.
  if (typeof key === "string" && isOrdinary(target) && key in target && owns(target, key))
    return true;
  return key !== undefined && read(target, concreteKey(target, key)) !== MISSING;
}

/** The container of the last key, if it and every key before it are own members or elements. */
function holderOf(plan: Plan, root: unknown): Record<string, unknown> | undefined {
  let target = root;
  for (let step = 0, last = plan.length - 1; step <= last; step++) {
    const key = plan[step]!;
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

/** Removes an own property of an object, and gives its value; else `MISSING`, with nothing done. */
export function takeOut(plan: Plan, root: unknown): unknown {
  const key = plan[plan.length - 1];
  const holder = typeof key === "string" ? holderOf(plan, root) : undefined;
  if (!holder || !Object.isExtensible(holder)) return MISSING;
  const value = holder[key as string];
  return Reflect.deleteProperty(holder, key as string) ? value : MISSING;
}

/** Assigns a key that exists. False means that nothing was written, and the full walk must decide. */
export function overwrite(plan: Plan, root: unknown, value: unknown): boolean {
  const holder = holderOf(plan, root);
  if (!holder) return false;
  const key = plan[plan.length - 1] as string;
  try {
    holder[key] = value;
    return true;
  } catch (error) {
    if (refuseWrite(holder, key)) return false;
    throw error;
  }
}
