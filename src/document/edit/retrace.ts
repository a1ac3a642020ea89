// Takes the changes of a batch back one by one, so that a move is undone by a move.
import { guardSecondRun } from "../../fix/guards/second-run.js";
import { guardFixes } from "../../fix/guards/write.js";
import { BatchBuilder } from "../../fix/sequence/builder.js";
import type { Change, Fix, Writing } from "../../fix/types.js";
import type { Viewed } from "./spellings.js";

/** A change that a batch made, and what it replaced or removed in the text. */
export interface Step {
  readonly change: Change;
  displaced?: Viewed;
  /** The key that followed the one which it removed. */
  readonly nextKey?: string | undefined;
}

/** The change that takes a step back, and the fix for that. `old` is what the step displaced. */
function inverseOf({ change, nextKey }: Step, old: Writing): [Change, Fix] {
  const { path } = change;
  const { value } = old;
  if (change.op === "add")
    return [
      { op: "remove", path, old: change.value },
      { op: "delete", path },
    ];
  if (change.op === "move") {
    return [
      { op: "move", path: change.from, from: path },
      { op: "move", path, to: change.from },
    ];
  }
  if (change.op === "replace")
    return [
      { op: "replace", path, value, old: change.value },
      { op: "set", path, ...old },
    ];
  return [
    { op: "add", path, value },
    { op: "insert", path, ...(nextKey !== undefined && { before: nextKey }), ...old },
  ];
}

/** The fixes that lead from `after` back to `before`. `oldOf` gives what a step has displaced. */
export function retrace(
  before: unknown,
  after: unknown,
  steps: readonly Step[],
  oldOf: (step: Step) => Writing,
): Fix[] {
  const builder = new BatchBuilder(after);
  for (const step of withNextKeys(before, steps).reverse())
    builder.add(...inverseOf(step, oldOf(step)));
  return [...guardSecondRun(after, guardFixes(after, builder.finish()))];
}

/** Gives each step that removes a key of the original data the next key that is there by then. */
function withNextKeys(root: unknown, steps: readonly Step[]): Step[] {
  const builder = new BatchBuilder(root);
  const orders = new Map<unknown, KeyOrder>();
  return steps.map((step) => {
    const { change } = step;
    const path = change.op === "move" ? change.from : change.path;
    const link =
      change.op === "move" || change.op === "remove"
        ? builder.linksTo(path.keys()).at(-1)
        : undefined;
    builder.add(change, { op: "delete", path });
    if (!link || Array.isArray(link.container)) return step;
    const { container, key } = link;
    if (!orders.has(container))
      orders.set(container, new KeyOrder(Object.keys(container as object)));
    return { ...step, nextKey: orders.get(container)!.remove(key as string) };
  });
}

/** The keys of an object, as a list from which they are removed one by one. */
class KeyOrder {
  readonly #neighbours = new Map<string | undefined, { previous?: string; next?: string }>();

  constructor(keys: readonly string[]) {
    for (const [at, key] of keys.entries())
      this.#neighbours.set(key, { previous: keys[at - 1], next: keys[at + 1] });
  }

  /** Returns the key that followed. */
  remove(key: string): string | undefined {
    const { previous, next } = this.#neighbours.get(key) ?? {};
    this.#neighbours.delete(key);
    if (previous !== undefined) this.#neighbours.get(previous)!.next = next;
    if (next !== undefined) this.#neighbours.get(next)!.previous = previous;
    return next;
  }
}
