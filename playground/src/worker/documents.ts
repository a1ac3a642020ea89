// Reads the text of an editor as the command reads a file: each document of a stream on its own.
import { BOM } from "../../../src/document/encoding.js";
import { guessFormat } from "../../../src/document/formats.js";
import { opensWithAssignment } from "../../../src/files/read/foreign-formats.js";
import { textOfPiece } from "../../../src/files/read/input-document.js";
import { parseFile } from "../../../src/files/read/parse.js";
import { type PlacedDocument, placeDocuments } from "../../../src/files/read/placed-documents.js";
import { type Format, MAX_TEXT, type Problem, type State } from "../protocol.js";
import { problemOf } from "./texts.js";

/** A text, in its documents. */
export interface Documents {
  /** Each that is not empty, also if it does not parse. */
  readonly documents: readonly PlacedDocument[];
  /** The first syntax error, or what has kept the text from being read at all. */
  readonly problem: Problem | undefined;
  /** The whole text, with the edits of its documents so far. */
  text(): string;
}

/** The format that is chosen, or else the one that the command takes a pipe for. */
export function formatOf(text: string, chosen: State["dataFormat"] = "auto"): Format {
  if (chosen !== "auto") return chosen;
  if (opensWithAssignment(text)) return "toml";
  return guessFormat(text) === "json" ? "json" : "yaml";
}

async function read(text: string, format: Format): Promise<Documents> {
  if (text.length > MAX_TEXT)
    throw new Error(`The playground takes at most ${MAX_TEXT} characters.`);
  const chunk = await parseFile(
    { name: "config", file: undefined },
    new TextEncoder().encode(text),
    format,
    { doc: "all", aliases: "local", mendsSyntax: true },
  );
  const documents = placeDocuments(chunk);
  const broken = documents.find(({ doc }) => doc.error)?.doc;
  return {
    documents,
    problem: broken && problemOf(broken.error, text, broken.extent.linesBefore),
    text: () => (chunk.coding.bom ? BOM : "") + chunk.pieces.map(textOfPiece).join(""),
  };
}

/** Splits a text. One that cannot be read has no documents. */
export function documentsOf(text: string, format: Format): Promise<Documents> {
  return read(text, format).catch((error) => ({
    documents: [],
    problem: problemOf(error, text),
    text: () => text,
  }));
}
