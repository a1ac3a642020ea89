// One `set` or `delete`. The core finds the place and enforces its rules; nothing is written to the data.
import { keysTo } from "../../data/place.js";
import { MISSING, read } from "../../data/read.js";
import { copy, equal } from "../../data/values.js";
import { currentValue, findRemovable, findWriteTarget, pruned } from "../../evaluator/index.js";
import { withParents, type RemoveOptions, type SetOptions } from "../../evaluator/index.js";
import type { Change } from "../../fix/types.js";
import { removeIn, setIn } from "../../path/copying.js";
import { Path, type PathLike } from "../../path/path.js";
import { isBlank, type Source } from "../source.js";
import type { Editor } from "./editor.js";
import { overRounded } from "./rounded.js";

/** The document with a place set. */
export function setOne(
  editor: Editor,
  path: PathLike,
  given: unknown,
  options: SetOptions,
): Source {
  const { data, source } = editor;
  const { nodes } = Path.from(path);
  // An empty file is ready for its first key, as `{}` would be.
  const create = options.create || (isBlank(source.root) && nodes.length === 1);
  const slot = findWriteTarget(nodes, data, create);
  const old = currentValue(slot);
  const place = Path.ofKeys(keysTo({ ...slot, value: old }));
  if (old !== MISSING && equal(old, given)) {
    return editor.write(overRounded(source, place, given), (result) => equal(data, result))!;
  }
  const value = withParents(slot, copy(given));
  const before = slot.parent ? read(slot.parent.value, slot.key) : data;
  const change: Change =
    before === MISSING
      ? { op: "add", path: place, value }
      : { op: "replace", path: place, value, old: before };
  const intended = setIn(data, place, value);
  return editor.write([change], (result) => equal(intended, result))!;
}

/** The document without a place. */
export function deleteOne(editor: Editor, path: PathLike, options: RemoveOptions): Source {
  const { data, source } = editor;
  const found = findRemovable(Path.from(path).nodes, data, options);
  if (!found) return source;
  const intended = removeIn(data, path, options);
  const place = pruned([found], options)[0]!;
  const change: Change = { op: "remove", path: Path.ofKeys(keysTo(place)), old: place.value };
  return editor.write([change], (result) => equal(intended, result))!;
}
