import { childKeys, isMap, read, type Members } from "./read.js";
import { define, erase, isAssignable, replaces, write } from "./write.js";

/**
 * Writes to the data, and records how to roll each write back. It records before it writes, because
 * a reactive store's watcher can throw after the write has happened.
 */
export class Journal {
  #reversals: (() => void)[] = [];
  readonly #ordered = new Set<object>();

  write(target: object, key: unknown, value: unknown): void {
    if (Array.isArray(target)) {
      this.#keepElement(target, key as number);
    } else if (replaces(target, key)) {
      const old = read(target, key);
      this.#reversals.push(() => write(target, key, old));
    } else {
      this.#reversals.push(() => erase(target, key));
    }
    write(target, key, value);
  }

  erase(target: object, key: unknown): void {
    if (Array.isArray(target)) {
      const { length } = target;
      const old: unknown = target[key as number];
      this.#reversals.push(() => target.length < length && target.splice(key as number, 0, old));
    } else {
      if (!isRemovable(target, key)) return;
      this.#keepOrder(target);
      this.#reversals.push(prepareRestore(target, key));
    }
    erase(target, key);
  }

  insert(list: unknown[], index: number, value: unknown): void {
    const { length } = list;
    this.#reversals.push(() => list.length > length && list.splice(index, 1));
    list.splice(index, 0, value);
  }

  /** Replaces the elements from `start` on, in one pass however many of them move. */
  refill(list: unknown[], start: number, elements: readonly unknown[]): void {
    const old = list.slice(start);
    this.#reversals.push(() => {
      for (let index = 0; index < old.length; index++)
        ignoringErrors(() => copyElement(old, index, list, start + index));
      list.length = start + old.length;
    });
    for (let index = 0; index < elements.length; index++)
      copyElement(elements, index, list, start + index);
    list.length = start + elements.length;
  }

  /** Puts the keys of an object or a Map in this order, where that is safe. */
  reorder(target: object, keys: readonly unknown[]): void {
    this.#keepOrder(target);
    reorder(target, keys);
  }

  /** Takes every write back, the last first. */
  rollback(): void {
    for (const reverse of this.#reversals.reverse()) ignoringErrors(reverse);
    this.#reversals = [];
    this.#ordered.clear();
  }

  #keepElement(list: unknown[], index: number): void {
    // A slice keeps a hole, and unlike `in` it sees the elements of a MobX array.
    const old = list.slice(index, index + 1);
    this.#reversals.push(() =>
      old.length ? copyElement(old, 0, list, index) : (list.length = index),
    );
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

/** The setter or watcher that failed a write may refuse the old value too. The rest must still go back. */
function ignoringErrors(reverse: () => void): void {
  try {
    reverse();
  } catch {
    // The caller reports the error that caused the rollback.
  }
}

function copyElement(source: readonly unknown[], from: number, list: unknown[], to: number): void {
  if (from in source) list[to] = source[from];
  else delete list[to];
}

/** Returns a function that adds an entry again, at the end, after its removal. Throws if none could. */
function prepareRestore(target: object, key: unknown): () => void {
  if (isMap(target)) {
    const value = target.get(key);
    return () => target.set(key, value);
  }
  const name = key as string;
  const descriptor = Object.getOwnPropertyDescriptor(target, name)!;
  const isAccessor = !("value" in descriptor);
  const watched =
    (isAccessor || !descriptor.writable || !descriptor.enumerable) && isWatched(target);
  const value: unknown = isAccessor && watched ? (target as Members)[name] : descriptor.value;
  const assign = (): void => define(target, name, value);
  const redefine = (): unknown => Object.defineProperty(target, name, descriptor);

  if (watched) {
    if (isAccessor && isMobxObservable(target)) return assign;
    // Watchers see an assignment, but not a definition.
    return () => {
      ignoringErrors(assign);
      redefine();
    };
  }
  const prototype: object | null = Object.getPrototypeOf(target);
  const isPlainProperty = descriptor.writable && descriptor.enumerable;
  if (isPlainProperty && (!prototype || isAssignable(prototype, name))) return assign;
  // This changes nothing, but a proxy that refuses definitions throws while the key is still there.
  redefine();
  return redefine;
}

/** Reorders keys by deleting and adding them. Skips watched objects, and keys that could not be restored. */
function reorder(target: object, keys: readonly unknown[]): void {
  const current = childKeys(target);
  const first = keys.findIndex((key, index) => key !== current[index]);
  if (first < 0 || isWatched(target)) return;
  const moving = keys.slice(first).filter((key) => isRemovable(target, key));
  let restorers: (() => void)[];
  try {
    restorers = moving.map((key) => prepareRestore(target, key));
  } catch {
    return;
  }
  moving.forEach((key, index) => {
    try {
      erase(target, key);
    } finally {
      restorers[index]!();
    }
  });
}

function isRemovable(target: object, key: unknown): boolean {
  if (isMap(target)) return target.has(key);
  return Object.getOwnPropertyDescriptor(target, key as string)?.configurable === true;
}

// No standard call tells a proxy from its target, so these look for the marker properties of libraries.

/** Whether MobX keeps the container's values. It discards the accessor of a deleted key. */
function isMobxObservable(target: object): boolean {
  const symbols = Object.getOwnPropertySymbols(target);
  return symbols.some(({ description }) => description === "mobx administration");
}

/** Whether watchers see each change to the container, even one that is taken back at once. */
function isWatched(target: object): boolean {
  return (target as Members).__v_isReactive === true || isMobxObservable(target);
}

/** Whether the value is an Immer draft, which cannot be read once its recipe has ended. */
export function isImmerDraft(value: unknown): boolean {
  return Boolean((value as Record<symbol, unknown> | undefined)?.[Symbol.for("immer-state")]);
}
