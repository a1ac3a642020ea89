// What the functions and the methods of `Path` share: the fast keys first, then the nodes.
import { DIRECT, MISSING, WITH_METHODS, type View } from "../data/read.js";
import { refuseWrite } from "../data/write.js";
import { assertAllowed, currentValue, evaluateDelete, evaluateSet } from "../evaluator/index.js";
import { fastDelete, fastGet, fastHas, fastSet, findOne, findOrThrow } from "../evaluator/index.js";
import { findWriteTarget, Miss, writeTo, type RemoveOptions } from "../evaluator/index.js";
import type { SetOptions } from "../evaluator/index.js";
import type { ParsedPath } from "./parsed-path.js";

/** Options of the calls that read. */
export interface GetOptions {
  /** Also find inherited functions, and give them bound to their object. */
  methods?: boolean;
}

function viewOf(options: GetOptions | undefined): View {
  return options?.methods ? WITH_METHODS : DIRECT;
}

export function getBy(
  path: ParsedPath,
  root: unknown,
  fallback?: unknown,
  options?: GetOptions,
): unknown {
  const keys = path.fastKeys;
  const value =
    keys && !options ? fastGet(keys, root, keys.length) : getByNodes(path, root, options);
  return value === undefined ? fallback : value;
}

function getByNodes({ nodes }: ParsedPath, root: unknown, options?: GetOptions): unknown {
  const found = findOne(nodes, root, viewOf(options));
  return found instanceof Miss ? undefined : found.value;
}

export function getOrThrowBy({ nodes }: ParsedPath, root: unknown, options?: GetOptions): unknown {
  return findOrThrow(nodes, root, viewOf(options)).value;
}

export function hasBy({ nodes, fastKeys }: ParsedPath, root: unknown): boolean {
  return fastKeys ? fastHas(fastKeys, root) : !(findOne(nodes, root) instanceof Miss);
}

export function setBy(path: ParsedPath, root: unknown, value: unknown, options?: SetOptions): void {
  if (path.fastKeys && fastSet(path.fastKeys, root, value)) return;
  evaluateSet(path.nodes, root, value, options?.create);
}

export function updateBy(
  { nodes }: ParsedPath,
  root: unknown,
  change: (old: unknown) => unknown,
  options?: SetOptions,
): void {
  const at = findWriteTarget(nodes, root, options?.create);
  assertAllowed(at, refuseWrite);
  const old = currentValue(at);
  writeTo(at, change(old === MISSING ? undefined : old));
}

export function removeBy(
  { nodes, fastKeys }: ParsedPath,
  root: unknown,
  options?: RemoveOptions,
): unknown {
  const value = fastKeys && !options ? fastDelete(fastKeys, root) : MISSING;
  return value === MISSING ? evaluateDelete(nodes, root, options ?? {}) : value;
}
