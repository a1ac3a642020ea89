// Changing a copy: the containers on the path are new, and every other branch is shared.
import { errorAt, origin, type Place } from "../data/place.js";
import { DIRECT, MISSING } from "../data/read.js";
import { define, erase, refuseRemove, shallowCopy } from "../data/write.js";
import { assertAllowed, assertWritable, currentValue, findAll } from "../evaluator/index.js";
import { findAllRemovable, findRemovable, findWriteTarget } from "../evaluator/index.js";
import { findWriteTargets, pruned, removalTarget, withEmptiedParents } from "../evaluator/index.js";
import { withParents, writeTargetOf, type RemoveOptions } from "../evaluator/index.js";
import type { SetOptions, WriteTarget } from "../evaluator/index.js";
import { toParsed } from "./parsed-path.js";
import type { PathLike } from "./path.js";
import type { ReadPath, WritePath } from "./types/argument.js";
import type { FoundAt, OldAt, ResultAt, ValueAt, WritableAt } from "./types/at.js";

/** The option of the calls that write to a copy. */
export interface CopyOptions {
  /** Act on every match of the path, instead of refusing more than one. */
  all?: boolean;
}

/** A shallow copy of the container at a place. */
function copyOf(place: Place): object {
  if (typeof place.value !== "function") return shallowCopy(place.value as object);
  throw errorAt("READ_ONLY", "cannot copy the function", place);
}

/** A new root with `value` at a place. No setter runs, since one might write to the original. */
function rebuild(place: Pick<Place, "parent" | "key">, value: unknown): unknown {
  let result = value;
  for (let at = place; at.parent; at = at.parent) {
    const copy = copyOf(at.parent);
    define(copy, at.key, result);
    result = copy;
  }
  return result;
}

/** A copy of a container, without some of its children. */
function without(copy: object, removals: readonly WriteTarget[]): object {
  for (const at of removals) assertAllowed(at, (_, key) => refuseRemove(copy, key));
  const keys = new Set(removals.map(({ key }) => key));
  if (Array.isArray(copy)) return Array.from(copy).filter((_, index) => !keys.has(index));
  for (const key of keys) erase(copy, key);
  return copy;
}

/** The changes at and under one place. However many there are, each container is copied once. */
class ChangeTree {
  /** Returns the new value, given the old one with the changes inside it. */
  change: ((old: unknown) => unknown) | undefined;
  removal: WriteTarget | undefined;
  readonly #children = new Map<unknown, ChangeTree>();

  constructor(private readonly place: Place) {}

  /** The subtree of a place. Call it on the tree of the root. */
  at(place: Place): ChangeTree {
    if (!place.parent) return this;
    const siblings = this.at(place.parent).#children;
    if (!siblings.has(place.key)) siblings.set(place.key, new ChangeTree(place));
    return siblings.get(place.key)!;
  }

  /** The new value; the old one if nothing changes. */
  result(): unknown {
    const removals: WriteTarget[] = [];
    let copy: object | undefined;
    for (const child of this.#children.values()) {
      const value = child.result();
      if (child.removal) removals.push(child.removal);
      else if (!Object.is(value, child.place.value))
        define((copy ??= copyOf(this.place)), child.place.key, value);
    }
    if (removals.length > 0) copy = without(copy ?? copyOf(this.place), removals);
    const value = copy ?? this.place.value;
    return this.change ? this.change(value) : value;
  }
}

/** A new root with each target assigned from its old value, the inner ones first. */
function rebuildAll(
  root: unknown,
  targets: readonly WriteTarget[],
  change: (old: unknown) => unknown,
): unknown {
  const tree = new ChangeTree(origin(root));
  for (const at of targets) {
    const place = { parent: at.parent, key: at.key, value: currentValue(at) };
    tree.at(place).change = (old) => withParents(at, change(old === MISSING ? undefined : old));
  }
  return tree.result();
}

/** A new root with the place assigned; the same root if it already holds the value. The data may be frozen. */
export function setIn<Root, const P extends PathLike>(
  root: Root,
  path: WritePath<Root, P>,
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
  const { nodes } = toParsed(path);
  return rebuildAll(root, findWriteTargets(nodes, root, options.create), () => value) as Root;
}

/** A new root with the place assigned from its old value; the same root if that changes nothing. */
export function updateIn<Root, const P extends PathLike>(
  root: Root,
  path: WritePath<Root, P>,
  change: (old: OldAt<Root, P>) => ResultAt<Root, P>,
): Root;
/** With `all` and no `create`, only the places that exist are assigned. */
export function updateIn<Root, const P extends PathLike>(
  root: Root,
  path: WritePath<Root, P>,
  change: (old: FoundAt<Root, P>) => ResultAt<Root, P>,
  options: { all: true; create?: false },
): Root;
/** With `create`, the old value is also `undefined` where a parent is new. */
export function updateIn<Root, const P extends PathLike>(
  root: Root,
  path: WritePath<Root, P>,
  change: (old: ValueAt<Root, P>) => ResultAt<Root, P>,
  options: (SetOptions & CopyOptions) | undefined,
): Root;
export function updateIn<Root>(
  root: Root,
  path: PathLike,
  change: (old: unknown) => unknown,
  options?: SetOptions & CopyOptions,
): Root {
  const { nodes } = toParsed(path);
  if (options?.all) {
    assertWritable(nodes);
    const targets = options.create
      ? findWriteTargets(nodes, root, options.create)
      : findAll(nodes, root).map((place) => writeTargetOf(nodes, { root, view: DIRECT }, place));
    return rebuildAll(root, targets, change) as Root;
  }
  const at = findWriteTarget(nodes, root, options?.create);
  const old = currentValue(at);
  const value = change(old === MISSING ? undefined : old);
  return Object.is(old, value) ? root : (rebuild(at, withParents(at, value)) as Root);
}

/** A new root without the place; the same root if it is missing and `ifExists` is set. */
export function removeIn<Root, const P extends PathLike = PathLike>(
  root: Root,
  path: ReadPath<Root, P>,
  options: RemoveOptions & CopyOptions = {},
): Root {
  const { nodes } = toParsed(path);
  const scope = { root, view: DIRECT };
  if (options.all) {
    const tree = new ChangeTree(origin(root));
    for (const place of withEmptiedParents(findAllRemovable(nodes, root, options), options).keys())
      tree.at(place).removal = removalTarget(nodes, scope, place);
    return tree.result() as Root;
  }
  const found = findRemovable(nodes, root, options);
  if (!found) return root;
  const place = options.prune ? pruned([found], options)[0]! : found;
  const copy = copyOf(place.parent!);
  assertAllowed(removalTarget(nodes, scope, place), (_, key) => refuseRemove(copy, key));
  erase(copy, place.key);
  return rebuild(place.parent!, copy) as Root;
}
