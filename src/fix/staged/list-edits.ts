import type { Journal } from "../../data/journal.js";
import { MISSING } from "../../data/read.js";
import { Edits, type Attempt, type Pending } from "./edits.js";

/** The key of an element that was put in the middle. It is no index, so that the original indices stay valid. */
class Inserted {
  constructor(readonly anchor: number) {}
}

const MAX_INDEX = 2 ** 30;

/**
 * The pending edits of an array. An element's key is its index when the batch began; appended
 * ones go on from there. However many elements come and go, the array is rewritten once.
 */
export class ListEdits extends Edits {
  readonly #list = this.place.value as unknown[];
  /** The key that the next appended element gets. */
  end: number = this.#list.length;
  length: number = this.#list.length;
  /** The indices whose element was assigned, even if it was removed later. */
  readonly assigned: Set<unknown> = new Set();
  /** The elements that were put ahead of each index. */
  readonly #ahead = new Map<number, Inserted[]>();
  /** A sparse Fenwick tree: its sum up to an index is how far that element has moved. */
  readonly #shifts = new Map<number, number>();
  /** The first index at which an element came or went, and the last fix that did so. */
  #reshaped: { from: number; fixIndex: number } | undefined;

  get isReshaped(): boolean {
    return this.#reshaped !== undefined;
  }

  override read(key: unknown): unknown {
    return key === "length" ? this.length : super.read(key);
  }

  keys(from: number = 0): readonly unknown[] {
    const keys: unknown[] = [];
    for (let index = from; index < this.end; index++) {
      for (const inserted of this.#ahead.get(index) ?? NONE) keys.push(inserted);
      if (this.pending.get(index)?.value !== MISSING) keys.push(index);
    }
    return keys;
  }

  /** The index that an element has now; for a removed one, that of its successor. */
  position(key: unknown): number {
    if (key instanceof Inserted) {
      const group = this.#ahead.get(key.anchor)!;
      return this.position(key.anchor) - group.length + group.lastIndexOf(key);
    }
    let position = key as number;
    if (this.#shifts.size === 0) return position;
    for (let at = position + 1; at > 0; at -= at & -at) position += this.#shifts.get(at) ?? 0;
    return position;
  }

  put(key: unknown, entry: Pending): void {
    if (key === this.end) this.#resize(this.end++, 1, entry.fixIndex);
    this.assigned.add(key);
    this.pending.set(key, entry);
  }

  /** Puts an element ahead of another, and returns its key. Past the original end it goes last. */
  insert(next: unknown, entry: Pending): unknown {
    if (next === this.end) {
      this.put(next, entry);
      return next;
    }
    const key = new Inserted(next instanceof Inserted ? next.anchor : (next as number));
    const group = this.#ahead.get(key.anchor) ?? [];
    this.#ahead.set(key.anchor, group);
    group.splice(next instanceof Inserted ? group.indexOf(next) : group.length, 0, key);
    this.pending.set(key, entry);
    this.#shift(key.anchor, 1);
    this.#resize(key.anchor, 1, entry.fixIndex);
    return key;
  }

  remove(key: unknown, fixIndex: number): void {
    const index = key instanceof Inserted ? key.anchor : (key as number);
    if (key instanceof Inserted) {
      const group = this.#ahead.get(index)!;
      group.splice(group.lastIndexOf(key), 1);
    }
    this.pending.set(key, { value: MISSING, fixIndex });
    this.#shift(key instanceof Inserted ? index : index + 1, -1);
    this.#resize(index, -1, fixIndex);
  }

  commit(journal: Journal, attempt: Attempt): void {
    const from = this.#reshaped?.from ?? this.end;
    for (const [key, { value, fixIndex }] of this.pending) {
      if (typeof key === "number" && key < from)
        attempt(fixIndex, () => journal.write(this.#list, key, value));
    }
    if (!this.#reshaped) return;
    const elements = this.keys(from).map((key) => {
      const entry = this.pending.get(key);
      return entry ? entry.value : this.#list[key as number];
    });
    attempt(this.#reshaped.fixIndex, () => journal.refill(this.#list, from, elements));
  }

  #resize(index: number, change: number, fixIndex: number): void {
    this.length += change;
    this.#reshaped = { from: Math.min(index, this.#reshaped?.from ?? index), fixIndex };
  }

  /** Moves every element from `index` on. */
  #shift(index: number, change: number): void {
    for (let at = index + 1; at < MAX_INDEX; at += at & -at) {
      this.#shifts.set(at, (this.#shifts.get(at) ?? 0) + change);
    }
  }
}

const NONE: readonly Inserted[] = [];
