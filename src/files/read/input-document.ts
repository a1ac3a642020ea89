import type { Document } from "../../document/document.js";
import type { Decoded } from "../../document/encoding.js";
import { DocumentError, isSyntaxError } from "../../document/error.js";
import type { Format } from "../../document/formats.js";
import type { Position } from "../../document/lines.js";
import { PathError, reasonOf } from "../../errors.js";
import type { PathLike } from "../../path/path.js";
import { FileLocation, LocatedError } from "../failure.js";
import { sketchOf } from "./sketch.js";

/** A file, or standard input. */
export interface InputFile {
  /** Its name in messages. */
  readonly name: string;
  /** Its path; `undefined` for standard input. */
  readonly file: string | undefined;
}

/** Which piece of its file a document is. */
export interface Extent {
  /** A whole file, one document of a YAML stream, or one record of JSON Lines. */
  readonly kind: "file" | "document" | "record";
  /** A document's index, from 0, or a record's line, from 1. */
  readonly number: number;
  /** The lines of the input that come before `text`. */
  readonly linesBefore: number;
  /** The text as it was read, without a byte order mark. */
  readonly text: string;
  /** For one document of a stream, the text of the whole stream. */
  readonly stream?: string | undefined;
  /** For a record, the line before it. */
  readonly lineAbove?: string | undefined;
}

/** How to read a text whose syntax may be repaired. */
export interface Syntax {
  readonly format: Format;
  parse(text: string): Document;
  /** Adds the likely cause to a syntax error. */
  explain(error: DocumentError, text: string): DocumentError;
}

/** Prose between two `---` rules at the top of a Markdown file is read as front matter. */
function explainFrontMatter(error: PathError, { source }: Document): PathError {
  const { syntax, value } = source;
  const isProse = typeof value === "string" || Array.isArray(value);
  if (!syntax || !isProse || error.traveled !== "") return error;
  const hint = "the text between the first two --- lines is read as front matter, and has no keys";
  return new PathError(error.code, reasonOf(error).replace(/$/m, `; ${hint}`), error);
}

/** What a command acts on: one document of a file, parsed on first use. */
export class InputDocument {
  #document: Document | undefined;
  #error: DocumentError | undefined;
  /** The text of an adopted version that does not parse. */
  #brokenText: string | undefined;

  constructor(
    readonly input: InputFile,
    readonly extent: Extent,
    private readonly parse: () => Document,
    readonly syntax?: Syntax,
  ) {}

  /** The parsed text. The first use throws if it has a syntax error. */
  get document(): Document {
    if (this.#error) throw this.#error;
    return (this.#document ??= this.parse());
  }

  /** The syntax error of a text that may be repaired. Any other error is thrown. */
  get error(): DocumentError | undefined {
    if (!this.syntax || this.#error) return this.#error;
    try {
      return void this.document;
    } catch (error) {
      if (!isSyntaxError(error)) throw error;
      return (this.#error = error);
    }
  }

  /** The data; for a text that does not parse, enough of it to choose a schema by. */
  get likelyValue(): unknown {
    return this.error ? sketchOf(this.text, this.syntax!.format.name) : this.document.value;
  }

  /** Takes the text that a repair of the syntax has made. */
  replaceText(text: string): void {
    this.#document = this.syntax!.parse(text);
    this.#error = undefined;
  }

  /** Another version of this document, which stays as it is. It shares no budget with the rest of its file. */
  withText(text: string): InputDocument {
    const { input, extent, syntax } = this;
    const parse = (): Document => syntax?.parse(text) ?? this.document.clone(text);
    return new InputDocument({ ...input }, { ...extent, text, stream: undefined }, parse, syntax);
  }

  /** Takes the text of another version, whether or not that parses. */
  adopt(version: InputDocument): void {
    const { error, text } = version;
    this.#document = error ? undefined : version.document;
    this.#brokenText = error && text;
    this.#error = error;
  }

  /** The text with the edits so far. */
  get text(): string {
    return this.#document?.toString() ?? this.#brokenText ?? this.extent.text;
  }

  /** A position in the document, as a position in the whole input. */
  positionInFile({ line, column }: Position): Position {
    return { line: line + this.extent.linesBefore, column };
  }

  /** `file:line:column` of a path, or of its nearest parent. */
  locate(path: PathLike): FileLocation {
    return this.#locationAt(this.document.locate(path));
  }

  /** Adds to an error the most exact location in this document that it allows. */
  locateError(error: unknown): LocatedError {
    if (error instanceof LocatedError) return error;
    if (error instanceof DocumentError) return new LocatedError(this.#locationAt(error), error);
    if (error instanceof PathError && this.#document) {
      return new LocatedError(
        this.locate(error.traveled),
        explainFrontMatter(error, this.#document),
      );
    }
    const { kind, linesBefore } = this.extent;
    const { name } = this.input;
    const at = kind === "file" ? name : new FileLocation(name, linesBefore + 1);
    return new LocatedError(at, error);
  }

  #locationAt(position: Position): FileLocation {
    const { line, column } = this.positionInFile(position);
    return new FileLocation(this.input.name, line, column);
  }
}

/** A document, or the text between two documents. */
export type Piece = InputDocument | string;

/** The pieces that are documents. */
export function documentsIn(pieces: readonly Piece[]): InputDocument[] {
  return pieces.filter((piece) => piece instanceof InputDocument);
}

/** As much of an input as is in memory at one time. Only JSON Lines has more than one. */
export interface InputChunk {
  /** All its text, in order. */
  readonly pieces: readonly Piece[];
  /** The encoding, and whether a byte order mark comes before this chunk. */
  readonly coding: Omit<Decoded, "text">;
  /** The number of bytes that it was read from. */
  readonly size: number;
}

/** The current text of a piece of a file: a document with its edits, or the text between documents. */
export const textOfPiece = (piece: InputDocument | string): string =>
  typeof piece === "string" ? piece : piece.text;
