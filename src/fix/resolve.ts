// What each operation would do to the draft. Nothing changes here, so a fix that matches many
// places is accepted or refused as a whole.
import { PathError } from "../errors.js";
import {
  aim,
  aimAll,
  aimFrom,
  checkWritable,
  occupant,
  slotOf,
  type WriteTarget,
} from "../evaluator/aim.js";
import { describe, isIndexed, MISSING } from "../data/read.js";
import { allowed, checkRemovable, findRemovable, vacated } from "../evaluator/edit.js";
import { failure, missing } from "../evaluator/failures.js";
import { findOne } from "../evaluator/find.js";
import { errorAt, origin, type Place } from "../data/place.js";
import { pathLabel } from "../errors.js";
import { allOf, Search } from "../evaluator/search.js";
import { isKeyStep, stepsText, type Steps } from "../evaluator/steps.js";
import { equal, interchangeable } from "../data/values.js";
import { Miss } from "../evaluator/walk.js";
import { inheritsData, refuseRemove, refuseResize, refuseWrite } from "../data/write.js";
import type { Refusal } from "../data/write.js";
import type { StagedData } from "./staged/data.js";
import { KeyEdits } from "./staged/key-edits.js";
import { selectingSteps, type Checked } from "./validate.js";

/** One edit that a fix calls for. An `insert` into a list goes ahead of the slot's element. */
export type Intent =
  | { readonly op: "put" | "insert"; readonly slot: WriteTarget }
  | { readonly op: "remove"; readonly from: Place }
  | { readonly op: "move"; readonly from: Place; readonly slot: WriteTarget };

/** The edits of a fix; none if the data is already as it wants. Throws where it is stale or fails. */
export function intentsOf(checked: Checked, draft: StagedData): Intent[] {
  const { fix, nodes } = checked;
  checkWritable(nodes);
  try {
    if (fix.op === "delete")
      return removals(checked, draft).map((from) => ({ op: "remove", from }));
    if (fix.op === "move") return moves(checked, draft);
    return fix.op === "insert"
      ? inserts(checked, draft, fix.value)
      : puts(checked, draft, fix.value);
  } catch (error) {
    throw error instanceof PathError && isGone(error, checked)
      ? stale(nodes, "its place is gone", error)
      : error;
  }
}

/** Whether an error only says that the data has moved on from what the fix describes. */
function isGone({ code, step }: PathError, { fix, nodes }: Checked): boolean {
  if (code === "MISSING_KEY" && nodes[step]?.kind === "filter") return true;
  return (
    fix.expect !== undefined && ["MISSING_KEY", "INVALID_INDEX", "NOT_A_CONTAINER"].includes(code)
  );
}

/** The error of a stale fix. */
export function stale(nodes: Steps, reason: string, cause?: PathError): PathError {
  const path = stepsText(nodes);
  const message = `the fix at ${pathLabel(path)} is stale: ${reason}`;
  return new PathError("STALE", message, { path, ...(cause && { cause }) });
}

function checkExpected({ fix, nodes }: Checked, value: unknown, draft: StagedData): void {
  if (fix.expect === undefined || equal(value, fix.expect, draft)) return;
  if (value === MISSING) throw stale(nodes, "its place is gone");
  throw stale(nodes, `the ${describe(value)} there is not the expected value`);
}

function checkUnlocked(
  nodes: Steps,
  slot: WriteTarget,
  draft: StagedData,
  rule: typeof refuseWrite,
): void {
  if (draft.forCommit) allowed(nodes, slot, rule);
}

/** Refuses to write to a key. An element that the batch has deleted does not come back by index. */
function checkPut(nodes: Steps, slot: WriteTarget, draft: StagedData): void {
  if (!slot.parent) return;
  allowed(nodes, slot, (target, key): Refusal | undefined => {
    if (draft.list(target)?.pending.get(key)?.value !== MISSING) return undefined;
    return { code: "INVALID_INDEX", reason: "an earlier fix has removed this element of" };
  });
  checkUnlocked(nodes, slot, draft, refuseWrite);
}

function puts(checked: Checked, draft: StagedData, value: unknown): Intent[] {
  const { fix, nodes } = checked;
  const from = origin(draft.root);
  const slots = fix.all ? aimAll(nodes, draft, from, true) : [aim(nodes, draft, from, true)];
  const intents: Intent[] = [];
  for (const slot of slots) {
    const old = occupant(slot, draft);
    const isFilled = fix.op === "default" && old !== MISSING && old !== null && old !== undefined;
    if (isFilled || interchangeable(old, value, draft)) continue;
    checkExpected(checked, old, draft);
    checkPut(nodes, slot, draft);
    intents.push({ op: "put", slot });
  }
  return intents;
}

/** The slot for a new entry, where `aimAt` finds that of any steps. In a list, `-` is the end. */
function opening(
  nodes: Steps,
  draft: StagedData,
  aimAt: (steps: Steps) => WriteTarget[],
): WriteTarget[] {
  const last = nodes.at(-1);
  const step = nodes.length - 1;
  if (!last || !isKeyStep(last) || last.key !== "-") {
    // An index at or past the original end means the end, wherever that is by now.
    return aimAt(nodes).map((slot) => {
      const list = slot.parent?.value;
      const isEnd =
        last && isKeyStep(last) && Array.isArray(list) && (slot.key as number) >= list.length;
      return isEnd ? { ...slot, key: draft.end(list) } : slot;
    });
  }
  return aimAt(nodes.slice(0, -1)).map((slot) => {
    const parent = { parent: slot.parent, key: slot.key, value: occupant(slot, draft) };
    if (parent.value === MISSING)
      throw missing(nodes, new Miss(slot.parent!, step - 1, slot.key), draft);
    if (!Array.isArray(parent.value)) return aimFrom(nodes, draft, parent, step, false);
    return {
      ...slotOf(nodes, draft, { parent, key: 0, value: undefined }),
      key: draft.end(parent.value),
    };
  });
}

/** What stands in the way of a new entry, or `MISSING`. A list always has room. */
function obstacle(nodes: Steps, slot: WriteTarget, draft: StagedData): unknown {
  const target = allowed(nodes, slot, () => undefined);
  const isShadow = inheritsData(target, slot.key) && !draft.isTouched(target, slot.key);
  const there = isIndexed(target) || isShadow ? MISSING : occupant(slot, draft);
  if (there === MISSING) checkUnlocked(nodes, slot, draft, refuseResize);
  return there;
}

function inserts(checked: Checked, draft: StagedData, value: unknown): Intent[] {
  const { fix, nodes } = checked;
  const from = origin(draft.root);
  const aimAt = (steps: Steps): WriteTarget[] =>
    fix.all ? aimAll(steps, draft, from) : [aim(steps, draft, from)];
  const met = new Map<unknown, Set<unknown>>();
  return opening(nodes, draft, aimAt).flatMap((slot): Intent[] => {
    // A container that stands in two places gets the value once.
    const keys = met.get(slot.parent?.value) ?? new Set();
    if (keys.has(slot.key)) return [];
    met.set(slot.parent?.value, keys.add(slot.key));
    const there = obstacle(nodes, slot, draft);
    if (there !== MISSING) {
      if (interchangeable(there, value, draft)) return [];
      throw stale(nodes, "the key is already there, with another value");
    }
    checkExpected(checked, occupant(slot, draft), draft);
    return [{ op: "insert", slot }];
  });
}

function removals(checked: Checked, draft: StagedData): Place[] {
  const { fix, nodes } = checked;
  const from = origin(draft.root);
  const found = fix.all
    ? allOf(new Search(nodes, draft, from), true)
    : [findRemovable(nodes, draft, from, { ifExists: true })].filter(
        (place) => place !== undefined,
      );
  for (const place of found) {
    if (fix.all) checkRemovable(nodes, draft, place, {});
    checkExpected(checked, place.value, draft);
    const edits = draft.edits.get(place.parent!.value);
    const isPending = edits instanceof KeyEdits && edits.isAdded(place.key);
    if (!isPending) checkUnlocked(nodes, vacated(nodes, place), draft, refuseRemove);
  }
  return found;
}

function moves(checked: Checked, draft: StagedData): Intent[] {
  const { fix, nodes } = checked;
  const to = checked.to!;
  checkWritable(to);
  const root = origin(draft.root);
  const sources = removals(checked, draft);
  if (sources.length === 0 && !fix.all && findOne(to, draft, root) instanceof Miss) {
    throw missing(nodes, findOne(nodes, draft, root) as Miss, draft);
  }

  const shared = fix.all ? selectingSteps(nodes) : 0;
  return sources.flatMap((from): Intent[] => {
    let base = from;
    for (let step = shared; step < nodes.length && base.parent; step++) base = base.parent;
    const aimAt = (steps: Steps): WriteTarget[] => [
      fix.all ? aimFrom(steps, draft, base, shared, false) : aim(steps, draft, root),
    ];
    const [slot] = opening(to, draft, aimAt) as [WriteTarget];
    if (slot.parent?.value === from.parent!.value && slot.key === from.key) return [];
    for (let at = slot.parent; at; at = at.parent) {
      if (at.value === from.value)
        throw errorAt("INVALID_PATH", "a move cannot go into its own source", from);
    }
    if (obstacle(to, slot, draft) === MISSING) return [{ op: "move", from, slot }];
    throw failure(to, slot.step, slot.parent!, {
      code: "KEY_EXISTS",
      reason: "a move would overwrite this key of",
    });
  });
}
