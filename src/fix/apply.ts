import { isImmerDraft } from "../data/journal.js";
import { didYouMean, PathError } from "../errors.js";
import { quote } from "../lexer/quoting.js";
import { nearest } from "../nearest.js";
import { commit, stage } from "./batch.js";
import type { Change, Fix, Outcome } from "./types.js";
import { snapshot } from "./undo.js";

/** Options of a batch of fixes. */
export interface ApplyOptions {
  /** Work everything out, and write nothing. */
  dryRun?: boolean;
  /** Keep the fixes that apply, even if others are stale or fail. */
  partial?: boolean;
}

/** Refuses a misspelt option, since to ignore `dryrun` would be to write. Others may pass through. */
export function checkApplyOptions(options: ApplyOptions = {}): void {
  for (const name of Object.keys(options)) {
    const suggestion = nearest(name, ["dryRun", "partial"]);
    if (suggestion === undefined) continue;
    const reason = `there is no option ${quote(name)}; ${didYouMean(quote(suggestion))}`;
    throw new PathError("INVALID_OPTION", reason, { suggestion });
  }
}

/** What `applyFixes` did, or in a dry run would do. */
export interface ApplyResult<Root = unknown> {
  /** Whether no fix was stale or failed. If one was, and `partial` is not set, nothing changed. */
  readonly ok: boolean;
  /** The root; a new one only where a fix sets the empty path. */
  readonly value: Root;
  /** One for each fix, in order. */
  readonly outcomes: Outcome[];
  readonly changes: Change[];
  /** The fixes that take the changes back. */
  readonly undo: Fix[];
}

/** The base of `Document`, by which this layer tells one from data. */
export abstract class DocumentBase {
  abstract apply(fixes: readonly Fix[], options?: ApplyOptions): ApplyResult;
}

/**
 * Applies fixes in place, all of them or none. An index means the element that stood there when
 * the batch began. Appended elements take the indices after those, and an `insert` at one goes last.
 * A `Document` has its text edited, as by its `apply`.
 * @example applyFixes(app, [{ op: "set", path: "port", value: 8080, expect: "8080" }]).ok
 */
export function applyFixes<Root>(
  root: Root,
  fixes: readonly Fix[],
  options?: ApplyOptions,
): ApplyResult<Root> {
  if (root instanceof DocumentBase) {
    const { ok, outcomes, changes, undo } = root.apply(fixes, options);
    return { ok, value: root, outcomes, changes, undo };
  }
  checkApplyOptions(options);
  const staged = stage(root, fixes, { partial: options?.partial });
  const { ok, value, outcomes, changes, undo } = options?.dryRun
    ? { ...staged, value: root, undo: staged.undo() }
    : commit(staged, { undo: true });
  for (const change of changes) {
    if (!("old" in change)) continue;
    // Earlier fixes may have edited the inside of an old value, and a dry run has not written that.
    if (options?.dryRun) Object.assign(change, { old: snapshot(change.old, staged.data) });
    else if (isImmerDraft(change.old)) Object.assign(change, { old: snapshot(change.old) });
  }
  return { ok, value: value as Root, outcomes, changes, undo };
}
