// A `set` that finds its value in the data may still differ from the text: 9007199254740993 reads
// as 9007199254740992.
import { keysTo } from "../../data/place.js";
import { equal } from "../../data/values.js";
import { PathError, pathLabel } from "../../errors.js";
import { Descend, findAll, findOutermost } from "../../evaluator/index.js";
import type { Change } from "../../fix/types.js";
import { Path, type PathLike } from "../../path/path.js";
import { getAll } from "../../path/query.js";
import { findSpot } from "../locate.js";
import { PARSED } from "../members.js";
import { holdsRounded } from "../numbers.js";
import type { Source } from "../source.js";

const isHuge = (value: unknown): boolean =>
  typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;

/**
 * The changes that write `value` where the path has a number that only rounds to it. In a container,
 * such a number may be meant, or may have been read from this text, so that is refused.
 */
export function overRounded(source: Source, path: PathLike, value: unknown): Change[] {
  if (typeof value !== "number" && !getAll(value, "**").some(isHuge)) return [];
  const root = source.value;
  const isRoundedAt = (at: Path): boolean => {
    const { found, node } = findSpot(source, at);
    return found && holdsRounded(source.text, PARSED.follow(node));
  };
  const places = findOutermost(Path.from(path).nodes, root);
  return places.flatMap((place): Change[] => {
    if (!equal(place.value, value)) return [];
    const at = Path.ofKeys(keysTo(place));
    if (typeof value === "number") {
      return isRoundedAt(at) ? [{ op: "replace", path: at, value, old: value }] : [];
    }
    if (place.value === value) return [];
    for (const inner of findAll([...at.nodes, new Descend()], root)) {
      if (!isHuge(inner.value) || !isRoundedAt(Path.ofKeys(keysTo(inner)))) continue;
      const text = String(Path.ofKeys(keysTo(inner)));
      const reason = `${pathLabel(text)} has more digits than the value shows; to change them, set it by its own path`;
      throw new PathError("EDIT_REFUSED", reason, { path: text });
    }
    return [];
  });
}
