import { Document, type DocumentOptions } from "./document.js";
import { checkFormatName, guessFormat } from "./format.js";
import { json } from "./json/format.js";
import { yaml } from "./yaml/format.js";

export type { Document, DocumentOptions, EditOptions } from "./document.js";
export type { Aliases } from "./edit/links.js";
export { DocumentError } from "./error.js";
export type { FormatName } from "./format.js";
export type { Location } from "./locate.js";
export type { Range } from "./source.js";

/**
 * Reads JSON or YAML into a document whose edits change only the bytes that they must.
 * @example parseDocument("port: 80 # http\n").set("port", 8080).toString() // "port: 8080 # http\n"
 */
export function parseDocument(input: string | Uint8Array, options: DocumentOptions = {}): Document {
  const name = options.format ?? guessFormat(input);
  checkFormatName(name);
  return new Document(input, name === "yaml" ? yaml : json, options);
}
