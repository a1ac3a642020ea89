import { excerpt, PathError } from "../errors.js";
import type { Draft } from "./edit/draft.js";
import { checkInput, detectEncoding } from "./encoding.js";
import type { Source } from "./source.js";
import type { Splice } from "./splices.js";

/** The name of every format. */
export const FORMAT_NAMES = ["json", "jsonc", "yaml"] as const;

/** The file formats that a document can have. `json` and `jsonc` both allow comments. */
export type FormatName = (typeof FORMAT_NAMES)[number];

/** All that a file format provides. Paths, fixes, encodings and checking are shared. */
export interface Format {
  /** The name in messages. */
  readonly label: string;
  /** The largest input, in bytes. */
  readonly maxSize: number;
  /** Reads one document of the text, or throws a `DocumentError` that has the place. */
  parse(text: string, index: number): Source;
  /**
   * The splices that turn `text`, which ends with a line break, into the draft. `cautious` is for a
   * second try: it avoids every form whose meaning depends on the lines around it.
   */
  write(text: string, draft: Draft, cautious: boolean): Splice[];
}

const SAMPLE_BYTES = 4096;

/** Guesses the format of input that has no file name: JSON if it opens like JSON, else YAML. */
export function guessFormat(input: string | Uint8Array): FormatName {
  checkInput(input);
  const text =
    typeof input === "string"
      ? input
      : new TextDecoder(detectEncoding(input)).decode(input.subarray(0, SAMPLE_BYTES));
  return /^\s*(?:[[{]|\/[/*])/.test(text) ? "json" : "yaml";
}

/** Refuses a name that is not a format's. */
export function checkFormatName(name: string): void {
  if (FORMAT_NAMES.some((known) => known === name)) return;
  const reason = `the format "${excerpt(String(name))}" is not one of ${FORMAT_NAMES.join(", ")}`;
  throw new PathError("INVALID_OPTION", reason);
}
