// Turns one `set` or `delete` into a change. The evaluator finds the target and enforces its rules.
import { keysTo } from "../../data/place.js";
import { MISSING, read } from "../../data/read.js";
import { copy, equal } from "../../data/values.js";
import {
  currentValue,
  findRemovable,
  findWriteTarget,
  pruned,
  type RemoveOptions,
  type SetOptions,
  withParents,
} from "../../evaluator/index.js";
import type { Change } from "../../fix/types.js";
import { removeIn, setIn } from "../../path/copying.js";
import { Path, type PathLike } from "../../path/path.js";
import { isBlank } from "../source.js";
import type { Editor, TextEdit } from "./editor.js";
import { changesOverRounded } from "./number-spelling.js";

/** Returns the edit that sets a path. */
export function setOne(
  editor: Editor,
  path: PathLike,
  given: unknown,
  options: SetOptions,
): TextEdit {
  const { data, source } = editor;
  const { nodes } = Path.from(path);
  // An empty file is ready for its first key, as `{}` would be.
  const create = options.create || (isBlank(source.root) && nodes.length === 1);
  const target = findWriteTarget(nodes, data, create);
  const old = currentValue(target);
  const place = Path.ofKeys(keysTo({ ...target, value: old }));
  if (old !== MISSING && equal(old, given)) {
    return editor.write(changesOverRounded(source, place, given), (result) => equal(data, result))!;
  }
  const value = withParents(target, copy(given));
  const before = target.parent ? read(target.parent.value, target.key) : data;
  const change: Change =
    before === MISSING
      ? { op: "add", path: place, value }
      : { op: "replace", path: place, value, old: before };
  const intended = setIn(data, place, value);
  return editor.write([change], (result) => equal(intended, result))!;
}

/** Returns the edit that deletes a path. */
export function deleteOne(editor: Editor, path: PathLike, options: RemoveOptions): TextEdit {
  const { data, source } = editor;
  const found = findRemovable(Path.from(path).nodes, data, options);
  if (!found) return { source, splices: [] };
  const intended = removeIn(data, path, options);
  const place = pruned([found], options)[0]!;
  const change: Change = { op: "remove", path: Path.ofKeys(keysTo(place)), old: place.value };
  return editor.write([change], (result) => equal(intended, result))!;
}
