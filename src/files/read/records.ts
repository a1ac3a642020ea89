// The records of JSON Lines.
import { Document } from "../../document/document.js";
import { decode } from "../../document/encoding.js";
import { DocumentError } from "../../document/error.js";
import { type Format, FORMATS } from "../../document/formats.js";
import { json } from "../../document/json/codec.js";
import { isBlank } from "../../document/source.js";
import { UserError } from "../failure.js";
import { InputDocument, type InputFile, type Syntax } from "./input-document.js";

const JSON_FORMAT: Format = { ...FORMATS.json, ...json };

/** Parses a line, given without its line break. */
export function parseRecord(text: string): Document {
  // An edit would take it for a line break, and spread the record over more lines.
  const column = text.indexOf("\r") + 1;
  if (column === 0) return new Document(text, JSON_FORMAT);
  const problem = "a carriage return alone does not end a line of JSON Lines; use LF or CRLF";
  throw new DocumentError("INVALID_DOCUMENT", problem, { line: 1, column });
}

/** How a record is read whose syntax may be repaired. */
export const RECORD_SYNTAX: Syntax = {
  format: JSON_FORMAT,
  parse: parseRecord,
  explain: (error) => error,
};

/** A line with only spaces or a comment is no record. The pattern saves parsing most lines here. */
export function isBlankLine(record: InputDocument): boolean {
  return (
    !/^ *[^\s/]/.test(record.extent.text) && !record.error && isBlank(record.document.source.root)
  );
}

/** All the records of a file at once, which then may be no larger than a JSON file. */
export function recordsIn(input: InputFile, bytes: Uint8Array): InputDocument[] {
  const { maxSize } = JSON_FORMAT;
  if (bytes.length > maxSize) throw new UserError(`it is larger than ${maxSize / 2 ** 20} MiB`);
  return decode(bytes)
    .text.split(/\r?\n\uFEFF?/)
    .map((text, linesBefore) => {
      const extent = { kind: "record", number: linesBefore + 1, linesBefore, text } as const;
      return new InputDocument(input, extent, () => parseRecord(text));
    })
    .filter((record) => !isBlankLine(record));
}
