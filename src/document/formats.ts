// The table of file formats. A format's code is loaded only when a file needs it.
import { excerpt, PathError } from "../errors.js";
import { MAX_JSON_SIZE, MAX_YAML_SIZE } from "../limits.js";
import type { Codec } from "./codec.js";
import { checkInput, detectEncoding } from "./encoding.js";

/** The file formats that a document can have. `json` and `jsonc` both allow comments. */
export type FormatName = keyof typeof FORMATS;

/** What is known of a format before its code is loaded. */
export interface FormatInfo {
  /** The name in messages. */
  readonly label: string;
  readonly extensions: readonly string[];
  /** The largest input, in bytes. */
  readonly maxSize: number;
  /** Matches the start of a text in this format. The first row that matches is the guess. */
  readonly opening?: RegExp;
  load(): Promise<Codec>;
}

/** A format with its code loaded. */
export type Format = FormatInfo & Codec;

const json: FormatInfo = {
  label: "JSON",
  extensions: [".json"],
  maxSize: MAX_JSON_SIZE,
  opening: /^\s*(?:[[{]|\/[/*])/,
  load: async () => (await import("./json/codec.js")).json,
};
const jsonc: FormatInfo = { ...json, extensions: [".jsonc"] };
const yaml: FormatInfo = {
  label: "YAML",
  extensions: [".yaml", ".yml"],
  maxSize: MAX_YAML_SIZE,
  load: async () => (await import("./yaml/codec.js")).yaml,
};

/** Every format, by name. */
export const FORMATS = { json, jsonc, yaml };

/** The name of every format. */
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

const SAMPLE_BYTES = 4096;

/** Returns the format that a file's extension names. JSON Lines has a `json` document on each line. */
export function formatOfFile(file: string = ""): FormatName | "jsonl" | undefined {
  const extension = /(?<=[^/\\])\.\w+$/.exec(file)?.[0].toLowerCase() ?? "";
  if (extension === ".jsonl" || extension === ".ndjson") return "jsonl";
  return FORMAT_NAMES.find((name) => FORMATS[name].extensions.includes(extension));
}

/** Guesses a format from the start of the input. The default is YAML. */
export function guessFormat(input: string | Uint8Array): FormatName {
  checkInput(input);
  const text =
    typeof input === "string"
      ? input
      : new TextDecoder(detectEncoding(input)).decode(input.subarray(0, SAMPLE_BYTES));
  return FORMAT_NAMES.find((name) => FORMATS[name].opening?.test(text)) ?? "yaml";
}

/** Loads the code of one format, and of no other. */
export async function loadFormat(name: FormatName): Promise<Format> {
  return { ...FORMATS[name], ...(await FORMATS[name].load()) };
}

/** Throws `INVALID_OPTION` for a name that is not a format's. */
export function checkFormatName(name: string): void {
  if (FORMAT_NAMES.some((known) => known === name)) return;
  const reason = `the format "${excerpt(String(name))}" is not one of ${FORMAT_NAMES.join(", ")}`;
  throw new PathError("INVALID_OPTION", reason);
}
