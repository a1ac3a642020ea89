import { copy, equal } from "../../data/values.js";
import { PathError, pathLabel } from "../../errors.js";
import type { ApplyResult } from "../../fix/apply.js";
import { stage, type StagedBatch } from "../../fix/batch.js";
import type { StagedData } from "../../fix/staged/data.js";
import type { Change, Fix, Outcome } from "../../fix/types.js";
import { Path } from "../../path/path.js";
import { getAll } from "../../path/query.js";
import type { Source } from "../source.js";
import type { Editor } from "./editor.js";
import { overRounded } from "./rounded.js";
import { withSpelling } from "./spelled.js";

/** What a batch did, and the document after it. */
export interface Applied extends Omit<ApplyResult, "value"> {
  readonly source: Source;
}

/** One try at a batch, with the errors of the fixes that the text cannot take, by index. */
interface Attempt extends Applied {
  readonly refusals: Map<number, PathError>;
}

/** Applies fixes to a document. One that suits the data but not the text has failed, like any other. */
export function applyBatch(editor: Editor, given: readonly Fix[], partial: boolean): Applied {
  const fixes = Array.isArray(given) ? given.map((fix) => withSpelling(editor.source, fix)) : given;
  const refused = new Map<number, PathError>();
  for (let tried = fixes; ; tried = fixes.filter((_, at) => !refused.has(at))) {
    const { refusals, ...result } = attempt(editor, tried, partial);
    const positions = Array.from(fixes.keys()).filter((at) => !refused.has(at));
    for (const [at, error] of refusals) refused.set(positions[at]!, error);
    if (refusals.size > 0 && partial) continue;
    const known = new Map(result.outcomes.map((outcome, at) => [positions[at]!, outcome]));
    const outcomes = given.map((fix, at): Outcome => {
      const error = refused.get(at);
      return error ? { fix, status: "failed", error } : { ...known.get(at)!, fix };
    });
    return { ...result, ok: result.ok && refused.size === 0, outcomes };
  }
}

function attempt(editor: Editor, fixes: readonly Fix[], partial: boolean): Attempt {
  const { batch, draft, refusals, write } = rehearse(editor, fixes, partial);
  const { ok, outcomes, changes } = batch;
  const source = write();
  if (source instanceof PathError) refusals.set(culprit(editor, fixes, partial), source);
  else if (source?.linked && draft) {
    for (const [at, error] of overruled(outcomes, draft, source)) refusals.set(at, error);
  }
  if (source instanceof PathError || !source || !draft || refusals.size > 0) {
    return { ok, outcomes, changes: [], undo: [], source: editor.source, refusals };
  }
  return { ok, outcomes, changes, undo: batch.undo(), source, refusals };
}

/** The `set` fixes that found their value there, only for an edit of its anchor to change it. */
function* overruled(
  outcomes: readonly Outcome[],
  draft: StagedData,
  source: Source,
): Generator<[number, PathError]> {
  let planned: unknown;
  for (const [at, { fix, status }] of outcomes.entries()) {
    if (fix.op !== "set" || status !== "unchanged") continue;
    planned ??= copy(draft.root, draft);
    if (equal(getAll(planned, fix.path), getAll(source.value, fix.path))) continue;
    const path = String(Path.from(fix.path));
    const reason = `${pathLabel(path)} repeats a value that another fix of the batch changes; set it afterwards`;
    yield [at, new PathError("EDIT_REFUSED", reason, { path })];
  }
}

interface Rehearsal {
  readonly batch: StagedBatch;
  readonly draft: StagedData | undefined;
  readonly refusals: Map<number, PathError>;
  /** The new document, or the error of a batch that fails only as a whole. */
  write(): Source | PathError | undefined;
}

function rehearse(editor: Editor, fixes: readonly Fix[], partial: boolean): Rehearsal {
  const run = stage(editor.data, fixes, { partial });
  const { data: draft, fixIndexes: authors } = run;
  const refusals = new Map<number, PathError>();
  // These change no value in the data, so they can go first, while their paths hold.
  const digits = draft ? digitSteps(editor.source, run.outcomes, refusals) : [];
  for (const { by } of digits) run.outcomes[by] = { fix: fixes[by]!, status: "applied" };
  const batch = { ...run, changes: [...digits.map(({ change }) => change), ...run.changes] };
  const steps = [...digits, ...rejoinMoves(run.changes, authors, fixes)];
  const write = (): Source | PathError | undefined => {
    try {
      return editor.write(
        steps.map(({ change }) => change),
        (value) => equal(draft!.root, value, draft),
        (at, error) => refusals.set(steps[at]!.by, error),
      );
    } catch (error) {
      if (error instanceof PathError) return error;
      throw error;
    }
  };
  return { batch, draft, refusals, write };
}

/** A change, and the index of its fix. */
interface Step {
  readonly change: Change;
  readonly by: number;
}

/** The changes of the `set` fixes that found their value in the data, but not in the text. */
function digitSteps(
  source: Source,
  outcomes: readonly Outcome[],
  refusals: Map<number, PathError>,
): Step[] {
  return outcomes.flatMap(({ fix, status, error }, by) => {
    if (fix.op !== "set" || error || (fix.expect !== undefined && !equal(fix.expect, fix.value)))
      return [];
    if (status === "applied" && !fix.all) return [];
    try {
      return overRounded(source, fix.path, fix.value).map((change) => ({ change, by }));
    } catch (thrown) {
      if (!(thrown instanceof PathError)) throw thrown;
      // Any other error is of a path that leads somewhere only after an earlier fix.
      if (thrown.code === "EDIT_REFUSED") refusals.set(by, thrown);
      return [];
    }
  });
}

/** Some moves come as a removal and an addition. The text needs them whole, to carry comments. */
function rejoinMoves(
  changes: readonly Change[],
  authors: readonly number[],
  fixes: readonly Fix[],
): Step[] {
  return changes.flatMap((change, at) => {
    const by = authors[at]!;
    if (fixes[by]!.op !== "move" || change.op === "move") return { change, by };
    if (change.op === "remove") return [];
    return { change: { op: "move", from: changes[at - 1]!.path, path: change.path }, by };
  });
}

/** The index of a fix that turns a batch that can be written into one that cannot. */
function culprit(editor: Editor, fixes: readonly Fix[], partial: boolean): number {
  let good = 0;
  let bad = fixes.length;
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    const result = rehearse(editor, fixes.slice(0, middle), partial).write();
    if (result instanceof PathError) bad = middle;
    else good = middle;
  }
  return good;
}
