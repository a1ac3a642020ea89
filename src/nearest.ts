/** Longer words are not compared: the cost is the product of their lengths. */
export const MAX_WORD = 100;

/** The edits between two words, where swapping two neighbours counts as one. */
export function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        previous[j]! + 1,
        row[j - 1]! + 1,
        previous[j - 1]! + Number(a[i - 1] !== b[j - 1]),
        swapped ? older[j - 2]! + 1 : Infinity,
      );
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length]!;
}

/** The candidate that the word most likely misspells, ignoring case; the first among equals. */
export function nearest(word: string, candidates: Iterable<unknown>): string | undefined {
  if (word.length > MAX_WORD) return undefined;
  const wanted = word.toLowerCase();
  let best: string | undefined;
  let allowed = Math.min(2, Math.floor(word.length / 3));
  for (const candidate of candidates) {
    if (typeof candidate !== "string" || candidate === word) continue;
    if (Math.abs(candidate.length - word.length) > allowed) continue;
    const distance = editDistance(wanted, candidate.toLowerCase());
    if (distance <= allowed) [best, allowed] = [candidate, distance - 1];
  }
  return best;
}
