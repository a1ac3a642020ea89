import { DIRECT, origin, type Place, type Scope } from "../data/place.js";
import type { Journal } from "../data/journal.js";
import { childKeys } from "../data/read.js";
import { aim, aimAll, occupant, type Create, type WriteTarget as Slot } from "./aim.js";
import * as edit from "./edit.js";
import { findOne as find } from "./find.js";
import { allOf, Search } from "./search.js";
import type { Steps } from "./steps.js";
import type { Miss } from "./walk.js";

export { withParents } from "./aim.js";
export type { RemoveOptions, SetOptions } from "./edit.js";
export { Descend } from "./selectors.js";
export { isSelector } from "./steps.js";
export { Miss } from "./walk.js";

export type WriteTarget = Slot & { readonly nodes: Steps; readonly scope: Scope };

const scopeOf = (root: unknown): Scope => ({ root, view: DIRECT });

export function findOne(nodes: Steps, root: unknown): Place | Miss {
  return find(nodes, scopeOf(root), origin(root));
}

/** Every match, in document order. */
export function findAll(nodes: Steps, root: unknown): Place[] {
  return allOf(new Search(nodes, scopeOf(root), origin(root)));
}

/** Every match that does not lie inside another. */
export function findOutermost(nodes: Steps, root: unknown): Place[] {
  return allOf(new Search(nodes, scopeOf(root), origin(root)), true);
}

export function findWriteTarget(nodes: Steps, root: unknown, create?: Create): WriteTarget {
  const scope = scopeOf(root);
  return { ...aim(nodes, scope, origin(root), create), nodes, scope };
}

export function findWriteTargets(nodes: Steps, root: unknown, create?: Create): WriteTarget[] {
  const scope = scopeOf(root);
  return aimAll(nodes, scope, origin(root), create).map((slot) => ({ ...slot, nodes, scope }));
}

export function currentValue(target: WriteTarget): unknown {
  return occupant(target, target.scope);
}

export function writeTo(target: WriteTarget, value: unknown, journal?: Journal): void {
  edit.fill(target.nodes, target, value, journal);
}

export function findRemovable(
  nodes: Steps,
  root: unknown,
  options: edit.RemoveOptions,
): Place | undefined {
  return edit.findRemovable(nodes, scopeOf(root), origin(root), options);
}

export function findAllRemovable(
  nodes: Steps,
  root: unknown,
  options: edit.RemoveOptions,
): Place[] {
  return edit.findAllRemovable(nodes, scopeOf(root), options);
}

/** The places to remove: with `prune`, a parent that would be left empty replaces its children. */
export function pruned(places: readonly Place[], options: edit.RemoveOptions): Place[] {
  const removed = new Set(places);
  const childrenLeft = new Map<Place, number>();
  for (const { parent } of options.prune ? removed : []) {
    if (!parent?.parent) continue;
    if (options.arrays === "refuse" && Array.isArray(parent.parent.value)) continue;
    const left = (childrenLeft.get(parent) ?? childKeys(parent.value).length) - 1;
    childrenLeft.set(parent, left);
    if (left === 0) removed.add(parent);
  }
  return [...removed].filter(({ parent }) => !removed.has(parent!));
}
