// From changes of the data to new text: stage them on the tree, write splices, then parse again.
import { equal } from "../../data/values.js";
import { PathError } from "../../errors.js";
import type { PatchChange } from "../../fix/patch.js";
import { DocumentError } from "../error.js";
import type { Format } from "../formats.js";
import { breakNear } from "../lines.js";
import { PARSED, valueOf } from "../members.js";
import type { Source } from "../source.js";
import { applyExact, normalizeSplices, type Splice } from "../splices.js";
import { type Aliases, resolveAliases } from "./aliases.js";
import { ChangeApplier } from "./apply-changes.js";
import { StagedTree } from "./staged-tree.js";

/** The result of an edit. */
export interface TextEdit {
  readonly source: Source;
  /** The exact splices that turn the old text into the new, neither with its byte order mark. */
  readonly splices: readonly Splice[];
}

/** Turns changes to a document's data into a new document. The old one stays as it is. */
export class Editor {
  /**
   * The data to compute changes on. Unless `aliases` is `"local"`, an anchor and its aliases are one
   * object here, so that a batch sees its own edits through each of them.
   */
  readonly data: unknown;

  constructor(
    readonly source: Source,
    private readonly format: Format,
    private readonly index: number,
    private readonly aliases: Aliases | undefined,
  ) {
    const shares = source.hasAliases && aliases !== "local";
    this.data = shares ? valueOf(source.root, PARSED, new Map()) : source.value;
  }

  /**
   * Writes the changes; the new text's value must pass `isIntended`. A change that cannot be written
   * throws. In a `batch` of fixes it is reported instead, and the result is `undefined`; there, too,
   * a removal that loses no data keeps its comments.
   */
  write(
    changes: readonly PatchChange[],
    isIntended: (value: unknown) => boolean,
    batch?: { onRefusal(change: number, error: PathError): void },
  ): TextEdit | undefined {
    const { source, aliases } = this;
    if (changes.length === 0) return { source, splices: [] };
    const staged = new StagedTree(source);
    const applier = new ChangeApplier(staged, aliases, batch !== undefined);
    let refused = false;
    for (const [at, change] of changes.entries()) {
      try {
        applier.apply(change);
      } catch (error) {
        if (!batch || !(error instanceof PathError)) throw error;
        // An earlier refusal may have caused this conflict. After a refused move, paths are wrong.
        if (refused && error.code === "EDIT_REFUSED") break;
        batch.onRefusal(at, error);
        refused = true;
        if (change.op === "move") break;
      }
    }
    if (refused) return undefined;
    staged.placeMoved();
    if (!source.hasAliases) return this.writeVerified(staged, isIntended);
    // An edit also shows wherever an alias repeats it, so only the tree knows the intended value.
    resolveAliases(staged, aliases);
    const intended = valueOf(staged.root.node, staged);
    return this.writeVerified(staged, (value) => equal(intended, value));
  }

  /** Writes the tree and parses the result. On a wrong value it retries cautiously, then throws. */
  private writeVerified(staged: StagedTree, isIntended: (value: unknown) => boolean): TextEdit {
    const { text: old, count } = this.source;
    // The layout code works on whole lines, so a last line without a break gets one for now.
    const padding = /[^\r\n]/.test(old.slice(-1)) ? breakNear(old, old.length) : "";
    const padded = old + padding;
    const tried = new Set<string>();
    for (const [cautious, dropsPadding] of [
      [false, true],
      [true, true],
      [true, false],
    ] as const) {
      const splices = normalizeSplices(padded, this.format.write(padded, staged, cautious));
      let text = applyExact(padded, splices);
      if (padding && dropsPadding) text = text.slice(0, text.endsWith("\r\n") ? -2 : -1);
      const exact = padding ? withoutPadding(splices, old, text) : splices;
      const source = tried.has(text) ? undefined : this.tryParse(text, exact);
      if (source?.count === count && isIntended(source.value)) return { source, splices: exact };
      tried.add(text);
    }
    const reason = `the edit cannot be written into this ${this.format.label} without changing other values`;
    throw new PathError("EDIT_REFUSED", reason);
  }

  private tryParse(text: string, splices: readonly Splice[]): Source | undefined {
    try {
      return this.format.parse(text, this.index, { source: this.source, splices });
    } catch (error) {
      if (error instanceof DocumentError && error.code !== "LIMIT_EXCEEDED") return undefined;
      throw error;
    }
  }
}

/** Replaces the splices that reach past the end of `before` or `after` with one that does not. */
function withoutPadding(splices: readonly Splice[], before: string, after: string): Splice[] {
  const kept: Splice[] = [];
  let growth = 0;
  for (const splice of splices) {
    const newEnd = splice.start + growth + splice.text.length;
    if (splice.end > before.length || newEnd > after.length) break;
    kept.push(splice);
    growth = newEnd - splice.end;
  }
  const end = before.length;
  const start = Math.min(splices[kept.length]?.start ?? end, end, after.length - growth);
  const text = after.slice(start + growth);
  return start === end && text === "" ? kept : [...kept, { start, end, text }];
}
