// What the functions and the methods of `Path` share: generated code, or the fast keys, then the nodes.
import { DIRECT, MISSING, type View, WITH_METHODS } from "../data/read.js";
import { refuseWrite } from "../data/write.js";
import { PathError } from "../errors.js";
import {
  assertAllowed,
  currentValue,
  evaluateDelete,
  evaluateSet,
  fastDelete,
  fastGet,
  fastHas,
  fastSet,
  findOne,
  findOrThrow,
  findWriteTarget,
  Miss,
  type RemoveOptions,
  type SetOptions,
  writeTo,
} from "../evaluator/index.js";
import type { ParsedPath } from "./parsed-path.js";

/** Options of the calls that read. */
export interface GetOptions {
  /** Also find inherited functions, and give them bound to their object. A Map's entry hides its method. */
  methods?: boolean;
}

function viewOf(options: GetOptions | undefined): View {
  return options?.methods ? WITH_METHODS : DIRECT;
}

/** Only fixes, documents and repairs have a dry run. A call that has none must not write in its place. */
export function refuseDryRun(options: object | undefined): void {
  if (!(options as { dryRun?: unknown } | undefined)?.dryRun) return;
  throw new PathError("INVALID_OPTION", "this call has no dryRun; applyFixes has one");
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
  if (options !== undefined) refuseDryRun(options);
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
  refuseDryRun(options);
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
  refuseDryRun(options);
  const value = fastKeys && !options ? fastDelete(fastKeys, root) : MISSING;
  return value === MISSING ? evaluateDelete(nodes, root, options ?? {}) : value;
}
