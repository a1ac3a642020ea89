// Mends a string with a quote too few or too many, in any format.
import { deletion, insertion } from "../document/splices.js";
import type { Correction } from "./candidate.js";

const ESCAPE_OR_QUOTE = /\\.|"/g;

/** Whether only white space follows an offset. What is open there may have been cut off. */
export function endsText(text: string, at: number): boolean {
  const next = /\S/g;
  next.lastIndex = at;
  return !next.test(text);
}

/** How many more brackets a text closes than it opens. */
function surplusOfClosers(text: string): number {
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  return count(/[\]}]/g) - count(/[[{]/g);
}

/** The content of an unclosed string, less the brackets at its end that close something outside it. */
export function withoutClosers(content: string): string {
  for (let extra = surplusOfClosers(content); extra > 0 && /[\]}]$/.test(content); extra--) {
    content = content.slice(0, -1).trimEnd();
  }
  return content;
}

/** Whether a string that lacks a quote has a mark or a lone bracket which may have been typed in its place. */
export function mayHoldQuote(content: string): boolean {
  return /^[;:]|[;:]$/.test(content) || surplusOfClosers(content) !== 0;
}

/** Whether the content of an unclosed string ends in a quote of the other kind, which has no partner. */
export function endsInOtherQuote(content: string, quote: string): boolean {
  const other = quote === '"' ? "'" : '"';
  return content.endsWith(other) && content.split(other).length % 2 === 0;
}

/** Removes the only double quote in the content of a string, unless that is an inch mark or pairs with an escaped one. */
export function strayQuote(content: string, at: number): Correction | undefined {
  const [only, another] = unescapedQuotes(content);
  const hasPartner = content.split('\\"').length % 2 === 0;
  if (
    only === undefined ||
    another !== undefined ||
    hasPartner ||
    /^\d" \w/.test(content.slice(Math.max(only - 1, 0)))
  )
    return undefined;
  return quoteRemoval(at + only);
}

/** Removes the quote at an offset. */
export function quoteRemoval(at: number): Correction {
  return {
    repair: "remove-quote",
    message: "there is a quote too many",
    description: "remove it",
    splices: [deletion(at, at + 1)],
    isGuess: true,
  };
}

/** The offsets of the double quotes that no backslash escapes. */
export function unescapedQuotes(text: string): number[] {
  return [...text.matchAll(ESCAPE_OR_QUOTE)].flatMap((one) => (one[0] === '"' ? one.index : []));
}

/**
 * Whether the content of an unclosed string ends in a `\"` that is its closing quote, after a
 * backslash that was meant as text: `"dist\"`. One that pairs with an earlier `\"` is an escape.
 */
export function hidesClosingQuote(content: string): boolean {
  const escaped = [...content.matchAll(ESCAPE_OR_QUOTE)].filter((one) => one[0] === '\\"');
  return escaped.length % 2 === 1 && escaped.at(-1)!.index === content.length - 2;
}

/** Takes every backslash of such a content for text. The content starts at `at`. */
export function backslashesAsText(content: string, at: number): Correction {
  const lone = [...content.matchAll(/\\./g)].filter((one) => one[0] !== "\\\\");
  return {
    repair: "escape-text",
    message: "a backslash hides the closing quote",
    description: `write ${lone.length > 1 ? "each backslash" : "it"} as two`,
    splices: lone
      .filter(({ 0: escape, index }) => escape !== '\\"' || index === content.length - 2)
      .map(({ index }) => insertion(at + index, "\\")),
    isGuess: true,
  };
}
