// Resolves a fix to operations on concrete keys. Nothing changes here, so a fix that matches many
// places is accepted or refused as a whole.
import { errorAt, type Place } from "../data/place.js";
import { describe, isIndexed, MISSING } from "../data/read.js";
import { equal, interchangeable } from "../data/values.js";
import { inheritsData, refuseRemove, refuseResize, refuseWrite } from "../data/write.js";
import { PathError, pathLabel, reasonOf, reworded } from "../errors.js";
import { assertAllowed, assertRemovable, assertWritable } from "../evaluator/index.js";
import { currentValue, findOne, findOrThrow, findOutermost } from "../evaluator/index.js";
import { findRemovable, findWriteTarget, findWriteTargets, isKeyStep } from "../evaluator/index.js";
import { Miss, missingKeyError, removalTarget, stepError, stepsText } from "../evaluator/index.js";
import { writeTargetFrom, writeTargetOf, type Nodes } from "../evaluator/index.js";
import { CREATE_HINT, type WriteTarget } from "../evaluator/index.js";
import type { StagedData } from "./staged/data.js";
import { KeyEdits } from "./staged/key-edits.js";
import { selectingSteps, type ParsedFix } from "./validate.js";

/** One edit that a fix calls for. An `insert` into a list goes ahead of the element at `dest`. */
export type Operation =
  | { readonly op: "put" | "insert"; readonly dest: WriteTarget }
  | { readonly op: "remove"; readonly from: Place }
  | { readonly op: "move"; readonly from: Place; readonly dest: WriteTarget };

/** Fixes have no option `create`. */
const PARENT_HINT = 'add the parent first, with a "default" fix';

/** The operations of a fix; none if it would change nothing. Throws if it is stale or cannot apply. */
export function resolveFix(parsed: ParsedFix, staged: StagedData): Operation[] {
  const { fix, nodes } = parsed;
  assertWritable(nodes);
  try {
    if (fix.op === "delete")
      return resolveDelete(parsed, staged).map((from) => ({ op: "remove", from }));
    if (fix.op === "move") return resolveMove(parsed, staged);
    return fix.op === "insert"
      ? resolveInsert(parsed, staged, fix.value)
      : resolveSet(parsed, staged, fix.value);
  } catch (error) {
    if (!(error instanceof PathError)) throw error;
    reworded(error, reasonOf(error).replace(CREATE_HINT, PARENT_HINT));
    throw isGone(error, parsed) ? staleError(nodes, "its place is gone", error) : error;
  }
}

/** Whether an error only says that the data has changed since the fix was made. */
function isGone({ code, step }: PathError, { fix, nodes }: ParsedFix): boolean {
  if (code === "MISSING_KEY" && nodes[step]?.kind === "filter") return true;
  return (
    fix.expect !== undefined && ["MISSING_KEY", "INVALID_INDEX", "NOT_A_CONTAINER"].includes(code)
  );
}

/** The error of a stale fix. */
export function staleError(nodes: Nodes, reason: string, cause?: PathError): PathError {
  const path = stepsText(nodes);
  const message = `the fix at ${pathLabel(path)} is stale: ${reason}`;
  return new PathError("STALE", message, { path, ...(cause && { cause }) });
}

function checkExpected({ fix, nodes }: ParsedFix, value: unknown, staged: StagedData): void {
  if (fix.expect === undefined || equal(value, fix.expect, staged)) return;
  if (value === MISSING) throw staleError(nodes, "its place is gone");
  throw staleError(nodes, `the ${describe(value)} there is not the expected value`);
}

function checkUnlocked(dest: WriteTarget, staged: StagedData, rule: typeof refuseWrite): void {
  if (staged.forCommit) assertAllowed(dest, rule);
}

/** Refuses to write to a key. An element that the batch has deleted does not come back by index. */
function checkPut(dest: WriteTarget, staged: StagedData): void {
  const { nodes, step, parent, key } = dest;
  if (!parent) return;
  if (staged.list(parent.value)?.pending.get(key)?.value === MISSING) {
    const reason = "an earlier fix has removed this element of";
    throw stepError(nodes, step, parent, { code: "INVALID_INDEX", reason });
  }
  checkUnlocked(dest, staged, refuseWrite);
}

function resolveSet(parsed: ParsedFix, staged: StagedData, value: unknown): Operation[] {
  const { fix, nodes } = parsed;
  const dests = fix.all
    ? findWriteTargets(nodes, staged.root, true, staged)
    : [findWriteTarget(nodes, staged.root, true, staged)];
  const operations: Operation[] = [];
  for (const dest of dests) {
    const old = currentValue(dest);
    const isFilled = fix.op === "default" && old !== MISSING && old !== null && old !== undefined;
    if (isFilled || interchangeable(old, value, staged)) continue;
    checkExpected(parsed, old, staged);
    checkPut(dest, staged);
    operations.push({ op: "put", dest });
  }
  return operations;
}

/** Where new entries go. `findTargets` gives the write targets of a path. In a list, `-` is the end. */
function insertTargets(
  nodes: Nodes,
  staged: StagedData,
  findTargets: (steps: Nodes) => WriteTarget[],
): WriteTarget[] {
  const last = nodes.at(-1);
  const step = nodes.length - 1;
  if (!last || !isKeyStep(last) || last.key !== "-") {
    // An index at or past the original end means the end, wherever that is by now.
    return findTargets(nodes).map((dest) => {
      const list = dest.parent?.value;
      const isEnd =
        last && isKeyStep(last) && Array.isArray(list) && (dest.key as number) >= list.length;
      return isEnd ? { ...dest, key: staged.end(list) } : dest;
    });
  }
  return findTargets(nodes.slice(0, -1)).map((dest) => {
    const parent = { parent: dest.parent, key: dest.key, value: currentValue(dest) };
    if (parent.value === MISSING)
      throw missingKeyError(nodes, new Miss(dest.parent!, step - 1, dest.key), staged, PARENT_HINT);
    if (!Array.isArray(parent.value)) return writeTargetFrom(nodes, staged, parent, step);
    return {
      ...writeTargetOf(nodes, staged, { parent, key: 0, value: undefined }),
      key: staged.end(parent.value),
    };
  });
}

/** The value that a new entry would overwrite, or `MISSING`. A list always has room. */
function existingValue(dest: WriteTarget, staged: StagedData): unknown {
  const target = assertAllowed(dest);
  const isShadow = inheritsData(target, dest.key) && !staged.isTouched(target, dest.key);
  const there = isIndexed(target) || isShadow ? MISSING : currentValue(dest);
  if (there === MISSING) checkUnlocked(dest, staged, refuseResize);
  return there;
}

function resolveInsert(parsed: ParsedFix, staged: StagedData, value: unknown): Operation[] {
  const { fix, nodes } = parsed;
  const findTargets = (steps: Nodes): WriteTarget[] =>
    fix.all
      ? findWriteTargets(steps, staged.root, false, staged)
      : [findWriteTarget(steps, staged.root, false, staged)];
  const met = new Map<unknown, Set<unknown>>();
  return insertTargets(nodes, staged, findTargets).flatMap((dest): Operation[] => {
    // A container that stands in two places gets the value once.
    const keys = met.get(dest.parent?.value) ?? new Set();
    if (keys.has(dest.key)) return [];
    met.set(dest.parent?.value, keys.add(dest.key));
    const there = existingValue(dest, staged);
    if (there !== MISSING) {
      if (interchangeable(there, value, staged)) return [];
      throw staleError(nodes, "the key is already there, with another value");
    }
    checkExpected(parsed, currentValue(dest), staged);
    return [{ op: "insert", dest }];
  });
}

function resolveDelete(parsed: ParsedFix, staged: StagedData): Place[] {
  const { fix, nodes } = parsed;
  const found = fix.all
    ? findOutermost(nodes, staged.root, staged)
    : [findRemovable(nodes, staged.root, { ifExists: true }, staged)].filter(
        (place) => place !== undefined,
      );
  for (const place of found) {
    if (fix.all) assertRemovable(nodes, staged, place);
    checkExpected(parsed, place.value, staged);
    const edits = staged.edits.get(place.parent!.value);
    const isPending = edits instanceof KeyEdits && edits.isAdded(place.key);
    if (!isPending) checkUnlocked(removalTarget(nodes, staged, place), staged, refuseRemove);
  }
  return found;
}

function resolveMove(parsed: ParsedFix, staged: StagedData): Operation[] {
  const { fix, nodes } = parsed;
  const to = parsed.to!;
  assertWritable(to);
  const { root } = staged;
  const sources = resolveDelete(parsed, staged);
  if (sources.length === 0 && !fix.all && findOne(to, root, staged) instanceof Miss)
    assertRemovable(nodes, staged, findOrThrow(nodes, root, staged));

  const shared = fix.all ? selectingSteps(nodes) : 0;
  return sources.flatMap((from): Operation[] => {
    let base = from;
    for (let step = shared; step < nodes.length && base.parent; step++) base = base.parent;
    const findTargets = (steps: Nodes): WriteTarget[] => [
      fix.all
        ? writeTargetFrom(steps, staged, base, shared)
        : findWriteTarget(steps, root, false, staged),
    ];
    const [dest] = insertTargets(to, staged, findTargets) as [WriteTarget];
    if (dest.parent?.value === from.parent!.value && dest.key === from.key) return [];
    for (let at = dest.parent; at; at = at.parent) {
      if (at.value === from.value)
        throw errorAt("INVALID_PATH", "a move cannot go into its own source", from);
    }
    if (existingValue(dest, staged) === MISSING) return [{ op: "move", from, dest }];
    throw stepError(to, dest.step, dest.parent!, {
      code: "KEY_EXISTS",
      reason: "a move would overwrite this key of",
    });
  });
}
