import { DIRECT, type View } from "./read.js";
import { equal } from "./values.js";

/** Finds an item by a value that is deeply equal to its own, in constant time for a scalar. */
export class ValueIndex<Item extends { readonly value: unknown }> {
  /** A Map takes 0 and -0 for one key, as JSON Schema takes them for one number. */
  readonly #scalars = new Map<unknown, Item>();
  readonly #objects = new Map<unknown, Item[]>();

  /** `hash` gives the same for equal objects, and seldom for others. */
  constructor(
    private readonly hash: (value: unknown) => unknown,
    private readonly view: View = DIRECT,
  ) {}

  /** Returns the first item that was added with such a value. */
  find(value: unknown): Item | undefined {
    if (typeof value !== "object") return this.#scalars.get(value);
    return this.#firstEqual(this.#objects.get(this.hash(value)) ?? [], value);
  }

  /** Adds an item, unless an equal one is there. Returns that one. */
  add(item: Item): Item | undefined {
    const { value } = item;
    if (typeof value !== "object")
      return this.#scalars.get(value) ?? void this.#scalars.set(value, item);
    const key = this.hash(value);
    const alike = this.#objects.get(key);
    if (!alike) return void this.#objects.set(key, [item]);
    return this.#firstEqual(alike, value) ?? void alike.push(item);
  }

  #firstEqual(items: readonly Item[], value: unknown): Item | undefined {
    const { view } = this;
    return items.find((item) => item.value === value || equal(item.value, value, view, view));
  }
}
