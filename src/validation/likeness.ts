// Ranks the values of a long list by how much they are like one value, for a message to show a few.
import { MAX_WORD } from "../nearest.js";

/** Of a longer list, only about this many values are ranked: those that share the rarest pairs of characters. */
const MAX_RANKED = 1000;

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

interface Ranked {
  readonly at: number;
  readonly likeness: number;
}

const byRank = (a: Ranked, b: Ranked): number => b.likeness - a.likeness || a.at - b.at;

class Ranking {
  readonly #pairs: number[][];
  readonly #byPair = new Map<number, number[]>();
  /** The positions of the numbers, the smallest number first. */
  readonly #numbers: number[];

  constructor(private readonly values: readonly unknown[]) {
    this.#pairs = values.map((value) => [...pairsOf(value)]);
    for (const [at, pairs] of this.#pairs.entries()) {
      for (const pair of pairs) if (!this.#byPair.get(pair)?.push(at)) this.#byPair.set(pair, [at]);
    }
    this.#numbers = [...values.keys()]
      .filter((at) => typeof values[at] === "number")
      .sort((a, b) => (values[a] as number) - (values[b] as number));
  }

  nearest(value: unknown, count: number): unknown[] {
    const own = pairsOf(value);
    const likenessAt = (at: number): number => {
      const [other, pairs] = [this.values[at], this.#pairs[at]!];
      if (typeof value === "number" && typeof other === "number")
        return 1 / (1 + Math.abs(value - other)) || 0;
      return (
        pairs.reduce((sum, pair) => sum + Number(own.has(pair)), 0) / (own.size + pairs.length || 1)
      );
    };
    // The first values of the list stand in where too few are at all alike.
    const candidates = new Set([...Array(count).keys(), ...this.#around(value, count)]);
    const most = Math.min(this.values.length, MAX_RANKED);
    const sharing = [...own].map((pair) => this.#byPair.get(pair) ?? []);
    for (const positions of sharing.sort((a, b) => a.length - b.length)) {
      for (let at = 0; at < positions.length && candidates.size < most; at++)
        candidates.add(positions[at]!);
    }
    const best: Ranked[] = [];
    for (const at of candidates) {
      const ranked = { at, likeness: likenessAt(at) };
      if (best.length === count && byRank(ranked, best.at(-1)!) > 0) continue;
      best.push(ranked);
      best.sort(byRank).splice(count);
    }
    return best.map(({ at }) => this.values[at]);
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
