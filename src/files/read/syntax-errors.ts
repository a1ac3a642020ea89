// Explains a syntax error: the file may be in another format, or need a flag.
import { Document, type DocumentOptions } from "../../document/document.js";
import { DocumentError, isSyntaxError } from "../../document/error.js";
import { type Format, hasSyntaxRepair } from "../../document/formats.js";
import { lineEnd, offsetOf } from "../../document/lines.js";
import { UserError } from "../failure.js";
import { foreignByName, opensWithAssignment, templateOf } from "./foreign-formats.js";
import type { Syntax } from "./input-document.js";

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
const TOML_HINT = " (if this is TOML, use --format toml)";
const JSON5_HINT = " (if this is JSON5, use --format json5)";
const TOML_OR_INI = "looks like TOML or INI";
const JSONL_HINT = " (for one value on each line, use --format jsonl)";

const JSON5_TOKEN = /^(?:'|[\p{L}_$][\p{L}\d_$]*\s*:|[+-]?(?:Infinity|NaN|0x|\.\d)|\+\d)/u;
/** JSON reads the start of `0x1F` and of `5.` as a number, and fails after it. */
const JSON5_NUMBER = /(?:\b0x[\da-f]|\d\.(?!\d))/i;

/** Whether JSON5 has the token at which JSON fails. */
function isJson5At(text: string, at: number): boolean {
  return (
    JSON5_TOKEN.test(text.slice(at, at + 500)) ||
    JSON5_NUMBER.test(text.slice(Math.max(0, at - 2), at + 3))
  );
}

const unreadable = (foreign: string): string => `looks like ${foreign}, which pathmend cannot read`;

/** Adds the likely cause to a syntax error, and a flag that may help. Returns others unchanged. */
export function explainSyntaxError(error: unknown, text: string, context: ParseContext): unknown {
  if (!isSyntaxError(error)) return error;
  const isJson = context.format.name === "json";
  const byName = context.isGuessed ? foreignByName(context.file) : undefined;
  const foreign = byName ?? templateOf(text, context.format, error);
  let problem = error.problem + (foreign ? `; the file ${unreadable(foreign)}` : "");
  const isToml = context.format.name === "toml" || context.format.name === "markdown";
  if (!foreign && !isToml && opensWithAssignment(text)) {
    problem += `; the file ${TOML_OR_INI}${context.hasFormatFlag ? TOML_HINT : ""}`;
  } else if (context.hasFormatFlag && !isToml) {
    const isAfterLine1 = error.line === 2 && error.column === 1;
    if (isAfterLine1 && /^[[{].*[\]}]$/.test(text.slice(0, lineEnd(text, 0))))
      problem += JSONL_HINT;
    else if (context.isGuessed && isJson && !byName) problem += YAML_HINT;
    else if (isJson && !foreign && isJson5At(text, offsetOf(text, error))) problem += JSON5_HINT;
  }
  return new DocumentError(error.code, problem, error);
}

/** Returns how a text is read for a repair of its syntax, unless its format has none, or is in doubt. */
export function syntaxOf(
  text: string,
  context: ParseContext,
  options: DocumentOptions,
): Syntax | undefined {
  const { format, file, isGuessed } = context;
  if (!hasSyntaxRepair(format)) return undefined;
  if (isGuessed && (foreignByName(file) || opensWithAssignment(text))) return undefined;
  return {
    format,
    parse: (one) => new Document(one, format, options),
    explain: (error, one) => explainSyntaxError(error, one, context) as DocumentError,
  };
}

/** Throws for a text whose format was guessed, and that is valid YAML only by chance. */
export function checkGuess(text: string, { file, isGuessed, hasFormatFlag }: ParseContext): void {
  if (!isGuessed || !opensWithAssignment(text)) return;
  const foreign = foreignByName(file);
  const [cause, hint] = foreign ? [unreadable(foreign), YAML_HINT] : [TOML_OR_INI, TOML_HINT];
  throw new UserError(cause + (hasFormatFlag ? hint : ""));
}
