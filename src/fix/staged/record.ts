// Carries an intent out on the draft, and says what changed.
import { withParents, type WriteTarget } from "../../evaluator/aim.js";
import { concreteKey, MISSING } from "../../data/read.js";
import type { Place } from "../../data/place.js";
import { copy } from "../../data/values.js";
import { Path } from "../../path/path.js";
import type { Key } from "../../path/segments.js";
import type { StagedData } from "./data.js";
import type { Pending } from "./edits.js";
import type { Change, Fix } from "../types.js";
import type { Intent } from "../resolve.js";
import type { KeyEdits } from "./key-edits.js";
import { ListEdits } from "./list-edits.js";

function pathNow(draft: StagedData, place: Pick<Place, "parent" | "key">): Path {
  return Path.ofKeys(draft.keysNow(place));
}

function put(draft: StagedData, { parent, key }: WriteTarget, entry: Pending): unknown {
  if (!parent) {
    const old = draft.root;
    draft.root = entry.value;
    return old;
  }
  const edits = draft.open(parent);
  const old = edits.read(key);
  edits.put(key, entry);
  draft.touch(parent, key);
  return old;
}

/** Adds an entry, and gives its key. */
function insert(draft: StagedData, slot: WriteTarget, entry: Pending, before?: Key): unknown {
  const edits = draft.open(slot.parent!);
  let { key } = slot;
  if (edits instanceof ListEdits) key = edits.insert(key, entry);
  else if (before === undefined) edits.put(key, entry);
  else (edits as KeyEdits).putBefore(key, entry, before);
  draft.touch(slot.parent!, key);
  return key;
}

function remove(draft: StagedData, { parent, key }: Place, by: number): void {
  draft.open(parent!).remove(key, by);
  draft.touch(parent!, key);
}

function move(draft: StagedData, from: Place, slot: WriteTarget, by: number): unknown {
  const parent = from.parent!;
  if (parent.value !== slot.parent!.value || Array.isArray(parent.value)) {
    remove(draft, from, by);
    return insert(draft, slot, { value: from.value, by });
  }
  (draft.open(parent) as KeyEdits).rename(from.key, slot.key, by);
  draft.touch(parent, slot.key);
  return slot.key;
}

/**
 * Whether a move goes inside a sibling that its own removal may shift. As one change that can
 * read as a move into itself, and JSON Patch libraries disagree on which index it means.
 */
function goesThroughShifted({ parent }: Place, slot: WriteTarget): boolean {
  if (!Array.isArray(parent!.value)) return false;
  for (let at = slot.parent!.parent; at; at = at.parent)
    if (at.value === parent!.value) return true;
  return false;
}

function take(intent: Intent & { from: Place }, by: number, draft: StagedData): Change[] {
  const { from } = intent;
  // A container that stands in two places may have lost the key already.
  if (draft.read(from.parent!.value, from.key) === MISSING) return [];
  const source = pathNow(draft, from);
  if (intent.op === "remove") {
    remove(draft, from, by);
    return [{ op: "remove", path: source, old: from.value }];
  }
  const key = move(draft, from, intent.slot, by);
  const path = pathNow(draft, { parent: intent.slot.parent, key });
  if (!goesThroughShifted(from, intent.slot)) return [{ op: "move", path, from: source }];
  const value = copy(from.value, draft);
  return [
    { op: "remove", path: source, old: value },
    { op: "add", path, value },
  ];
}

function give(
  op: "put" | "insert",
  slot: WriteTarget,
  fix: Fix,
  by: number,
  draft: StagedData,
): Change {
  const { value: given, before: next } = fix as { value: unknown; before?: Key };
  // The change has a copy of its own, since later fixes may edit the one in the data.
  const value = withParents(slot, copy(given));
  const entry = { value: draft.copyIn(value), by };
  if (op === "put") {
    const old = put(draft, slot, entry);
    const path = pathNow(draft, slot);
    return old === MISSING ? { op: "add", path, value } : { op: "replace", path, value, old };
  }
  const { parent } = slot;
  const target = parent!.value;
  const before = concreteKey(target, next) as Key | undefined;
  const isPlaced =
    before !== undefined && !Array.isArray(target) && draft.read(target, before) !== MISSING;
  const path = pathNow(draft, {
    parent,
    key: insert(draft, slot, entry, isPlaced ? before : undefined),
  });
  return isPlaced ? { op: "add", path, value, before } : { op: "add", path, value };
}

/** `by` is the index of the fix in its batch. */
export function perform(intent: Intent, fix: Fix, by: number, draft: StagedData): Change[] {
  return "from" in intent
    ? take(intent, by, draft)
    : [give(intent.op, intent.slot, fix, by, draft)];
}
