// What the functions and the methods of `Path` share: generated code, or the fast keys, then the nodes.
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

/** The uses after which a path is hot. For fewer, generating code costs more time than it saves. */
export const HOT_USES = 4096;

let hotPathListener: ((path: ParsedPath) => void) | undefined;

/** Has `listener` called each time that a path without code has been used `HOT_USES` more times. */
export function onHotPath(listener: (path: ParsedPath) => void): void {
  hotPathListener = listener;
}

function countUse(path: ParsedPath): void {
  if (++path.uses % HOT_USES === 0) hotPathListener?.(path);
}

export function getBy(
  path: ParsedPath,
  root: unknown,
  fallback?: unknown,
  options?: GetOptions,
): unknown {
  const { getter } = path;
  if (getter !== undefined && !options) return getter(root, fallback);
  const value = path.fastKeys && !options ? getByKeys(path, root) : getByNodes(path, root, options);
  return value === undefined ? fallback : value;
}

function getByKeys(path: ParsedPath, root: unknown): unknown {
  countUse(path);
  return fastGet(path.fastKeys!, root, path.fastKeys!.length);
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
  const { setter, fastKeys } = path;
  if (setter !== undefined) setter(root, value, options);
  else if (fastKeys && fastSet(fastKeys, root, value)) countUse(path);
  else evaluateSet(path.nodes, root, value, options?.create);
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
