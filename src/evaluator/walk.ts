// Evaluates steps without a selector: a loop over the `get` of each.
import { origin, type Place } from "../data/place.js";
import { DIRECT, MISSING } from "../data/read.js";
import type { Cursor, Scope, Steps } from "./step.js";

/** Where a walk ended early. It becomes an error only if the caller wants one. */
export class Miss {
  constructor(
    /** The last place that exists. */
    readonly place: Place,
    readonly step: number,
    /** The key that was not there; `MISSING` if it could not be computed or a selector found none. */
    readonly key: unknown = MISSING,
  ) {}
}

/** Follows the steps from `start` up to `end`, and returns the place that they lead to. */
export function walk(
  nodes: Steps,
  scope: Scope,
  from: Place,
  start = 0,
  end = nodes.length,
): Place | Miss {
  const cursor: Cursor = { scope, key: MISSING };
  let place = from;
  for (let step = start; step < end; step++) {
    const node = nodes[step]!;
    const value = node.get(scope.root, place.value, cursor);
    if (value === MISSING) return new Miss(place, step, cursor.key);
    place = node.kind === "literal" ? origin(value) : { parent: place, key: cursor.key, value };
  }
  return place;
}

/** The value that the steps lead to from `target`, or `MISSING`. */
export function valueAt(nodes: Steps, scope: Scope, target: unknown): unknown {
  const cursor: Cursor = { scope, key: MISSING };
  let value = target;
  for (let step = 0; step < nodes.length && value !== MISSING; step++)
    value = nodes[step]!.get(scope.root, value, cursor);
  return value;
}

/** Reads a concrete key for a step. A miss is `MISSING` in a walk, and `undefined` outside one. */
export function readKey(target: unknown, key: unknown, cursor: Cursor | undefined): unknown {
  const value = key === MISSING ? MISSING : (cursor?.scope.view ?? DIRECT).read(target, key);
  if (cursor) cursor.key = key;
  return value === MISSING && !cursor ? undefined : value;
}
