// A condition that is tested for many values often searches the same container each time.
import { CurrentItem } from "./nodes/item.js";
import { isSelector, type Memo, type Scope, type Steps } from "./step.js";
import { valueAt } from "./walk.js";

function readsCurrent(nodes: Steps): boolean {
  return nodes.some(
    (node) => node instanceof CurrentItem || (node.kind === "item" && readsCurrent(node.nodes)),
  );
}

/** The results for one path, by the value that its leading key steps reach. */
interface Results {
  readonly head: Steps;
  /** None if the rest of the path reads `@` too. */
  readonly byValue: Map<unknown, unknown> | undefined;
}

/** Remembers one result for each path and each value that it searches. The data must not change meanwhile. */
export class PathMemo implements Memo {
  readonly #results = new Map<Steps, Results>();

  of<T>(nodes: Steps, start: unknown, scope: Scope, compute: (searched: unknown) => T): T {
    const { head, byValue } = this.#resultsOf(nodes);
    const searched = valueAt(head, scope, start);
    if (!byValue) return compute(searched);
    if (!byValue.has(searched)) byValue.set(searched, compute(searched));
    return byValue.get(searched) as T;
  }

  #resultsOf(nodes: Steps): Results {
    let results = this.#results.get(nodes);
    if (!results) {
      const selector = nodes.findIndex(isSelector);
      const head = selector < 0 ? nodes : nodes.slice(0, selector);
      const byValue = readsCurrent(nodes.slice(head.length)) ? undefined : new Map();
      this.#results.set(nodes, (results = { head, byValue }));
    }
    return results;
  }
}
