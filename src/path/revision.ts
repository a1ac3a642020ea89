import { MISSING } from "../data/read.js";
import { allowed, prunable, vacated, type RemoveOptions } from "../evaluator/edit.js";
import { errorAt, type Place } from "../data/place.js";
import type { Steps } from "../evaluator/steps.js";
import { define, erase, refuseRemove, shallowCopy } from "../data/write.js";

/** A shallow copy of the container at a place. */
export function copyOf(place: Place): object {
  if (typeof place.value !== "function") return shallowCopy(place.value as object);
  throw errorAt("READ_ONLY", "cannot copy the function", place);
}

/** The changes at and under one place. However many there are, each container is copied once. */
export class Revision {
  /** Gives the new value, or `MISSING` to remove it. It sees the changes inside the old one. */
  change: ((old: unknown) => unknown) | undefined;
  readonly #children = new Map<unknown, Revision>();

  constructor(private readonly place: Place) {}

  /** The revision of a place. Only the root's revision can tell. */
  at(place: Place): Revision {
    if (!place.parent) return this;
    const siblings = this.at(place.parent).#children;
    if (!siblings.has(place.key)) siblings.set(place.key, new Revision(place));
    return siblings.get(place.key)!;
  }

  /** The new value; the old one if nothing changes. */
  result(nodes: Steps, options: RemoveOptions = {}): unknown {
    const removed: Place[] = [];
    let copy: object | undefined;
    for (const child of this.#children.values()) {
      const value = child.result(nodes, options);
      if (value === MISSING) removed.push(child.place);
      else if (!Object.is(value, child.place.value))
        define((copy ??= copyOf(this.place)), child.place.key, value);
    }
    if (removed.length > 0) {
      copy = without(nodes, copy ?? copyOf(this.place), removed);
      if (prunable(removed[0]!, removed.length, options)) return MISSING;
    }
    const value = copy ?? this.place.value;
    return this.change ? this.change(value) : value;
  }
}

function without(nodes: Steps, copy: object, places: readonly Place[]): object {
  for (const place of places)
    allowed(nodes, vacated(nodes, place), (_, key) => refuseRemove(copy, key));
  const keys = new Set(places.map(({ key }) => key));
  if (Array.isArray(copy)) return Array.from(copy).filter((_, index) => !keys.has(index));
  for (const key of keys) erase(copy, key);
  return copy;
}
