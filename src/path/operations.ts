// What the functions and the methods of `Path` share: the plan first, then the full walk.
import { aim, occupant } from "../evaluator/aim.js";
import { MISSING } from "../data/read.js";
import { allowed, fill, removeAt, setAt } from "../evaluator/edit.js";
import type { RemoveOptions, SetOptions } from "../evaluator/edit.js";
import { missing } from "../evaluator/failures.js";
import { findOne } from "../evaluator/find.js";
import { DIRECT, origin, WITH_METHODS, type Scope } from "../data/place.js";
import { follow, overwrite, reaches, takeOut } from "../evaluator/plan.js";
import { Miss } from "../evaluator/walk.js";
import { refuseWrite } from "../data/write.js";
import type { Route } from "./route.js";

/** Options of the calls that read. */
export interface GetOptions {
  /** Also find inherited functions, and give them bound to their object. */
  methods?: boolean;
}

/** The scope of a call on `root`. */
export function scopeOf(root: unknown, options?: GetOptions): Scope {
  return { root, view: options?.methods ? WITH_METHODS : DIRECT };
}

export function getBy(
  route: Route,
  root: unknown,
  fallback?: unknown,
  options?: GetOptions,
): unknown {
  const { plan } = route;
  const value =
    plan && !options ? follow(plan, root, plan.length) : getSlowly(route, root, options);
  return value === undefined ? fallback : value;
}

function getSlowly(route: Route, root: unknown, options?: GetOptions): unknown {
  const found = findOne(route.nodes, scopeOf(root, options), origin(root));
  return found instanceof Miss ? undefined : found.value;
}

export function getOrThrowBy({ nodes }: Route, root: unknown, options?: GetOptions): unknown {
  const scope = scopeOf(root, options);
  const found = findOne(nodes, scope, origin(root));
  if (found instanceof Miss) throw missing(nodes, found, scope);
  return found.value;
}

export function hasBy({ nodes, plan }: Route, root: unknown): boolean {
  return plan
    ? reaches(plan, root)
    : !(findOne(nodes, scopeOf(root), origin(root)) instanceof Miss);
}

export function setBy(route: Route, root: unknown, value: unknown, options?: SetOptions): void {
  if (route.plan && overwrite(route.plan, root, value)) return;
  setAt(route.nodes, scopeOf(root), origin(root), value, options?.create);
}

export function updateBy(
  { nodes }: Route,
  root: unknown,
  change: (old: unknown) => unknown,
  options?: SetOptions,
): void {
  const scope = scopeOf(root);
  const slot = aim(nodes, scope, origin(root), options?.create);
  allowed(nodes, slot, refuseWrite);
  const old = occupant(slot, scope);
  fill(nodes, slot, change(old === MISSING ? undefined : old));
}

export function removeBy({ nodes, plan }: Route, root: unknown, options?: RemoveOptions): unknown {
  const value = plan && !options ? takeOut(plan, root) : MISSING;
  return value === MISSING ? removeAt(nodes, scopeOf(root), origin(root), options ?? {}) : value;
}
