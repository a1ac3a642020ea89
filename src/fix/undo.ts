// The fixes that lead from the staged data back to the original data. They come from the net
// effect on each container, and their guards look only at what the batch touched.
import { Fingerprints } from "../data/fingerprint.js";
import { keysTo, type Place } from "../data/place.js";
import { child, childKeys, DIRECT, MISSING, owns, type View } from "../data/read.js";
import { copy, interchangeable } from "../data/values.js";
import { replaces } from "../data/write.js";
import { PathError } from "../errors.js";
import { keyStep } from "../evaluator/index.js";
import { isKey, keyText } from "../lexer/quoting.js";
import { Path } from "../path/path.js";
import { ID_MEMBERS, idOf } from "./guards/identity.js";
import type { StagedData } from "./staged/data.js";
import type { KeyEdits } from "./staged/key-edits.js";
import { ListEdits } from "./staged/list-edits.js";
import type { Fix, Guard, Writing } from "./types.js";

/** A container's path once the staged data is committed, and the guards of a fix inside it. */
interface Container {
  readonly path: string | Path;
  readonly guards: readonly Guard[];
  /** Whether a guard already covers an ancestor's whole value, so that no other is needed. */
  readonly isCovered: boolean;
}

/** Gives the spellings of the original value that has these keys. */
export type Speller = (keys: readonly unknown[], value: unknown) => Pick<Writing, "spellings">;

const ROOT: Container = { path: "", guards: [], isCovered: false };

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

/** A path and one more key: as text, unless it is a Map key that path text cannot express. */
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

  constructor(
    private readonly staged: StagedData,
    private readonly spell: Speller | undefined,
  ) {
    this.#prints = new Fingerprints(staged);
  }

  /** The fields that write an original value again: that at `place`, or under one of its keys. */
  writing(old: unknown, place?: Place, ...key: unknown[]): Writing {
    return { value: snapshot(old), ...this.spell?.(place ? [...keysTo(place), ...key] : [], old) };
  }

  /** None for a container that is new, moved or gone: the undo of its parent covers it. */
  containerAt({ parent, key, value }: Place): Container | undefined {
    if (!parent) return value === this.staged.root ? ROOT : undefined;
    const above = this.staged.isTouched(parent.value, key) ? undefined : this.containerAt(parent);
    if (!above) return undefined;
    const path = below(above.path, this.staged.keyNow(parent.value, key));
    const { guards, isCovered } = above;
    if (isCovered || !Array.isArray(parent.value)) return { path, guards, isCovered };
    for (const member of ID_MEMBERS) {
      const id = this.staged.isTouched(value, member) ? undefined : idOf(value, member);
      if (id !== undefined)
        return { path, guards: this.#guarding(guards, below(path, member), id), isCovered };
    }
    return { path, guards: this.#guarding(guards, path, value), isCovered: true };
  }

  list(edits: ListEdits, container: Container): void {
    const list = edits.place.value as unknown[];
    if (edits.isReshaped) {
      // A changed length is enough to stop a second run, and costs nothing to record.
      const guards =
        edits.length === list.length
          ? this.#guarding(container.guards, container.path, list)
          : this.#guarding(container.guards, below(container.path, "length"), edits.length);
      container = { ...container, guards };
    }
    const removed: number[] = [];
    for (const [key, { value }] of edits.pending) {
      const isOriginal = typeof key === "number" && key < list.length;
      if (value !== MISSING)
        this.#revert(
          container,
          edits.position(key),
          value,
          isOriginal ? this.writing(list[key], edits.place, key) : undefined,
        );
      else if (isOriginal) removed.push(key);
    }
    for (const index of removed.sort((a, b) => a - b)) {
      const path = below(container.path, edits.position(index));
      this.#add(container, {
        op: "insert",
        path,
        ...this.writing(list[index], edits.place, index),
      });
    }
  }

  members(edits: KeyEdits, container: Container): void {
    const target = edits.place.value as object;
    // No fix can create this key, but it can come back as part of a value.
    if (edits.wasDropped("__proto__") && owns(target, "__proto__")) {
      const expect = snapshot(target, this.staged);
      this.fixes.push({
        op: "set",
        path: container.path,
        ...this.writing(target, edits.place),
        expect,
      });
      return;
    }
    const restored = edits.renamed && this.#renameBack(edits, edits.renamed, container);
    let hasDropped = false;
    edits.pending.forEach(({ value }, key) => {
      if (restored?.has(key)) return;
      const wasDropped = edits.wasDropped(key);
      hasDropped ||= wasDropped;
      if (value === MISSING) return;
      const old = wasDropped ? MISSING : original(target, key);
      this.#revert(
        container,
        key,
        value,
        old === MISSING ? undefined : this.writing(old, edits.place, key),
      );
    });
    if (hasDropped) this.#putBack(edits, container, restored);
  }

  /** Takes back the renames that lost nothing, and returns both names of each. */
  #renameBack(
    edits: KeyEdits,
    renamed: ReadonlyMap<unknown, unknown>,
    container: Container,
  ): Set<unknown> {
    const target = edits.place.value as object;
    const restored = new Set<unknown>();
    for (const [key, first] of renamed) {
      // An object lists a key in digits first, so a rename back from one would lose the position.
      const isClean =
        original(target, key) === MISSING && !edits.has(first) && !/^\d+$/.test(String(key));
      const isSame = (): boolean =>
        interchangeable(edits.read(key), original(target, first), this.staged);
      if (!isClean || !unlessCyclic(isSame, false)) continue;
      this.#add(container, {
        op: "move",
        path: below(container.path, key),
        to: below(container.path, first),
      });
      restored.add(key).add(first);
    }
    return restored;
  }

  /** Inserts each dropped key ahead of the next one that has stayed. */
  #putBack(
    edits: KeyEdits,
    container: Container,
    restored: ReadonlySet<unknown> | undefined,
  ): void {
    const target = edits.place.value as object;
    let waiting: unknown[] = [];
    for (const next of [...childKeys(target), MISSING]) {
      if (edits.wasDropped(next) && !restored?.has(next)) {
        waiting.push(next);
        continue;
      }
      const before = isKey(next) ? { before: next } : {};
      for (const key of waiting) {
        const old = this.writing(original(target, key), edits.place, key);
        this.#add(container, { op: "insert", path: below(container.path, key), ...before, ...old });
      }
      waiting = [];
    }
  }

  #revert(container: Container, key: unknown, value: unknown, old: Writing | undefined): void {
    const path = below(container.path, key);
    const expect =
      typeof value === "object" ? unlessCyclic(() => copy(value, this.staged), undefined) : value;
    this.#add(
      container,
      old ? { op: "set", path, ...old, expect } : { op: "delete", path, expect },
    );
  }

  #add({ guards }: Container, fix: Fix & { guards?: readonly Guard[] }): void {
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

/** The fixes that take back what the staged data holds. `root` is the root that it began with. */
export function undoOf(root: unknown, staged: StagedData, spell?: Speller): Fix[] {
  const undo = new Undo(staged, spell);
  if (!Object.is(staged.root, root)) {
    return [{ op: "set", path: "", ...undo.writing(root), expect: snapshot(staged.root, staged) }];
  }
  for (const edits of staged.edits.values()) {
    const container = undo.containerAt(edits.place);
    if (!container) continue;
    if (edits instanceof ListEdits) undo.list(edits, container);
    else undo.members(edits as KeyEdits, container);
  }
  return undo.fixes;
}
