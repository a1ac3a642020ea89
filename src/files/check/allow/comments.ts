// Finds the comments that allow the issues of a line.
import { lineEnd, lineStart, nextLine, startsLine } from "../../../document/lines.js";
import { listEntries, type Range, type Source } from "../../../document/source.js";

const MARK = /(?:#|\/[/*])[ \t]*(pathmend-ignore|yaml-language-server-disable)(?![\w-])/g;

/** Whether a text has such a comment, or a string that looks like one. */
export const hasMark = (text: string): boolean => text.search(MARK) >= 0;

/** Whether the comment at `at` is all that its line has. Data may follow a block comment. */
function standsAlone(text: string, at: number): boolean {
  return startsLine(text, at) && !/^\/\*.*\*\/\s*[^\s/]/.test(text.slice(at, lineEnd(text, at)));
}

/** The keys and scalars that have a mark in them. The first line of a block scalar may have a comment. */
function stringsWithMarks({ text, root }: Source): Range[] {
  const ranges: Range[] = [];
  const open = [root];
  for (let node = open.pop(); node; node = open.pop()) {
    const { kind, style, start, end } = node;
    if (kind === "scalar")
      ranges.push({ start: style === "block" ? lineEnd(text, start) : start, end });
    for (const entry of listEntries(node)) {
      ranges.push({ start: entry.keyStart, end: entry.keyEnd });
      open.push(entry.node);
    }
  }
  return ranges.filter(({ start, end }) => hasMark(text.slice(start, end)));
}

/**
 * Returns the offsets at which the allowed lines start: the line of a mark, or the next one if the
 * mark stands alone. `above` is the line before the text.
 */
export function allowedLines(source: Source, above: string = ""): Set<number> {
  const { text } = source;
  const lines = new Set<number>(
    hasMark(above) && standsAlone(above, above.search(MARK)) ? [0] : [],
  );
  if (!hasMark(text)) return lines;
  const strings = stringsWithMarks(source).sort((a, b) => b.start - a.start);
  for (const { 1: name, index } of text.matchAll(MARK)) {
    while (strings.length > 0 && strings.at(-1)!.end <= index) strings.pop();
    if (strings.length > 0 && strings.at(-1)!.start <= index) continue;
    if (standsAlone(text, index)) lines.add(nextLine(text, index));
    if (name === "pathmend-ignore") lines.add(lineStart(text, index));
  }
  return lines;
}
