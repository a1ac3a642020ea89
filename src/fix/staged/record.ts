// Records an operation in the staged data, and returns the changes that it makes.
import type { Place } from "../../data/place.js";
import { concreteKey, MISSING } from "../../data/read.js";
import { copy } from "../../data/values.js";
import { withParents, type WriteTarget } from "../../evaluator/index.js";
import { Path } from "../../path/path.js";
import type { Key } from "../../path/segments.js";
import type { Operation } from "../resolve.js";
import type { Change, Fix } from "../types.js";
import type { StagedData } from "./data.js";
import type { Pending } from "./edits.js";
import type { KeyEdits } from "./key-edits.js";
import { ListEdits } from "./list-edits.js";

function pathNow(staged: StagedData, place: Pick<Place, "parent" | "key">): Path {
  return Path.ofKeys(staged.keysNow(place));
}

function put(staged: StagedData, { parent, key }: WriteTarget, entry: Pending): unknown {
  if (!parent) {
    const old = staged.root;
    staged.root = entry.value;
    return old;
  }
  const edits = staged.open(parent);
  const old = edits.read(key);
  edits.put(key, entry);
  staged.touch(parent, key);
  return old;
}

/** Adds an entry, and returns its key. */
function insert(staged: StagedData, dest: WriteTarget, entry: Pending, before?: Key): unknown {
  const edits = staged.open(dest.parent!);
  let { key } = dest;
  if (edits instanceof ListEdits) key = edits.insert(key, entry);
  else if (before === undefined) edits.put(key, entry);
  else (edits as KeyEdits).putBefore(key, entry, before);
  staged.touch(dest.parent!, key);
  return key;
}

function remove(staged: StagedData, { parent, key }: Place, fixIndex: number): void {
  staged.open(parent!).remove(key, fixIndex);
  staged.touch(parent!, key);
}

function move(staged: StagedData, from: Place, dest: WriteTarget, fixIndex: number): unknown {
  const parent = from.parent!;
  if (parent.value !== dest.parent!.value || Array.isArray(parent.value)) {
    remove(staged, from, fixIndex);
    return insert(staged, dest, { value: from.value, fixIndex });
  }
  (staged.open(parent) as KeyEdits).rename(from.key, dest.key, fixIndex);
  staged.touch(parent, dest.key);
  return dest.key;
}

/**
 * Whether a list element moves into a sibling, whose index the removal may shift. JSON Patch
 * libraries disagree on that index, so such a move is reported as a removal and an addition.
 */
function goesThroughShifted({ parent }: Place, dest: WriteTarget): boolean {
  if (!Array.isArray(parent!.value)) return false;
  for (let at = dest.parent!.parent; at; at = at.parent)
    if (at.value === parent!.value) return true;
  return false;
}

function recordRemoval(
  operation: Operation & { from: Place },
  fixIndex: number,
  staged: StagedData,
): Change[] {
  const { from } = operation;
  // A container that stands in two places may have lost the key already.
  if (staged.read(from.parent!.value, from.key) === MISSING) return [];
  const source = pathNow(staged, from);
  if (operation.op === "remove") {
    remove(staged, from, fixIndex);
    return [{ op: "remove", path: source, old: from.value }];
  }
  const key = move(staged, from, operation.dest, fixIndex);
  const path = pathNow(staged, { parent: operation.dest.parent, key });
  if (!goesThroughShifted(from, operation.dest)) return [{ op: "move", path, from: source }];
  const value = copy(from.value, staged);
  return [
    { op: "remove", path: source, old: value },
    { op: "add", path, value },
  ];
}

function recordWrite(
  op: "put" | "insert",
  dest: WriteTarget,
  fix: Fix,
  fixIndex: number,
  staged: StagedData,
): Change {
  const { value: given, before: next } = fix as { value: unknown; before?: Key };
  // The change has a copy of its own, since later fixes may edit the one in the data.
  const value = withParents(dest, copy(given));
  const entry = { value: staged.copyIn(value), fixIndex };
  if (op === "put") {
    const old = put(staged, dest, entry);
    const path = Path.ofKeys(staged.keysNow(dest), dest.nodes);
    return old === MISSING ? { op: "add", path, value } : { op: "replace", path, value, old };
  }
  const { parent } = dest;
  const target = parent!.value;
  const before = concreteKey(target, next) as Key | undefined;
  const isPlaced =
    before !== undefined && !Array.isArray(target) && staged.read(target, before) !== MISSING;
  const path = pathNow(staged, {
    parent,
    key: insert(staged, dest, entry, isPlaced ? before : undefined),
  });
  return isPlaced ? { op: "add", path, value, before } : { op: "add", path, value };
}

/** `fixIndex` is the index of the fix in its batch. */
export function record(
  operation: Operation,
  fix: Fix,
  fixIndex: number,
  staged: StagedData,
): Change[] {
  return "from" in operation
    ? recordRemoval(operation, fixIndex, staged)
    : [recordWrite(operation.op, operation.dest, fix, fixIndex, staged)];
}
