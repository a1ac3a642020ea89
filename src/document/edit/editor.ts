// From changes of the data to new text: stage them on the tree, write splices, then parse again.
import { equal } from "../../data/values.js";
import { PathError } from "../../errors.js";
import { findLoss } from "../check/check.js";
import type { Item } from "../check/contents.js";
import { goneFrom } from "../check/survivors.js";
import { DocumentError, errorAt } from "../error.js";
import type { Format, FormatName } from "../formats.js";
import { opensDocument, withoutBlankOpening } from "../layout/opening.js";
import { breakNear } from "../lines.js";
import { PARSED, valueOf } from "../members.js";
import type { Source } from "../source.js";
import { applyExact, normalizeSplices, type Splice } from "../splices.js";
import { type Aliases, resolveAliases } from "./aliases.js";
import { ChangeApplier, type TextChange } from "./apply-changes.js";
import type { Viewed } from "./spellings.js";
import { StagedTree } from "./staged-tree.js";

/** The result of an edit. */
export interface TextEdit {
  readonly source: Source;
  /** The exact splices that turn the old text into the new, neither with its byte order mark. */
  readonly splices: readonly Splice[];
}

/** What a batch of fixes tells the editor, and hears from it. A change is known by its index. */
export interface BatchHooks {
  /** For an undo, the splices that give the text from before. */
  readonly restoration: readonly Splice[] | undefined;
  onRefusal(change: number, error: PathError): void;
  onDisplaced(change: number, old: Viewed): void;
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

  /** The name of the format that the data is written in. */
  get syntax(): FormatName {
    return this.source.syntax ?? this.format.name;
  }

  /** An editor with the same options, for the text after an edit. */
  after({ source }: TextEdit): Editor {
    return new Editor(source, this.format, this.index, this.aliases);
  }

  /**
   * Writes the changes; the new text's value must pass `isIntended`. A change that cannot be written
   * throws. In a `batch` of fixes it is reported instead, and the result is `undefined`; there, too,
   * a removal that loses no data keeps its comments.
   */
  write(
    changes: readonly TextChange[],
    isIntended: (value: unknown) => boolean,
    batch?: BatchHooks,
  ): TextEdit | undefined {
    const { source, aliases } = this;
    if (changes.length === 0) return this.restore(batch?.restoration) ?? { source, splices: [] };
    const staged = new StagedTree(source);
    const applier = new ChangeApplier(staged, aliases, batch !== undefined);
    let refused = false;
    for (const [at, change] of changes.entries()) {
      try {
        const displaced = applier.apply(change);
        if (displaced) batch?.onDisplaced(at, displaced);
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
    if (source.hasAliases) {
      // An edit also shows wherever an alias repeats it, so only the tree knows the intended value.
      resolveAliases(staged, aliases);
      const intended = valueOf(staged.root.node, staged);
      isIntended = (value) => equal(intended, value);
    }
    return (
      this.restore(batch?.restoration) ?? this.writeTree(staged, ({ value }) => isIntended(value))
    );
  }

  /** Gives back the text from before an edit. All that it lacks was added by that edit, and may go. */
  restore(splices: readonly Splice[] | undefined): TextEdit | undefined {
    const always = (): boolean => true;
    return splices && this.splice(splices, always, always);
  }

  /**
   * Makes exact splices, and parses the result. Every edit of a document ends here. Returns
   * `undefined` if the result is not as intended, and throws if it has lost anything that may not go.
   */
  splice(
    splices: readonly Splice[],
    isIntended: (source: Source) => boolean,
    mayGo: (item: Item) => boolean,
  ): TextEdit | undefined {
    const { text, count } = this.source;
    const source = this.tryParse(applyExact(text, splices), splices);
    if (source?.count !== count || !isIntended(source)) return undefined;
    const loss = findLoss([this.source, source], splices, mayGo);
    if (loss) throw errorAt("EDIT_REFUSED", `the edit would lose ${loss.what}`, text, loss.start);
    return { source, splices };
  }

  /** Writes the tree. If that gives a wrong value or loses something, it retries cautiously. */
  private writeTree(staged: StagedTree, isIntended: (source: Source) => boolean): TextEdit {
    const reason = `the edit cannot be written into this ${this.format.label} without changing other values`;
    let refusal: PathError | undefined;
    const mayGo = goneFrom(staged);
    for (const splices of this.layouts(staged)) {
      try {
        const edit = this.splice(splices, isIntended, mayGo);
        if (edit) return edit;
      } catch (error) {
        if (!(error instanceof PathError) || error.code !== "EDIT_REFUSED") throw error;
        refusal ??= error;
      }
    }
    throw refusal ?? new PathError("EDIT_REFUSED", reason);
  }

  /** The exact splices of each way to write the tree, the best first. */
  private *layouts(staged: StagedTree): Generator<readonly Splice[]> {
    const { text: old } = this.source;
    // The layout code works on whole lines, so a last line without a break gets one for now.
    const padding = /[^\r\n]/.test(old.slice(-1)) ? breakNear(old, old.length) : "";
    const padded = old + padding;
    const write = (cautious: boolean): Splice[] => {
      const splices = normalizeSplices(padded, this.format.write(padded, staged, cautious));
      const start = splices[0]?.start ?? 0;
      return opensDocument(padded, start) ? withoutBlankOpening(padded, splices, start) : splices;
    };
    const exact = (splices: Splice[], dropsPadding: boolean): Splice[] => {
      if (!padding) return splices;
      const text = applyExact(padded, splices);
      return withoutPadding(
        splices,
        old,
        dropsPadding ? text.slice(0, text.endsWith("\r\n") ? -2 : -1) : text,
      );
    };
    const usual = write(false);
    yield exact(usual, true);
    const cautious = write(true);
    if (!equal(cautious, usual)) yield exact(cautious, true);
    if (padding) yield exact(cautious, false);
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
