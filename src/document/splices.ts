import { breakNear, countUpTo } from "./lines.js";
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

/** The same splices, for a text that has `offset` more characters before them. */
export function shifted(splices: readonly Splice[], offset: number): Splice[] {
  return splices.map(({ start, end, text }) => ({
    start: start + offset,
    end: end + offset,
    text,
  }));
}

/** How much longer a splice makes its text. */
export const growthOf = ({ start, end, text }: Splice): number => text.length - (end - start);

/** Where the text of each exact splice lands. */
export function rangesAfter(splices: readonly Splice[]): Range[] {
  let growth = 0;
  return splices.map((splice) => {
    const start = splice.start + growth;
    growth += growthOf(splice);
    return { start, end: start + splice.text.length };
  });
}

/** The splices that turn the result of exact `splices` back into `text`. */
export function invert(text: string, splices: readonly Splice[]): Splice[] {
  return rangesAfter(splices).map((range, at) => ({
    ...range,
    text: text.slice(splices[at]!.start, splices[at]!.end),
  }));
}

/** Moves ranges to where they are after the splices. One that cuts into a splice takes all of it. */
export function mapperOf(splices: readonly Splice[]): (range: Range) => Range {
  const ends = splices.map(({ end }) => end);
  const growths = [0];
  for (const splice of splices) growths.push(growths.at(-1)! + growthOf(splice));
  const move = (offset: number, isEnd: boolean): number => {
    const passed = countUpTo(ends, offset);
    const cut = splices[passed];
    if (!cut || cut.start >= offset) return offset + growths[passed]!;
    return cut.start + growths[passed]! + (isEnd ? cut.text.length : 0);
  };
  return ({ start, end }) => ({ start: move(start, false), end: move(end, true) });
}

/** Turns an offset of the text after exact splices into one of the text before them. */
export function offsetsBefore(splices: readonly Splice[]): (offset: number) => number {
  const ranges = rangesAfter(splices);
  const starts = ranges.map(({ start }) => start);
  return (offset) => {
    const index = countUpTo(starts, offset) - 1;
    return index < 0 ? offset : splices[index]!.end + Math.max(offset - ranges[index]!.end, 0);
  };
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

/** Returns the test of whether an offset is in one of some ascending ranges. */
export function within(ranges: readonly Range[]): (at: number) => boolean {
  const starts = ranges.map(({ start }) => start);
  return (at) => at < (ranges[countUpTo(starts, at) - 1]?.end ?? 0);
}
