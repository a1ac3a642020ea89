import type { Attr, Item, Literal } from "./nodes.js";
import type { Descend, Filter, Predicate, Wildcard } from "./selectors.js";

/** One step of a path. `kind` tells which. */
export type PathNode = Attr | Item | Literal | Wildcard | Descend | Filter | Predicate;

/** The steps of a path. */
export type Steps = readonly PathNode[];

/** Whether the step takes one key. */
export function isKeyStep(node: PathNode): node is Attr | Item {
  return node.kind === "attr" || node.kind === "item";
}

/** Whether the step can match more than one place. */
export function isSelector(node: PathNode): boolean {
  return !isKeyStep(node) && node.kind !== "literal";
}

/** The canonical text of steps. `first` is false where they follow something else. */
export function stepsText(nodes: Steps, first: boolean = true): string {
  let text = "";
  for (const node of nodes) text += node.print(first && text === "");
  return text;
}
