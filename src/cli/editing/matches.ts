// What `set` and `delete` share about a path that may match many places.
import type { Place } from "../../data/place.js";
import type { Document } from "../../document/document.js";
import { PathError, reasonOf } from "../../errors.js";
import { findOutermost } from "../../evaluator/index.js";
import type { Fix } from "../../fix/types.js";
import type { Path } from "../../path/path.js";

/** The places that a path matches now, without those inside another match. */
export function matchesOf(root: unknown, path: Path): Place[] {
  return findOutermost(path.nodes, root);
}

/** Runs the edit of one place. If the path matches more, the error names the flag for that. */
export function editOne(edit: () => unknown): void {
  try {
    edit();
  } catch (error) {
    if (!(error instanceof PathError) || error.code !== "AMBIGUOUS") throw error;
    const reason = reasonOf(error);
    throw new PathError(error.code, `${reason} --all edits every match`, error);
  }
}

/** Applies fixes as one edit, or throws the error of the first that cannot be applied. */
export function editAll(document: Document, fixes: readonly Fix[]): void {
  const failed = document.apply(fixes).outcomes.find(({ error }) => error);
  if (failed) throw failed.error;
}
