// A parser says what it expected. These say how the file most likely came to be that way.
import { DocumentError } from "../../document/error.js";
import { lineEnd, nextLine } from "../../document/lines.js";

function lineOf(text: string, number: number): string {
  let start = 0;
  for (let line = 1; line < number; line++) start = nextLine(text, start);
  return text.slice(start, lineEnd(text, start));
}

function hintFor(
  { line, column }: DocumentError,
  text: string,
  isGuessedJson: boolean,
): string | undefined {
  if (lineOf(text, line).startsWith("```")) return "this line is a Markdown fence";
  if (/^[[{].*[\]}]$/.test(lineOf(text, 1)) && line === 2 && column === 1) {
    return "for one value on each line, use --format jsonl";
  }
  // YAML takes it for part of a key, and may notice only on the next line.
  const spaced = [line, line - 1].find((near) => /(?:^|[:,-]) ?\u00A0/.test(lineOf(text, near)));
  if (spaced) return `line ${spaced} has a no-break space`;
  return isGuessedJson ? "if this is YAML, use --format yaml" : undefined;
}

/** A syntax error with its likely cause, where there is one. Any other error comes back as it is. */
export function withHint(error: unknown, text: string, isGuessedJson: boolean): unknown {
  if (!(error instanceof DocumentError) || error.code !== "INVALID_DOCUMENT") return error;
  const hint = hintFor(error, text, isGuessedJson);
  return hint ? new DocumentError(error.code, `${error.problem} (${hint})`, error) : error;
}
