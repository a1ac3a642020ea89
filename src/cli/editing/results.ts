// The forms in which an edited batch leaves the command.
import { BOM, encode } from "../../document/encoding.js";
import { Part, type Batch } from "../input/part.js";
import { printHunks } from "../output/unified.js";
import type { Session } from "../session.js";

/** Whether a piece's text is no longer as it was read. */
export function isEdited(piece: Part | string): piece is Part {
  return piece instanceof Part && piece.text !== piece.extent.text;
}

const newText = (piece: Part | string): string => (piece instanceof Part ? piece.text : piece);
const oldText = (piece: Part | string): string =>
  piece instanceof Part ? piece.extent.text : piece;

/** The new text, in the encoding that it came in. */
export function bytesOf({ pieces, coding }: Batch): Uint8Array {
  return encode({ ...coding, text: pieces.map(newText).join("") });
}

/** Prints the new text: its exact bytes, unless to a terminal. */
export function printText({ out }: Session, batch: Batch): void {
  if (!out.isTerminal) return out.write(bytesOf(batch));
  const text = out.tame(batch.pieces.map(newText).join(""));
  // The prompt, or the next file's name, should start its own line.
  out.write(text === "" || text.endsWith("\n") ? text : `${text}\n`);
}

/** Prints the hunks of a batch that has an edited part. */
export function printDiff({ out }: Session, { pieces, coding }: Batch): void {
  const compare = (some: readonly (Part | string)[], offset: number): void =>
    printHunks(out, some.map(oldText).join(""), some.map(newText).join(""), offset);
  if (pieces.find(isEdited)!.extent.kind !== "record") {
    return compare([coding.bom ? BOM : "", ...pieces], 0);
  }
  // Records are not kept to serve as context. Each stands between its mark and its line break.
  pieces.forEach((piece, at) => {
    if (isEdited(piece)) compare(pieces.slice(at - 1, at + 2), piece.extent.linesBefore);
  });
}
