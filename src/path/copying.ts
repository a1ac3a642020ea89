// Changing a copy: the containers on the path are new, and every other branch is shared.
import { aim, occupant, withParents, type Slot } from "../evaluator/aim.js";
import { MISSING } from "../evaluator/containers.js";
import { allowed, findRemovable, vacated, withEmptied } from "../evaluator/edit.js";
import type { RemoveOptions, SetOptions } from "../evaluator/edit.js";
import { errorAt, origin, type Place } from "../evaluator/place.js";
import { define, erase, refuseRemove, shallowCopy } from "../evaluator/writes.js";
import { scopeOf } from "./operations.js";
import type { PathLike } from "./path.js";
import { routeOf } from "./route.js";
import type { KeyCheck, OldAt, ResultAt, ValueAt, WritableAt } from "./types/at.js";

function copyOf(place: Place): object {
  if (typeof place.value !== "function") return shallowCopy(place.value as object);
  throw errorAt("READ_ONLY", "cannot copy the function", place);
}

/** A new root in which `value` stands at the slot. No setter runs: it might reach the original. */
function rebuild(slot: Pick<Slot, "parent" | "key">, value: unknown): unknown {
  let result = value;
  for (let at = slot; at.parent; at = at.parent) {
    const copy = copyOf(at.parent);
    define(copy, at.key, result);
    result = copy;
  }
  return result;
}

/** A new root with the place assigned; the same root if it already holds the value. */
export function setIn<Root, const P extends PathLike>(
  root: Root,
  path: P & KeyCheck<Root, P>,
  value: WritableAt<Root, P>,
  options?: SetOptions,
): Root;
export function setIn<Root>(
  root: Root,
  path: PathLike,
  value: unknown,
  options?: SetOptions,
): Root {
  return updateIn(root, path, () => value, options);
}

/** A new root with the place assigned from its old value; the same root if that changes nothing. */
export function updateIn<Root, const P extends PathLike>(
  root: Root,
  path: P & KeyCheck<Root, P>,
  change: (old: OldAt<Root, P>) => ResultAt<Root, P>,
): Root;
/** With `create`, the old value is also `undefined` where a parent is new. */
export function updateIn<Root, const P extends PathLike>(
  root: Root,
  path: P & KeyCheck<Root, P>,
  change: (old: ValueAt<Root, P>) => ResultAt<Root, P>,
  options: SetOptions | undefined,
): Root;
export function updateIn<Root>(
  root: Root,
  path: PathLike,
  change: (old: unknown) => unknown,
  options?: SetOptions,
): Root {
  const scope = scopeOf(root);
  const slot = aim(routeOf(path).nodes, scope, origin(root), options?.create);
  const old = occupant(slot, scope);
  const value = change(old === MISSING ? undefined : old);
  return Object.is(old, value) ? root : (rebuild(slot, withParents(slot, value)) as Root);
}

/** A new root without the place; the same root if it is missing and `ifExists` is set. */
export function removeIn<Root>(root: Root, path: PathLike, options: RemoveOptions = {}): Root {
  const { nodes } = routeOf(path);
  const found = findRemovable(nodes, scopeOf(root), origin(root), options);
  if (!found) return root;
  const place = withEmptied(found, options);
  const copy = copyOf(place.parent!);
  allowed(nodes, vacated(nodes, place), (_, key) => refuseRemove(copy, key));
  erase(copy, place.key);
  return rebuild(place.parent!, copy) as Root;
}
