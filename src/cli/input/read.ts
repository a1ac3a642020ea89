// Reads inputs as chunks of documents, and loops over them.
import { statSync } from "node:fs";
import { formatOfFile, FORMATS } from "../../document/formats.js";
import { LocatedError, locateInFile, UserError } from "../../files/failure.js";
import { documentsIn, type InputChunk, InputDocument } from "../../files/read/input-document.js";
import { type InputOptions, parseFile } from "../../files/read/parse.js";
import type { Session } from "../session.js";
import type { Input } from "./inputs.js";

/** All of an input, or just enough of it to show that it is over the limit. */
export async function collect(input: Input, limit: number): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of input.chunks()) {
    chunks.push(chunk);
    if ((size += chunk.length) > limit) break;
  }
  return Buffer.concat(chunks);
}

/** Yields the chunks of an input, in order. */
export async function* readChunks(input: Input, options: InputOptions): AsyncGenerator<InputChunk> {
  const format = options.format ?? formatOfFile(input.file);
  const select = (chunk: InputChunk): InputChunk => options.where?.select(chunk) ?? chunk;
  try {
    if (format === "jsonl") {
      const { recordsOf } = await import("./json-lines.js");
      for await (const chunk of recordsOf(input, options)) yield select(chunk);
      return;
    }
    const bytes = await collect(input, FORMATS[format ?? "json"].maxSize);
    yield select(await parseFile(input, bytes, format, options));
  } catch (error) {
    throw locateInFile(input.name, error);
  }
}

/** Reads an input that must hold one value, such as a fix file. */
export async function readOne(input: Input, options: InputOptions = {}): Promise<InputDocument> {
  const docs: InputDocument[] = [];
  for await (const { pieces } of readChunks(input, { ...options, doc: options.doc ?? "all" })) {
    for (const doc of documentsIn(pieces)) docs.push(doc);
    if (docs.length > 1) break;
  }
  const [doc, another] = docs;
  if (!doc && options.where) throw new LocatedError(input.name, options.where.noMatchError());
  if (!doc || another) {
    const held = another ? `several ${another.extent.kind}s` : "no value";
    throw new LocatedError(input.name, new UserError(`holds ${held}, where one is needed`));
  }
  try {
    void doc.document;
  } catch (error) {
    throw doc.locateError(error);
  }
  return doc;
}

/** From this size on, progress is shown at once, since the parse will take a while. */
const LARGE = 8 * 1024 * 1024;

/** Whether an input is a pipe or a device, and so may never end. */
function mayBeEndless({ file, isStdin }: Input): boolean {
  return isStdin || !statSync(file!).isFile();
}

/** Yields an input's chunks, showing progress and draining the output between them. */
export async function* readWithProgress(
  session: Session,
  input: Input,
  prefix: string,
  options: InputOptions,
): AsyncGenerator<InputChunk> {
  let size = 0;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const chunk of input.chunks()) {
      const turnsLarge = size < LARGE && size + chunk.length >= LARGE;
      size += chunk.length;
      const read = size < LARGE ? "" : ` (${Math.round(size / 1e6)} MB read)`;
      session.progress.show(`${prefix}${input.name}${read}`, turnsLarge);
      yield chunk;
    }
  }
  let isFirst = true;
  for await (const chunk of readChunks({ ...input, chunks }, options)) {
    // A run that prints only errors sees a closed pipe only on standard error.
    if (!isFirst && chunk.size > 0 && session.err.error && mayBeEndless(input)) {
      return session.failUnread();
    }
    isFirst = false;
    yield chunk;
    await session.drain();
  }
}

/** `[2/7] ` for the second of seven inputs; nothing for the only one. */
export function progressPrefix(index: number, inputs: readonly Input[]): string {
  return inputs.length > 1 ? `[${index + 1}/${inputs.length}] ` : "";
}

/**
 * Calls `visit` with each document of each input; without `--doc`, with all those of a stream. An
 * error is reported with its location, and the run continues with the next document. Returns the
 * names of the inputs that had one.
 */
export async function readEach(
  session: Session,
  inputs: readonly Input[],
  options: InputOptions,
  visit: (doc: InputDocument) => void | Promise<void>,
): Promise<Set<string>> {
  const failed = new Set<string>();
  const reading = { ...options, doc: options.doc ?? "all" };
  for (const [index, input] of inputs.entries()) {
    try {
      const prefix = progressPrefix(index, inputs);
      for await (const { pieces } of readWithProgress(session, input, prefix, reading)) {
        for (const piece of pieces) {
          if (session.out.error)
            return new Set([...failed, ...inputs.slice(index).map(({ name }) => name)]);
          if (!(piece instanceof InputDocument)) continue;
          try {
            await visit(piece);
          } catch (error) {
            failed.add(input.name);
            session.report(piece.locateError(error));
          }
        }
      }
    } catch (error) {
      failed.add(input.name);
      session.report(error, input.name);
    }
  }
  return failed;
}
