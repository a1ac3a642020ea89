import { origin } from "../../data/place.js";
import { DIRECT } from "../../data/read.js";
import { findRemovable, removalTarget } from "../mutate.js";
import type { RemovalTarget, Step, WriteTarget } from "../step.js";
import { findWriteTarget } from "../write-target.js";

/**
 * One step of a path. Each has `get`, `set` and `delete`, in which `target` is the value that the
 * step acts on, and `root` is the value that brackets read from. Their last parameter is for the
 * evaluator, which passes what it knows of the whole path. Leave it out to evaluate a step alone.
 */
export abstract class BaseNode {
  /** The canonical text of a path of this one step. */
  toString(): string {
    return this.print(true);
  }

  /** @internal */
  abstract print(first: boolean): string;
}

/** The write target of a step that is evaluated alone. */
export function findWrite(node: BaseNode, root: unknown, target: unknown): WriteTarget {
  return findWriteTarget([node as unknown as Step], root, false, DIRECT, origin(target));
}

/** The removal target of a step that is evaluated alone. */
export function findRemoval(node: BaseNode, root: unknown, target: unknown): RemovalTarget {
  const nodes = [node as unknown as Step];
  const place = findRemovable(nodes, root, {}, DIRECT, origin(target))!;
  return removalTarget(nodes, { root, view: DIRECT }, place);
}
