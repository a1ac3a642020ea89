import { MAX_WORD } from "../nearest.js";
import { nearestWords, normalize } from "../validation/typos.js";

/** A word is compared with at most this many names, so that many misses stay linear. */
const MAX_COMPARED = 100;

/**
 * A word, and the word without each of its characters. Two words that are one slip apart have one
 * of these in common. A typo has the numbers of the word that was meant, so those are part of each.
 */
function variantsOf(word: string): string[] {
  if (word.length > MAX_WORD) return [];
  const numbers = String(word.match(/\d+/g));
  const letters = normalize(word).replace(/\d/g, "");
  const shorter = Array.from(letters, (_, at) => letters.slice(0, at) + letters.slice(at + 1));
  return [...new Set([letters, ...shorter])].map((variant) => `${numbers} ${variant}`);
}

/** Finds the name that a word is a typo of. Among many names, it is sure to find only single slips. */
export class TypoIndex {
  readonly #byVariant = new Map<string, string | string[]>();

  constructor(private readonly names: readonly string[]) {
    if (names.length <= MAX_COMPARED) return;
    for (const name of names) {
      for (const variant of variantsOf(name)) {
        const known = this.#byVariant.get(variant);
        if (Array.isArray(known)) known.push(name);
        else this.#byVariant.set(variant, known === undefined ? name : [known, name]);
      }
    }
  }

  /** Returns the nearest names, which are all equally near. */
  nearest(word: string): string[] {
    const groups =
      this.names.length <= MAX_COMPARED
        ? [this.names]
        : variantsOf(word).map((variant) => this.#byVariant.get(variant) ?? []);
    const count = groups.reduce((sum, each) => sum + (Array.isArray(each) ? each.length : 1), 0);
    return count > MAX_COMPARED ? [] : nearestWords(word, groups.flat()).map((near) => near.word);
  }
}
