import { breakNear } from "./lines.js";
import type { Range } from "./source.js";

/** A text edit. Its lines end with `\n`, whatever the file uses. */
export interface Splice extends Range {
  readonly text: string;
}

/** A splice that only adds. */
export function insertion(at: number, text: string): Splice {
  return { start: at, end: at, text };
}

/** A splice that only removes. */
export function deletion(start: number, end: number): Splice {
  return { start, end, text: "" };
}

/**
 * The text of `range` after the splices. Deletions may overlap, and insertions at one offset keep
 * their order.
 */
export function applySplices(
  text: string,
  splices: readonly Splice[],
  range: Range = { start: 0, end: text.length },
): string {
  const parts: string[] = [];
  let cursor = range.start;
  for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    if (splice.start > cursor) parts.push(text.slice(cursor, splice.start));
    const breaks = splice.text.includes("\n");
    parts.push(breaks ? splice.text.replaceAll("\n", breakNear(text, splice.start)) : splice.text);
    cursor = Math.max(cursor, splice.end);
  }
  parts.push(text.slice(cursor, range.end));
  return parts.join("");
}
