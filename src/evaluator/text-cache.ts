const MAX_ENTRIES = 4096;
const MAX_CHARACTERS = 128 * 1024;

/** A full cache starts again after this many misses. */
const PATIENCE = 4 * MAX_ENTRIES;

/**
 * The engine's own copy of a string. As a key it needs no hashing or comparing, and unlike a slice
 * it does not keep a larger text alive.
 */
function intern(text: string): string {
  return Object.keys({ __proto__: null, [text]: 0 })[0]!;
}

/**
 * Remembers what a function makes of a text, within bounds. Once full it takes nothing new for a
 * while, so that more texts than it can hold do not make it churn.
 */
export class TextCache<Value> {
  readonly entries: Map<string, Value> = new Map();
  #characters = 0;
  #misses = 0;

  constructor(private readonly make: (text: string) => Value) {}

  /** The value of a text that is not among the entries. */
  add(text: string): Value {
    if (this.entries.size >= MAX_ENTRIES || this.#characters + text.length > MAX_CHARACTERS) {
      if (++this.#misses < PATIENCE || text.length > MAX_CHARACTERS) return this.make(text);
      this.entries.clear();
      this.#characters = this.#misses = 0;
    }
    const key = intern(text);
    const value = this.make(key);
    this.entries.set(key, value);
    this.#characters += text.length;
    return value;
  }
}
