import { failure } from "./failures.js";
import type { Place, Scope } from "../data/place.js";
import { Search } from "./search.js";
import { isSelector, type Steps } from "./steps.js";
import { Miss, walk } from "./walk.js";

/** The one place that the steps before `end` name. Two or more are `AMBIGUOUS`. */
export function findOne(
  nodes: Steps,
  scope: Scope,
  from: Place,
  end: number = nodes.length,
): Place | Miss {
  const first = nodes.findIndex(isSelector);
  if (first < 0 || first >= end) return walk(nodes, scope, from, 0, end);

  const head = walk(nodes, scope, from, 0, first);
  if (head instanceof Miss) return head;
  const search = new Search(nodes, scope, from, end);
  const match = search.next();
  if (!match) return whyNone(nodes, scope, from, end) ?? new Miss(head, first);
  if (!search.next()) return match;
  throw failure(nodes, first, head, {
    code: "AMBIGUOUS",
    reason: "the path matches more than one place in",
  });
}

/** Where the keys after the last selector ran out, if the selectors themselves matched. */
function whyNone(nodes: Steps, scope: Scope, from: Place, end: number): Miss | undefined {
  const tail = nodes.findLastIndex(isSelector) + 1;
  if (tail >= end || nodes[tail - 1]!.kind === "descend") return undefined;
  const selected = new Search(nodes, scope, from, tail).next();
  return selected && (walk(nodes, scope, selected, tail, end) as Miss);
}
