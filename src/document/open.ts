import { Document, type DocumentOptions } from "./document.js";
import { checkFormatName, type Format, type FormatName, guessFormat } from "./format.js";

/** Loads the code of one format, and of no other. */
export async function loadFormat(name: FormatName): Promise<Format> {
  checkFormatName(name);
  if (name === "yaml") return (await import("./yaml/format.js")).yaml;
  return (await import("./json/format.js")).json;
}

/**
 * As `parseDocument`, for a program that must start fast. With a format in hand,
 * `new Document(input, format, options)` does the same at once.
 */
export async function openDocument(
  input: string | Uint8Array,
  options: DocumentOptions = {},
): Promise<Document> {
  const format = await loadFormat(options.format ?? guessFormat(input));
  return new Document(input, format, options);
}
