// The `pathmend/document` entry: editing the text of a file, and mending its syntax.
import type { Codec } from "../document/codec.js";
import { CopyingDocument, type Document, type DocumentOptions } from "../document/document.js";
import { DocumentError, isSyntaxError } from "../document/error.js";
import {
  checkFormatName,
  type Format,
  type FormatName,
  FORMATS,
  guessFormat,
} from "../document/formats.js";
import { frontMatter } from "../document/front-matter.js";
import { json } from "../document/json/codec.js";
import { json5 } from "../document/json/json5.js";
import { toml } from "../document/toml/codec.js";
import { yaml } from "../document/yaml/codec.js";
import { PathError } from "../errors.js";
import type { SyntaxRepair } from "../syntax-repair/apply-edits.js";
import { repairStream, type SyntaxOptions } from "../syntax-repair/stream.js";

export type { Document, DocumentOptions, EditOptions } from "../document/document.js";
export type { Aliases } from "../document/edit/aliases.js";
export { DocumentError } from "../document/error.js";
export type { FormatName } from "../document/formats.js";
export type { Location } from "../document/locate.js";
export type { Range } from "../document/source.js";
export type { Splice } from "../document/splices.js";
export type { SyntaxChoice, SyntaxEdit, SyntaxIssue } from "../syntax-repair/issue.js";
export type { SyntaxOptions, SyntaxRepair };

/** `parseDocument` is synchronous, so it cannot load a format on demand. */
const CODECS: Record<FormatName, Codec> = {
  json,
  jsonc: json,
  json5,
  yaml,
  toml,
  markdown: frontMatter,
};

/**
 * Reads JSON, JSON5, YAML, TOML or front matter into a document whose edits change only the bytes that they must.
 * @example parseDocument("port: 80 # http\n").set("port", 8080).toString() // "port: 8080 # http\n"
 */
export function parseDocument(input: string | Uint8Array, options: DocumentOptions = {}): Document {
  if (typeof options === "string")
    throw new PathError(
      "INVALID_OPTION",
      'the options must be an object, such as { format: "toml" }',
    );
  try {
    return new CopyingDocument(input, formatOf(input, options.format), options);
  } catch (error) {
    if (options.format !== undefined || !isSyntaxError(error) || !isToml(input)) throw error;
    throw new DocumentError(error.code, `${error.problem}; TOML needs { format: "toml" }`, error);
  }
}

/** A header alone does not count, since `[a]` is more likely a slip in JSON. */
function isToml(input: string | Uint8Array): boolean {
  try {
    return String(parseDocument(input, { format: "toml" })).includes("=");
  } catch {
    return false;
  }
}

/**
 * Mends JSON, JSON Lines, YAML, TOML or front matter that does not parse, or not as it was meant, with small edits of its text.
 * @example repairSyntax("files: *.md\n").text // 'files: "*.md"\n'
 */
export function repairSyntax(
  input: string | Uint8Array,
  options: SyntaxOptions = {},
): SyntaxRepair {
  const { format } = options;
  return repairStream(input, formatOf(input, format === "jsonl" ? "json" : format), options);
}

function formatOf(input: string | Uint8Array, given: FormatName | undefined): Format {
  const name = given ?? guessFormat(input);
  checkFormatName(name);
  return { ...FORMATS[name], ...CODECS[name] };
}
