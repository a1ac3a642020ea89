// A syntax error may only mean that the file is in another format. These name the flag for that.
import { DocumentError } from "../../document/error.js";
import { lineEnd } from "../../document/lines.js";

function hintFor(
  { line, column }: DocumentError,
  text: string,
  isGuessedJson: boolean,
): string | undefined {
  if (line === 2 && column === 1 && /^[[{].*[\]}]$/.test(text.slice(0, lineEnd(text, 0)))) {
    return "for one value on each line, use --format jsonl";
  }
  return isGuessedJson ? "if this is YAML, use --format yaml" : undefined;
}

/** A syntax error with its likely cause, where there is one. Any other error comes back as it is. */
export function withHint(error: unknown, text: string, isGuessedJson: boolean): unknown {
  if (!(error instanceof DocumentError) || error.code !== "INVALID_DOCUMENT") return error;
  const hint = hintFor(error, text, isGuessedJson);
  return hint ? new DocumentError(error.code, `${error.problem} (${hint})`, error) : error;
}
