// The fixes that lead back from a finished draft to the data under it. They come from the net
// effect on each container, and their guards look only at what the batch touched.
import { PathError } from "../errors.js";
import { child, childKeys, MISSING, owns } from "../data/read.js";
import { keyStep } from "../evaluator/nodes.js";
import { DIRECT, type Place, type View } from "../data/place.js";
import { copy, interchangeable } from "../data/values.js";
import { replaces } from "../data/write.js";
import { isKey, keyText } from "../lexer/quoting.js";
import { Path } from "../path/path.js";
import type { StagedData } from "./staged/data.js";
import { Fingerprints } from "./guards/fingerprint.js";
import type { Fix, Guard } from "./types.js";
import { ID_MEMBERS, idOf } from "./guards/identity.js";
import type { KeyEdits } from "./staged/key-edits.js";
import { ListEdits } from "./staged/list-edits.js";

/** A container's path once the draft is committed, and the guards of a fix inside it. */
interface Home {
  readonly path: string | Path;
  readonly guards: readonly Guard[];
  /** Whether a guard holds a whole value above, so that nothing inside it needs another. */
  readonly isCovered: boolean;
}

const ROOT: Home = { path: "", guards: [], isCovered: false };

/** Data that contains itself can still be fixed: its undo does without the copy or the guard. */
function unlessCyclic<T>(make: () => T, otherwise: T): T {
  try {
    return make();
  } catch (error) {
    if (error instanceof PathError) return otherwise;
    throw error;
  }
}

/** A copy of a value as the view shows it, or the value itself where there can be none. */
export function snapshot(value: unknown, view: View = DIRECT): unknown {
  return typeof value === "object" ? unlessCyclic(() => copy(value, view), value) : value;
}

/** A path and one more key: as text, unless a Map's key has no spelling. */
function below(path: string | Path, key: unknown): string | Path {
  if (typeof path === "string" && isKey(key)) return path + keyText(key, path === "");
  return Path.from(path).child(keyStep(key));
}

/** The value that a write to this key replaced, or `MISSING` if it made a new one. */
function original(target: object, key: unknown): unknown {
  return replaces(target, key) ? child(target, key) : MISSING;
}

class Undo {
  readonly fixes: Fix[] = [];
  readonly #prints: Fingerprints;

  constructor(private readonly draft: StagedData) {
    this.#prints = new Fingerprints(draft);
  }

  /** None for a container that is new, moved or gone: the undo of its parent covers it. */
  homeOf({ parent, key, value }: Place): Home | undefined {
    if (!parent) return value === this.draft.root ? ROOT : undefined;
    const above = this.draft.isTouched(parent.value, key) ? undefined : this.homeOf(parent);
    if (!above) return undefined;
    const path = below(above.path, this.draft.keyNow(parent.value, key));
    const { guards, isCovered } = above;
    if (isCovered || !Array.isArray(parent.value)) return { path, guards, isCovered };
    for (const member of ID_MEMBERS) {
      const id = this.draft.isTouched(value, member) ? undefined : idOf(value, member);
      if (id !== undefined)
        return { path, guards: this.#guarding(guards, below(path, member), id), isCovered };
    }
    return { path, guards: this.#guarding(guards, path, value), isCovered: true };
  }

  list(edits: ListEdits, home: Home): void {
    const list = edits.place.value as unknown[];
    if (edits.isReshaped) {
      // A changed length is enough to stop a second run, and costs nothing to record.
      const guards =
        edits.length === list.length
          ? this.#guarding(home.guards, home.path, list)
          : this.#guarding(home.guards, below(home.path, "length"), edits.length);
      home = { ...home, guards };
    }
    const removed: number[] = [];
    for (const [key, { value }] of edits.pending) {
      const isOriginal = typeof key === "number" && key < list.length;
      if (value !== MISSING)
        this.#revert(home, edits.position(key), value, isOriginal ? list[key] : MISSING);
      else if (isOriginal) removed.push(key);
    }
    for (const index of removed.sort((a, b) => a - b)) {
      const path = below(home.path, edits.position(index));
      this.#add(home, { op: "insert", path, value: snapshot(list[index]) });
    }
  }

  members(edits: KeyEdits, home: Home): void {
    const target = edits.place.value as object;
    // No fix can create this key, but it can come back as part of a value.
    if (edits.wasDropped("__proto__") && owns(target, "__proto__")) {
      const expect = snapshot(target, this.draft);
      this.fixes.push({ op: "set", path: home.path, value: snapshot(target), expect });
      return;
    }
    const restored = edits.renamed && this.#renameBack(edits, edits.renamed, home);
    let hasDropped = false;
    edits.pending.forEach(({ value }, key) => {
      if (restored?.has(key)) return;
      const wasDropped = edits.wasDropped(key);
      hasDropped ||= wasDropped;
      if (value !== MISSING)
        this.#revert(home, key, value, wasDropped ? MISSING : original(target, key));
    });
    if (hasDropped) this.#putBack(edits, home, restored);
  }

  /** Takes back the renames that lost nothing, and gives both names of each. */
  #renameBack(edits: KeyEdits, renamed: ReadonlyMap<unknown, unknown>, home: Home): Set<unknown> {
    const target = edits.place.value as object;
    const restored = new Set<unknown>();
    for (const [key, first] of renamed) {
      // An object lists a key in digits first, so a rename back from one would lose the position.
      const isClean =
        original(target, key) === MISSING && !edits.has(first) && !/^\d+$/.test(String(key));
      const isSame = (): boolean =>
        interchangeable(edits.read(key), original(target, first), this.draft);
      if (!isClean || !unlessCyclic(isSame, false)) continue;
      this.#add(home, { op: "move", path: below(home.path, key), to: below(home.path, first) });
      restored.add(key).add(first);
    }
    return restored;
  }

  /** Inserts each dropped key ahead of the next one that has stayed. */
  #putBack(edits: KeyEdits, home: Home, restored: ReadonlySet<unknown> | undefined): void {
    const target = edits.place.value as object;
    let waiting: unknown[] = [];
    for (const next of [...childKeys(target), MISSING]) {
      if (edits.wasDropped(next) && !restored?.has(next)) {
        waiting.push(next);
        continue;
      }
      const before = isKey(next) ? { before: next } : {};
      for (const key of waiting) {
        const value = snapshot(original(target, key));
        this.#add(home, { op: "insert", path: below(home.path, key), ...before, value });
      }
      waiting = [];
    }
  }

  #revert(home: Home, key: unknown, value: unknown, old: unknown): void {
    const path = below(home.path, key);
    const expect =
      typeof value === "object" ? unlessCyclic(() => copy(value, this.draft), undefined) : value;
    this.#add(
      home,
      old === MISSING
        ? { op: "delete", path, expect }
        : { op: "set", path, value: snapshot(old), expect },
    );
  }

  #add({ guards }: Home, fix: Fix & { guards?: readonly Guard[] }): void {
    if (guards.length > 0) fix.guards = guards;
    this.fixes.push(fix);
  }

  /** The guards, and one more where the place can have one. */
  #guarding(guards: readonly Guard[], path: string | Path, value: unknown): readonly Guard[] {
    if (typeof path !== "string") return guards;
    const is = unlessCyclic(() => this.#prints.of(value), undefined);
    return is === undefined ? guards : guards.concat({ path, is });
  }
}

/** The fixes that take back what the draft holds. `root` is the root that it began with. */
export function undoOf(root: unknown, draft: StagedData): Fix[] {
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
