import { endsLine, nextLine } from "../lines.js";
import type { Splice } from "../splices.js";

/** The line that opens a YAML document, or front matter. */
const MARKER = /^(?:---|\+\+\+)\w*[ \t]*(?:\r\n?|\n)/;

/**
 * Where exact splices remove the first lines of a text, they also remove the blank lines below
 * those, which parted them from the rest and would now come first.
 */
export function withoutBlankOpening(text: string, splices: Splice[]): Splice[] {
  const start = MARKER.exec(text)?.[0].length ?? 0;
  if (endsLine(text, start)) return splices;
  let [end, count] = [start, 0];
  for (;;) {
    const splice = splices[count];
    if (splice?.start === end && splice.text === "") [end, count] = [splice.end, count + 1];
    else if (count === 0 || !/[\r\n]/.test(text[end - 1] ?? "")) return splices;
    else if (
      end < text.length &&
      endsLine(text, end) &&
      nextLine(text, end) <= (splice?.start ?? Infinity)
    )
      end = nextLine(text, end);
    else return [{ start, end, text: "" }, ...splices.slice(count)];
  }
}
