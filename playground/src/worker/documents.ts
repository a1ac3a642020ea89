// Reads the text of an editor as the command reads a file: each document of a stream on its own.
import { BOM } from "../../../src/document/encoding.js";
import { guessFormat } from "../../../src/document/formats.js";
import { InputDocument } from "../../../src/files/read/input-document.js";
import { parseFile } from "../../../src/files/read/parse.js";

/** A text, in its documents. */
export interface Documents {
  /** Each that is not empty, with the offset at which it starts. */
  readonly documents: readonly { readonly doc: InputDocument; readonly offset: number }[];
  /** The whole text, with the edits of its documents so far. */
  text(): string;
}

/** Splits a text. A document of JSON or YAML that does not parse is among the results too. */
export async function documentsOf(text: string): Promise<Documents> {
  const { pieces, coding } = await parseFile(
    { name: "config", file: undefined },
    new TextEncoder().encode(text),
    guessFormat(text),
    { doc: "all", aliases: "local", mendsSyntax: true },
  );
  const head = coding.bom ? BOM : "";
  const textOf = (piece: InputDocument | string): string =>
    piece instanceof InputDocument ? piece.text : piece;
  let end = head.length;
  const documents = pieces.flatMap((piece) => {
    const offset = end;
    end += textOf(piece).length;
    return piece instanceof InputDocument ? { doc: piece, offset } : [];
  });
  return { documents, text: () => head + pieces.map(textOf).join("") };
}
