import type { Journal } from "../../data/journal.js";
import type { Place } from "../../data/place.js";
import { MISSING, read } from "../../data/read.js";

/** A value that is yet to be written, or `MISSING` for a removal, and the index of its fix. */
export interface Pending {
  readonly value: unknown;
  readonly fixIndex: number;
}

/** Runs one write of a commit, and blames an error on the fix that asked for it. */
export type Attempt = (fixIndex: number, write: () => void) => void;

/** The pending edits of one container, which itself stays as it was until they are committed. */
export abstract class Edits {
  readonly pending: Map<unknown, Pending> = new Map();

  /** `place` is where the batch first changed the container. */
  constructor(readonly place: Place) {}

  read(key: unknown): unknown {
    const entry = this.pending.get(key);
    return entry ? entry.value : read(this.place.value, key);
  }

  has(key: unknown): boolean {
    return this.read(key) !== MISSING;
  }

  /** The keys that are there now, in order. */
  abstract keys(): readonly unknown[];

  /** Assigns a key; a new one goes last. */
  abstract put(key: unknown, entry: Pending): void;

  abstract remove(key: unknown, fixIndex: number): void;

  abstract commit(journal: Journal, attempt: Attempt): void;
}
