// Reading and changing every place that a path matches.
import { atomically } from "../data/journal.js";
import { enter, keysTo, origin, type Place } from "../data/place.js";
import { DIRECT, MISSING } from "../data/read.js";
import { copy } from "../data/values.js";
import { refuseWrite } from "../data/write.js";
import {
  assertAllowed,
  assertWritable,
  findAll,
  findAllRemovable,
  findWriteTargets,
  isKeyStep,
  isSelector,
  Miss,
  type Nodes,
  PathMemo,
  type RemoveOptions,
  removePlaces,
  type Scope,
  Search,
  type SetOptions,
  walk,
  type WriteTarget,
  writeTargetOf,
  writeTo,
} from "../evaluator/index.js";
import { refuseDryRun } from "./operations.js";
import { toParsed } from "./parsed-path.js";
import { Path, type PathLike } from "./path.js";
import type { ReadPath, WritePath } from "./types/argument.js";
import type { FoundAt, ResultAt, WritableAt } from "./types/at.js";

/** A value that a path matched, and its concrete path. */
export interface Match<Value = unknown> {
  readonly path: Path;
  readonly value: Value;
}

/** A match that builds its path on first use. */
export class LazyMatch implements Match {
  readonly value: unknown;
  declare readonly path: Path;
  readonly #place: Place;
  readonly #nodes: Nodes | undefined;
  #path: Path | undefined;

  // An own property, so that spreading and JSON.stringify keep the path.
  static readonly #lazyPath: PropertyDescriptor = {
    enumerable: true,
    get(this: LazyMatch): Path {
      return (this.#path ??= Path.to(this.#place, this.#nodes));
    },
  };

  constructor(place: Place, nodes?: Nodes) {
    this.value = place.value;
    this.#place = place;
    this.#nodes = nodes;
    Object.defineProperty(this, "path", LazyMatch.#lazyPath);
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): Match {
    return { path: this.path, value: this.value };
  }
}

function* matchesOf(nodes: Nodes, root: unknown): Generator<Match, void> {
  const search = new Search(nodes, { root, view: DIRECT }, origin(root));
  for (let place = search.next(); place; place = search.next()) yield new LazyMatch(place, nodes);
}

/**
 * The matches of a path, in document order, each found only when asked for.
 * @example for (const { path, value } of select(ci, "jobs[*].image")) console.log(`${path}`, value);
 */
export function select<Root, const P extends PathLike>(
  root: Root,
  path: ReadPath<Root, P>,
): Generator<Match<FoundAt<Root, P>>, void>;
export function select(root: unknown, path: PathLike): Generator<Match, void> {
  return matchesOf(toParsed(path).nodes, root);
}

/** The value of every match, in document order. */
export function getAll<Root, const P extends PathLike>(
  root: Root,
  path: ReadPath<Root, P>,
): FoundAt<Root, P>[];
export function getAll(root: unknown, path: PathLike): unknown[] {
  const search = new Search(toParsed(path).nodes, { root, view: DIRECT }, origin(root));
  const values: unknown[] = [];
  for (let place = search.next(); place; place = search.next()) values.push(place.value);
  return values;
}

function pathOfTarget({ parent, key, missingKeys }: WriteTarget): Path {
  return Path.ofKeys([...keysTo(parent!), key, ...missingKeys]);
}

/**
 * Assigns every match, adding the keys after the last selector where they are new. Each place
 * gets its own copy of the value. All or nothing; returns the concrete paths.
 */
export function setAll<Root, const P extends PathLike>(
  root: Root,
  path: WritePath<Root, P>,
  value: WritableAt<Root, P>,
  options?: SetOptions,
): Path[] {
  const { nodes } = toParsed(path);
  refuseDryRun(options);
  const targets = findWriteTargets(nodes, root, options?.create);
  for (const at of targets) assertAllowed(at, refuseWrite);
  const values = targets.map(() => copy(value));
  atomically((journal) => targets.forEach((at, index) => writeTo(at, values[index], journal)));
  return targets.map(pathOfTarget);
}

/** The places in document order, but each after the ones inside it. */
function innerFirst(places: readonly Place[]): Place[] {
  const ordered: Place[] = [];
  const open: Place[] = [];
  const isInside = (place: Place | undefined, outer: Place): boolean =>
    place !== undefined && (place === outer || isInside(place.parent, outer));
  for (const place of places) {
    while (open.length > 0 && !isInside(place, open.at(-1)!)) ordered.push(open.pop()!);
    open.push(place);
  }
  return ordered.concat(open.reverse());
}

/** Assigns every match from its old value. All or nothing, even if `change` throws. */
export function updateAll<Root, const P extends PathLike>(
  root: Root,
  path: WritePath<Root, P>,
  change: (old: FoundAt<Root, P>, path: Path) => ResultAt<Root, P>,
): Path[];
export function updateAll(
  root: unknown,
  path: PathLike,
  change: (old: unknown, path: Path) => unknown,
): Path[] {
  const { nodes } = toParsed(path);
  assertWritable(nodes);
  const scope = { root, view: DIRECT };
  const places = findAll(nodes, root);
  const paths = new Map(places.map((place) => [place, Path.to(place)]));
  atomically((journal) => {
    for (const place of innerFirst(places)) {
      writeTo(writeTargetOf(nodes, scope, place), change(place.value, paths.get(place)!), journal);
    }
  });
  return [...paths.values()];
}

/** Removes every match, as they stood before the first removal. All or nothing; returns their paths. */
export function removeAll<Root, const P extends PathLike>(
  root: Root,
  path: ReadPath<Root, P>,
  options: RemoveOptions = {},
): Path[] {
  const { nodes } = toParsed(path);
  refuseDryRun(options);
  const places = findAllRemovable(nodes, root, options);
  removePlaces(nodes, root, places, options);
  return places.map((place) => Path.to(place));
}

/** Options of `pluck`. */
export interface PluckOptions {
  /** Leave out the elements that lack the place, instead of giving `undefined` for each. */
  skipMissing?: boolean;
}

function pluckFrom(
  nodes: Nodes,
  scope: Scope,
  place: Place,
  step: number,
  options: PluckOptions,
): unknown {
  const node = nodes[step];
  if (!node) return place.value;
  const each = (places: Place[], from: number): unknown[] => {
    const values = places.map((at) => pluckFrom(nodes, scope, at, from, options));
    if (options.skipMissing) return values.filter((value) => value !== MISSING);
    return values.map((value) => (value === MISSING ? undefined : value));
  };
  if (isSelector(node)) return each(new Search([node], scope, place).all(), step + 1);
  const list = place.value;
  if (Array.isArray(list) && isKeyStep(node) && typeof node.keyIn(list, scope) === "string") {
    enter(place, list.length);
    return each(
      Array.from(list, (value: unknown, key) => ({ parent: place, key, value })),
      step,
    );
  }
  const found = walk(nodes, scope, place, step, step + 1);
  return found instanceof Miss ? MISSING : pluckFrom(nodes, scope, found, step + 1, options);
}

/**
 * Reads a path through the lists on its way, and keeps their shape.
 * @example pluck({ rows: [{ n: 1 }, { n: 3 }] }, "rows.n") // [1, 3]
 */
export function pluck<Root, const P extends PathLike>(
  root: Root,
  path: ReadPath<Root, P>,
  options?: PluckOptions,
): unknown {
  const value = pluckFrom(
    toParsed(path).nodes,
    { root, view: DIRECT, memo: new PathMemo() },
    origin(root),
    0,
    options ?? {},
  );
  return value === MISSING ? undefined : value;
}
