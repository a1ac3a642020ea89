// Explains a syntax error: the file may be in another format, or need a flag.
import { DocumentError } from "../document/error.js";
import { type Format, FORMATS } from "../document/formats.js";
import { lineEnd } from "../document/lines.js";
import { UserError } from "./failure.js";
import { foreignAtError, foreignByName, foreignByOpening } from "./foreign-formats.js";

/** How a text was parsed. */
export interface ParseContext {
  readonly file: string | undefined;
  readonly format: Format;
  /** Whether neither `--format` nor the extension gave the format. */
  readonly isGuessed: boolean;
  /** Whether `--format` applies to this file. It does not to a schema. */
  readonly hasFormatFlag: boolean;
}

const YAML_HINT = " (if this is YAML, use --format yaml)";
const JSONL_HINT = " (for one value on each line, use --format jsonl)";

const unreadable = (foreign: string): string => `looks like ${foreign}, which pathmend cannot read`;

/** Adds the likely cause to a syntax error, and a flag that may help. Returns others unchanged. */
export function explainSyntaxError(error: unknown, text: string, context: ParseContext): unknown {
  if (!(error instanceof DocumentError) || error.code !== "INVALID_DOCUMENT") return error;
  const isJson = context.format.label === FORMATS.json.label;
  const byName = context.isGuessed ? foreignByName(context.file) : undefined;
  const foreign = byName ?? foreignAtError(text, error, isJson);
  let problem = error.problem + (foreign ? `; the file ${unreadable(foreign)}` : "");
  if (context.hasFormatFlag) {
    const isAfterLine1 = error.line === 2 && error.column === 1;
    if (isAfterLine1 && /^[[{].*[\]}]$/.test(text.slice(0, lineEnd(text, 0))))
      problem += JSONL_HINT;
    else if (context.isGuessed && isJson && !byName) problem += YAML_HINT;
  }
  return new DocumentError(error.code, problem, error);
}

/** Throws for a text whose format was guessed, and that is valid YAML only by chance. */
export function checkGuess(text: string, { file, isGuessed, hasFormatFlag }: ParseContext): void {
  const foreign = isGuessed && foreignByOpening(text);
  if (!foreign) return;
  throw new UserError(
    unreadable(foreignByName(file) ?? foreign) + (hasFormatFlag ? YAML_HINT : ""),
  );
}
