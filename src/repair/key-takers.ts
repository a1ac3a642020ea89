import { addTo } from "../add-to.js";
import type { DataNode } from "../validation/data-node.js";

/** A list up to this long is not worth an index. */
const MAX_SCANNED = 16;

/** A key is tried at no more places than this that merely take any key. */
const MAX_OPEN = 64;

/** Among the keys of a place, it says that the place takes all others too. */
export const ANY_KEY = Symbol("any key");

/** Places that a misplaced key might move to. Each key is tried only at those that could take it. */
export class KeyTakers {
  /** Positions in `places`. */
  #byKey: Map<unknown, number[]> | undefined;

  /** `keysOf` gives the only keys that a place could take. */
  constructor(
    readonly places: readonly DataNode[],
    private readonly keysOf: (place: DataNode) => readonly unknown[],
  ) {}

  /** The places that could take a key, and perhaps others, in their order. */
  of(key: unknown): readonly DataNode[] {
    if (this.places.length <= MAX_SCANNED) return this.places;
    const byKey = (this.#byKey ??= this.#index());
    const positions = new Set([...(byKey.get(ANY_KEY) ?? []), ...(byKey.get(key) ?? [])]);
    return [...positions].sort((a, b) => a - b).map((at) => this.places[at]!);
  }

  #index(): Map<unknown, number[]> {
    const byKey = new Map<unknown, number[]>();
    for (const [at, place] of this.places.entries()) {
      for (const key of this.keysOf(place)) addTo(byKey, key, at);
    }
    // The maps that are there already are the likelier ones.
    const absence = (at: number): number => Number(this.places[at]!.isMissing);
    byKey
      .get(ANY_KEY)
      ?.sort((a, b) => absence(a) - absence(b))
      .splice(MAX_OPEN);
    return byKey;
  }
}
