import { MAX_DEPTH } from "../../limits.js";
import { tooDeep } from "../error.js";
import { lineEnd, skipWhite } from "../lines.js";
import type { Range } from "../source.js";
import { deletion, type Splice } from "../splices.js";

/** What one pass over JSON text finds. It does not check the syntax: `JSON.parse` does. */
export interface Scan {
  /** The offset of each opening bracket, ascending. */
  readonly starts: number[];
  /** The offset past the matching closing bracket. */
  readonly ends: number[];
  /** The splices that take out comments and trailing commas, leaving strict JSON. */
  readonly extras: Splice[];
  /** The number of keys. */
  keyCount: number;
}

const [QUOTE, APOSTROPHE, COMMA, SLASH, COLON, BACKSLASH] = [34, 39, 44, 47, 58, 92];
const [OPEN_LIST, CLOSE_LIST, OPEN_MAP, CLOSE_MAP] = [91, 93, 123, 125];

/** Whether a character opens a container. */
export function isOpening(code: number): boolean {
  return code === OPEN_LIST || code === OPEN_MAP;
}

/** Whether a character opens a string. Only JSON5 has an apostrophe outside of one. */
export function isQuote(code: number): boolean {
  return code === QUOTE || code === APOSTROPHE;
}

/** The offset past the string that opens at `start`. */
export function stringEnd(text: string, start: number): number {
  const quote = text.charAt(start);
  for (let at = text.indexOf(quote, start + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    let escapes = 0;
    while (text.charCodeAt(at - escapes - 1) === BACKSLASH) escapes++;
    if (escapes % 2 === 0) return at + 1;
  }
  return text.length;
}

/** The offset past the comment at `at`, or `at` if no whole comment starts there. */
export function commentEnd(text: string, at: number): number {
  if (text.charCodeAt(at) !== SLASH) return at;
  if (text[at + 1] === "/") return lineEnd(text, at);
  const close = text[at + 1] === "*" ? text.indexOf("*/", at + 2) : -1;
  return close < 0 ? at : close + 2;
}

/** JSON5 takes all of JavaScript's white space, such as a no-break space. */
function isRareSpace(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return (code < 32 || code > 127) && /\s/.test(text.charAt(at));
}

/** The offset of the next token. */
export function nextToken(text: string, from: number): number {
  for (;;) {
    const at = skipWhite(text, from);
    from = isRareSpace(text, at) ? at + 1 : commentEnd(text, at);
    if (from === at) return at;
  }
}

/** The strings and the other single characters from an offset on, up to a comment that is not closed. */
export function* tokensFrom(text: string, from: number): Generator<Range> {
  for (let start = nextToken(text, from); start < text.length && text[start] !== "/";) {
    const end = isQuote(text.charCodeAt(start)) ? stringEnd(text, start) : start + 1;
    yield { start, end };
    start = nextToken(text, end);
  }
}

/** Finds the containers, comments and trailing commas of a text, and enforces the nesting limit. */
export function scanJson(text: string): Scan {
  const scan: Scan = { starts: [], ends: [], extras: [], keyCount: 0 };
  const open: number[] = [];
  let previous = -1;
  let comma = -1;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code <= 32) continue;
    if (isQuote(code)) {
      at = stringEnd(text, at) - 1;
    } else if (code === COLON) {
      scan.keyCount++;
    } else if (code === COMMA) {
      if (!isOpening(text.charCodeAt(previous))) comma = at;
    } else if (isOpening(code)) {
      if (open.push(scan.starts.length) > MAX_DEPTH) throw tooDeep(text, at);
      scan.starts.push(at);
      scan.ends.push(at);
    } else if (code === CLOSE_LIST || code === CLOSE_MAP) {
      if (open.length === 0) break;
      if (comma === previous) scan.extras.push(deletion(comma, comma + 1));
      scan.ends[open.pop()!] = at + 1;
    } else if (code === SLASH) {
      const end = commentEnd(text, at);
      if (end === at) break;
      // A space, so that the tokens on either side stay two.
      scan.extras.push({ start: at, end, text: " " });
      at = end - 1;
      continue;
    }
    previous = at;
  }
  return scan;
}
