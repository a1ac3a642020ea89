import type { Document } from "../../document/document.js";
import type { Decoded } from "../../document/encoding.js";
import { DocumentError } from "../../document/error.js";
import type { Position } from "../../document/lines.js";
import { PathError } from "../../errors.js";
import type { PathLike } from "../../path/path.js";
import { FilePlace, PlacedError } from "../failure.js";
import type { Input } from "./inputs.js";

/** Which piece of its input a part is. */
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
  readonly stream?: string;
}

/** What a command acts on: one value of an input, and the text that holds it. */
export class Part {
  #document: Document | undefined;

  constructor(
    readonly input: Input,
    readonly extent: Extent,
    private readonly parse: () => Document,
  ) {}

  /** The parsed text. The first use throws if it has a syntax error. */
  get document(): Document {
    return (this.#document ??= this.parse());
  }

  /** The text with the edits so far. */
  get text(): string {
    return this.#document?.toString() ?? this.extent.text;
  }

  /** A position in the document, as a position in the whole input. */
  inInput({ line, column }: Position): Position {
    return { line: line + this.extent.linesBefore, column };
  }

  /** `file:line:column` of a path, or of its nearest parent. */
  placeOf(path: PathLike): FilePlace {
    return this.#placeAt(this.document.locate(path));
  }

  /** An error that arose from this part, with the best place that it gives. */
  placed(error: unknown): PlacedError {
    if (error instanceof PlacedError) return error;
    if (error instanceof DocumentError) return new PlacedError(this.#placeAt(error), error);
    if (error instanceof PathError && this.#document) {
      return new PlacedError(this.placeOf(error.traveled), error);
    }
    const { kind, linesBefore } = this.extent;
    const { name } = this.input;
    return new PlacedError(kind === "file" ? name : new FilePlace(name, linesBefore + 1), error);
  }

  #placeAt(position: Position): FilePlace {
    const { line, column } = this.inInput(position);
    return new FilePlace(this.input.name, line, column);
  }
}

/** A stretch of an input that is in memory at one time. Only JSON Lines has more than one. */
export interface Batch {
  /** All its text in order: the parts, and between them the text that holds no value. */
  readonly pieces: readonly (Part | string)[];
  /** The encoding, and whether a byte order mark comes before this batch. */
  readonly coding: Omit<Decoded, "text">;
  /** The number of bytes that it was read from. */
  readonly size: number;
}
