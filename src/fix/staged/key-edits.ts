import type { Journal } from "../../data/journal.js";
import { childKeys, MISSING } from "../../data/read.js";
import { hasOwnKey } from "../../data/write.js";
import { Edits, type Attempt, type Pending } from "./edits.js";

const END = Symbol("end");
const NUDGE = 2 ** -20;

/** Where a new key stands: at an offset from one of the container's original keys, or from its end. */
interface Position {
  readonly anchor: unknown;
  readonly offset: number;
}

/** The pending edits of an object or a Map. */
export class KeyEdits extends Edits {
  /** The original keys that were removed, even if a key of that name came back. */
  #dropped: Set<unknown> | undefined;
  #added: Map<unknown, Position> | undefined;
  /** For a key that a rename made, the name that it had at first. */
  #renamed: Map<unknown, unknown> | undefined;
  #appended = 0;
  #reorderedBy: number | undefined;

  get #target(): object {
    return this.place.value as object;
  }

  /** Whether an original key has left its position. */
  wasDropped(key: unknown): boolean {
    return this.#dropped?.has(key) ?? false;
  }

  /** Whether the key is there only because of this batch. */
  isAdded(key: unknown): boolean {
    return this.#added?.has(key) ?? false;
  }

  /** Each renamed key with its first name. */
  get renamed(): ReadonlyMap<unknown, unknown> | undefined {
    return this.#renamed;
  }

  keys(): readonly unknown[] {
    const original = childKeys(this.#target);
    if (!this.#added && !this.#dropped) return original;
    const ranks = new Map(original.map((key, index) => [key, index]));
    const kept = original.filter((key) => !this.wasDropped(key));
    const rank = (key: unknown): number => ranks.get(this.#position(key).anchor) ?? original.length;
    return [...kept, ...(this.#added?.keys() ?? [])].sort(
      (a, b) => rank(a) - rank(b) || this.#position(a).offset - this.#position(b).offset,
    );
  }

  put(key: unknown, entry: Pending): void {
    const isNew = this.pending.has(key) ? !this.has(key) : !hasOwnKey(this.#target, key);
    if (isNew) this.#add(key, entry, { anchor: END, offset: this.#appended++ });
    else this.pending.set(key, entry);
  }

  putBefore(key: unknown, entry: Pending, next: unknown): void {
    const { anchor, offset } = this.#position(next);
    this.#reorderedBy = entry.fixIndex;
    this.#add(key, entry, { anchor, offset: offset - NUDGE });
  }

  rename(from: unknown, to: unknown, fixIndex: number): void {
    const [value, position] = [this.read(from), this.#position(from)];
    const first = this.isAdded(from) ? (this.#renamed?.get(from) ?? MISSING) : from;
    this.remove(from, fixIndex);
    this.#reorderedBy = fixIndex;
    this.#add(to, { value, fixIndex }, position);
    if (first !== MISSING) (this.#renamed ??= new Map()).set(to, first);
  }

  remove(key: unknown, fixIndex: number): void {
    if (!this.#added?.delete(key)) (this.#dropped ??= new Set()).add(key);
    this.#renamed?.delete(key);
    this.pending.set(key, { value: MISSING, fixIndex });
  }

  commit(journal: Journal, attempt: Attempt): void {
    const target = this.#target;
    const order = this.#reorderedBy === undefined ? undefined : this.keys();
    for (const [key, { value, fixIndex }] of this.pending) {
      attempt(fixIndex, () => {
        if (this.wasDropped(key)) journal.erase(target, key);
        if (value !== MISSING) journal.write(target, key, value);
      });
    }
    if (order) attempt(this.#reorderedBy!, () => journal.reorder(target, order));
  }

  #add(key: unknown, entry: Pending, position: Position): void {
    (this.#added ??= new Map()).set(key, position);
    // New keys are written in the order of this Map, so one that comes back must go to its end.
    this.pending.delete(key);
    this.pending.set(key, entry);
  }

  #position(key: unknown): Position {
    return this.#added?.get(key) ?? { anchor: key, offset: 0 };
  }
}
