import { keysTo } from "../data/place.js";
import { findOne, Miss } from "../evaluator/index.js";
import { Path, type PathLike } from "../path/path.js";
import type { Position } from "./lines.js";
import { entryOf } from "./members.js";
import type { Entry, Node, Range, Source } from "./source.js";

/** Where a path leads in the text. `line` and `column` are the key's, or else the value's. */
export interface Location extends Position {
  /** Whether the place exists. If not, this is the location of its nearest parent. */
  readonly found: boolean;
  /** The concrete path of the place that was located. */
  readonly path: Path;
  /** The key, with its quotes. The root and the elements of a list have none. */
  readonly key?: Range;
  /** The value, without its anchor and tag. */
  readonly value: Range;
}

/** The node and entry that a path leads to, or those of its nearest existing parent. */
export interface NodeMatch {
  readonly found: boolean;
  readonly keys: readonly unknown[];
  readonly node: Node;
  readonly entry: Entry | undefined;
}

/** Follows a path through the data, and then as far through the text. */
export function findNode(source: Source, path: PathLike): NodeMatch {
  const reached = findOne(Path.from(path).nodes, source.value);
  const keys = keysTo(reached instanceof Miss ? reached.place : reached);
  let node = source.root;
  let entry: Entry | undefined;
  for (const [step, key] of keys.entries()) {
    // The data has places that the text has not, such as a list's `length`.
    const next = entryOf(node, key);
    if (!next) return { found: false, keys: keys.slice(0, step), node, entry };
    entry = next;
    node = next.node;
  }
  return { found: !(reached instanceof Miss), keys, node, entry };
}

/** Returns the location of a match, with its offsets increased by `shift`. */
export function locationOf(
  match: NodeMatch,
  position: (at: number) => Position,
  shift: number,
): Location {
  const { found, keys, node, entry } = match;
  const range = (start: number, end: number): Range => ({ start: start + shift, end: end + shift });
  const key = entry && entry.keyStart >= 0 ? range(entry.keyStart, entry.keyEnd) : undefined;
  return {
    ...position(key ? entry!.keyStart : node.start),
    found,
    path: Path.ofKeys(keys),
    ...(key && { key }),
    value: range(node.start, node.end),
  };
}
