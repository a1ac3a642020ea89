import { diffArrays } from "diff/lib/diff/array.js";

/** An index in each of two lists. */
export type Pair = readonly [number, number];

/** Myers' search costs the length times the edits, so it gives up past this many. */
const MAX_EDITS = 200;

function uniqueIndices(tokens: readonly unknown[]): Map<unknown, number> {
  const indices = new Map<unknown, number>();
  tokens.forEach((token, index) => indices.set(token, indices.has(token) ? -1 : index));
  return indices;
}

/** The longest rising run of the tokens that each list has once (patience sorting). */
function anchors(a: readonly unknown[], b: readonly unknown[]): Pair[] {
  interface Link {
    readonly pair: Pair;
    readonly previous: Link | undefined;
  }
  const inB = uniqueIndices(b);
  const piles: Link[] = [];
  for (const [token, i] of uniqueIndices(a)) {
    const j = inB.get(token) ?? -1;
    if (i < 0 || j < 0) continue;
    let [low, high] = [0, piles.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (piles[middle]!.pair[1] < j) low = middle + 1;
      else high = middle;
    }
    piles[low] = { pair: [i, j], previous: piles[low - 1] };
  }
  const pairs: Pair[] = [];
  for (let link = piles.at(-1); link; link = link.previous) pairs.push(link.pair);
  return pairs.reverse();
}

/** The pairs that `aligned` leaves over: tokens that both lists have, but in another order. */
export function displaced(
  a: readonly unknown[],
  b: readonly unknown[],
  aligned: readonly Pair[],
): Pair[] {
  const [inA, inB] = [new Set(aligned.map(([i]) => i)), new Set(aligned.map(([, j]) => j))];
  const spare = new Map<unknown, number[]>();
  for (let i = a.length - 1; i >= 0; i--) {
    if (inA.has(i)) continue;
    if (!spare.has(a[i])) spare.set(a[i], []);
    spare.get(a[i])!.push(i);
  }
  return b.flatMap((token, j): Pair[] => {
    const i = inB.has(j) ? undefined : spare.get(token)?.pop();
    return i === undefined ? [] : [[i, j]];
  });
}

/** Rising pairs of indices at which two lists hold the same token, as many as can be found quickly. */
export function align(a: readonly unknown[], b: readonly unknown[]): Pair[] {
  const pairs: Pair[] = [];
  let [i, j] = [0, 0];
  for (const [nextI, nextJ] of [...anchors(a, b), [a.length, b.length]]) {
    if (i < nextI && j < nextJ) {
      const runs = diffArrays(a.slice(i, nextI), b.slice(j, nextJ), { maxEditLength: MAX_EDITS });
      for (const { added, removed, count } of runs ?? []) {
        if (added) j += count;
        else if (removed) i += count;
        else for (let left = count; left > 0; left--) pairs.push([i++, j++]);
      }
    }
    if (nextI < a.length) pairs.push([nextI, nextJ]);
    [i, j] = [nextI + 1, nextJ + 1];
  }
  return pairs;
}
