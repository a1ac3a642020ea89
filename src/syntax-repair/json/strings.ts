// Reads a JSON string whose quotes or escapes may be wrong.
import { insertion, type Splice } from "../../document/splices.js";
import { type Correction, replacement, replacements } from "../candidate.js";
import { matchAt, REST_OF_LINE } from "../match-at.js";
import { CLOSERS } from "../quote-marks.js";
import {
  backslashesAsText,
  endsInOtherQuote,
  hidesClosingQuote,
  mayHoldQuote,
  strayQuote,
  unescapedQuotes,
  withoutClosers,
} from "../unclosed.js";

/** A string's end, and the corrections that make it JSON. */
export interface StringToken {
  readonly end: number;
  readonly corrections: Correction[];
}

const STRICT = /"[^"\\\0-\x1F]*(?:\\(?:["\\/bfnrt]|u[\da-fA-F]{4})[^"\\\0-\x1F]*)*"/y; // eslint-disable-line no-control-regex
/** What may follow a string: punctuation, a comment, the line's end, or a value after a space. */
const AFTER =
  /[^\S\r\n]*(?:[,;:=，：\]}\r\n]|\.[ \t]*[\r\n]|\/[/*]|$)|\s+(?:[-\d[{#]|true\b|false\b|null\b|["'“](?![,\s\]}]))/y;
/** The rest of a line, and what follows it up to the end of the next line with a quote. */
const UP_TO_QUOTED_LINE = /([^\r\n]{0,10000}[\r\n](?:[^"\\]|\\[^]){0,10000})("[^\r\n]{0,10000})/y;
const COMMENT_AHEAD = /[,\s]\/(?:\/|\*(?=.*\*\/)).*$/;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|[^]|$)|\r\n|["\0-\x1F]/g; // eslint-disable-line no-control-regex
const VALID_ESCAPE = /^\\(?:["\\/bfnrt]|u.{4})$/;

function contentCorrections(content: string, at: number, quote: string): Correction[] {
  const escapes = content.match(ESCAPE)?.filter((one) => one[0] === "\\" && one !== "\\'") ?? [];
  // One bad escape shows that the backslashes are meant as text, as in C:\new\dir.
  const isRaw = escapes.some((one) => !VALID_ESCAPE.test(one));
  const splices = replacements(content, at, ESCAPE, (one) => {
    if (one === "\r\n") return "\\n";
    if (one[0] !== "\\") return JSON.stringify(one).slice(1, -1);
    if (one === "\\'") return "'";
    return isRaw && one !== "\\\\" && one !== '\\"' ? `\\${one}` : one;
  });
  if (splices.length === 0) return [];
  const hasQuote = quote === '"' && splices.some(({ text }) => text === '\\"');
  const isGuess = hasQuote || (isRaw && escapes.some((one) => VALID_ESCAPE.test(one)));
  const what = isRaw ? "a backslash" : hasQuote ? "a quote" : "a character";
  return [
    {
      repair: "escape-text",
      message: `${what} in the string is not escaped`,
      description: "escape it",
      splices,
      isGuess,
    },
  ];
}

/** Where a string that lacks its closing quote ends, within the rest of its line. */
function missingEnd(
  line: string,
  isKey: boolean,
): { length: number; isGuess: boolean } | undefined {
  const [next] = /^(?:[^"\\]|\\.)*/.exec(line)!;
  const isAlone = next === line;
  if (isKey) {
    const colons = [...next.matchAll(/\s*:(?=\s|$)/g)];
    const length = colons[0]?.index ?? next.indexOf(":");
    return length < 0 ? undefined : { length, isGuess: colons.length !== 1 };
  }
  if (!isAlone)
    return /,\s*$/.test(next) ? { length: next.lastIndexOf(","), isGuess: true } : undefined;
  const code = line.replace(COMMENT_AHEAD, "");
  const element = code.trimEnd().replace(/,$/, "");
  const content = withoutClosers(element);
  return {
    length: content.length,
    isGuess: code !== line || content !== element || /\s\/[/*]|\s$/.test(content),
  };
}

/** Reads a string on to a later line, if that has a quote too many and its first can end a string. */
function overLines(text: string, from: number): StringToken | undefined {
  UP_TO_QUOTED_LINE.lastIndex = from;
  const [, content, rest = ""] = UP_TO_QUOTED_LINE.exec(text) ?? [];
  if (content === undefined || unescapedQuotes(rest).length % 2 === 0) return undefined;
  const end = from + content.length + 1;
  if (unescapedQuotes(content).length > 0 || !/^"\s*(?:[,\]}]|\/[/*]|$)/.test(rest))
    return undefined;
  const message = "the string has a line break in it";
  const [, head = "", gap, tail] = /^([^\r\n\\]+)(\r?\n[ \t]*)([^\s\\:]*)$/.exec(content) ?? [];
  // An address holds no line break, and a text seldom ends with one.
  const isWrapped = tail === "" || (/:\/\/|#/.test(head) && !/\s/.test(head));
  const mend: Pick<Correction, "repair" | "description" | "splices"> = isWrapped
    ? {
        repair: "join-lines",
        description: "join the lines",
        splices: [replacement(from + head.length, gap!.length, "")],
      }
    : {
        repair: "escape-text",
        description: "escape it",
        splices: contentCorrections(content, from, '"').flatMap(({ splices }) => splices),
      };
  return { end, corrections: [{ ...mend, message, isGuess: true }] };
}

/** Reads a string with no closing quote on its `line`, which is the text from its content on. */
function unclosed(
  text: string,
  from: number,
  line: string,
  isKey: boolean,
): StringToken | undefined {
  const missing = missingEnd(line, isKey);
  const content = line.slice(0, missing?.length);
  const end = from + content.length;
  if (missing && hidesClosingQuote(content))
    return { end, corrections: [backslashesAsText(content, from)] };
  const longer = isKey ? undefined : overLines(text, from);
  if (longer || !missing) return longer;
  // Where a value does not go on with its comma or bracket, more than the quote is lost.
  const isGuess = missing.isGuess || !(isKey || matchAt(/\s*[,\]}]/y, text, end));
  const isMismatch = endsInOtherQuote(content, '"');
  const closing = {
    message: "the string is not closed",
    description: "close it",
    isGuess: isGuess || isMismatch || mayHoldQuote(content),
  };
  const splices = [isMismatch ? replacement(end - 1, 1, '"') : insertion(end, '"')];
  return {
    end,
    corrections: [
      ...contentCorrections(content, from, '"'),
      { repair: "close-quote", ...closing, splices },
    ],
  };
}

/** Reads the string that opens at `start`. Returns `undefined` if it has no likely end. */
export function readString(text: string, start: number, isKey: boolean): StringToken | undefined {
  const isEnd = (at: number): boolean => matchAt(AFTER, text, at) !== undefined;
  const strict = matchAt(STRICT, text, start);
  const holdsColon = isKey && strict !== undefined && /:[\s[{]*"$/.test(strict);
  const after = start + (strict?.length ?? 0);
  // In `"a"[0]": 1`, the brackets are part of the key.
  const opensValue = isKey && !!matchAt(/[[{](?!\w{0,99}[\]}]")/y, text, after);
  if (strict && (holdsColon ? text[after] === ":" : opensValue || isEnd(after)))
    return { end: after, corrections: [] };

  const [quote, from] = [text[start]!, start + 1];
  const line = matchAt(REST_OF_LINE, text, from)!;
  const closers = [...line.matchAll(/\\.|["'“”’]/g)].filter((m) => CLOSERS[quote]!.includes(m[0]));
  const runsOn = strict !== undefined && (holdsColon || /,\s*"$/.test(strict));
  const close = runsOn ? undefined : closers.find(({ index }) => isEnd(from + index + 1));
  if (!close) return quote === '"' ? unclosed(text, from, line, isKey) : undefined;
  const end = from + close.index;
  const content = line.slice(0, close.index);
  const stray = quote === '"' && text[end] === '"' ? strayQuote(content, from) : undefined;
  if (stray) return { end: end + 1, corrections: [stray] };
  const corrections = contentCorrections(content, from, quote);
  const ends: Splice[] = [start, end]
    .filter((at) => text[at] !== '"')
    .map((at) => replacement(at, 1, '"'));
  if (ends.length === 0) return { end: end + 1, corrections };
  const splices = [...ends, ...corrections.flatMap((correction) => correction.splices)].sort(
    (a, b) => a.start - b.start,
  );
  const isGuess =
    corrections.some((correction) => correction.isGuess) || (close !== closers[0] && quote !== "'");
  const message = `JSON has no ${quote === "'" ? "single" : "typographic"} quotes`;
  return {
    end: end + 1,
    corrections: [
      { repair: "replace-quotes", message, description: "use double quotes", splices, isGuess },
    ],
  };
}
