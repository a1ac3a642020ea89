import { keysInside, origin, type Place } from "../data/place.js";
import { child, isBranch } from "../data/read.js";
import { equal } from "../data/values.js";
import { Path } from "../path/path.js";
import { LazyMatch, type Match } from "../path/query.js";

/** Calls `visit` on a place and all under it, in document order. */
function forEachPlace(place: Place, visit: (place: Place) => void): void {
  visit(place);
  const { value } = place;
  if (!isBranch(value)) return;
  for (const key of keysInside(place))
    forEachPlace({ parent: place, key, value: child(value, key) }, visit);
}

/** Every value that is not an object, an array or a Map, with its path. A scalar root is its own leaf. */
export function leaves(root: unknown): Match[] {
  const matches: Match[] = [];
  forEachPlace(origin(root), (place) => {
    if (!isBranch(place.value)) matches.push(new LazyMatch(place));
  });
  return matches;
}

/** The path of every value, at any depth, that passes the test. */
export function findPaths(root: unknown, test: (value: unknown, key: unknown) => unknown): Path[];
/** The path of every value, at any depth, that deeply equals this one. */
export function findPaths(root: unknown, value: unknown): Path[];
export function findPaths(root: unknown, wanted: unknown): Path[] {
  const paths: Path[] = [];
  forEachPlace(origin(root), (place) => {
    const { value, key } = place;
    const passes =
      typeof wanted === "function" ? wanted(value, key) : value === wanted || equal(wanted, value);
    if (passes) paths.push(Path.to(place));
  });
  return paths;
}

/** Folds a value up from its leaves. A container that stands in many places is read once. */
function measure(
  root: unknown,
  leaf: number,
  empty: number,
  add: (total: number, part: number) => number,
): number {
  const known = new Map<object, number>();
  const of = (place: Place): number => {
    const { value } = place;
    if (!isBranch(value)) return leaf;
    let total = known.get(value);
    if (total !== undefined) return total;
    total = empty;
    for (const key of keysInside(place))
      total = add(total, of({ parent: place, key, value: child(value, key) }));
    known.set(value, total);
    return total;
  };
  return of(origin(root));
}

/** How many containers deep a value goes: 0 for a scalar, 1 for an empty container. */
export function depth(root: unknown): number {
  return measure(root, 0, 1, (deepest, part) => Math.max(deepest, part + 1));
}

/** How many leaves a value has: 1 for a scalar, 0 for an empty container. */
export function countLeaves(root: unknown): number {
  return measure(root, 1, 0, (sum, part) => sum + part);
}
