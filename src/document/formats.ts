// The table of file formats. A format's code is loaded only when a file needs it.
import { excerpt, PathError } from "../errors.js";
import { MAX_JSON_SIZE, MAX_JSON5_SIZE, MAX_TOML_SIZE, MAX_YAML_SIZE } from "../limits.js";
import type { Codec } from "./codec.js";
import { checkInput, decode, type Decoded, detectEncoding } from "./encoding.js";
import { errorAt } from "./error.js";

/** The file formats that a document can have. `json` and `jsonc` both allow comments. */
export type FormatName = keyof typeof FORMATS;

/** What is known of a format before its code is loaded. */
export interface FormatInfo {
  /** What code tells formats apart by. JSON with comments is `json` too. */
  readonly name: "json" | "json5" | "yaml" | "toml" | "markdown";
  /** The name in messages. */
  readonly label: string;
  readonly extensions: readonly string[];
  /** Well-known files in this format whose extension does not say so. */
  readonly files?: readonly string[];
  /** The largest input, in bytes. */
  readonly maxSize: number;
  /** Whether the format's own readers take no other encoding. */
  readonly onlyUtf8?: boolean;
  /** Matches the start of a text in this format. The first row that matches is the guess. */
  readonly opening?: RegExp;
  load(): Promise<Codec>;
}

/** A format with its code loaded. */
export type Format = FormatInfo & Codec;

const json: FormatInfo = {
  name: "json",
  label: "JSON",
  extensions: [".json"],
  maxSize: MAX_JSON_SIZE,
  opening: /^\s*(?:[[{]|\/[/*])/,
  load: async () => (await import("./json/codec.js")).json,
};
const jsonc: FormatInfo = { ...json, extensions: [".jsonc"] };
const json5: FormatInfo = {
  name: "json5",
  label: "JSON5",
  extensions: [".json5"],
  maxSize: MAX_JSON5_SIZE,
  load: async () => (await import("./json/json5.js")).json5,
};
const yaml: FormatInfo = {
  name: "yaml",
  label: "YAML",
  extensions: [".yaml", ".yml"],
  maxSize: MAX_YAML_SIZE,
  load: async () => (await import("./yaml/codec.js")).yaml,
};
const toml: FormatInfo = {
  name: "toml",
  label: "TOML",
  extensions: [".toml"],
  files: ["Cargo.lock", "Pipfile", "pdm.lock", "poetry.lock", "uv.lock"],
  maxSize: MAX_TOML_SIZE,
  onlyUtf8: true,
  load: async () => (await import("./toml/codec.js")).toml,
};
const markdown: FormatInfo = {
  name: "markdown",
  label: "Markdown",
  extensions: [".md", ".mdx", ".markdown"],
  maxSize: MAX_YAML_SIZE,
  load: async () => (await import("./front-matter.js")).frontMatter,
};

/** Every format, by name. */
export const FORMATS = { json, jsonc, json5, yaml, toml, markdown };

/** The name of every format. */
export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

/** Whether the syntax of a format can be repaired. */
export const hasSyntaxRepair = ({ name }: FormatInfo): boolean => name !== "json5";

const SAMPLE_BYTES = 4096;

/** Returns the format that a file's name implies. JSON Lines has a `json` document on each line. */
export function formatOfFile(file: string = ""): FormatName | "jsonl" | undefined {
  const extension = /(?<=[^/\\])\.\w+$/.exec(file)?.[0].toLowerCase() ?? "";
  if (extension === ".jsonl" || extension === ".ndjson") return "jsonl";
  const base = file.split(/[/\\]/).at(-1)!;
  return FORMAT_NAMES.find((name) => {
    const { extensions, files } = FORMATS[name];
    return extensions.includes(extension) || files?.includes(base);
  });
}

/** Files that are mostly plain JSON, but whose readers also take bare keys and single quotes. */
const LENIENT_FILES =
  /(?:^|[/\\])(?:\.(?:babel|eslint|parcel|prettier|renovate|stylelint)rc|\.babelrc\.json|babel\.config\.json)$/;

/** Whether a file that is not valid JSON is read as JSON5, if it is that. */
export const mayBeJson5 = (file: string = ""): boolean => LENIENT_FILES.test(file);

/** The start of some bytes, as text. */
export function sampleOf(bytes: Uint8Array, size: number = SAMPLE_BYTES): string {
  return new TextDecoder(detectEncoding(bytes)).decode(bytes.subarray(0, size));
}

/** Guesses a format from the start of the input. The default is YAML. */
export function guessFormat(input: string | Uint8Array): FormatName {
  checkInput(input);
  const text = typeof input === "string" ? input : sampleOf(input);
  return FORMAT_NAMES.find((name) => FORMATS[name].opening?.test(text)) ?? "yaml";
}

/** Decodes input, and refuses an encoding that the format does not allow. */
export function decodeAs({ label, onlyUtf8 }: FormatInfo, input: string | Uint8Array): Decoded {
  const decoded = decode(input);
  if (!onlyUtf8 || decoded.encoding === "utf-8") return decoded;
  const problem = `the text is UTF-16, which ${label} does not allow; convert the file to UTF-8`;
  throw errorAt("INVALID_ENCODING", problem, "", 0);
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
