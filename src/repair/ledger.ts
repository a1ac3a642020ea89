import type { Fix } from "../fix/index.js";
import type { Key } from "../path/segments.js";
import type { Site } from "./site.js";

/** A fix that was applied, with the places that it named at the time; none if it had no one place. */
export interface Entry {
  readonly fix: Fix;
  readonly place: Site | undefined;
  readonly to: Site | undefined;
}

/** A place followed through the rounds, whatever it is now called. */
export interface Spot {
  /** Its keys when the repair began. */
  readonly origin: readonly Key[];
  /** By present key; in a list, by original index. */
  children?: Map<Key, Spot>;
  /** The original indices that have left this list, in order. */
  removed?: number[];
  /** The fix that last gave it a value. */
  writer?: Entry;
  /** Whether things under it have moved in a way that is not followed, as by an insert. */
  isBlurred?: boolean;
}

/** The original index of the element that is now at `index`. */
function originalIndex(removed: readonly number[], index: number): number {
  let [low, high] = [0, removed.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (removed[middle]! - middle <= index) low = middle + 1;
    else high = middle;
  }
  return index + low;
}

/** Tells where each place of the present data was when the repair began. */
export class Ledger {
  readonly #root: Spot = { origin: [] };

  constructor(rounds: readonly (readonly Entry[])[] = []) {
    for (const entries of rounds) this.record(entries);
  }

  /** The spots from the root down to a place. */
  trail(place: Site): Spot[] {
    const trail = place.parent ? this.trail(place.parent) : [];
    const above = trail.at(-1);
    if (!above) return [this.#root];
    const key = above.removed ? originalIndex(above.removed, place.key as number) : place.key;
    let spot = (above.children ??= new Map()).get(key);
    if (!spot) above.children.set(key, (spot = { origin: [...above.origin, key] }));
    trail.push(spot);
    return trail;
  }

  idOf(place: Site): string {
    return JSON.stringify(this.trail(place).at(-1)!.origin);
  }

  /** The keys that a place had at first; `undefined` if its value has been written since. */
  originOf(place: Site): readonly Key[] | undefined {
    const trail = this.trail(place);
    return trail.some((spot) => spot.writer ?? spot.isBlurred) ? undefined : trail.at(-1)!.origin;
  }

  /** Takes note of one batch. All of its places mean the data as it was before that batch. */
  record(entries: readonly Entry[]): void {
    const trails = entries.map(({ place, to }) => [place, to].map((at) => at && this.trail(at)));
    const shortened = new Set<Spot>();
    for (const [index, entry] of entries.entries()) {
      const { fix, place, to } = entry;
      const [from, onto] = trails[index]!;
      const [spot, above] = [from?.at(-1), from?.at(-2)];
      const inList = place?.parent?.isList === true;
      if (!place || !spot || (fix.op === "move" && !to)) {
        this.#root.isBlurred = true;
      } else if (fix.op === "delete") {
        if (!inList) continue;
        shortened.add(above!);
        (above!.removed ??= []).push(spot.origin.at(-1) as number);
      } else if (fix.op === "move" && to?.parent && above && !inList && !to.parent.isList) {
        above.children!.delete(place.key);
        onto!.at(-2)!.children!.set(to.key, spot);
      } else if (fix.op === "move" || (fix.op === "insert" && inList)) {
        for (const trail of [from, onto]) (trail?.at(-2) ?? above ?? spot).isBlurred = true;
      } else {
        Object.assign(spot, { writer: entry, children: undefined, removed: undefined });
      }
    }
    for (const list of shortened) list.removed?.sort((a, b) => a - b);
  }
}
