import type { TextPattern } from "../regexp/bounded.js";
import type { DataNode } from "./data-node.js";
import { ListCache } from "./list-cache.js";

/** What one node of a schema declares, in terms that fit every validator. */
export interface Shape<Node = object> {
  /** Nodes that apply to the same value: what a wrapper holds, a reference's target. */
  readonly also?: readonly Node[];
  /** The branches of each union on this node. */
  readonly unions?: readonly (readonly Node[])[];
  /** Nodes that apply to the same value under some condition. */
  readonly maybe?: readonly Node[];
  /** The nodes whose condition holds at a place. */
  readonly chosen?: (place: DataNode) => readonly Node[];
  /** The places that its conditions read, for a validator whose issues do not tell. */
  readonly reads?: (place: DataNode) => readonly DataNode[];
  readonly members?: ReadonlyMap<string, Node>;
  /** Keys that the node mentions without describing their values. */
  readonly names?: readonly string[];
  readonly patterns?: readonly (readonly [TextPattern, Node])[];
  /** Patterns that keys must match, which say nothing of their values. */
  readonly keyPatterns?: readonly TextPattern[];
  /** The node for members that nothing above describes. */
  readonly rest?: Node;
  readonly tuple?: readonly Node[];
  /** The node for elements past the tuple. */
  readonly items?: Node;
  readonly types?: readonly string[];
  readonly values?: readonly unknown[];
  readonly default?: unknown;
  readonly description?: string;
  readonly examples?: readonly unknown[];
  /** Set for a value that should no longer be used; the text says what to use instead, or is empty. */
  readonly deprecation?: string | undefined;
}

const declared = new ListCache<ReadonlySet<string>>();

/** The keys that some shapes declare by name. The same shapes give the same set. */
export function keysDeclaredBy(shapes: readonly Shape[]): ReadonlySet<string> {
  return declared.get(
    shapes,
    () =>
      new Set(shapes.flatMap(({ members, names = [] }) => [...(members?.keys() ?? []), ...names])),
  );
}

/** The shapes that one part of a schema gives to a value and to what is inside it. */
export interface SchemaScope {
  possible(place: DataNode): Shape[];
  certain(place: DataNode): Shape[];
  isUndeclared(place: DataNode): boolean;
}

/** Whether a shape says anything of an object: that it is wanted, or what its keys hold. */
export function describesObject({ members, patterns, rest, types }: Shape): boolean {
  return !!(members?.size || patterns?.length || rest || types?.includes("object"));
}
