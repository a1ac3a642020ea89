// The undo of a batch in a document. Old values return with their spellings, and moved ones with
// their comments. In the very text that the batch left, the old text returns as it was.
import { equal } from "../../data/values.js";
import { PathError } from "../../errors.js";
import type { StagedBatch } from "../../fix/batch.js";
import { sharedIn } from "../../fix/diff.js";
import type { StagedData } from "../../fix/staged/data.js";
import type { Fix, Writing } from "../../fix/types.js";
import { snapshot, type Speller } from "../../fix/undo.js";
import { Path } from "../../path/path.js";
import { getAll } from "../../path/query.js";
import { findNode } from "../locate.js";
import { PARSED } from "../members.js";
import type { Source } from "../source.js";
import { invert, type Splice } from "../splices.js";
import type { Editor, TextEdit } from "./editor.js";
import { retrace, type Step } from "./retrace.js";
import { spellingsOf, type Viewed } from "./spellings.js";

/** An undo as it was made, the document that it is for, and the splices that give the text from before. */
interface Restoration {
  readonly fixes: readonly Fix[];
  readonly text: string;
  /** The offset of the root, which tells the documents of a stream apart. */
  readonly start: number;
  readonly splices: readonly Splice[];
}

/** By the first fix of an undo. */
const restorations = new WeakMap<Fix, Restoration>();

/** The fixes that take back a batch, which has made `edit` in these steps. */
export function undoOf(
  editor: Editor,
  edit: TextEdit,
  batch: StagedBatch,
  steps: readonly Step[],
): Fix[] {
  const { source } = editor;
  const spell: Speller = (keys, value) =>
    spelled(editor, { node: findNode(source, Path.ofKeys(keys)).node, view: PARSED }, value);
  return restoring(retraced(editor, edit, batch, steps) ?? batch.undo(spell), source, edit);
}

/** Returns the fixes, which from now on give back `source` in the text that `edit` made of it. */
export function restoring(fixes: Fix[], source: Source, edit: TextEdit): Fix[] {
  const { text, root } = edit.source;
  const [made, splices] = [fixes.map((fix) => ({ ...fix })), invert(source.text, edit.splices)];
  if (fixes[0]) restorations.set(fixes[0], { fixes: made, text, start: root.start, splices });
  return fixes;
}

function spelled(
  { source, syntax }: Editor,
  held: Viewed | undefined,
  value: unknown,
): Pick<Writing, "spellings"> {
  const spellings = held && spellingsOf(source.text, syntax, held, value);
  return spellings ? { spellings: { [syntax]: spellings } } : {};
}

/**
 * The undo of the data follows the net effect, and so knows nothing of a move, an alias or a change
 * that only respells. A batch that has those is taken back step by step instead, if it can be.
 */
function retraced(
  editor: Editor,
  edit: TextEdit,
  { data, fixIndexes, changes }: StagedBatch,
  steps: readonly Step[],
): Fix[] | undefined {
  const respells = changes.length > fixIndexes.length;
  const { hasAliases } = editor.source;
  if (!data || !(hasAliases || respells || steps.some(({ change }) => change.op === "move")))
    return undefined;
  if (hasAliases && dropsEditedAnchor(editor.data, steps, data)) return undefined;
  try {
    return retrace(editor.data, editor.after(edit).data, steps, ({ change, displaced }) => {
      const value = "old" in change ? snapshot(change.old, data) : undefined;
      return { value, ...spelled(editor, displaced, value) };
    });
  } catch (error) {
    // No fix can bring back a `__proto__` key on its own.
    if (error instanceof PathError) return undefined;
    throw error;
  }
}

/**
 * Whether the steps have edited an anchored value, and then dropped it or an alias of it. It would
 * return as a copy, which the undo of that edit does not reach.
 */
function dropsEditedAnchor(root: unknown, steps: readonly Step[], staged: StagedData): boolean {
  const shared = [...sharedIn(root)].flatMap((value) => getAll(value, "**"));
  const edited = new Set(shared.filter((value) => staged.edits.has(value)));
  const dropped = steps.flatMap(({ change }) => ("old" in change ? getAll(change.old, "**") : []));
  return dropped.some((value) => edited.has(value));
}

/** The splices that give the very text from before, if the fixes are the whole undo for this document. */
export function restorationOf(
  fixes: readonly Fix[],
  { text, root }: Source,
): readonly Splice[] | undefined {
  const known = restorations.get(fixes?.[0] as Fix);
  const isOwn = known?.text === text && known.start === root.start && equal(known.fixes, fixes);
  return isOwn ? known.splices : undefined;
}
