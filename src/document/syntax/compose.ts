// Relates the offsets of a text to those of the text that splices make of it.
import { countUpTo } from "../lines.js";
import type { Range } from "../source.js";
import type { Splice } from "../splices.js";

const growthOf = ({ start, end, text }: Splice): number => text.length - (end - start);

/** The splices that turn the result of `splices` back into `text`. */
export function invert(text: string, splices: readonly Splice[]): Splice[] {
  let growth = 0;
  return splices.map((splice) => {
    const start = splice.start + growth;
    growth += growthOf(splice);
    return { start, end: start + splice.text.length, text: text.slice(splice.start, splice.end) };
  });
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

/** The splices on `text` that do what `first` does and then `second`, which is on `middle`. */
export function compose(
  text: string,
  first: readonly Splice[],
  middle: string,
  second: readonly Splice[],
): Splice[] {
  const undo = invert(text, first);
  const all = [...undo, ...second].sort((a, b) => a.start - b.start || a.end - b.end);
  const isFirst = new Set(undo);
  const composed: Splice[] = [];
  let shift = 0;
  for (let at = 0; at < all.length;) {
    const { start } = all[at]!;
    const from = start + shift;
    let [end, cursor, added] = [start, start, ""];
    for (; at < all.length && all[at]!.start <= end; at++) {
      const splice = all[at]!;
      end = Math.max(end, splice.end);
      if (isFirst.has(splice)) {
        shift += growthOf(splice);
      } else {
        added += middle.slice(cursor, splice.start) + splice.text;
        cursor = splice.end;
      }
    }
    composed.push({ start: from, end: end + shift, text: added + middle.slice(cursor, end) });
  }
  return composed;
}
