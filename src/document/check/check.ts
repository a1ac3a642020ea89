// The one check that every write to a text passes. Text that no splice touches is still there, so
// it counts what the splices cut into, and looks for each such item in what they wrote.
import { addTo } from "../../add-to.js";
import { excerpt } from "../../errors.js";
import type { Range, Source } from "../source.js";
import { rangesAfter, type Splice } from "../splices.js";
import { type Item, itemsIn, looseForm, wordsIn } from "./contents.js";

/** Two versions of a text. Both are parsed, unless the write mends one that cannot be. */
export type Versions =
  readonly [before: Source, after: Source] | readonly [before: string, after: string];

/** Something that a write would lose, at its place in the old text. */
export interface Loss extends Range {
  /** What it is, such as `the comment # keep`. */
  readonly what: string;
}

/**
 * Returns the first comment, or scalar with its spelling and tag, that exact splices lose.
 * `mayGo` says which of them a fix has set or deleted.
 */
export function findLoss(
  [before, after]: Versions,
  splices: readonly Splice[],
  mayGo: (item: Item) => boolean,
): Loss | undefined {
  const read = (version: Source | string, ranges: readonly Range[], margin: 0 | 1): Item[] =>
    typeof version === "string" ? wordsIn(version, ranges) : itemsIn(version, ranges, margin);
  const old = typeof before === "string" ? before : before.text;
  const cuts = splices.filter((splice) => !isLayout(old, splice));
  const needed = read(before, cuts, 0).filter((item) => !mayGo(item));
  if (needed.length === 0) return undefined;
  const written = read(after, rangesAfter(splices), 1);
  const lost = firstMissing(needed, written);
  if (!lost) return undefined;
  return {
    start: lost.start,
    end: lost.end,
    what: `the ${lost.kind} ${excerpt(lost.spelling)}`.trimEnd(),
  };
}

/**
 * Whether a splice removes only white space and commas, and what it adds starts with one.
 * It cannot respell a scalar without changing its value, which the caller compares.
 */
function isLayout(old: string, { start, end, text }: Splice): boolean {
  return /^(?:$|[\s,])/.test(text) && /^[\s,]*$/.test(old.slice(start, end));
}

/** Items by a name, each of which can be taken once. */
class Stock<T> {
  readonly #byName = new Map<string, T[]>();

  add(name: string, item: T): void {
    addTo(this.#byName, name, item);
  }

  take(name: string): boolean {
    return this.#byName.get(name)?.pop() !== undefined;
  }

  left(): T[] {
    return [...this.#byName.values()].flat();
  }
}

/** The names under which an item counts, where it is not written exactly as before. */
function looseNames(item: Item, isAny: boolean): string[] | undefined {
  if (item.kind === "value") {
    const form = looseForm(item, isAny);
    return form === undefined ? form : [form];
  }
  // Two comments may come to share a line, and a long one is indented anew.
  return item.spelling.match(/[#/*]|[^\s#/*]+/g)!.map((word) => `${item.kind} ${word}`);
}

function firstMissing(needed: readonly Item[], written: readonly Item[]): Item | undefined {
  const exact = new Stock<Item>();
  for (const item of written) exact.add(item.kind + item.spelling, item);
  const changed = needed.filter((item) => !exact.take(item.kind + item.spelling));
  if (changed.length === 0) return undefined;
  const loose = new Stock<Item>();
  for (const item of exact.left())
    for (const name of looseNames(item, true) ?? []) loose.add(name, item);
  return changed.find((item) => !looseNames(item, false)?.every((name) => loose.take(name)));
}
