// What both modes do with the text of an editor.
import { structuredPatch } from "diff";
import { offsetOf } from "../../../src/document/lines.js";
import { DocumentError, type Range } from "../../../src/entries/document.js";
import type { Problem, Span } from "../protocol.js";

/** The rows of a list, or the lines of a diff, that are worth drawing. */
export const MAX_ROWS = 500;

/** A range of a document that starts at `offset`, as an editor takes it. */
export function spanOf({ start, end }: Range, offset: number): Span {
  return { from: start + offset, to: end + offset };
}

/** An error on one line, placed in `text` if it says where it is. Its document may have lines before it. */
export function problemOf(error: unknown, text: string = "", linesBefore: number = 0): Problem {
  if (!(error instanceof DocumentError))
    return { message: (error instanceof Error ? error.message : String(error)).split("\n")[0]! };
  const position = { line: error.line + linesBefore, column: error.column };
  const from = offsetOf(text, position);
  const { message } = new DocumentError(error.code, error.problem, position);
  return { message: message.split("\n")[0]!, span: { from, to: from + 1 } };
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
