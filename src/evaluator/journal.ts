import { childKeys, read, type Members } from "./containers.js";
import { replaces, write } from "./writes.js";

/** Writes to the data, and remembers how to take each write back. */
export class Journal {
  #reversals: (() => void)[] = [];
  readonly #ordered = new Set<object>();

  write(target: object, key: unknown, value: unknown): void {
    if (Array.isArray(target) && key === target.length) {
      this.#reversals.push(() => (target.length = key));
    } else if (replaces(target, key)) {
      const old = read(target, key);
      this.#reversals.push(() => write(target, key, old));
    } else {
      // In an array this was a hole, and the elements after it must not move.
      this.#reversals.push(() => lift(target, key));
    }
    write(target, key, value);
  }

  erase(target: object, key: unknown): void {
    if (Array.isArray(target)) {
      const removed = target.splice(key as number, 1);
      this.#reversals.push(() => target.splice(key as number, 0, ...removed));
    } else {
      this.#keepOrder(target);
      this.#reversals.push(lift(target, key));
    }
  }

  insert(list: unknown[], index: number, value: unknown): void {
    list.splice(index, 0, value);
    this.#reversals.push(() => list.splice(index, 1));
  }

  /** Replaces the elements from `start` on, in one pass however many of them move. */
  refill(list: unknown[], start: number, elements: readonly unknown[]): void {
    const old = list.slice(start);
    this.#reversals.push(() => refill(list, start, old));
    refill(list, start, elements);
  }

  /** Puts the keys of an object or a Map in this order. */
  reorder(target: object, keys: readonly unknown[]): void {
    this.#keepOrder(target);
    reorder(target, keys);
  }

  /** Takes every write back, the last first. */
  rollback(): void {
    for (const reverse of this.#reversals.reverse()) {
      try {
        reverse();
      } catch {
        // The setter that failed the write may refuse its old value too. The rest must still go back.
      }
    }
    this.#reversals = [];
    this.#ordered.clear();
  }

  #keepOrder(target: object): void {
    if (this.#ordered.has(target)) return;
    this.#ordered.add(target);
    const keys = childKeys(target);
    this.#reversals.push(() => reorder(target, keys));
  }
}

/** Runs the writes, and takes them all back if one throws. */
export function atomically<T>(run: (journal: Journal) => T): T {
  const journal = new Journal();
  try {
    return run(journal);
  } catch (error) {
    journal.rollback();
    throw error;
  }
}

/** Takes an entry out of an object or a Map. The result puts it back, as the last one. */
function lift(target: object, key: unknown): () => void {
  if (target instanceof Map) {
    const value: unknown = target.get(key);
    target.delete(key);
    return () => target.set(key, value);
  }
  const descriptor = Object.getOwnPropertyDescriptor(target, key as string);
  if (!descriptor?.configurable) return () => {};
  delete (target as Members)[key as string];
  return () => Object.defineProperty(target, key as string, descriptor);
}

function refill(list: unknown[], start: number, elements: readonly unknown[]): void {
  for (let index = 0; index < elements.length; index++) {
    if (index in elements) list[start + index] = elements[index];
    else delete list[start + index];
  }
  list.length = start + elements.length;
}

function reorder(target: object, keys: readonly unknown[]): void {
  const current = childKeys(target);
  const first = keys.findIndex((key, index) => key !== current[index]);
  if (first >= 0) for (const key of keys.slice(first)) lift(target, key)();
}
