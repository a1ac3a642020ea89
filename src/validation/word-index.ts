// Searches a list of keys or listed values for those that are like a word. The schema of a wide
// object is asked once for each of its mistakes, so a long list gets an index for each kind of search.
import { MAX_WORD } from "../nearest.js";
import {
  areRelated,
  isAbbreviation,
  nearestWords,
  type NearWord,
  normalize,
  numbersIn,
  partsOf,
} from "./typos.js";

/** A list up to this long is read through, and so is any list for its first few searches. */
const [MAX_SCANNED, FREE_SCANS] = [32, 4];

/** The most words that {@link WordIndex.nearestOfFew} compares a word with. */
const MAX_COMPARED = 100;

/** Positions in a list of words, by keys that each word yields. It is filled on first use. */
class Postings<Key> {
  #positions: Map<Key, number | number[]> | undefined;

  constructor(
    private readonly words: readonly string[],
    private readonly keysOf: (word: string) => Iterable<Key>,
  ) {}

  at(key: Key): readonly number[] {
    const known = (this.#positions ??= this.#fill()).get(key) ?? [];
    return typeof known === "number" ? [known] : known;
  }

  find(keys: Iterable<Key>): number[] {
    const found: number[] = [];
    for (const key of keys) for (const at of this.at(key)) found.push(at);
    return found;
  }

  #fill(): Map<Key, number | number[]> {
    const positions = new Map<Key, number | number[]>();
    for (const [at, word] of this.words.entries()) {
      for (const key of this.keysOf(word)) {
        const known = positions.get(key);
        if (Array.isArray(known)) known.push(at);
        else positions.set(key, known === undefined ? at : [known, at]);
      }
    }
    return positions;
  }
}

/** Keeps a hash among the integers that need no memory of their own. */
const SMALL = 2 ** 30 - 1;

function hashOf(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++)
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x2c1b3c6d) >>> 1;
  return hash;
}

/**
 * Hashes of a word with up to that many of its characters left out. Two words that are that many
 * slips apart have one in common. A typo has the numbers of the word that was meant, so those count too.
 */
function variantsOf(word: string, slips: number): Set<number> {
  if (slips === 0) return new Set([hashOf(normalize(word)) & SMALL]);
  // It holds for the starts of the words too, and the variants for two slips are the square of the length.
  const folded = normalize(word).slice(0, slips === 1 ? MAX_WORD : 32);
  const variants = new Set<number>();
  const visit = (from: number, hash: number, left: number): void => {
    for (let at = from; at < folded.length; at++) {
      if (left > 0) visit(at + 1, hash, left - 1);
      hash = Math.imul(hash ^ (hash >>> 15) ^ folded.charCodeAt(at), 0x2c1b3c6d);
    }
    variants.add(hash & SMALL);
  };
  visit(0, hashOf(numbersIn(word)), slips);
  return variants;
}

/** What a word is to {@link areRelated}, when it is the shorter one. */
const wholeOf = (word: string): string[] =>
  word.length > MAX_WORD ? [] : [partsOf(word).join("")];

/** What the words that are related to this one, and shorter, can be: its starts, and its runs of parts. */
function piecesOf(word: string): string[] {
  const parts = word.length > MAX_WORD ? [] : partsOf(word);
  const whole = parts.join("");
  const starts = Array.from({ length: whole.length }, (_, end) => whole.slice(0, end + 1));
  const runs = parts.flatMap((_, from) =>
    parts.slice(from).map((_, at) => parts.slice(from, from + at + 1).join("")),
  );
  return [...starts, ...runs].filter((piece) => piece.length >= 3);
}

const initialOf = (word: string): string => normalize(word).charAt(0);

/** A bit for each character of a word. Some characters share one. */
const maskOf = (word: string): number =>
  [...normalize(word)].reduce((mask, char) => mask | (1 << char.charCodeAt(0)), 0);

/** The searches of one list. Each but `nearestOfFew` gives what a reading of the whole list would, in the list's order. */
export class WordIndex {
  static readonly #known = new WeakMap<object, WordIndex>();
  /** Whether one of the values is a list or an object. */
  readonly hasContainer: boolean;
  readonly #all: Set<unknown>;
  readonly #words: string[];
  readonly #bySlips: Postings<number>[];
  readonly #byWhole: Postings<string>;
  readonly #byPiece: Postings<string>;
  readonly #byInitial: Postings<string>;
  #masks: number[] | undefined;
  #searches = 0;

  private constructor(values: Iterable<unknown>) {
    this.#all = new Set(values);
    this.hasContainer = [...this.#all].some((each) => Object(each) === each);
    const words = (this.#words = [...this.#all].filter((each) => typeof each === "string"));
    this.#bySlips = [0, 1, 2].map(
      (slips) => new Postings(words, (word) => variantsOf(word, slips)),
    );
    this.#byWhole = new Postings(words, wholeOf);
    this.#byPiece = new Postings(words, piecesOf);
    this.#byInitial = new Postings(words, (word) => [initialOf(word)]);
  }

  /** The index of a list, made once. The list must not change afterwards. */
  static of(values: Iterable<unknown> & object): WordIndex {
    let index = WordIndex.#known.get(values);
    if (!index) WordIndex.#known.set(values, (index = new WordIndex(values)));
    return index;
  }

  has(value: unknown): boolean {
    return this.#all.has(value);
  }

  /** As {@link nearestWords}, among the words that are usable. */
  nearest(word: string, isUsable: (word: string) => boolean = () => true): NearWord[] {
    if (this.#isScanned()) return nearestWords(word, this.#words.filter(isUsable));
    let near: NearWord[] = [];
    for (const [slips, postings] of this.#bySlips.entries()) {
      near = nearestWords(word, this.#at(postings.find(variantsOf(word, slips))).filter(isUsable));
      if (near[0] && near[0].distance <= slips) break;
    }
    return near;
  }

  /**
   * As {@link nearest}, for a list that comes from data and so may be huge, with any number of words
   * that are alike. In a long list it is sure to find only single slips, and nothing among too many.
   */
  nearestOfFew(word: string, isUsable: (word: string) => boolean = () => true): NearWord[] {
    if (this.#words.length <= MAX_COMPARED) return nearestWords(word, this.#words.filter(isUsable));
    const groups = [...variantsOf(word, 1)].map((variant) => this.#bySlips[1]!.at(variant));
    const count = groups.reduce((sum, { length }) => sum + length, 0);
    return count > MAX_COMPARED ? [] : nearestWords(word, this.#at(groups.flat()).filter(isUsable));
  }

  /** All the words that may be typos of one, and perhaps others. */
  around(word: string): string[] {
    if (this.#isScanned()) return this.#words;
    return this.#at(
      this.#bySlips.flatMap((postings, slips) => postings.find(variantsOf(word, slips))),
    );
  }

  /** The words that {@link areRelated} to one. */
  related(word: string): string[] {
    const candidates = this.#isScanned() ? this.#words : this.#at(this.#mayBeRelated(word));
    return candidates.filter((each) => areRelated(each, word));
  }

  /** Those words, and the words that abbreviate this one or that it abbreviates. */
  relatedOrAbbreviated(word: string): string[] {
    const candidates = this.#isScanned()
      ? this.#words
      : this.#at([...this.#mayBeRelated(word), ...this.#mayBeAbbreviated(word)]);
    return candidates.filter((each) => areRelated(each, word) || isAbbreviation(each, word));
  }

  #mayBeRelated(word: string): number[] {
    return [...this.#byWhole.find(piecesOf(word)), ...this.#byPiece.find(wholeOf(word))];
  }

  /** No key can stand for all abbreviations, so the words with this start are compared by their letters. */
  #mayBeAbbreviated(word: string): number[] {
    const masks = (this.#masks ??= this.#words.map(maskOf));
    const own = maskOf(word);
    return this.#byInitial
      .at(initialOf(word))
      .filter((at) => (masks[at]! & own) === own || (masks[at]! & own) === masks[at]);
  }

  #isScanned(): boolean {
    return this.#words.length <= MAX_SCANNED || this.#searches++ < FREE_SCANS;
  }

  #at(positions: readonly number[]): string[] {
    return [...new Set(positions)].sort((a, b) => a - b).map((at) => this.#words[at]!);
  }
}
