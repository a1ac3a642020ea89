import { MISSING } from "../data/read.js";
import { origin, type Place, type Scope } from "../data/place.js";
import { isKeyStep, type Steps } from "./steps.js";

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

/** Follows the steps from `start` up to `end`, none of them a selector. */
export function walk(
  nodes: Steps,
  scope: Scope,
  from: Place,
  start: number = 0,
  end: number = nodes.length,
): Place | Miss {
  let place = from;
  for (let step = start; step < end; step++) {
    const node = nodes[step]!;
    if (isKeyStep(node)) {
      const key = node.keyIn(place.value, scope);
      const value = key === MISSING ? MISSING : scope.view.read(place.value, key);
      if (value === MISSING) return new Miss(place, step, key);
      place = { parent: place, key, value };
    } else if (node.kind === "literal") {
      place = origin(node.value);
    }
  }
  return place;
}

/** The value that steps without a selector lead to, or `MISSING`. */
export function valueAt(nodes: Steps, scope: Scope, target: unknown): unknown {
  const end = walk(nodes, scope, origin(target));
  return end instanceof Miss ? MISSING : end.value;
}
