// Ranks the values of a long list by how much they are like one value, for a message to show a few.
import { addTo } from "../add-to.js";
import { MAX_WORD } from "../nearest.js";

/** A pair of characters that more values have than this tells them apart too little to be counted. */
const MAX_SHARING = 1000;

/** The pairs of neighbouring characters in a scalar's text, with its two ends. */
function pairsOf(value: unknown): Set<number> {
  const text = Object(value) === value ? "" : ` ${String(value).slice(0, MAX_WORD)} `.toLowerCase();
  return new Set(
    Array.from(
      { length: text.length - 1 },
      (_, at) => text.charCodeAt(at) + text.charCodeAt(at + 1) * 2 ** 16,
    ),
  );
}

class Ranking {
  readonly #pairCounts: number[] = [];
  /** During a search, how many pairs each value shares with the one asked about. Otherwise 0. */
  readonly #shared: Uint8Array;
  readonly #byPair = new Map<number, number[]>();
  /** The positions of the numbers, the smallest number first. */
  readonly #numbers: number[];

  constructor(private readonly values: readonly unknown[]) {
    this.#shared = new Uint8Array(values.length);
    for (const [at, value] of values.entries()) {
      const pairs = pairsOf(value);
      this.#pairCounts.push(pairs.size);
      for (const pair of pairs) addTo(this.#byPair, pair, at);
    }
    this.#numbers = [...values.keys()]
      .filter((at) => typeof values[at] === "number")
      .sort((a, b) => (values[a] as number) - (values[b] as number));
  }

  nearest(value: unknown, count: number): unknown[] {
    const [own, shared] = [pairsOf(value), this.#shared];
    const likenessAt = (at: number): number => {
      const other = this.values[at];
      if (typeof value === "number" && typeof other === "number")
        return 1 / (1 + Math.abs(value - other)) || 0;
      return shared[at]! / (own.size + this.#pairCounts[at]! || 1);
    };
    const byRank = (a: number, b: number): number => likenessAt(b) - likenessAt(a) || a - b;
    // The first values of the list stand in where too few are at all alike.
    const candidates = [...Array(count).keys(), ...this.#around(value, count)];
    for (const pair of own) {
      const sharing = this.#byPair.get(pair) ?? [];
      if (sharing.length > MAX_SHARING) continue;
      for (const at of sharing) if (shared[at]!++ === 0) candidates.push(at);
    }
    const best: number[] = [];
    for (const at of candidates) {
      if ((best.length === count && byRank(at, best[count - 1]!) > 0) || best.includes(at))
        continue;
      best.push(at);
      best.sort(byRank).splice(count);
    }
    for (const at of candidates) shared[at] = 0;
    return best.map((at) => this.values[at]);
  }

  /** The positions of that many numbers on each side of a number. */
  #around(value: unknown, count: number): number[] {
    if (typeof value !== "number") return [];
    let [low, high] = [0, this.#numbers.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.values[this.#numbers[middle]!] as number) < value) low = middle + 1;
      else high = middle;
    }
    return this.#numbers.slice(Math.max(low - count, 0), low + count);
  }
}

const rankings = new WeakMap<object, Ranking>();

/** That many values of a longer list that are most like one, the nearest first. */
export function mostAlike(values: readonly unknown[], value: unknown, count: number): unknown[] {
  if (!rankings.has(values)) rankings.set(values, new Ranking(values));
  return rankings.get(values)!.nearest(value, count);
}
