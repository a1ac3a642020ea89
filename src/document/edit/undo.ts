// The undo of a batch in a document. It takes each change back in turn, so that a move is undone by
// a move, and an old value returns with its spellings.
import { sharedIn } from "../../fix/diff.js";
import { guardSecondRun } from "../../fix/guards/second-run.js";
import { guardFixes } from "../../fix/guards/write.js";
import { BatchBuilder } from "../../fix/sequence/builder.js";
import type { StagedData } from "../../fix/staged/data.js";
import type { Change, Fix, Writing } from "../../fix/types.js";
import { snapshot } from "../../fix/undo.js";
import { Path } from "../../path/path.js";
import { getAll } from "../../path/query.js";
import { PARSED } from "../members.js";
import { rangesAfter, type Splice } from "../splices.js";
import type { Editor, TextEdit } from "./editor.js";
import { spellingsOf, type Viewed } from "./spellings.js";

/** A change that a batch made, and what it replaced or removed in the text. */
export interface Step {
  readonly change: Change;
  displaced?: Viewed;
  /** The key that followed the one which it removed. */
  readonly nextKey?: string | undefined;
}

/** The text that an undo was made for, and the splices that give the text from before. */
interface Restoration {
  readonly fixes: readonly Fix[];
  readonly text: string;
  readonly splices: readonly Splice[];
}

/** By the first fix of an undo. */
const restorations = new WeakMap<Fix, Restoration>();

/** The change that takes a step back, and the fix for that. `old` is what the step displaced. */
function inverseOf({ change, nextKey }: Step, old: Writing): [Change, Fix] {
  const { path } = change;
  const { value } = old;
  if (change.op === "add")
    return [
      { op: "remove", path, old: change.value },
      { op: "delete", path },
    ];
  if (change.op === "move") {
    return [
      { op: "move", path: change.from, from: path },
      { op: "move", path, to: change.from },
    ];
  }
  if (change.op === "replace")
    return [
      { op: "replace", path, value, old: change.value },
      { op: "set", path, ...old },
    ];
  return [
    { op: "add", path, value },
    { op: "insert", path, ...(nextKey !== undefined && { before: nextKey }), ...old },
  ];
}

/** The fixes that take back the steps of an edit. `staged` has the data as the steps left it. */
export function undoOf(
  editor: Editor,
  edit: TextEdit,
  steps: readonly Step[],
  staged: StagedData | undefined,
): Fix[] {
  const { source, syntax } = editor;
  const { data } = editor.after(edit);
  const builder = new BatchBuilder(data);
  const isWhole = source.hasAliases && staged && dropsEditedAnchor(editor.data, steps, staged);
  const whole: Step = {
    change: { op: "replace", path: Path.from([]), value: data, old: source.value },
    displaced: { node: source.root, view: PARSED },
  };
  for (const step of isWhole ? [whole] : withNextKeys(editor.data, steps).reverse()) {
    const { change, displaced } = step;
    const value = "old" in change ? snapshot(change.old, staged) : undefined;
    const spellings = displaced && spellingsOf(source.text, syntax, displaced, value);
    builder.add(
      ...inverseOf(step, { value, ...(spellings && { spellings: { [syntax]: spellings } }) }),
    );
  }
  const fixes = [...guardSecondRun(data, guardFixes(data, builder.finish()))];

  const splices = rangesAfter(edit.splices).map((range, at) => {
    const { start, end } = edit.splices[at]!;
    return { ...range, text: source.text.slice(start, end) };
  });
  if (fixes[0]) restorations.set(fixes[0], { fixes: [...fixes], text: edit.source.text, splices });
  return fixes;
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

/** Gives each step that removes a key of the original data the next key that is there by then. */
function withNextKeys(root: unknown, steps: readonly Step[]): Step[] {
  const builder = new BatchBuilder(root);
  const orders = new Map<unknown, KeyOrder>();
  return steps.map((step) => {
    const { change } = step;
    const path = change.op === "move" ? change.from : change.path;
    const link =
      change.op === "move" || change.op === "remove"
        ? builder.linksTo(path.keys()).at(-1)
        : undefined;
    builder.add(change, { op: "delete", path });
    if (!link || Array.isArray(link.container)) return step;
    const { container, key } = link;
    if (!orders.has(container))
      orders.set(container, new KeyOrder(Object.keys(container as object)));
    return { ...step, nextKey: orders.get(container)!.remove(key as string) };
  });
}

/** The keys of an object, as a list from which they are removed one by one. */
class KeyOrder {
  readonly #neighbours = new Map<string | undefined, { previous?: string; next?: string }>();

  constructor(keys: readonly string[]) {
    for (const [at, key] of keys.entries())
      this.#neighbours.set(key, { previous: keys[at - 1], next: keys[at + 1] });
  }

  /** Returns the key that followed. */
  remove(key: string): string | undefined {
    const { previous, next } = this.#neighbours.get(key) ?? {};
    this.#neighbours.delete(key);
    if (previous !== undefined) this.#neighbours.get(previous)!.next = next;
    if (next !== undefined) this.#neighbours.get(next)!.previous = previous;
    return next;
  }
}

/** The splices that give the very text from before, if the fixes are the whole undo for this text. */
export function restorationOf(fixes: readonly Fix[], text: string): readonly Splice[] | undefined {
  const known = restorations.get(fixes?.[0] as Fix);
  const isWhole =
    known?.fixes.length === fixes?.length && known?.fixes.every((fix, at) => fix === fixes[at]);
  return isWhole && known!.text === text ? known!.splices : undefined;
}
