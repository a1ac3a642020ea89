import { addTo } from "../add-to.js";
import type { DataNode } from "../validation/data-node.js";

/** A list up to this long is not worth an index. */
const MAX_SCANNED = 16;

/** Places that a misplaced key might move to. Each key is tried only at those that could take it. */
export class KeyTakers {
  /** Positions in `places`. Those under `undefined` take any key. */
  #byKey: Map<unknown, number[]> | undefined;

  /** `keysOf` gives the only keys that a place could take, or `undefined` for any. */
  constructor(
    readonly places: readonly DataNode[],
    private readonly keysOf: (place: DataNode) => readonly unknown[] | undefined,
  ) {}

  /** The places that could take a key, and perhaps others, in their order. */
  of(key: unknown): readonly DataNode[] {
    if (this.places.length <= MAX_SCANNED) return this.places;
    const byKey = (this.#byKey ??= this.#index());
    const positions = [...(byKey.get(undefined) ?? []), ...(byKey.get(key) ?? [])];
    return positions.sort((a, b) => a - b).map((at) => this.places[at]!);
  }

  #index(): Map<unknown, number[]> {
    const byKey = new Map<unknown, number[]>();
    for (const [at, place] of this.places.entries()) {
      for (const key of new Set(this.keysOf(place) ?? [undefined])) {
        addTo(byKey, key, at);
      }
    }
    return byKey;
  }
}
