// Candidates for a value whose quotes are missing, unclosed or of the wrong kind.
import { insertion, type Splice } from "../../document/splices.js";
import { rawBackslashes } from "../backslashes.js";
import {
  asGuess,
  type Candidate,
  candidate,
  type Correction,
  replacement,
  replacements,
} from "../candidate.js";
import { COST, USUAL } from "../costs.js";
import {
  backslashesAsText,
  endsInOtherQuote,
  hidesClosingQuote,
  mayHoldQuote,
  quoteRemoval,
  strayQuote,
} from "../unclosed.js";
import { commentMark } from "../wrapped-comment.js";

const VALID_ESCAPE = /^\\(?:[0abtnvfre "/\\NLP_\t\r\n]|[xuU].+)$/;
/** A plain value starts with no indicator, and holds nothing that would make it a key. */
const NEEDS_QUOTES = /^(?:[*&!%@`,\]}[{|>]|[-?:](?:\s|$))|:(?:\s|$)/;
/** A pair of quotes within a value, or the start of a comment. An apostrophe opens no pair. */
const PAIR_OR_COMMENT =
  /(?:"(?:[^"\\]|\\.)*"|(?<![\p{L}\d])'[^']*'|“[^“”]*”)(?![\p{L}\d])|(?<!\s)(\s+#)/gu;
/** A value that holds pasted entries: `- a: b`, `a: b c: d`, or a key after the wide gap that joined lines leave. */
const HOLDS_ENTRY =
  /^- +(?:[\w-]+:(?:\s|$)|\S+$)|^[a-z][\w-]*: \S+ [a-z][\w-]*: |\S {2,}[\w-]+:(?:$|\s.*\S {2,}\S)/;
const LOOKALIKES: Record<string, string> = { '"': "“”„«»", "'": "‘’`´" };

/** Puts quotes around a text that starts at `at`, and escapes what they would misread. */
export function quoting(value: string, at: number): Splice[] {
  const quote = /["\\]/.test(value) ? "'" : '"';
  const inner = quote === "'" ? replacements(value, at, /'/g, () => "''") : [];
  return [insertion(at, quote), ...inner, insertion(at + value.length, quote)];
}

const escaping = (inner: string, at: number, quote: string): Splice[] =>
  quote === "'"
    ? replacements(inner, at, /''?/g, () => "''")
    : replacements(inner, at, /\\.|"/g, (match) => (match === '"' ? '\\"' : match));

/** Replaces a typographic quote at either end of a value, if the other end has a quote too. */
export function straightQuotes(value: string, at: number): Candidate[] {
  return Object.entries(LOOKALIKES).flatMap(([quote, others]) => {
    const ends = [value[0]!, value.at(-1)!];
    const isPair = value.length > 1 && ends.every((end) => (quote + others).includes(end));
    // Two backticks are more likely Markdown's, and part of the text.
    if (!isPair || ends.every((end) => end === quote) || ends.join("") === "``") return [];
    const inner = value.slice(1, -1);
    const splices = [
      replacement(at, 1, quote),
      ...escaping(inner, at + 1, quote),
      replacement(at + value.length - 1, 1, quote),
    ];
    const message = "the quotes are typographic";
    const isGuess = /[\\“”]/.test(inner);
    return [
      candidate(COST.typographicQuotes, {
        repair: "replace-quotes",
        message,
        description: "use straight quotes",
        splices,
        isGuess,
      }),
    ];
  });
}

/** Backticks around a path or a pattern may stand for quotes. */
export function backticksAsQuotes(value: string, at: number): Candidate[] {
  if (!/^`(?=.*[/*])[^\s`'"]+`$/.test(value)) return [];
  const splices = [at, at + value.length - 1].map((one) => replacement(one, 1, "'"));
  const words = { message: "the quotes are backticks", description: "use straight quotes" };
  return [candidate(USUAL, { repair: "replace-quotes", ...words, splices, isGuess: true })];
}

function wholeInQuotes(value: string, at: number, cost: number, isGuess: boolean): Candidate {
  const cause = /^[^\p{L}\d$]/u.test(value) && !/^[./(<~].*:(?:\s|$)/.test(value);
  const message = `a value ${cause ? `that starts with ${[...value][0]}` : "with a colon"} needs quotes`;
  return candidate(cost, {
    repair: "add-quotes",
    message,
    description: "quote it",
    splices: quoting(value, at),
    isGuess,
  });
}

/** `"a`, `"a'` and `'a''` */
function unclosed(value: string, at: number): Candidate[] {
  const [quote, end] = [value[0]!, at + value.length];
  if (quote === '"' && hidesClosingQuote(value))
    return [candidate(USUAL, backslashesAsText(value, at))];
  if (/^'[^']+''$/.test(value)) return [candidate(USUAL, quoteRemoval(end - 1))];
  const message = "the quote is not closed";
  const closing: Correction = {
    repair: "close-quote",
    message,
    description: "close it",
    splices: [insertion(end, quote)],
    isGuess: value === quote || mayHoldQuote(value),
  };
  if (!endsInOtherQuote(value, quote)) return [candidate(USUAL, closing)];
  const description = `close it with ${quote}, not ${value.at(-1)}`;
  const splices = [replacement(end - 1, 1, quote)];
  return [
    candidate(USUAL, { ...closing, description, splices }),
    candidate(COST.keptWrongQuote, closing),
  ];
}

/** `'it's'`, `"a""`, `"a",` and `"a" b`. `close` is where the parser takes the string to end. */
function endsEarly(value: string, at: number, close: number): Candidate[] {
  const [quote, end] = [value[0]!, at + value.length];
  const inner = value.slice(1, -1);
  const rest = value.slice(close + 1);
  // The lines below a whole string are no part of it.
  if (/^[ \t]*[\r\n]/.test(rest)) return [];
  // Nor is a bracket that closes nothing in it.
  if (/^[\]}]$/.test(rest) && !/[[{]/.test(value)) return [];
  if (value.endsWith(quote)) {
    const stray = quote === '"' && strayQuote(inner, at + 1);
    if (stray) return [candidate(USUAL, stray)];
    // An apostrophe, or a quote that opens a word, cannot be the end of the value.
    const isInner = /[\p{L}\d$]/u.test(value[close + 1]!) || /[\s=(]/.test(value[close - 1]!);
    const message = "a quote inside the value ends it early";
    const splices = escaping(inner, at + 1, quote);
    // Unlike an apostrophe, a double quote with no partner may be a stray one.
    const isUnpaired = quote === '"' && splices.length % 2 === 1;
    const escaped = candidate(USUAL, {
      repair: "escape-text",
      message,
      description: "escape it",
      splices,
      isGuess: !isInner || isUnpaired,
    });
    // The inner quotes are not escaped, so a `\n` is probably no escape either.
    if (quote === '"' && isInner && /\\[^"\s]/.test(inner) && !/\\"|'|\n/.test(inner)) {
      const ends = [at, end - 1].map((one) => replacement(one, 1, "'"));
      const description = "put single quotes around it";
      return [
        candidate(USUAL, {
          repair: "replace-quotes",
          message,
          description,
          splices: ends,
          isGuess: true,
        }),
      ];
    }
    const isLast = close === value.length - 2;
    if ((isLast || inner.startsWith(quote)) && value.split(quote).length === 4)
      return [candidate(USUAL, quoteRemoval(at + (isLast ? close : 1)))];
    return isInner || isUnpaired
      ? [escaped]
      : [
          escaped,
          { ...wholeInQuotes(value, at, COST.quotedPair, true), isWithheld: !/^\s/.test(rest) },
        ];
  }
  const message = "text follows the closing quote";
  if (/^(?:[,;`]| ?\\)$/.test(rest)) {
    const splices = [replacement(end - rest.length, rest.length, "")];
    return [
      candidate(USUAL, {
        repair: "remove-separator",
        message,
        description: `remove the "${rest.trim()}"`,
        splices,
      }),
    ];
  }
  const whole: Correction = {
    repair: "add-quotes",
    message,
    description: "quote the whole value",
    splices: quoting(value, at),
  };
  const moved = [replacement(at + close, 1, ""), insertion(end, quote)];
  const description = "move the quote to the end";
  const closing = candidate(USUAL, {
    repair: "close-quote",
    message,
    description,
    splices: moved,
    isGuess: true,
  });
  // The quotes may be those of an operand, or of a command's word that needs them.
  const hasOwnQuotes =
    /^ (?:[=!]=|&&|\|\|?|and|or|in|is|not) /.test(rest) ||
    (rest.startsWith(" ") && /[\\/].* /.test(value.slice(0, close)));
  // A word right after the quote, as in `"a.md"git`, is more likely stray than part of the value.
  // A sentence after it is more likely a remark.
  const isRemark = /^\.?(?: +\p{L}+){3}/u.test(rest) && !/["']/.test(rest) && !hasOwnQuotes;
  const isWithheld = isRemark || /^\p{L}+$/u.test(rest);
  const remark = commentMark(end - rest.replace(/^\.? +/, "").length, "a remark follows the value");
  return [
    candidate(COST.textAfterQuote, { ...whole, isGuess: true }),
    ...(rest.includes(quote) || hasOwnQuotes ? [] : [closing]),
    ...(isRemark && rest[0] === " "
      ? [candidate(COST.missingSpace, { ...remark, description: "start it with #" })]
      : []),
  ].map((one) => ({ ...one, isWithheld }));
}

function quotedValue(value: string, at: number): Candidate[] {
  const closed = /^(?:"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*'(?!'))/.exec(value)?.[0];
  if (closed === undefined) return unclosed(value, at);
  if (closed !== value) return endsEarly(value, at, closed.length - 1);
  const raw = value[0] === '"' && rawBackslashes(value.slice(0, -1), at, VALID_ESCAPE);
  return raw ? [candidate(USUAL, raw)] : [];
}

/** The candidates for a value, which is given with any comment after it. */
export function quotes(whole: string, at: number): Candidate[] {
  const isQuoted = /^["']/.test(whole);
  const lastQuote = isQuoted ? whole.lastIndexOf(whole[0]!) : 0;
  const ends = /^(?:"(?:[^"\\]|\\.)*"|'(?:[^']|'')*')(?=\s+#)/.exec(whole)?.[0].length;
  const from = ends ?? (isQuoted ? lastQuote + 1 : 0);
  const marks = [...whole.slice(from).matchAll(PAIR_OR_COMMENT)];
  const comment = marks.find((mark) => mark[1])?.index ?? -1;
  const value = comment < 0 ? whole : whole.slice(0, from + comment);
  let found = straightQuotes(value, at);
  if (found.length === 0 && isQuoted) found = quotedValue(value, at);
  else if (!isQuoted && NEEDS_QUOTES.test(value) && !/^\|[-+]?\s/.test(value)) {
    // These may be an alias, a tag, a block scalar or a list that has some other fault.
    const isSyntax = /^(?:[*&][\w-]+(?:\s|$)|![\w!:/.]*\s|> |[-:]\s)|:$/.test(value);
    const isFlow = /^[[{]/.test(value);
    const isOdd = isFlow || /^(?::\s|[,\]}])|['"}]:$|^[|>].*[\r\n]/.test(value);
    // Strings with commas between them are items, whatever else is wrong with them.
    const isList = /^\[\s*["'].*["'],.*\]$/.test(value);
    const isWithheld = isList || HOLDS_ENTRY.test(value);
    const whole = wholeInQuotes(value, at, isOdd ? COST.bracketsAsText : USUAL, isSyntax || isOdd);
    found.push({ ...whole, isWithheld }, ...backticksAsQuotes(value, at));
  }
  // Where the quote or the comment starts is open to doubt if the # may be part of the text.
  const isDoubtful =
    comment >= 0 && ((isQuoted && lastQuote === 0) || /\s#\S/.test(whole.slice(value.length)));
  return isDoubtful ? found.map(asGuess) : found;
}
