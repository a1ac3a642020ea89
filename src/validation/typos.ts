import { editDistance, MAX_WORD } from "../nearest.js";

/** The one candidate that a word was meant to be. */
export interface NearWord {
  readonly word: string;
  /** Whether the two differ only in case, separators or outer spaces. */
  readonly exact: boolean;
  /** 0 where `exact`; otherwise about the number of slips. */
  readonly distance: number;
}

/** Swapped neighbours are the likeliest slip, so they win a tie with any other single edit. */
const SWAP = 0.75;

/**
 * A word without the differences that carry no meaning. A `-` or `_` counts at either end and
 * between digits, where it does: `-1`, `_id`, `1-2`.
 */
export function normalize(word: string): string {
  return word
    .normalize()
    .trim()
    .toLowerCase()
    .replace(/(?<=\p{L})[-_](?=[\p{L}\p{N}])|(?<=\p{N})[-_](?=\p{L})/gu, "");
}

/** The runs of digits in a word, as one text. */
export const numbersIn = (word: string): string => String(word.match(/\d+/g));
const lettersOf = (word: string): string => [...word].sort().join("");

/** The edits between two words, without the work where their lengths alone put it past `limit`. */
function edits(a: string, b: string, limit: number): number {
  if (Math.abs(a.length - b.length) > limit || a.length > MAX_WORD) return Infinity;
  const strangers = [...a].filter((letter) => !b.includes(letter)).length;
  const distance = strangers > limit ? Infinity : editDistance(a, b);
  return distance > limit ? Infinity : distance;
}

/** Parts that are a slip or two apart, and turn a word into its opposite. */
const OPPOSITES = [
  ["min", "max"],
  ["in", "ex"],
  ["im", "ex"],
  ["en", "de"],
  ["in", "de"],
  ["in", ""],
  ["un", ""],
  ["no", ""],
] as const;

/** Whether the first word becomes the second when a prefix, or min anywhere, is reversed. */
function reverses(a: string, b: string): boolean {
  return OPPOSITES.some(
    ([part, opposite]) => (part === "min" || a.startsWith(part)) && a.replace(part, opposite) === b,
  );
}

/** How far apart two words are, or Infinity if one is no plausible slip for the other. */
function distanceBetween(word: string, folded: string, candidate: string): number {
  const other = normalize(candidate);
  if (folded === other) return 0;
  const shorter = Math.min(folded.length, other.length);
  const limit = shorter < 6 ? 1 : 2;
  const distance = edits(folded, other, limit);
  // `es2021` is not a typo of `es2022`, nor `1.2` of `2.1`.
  if (distance === Infinity || numbersIn(word) !== numbersIn(candidate)) return Infinity;
  if (reverses(folded, other) || reverses(other, folded)) return Infinity;
  // Two more letters at the start make another word: `reactions` is no typo of `actions`.
  if (folded.slice(2) === other || other.slice(2) === folded) return Infinity;
  if (distance === 1 && lettersOf(folded) === lettersOf(other)) return SWAP;
  return Math.max(folded.length, other.length) < 3 ? Infinity : distance;
}

/** The candidates that `word` is nearest to: none if all are far, several if it is a toss-up. */
export function nearestWords(word: string, candidates: Iterable<unknown>): NearWord[] {
  const folded = normalize(word);
  let best: NearWord[] = [];
  for (const candidate of new Set(candidates)) {
    if (typeof candidate !== "string" || candidate === word) continue;
    const distance = distanceBetween(word, folded, candidate);
    const least = best[0]?.distance ?? Number.MAX_VALUE;
    if (distance < least) best = [];
    if (distance <= least) best.push({ word: candidate, exact: distance === 0, distance });
  }
  if (best.length < 2) return best;
  // Of `max-age` and `maxAge`, `Max-age` is plainly nearer the first; but it is still a choice.
  const closest = best.filter((each) => each.word.toLowerCase() === word.toLowerCase());
  const plain = closest.length === 1 ? closest : best.filter(isOneEditFrom(word));
  return plain.length === 1 ? plain.map((each) => ({ ...each, exact: false })) : best;
}

const isOneEditFrom = (word: string) => (each: NearWord) => edits(word, each.word, 1) <= 1;

/** What two words have in common if they are the same characters in any order and case. */
export function anagramOf(word: string): string {
  return lettersOf(word.toLowerCase());
}

/** A word in other cases, the smallest change first. */
export function recasingsOf(word: string): string[] {
  return [word.charAt(0).toLowerCase() + word.slice(1), word.toLowerCase(), word.toUpperCase()];
}

/** A word with each pair of neighbouring letters swapped in turn. */
export function swapsOf(word: string): string[] {
  const pairs = word.length > MAX_WORD ? [] : word.matchAll(/(?=(\p{L})(\p{L}))/gu);
  return Array.from(pairs, ({ index, 1: a = "", 2: b = "" }) => {
    return word.slice(0, index) + b + a + word.slice(index + a.length + b.length);
  });
}

/** Whether a word is so near a key that it is a typo even where the word itself is legal. */
export function isCloseTypo(word: string, { distance }: NearWord): boolean {
  return distance <= (word.length < 6 ? SWAP : 1);
}

/** The parts of `camelCase`, `snake_case`, `a:b-c` and `python3`, in lower case. */
export function partsOf(word: string): string[] {
  return (word.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+/gu) ?? []).map((part) =>
    part.toLowerCase(),
  );
}

/** Parts that turn a name into another setting, or into its opposite. */
const QUALIFIERS =
  /^(no[nt]?|never|disabled?|ignored?|excluded?|except|skip|without|min(imum)?|max(imum)?|pre|post|before|after)$/;

/** Whether a name has such a part, as `paths-ignore` has. */
export const isQualified = (name: string): boolean =>
  partsOf(name).some((part) => QUALIFIERS.test(part));

/** The words that may be a noun's plural. */
export const pluralsOf = (noun: string): string[] => [`${noun}s`, noun.replace(/y$/, "i") + "es"];

/** Whether one word is the start of the other, some of its parts, or its singular: `env` of `environment`. */
export function areRelated(a: string, b: string): boolean {
  if (Math.max(a.length, b.length) > MAX_WORD) return false;
  if (pluralsOf(a).includes(b)) return true;
  const [short, long] = [a, b].map(partsOf).sort((x, y) => x.join("").length - y.join("").length);
  const text = short!.join("");
  if (text.length < 3 || (/\d/.test(text) && numbersIn(a) !== numbersIn(b))) return false;
  if (long!.some((part) => QUALIFIERS.test(part) && !short!.includes(part))) return false;
  return (
    long!.join("").startsWith(text) || `-${long!.join("-")}-`.includes(`-${short!.join("-")}-`)
  );
}

/** The names that say the opposite of a switch's: `cache` for `no-cache`, `enabled` for `disabled`. */
export function negationsOf(name: string): string[] {
  const parts = partsOf(name);
  const swapped = parts.map((part) =>
    part.replace(/^(en|dis)(?=abled?$)/, (prefix) => (prefix === "en" ? "dis" : "en")),
  );
  const bare = parts.length > 1 && /^(no|disable)$/.test(parts[0]!) ? parts.slice(1) : parts;
  return [swapped, bare].map((each) => each.join("-")).filter((each) => each !== parts.join("-"));
}

/** Whether two names differ only in the order of their parts: `ignore-tags` and `tags-ignore`. */
export function haveSameParts(a: string, b: string): boolean {
  const [first, second] = [a, b].map((name) => partsOf(name.slice(0, MAX_WORD)).sort());
  return first!.length > 1 && String(first) === String(second);
}

/** Whether one word is the other with letters left out: `cmd` of `command`. */
export function isAbbreviation(a: string, b: string): boolean {
  const [short = "", long = ""] = [a, b].map(normalize).sort((x, y) => x.length - y.length);
  if (short.length < 3 || long.length > MAX_WORD || short[0] !== long[0]) return false;
  let at = 0;
  for (const letter of long) if (letter === short[at]) at++;
  return at === short.length;
}
