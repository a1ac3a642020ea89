// Reads a TOML value that starts with no quote and no bracket.
import { insertion } from "../../document/splices.js";
import { literalValue } from "../../document/toml/literals.js";
import { replacement } from "../candidate.js";
import { matchAt } from "../match-at.js";
import { mayHoldQuote } from "../unclosed.js";
import { mending, type Scanned } from "./faults.js";
import { LINE_END, STATEMENT } from "./patterns.js";

const WORD = String.raw`(?:\d{4}-\d\d-\d\d (?=\d))?[\w+.:-]+`;
const LITERAL = new RegExp(
  String.raw`${WORD}(?=${LINE_END}|[ \t]*[,;\]}]|[ \t]+${STATEMENT})`,
  "y",
);
/** Between brackets, the next element may follow without its comma. */
const ELEMENT = new RegExp(String.raw`${LITERAL.source}|${WORD}(?=[ \t]+["'[{\d])`, "y");
const TEXT = /(?:[^\s"]|[ \t]+(?=[^\s#"])){1,1000}"?/y;
/** Brackets within a word belong to it, as does the comma of `>=1,<2`. */
const TEXT_ELEMENT =
  /(?:\$?[[{][\w,-]{1,100}[\]}]|,(?=[<>=!])|, (?=[<>=!]=? ?\d)|[^\s",[\]{}]|[ \t]+(?=[^\s#",[\]{}])){1,1000}"?/y;
/** What is not meant as text: other languages' numbers and constants, and pieces of other syntax. */
const NOT_TEXT =
  /^(?:null|none|nil|undefined|nan|infinity|0x[\da-f]+|[-+]?[\d_,]*\.?\d*(?:e[-+]?\d+)?|\d{4}-\d+-\d.*|[\d.]+[\d., ]*, [\d.]+)$|^(?:[-|>] |[=,:;([\]{}`]|#\s|[|>]$)|\s=\s|\s\/\/|\.\.\./i;

const isLiteral = (word: string): boolean => typeof literalValue(word) !== "object";

/** With `dropsQuote`, the quote of `1"` is stray; without, the opening one is missing. */
export function readBareValue(
  text: string,
  start: number,
  isInside: boolean,
  dropsQuote: boolean,
): Scanned | undefined {
  const literal = matchAt(isInside ? ELEMENT : LITERAL, text, start) ?? "";
  const scanned = (word: string, ...corrections: Scanned["corrections"]): Scanned => ({
    end: start + word.length,
    corrections,
  });
  if (literal !== "" && isLiteral(literal)) return scanned(literal);
  if (/^(?:true|false)$/i.test(literal)) {
    const splice = replacement(start, literal.length, literal.toLowerCase());
    return scanned(literal, mending("constant", splice, true));
  }
  const word = matchAt(isInside ? TEXT_ELEMENT : TEXT, text, start)?.replace(/[,;]$/, "");
  if (word === undefined) return undefined;
  const end = start + word.length;
  const closing = /^[^']*(')$|(")$/.exec(word)?.[0].at(-1);
  if (closing && dropsQuote && isLiteral(word.slice(0, -1)))
    return scanned(word, mending("strayQuote", replacement(end - 1, 1, ""), true));
  const quote = closing ?? (word.includes("\\") ? "'" : '"');
  if (closing)
    return scanned(word, mending("bareText", insertion(start, quote), mayHoldQuote(word)));
  if (NOT_TEXT.test(word) || word.includes(quote)) return undefined;
  return scanned(word, mending("bareText", [insertion(start, quote), insertion(end, quote)], true));
}
