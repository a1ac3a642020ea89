import { Journal } from "../data/journal.js";
import { messageOf, PathError, pathLabel, printable } from "../errors.js";
import { stepsText } from "../evaluator/index.js";
import { GuardChecks } from "./guards/check.js";
import { resolveFix } from "./resolve.js";
import { StagedData } from "./staged/data.js";
import { record } from "./staged/record.js";
import type { Change, Fix, Outcome } from "./types.js";
import { type Speller, undoOf } from "./undo.js";
import { parseFixes, type ParsedFix } from "./validate.js";

/** The errors of fixes that are known to fail, by their index in the batch. */
export type FailedFixes = Map<number, unknown>;

/** Options of `stage`. */
export interface StageOptions {
  /** Keep the fixes that apply, even if others are stale or fail. */
  readonly partial?: boolean;
  /** These fixes are skipped, and their errors become their outcomes. */
  readonly failed?: FailedFixes;
}

/** What a batch would do. Nothing has been written yet. */
export interface StagedBatch {
  readonly root: unknown;
  readonly fixes: readonly Fix[];
  readonly options: StageOptions;
  /** Whether no fix was stale or failed. */
  readonly ok: boolean;
  readonly outcomes: Outcome[];
  readonly changes: Change[];
  /** For each change, the index of the fix that made it. */
  readonly fixIndexes: readonly number[];
  /** The data as it will be; none if the batch is refused as a whole. */
  readonly data: StagedData | undefined;
  /** Builds the fixes that take the batch back. It reads the old values, so call it before `commit`. */
  undo(spell?: Speller): Fix[];
}

/** A change, and the index of its fix. */
export interface FixChange {
  readonly change: Change;
  readonly by: number;
}

/** What a batch did. */
export interface CommittedBatch extends Pick<StagedBatch, "ok" | "outcomes" | "changes"> {
  /** The root; a new one only where a fix sets the empty path. */
  readonly value: unknown;
  /** The fixes that take the batch back, if `commit` was asked for them. */
  readonly undo: Fix[];
  /** Puts the data back exactly as it was, provided that nothing else has changed it since. */
  rollback(): void;
}

function failedOutcome({ fix, nodes }: ParsedFix, thrown: unknown): Outcome {
  if (thrown instanceof PathError) {
    return { fix, status: thrown.code === "STALE" ? "stale" : "failed", error: thrown };
  }
  const path = stepsText(nodes);
  const detail = printable(messageOf(thrown));
  const reason = `a getter or setter threw at ${pathLabel(path)}: ${detail}`;
  return {
    fix,
    status: "failed",
    error: new PathError("WRITE_FAILED", reason, { path, cause: thrown }),
  };
}

/** Works out what the fixes would do, and writes nothing. Throws `INVALID_FIX` for a malformed one. */
export function stage(
  root: unknown,
  fixes: readonly Fix[],
  options: StageOptions = {},
): StagedBatch {
  const staged = new StagedData(root);
  const guards = new GuardChecks(staged);
  const changes: Change[] = [];
  const fixIndexes: number[] = [];
  const outcomes = parseFixes(fixes).map((parsed, index): Outcome => {
    const { fix } = parsed;
    if (options.failed?.has(index)) return failedOutcome(parsed, options.failed.get(index));
    try {
      const operations = guards.isDone(parsed) ? [] : resolveFix(parsed, staged);
      for (const operation of operations) changes.push(...record(operation, fix, index, staged));
      while (fixIndexes.length < changes.length) fixIndexes.push(index);
      return { fix, status: operations.length > 0 ? "applied" : "unchanged" };
    } catch (error) {
      return failedOutcome(parsed, error);
    }
  });
  const ok = outcomes.every((outcome) => !outcome.error);
  const data = ok || options.partial ? staged : undefined;
  if (!data) changes.length = fixIndexes.length = 0;
  const undo = (spell?: Speller): Fix[] => (data ? undoOf(root, data, spell) : []);
  return { root, fixes, options, ok, outcomes, changes, fixIndexes, data, undo };
}

/** The changes of a batch, with each move as one. Some are staged as a removal and an addition. */
export function wholeChanges({ changes, fixIndexes, fixes }: StagedBatch): FixChange[] {
  return changes.flatMap((change, at) => {
    const by = fixIndexes[at]!;
    if (fixes[by]!.op !== "move" || change.op === "move") return { change, by };
    if (change.op === "remove") return [];
    return { change: { op: "move", from: changes[at - 1]!.path, path: change.path }, by };
  });
}

/**
 * Repeats an attempt until it adds nothing more to `failed`, and returns its last result. Each
 * attempt must leave out the fixes that are in `failed` already, as `stage` does when given it.
 */
export function retryWithoutFailed<Result>(
  attempt: (failed: FailedFixes) => Result,
  failed: FailedFixes = new Map(),
): Result {
  for (;;) {
    const known = failed.size;
    const result = attempt(failed);
    if (failed.size === known) return result;
  }
}

/** Writes a staged batch. If a setter throws, the batch is rolled back and staged without that fix. */
export function commit(first: StagedBatch, wanted: { undo?: boolean } = {}): CommittedBatch {
  const { root, fixes, options } = first;
  const journal = new Journal();
  const rollback = (): void => journal.rollback();
  const alreadyFailed = new Map(options.failed);
  const before = alreadyFailed.size;
  return retryWithoutFailed((failed) => {
    const known = failed.size;
    const batch = known === before ? first : stage(root, fixes, { ...options, failed });
    const { ok, outcomes, changes, data } = batch;
    const undo = wanted.undo ? batch.undo() : [];
    const attempt = (fixIndex: number, write: () => void): void => {
      try {
        if (options.partial || failed.size === known) write();
      } catch (error) {
        failed.set(fixIndex, error);
      }
    };
    for (const edits of data?.commitOrder() ?? []) edits.commit(journal, attempt);
    if (failed.size > known) rollback();
    return { ok, value: data ? data.root : root, outcomes, changes, undo, rollback };
  }, alreadyFailed);
}
