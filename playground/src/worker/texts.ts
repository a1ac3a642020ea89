// What both modes do with the text of an editor.
import { structuredPatch } from "diff";
import {
  type Document,
  DocumentError,
  parseDocument,
  type Range,
} from "../../../src/entries/document.js";
import { MAX_TEXT, type Problem, type Span } from "../protocol.js";

/** The rows of a list, or the lines of a diff, that are worth drawing. */
export const MAX_ROWS = 500;

/** A range of a document, as an editor takes it. */
export function spanOf({ start, end }: Range): Span {
  return { from: start, to: end };
}

/** An error on one line, placed in `text` if it says where it is. */
export function problemOf(error: unknown, text: string = ""): Problem {
  const message = (error instanceof Error ? error.message : String(error)).split("\n")[0]!;
  if (!(error instanceof DocumentError)) return { message };
  const from = text
    .split("\n", error.line - 1)
    .reduce((sum, line) => sum + line.length + 1, error.column - 1);
  return { message, span: { from, to: from + 1 } };
}

/** The document of a text, or what is wrong with it. */
export function openText(
  text: string,
): { document: Document; problem?: undefined } | { document?: undefined; problem: Problem } {
  if (text.length > MAX_TEXT)
    return { problem: { message: `The playground takes at most ${MAX_TEXT} characters.` } };
  try {
    return { document: parseDocument(text, { aliases: "local" }) };
  } catch (error) {
    return { problem: problemOf(error, text) };
  }
}

/** A value, short enough for a row. */
export function preview(value: unknown): string {
  const text = JSON.stringify(value) ?? "";
  return text.length > 80 ? `${text.slice(0, 79)}…` : text;
}

/** The lines of a unified diff. */
export function diffLines(before: string, after: string): string[] {
  const patch = structuredPatch("", "", before, after, "", "", { maxEditLength: 2 * MAX_ROWS });
  if (!patch) return ["The diff is too long to show."];
  const lines = patch.hunks.flatMap((hunk) => [`@@ line ${hunk.oldStart}`, ...hunk.lines]);
  if (lines.length === 0) return ["No byte changes."];
  return lines.length > MAX_ROWS ? [...lines.slice(0, MAX_ROWS), "…"] : lines;
}
