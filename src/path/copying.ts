// Changing a copy: the containers on the path are new, and every other branch is shared.
import {
  aim,
  aimAll,
  checkWritable,
  occupant,
  slotOf,
  withParents,
  type WriteTarget,
} from "../evaluator/aim.js";
import { MISSING } from "../data/read.js";
import {
  allowed,
  findAllRemovable,
  findRemovable,
  vacated,
  withEmptied,
} from "../evaluator/edit.js";
import type { RemoveOptions, SetOptions } from "../evaluator/edit.js";
import { origin, type Scope } from "../data/place.js";
import { allOf, Search } from "../evaluator/search.js";
import type { Steps } from "../evaluator/steps.js";
import { define, erase, refuseRemove } from "../data/write.js";
import { scopeOf } from "./operations.js";
import type { PathLike } from "./path.js";
import { copyOf, Revision } from "./revision.js";
import { routeOf } from "./route.js";
import type { FoundAt, KeyCheck, OldAt, ResultAt, ValueAt, WritableAt } from "./types/at.js";

/** The option of the calls that write to a copy. */
export interface CopyOptions {
  /** Act on every match of the path, instead of refusing more than one. */
  all?: boolean;
}

/** A new root in which `value` stands at the slot. No setter runs: it might reach the original. */
function rebuild(slot: Pick<WriteTarget, "parent" | "key">, value: unknown): unknown {
  let result = value;
  for (let at = slot; at.parent; at = at.parent) {
    const copy = copyOf(at.parent);
    define(copy, at.key, result);
    result = copy;
  }
  return result;
}

/** A new root with each slot assigned from its old value, the inner ones first. */
function rebuildAll(
  nodes: Steps,
  scope: Scope,
  slots: readonly WriteTarget[],
  change: (old: unknown) => unknown,
): unknown {
  const revision = new Revision(origin(scope.root));
  for (const slot of slots) {
    const place = { parent: slot.parent, key: slot.key, value: occupant(slot, scope) };
    revision.at(place).change = (old) =>
      withParents(slot, change(old === MISSING ? undefined : old));
  }
  return revision.result(nodes);
}

/** A new root with the place assigned; the same root if it already holds the value. */
export function setIn<Root, const P extends PathLike>(
  root: Root,
  path: P & KeyCheck<Root, P>,
  value: WritableAt<Root, P>,
  options?: SetOptions & CopyOptions,
): Root;
export function setIn<Root>(
  root: Root,
  path: PathLike,
  value: unknown,
  options?: SetOptions & CopyOptions,
): Root {
  if (!options?.all) return updateIn(root, path, () => value, options);
  const { nodes } = routeOf(path);
  const scope = scopeOf(root);
  const slots = aimAll(nodes, scope, origin(root), options.create);
  return rebuildAll(nodes, scope, slots, () => value) as Root;
}

/** A new root with the place assigned from its old value; the same root if that changes nothing. */
export function updateIn<Root, const P extends PathLike>(
  root: Root,
  path: P & KeyCheck<Root, P>,
  change: (old: OldAt<Root, P>) => ResultAt<Root, P>,
): Root;
/** With `all` and no `create`, only the places that exist are assigned. */
export function updateIn<Root, const P extends PathLike>(
  root: Root,
  path: P & KeyCheck<Root, P>,
  change: (old: FoundAt<Root, P>) => ResultAt<Root, P>,
  options: { all: true; create?: false },
): Root;
/** With `create`, the old value is also `undefined` where a parent is new. */
export function updateIn<Root, const P extends PathLike>(
  root: Root,
  path: P & KeyCheck<Root, P>,
  change: (old: ValueAt<Root, P>) => ResultAt<Root, P>,
  options: (SetOptions & CopyOptions) | undefined,
): Root;
export function updateIn<Root>(
  root: Root,
  path: PathLike,
  change: (old: unknown) => unknown,
  options?: SetOptions & CopyOptions,
): Root {
  const { nodes } = routeOf(path);
  const scope = scopeOf(root);
  if (options?.all) {
    checkWritable(nodes);
    const slots = options.create
      ? aimAll(nodes, scope, origin(root), options.create)
      : allOf(new Search(nodes, scope, origin(root))).map((place) => slotOf(nodes, scope, place));
    return rebuildAll(nodes, scope, slots, change) as Root;
  }
  const slot = aim(nodes, scope, origin(root), options?.create);
  const old = occupant(slot, scope);
  const value = change(old === MISSING ? undefined : old);
  return Object.is(old, value) ? root : (rebuild(slot, withParents(slot, value)) as Root);
}

/** A new root without the place; the same root if it is missing and `ifExists` is set. */
export function removeIn<Root>(
  root: Root,
  path: PathLike,
  options: RemoveOptions & CopyOptions = {},
): Root {
  const { nodes } = routeOf(path);
  if (options.all) {
    const revision = new Revision(origin(root));
    for (const place of findAllRemovable(nodes, scopeOf(root), options))
      revision.at(place).change = () => MISSING;
    return revision.result(nodes, options) as Root;
  }
  const found = findRemovable(nodes, scopeOf(root), origin(root), options);
  if (!found) return root;
  const place = withEmptied(found, options);
  const copy = copyOf(place.parent!);
  allowed(nodes, vacated(nodes, place), (_, key) => refuseRemove(copy, key));
  erase(copy, place.key);
  return rebuild(place.parent!, copy) as Root;
}
