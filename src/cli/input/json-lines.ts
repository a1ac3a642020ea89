// JSON Lines, read a few records at a time so that memory stays flat.
import type { Document } from "../../document/document.js";
import { BOM, decode, detectEncoding, encode, type Encoding } from "../../document/encoding.js";
import { DocumentError } from "../../document/error.js";
import { FORMATS } from "../../document/formats.js";
import { UserError } from "../../files/failure.js";
import {
  type InputChunk,
  InputDocument,
  type Piece,
  type Syntax,
} from "../../files/read/input-document.js";
import type { InputOptions } from "../../files/read/parse.js";
import { isBlankLine, parseRecord, RECORD_SYNTAX } from "../../files/read/records.js";
import type { Input } from "./inputs.js";

/** The fewest bytes from which an encoding can be detected. */
const LEAST_SAMPLE = 4;

/** Finds whole lines in bytes that arrive in chunks of any size. */
class LineSplitter {
  readonly #feed: Buffer;
  #held: Buffer[] = [];
  #odd = Buffer.alloc(0);
  /** The bytes of the line that has not ended yet. */
  heldSize = 0;

  constructor(readonly encoding: Encoding) {
    this.#feed = Buffer.from(encode({ text: "\n", encoding, bom: false }));
  }

  /** The lines that this chunk completes, each with its line feed. */
  take(chunk: Uint8Array): Buffer[] {
    const unit = this.#feed.length;
    const joined = Buffer.concat([this.#odd, chunk]);
    const bytes = joined.subarray(0, joined.length - (joined.length % unit));
    this.#odd = joined.subarray(bytes.length);
    const lines: Buffer[] = [];
    let start = 0;
    for (let at = -1; (at = bytes.indexOf(this.#feed, at + 1)) >= 0;) {
      // In UTF-16, the halves of two neighbouring characters can look like a line feed.
      if (at % unit !== 0) continue;
      lines.push(this.#finish(bytes.subarray(start, at + unit)));
      start = at + unit;
    }
    this.#held.push(bytes.subarray(start));
    this.heldSize += bytes.length - start;
    return lines;
  }

  /** What follows the last line feed. */
  rest(): Buffer {
    return this.#finish(this.#odd);
  }

  #finish(end: Buffer): Buffer {
    const line = this.#held.length > 0 ? Buffer.concat([...this.#held, end]) : end;
    [this.#held, this.heldSize] = [[], 0];
    return line;
  }
}

/** The same bytes, with a first chunk that is long enough to show its encoding. */
async function* sampled(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let first: Uint8Array | undefined = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes: Uint8Array = first ? Buffer.concat([first, chunk]) : chunk;
    first = first && bytes.length < LEAST_SAMPLE ? bytes : undefined;
    if (!first) yield bytes;
  }
  if (first) yield first;
}

function contentEnd(line: string): number {
  let end = line.length;
  while (line[end - 1] === "\n" || line[end - 1] === "\r") end--;
  return end;
}

/** A line's record and the text around it. A line that cannot be decoded is a record that throws. */
function piecesOf(
  input: Input,
  bytes: Buffer,
  encoding: Encoding,
  number: number,
  lineAbove: string | undefined,
  mendsSyntax: boolean,
): Piece[] {
  const doc = (text: string, parse: () => Document, syntax?: Syntax): InputDocument =>
    new InputDocument(
      input,
      { kind: "record", number, linesBefore: number - 1, text, lineAbove },
      parse,
      syntax,
    );
  try {
    const { text: line, bom } = decode(bytes, encoding);
    const text = line.slice(0, contentEnd(line));
    // Files that were joined end to end have a mark on later lines too.
    const mark = bom ? BOM : "";
    const record = doc(text, () => parseRecord(text), mendsSyntax ? RECORD_SYNTAX : undefined);
    if (isBlankLine(record)) return [mark + line];
    return [mark, record, line.slice(text.length)];
  } catch (error) {
    const fail = (): never => {
      throw error;
    };
    return [doc("", fail)];
  }
}

/** Yields the records of a JSON Lines input, one chunk for each read. */
export async function* recordsOf(input: Input, options: InputOptions): AsyncGenerator<InputChunk> {
  const { doc, mendsSyntax = false } = options;
  if (typeof doc === "number") throw new UserError("--doc picks a YAML document, not a record");
  let lines: LineSplitter | undefined;
  let count = 0;
  let lineAbove: string | undefined;
  const chunkOf = (found: Buffer[], encoding: Encoding): InputChunk => ({
    pieces: found.flatMap((bytes) => {
      const pieces = piecesOf(input, bytes, encoding, ++count, lineAbove, mendsSyntax);
      lineAbove = pieces.length === 1 && typeof pieces[0] === "string" ? pieces[0] : undefined;
      return pieces;
    }),
    coding: { encoding, bom: false },
    size: found.reduce((sum, bytes) => sum + bytes.length, 0),
  });

  for await (const bytes of sampled(input.chunks())) {
    lines ??= new LineSplitter(detectEncoding(bytes));
    const chunk = chunkOf(lines.take(bytes), lines.encoding);
    const first = chunk.pieces.find((piece) => piece instanceof InputDocument)?.extent;
    // Every line would be an error, or worse, be taken for a record.
    if (first?.number === 1 && /^[[{]$/.test(first.text)) {
      throw new UserError("is one value over several lines, not JSON Lines; use --format json");
    }
    yield chunk;
    if (lines.heldSize > FORMATS.json.maxSize) {
      const problem = `the line is longer than ${FORMATS.json.maxSize / 2 ** 20} MiB`;
      throw new DocumentError("LIMIT_EXCEEDED", problem, { line: count + 1, column: 1 });
    }
  }
  yield chunkOf([lines!.rest()], lines!.encoding);
}
