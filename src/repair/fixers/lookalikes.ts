// Finds the sign that the value of a missing key may be there already, under another name.
import { addTo } from "../../add-to.js";
import { MAX_WORD } from "../../nearest.js";
import type { DataNode } from "../../validation/data-node.js";
import { ListCache } from "../../validation/list-cache.js";
import { anagramOf, normalize } from "../../validation/typos.js";

/** A shorter name is a part of others by chance. */
const MIN_PART = 3;

/** The names of one object's members, indexed once however many keys it lacks. */
class Names {
  readonly #byLetters = new Map<string, string[]>();
  readonly #undeclared: Set<string>;
  /** The undeclared names that have each run of {@link MIN_PART} characters. */
  readonly #byRun = new Map<string, string[]>();

  constructor(names: readonly string[], declared: ReadonlySet<string>) {
    for (const name of names) addTo(this.#byLetters, anagramOf(name), name);
    this.#undeclared = new Set(names.filter((name) => !declared.has(name)).map(normalize));
    for (const name of this.#undeclared)
      for (const run of new Set(runsOf(name, MIN_PART))) addTo(this.#byRun, run, name);
  }

  hasAnagramOf(key: string): boolean {
    return !!this.#byLetters.get(anagramOf(key))?.some((name) => name !== key);
  }

  /** Whether an undeclared name is a part of the key, as `port` is of `listenPort`, or the reverse. */
  overlaps(key: string): boolean {
    const folded = normalize(key);
    const [fewest = []] = runsOf(folded, MIN_PART)
      .map((run) => this.#byRun.get(run) ?? [])
      .sort((a, b) => a.length - b.length);
    for (let length = MIN_PART; length < Math.min(folded.length, MAX_WORD); length++) {
      if (runsOf(folded, length).some((part) => this.#undeclared.has(part))) return true;
    }
    return fewest.some((name) => name.includes(folded));
  }
}

function runsOf(word: string, length: number): string[] {
  return Array.from({ length: word.length - length + 1 }, (_, at) => word.slice(at, at + length));
}

const known = new ListCache<Names>();

/** Whether a missing key has a neighbour with the same letters, or an undeclared one with a longer or shorter name. */
export function hasLookalike({ parent, key }: DataNode, declared: ReadonlySet<string>): boolean {
  const names = known.get([parent!, declared], () => new Names(parent!.memberNames(), declared));
  return names.hasAnagramOf(String(key)) || names.overlaps(String(key));
}
