// Finds the places that a path names: by a walk, or by a search if it has selectors.
import { origin, type Place } from "../data/place.js";
import { DIRECT } from "../data/read.js";
import { missingKeyError, stepError } from "./errors.js";
import { Search } from "./search.js";
import { isSelector, type Scope, type Steps } from "./step.js";
import { Miss, walk } from "./walk.js";

/** The one place that the steps before `end` name. Throws `AMBIGUOUS` for two or more. */
export function findOne(
  nodes: Steps,
  root: unknown,
  view = DIRECT,
  from = origin(root),
  end = nodes.length,
): Place | Miss {
  const scope = { root, view };
  const first = nodes.findIndex(isSelector);
  if (first < 0 || first >= end) return walk(nodes, scope, from, 0, end);

  const head = walk(nodes, scope, from, 0, first);
  if (head instanceof Miss) return head;
  const search = new Search(nodes, scope, from, end);
  const match = search.next();
  if (!match) return missInTail(nodes, scope, from, end) ?? new Miss(head, first);
  if (!search.next()) return match;
  throw stepError(nodes, first, head, {
    code: "AMBIGUOUS",
    reason: "the path matches more than one place in",
  });
}

/** The key that is missing after the last selector, if the selectors themselves matched. */
function missInTail(nodes: Steps, scope: Scope, from: Place, end: number): Miss | undefined {
  const tail = nodes.findLastIndex(isSelector) + 1;
  if (tail >= end || nodes[tail - 1]!.kind === "descend") return undefined;
  const selected = new Search(nodes, scope, from, tail).next();
  return selected && (walk(nodes, scope, selected, tail, end) as Miss);
}

/** As `findOne`, but throws the error of a miss. */
export function findOrThrow(nodes: Steps, root: unknown, view = DIRECT): Place {
  const found = findOne(nodes, root, view);
  if (found instanceof Miss) throw missingKeyError(nodes, found, { root, view });
  return found;
}

/** Every match, in document order. */
export function findAll(nodes: Steps, root: unknown): Place[] {
  return new Search(nodes, { root, view: DIRECT }, origin(root)).all();
}

/** Every match that does not lie inside another. */
export function findOutermost(nodes: Steps, root: unknown, view = DIRECT): Place[] {
  return new Search(nodes, { root, view }, origin(root)).all(true);
}
