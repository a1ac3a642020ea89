// A syntax error may only mean that the file is in another format. These name it, or the flag for it.
import { DocumentError } from "../../document/error.js";
import { lineEnd } from "../../document/lines.js";
import { CommandError } from "../failure.js";
import { foreignAtError, foreignByName, foreignByOpening } from "./foreign.js";

/** How a text was read. */
export interface Reading {
  readonly file: string | undefined;
  readonly isJson: boolean;
  /** Whether neither `--format` nor the extension gave the format. */
  readonly isGuessed: boolean;
}

const YAML_HINT = "if this is YAML, use --format yaml";

const unreadable = (foreign: string): string => `looks like ${foreign}, which pathmend cannot read`;

function hintFor(
  { line, column }: DocumentError,
  text: string,
  mayBeYaml: boolean,
): string | undefined {
  if (line === 2 && column === 1 && /^[[{].*[\]}]$/.test(text.slice(0, lineEnd(text, 0)))) {
    return "for one value on each line, use --format jsonl";
  }
  return mayBeYaml ? YAML_HINT : undefined;
}

function isSyntaxError(error: unknown): error is DocumentError {
  return error instanceof DocumentError && error.code === "INVALID_DOCUMENT";
}

function foreignOf(error: DocumentError, text: string, reading: Reading): string | undefined {
  const named = reading.isGuessed ? foreignByName(reading.file) : undefined;
  return named ?? foreignAtError(text, error, reading.isJson);
}

/** A syntax error that names the format which the file seems to have. Any other error comes back as it is. */
export function withCause(error: unknown, text: string, reading: Reading): unknown {
  if (!isSyntaxError(error)) return error;
  const foreign = foreignOf(error, text, reading);
  if (!foreign) return error;
  return new DocumentError(error.code, `${error.problem}; the file ${unreadable(foreign)}`, error);
}

/** The same, and with the flag that may help. */
export function withHint(error: unknown, text: string, reading: Reading): unknown {
  const caused = withCause(error, text, reading);
  if (!isSyntaxError(caused)) return caused;
  const { file, isJson, isGuessed } = reading;
  const hint = hintFor(caused, text, isGuessed && isJson && !foreignByName(file));
  return hint ? new DocumentError(caused.code, `${caused.problem} (${hint})`, caused) : caused;
}

/** Refuses a text that was guessed to be YAML, and is valid as such only by chance. */
export function checkGuess(
  text: string,
  file: string | undefined,
  advice = ` (${YAML_HINT})`,
): void {
  const foreign = foreignByOpening(text);
  if (!foreign) return;
  throw new CommandError(unreadable(foreignByName(file) ?? foreign) + advice);
}
