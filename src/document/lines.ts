/** A place in a text. Both numbers count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

const isBreak = (code: number): boolean => code === 10 || code === 13;
const isSpace = (code: number): boolean => code === 32 || code === 9;
const isBom = (code: number): boolean => code === 0xfeff;

/** The offset past the last line break before `at`, or 0. */
export function afterBreak(text: string, at: number): number {
  while (at > 0 && !isBreak(text.charCodeAt(at - 1))) at--;
  return at;
}

/** The start of the line that holds `at`. A byte order mark that opens it is no part of it. */
export function lineStart(text: string, at: number): number {
  let start = afterBreak(text, at);
  while (start < at && isBom(text.charCodeAt(start))) start++;
  return start;
}

/** The end of the line that holds `at`, before its line break. */
export function lineEnd(text: string, at: number): number {
  while (at < text.length && !isBreak(text.charCodeAt(at))) at++;
  return at;
}

/** The start of the line after the one that holds `at`. */
export function nextLine(text: string, at: number): number {
  const end = lineEnd(text, at);
  return Math.min(text.length, end + (text.startsWith("\r\n", end) ? 2 : 1));
}

/** The end of the line above the one that starts at `start`, before its line break. */
export function endOfLineAbove(text: string, start: number): number {
  return start - (text.endsWith("\r\n", start) ? 2 : 1);
}

/** Moves forward over spaces and tabs. */
export function skipSpaces(text: string, at: number): number {
  while (isSpace(text.charCodeAt(at))) at++;
  return at;
}

/** Moves back over spaces and tabs. */
export function skipSpacesBack(text: string, at: number): number {
  while (isSpace(text.charCodeAt(at - 1))) at--;
  return at;
}

/** Moves forward over spaces, tabs and line breaks. */
export function skipWhite(text: string, at: number): number {
  while (isSpace(text.charCodeAt(at)) || isBreak(text.charCodeAt(at))) at++;
  return at;
}

/** Whether only indentation comes before `at` on its line. */
export function startsLine(text: string, at: number): boolean {
  let before = skipSpacesBack(text, at);
  while (isBom(text.charCodeAt(before - 1))) before--;
  return before === 0 || isBreak(text.charCodeAt(before - 1));
}

/** Whether only white space comes after `at` on its line. */
export function endsLine(text: string, at: number): boolean {
  const after = skipSpaces(text, at);
  return after === text.length || isBreak(text.charCodeAt(after));
}

/** The number of characters before `at` on its line. */
export function columnOf(text: string, at: number): number {
  return at - lineStart(text, at);
}

/** The indentation of the line that holds `at`. */
export function indentOf(text: string, at: number): string {
  const start = lineStart(text, at);
  return text.slice(start, skipSpaces(text, start));
}

/** The line break in use at `at`: the one just before it, or else the one that ends its line. */
export function breakNear(text: string, at: number): string {
  const end = isBreak(text.charCodeAt(at - 1)) ? at - 1 : lineEnd(text, at);
  const found = end < text.length ? end : afterBreak(text, end) - 1;
  if (found < 0) return "\n";
  return text.startsWith("\r\n", found) || text.startsWith("\r\n", found - 1)
    ? "\r\n"
    : text[found]!;
}

/** Indents every line but the first. Empty lines stay empty. */
export function indent(text: string, pad: string): string {
  return pad === "" ? text : text.replace(/\n(?!\n|$)/g, `\n${pad}`);
}

/** Takes up to `width` characters of indentation from every line but the first, and any CR. */
export function dedent(text: string, width: number): string {
  return text.replace(new RegExp(`(?:\\r\\n?|\\n)[ \\t]{0,${Math.max(width, 0)}}`, "g"), "\n");
}

/** Returns the line and column of offsets, reading the text once and no further than it must. */
export function positionsIn(text: string): (offset: number) => Position {
  const starts = [0];
  return (offset) => {
    while (starts.at(-1)! <= offset) {
      const end = lineEnd(text, starts.at(-1)!);
      starts.push(end < text.length ? nextLine(text, end) : Infinity);
    }
    const line = countUpTo(starts, offset);
    return { line, column: offset - starts[line - 1]! + 1 };
  };
}

/** How many of the ascending `offsets` are at or before `limit`. */
export function countUpTo(offsets: readonly number[], limit: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsets[middle]! <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The offset of a position, or the end of the text if it lies past that. */
export function offsetOf(text: string, { line, column }: Position): number {
  let at = 0;
  while (--line > 0) at = nextLine(text, at);
  return Math.min(at + column - 1, text.length);
}
