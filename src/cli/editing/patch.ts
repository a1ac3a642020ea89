// A JSON Patch as changes to a document, so that it is one pass over the text and a move takes its
// comments along.
import { MISSING, read } from "../../data/read.js";
import { copy } from "../../data/values.js";
import type { Document } from "../../document/document.js";
import type { TextChange } from "../../document/edit/apply-changes.js";
import { applyPatch, type PatchOperation } from "../../fix/patch.js";
import type { Change } from "../../fix/types.js";
import { Path } from "../../path/path.js";

/** Where an operation puts its value, and the value that it overwrites there, or `MISSING`. */
function landing(root: unknown, pointer: string): { path: Path; old: unknown } {
  const path = Path.from(Path.fromPointer(pointer).keys(root));
  const { parent } = path;
  if (!parent) return { path, old: root };
  const [target, key] = [parent.get(root), path.keys().at(-1)];
  if (!Array.isArray(target)) return { path, old: read(target, key) };
  return { path: key === "-" ? parent.child(target.length) : path, old: MISSING };
}

/** A change never moves onto a key, so there the value waits under a spare one until the old is gone. */
function moving(root: unknown, from: Path, path: Path, old: unknown): Change[] {
  if (old === MISSING) return [{ op: "move", from, path }];
  let spare = path;
  for (let count = 0; spare.has(root) || spare.equals(from); count++)
    spare = path.parent!.child(`spare${count}`);
  return [
    { op: "move", from, path: spare },
    { op: "remove", path, old },
    { op: "move", from: spare, path },
  ];
}

/** The changes of a patch that is known to apply. `root` is used up. */
function changesOf(root: unknown, patch: readonly PatchOperation[]): TextChange[] {
  const changes: TextChange[] = [];
  const run = (operation: PatchOperation): unknown => (root = applyPatch(root, [operation]));
  for (const operation of patch) {
    const { op, path: pointer } = operation;
    const source =
      "from" in operation && (op === "move" || op === "copy") ? operation.from : pointer;
    if (op === "test" || (op === "move" && source === pointer)) continue;
    const from = Path.from(Path.fromPointer(source).keys(root));
    const found = from.get(root);
    if (op === "remove" || op === "replace") {
      const change = op === "remove" ? { op } : { op, value: operation.value };
      changes.push({ ...change, path: from, old: found });
      run(operation);
      continue;
    }
    const value = op === "add" ? operation.value : copy(found);
    // The destination of a move is read once the source is gone.
    if (op === "move") run({ op: "remove", path: source });
    const { path, old } = landing(root, pointer);
    const copyOf = op === "add" ? undefined : from;
    if (op === "move" && path.parent) changes.push(...moving(root, from, path, old));
    else if (old === MISSING) changes.push({ op: "add", path, value, copyOf });
    else changes.push({ op: "replace", path, value, old, copyOf });
    run({ op: "add", path: pointer, value });
  }
  return changes;
}

/** Applies an RFC 6902 patch to a document, whole or not at all. */
export function patchDocument(document: Document, patch: readonly PatchOperation[]): void {
  const intended = applyPatch(copy(document.value), patch);
  const changes = changesOf(copy(document.value), patch);
  document.change(changes, intended);
}
