// Reads a file in one of pathmend's own formats, each of which states its version.
import { LocatedError, locateInFile, UserError } from "../failure.js";
import type { FileAccess } from "../file-access.js";
import { schemaFormatOf } from "../schemas/read.js";
import { documentsIn, type InputDocument } from "./input-document.js";
import { parseFile } from "./parse.js";

/**
 * Parses a file that holds one document. Refuses a version after 1, which may mean anything.
 * With `mendsSyntax`, a syntax error is the document's `error`, and is not thrown.
 */
export async function readStored(
  files: FileAccess,
  file: string,
  kind: string,
  mendsSyntax: boolean = false,
): Promise<InputDocument> {
  let doc: InputDocument;
  try {
    const input = { name: file, file };
    const { pieces } = await parseFile(input, files.read(file), schemaFormatOf(file), {
      doc: "all",
      mendsSyntax,
    });
    const docs = documentsIn(pieces);
    if (docs.length !== 1) throw new UserError(`holds ${docs.length} documents; a ${kind} is one`);
    doc = docs[0]!;
  } catch (error) {
    throw locateInFile(file, error);
  }
  if (doc.error) return doc;
  const { version } = Object(doc.document.value) as { version?: unknown };
  if (Number.isInteger(version) && Number(version) > 1) {
    const reason = `is a ${kind} of version ${version}, and this pathmend reads only version 1`;
    throw new LocatedError(doc.locate(["version"]), new UserError(reason));
  }
  return doc;
}
