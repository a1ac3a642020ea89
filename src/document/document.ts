import { equal } from "../data/values.js";
import { PathError } from "../errors.js";
import type { RemoveOptions, SetOptions } from "../evaluator/index.js";
import {
  type ApplyOptions,
  type ApplyResult,
  checkApplyOptions,
  DocumentBase,
} from "../fix/apply.js";
import type { PatchChange } from "../fix/patch.js";
import type { Fix } from "../fix/types.js";
import type { Path, PathLike } from "../path/path.js";
import { findDuplicateKeys } from "./duplicates.js";
import type { Aliases } from "./edit/aliases.js";
import { applyBatch, type BatchEdit } from "./edit/batch.js";
import { Editor, type TextEdit } from "./edit/editor.js";
import { deleteOne, setOne } from "./edit/set-delete.js";
import { BOM, checkInput, type Decoded, encode } from "./encoding.js";
import { decodeAs, type Format, type FormatName } from "./formats.js";
import { type Position, positionsIn } from "./lines.js";
import { findNode, type Location, locationOf, type NodeMatch } from "./locate.js";
import { PARSED } from "./members.js";
import { exactJson } from "./numbers.js";
import { customTag, type Entry, type Source } from "./source.js";
import type { Splice } from "./splices.js";
import { valueCopy } from "./value-copy.js";

/** The option that every edit takes. */
export interface EditOptions {
  /**
   * What an edit through a YAML alias or merge key changes. `"shared"` edits the anchor, and so
   * every alias of it; `"local"` gives this place its own copy. Without it, such an edit is refused.
   * A copy has the value that the anchor had when the batch began. To move an anchor below one of
   * its aliases counts as deleting it.
   */
  aliases?: Aliases;
}

/** With `dryRun`, an edit throws what it would throw, and leaves the document as it is. */
type SingleEditOptions = EditOptions & Pick<ApplyOptions, "dryRun">;

/** Options of `parseDocument`. `aliases` is the default for the document's edits. */
export interface DocumentOptions extends EditOptions {
  /** Without it, text that opens with a bracket or a JSON comment is JSON, and the rest is YAML. */
  format?: FormatName;
  /** Which document of a YAML stream, from 0. The default is the first. */
  index?: number;
}

/** A text and its value. An edit changes only the bytes that it must, or none at all. */
export class Document extends DocumentBase {
  readonly #format: Format;
  readonly #index: number;
  readonly #aliases: Aliases | undefined;
  readonly #coding: Omit<Decoded, "text">;
  #source: Source;
  #positions: ((offset: number) => Position) | undefined;

  /** @internal */
  constructor(input: string | Uint8Array, format: Format, options: DocumentOptions = {}) {
    super();
    const { index = 0 } = options;
    checkInput(input);
    if (input.length > format.maxSize) {
      const limit = `${format.maxSize / 2 ** 20} MiB`;
      throw new PathError("LIMIT_EXCEEDED", `the ${format.label} text is larger than ${limit}`);
    }
    const { text, ...coding } = decodeAs(format, input);
    this.#format = format;
    this.#index = index;
    this.#aliases = checkAliases(options.aliases);
    this.#coding = coding;
    this.#source = format.parse(text, index);
    const { count } = this.#source;
    if (!Number.isInteger(index) || index < 0 || index >= count) {
      const held = count === 1 ? "only document 0" : `documents 0 to ${count - 1}`;
      const reason = `there is no document ${index}; the text has ${held}`;
      throw new PathError("MISSING_DOCUMENT", reason);
    }
  }

  /** A copy of the data, made anew after each edit. A change to it does not reach the text. */
  get value(): unknown {
    return this.dataOf(this.#source);
  }

  /** @internal The library only reads the data, so it needs no copy. */
  protected dataOf(source: Source): unknown {
    return source.value;
  }

  /** The number of documents in the text. Only a YAML stream has more than one. */
  get count(): number {
    return this.#source.count;
  }

  /** Where a path leads in the text; for a missing key, where its nearest parent is. */
  locate(path: PathLike): Location {
    return this.#locationOf(findNode(this.#source, path));
  }

  /** Assigns a place, by the rules of `set`. */
  set(path: PathLike, value: unknown, options: SetOptions & SingleEditOptions = {}): this {
    return this.#edit(options, (editor) => setOne(editor, path, value, options));
  }

  /** Removes a place, by the rules of `remove`. */
  delete(path: PathLike, options: RemoveOptions & SingleEditOptions = {}): this {
    return this.#edit(options, (editor) => deleteOne(editor, path, options));
  }

  /**
   * Applies fixes as `applyFixes` does, with one pass over the text however many they are. After
   * other edits, `undo` may put a moved key back elsewhere in its object, and does not take back an
   * edit at an anchor that was made through an alias which the same batch deleted.
   */
  override apply(fixes: readonly Fix[], options: ApplyOptions & EditOptions = {}): ApplyResult {
    checkApplyOptions(options);
    const { ok, outcomes, changes, undo } = this.applyBatch(fixes, options);
    const source = this.#source;
    const data = (): unknown => this.dataOf(source);
    let built: Fix[] | undefined;
    return {
      ok,
      outcomes,
      changes,
      // Few callers need it, and it costs as much as the edit.
      get undo() {
        return (built ??= undo());
      },
      get value() {
        return data();
      },
    };
  }

  /** @internal As `apply`, but returns the splices too, and builds the undo only on demand. */
  applyBatch(fixes: readonly Fix[], options: ApplyOptions & EditOptions = {}): BatchEdit {
    const edit = applyBatch(this.#editor(options), fixes, options.partial ?? false);
    if (!options.dryRun) this.#adopt(edit);
    return edit;
  }

  /** The whole text, with its byte order mark if it has one. */
  override toString(): string {
    return this.#coding.bom ? BOM + this.#source.text : this.#source.text;
  }

  /** The whole text, in the encoding that it came in. Text that came as a string gives UTF-8. */
  toBytes(): Uint8Array {
    return encode({ ...this.#coding, text: this.#source.text });
  }

  /** A scalar as the text spells it, such as `2.50`; `undefined` for anything else. */
  spelling(path: PathLike): string | undefined {
    const match = findNode(this.#source, path);
    const { kind, start, end } = PARSED.follow(match.node);
    return match.found && kind === "scalar" ? this.#source.text.slice(start, end) : undefined;
  }

  /** The custom YAML tag of a value, such as `!Ref`; `undefined` for none, or for one such as `!!str`. */
  tag(path: PathLike): string | undefined {
    const { found, node } = findNode(this.#source, path);
    return found ? customTag(PARSED.follow(node)) : undefined;
  }

  /** @internal Each duplicate key, with the locations of its first use and of the repeat. */
  duplicateKeys(): { path: Path; first: Location; repeat: Location }[] {
    return findDuplicateKeys(this.#source).map(({ keys, first, repeat }) => {
      const locate = (entry: Entry): Location =>
        this.#locationOf({ found: true, keys, node: entry.node, entry });
      const location = locate(repeat);
      return { path: location.path, first: locate(first), repeat: location };
    });
  }

  /**
   * @internal The value at a path as JSON, with numbers exactly as the text has them. `undefined`
   * if the text has no such place: the path is missing, or is a `length` or a character.
   */
  exactJson(path: PathLike, indent = ""): string | undefined {
    const { found, node } = findNode(this.#source, path);
    return found ? exactJson(this.#source.text, node, indent) : undefined;
  }

  /** @internal The default of the option `aliases`. */
  get aliases(): Aliases | undefined {
    return this.#aliases;
  }

  /** @internal Another document with the same options, and by default the same text, to try edits on. */
  clone(text: string = this.toString()): Document {
    return new Document(text, this.#format, {
      index: this.#index,
      aliases: this.#aliases,
    });
  }

  /** @internal The parsed text. */
  get source(): Source {
    return this.#source;
  }

  /** @internal The name of the format that the data is written in. */
  get syntax(): FormatName {
    return this.#source.syntax ?? this.#format.name;
  }

  /** @internal Writes over some values, if `isIntended` accepts the result. Says whether it did. */
  overwrite(splices: readonly Splice[], isIntended: (source: Source) => boolean): boolean {
    const edit = this.#editor({}).splice(splices, isIntended, ({ kind }) => kind === "value");
    if (edit) this.#adopt(edit);
    return edit !== undefined;
  }

  /** @internal Writes ready-made changes into the text. The result must parse to `intended`. */
  change(changes: readonly PatchChange[], intended: unknown): void {
    this.#adopt(this.#editor({}).write(changes, (value) => equal(intended, value))!);
  }

  #edit(options: SingleEditOptions, edit: (editor: Editor) => TextEdit): this {
    checkApplyOptions(options);
    const result = edit(this.#editor(options));
    if (!options.dryRun) this.#adopt(result);
    return this;
  }

  #locationOf(match: NodeMatch): Location {
    this.#positions ??= positionsIn(this.#source.text);
    return locationOf(match, this.#positions, this.#coding.bom ? BOM.length : 0);
  }

  #editor({ aliases }: EditOptions): Editor {
    const choice = checkAliases(aliases) ?? this.#aliases;
    return new Editor(this.#source, this.#format, this.#index, choice);
  }

  #adopt({ source }: TextEdit): void {
    this.#source = source;
    this.#positions = undefined;
  }
}

/** @internal The document that a program gets, whose `value` is safe to change. */
export class CopyingDocument extends Document {
  protected override dataOf(source: Source): unknown {
    return valueCopy(source);
  }
}

function checkAliases(aliases: Aliases | undefined): Aliases | undefined {
  if (aliases === undefined || aliases === "shared" || aliases === "local") return aliases;
  throw new PathError("INVALID_OPTION", 'aliases must be "shared" or "local"');
}
