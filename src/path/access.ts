// Reading and changing one place.
import { atomically } from "../data/journal.js";
import { errorAt, keysTo, lastContainer } from "../data/place.js";
import {
  child,
  childKeys,
  concreteKey,
  describe,
  DIRECT,
  isBranch,
  kindOf,
  MISSING,
} from "../data/read.js";
import { PathError } from "../errors.js";
import {
  currentValue,
  findOne,
  findOrThrow,
  findWriteTarget,
  keyStep,
  Miss,
  missingKeyError,
  type RemoveOptions,
  type SetOptions,
  writeTo,
} from "../evaluator/index.js";
import {
  getBy,
  type GetOptions,
  getOrThrowBy,
  hasBy,
  refuseDryRun,
  removeBy,
  setBy,
  updateBy,
} from "./operations.js";
import { toParsed } from "./parsed-path.js";
import { Path, type PathLike } from "./path.js";
import type { ReadPath, WritePath } from "./types/argument.js";
import type {
  EntriesAt,
  FoundAt,
  MethodAt,
  OldAt,
  ResultAt,
  ValueAt,
  WritableAt,
} from "./types/at.js";

/** What `resolve` found, or how far it came. */
export type Resolution<Value = unknown> =
  | { readonly found: true; readonly value: Value; readonly path: Path }
  | {
      readonly found: false;
      readonly error: PathError;
      /** The last value that the walk reached. */
      readonly lastValue: unknown;
      /** The last object, array or Map that the walk reached. */
      readonly lastContainer: unknown;
    };

/** The value or the bound method at a path; `fallback` if it is missing or `undefined`. */
export function get<Root, const P extends PathLike, Fallback>(
  root: Root,
  path: ReadPath<Root, P>,
  fallback: Fallback,
  options: { methods: true },
): undefined extends Fallback
  ? MethodAt<Root, P, undefined> | Exclude<Fallback, undefined>
  : Exclude<MethodAt<Root, P, undefined>, undefined> | Fallback;
/**
 * The value at a path; `fallback` if it is missing or `undefined`.
 * @example get(app, "hosts[env].port", 80)
 */
export function get<Root, const P extends PathLike>(
  root: Root,
  path: ReadPath<Root, P>,
  fallback?: undefined,
  options?: GetOptions,
): ValueAt<Root, P>;
/** The value at a path; `fallback` if it is missing or `undefined`. */
export function get<Root, const P extends PathLike, Fallback>(
  root: Root,
  path: ReadPath<Root, P>,
  fallback: Fallback,
  options?: GetOptions,
): Exclude<ValueAt<Root, P>, undefined> | Fallback;
export function get(
  root: unknown,
  path: PathLike,
  fallback?: unknown,
  options?: GetOptions,
): unknown {
  return getBy(toParsed(path), root, fallback, options);
}

/** The value or the bound method at a path, or a `PathError` that says where the walk stopped. */
export function getOrThrow<Root, const P extends PathLike>(
  root: Root,
  path: ReadPath<Root, P>,
  options: { methods: true },
): MethodAt<Root, P, never>;
/** The value at a path, or a `PathError` that says where the walk stopped. */
export function getOrThrow<Root, const P extends PathLike>(
  root: Root,
  path: ReadPath<Root, P>,
  options?: GetOptions,
): FoundAt<Root, P>;
export function getOrThrow(root: unknown, path: PathLike, options?: GetOptions): unknown {
  return getOrThrowBy(toParsed(path), root, options);
}

/** Whether the place exists, even if it holds `undefined`. */
export function has<Root, const P extends PathLike>(root: Root, path: ReadPath<Root, P>): boolean {
  return hasBy(toParsed(path), root);
}

/** The value with its concrete path, or the error with the last values reached. */
export function resolve<Root, const P extends PathLike>(
  root: Root,
  path: ReadPath<Root, P>,
): Resolution<FoundAt<Root, P>>;
export function resolve(root: unknown, path: PathLike): Resolution {
  const { nodes } = toParsed(path);
  const found = findOne(nodes, root);
  if (!(found instanceof Miss)) {
    return { found: true, value: found.value, path: Path.to(found, nodes) };
  }
  const error = missingKeyError(nodes, found, { root, view: DIRECT });
  return {
    found: false,
    error,
    lastValue: found.place.value,
    lastContainer: lastContainer(found.place),
  };
}

/**
 * Assigns a place, and returns `root`. Parents must exist unless `create` is set.
 * @example set({}, "car.make", "Saab", { create: true })
 */
export function set<Root, const P extends PathLike>(
  root: Root,
  path: WritePath<Root, P>,
  value: WritableAt<Root, P>,
  options?: SetOptions,
): Root {
  setBy(toParsed(path), root, value, options);
  return root;
}

/** Assigns a place from its old value, which is `undefined` if the last key is new. Returns `root`. */
export function update<Root, const P extends PathLike>(
  root: Root,
  path: WritePath<Root, P>,
  change: (old: OldAt<Root, P>) => ResultAt<Root, P>,
): Root;
/** With `create`, the old value is also `undefined` where a parent is new. */
export function update<Root, const P extends PathLike>(
  root: Root,
  path: WritePath<Root, P>,
  change: (old: ValueAt<Root, P>) => ResultAt<Root, P>,
  options: SetOptions | undefined,
): Root;
export function update<Root>(
  root: Root,
  path: PathLike,
  change: (old: unknown) => unknown,
  options?: SetOptions,
): Root {
  updateBy(toParsed(path), root, change, options);
  return root;
}

/** Assigns a place only if it is missing, `undefined` or `null`, creating parents. Returns `root`. */
export function setDefault<Root, const P extends PathLike>(
  root: Root,
  path: WritePath<Root, P>,
  value: WritableAt<Root, P>,
): Root {
  const { nodes } = toParsed(path);
  const found = findOne(nodes, root);
  if (found instanceof Miss || found.value === null || found.value === undefined) {
    writeTo(findWriteTarget(nodes, root, true), value);
  }
  return root;
}

/** Assigns each entry to the object or Map at a path: all of them or none. Returns `root`. */
export function merge<Root, const P extends PathLike>(
  root: Root,
  path: WritePath<Root, P>,
  entries: EntriesAt<Root, P>,
  options?: SetOptions,
): Root;
export function merge<Root>(
  root: Root,
  path: PathLike,
  entries: object,
  options?: SetOptions,
): Root {
  const { nodes } = toParsed(path);
  if (!isBranch(entries) || Array.isArray(entries)) {
    const reason = `the entries must be an object or a Map, but are of type ${describe(entries)}`;
    throw new PathError("NOT_A_CONTAINER", reason);
  }
  refuseDryRun(options);
  const at = findWriteTarget(nodes, root, options?.create);
  const old = currentValue(at);
  const isVacant = old === MISSING || old === null || old === undefined;
  const isNew = isVacant ? options?.create : options?.create === "force" && Object(old) !== old;
  if (!isNew && old === MISSING) findOrThrow(nodes, root);

  const place = { parent: at.parent, key: at.key, value: isNew ? {} : old };
  if (!["object", "map"].includes(kindOf(place.value))) {
    throw errorAt("NOT_A_CONTAINER", `cannot merge into the ${describe(old)}`, place);
  }
  const steps = [...keysTo(place), ...at.missingKeys].map(keyStep);
  atomically((journal) => {
    if (isNew) writeTo(at, place.value, journal);
    for (const key of childKeys(entries)) {
      const entry = [...steps, keyStep(concreteKey(place.value, key))];
      writeTo(findWriteTarget(entry, root), child(entries, key), journal);
    }
  });
  return root;
}

/** Removes a place, and returns its value. An array closes the gap. */
export function remove<Root, const P extends PathLike>(
  root: Root,
  path: ReadPath<Root, P>,
  options?: RemoveOptions & { ifExists?: false },
): FoundAt<Root, P>;
/** With `ifExists`, a missing place gives `undefined`. */
export function remove<Root, const P extends PathLike>(
  root: Root,
  path: ReadPath<Root, P>,
  options?: RemoveOptions,
): ValueAt<Root, P>;
export function remove(root: unknown, path: PathLike, options?: RemoveOptions): unknown {
  return removeBy(toParsed(path), root, options);
}
