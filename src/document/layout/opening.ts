import { endOfLineAbove, endsLine, lineStart, nextLine } from "../lines.js";
import { deletion, type Splice } from "../splices.js";

/** The line that opens a YAML document, or front matter. */
const MARKER = /^(?:---|\+\+\+)[ \t]*(?:\w+[ \t]*)?(?:\r\n?|\n)$/;

/** Whether the first line of a document starts at an offset. */
export function opensDocument(text: string, at: number): boolean {
  return at === 0 || MARKER.test(text.slice(lineStart(text, endOfLineAbove(text, at)), at));
}

/**
 * Where ordered splices remove the first lines of a document or a container, which begin at `start`,
 * they also remove the blank lines below those, which parted them from the rest and would now come first.
 */
export function withoutBlankOpening(text: string, splices: Splice[], start: number): Splice[] {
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
    else return [deletion(start, end), ...splices.slice(count)];
  }
}
