// Joins two successive sets of splices into one.
import { growthOf, invert, type Splice } from "../document/splices.js";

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
