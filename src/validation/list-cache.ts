/** Remembers a value for each list of objects, for as long as all of those live. */
export class ListCache<T> {
  #next: WeakMap<object, ListCache<T>> | undefined;
  #value: T | undefined;

  /** The value for a list of just these objects, in this order. `make` is called the first time. */
  get(objects: readonly object[], make: () => T): T {
    const last = objects.reduce<ListCache<T>>((cache, each) => cache.#after(each), this);
    return (last.#value ??= make());
  }

  #after(object: object): ListCache<T> {
    let cache = (this.#next ??= new WeakMap()).get(object);
    if (!cache) this.#next.set(object, (cache = new ListCache()));
    return cache;
  }
}
