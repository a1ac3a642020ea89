// Adjusts `set` for numbers whose text says more than their value: 9007199254740993 reads as
// 9007199254740992, and 1.10 as 1.1.
import { keysTo } from "../../data/place.js";
import { equal } from "../../data/values.js";
import { PathError, pathLabel } from "../../errors.js";
import { Descend, findAll, findOutermost } from "../../evaluator/index.js";
import type { Change, Fix } from "../../fix/types.js";
import { Path, type PathLike } from "../../path/path.js";
import { getAll } from "../../path/query.js";
import { findNode } from "../locate.js";
import { PARSED } from "../members.js";
import { isRoundedNumber } from "../numbers.js";
import type { Source } from "../source.js";
import { valueCopy } from "../value-copy.js";

const isHuge = (value: unknown): boolean =>
  typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;

/**
 * Returns the changes that write `value` over numbers that merely round to it. Throws
 * `EDIT_REFUSED` for such a number inside a container: it may be intended, or may have been read
 * from this text.
 */
export function changesOverRounded(source: Source, path: PathLike, value: unknown): Change[] {
  if (typeof value !== "number" && !getAll(value, "**").some(isHuge)) return [];
  const root = source.value;
  const isRoundedAt = (at: Path): boolean => {
    const { found, node } = findNode(source, at);
    return found && isRoundedNumber(source.text, PARSED.follow(node));
  };
  const places = findOutermost(Path.from(path).nodes, root);
  return places.flatMap((place): Change[] => {
    if (!equal(place.value, value)) return [];
    const at = Path.ofKeys(keysTo(place));
    if (typeof value === "number") {
      return isRoundedAt(at) ? [{ op: "replace", path: at, value, old: value }] : [];
    }
    if (place.value === value || at.get(valueCopy(source)) === value) return [];
    for (const inner of findAll([...at.nodes, new Descend()], root)) {
      if (!isHuge(inner.value) || !isRoundedAt(Path.ofKeys(keysTo(inner)))) continue;
      const text = String(Path.ofKeys(keysTo(inner)));
      const reason = `${pathLabel(text)} has more digits than the value shows; to change them, set it by its own path`;
      throw new PathError("EDIT_REFUSED", reason, { path: text });
    }
    return [];
  });
}

/**
 * A repair that turns a number into a string saw only the value, so it sets `"1.1"` where the file
 * has `1.10`. Returns such a fix with the file's spelling, even if it was applied before. A fix
 * without a `reason`, such as one from `diff`, is left as it is.
 */
export function withSpelling(source: Source, fix: Fix): Fix {
  const converts = fix?.op === "set" && typeof fix.expect === "number" && fix.reason !== undefined;
  if (!converts || fix.all || fix.value !== String(fix.expect)) return fix;
  try {
    const { found, node } = findNode(source, fix.path);
    const { value, start, end } = PARSED.follow(node);
    if (!found || Number(value) !== fix.expect) return fix;
    if (typeof value === "string") return value.trim() === "" ? fix : { ...fix, value };
    const spelling = source.text.slice(start, end).replace(/^["']|["']$/g, "");
    return typeof value === "number" ? { ...fix, value: spelling } : fix;
  } catch (error) {
    // The batch reports a bad path, with the fix that has it.
    if (error instanceof PathError) return fix;
    throw error;
  }
}
