// A condition that is tested for many values often searches the same container each time.
import { keysTo, type Place } from "../data/place.js";
import { MISSING } from "../data/read.js";
import { isSelector, stepsText, type Memo, type Scope, type Steps } from "./step.js";
import { Miss, walk } from "./walk.js";

/** Whether some step takes its key from `@`. */
export function readsCurrent(nodes: Steps): boolean {
  return nodes.some(
    (node) => node.kind === "item" && (node.isFromChild || readsCurrent(node.nodes)),
  );
}

/** The number of steps before the first selector. */
function headLength(nodes: Steps): number {
  const selector = nodes.findIndex(isSelector);
  return selector < 0 ? nodes.length : selector;
}

/** Whether a key after the first selector is read from `@`, so that no two searches are the same. */
export function searchesByCurrent(nodes: Steps): boolean {
  return readsCurrent(nodes.slice(headLength(nodes)));
}

/** What the result for a path depends on, besides the value that its leading key steps reach. */
interface Dependence {
  readonly head: number;
  readonly onCurrent: boolean;
  /** Whether a filter may look above that value, which can stand in several places. */
  readonly onPlace: boolean;
}

/** A result, and the results for longer lists of inputs. */
interface Entry {
  result?: unknown;
  longer?: Map<unknown, Entry>;
}

/** Remembers results by what they were worked out from. The data must not change meanwhile. */
export class PathMemo implements Memo {
  readonly #entries: Entry = {};
  readonly #dependences = new Map<Steps, Dependence>();

  once<T>(inputs: readonly unknown[], compute: () => T): T {
    let entry = this.#entries;
    for (const input of inputs) {
      const longer = (entry.longer ??= new Map<unknown, Entry>());
      entry = longer.get(input) ?? longer.set(input, {}).get(input)!;
    }
    if (!("result" in entry)) entry.result = compute();
    return entry.result as T;
  }

  of<T>(nodes: Steps, start: Place, scope: Scope, compute: (searched: unknown) => T): T {
    const { head, onCurrent, onPlace } = this.#dependenceOf(nodes);
    const found = walk(nodes, scope, start, 0, head);
    if (found instanceof Miss) return this.once([nodes, MISSING], () => compute(MISSING));
    if (onCurrent) return compute(found.value);
    return this.once([nodes, found.value, ...(onPlace ? keysTo(found) : [])], () =>
      compute(found.value),
    );
  }

  #dependenceOf(nodes: Steps): Dependence {
    let dependence = this.#dependences.get(nodes);
    if (!dependence) {
      // The same text in quotes only costs some sharing.
      const onPlace = stepsText(nodes).includes("parent(");
      dependence = { head: headLength(nodes), onCurrent: searchesByCurrent(nodes), onPlace };
      this.#dependences.set(nodes, dependence);
    }
    return dependence;
  }
}
