// Applies a batch of fixes to a document: stages them on the data, and writes their changes as text.
import { childKeys, isBranch, read } from "../../data/read.js";
import { copy, equal } from "../../data/values.js";
import { PathError, pathLabel } from "../../errors.js";
import {
  type FixChange,
  retryWithoutFailed,
  stage,
  type StagedBatch,
  type StageOptions,
  wholeChanges,
} from "../../fix/batch.js";
import type { Change, Fix, Outcome, Writing } from "../../fix/types.js";
import { Path } from "../../path/path.js";
import { getAll } from "../../path/query.js";
import type { FormatName } from "../formats.js";
import type { Source } from "../source.js";
import type { Splice } from "../splices.js";
import type { TextChange } from "./apply-changes.js";
import type { Editor, TextEdit } from "./editor.js";
import { changesOverRounded, withSpelling } from "./number-spelling.js";
import type { Step } from "./retrace.js";
import { changesOfSpelling, type Spellings } from "./spellings.js";
import { restorationOf, restoring, undoOf } from "./undo.js";

/** What a batch did to the data and to the text. */
export type BatchEdit = TextEdit &
  Pick<StagedBatch, "ok" | "outcomes" | "changes"> & { undo(): Fix[] };

/** The errors of the fixes that suit the data but cannot be written, by their index. */
type Refusals = Map<number, PathError>;

/** Applies fixes. One that suits the data but cannot be written into the text has failed too. */
export function applyBatch(editor: Editor, given: readonly Fix[], partial: boolean): BatchEdit {
  const restoration = restorationOf(given, editor.source);
  const result = applyWritable(editor, given, partial, restoration);
  // Through aliases, a batch can do more than its fixes can say. Its undo still knows the old text.
  const restored = result.ok ? undefined : editor.restore(restoration);
  if (!restored) return result;
  const [old, { value }] = [editor.source.value, restored.source];
  return {
    ...restored,
    ok: true,
    outcomes: given.map((fix) => ({ fix, status: "applied" })),
    changes: [{ op: "replace", path: Path.from([]), value, old }],
    undo: () =>
      restoring(
        [{ op: "set", path: "", value: copy(old), expect: copy(value) }],
        editor.source,
        restored,
      ),
  };
}

function applyWritable(
  editor: Editor,
  given: readonly Fix[],
  partial: boolean,
  restoration: readonly Splice[] | undefined,
): BatchEdit {
  const fixes = Array.isArray(given) ? given.map((fix) => withSpelling(editor.source, fix)) : given;
  return retryWithoutFailed((failed) => {
    const options = { partial, failed };
    const { batch, refusals, edit, steps } = stageAndWrite(editor, fixes, options, restoration);
    if (edit instanceof PathError) refusals.set(findUnwritable(editor, fixes, options), edit);
    else if (edit?.source.hasAliases) refuseOverwritten(batch, edit.source, refusals);

    if (partial) for (const [at, error] of refusals) failed.set(at, error);
    const outcomes = given.map((fix, at): Outcome => {
      const error = refusals.get(at);
      return error ? { fix, status: "failed", error } : { ...batch.outcomes[at]!, fix };
    });
    if (edit && !(edit instanceof PathError) && refusals.size === 0) {
      const undo = (): Fix[] => undoOf(editor, edit, batch, steps);
      return { ...edit, ok: batch.ok, outcomes, changes: batch.changes, undo };
    }
    return { source: editor.source, splices: [], ok: false, outcomes, changes: [], undo: () => [] };
  });
}

/** One attempt. `edit` is an error if the batch cannot be written and no one fix is to blame. */
interface Attempt {
  readonly batch: StagedBatch;
  readonly refusals: Refusals;
  readonly edit: TextEdit | PathError | undefined;
  readonly steps: readonly Step[];
}

function stageAndWrite(
  editor: Editor,
  fixes: readonly Fix[],
  options: StageOptions,
  restoration?: readonly Splice[],
): Attempt {
  const staged = stage(editor.data, fixes, options);
  const { data, outcomes } = staged;
  const refusals: Refusals = new Map();
  // These change no value in the data, so they can go first, while their paths are still valid.
  const digits = data ? spellingChanges(editor, outcomes, refusals) : [];
  for (const { by } of digits) outcomes[by] = { fix: fixes[by]!, status: "applied" };
  const batch = { ...staged, changes: [...digits.map(({ change }) => change), ...staged.changes] };
  const steps: (FixChange & Step)[] = [...digits, ...wholeChanges(staged)];
  try {
    const edit = editor.write(
      steps.map(({ change, by }) => withSpellings(change, fixes[by]!, editor.syntax)),
      (value) => equal(data!.root, value, data),
      {
        restoration,
        onRefusal: (at, error) => refusals.set(steps[at]!.by, error),
        onDisplaced: (at, old) => (steps[at]!.displaced = old),
      },
    );
    return { batch, refusals, edit, steps };
  } catch (error) {
    if (!(error instanceof PathError)) throw error;
    return { batch, refusals, edit: error, steps };
  }
}

const spellingsIn = (fix: Fix, syntax: FormatName): Spellings | undefined =>
  (fix as Partial<Writing>).spellings?.[syntax];

/** A change with the spellings of its fix. Its value may include parents that the fix creates. */
function withSpellings(change: Change, fix: Fix, syntax: FormatName): TextChange {
  const own = spellingsIn(fix, syntax);
  if (!own || !("value" in change)) return change;
  const parents: unknown[] = [];
  for (let inner = change.value; isBranch(inner) && !equal(inner, (fix as Writing).value);) {
    parents.push(childKeys(inner)[0]);
    inner = read(inner, parents.at(-1));
  }
  const entries = Object.entries(own).map(([path, text]) => [
    String(Path.ofKeys([...parents, ...Path.parse(path).keys()])),
    text,
  ]);
  return { ...change, spellings: Object.fromEntries(entries) };
}

/** Refuses each `set` that was already satisfied, but whose value an edit of its anchor changed. */
function refuseOverwritten(
  { outcomes, data }: StagedBatch,
  source: Source,
  refusals: Refusals,
): void {
  let planned: unknown;
  for (const [at, { fix, status }] of outcomes.entries()) {
    if (!data || fix.op !== "set" || status !== "unchanged") continue;
    planned ??= copy(data.root, data);
    if (equal(getAll(planned, fix.path), getAll(source.value, fix.path))) continue;
    const path = String(Path.from(fix.path));
    const reason = `${pathLabel(path)} repeats a value that another fix of the batch changes; set it afterwards`;
    refusals.set(at, new PathError("EDIT_REFUSED", reason, { path }));
  }
}

/** Returns the changes for `set` fixes whose value equals the parsed one, but not its text. */
function spellingChanges(
  { source, syntax }: Editor,
  outcomes: readonly Outcome[],
  refusals: Refusals,
): FixChange[] {
  return outcomes.flatMap(({ fix, status, error }, by) => {
    if (fix.op !== "set" || error || (fix.expect !== undefined && !equal(fix.expect, fix.value)))
      return [];
    if (status === "applied" && !fix.all) return [];
    try {
      const spellings = spellingsIn(fix, syntax);
      const changes = spellings
        ? changesOfSpelling(source, fix.path, fix.value, spellings)
        : changesOverRounded(source, fix.path, fix.value);
      return changes.map((change) => ({ change, by }));
    } catch (thrown) {
      if (!(thrown instanceof PathError)) throw thrown;
      // Any other error comes from a path that exists only after an earlier fix.
      if (thrown.code === "EDIT_REFUSED") refusals.set(by, thrown);
      return [];
    }
  });
}

/** Bisects a batch that cannot be written, and returns the index of a fix that makes it so. */
function findUnwritable(editor: Editor, fixes: readonly Fix[], options: StageOptions): number {
  let good = 0;
  let bad = fixes.length;
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    const { edit } = stageAndWrite(editor, fixes.slice(0, middle), options);
    if (edit instanceof PathError) bad = middle;
    else good = middle;
  }
  return good;
}
