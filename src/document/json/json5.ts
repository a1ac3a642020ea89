// JSON5: JSON with comments, bare keys, single quotes and more ways to spell a number.
import JSON5 from "json5";
import type { Codec } from "../codec.js";
import { invalidAt } from "../error.js";
import { detectStyle } from "../layout/style.js";
import type { Entry, Node, Source } from "../source.js";
import { applyExact, type Splice } from "../splices.js";
import { isQuote, nextToken, scanJson, tokensFrom } from "./scan.js";
import { JsonTree } from "./tree.js";
import { type Speller, writeJson } from "./write.js";

/** New keys and strings are quoted as those around them are. */
export const json5: Codec = {
  parse,
  write: (text, staged) => writeJson(text, staged, spellerFor(text, staged.source.root)),
};

const SEPARATOR = /[\u2028\u2029]/;

/** The library prints a warning for a line separator in a string, unless that is escaped. */
function decode(text: string): unknown {
  if (!SEPARATOR.test(text)) return JSON5.parse(text);
  const escape = (char: string): string =>
    char.length > 1 ? char : `\\u${char.charCodeAt(0).toString(16)}`;
  const splices: Splice[] = [];
  for (const { start, end } of tokensFrom(text, 0)) {
    const token = text.slice(start, end);
    if (SEPARATOR.test(token))
      splices.push({ start, end, text: token.replace(/\\[^]|[\u2028\u2029]/g, escape) });
  }
  return JSON5.parse(applyExact(text, splices));
}

/** Restates the library's error, whose lines end only at a line feed. */
function syntaxError(error: unknown, text: string): unknown {
  if (!(error instanceof SyntaxError)) return error;
  const { lineNumber, columnNumber } = error as SyntaxError &
    Record<"lineNumber" | "columnNumber", number>;
  let start = 0;
  for (let line = 1; line < lineNumber; line++) start = text.indexOf("\n", start) + 1;
  const problem = error.message
    .replace(/^JSON5: | at \d+:\d+$/g, "")
    .replace(/^invalid/, "unexpected");
  return invalidAt(problem, text, Math.min(start + columnNumber - 1, text.length));
}

function parse(text: string): Source {
  const scan = scanJson(text);
  // Here such a comment would go on to the end of the line, and take the data after it along.
  const cut = scan.extras.find(
    ({ start, end }) => text[start + 1] === "/" && SEPARATOR.test(text.slice(start, end)),
  );
  if (cut) throw invalidAt("the comment has a line separator (U+2028 or U+2029)", text, cut.start);
  let value: unknown;
  try {
    value = nextToken(text, 0) < text.length ? decode(text) : null;
  } catch (error) {
    throw syntaxError(error, text);
  }
  const root = new JsonTree(text, { ...scan, extras: [] }, decode).nodeAfter(0);
  return { text, root, value, count: 1, hasAliases: false, keyCount: scan.keyCount };
}

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;
/** The entries of a container that are looked at for the style of its keys. */
const SAMPLED_ENTRIES = 40;

/** The key nearest the root that could be written with or without quotes. */
function firstPlainKey(root: Node): Entry | undefined {
  const queue = [root];
  for (const { entries } of queue) {
    for (let at = 0; at < Math.min(entries.length, SAMPLED_ENTRIES); at++) {
      const entry = entries.at(at)!;
      if (IDENTIFIER.test(entry.key)) return entry;
      if (queue.length < SAMPLED_ENTRIES) queue.push(entry.node);
    }
  }
  return undefined;
}

function quoted(value: string, quote: string): string {
  const body = JSON.stringify(value).slice(1, -1);
  const swap = (found: string): string => (found === '\\"' ? '"' : found === "'" ? "\\'" : found);
  return quote + (quote === "'" ? body.replace(/\\.|'/g, swap) : body) + quote;
}

function spellerFor(text: string, root: Node): Speller {
  const { quote: usual } = detectStyle(text, root);
  const quoteAt = (at: number = -1): string | undefined =>
    isQuote(text.charCodeAt(at)) ? text[at] : undefined;
  const example = firstPlainKey(root);
  return {
    key(name, like) {
      // A key that needs its quotes says nothing of those that do not.
      const quote = quoteAt((like && IDENTIFIER.test(like.key) ? like : example)?.keyStart);
      if (!quote && IDENTIFIER.test(name)) return name;
      return quoted(name, quoteAt(like?.keyStart) ?? quote ?? usual);
    },
    scalar(value, { like }) {
      if (typeof value === "string") return quoted(value, quoteAt(like?.start) ?? usual);
      return Object.is(value, -0) ? "-0" : String(value);
    },
  };
}
