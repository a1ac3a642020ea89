const MAX_ENTRIES = 16_384;
const MAX_CHARACTERS = 512 * 1024;

/** A full cache stores one miss in this many, so that texts used only once evict few entries. */
const ADMISSION = 127;

/**
 * The engine's own copy of a string. As a key it needs no hashing or comparing, and unlike a slice
 * it does not keep a larger text alive.
 */
function intern(text: string): string {
  return Object.keys({ __proto__: null, [text]: 0 })[0]!;
}

/** A bounded cache of a function of text. The oldest entries are evicted first. */
export class TextCache<Value> {
  readonly entries: Map<string, Value> = new Map();
  // The iterator is kept: a new one would step over every deleted entry again.
  #oldest: Iterator<string> | undefined;
  #characters = 0;
  #misses = 0;

  /**
   * `keep` gives the copy of a value to store. If what `make` allocates outlived the call, V8 would
   * learn to put all of it in its old space, which doubles the cost of a miss.
   */
  constructor(
    private readonly make: (text: string) => Value,
    private readonly keep: (value: Value) => Value = (value) => value,
  ) {}

  /** The value of a text that is not among the entries. */
  add(text: string): Value {
    const isSkipped = this.#lacksRoom(text) && ++this.#misses % ADMISSION !== 0;
    if (isSkipped || text.length > MAX_CHARACTERS) return this.make(text);
    const key = intern(text);
    const value = this.keep(this.make(key));
    while (this.#lacksRoom(text)) {
      const oldest = (this.#oldest ??= this.entries.keys()).next().value as string;
      this.entries.delete(oldest);
      this.#characters -= oldest.length;
    }
    this.entries.set(key, value);
    this.#characters += text.length;
    return value;
  }

  #lacksRoom(text: string): boolean {
    return this.entries.size >= MAX_ENTRIES || this.#characters + text.length > MAX_CHARACTERS;
  }
}
