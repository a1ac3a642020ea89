import { breakNear } from "./lines.js";
import type { Range } from "./source.js";

/** A text edit. A codec ends its lines with `\n`, whatever the file uses. */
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
 * Makes a codec's splices exact: sorted, without overlaps, and with the line breaks that `text` uses.
 * Deletions may overlap, and insertions at one offset keep their order.
 */
export function normalizeSplices(text: string, splices: readonly Splice[]): Splice[] {
  let cursor = 0;
  return splices
    .toSorted((a, b) => a.start - b.start || a.end - b.end)
    .map(({ start, end, text: added }) => ({
      start: Math.max(start, cursor),
      end: (cursor = Math.max(cursor, end)),
      text: added.includes("\n") ? added.replaceAll("\n", breakNear(text, start)) : added,
    }));
}

/** Where the text of each exact splice lands. */
export function rangesAfter(splices: readonly Splice[]): Range[] {
  let growth = 0;
  return splices.map(({ start, end, text }) => {
    const from = start + growth;
    growth += text.length - (end - start);
    return { start: from, end: from + text.length };
  });
}

/** Returns the text, or one range of it, after exact splices. */
export function applyExact(text: string, splices: readonly Splice[], range?: Range): string {
  const parts: string[] = [];
  let cursor = range?.start ?? 0;
  for (const splice of splices) {
    parts.push(text.slice(cursor, splice.start), splice.text);
    cursor = Math.max(cursor, splice.end);
  }
  parts.push(text.slice(cursor, range?.end));
  return parts.join("");
}

/** Returns the text, or one range of it, after a codec's splices. */
export function applySplices(text: string, splices: readonly Splice[], range?: Range): string {
  return applyExact(text, normalizeSplices(text, splices), range);
}
