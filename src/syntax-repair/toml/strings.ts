// Reads a TOML string whose quotes or escapes may be wrong.
import { deletion, insertion } from "../../document/splices.js";
import { rawBackslashes } from "../backslashes.js";
import { type Correction, replacement, replacements } from "../candidate.js";
import { FOR_COMMA } from "../commas.js";
import { matchAt, REST_OF_LINE } from "../match-at.js";
import { CLOSERS } from "../quote-marks.js";
import {
  backslashesAsText,
  endsInOtherQuote,
  endsText,
  hidesClosingQuote,
  mayHoldQuote,
  quoteRemoval,
  unescapedQuotes,
  withoutClosers,
} from "../unclosed.js";
import { mending, type Scanned } from "./faults.js";
import { KEY, LINE_END, STATEMENT } from "./patterns.js";

const VALID_ESCAPE = /^\\(?:[btnfre"\\]|[xuU].+)$/;
/** In a string of several lines, a backslash may also end a line. */
const VALID_LONG_ESCAPE = /^\\(?:[btnfre"\\\s]|[xuU].+)$/;
/** What may follow a string, even if a comma or a line break is missing. */
const AFTER = new RegExp(
  String.raw`${LINE_END}|[ \t]*(?:[,;\]}]|\x60${LINE_END}|${STATEMENT})|[ \t]+(?:[[{]|["'“](?![,\s\]}]))`,
  "y",
);
/** Between brackets, the next element may follow too. */
const AFTER_ELEMENT = new RegExp(
  String.raw`${AFTER.source}|${FOR_COMMA.source}|"[^"\s,\]}][^"\r\n]{0,500}"\s*[,\]]|[ \t]+(?:[-\d.]+|true|false)\s*[,\]]`,
  "y",
);
/** What shows that a later quote of the line is the closing one. */
const ENDING = new RegExp(
  String.raw`${LINE_END}|[ \t]*(?:,[ \t]*(?:["'“‘#[{\]}]|$|${STATEMENT})|[\]}][\s,\]}]*(?:#|$|[[{]|${STATEMENT}))`,
  "y",
);
/** The comma and the start of the next entry, over which an unclosed string has run. */
const NEXT_ENTRY = new RegExp(
  String.raw`,\s?(?:${KEY} ?= ?(?:[[{\s]*$|true|false|\d)|[[{\s]{0,9}$)`,
);
/** Text that goes on from a closing quote up to the comma that ends its line: `"a"; b == 'c',`. */
const ELEMENT_TAIL = /(?:[<>=!~]| ?; ?[a-z_]+ [<>=!~])[^"#[\]{}\\\r\n]{1,500}"?(?=,[ \t]*[\r\n])/y;
const NEXT_STATEMENT = new RegExp(String.raw`[\r\n][ \t]*${STATEMENT}`);
/** How far below its first line the end of a string is looked for. */
const REACH = 10_000;

function escapeCorrections(content: string, at: number, valid = VALID_ESCAPE): Correction[] {
  const raw = rawBackslashes(content, at, valid);
  return raw ? [raw] : [];
}

/** The text from an offset up to the next statement, without the white space before that. */
function upToStatement(text: string, from: number): string {
  const ahead = text.slice(from, from + REACH);
  return ahead.slice(0, NEXT_STATEMENT.exec(ahead)?.index).trimEnd();
}

/** The offset past the quotes that close a string of several lines. */
function longEnd(text: string, from: number, quote: string): number | undefined {
  const closer = quote === '"' ? /\\[^]|"{3,5}/g : /'{3,5}/g;
  closer.lastIndex = from;
  for (let match; (match = closer.exec(text));) if (match[0][0] === quote) return closer.lastIndex;
  return undefined;
}

function longString(text: string, start: number, after: RegExp): Scanned | undefined {
  const [quote, from] = [text[start]!, start + 3];
  const end = longEnd(text, from, quote);
  if (end !== undefined && matchAt(after, text, end) !== undefined) {
    const content = quote === '"' ? text.slice(from, end - 3) : "";
    return { end, corrections: escapeCorrections(content, from, VALID_LONG_ESCAPE) };
  }
  // Only a closing quote that is too short shows where such a string was meant to end.
  const content = upToStatement(text, from);
  const { length } = /(?:""?|''?)$/.exec(content)?.[0] ?? "";
  if (!content.endsWith(quote) || content.includes(quote.repeat(3))) return undefined;
  const splice = insertion(from + content.length, quote.repeat(3 - length));
  return { end: splice.end, corrections: [mending("unclosedString", splice, true)] };
}

/** Reads a string on to a later line, if that ends with the only quote before the next statement. */
function overLines(text: string, start: number): Scanned | undefined {
  const [quote, from] = [text[start]!, start + 1];
  const content = upToStatement(text, from);
  const close = quote === '"' ? unescapedQuotes(content)[0] : content.indexOf(quote);
  if (close === undefined || close < 0 || !/^\s*(?:#|$)/.test(content.slice(close + 1)))
    return undefined;
  const splices = [start, from + close].map((at) => insertion(at, quote.repeat(2)));
  return { end: from + close + 1, corrections: [mending("brokenString", splices, true)] };
}

/** Closes a string that has no closing quote in `line`, which is the text from its content on. */
function unclosed(text: string, start: number, line: string, isInside: boolean): Scanned {
  const [quote, from] = [text[start]!, start + 1];
  const code = line.replace(/\s#.*/, "").trimEnd();
  const content = isInside ? withoutClosers(code.replace(/,$/, "")) : code;
  const end = from + content.length;
  if (quote === '"' && hidesClosingQuote(content))
    return { end, corrections: [backslashesAsText(content, from)] };
  if (endsInOtherQuote(content, quote))
    return { end, corrections: [mending("wrongQuote", replacement(end - 1, 1, quote), true)] };
  const isWhole = line === content || (isInside && line === `${content},`);
  const isGuess = !isWhole || content === "" || mayHoldQuote(content) || endsText(text, end);
  return { end, corrections: [mending("unclosedString", insertion(end, quote), isGuess)] };
}

/** Puts double quotes in place of the single ones around a content that has an apostrophe. */
function inDoubleQuotes(content: string, start: number): Correction[] | undefined {
  const isEscaped = !/(?<!\\)'/.test(content);
  if (!isEscaped && /["\\]/.test(content)) return undefined;
  const escapes = replacements(content, start + 1, /\\'?|"/g, (one) => one[1] ?? `\\${one}`);
  const close = start + 1 + content.length;
  const splices = [replacement(start, 1, '"'), ...escapes, replacement(close, 1, '"')];
  const isInWord = /^[^']*\p{L}'\p{L}[^']*$/u.test(content);
  return [mending("apostrophe", splices, isEscaped || !isInWord)];
}

/** Mends a string that is known to end with the quote at `close`. */
function closed(text: string, start: number, close: number): Correction[] | undefined {
  const [from, content] = [start + 1, text.slice(start + 1, close)];
  const quote = CLOSERS[text[start]!]!.includes('"') ? '"' : "'";
  const ends = [start, close].filter((at) => text[at] !== quote);
  const straight = ends.map((at) => replacement(at, 1, quote));
  const corrections = ends.length > 0 ? [mending("wrongQuote", straight)] : [];
  const inner =
    quote === '"'
      ? unescapedQuotes(content)
      : [...content.matchAll(/'/g)].map(({ index }) => index);
  const [, lead, word] = /^(["']?)([^"']*)["']{0,2}$/.exec(content) ?? [];
  if (inner.length > 0 && word !== undefined && !word.endsWith("\\")) {
    const extra = [
      deletion(from, from + lead!.length),
      deletion(from + lead!.length + word.length, close),
    ];
    corrections.push(
      mending(
        "strayQuote",
        extra.filter((one) => one.end > one.start),
        true,
      ),
    );
  } else if (inner.length > 0 && quote === "'") {
    return ends.length > 0 ? undefined : inDoubleQuotes(content, start);
  } else if (inner.length > 0) {
    // One quote alone may be stray, or be where the string was meant to end.
    // In `"a" = "b"`, the quotes are those of two strings.
    if (inner.length % 2 === 1 || /^[^"]*"\s*[=:,]\s*"/.test(content)) return undefined;
    const escapes = inner.map((at) => insertion(from + at, "\\"));
    corrections.push(mending("innerQuote", escapes, true));
  }
  return quote === '"' ? [...corrections, ...escapeCorrections(content, from)] : corrections;
}

/** Moves the quote at `close` past the `rest` of its string, or removes it if that ends with another. */
function closedEarly(quote: string, close: number, rest: string): Scanned {
  const end = close + 1 + rest.length;
  if (rest.endsWith(quote)) return { end, corrections: [quoteRemoval(close)] };
  const moved = [deletion(close, close + 1), insertion(end, quote)];
  return { end, corrections: [mending("earlyQuote", moved, true)] };
}

/** Reads the value that a quote opens at `start`. Returns `undefined` if it has no likely end. */
export function readString(text: string, start: number, isInside: boolean): Scanned | undefined {
  const [quote, from] = [text[start]!, start + 1];
  const after = isInside ? AFTER_ELEMENT : AFTER;
  const isStraight = quote === '"' || quote === "'";
  if (isStraight && text.startsWith(quote.repeat(3), start)) return longString(text, start, after);
  const isEnd = (at: number): boolean => matchAt(after, text, at + 1) !== undefined;
  const own = matchAt(
    quote === '"' ? /[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*/y : /[^'\r\n]*/y,
    text,
    from,
  )!;
  const first = isStraight && text[from + own.length] === quote ? from + own.length : undefined;
  const upTo = (close: number): Scanned | undefined => {
    const corrections = closed(text, start, close);
    return corrections && { end: close + 1, corrections };
  };
  const tail = isInside && first !== undefined ? matchAt(ELEMENT_TAIL, text, first + 1) : undefined;
  if (tail !== undefined && quote === '"') return closedEarly(quote, first!, tail);
  // In `""a = b"`, what follows the second quote only looks like a statement.
  if (first !== undefined && isEnd(first) && (own !== "" || !/\w/.test(text[first + 1] ?? "")))
    return upTo(first);

  const line = matchAt(REST_OF_LINE, text, from)!;
  const overrun = isStraight && isInside ? line.slice(0, own.length).search(NEXT_ENTRY) : -1;
  if (overrun >= 0 && /[^,\s]/.test(line.slice(overrun))) {
    const { end, corrections } = unclosed(text, start, line.slice(0, overrun), false);
    return { end, corrections: corrections.map((one) => ({ ...one, isGuess: true })) };
  }
  const close = [...line.matchAll(quote === "'" ? /['’]/g : /\\.|["'“”’]/g)].find(
    ({ 0: mark, index }) =>
      (index > 0 || !isStraight) &&
      CLOSERS[quote]!.includes(mark) &&
      matchAt(ENDING, line, index + 1) !== undefined,
  );
  if (close) return upTo(from + close.index);
  if (!isStraight) return undefined;
  if (first === undefined)
    return (isInside ? undefined : overLines(text, start)) ?? unclosed(text, start, line, isInside);
  // `"name">=1.0`
  const rest = matchAt(/[^\s"'#,[\]{}]{1,500}(?=[ \t]*(?:[,\]}#\r\n]|$))/y, text, first + 1);
  return rest !== undefined && /\w./.test(rest) ? closedEarly(quote, first, rest) : undefined;
}
