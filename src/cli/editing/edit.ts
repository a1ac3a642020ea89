// The pipeline of every editing command: read, edit each document, then print, diff or save.
import { BOM, encode } from "../../document/encoding.js";
import { PathError, printable, reasonOf } from "../../errors.js";
import { systemMessage, UserError } from "../../files/failure.js";
import { foreignByName } from "../../files/read/foreign-formats.js";
import {
  documentsIn,
  type InputChunk,
  InputDocument,
  type Piece,
  textOfPiece,
} from "../../files/read/input-document.js";
import type { InputOptions } from "../../files/read/parse.js";
import type { Input } from "../input/inputs.js";
import { progressPrefix, readWithProgress } from "../input/read.js";
import { printHeader, printHunks } from "../output/unified.js";
import type { Session } from "../session.js";
import { AtomicWriter } from "./atomic-writer.js";

/** The flags of an editing command. With neither `write` nor `diff`, the new text is printed. */
export interface EditingOptions extends InputOptions {
  write?: boolean;
  diff?: boolean;
}

/**
 * Edits one document. If it throws, the whole file is left as it was. Returning `false` does the
 * same, for an edit that has reported its own errors.
 */
export type DocumentTask = (doc: InputDocument) => void | false | Promise<void | false>;

/** What became of a file. */
export type FileStatus = "changed" | "unchanged" | "failed";

/**
 * Edits each input on its own, prints a summary, and returns the statuses in the inputs' order.
 * `endFile` hears of each, and says whether to go on.
 */
export async function editEach(
  session: Session,
  inputs: readonly Input[],
  options: EditingOptions,
  edit: DocumentTask,
  endFile?: (status: FileStatus) => Promise<boolean>,
): Promise<FileStatus[]> {
  if (options.write && inputs.some(({ isStdin }) => isStdin)) {
    throw new UserError("--write needs a file; standard input cannot be saved");
  }
  const { bold } = session.err.colors;
  const prints = !options.write && !options.diff;
  const statuses: FileStatus[] = [];
  for (const [index, input] of inputs.entries()) {
    // A closed standard output ends the run, unless files are being saved.
    if (session.out.error && !options.write) return statuses;
    const name = printable(input.name);
    if (prints && inputs.length > 1) session.status(bold(`==> ${name} <==`));
    const status = await editFile(session, input, progressPrefix(index, inputs), options, edit);
    if (options.write && status === "changed") session.status(`${bold(`${name}:`)} saved`);
    statuses.push(status);
    if (endFile && !(await endFile(status))) return statuses;
  }
  if (inputs.length > 1 || (!prints && statuses[0] === "unchanged")) {
    session.status(summaryOf(statuses, options.write ? "changed" : "would change"));
  }
  return statuses;
}

function summaryOf(statuses: readonly FileStatus[], changed: string): string {
  const parts: string[] = [];
  for (const [status, label] of Object.entries({ changed, unchanged: "", failed: "" })) {
    const count = statuses.filter((one) => one === status).length;
    const noun = parts.length > 0 ? "" : count === 1 ? " file" : " files";
    if (count > 0) parts.push(`${count}${noun} ${label || status}`);
  }
  return parts.join(", ");
}

async function editFile(
  session: Session,
  input: Input,
  prefix: string,
  options: EditingOptions,
  edit: DocumentTask,
): Promise<FileStatus> {
  let writer: AtomicWriter | undefined;
  let changed = false;
  try {
    if (!options.format) checkExtension(input);
    if (options.write) writer = await AtomicWriter.of(input.file!);
    const source = { ...input, chunks: () => writer?.watch(input.chunks()) ?? input.chunks() };
    for await (const chunk of readWithProgress(session, source, prefix, options)) {
      if (session.out.error && !writer) break;
      if (!(await editChunk(chunk, edit))) return "failed";
      const differs = chunk.pieces.some(isEdited);
      if (options.diff && differs) {
        if (!changed) printHeader(session.out, input.name);
        printDiff(session, chunk);
      }
      changed ||= differs;
      if (writer && !changed) writer.keep(chunk.size);
      else if (writer) await writer.write(bytesOf(chunk)).catch(notSaved);
      else if (!options.diff) printText(session, chunk);
    }
    if (changed) await writer?.commit().catch(notSaved);
    return changed ? "changed" : "unchanged";
  } catch (error) {
    session.report(error, input.name);
    return "failed";
  } finally {
    await writer?.close();
  }
}

/** Text of another format can be valid YAML or JSON by chance, and an edit would then spoil it. */
function checkExtension({ file }: Input): void {
  const foreign = foreignByName(file);
  if (!foreign) return;
  const hint = "(if this is JSON or YAML, use --format)";
  throw new UserError(`is ${foreign} by its extension, which pathmend cannot edit ${hint}`);
}

function notSaved(error: unknown): never {
  throw new UserError(`not saved: ${systemMessage(error)}`);
}

async function editChunk({ pieces }: InputChunk, edit: DocumentTask): Promise<boolean> {
  for (const doc of documentsIn(pieces)) {
    try {
      if ((await edit(doc)) === false) return false;
    } catch (error) {
      throw doc.locateError(error);
    }
  }
  return true;
}

/** Whether a piece's text is no longer as it was read. */
function isEdited(piece: Piece): piece is InputDocument {
  return piece instanceof InputDocument && piece.text !== piece.extent.text;
}

const oldText = (piece: Piece): string =>
  piece instanceof InputDocument ? piece.extent.text : piece;

/** The new text, in the encoding that it came in. */
function bytesOf({ pieces, coding }: InputChunk): Uint8Array {
  return encode({ ...coding, text: pieces.map(textOfPiece).join("") });
}

/** Prints the new text: its exact bytes, unless to a terminal. */
function printText({ out }: Session, chunk: InputChunk): void {
  if (!out.isTerminal) return out.write(bytesOf(chunk));
  const text = out.escape(chunk.pieces.map(textOfPiece).join(""));
  // The prompt, or the next file's name, should start its own line.
  out.write(text === "" || text.endsWith("\n") ? text : `${text}\n`);
}

/** Prints the diff of a chunk that has an edited document. */
function printDiff({ out }: Session, { pieces, coding }: InputChunk): void {
  const compare = (some: readonly Piece[], offset: number): void =>
    printHunks(out, some.map(oldText).join(""), some.map(textOfPiece).join(""), offset);
  if (pieces.find(isEdited)!.extent.kind !== "record") {
    return compare([coding.bom ? BOM : "", ...pieces], 0);
  }
  // Each record is diffed alone, with the byte order mark before it and the line break after it.
  pieces.forEach((piece, at) => {
    if (isEdited(piece)) compare(pieces.slice(at - 1, at + 2), piece.extent.linesBefore);
  });
}

/** Runs the edit of one place. If the path matches more, the error names the flag for that. */
export function editOne(edit: () => unknown): void {
  try {
    edit();
  } catch (error) {
    if (!(error instanceof PathError) || error.code !== "AMBIGUOUS") throw error;
    const reason = reasonOf(error);
    throw new PathError(error.code, `${reason} --all edits every match`, error);
  }
}
