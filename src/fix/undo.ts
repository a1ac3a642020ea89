// The fixes that lead back from a finished draft to the data under it. They come from the net
// effect on each container, and their guards look only at what the batch touched.
import { PathError } from "../errors.js";
import { child, childKeys, MISSING, owns } from "../evaluator/containers.js";
import { DIRECT, type Place, type View } from "../evaluator/place.js";
import { copy, equal } from "../evaluator/values.js";
import { holds, inheritsData } from "../evaluator/writes.js";
import { isKey, keysText } from "../lexer/quoting.js";
import { Path, type PathLike } from "../path/path.js";
import type { Draft } from "./draft.js";
import { Fingerprints } from "./fingerprint.js";
import type { Fix, Guard } from "./fix.js";
import { ID_MEMBERS, idOf } from "./identity.js";
import type { KeyEdits } from "./key-edits.js";
import { ListEdits } from "./list-edits.js";

/** A container's keys once the draft is committed, and the guards of a fix inside it. */
interface Home {
  readonly keys: readonly unknown[];
  readonly guards: readonly Guard[];
}

/** Data that contains itself can still be fixed: its undo does without the copy or the guard. */
function unlessCyclic<T>(make: () => T, otherwise: T): T {
  try {
    return make();
  } catch (error) {
    if (error instanceof PathError) return otherwise;
    throw error;
  }
}

function snapshot(value: unknown, view: View = DIRECT): unknown {
  return typeof value === "object" ? unlessCyclic(() => copy(value, view), value) : value;
}

function pathOf(keys: readonly unknown[]): PathLike {
  return keys.every(isKey) ? keysText(keys) : Path.ofKeys(keys);
}

class Undo {
  readonly fixes: Fix[] = [];
  readonly #prints: Fingerprints;

  constructor(private readonly draft: Draft) {
    this.#prints = new Fingerprints(draft);
  }

  /** None for a container that is new, moved or gone: the undo of its parent covers it. */
  homeOf(place: Place): Home | undefined {
    const { draft } = this;
    const chain: Place[] = [];
    for (let at = place; at.parent; at = at.parent) {
      if (draft.isTouched(at.parent.value, at.key)) return undefined;
      chain.push(at);
    }
    const keys: unknown[] = [];
    const guards: Guard[] = [];
    let isCovered = false;
    for (const { parent, key, value } of chain.reverse()) {
      keys.push(draft.keyNow(parent!.value, key));
      if (isCovered || !Array.isArray(parent!.value)) continue;
      const member = ID_MEMBERS.find(
        (name) => !draft.isTouched(value, name) && idOf(value, name) !== undefined,
      );
      isCovered = member === undefined;
      guards.push(
        ...(member
          ? this.#guard([...keys, member], idOf(value, member))
          : this.#guard(keys, value)),
      );
    }
    return { keys, guards };
  }

  list(edits: ListEdits, { keys, guards }: Home): void {
    const list = edits.place.value as unknown[];
    // A changed length is enough to stop a second run, and costs nothing to record.
    const shape = !edits.isReshaped
      ? []
      : edits.length === list.length
        ? this.#guard(keys, list)
        : this.#guard([...keys, "length"], edits.length);
    const home = { keys, guards: [...guards, ...shape] };
    const removed: number[] = [];
    for (const [key, { value }] of edits.pending) {
      const isOriginal = typeof key === "number" && key < list.length;
      if (value !== MISSING)
        this.#revert(home, edits.position(key), value, isOriginal ? list[key] : MISSING);
      else if (isOriginal) removed.push(key);
    }
    for (const index of removed.sort((a, b) => a - b)) {
      this.#add(home, edits.position(index), { op: "insert", value: snapshot(list[index]) });
    }
  }

  members(edits: KeyEdits, home: Home): void {
    const target = edits.place.value as object;
    const original = (key: unknown): unknown =>
      holds(target, key) ||
      !(target instanceof Map || inheritsData(target, key) || !((key as string) in target))
        ? child(target, key)
        : MISSING;
    // No fix can create this key, but it can come back as part of a value.
    if (edits.wasDropped("__proto__") && owns(target, "__proto__")) {
      const path = pathOf(home.keys);
      this.fixes.push({
        op: "set",
        path,
        value: snapshot(target),
        expect: snapshot(target, this.draft),
      });
      return;
    }

    const restored = new Set<unknown>();
    for (const [key, first] of edits.renames()) {
      // An object lists a key in digits first, so a rename back from one would lose the position.
      const isClean = original(key) === MISSING && !edits.has(first) && !/^\d+$/.test(String(key));
      if (
        !isClean ||
        !unlessCyclic(() => equal(edits.read(key), original(first), this.draft), false)
      )
        continue;
      this.#add(home, key, { op: "move", to: pathOf([...home.keys, first]) });
      restored.add(key).add(first);
    }
    let hasDropped = false;
    for (const [key, { value }] of edits.pending) {
      if (restored.has(key)) continue;
      hasDropped ||= edits.wasDropped(key);
      if (value !== MISSING)
        this.#revert(home, key, value, edits.wasDropped(key) ? MISSING : original(key));
    }
    if (!hasDropped) return;

    let waiting: unknown[] = [];
    for (const next of [...childKeys(target), MISSING]) {
      if (edits.wasDropped(next) && !restored.has(next)) {
        waiting.push(next);
        continue;
      }
      const before = isKey(next) ? { before: next } : {};
      for (const key of waiting)
        this.#add(home, key, { op: "insert", ...before, value: snapshot(original(key)) });
      waiting = [];
    }
  }

  #revert(home: Home, key: unknown, value: unknown, old: unknown): void {
    const expect =
      typeof value === "object" ? unlessCyclic(() => copy(value, this.draft), undefined) : value;
    this.#add(
      home,
      key,
      old === MISSING ? { op: "delete", expect } : { op: "set", value: snapshot(old), expect },
    );
  }

  #add(
    { keys, guards }: Home,
    key: unknown,
    fields: { op: Fix["op"] } & Record<string, unknown>,
  ): void {
    const fix: Record<string, unknown> = Object.assign(
      { op: fields.op, path: pathOf([...keys, key]) },
      fields,
    );
    if (guards.length > 0) fix.guards = guards;
    this.fixes.push(fix as unknown as Fix);
  }

  #guard(keys: readonly unknown[], value: unknown): Guard[] {
    const path = pathOf(keys);
    return typeof path === "string"
      ? unlessCyclic(() => [{ path, is: this.#prints.of(value) }], [])
      : [];
  }
}

/** The fixes that take back what the draft holds. `root` is the root that it began with. */
export function undoOf(root: unknown, draft: Draft): Fix[] {
  if (!Object.is(draft.root, root)) {
    return [{ op: "set", path: "", value: snapshot(root), expect: snapshot(draft.root, draft) }];
  }
  const undo = new Undo(draft);
  for (const edits of draft.edits.values()) {
    const home = undo.homeOf(edits.place);
    if (!home) continue;
    if (edits instanceof ListEdits) undo.list(edits, home);
    else undo.members(edits as KeyEdits, home);
  }
  return undo.fixes;
}
