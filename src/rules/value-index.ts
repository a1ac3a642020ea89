import { equal } from "../data/values.js";
import { Fingerprints } from "../fix/guards/fingerprint.js";

/** Finds an item by a value that is deeply equal to its own, in constant time for a scalar. */
export class ValueIndex<Item extends { readonly value: unknown }> {
  readonly #scalars = new Map<unknown, Item>();
  readonly #objects = new Map<unknown, Item[]>();
  readonly #fingerprints = new Fingerprints();

  /** Returns the first item that was added with such a value. */
  find(value: unknown): Item | undefined {
    if (typeof value !== "object") return this.#scalars.get(value);
    return this.#objects.get(this.#fingerprints.of(value))?.find((it) => equal(it.value, value));
  }

  /** Adds an item, unless an equal one is there. Returns that one. */
  add(item: Item): Item | undefined {
    const { value } = item;
    const first = this.find(value);
    if (first) return first;
    if (typeof value !== "object") return void this.#scalars.set(value, item);
    const print = this.#fingerprints.of(value);
    if (!this.#objects.get(print)?.push(item)) this.#objects.set(print, [item]);
    return undefined;
  }
}
