// Corrects two things that real files have and that the parser rejects or misreads: unindented
// continuation lines of a quoted or bracketed value, and a byte order mark inside the text.
import { BOM } from "../encoding.js";
import { indentOf, lineEnd, nextLine, skipSpaces } from "../lines.js";
import type { Range } from "../source.js";
import { deletion, insertion, type Splice } from "../splices.js";
import { isIndicator } from "./tokens.js";

const FLOW_INDICATORS = ",[]{}";
const PROPERTY = /[^\s,[\]{}]*/y;

/** What makes a text strict YAML of the same meaning. */
export interface Corrections {
  /** In the order of the text. */
  readonly splices: Splice[];
  /** The values whose lines the splices indent. */
  readonly values: Range[];
}

const isWhite = (text: string, at: number): boolean => !(text.charCodeAt(at) > 32);

function isMarker(text: string, line: number): boolean {
  return isIndicator(text, line, "---") || isIndicator(text, line, "...");
}

/** The offset past an anchor or a tag. */
function propertyEnd(text: string, start: number): number {
  PROPERTY.lastIndex = start;
  if (text.startsWith("!<", start)) {
    while (!isWhite(text, start) && text[start] !== ">") start++;
    PROPERTY.lastIndex = start;
  }
  PROPERTY.test(text);
  return PROPERTY.lastIndex;
}

/** The offset past a quoted scalar, or `Infinity` if it is not closed. */
function quotedEnd(text: string, start: number): number {
  const quote = text[start];
  for (let at = start + 1; at < text.length; at++) {
    if (quote === '"' ? text[at] === "\\" : text.startsWith("''", at)) at++;
    else if (text[at] === quote) return at + 1;
  }
  return Infinity;
}

/** The end of a plain scalar, at `limit` at the latest. */
function plainEnd(text: string, start: number, limit: number, stops: string): number {
  for (let at = start + 1; at < limit; at++) {
    if (stops.includes(text[at]!) || (text[at] === "#" && isWhite(text, at - 1))) return at;
    if (text[at] === ":" && (isWhite(text, at + 1) || stops.includes(text[at + 1]!))) return at;
  }
  return limit;
}

/** The offset past a quoted or bracketed value, or `Infinity` if it is not closed. */
function flowEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length;) {
    const character = text[at]!;
    if (`"'`.includes(character)) at = quotedEnd(text, at);
    else if ("&!".includes(character)) at = propertyEnd(text, at);
    else if (character === "#") at = lineEnd(text, at);
    else if (isWhite(text, at) || `${FLOW_INDICATORS}:?`.includes(character)) at++;
    else at = plainEnd(text, at, text.length, FLOW_INDICATORS);
    if ("[{".includes(character)) depth++;
    else if ("]}".includes(character)) depth--;
    if (depth === 0) return at;
  }
  return Infinity;
}

/** Finds the corrections in one pass. It knows just enough YAML to tell where a value starts. */
export function correctionsOf(text: string): Corrections {
  const splices: Splice[] = [];
  const values: Range[] = [];
  /** The column of the last key or dash, to which the next value belongs. */
  let margin = -1;

  /** Indents a value's lines. False if it is not closed within its document. */
  function indentLines(start: number, end: number, firstLineEnd: number): boolean {
    if (end <= firstLineEnd) return true;
    if (end === Infinity) return false;
    const width = margin < 0 ? indentOf(text, start).length : margin + 1;
    const known = splices.length;
    for (let line = nextLine(text, start); line < end; line = nextLine(text, line)) {
      if (isMarker(text, line)) return false;
      let at = line;
      while (text[at] === " ") at++;
      // Between brackets, a tab is no indentation for other readers either.
      const stays = text[at] === "\t" ? "[{".includes(text[start]!) : isWhite(text, at);
      if (!stays && at - line < width) splices.push(insertion(line, " ".repeat(width - at + line)));
    }
    if (splices.length > known) values.push({ start, end });
    return true;
  }

  /** The first line after a plain or a block scalar, whose own lines may hold anything. */
  function pastScalar(start: number): number {
    let line = nextLine(text, start);
    while (line < text.length && !isMarker(text, text[line] === BOM ? line + 1 : line)) {
      const at = skipSpaces(text, line);
      if (!isWhite(text, at) && at - line <= margin) break;
      line = nextLine(text, at);
    }
    return line;
  }

  /** Reads from the start of a line, and returns the start of the next one to read. */
  function scanLine(line: number): number {
    const end = lineEnd(text, line);
    if (isMarker(text, line)) margin = -1;
    if (text[line] === "%") return nextLine(text, end);
    let at = skipSpaces(text, isMarker(text, line) ? line + 3 : line);
    for (let key = at; at < end && text[at] !== "#";) {
      const start = at;
      const character = text[at]!;
      if ("&!".includes(character)) {
        at = skipSpaces(text, propertyEnd(text, at));
        continue;
      }
      if ("|>".includes(character)) return pastScalar(at);
      if (`"'[{`.includes(character)) {
        at = flowEnd(text, start);
        if (!indentLines(start, at, end)) return text.length;
        at = skipSpaces(text, at);
        if (!isIndicator(text, at, ":")) return nextLine(text, at);
      } else if (!("-?:".includes(character) && isWhite(text, at + 1))) {
        at = plainEnd(text, start, end, "");
        if (text[at] !== ":") return pastScalar(at);
      }
      margin = key - line;
      key = at = skipSpaces(text, at + 1);
    }
    return nextLine(text, at);
  }

  for (let line = 0; line < text.length;) {
    let start = line;
    while (text[start] === BOM) start++;
    // Ahead of white space, the mark could be inside the scalar above.
    if (start > line && (margin < 0 || !isWhite(text, start))) splices.push(deletion(line, start));
    line = scanLine(start);
  }
  return { splices, values };
}
