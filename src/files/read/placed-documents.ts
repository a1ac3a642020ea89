import { BOM } from "../../document/encoding.js";
import { type InputChunk, InputDocument, textOfPiece } from "./input-document.js";

/** A document, and where it starts in its file's text. */
export interface PlacedDocument {
  readonly doc: InputDocument;
  readonly offset: number;
}

/** The documents of a whole file. The offsets are on its current text, with its byte order mark. */
export function placeDocuments({ pieces, coding }: InputChunk): PlacedDocument[] {
  let end = coding.bom ? BOM.length : 0;
  return pieces.flatMap((piece) => {
    const offset = end;
    end += textOfPiece(piece).length;
    return piece instanceof InputDocument ? { doc: piece, offset } : [];
  });
}
