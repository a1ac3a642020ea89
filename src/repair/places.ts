// Finds the places in the data that the path of a fix or of a custom issue names.
import { keysTo } from "../data/place.js";
import { PathError } from "../errors.js";
import { findAll, isSelector } from "../evaluator/index.js";
import { Path, type PathLike } from "../path/path.js";
import type { Key } from "../path/segments.js";
import type { DataNode } from "../validation/data-node.js";

/** How a path is followed. */
interface Walk {
  /** Takes a last `-` for a new element of its list. Each one gets a node of its own. */
  readonly mayAppend?: boolean;
  /** Whether it cannot be told yet what a key names in a container. */
  readonly isUnsettled?: (container: DataNode, key: Key) => boolean;
}

function keysOf(path: Path, root: DataNode): Key[] | undefined {
  try {
    return path.keys(root.value);
  } catch (error) {
    if (error instanceof PathError) return undefined;
    throw error;
  }
}

/** The place that a path names, or `undefined` if it names none or several. */
export function placeOf(
  path: PathLike,
  root: DataNode,
  { mayAppend, isUnsettled }: Walk = {},
): DataNode | undefined {
  const keys = keysOf(Path.from(path), root);
  if (!keys) return undefined;
  let place = root;
  for (const [step, key] of keys.entries()) {
    if (isUnsettled?.(place, key)) return undefined;
    if (place.isArray && key === "-" && mayAppend && step === keys.length - 1)
      return place.child(place.length).with(undefined);
    // The `-` of a list, like its `length`, is no element.
    if (place.isArray && !place.canHold(key)) return undefined;
    place = place.child(key);
  }
  return place;
}

/** Every place that a path names, whether or not a value is there yet. */
export function placesOf(path: PathLike, root: DataNode): DataNode[] {
  const { nodes } = Path.from(path);
  const selecting = nodes.findLastIndex(isSelector) + 1;
  const matches = findAll(nodes.slice(0, selecting), root.value);
  const starts = matches.map((match) => keysTo(match) as Key[]);
  const rest = nodes.slice(selecting);
  return starts.flatMap((keys) => {
    const steps = [...Path.ofKeys(keys).nodes, ...rest];
    // The end of a list is no place, but lies in one.
    const place = placeOf(Path.from(steps), root);
    return place ?? placeOf(Path.from(steps.slice(0, -1)), root)?.child(Infinity) ?? [];
  });
}
