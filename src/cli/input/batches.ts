// Reads an input in whichever format it has.
import { extname } from "node:path";
import { Document } from "../../document/document.js";
import type { Aliases } from "../../document/edit/links.js";
import { decode } from "../../document/encoding.js";
import { DocumentError } from "../../document/error.js";
import { guessFormat, type FormatName } from "../../document/format.js";
import { loadFormat } from "../../document/open.js";
import { PathError } from "../../errors.js";
import { MAX_JSON_SIZE } from "../../limits.js";
import { CommandError, FilePlace, PlacedError } from "../failure.js";
import { checkGuess, withHint } from "./hints.js";
import type { Input } from "./inputs.js";
import { Part, type Batch } from "./part.js";
import { splitStream } from "./stream.js";

/** The flags that say how an input is read. */
export interface InputOptions {
  format?: FormatName | "jsonl";
  /** Which document of a YAML stream. Without it, a stream must have just one that is not empty. */
  doc?: number | "all";
  aliases?: Aliases;
}

const EXTENSIONS = new Map<string, InputOptions["format"]>([
  [".json", "json"],
  [".jsonc", "jsonc"],
  [".jsonl", "jsonl"],
  [".ndjson", "jsonl"],
  [".yaml", "yaml"],
  [".yml", "yaml"],
]);

/** The format that a file's name gives; `undefined` where only the text can tell. */
export function formatOfName(file: string = ""): InputOptions["format"] {
  return EXTENSIONS.get(extname(file).toLowerCase());
}

/** An error from reading a file, with its line and column if it has them. */
export function placedIn(name: string, error: unknown): PlacedError {
  const at = error instanceof DocumentError ? new FilePlace(name, error.line, error.column) : name;
  return new PlacedError(at, error);
}

/** All of an input, or just enough of it to show that it is over the limit. */
async function collect(input: Input, limit: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of input.chunks()) {
    chunks.push(chunk);
    if ((size += chunk.length) > limit) break;
  }
  return Buffer.concat(chunks);
}

async function readWhole(
  input: Input,
  name: FormatName | undefined,
  options: InputOptions,
): Promise<Batch> {
  const bytes = await collect(input, name ? (await loadFormat(name)).maxSize : MAX_JSON_SIZE);
  const chosen = name ?? guessFormat(bytes);
  const format = await loadFormat(chosen);
  if (bytes.length > format.maxSize) {
    const limit = `${format.maxSize / 2 ** 20} MiB`;
    const reason = `the ${format.label} is larger than ${limit}; only JSON Lines may be of any size`;
    throw new PathError("LIMIT_EXCEEDED", reason);
  }
  const { text, ...coding } = decode(bytes);
  const { doc, aliases } = options;
  let document: Document;
  try {
    document = new Document(text, format, { index: doc === "all" ? 0 : doc, aliases });
  } catch (error) {
    throw withHint(error, text, { file: input.file, isJson: chosen !== "yaml", isGuessed: !name });
  }
  if (!name) checkGuess(text, input.file);
  const { count } = document;
  if (count === 1 || typeof doc === "number") {
    const number = typeof doc === "number" ? doc : 0;
    const part = new Part(input, { kind: "file", number, linesBefore: 0, text }, () => document);
    return { pieces: [part], coding, size: bytes.length };
  }
  const sections = splitStream(text);
  if (doc === undefined && sections.filter(({ isEmpty }) => !isEmpty).length !== 1) {
    throw new CommandError(
      `holds ${count} documents; choose with --doc: 0 to ${count - 1}, or all`,
    );
  }
  const pieces = sections.map(({ isEmpty, ...extent }) =>
    isEmpty
      ? extent.text
      : new Part(
          input,
          { ...extent, stream: text },
          () => new Document(extent.text, format, { aliases }),
        ),
  );
  return { pieces, coding, size: bytes.length };
}

/** The batches of an input, in order. */
export async function* batchesOf(input: Input, options: InputOptions): AsyncGenerator<Batch> {
  const format = options.format ?? formatOfName(input.file);
  try {
    if (format !== "jsonl") yield await readWhole(input, format, options);
    else yield* (await import("./records.js")).recordsOf(input, options);
  } catch (error) {
    throw placedIn(input.name, error);
  }
}

/** Reads an input that must hold one value, such as a fix file or a schema. */
export async function readOne(input: Input, options: InputOptions = {}): Promise<Part> {
  const parts: Part[] = [];
  for await (const { pieces } of batchesOf(input, { ...options, doc: options.doc ?? "all" })) {
    for (const piece of pieces) if (piece instanceof Part) parts.push(piece);
    if (parts.length > 1) break;
  }
  const [part, another] = parts;
  if (!part || another) {
    const held = another ? `several ${another.extent.kind}s` : "no value";
    throw new PlacedError(input.name, new CommandError(`holds ${held}, where one is needed`));
  }
  try {
    void part.document;
  } catch (error) {
    throw part.placed(error);
  }
  return part;
}
