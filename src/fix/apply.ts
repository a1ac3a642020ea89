import { isImmerDraft } from "../evaluator/proxies.js";
import { checkApplyOptions, runBatch, type ApplyOptions } from "./batch.js";
import type { Draft } from "./draft.js";
import type { Change, Fix, Outcome } from "./fix.js";
import { snapshot, undoOf } from "./undo.js";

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

/**
 * Applies fixes in place, all of them or none. An index means the element that stood there when
 * the batch began.
 * @example applyFixes(app, [{ op: "set", path: "port", value: 8080, expect: "8080" }]).ok
 */
export function applyFixes<Root>(
  root: Root,
  fixes: readonly Fix[],
  options?: ApplyOptions,
): ApplyResult<Root> {
  checkApplyOptions(options);
  let undo: Fix[] = [];
  let finished: Draft | undefined;
  const { ok, value, outcomes, changes } = runBatch(root, fixes, options, (draft) => {
    finished = draft;
    undo = draft ? undoOf(root, draft) : [];
  });
  for (const change of changes) {
    if (!("old" in change)) continue;
    // Earlier fixes may have edited the inside of an old value, and a dry run has not written that.
    if (options?.dryRun) Object.assign(change, { old: snapshot(change.old, finished) });
    else if (isImmerDraft(change.old)) Object.assign(change, { old: snapshot(change.old) });
  }
  return { ok, value: value as Root, outcomes, changes, undo };
}
