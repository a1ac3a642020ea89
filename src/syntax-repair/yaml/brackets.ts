// Candidates for a value between brackets.
import { insertion } from "../../document/splices.js";
import type { RepairId } from "../../repair-ids.js";
import { type Candidate, type Correction, replacement } from "../candidate.js";
import { USUAL } from "../costs.js";
import { backslashesAsText, hidesClosingQuote } from "../unclosed.js";
import { openBrackets } from "./outline.js";
import { quoting, straightQuotes } from "./quotes.js";

const CLOSERS: Record<string, string> = { "[": "]", "{": "}" };
/** A word with `#` is an item, and no comment, if its line goes on to a closing bracket. */
const TOKEN =
  /(?<hashed>#[^\s#,[\]{}]+(?=[ \t]*(?:,.{0,1000})?[\]}]))|(?<!\S)#.*|"(?:[^"\\\r\n]|\\.)*"(?![\p{L}\d])|'(?:[^'\r\n]|'')*'(?![\p{L}\d])|[[\]{},]|:(?=\s)|(?=\S)(?:\$\{\{.*?\}\}|\$\{\w+\}|(?<=\w)\[[\w,-]{0,99}\]|[^\s[\]{},:]|:(?!\s)|[ \t]+(?=[^\s#[\]{},:]))+/gu;

const isScalar = (token: string): boolean => !/^[[\]{},:]$/.test(token);

/** Whether a plain item would be read as something else than text. `*name` may well be an alias. */
const needsQuotes = (item: string): boolean =>
  /^(?:[#%@`|>]|\*(?![\w-]+$)|![^\s!]\S*$)|^[^"'].*[[{}]/.test(item);

function itemCorrections(item: string, at: number): readonly Correction[] {
  const [straight] = straightQuotes(item, at);
  if (straight) return straight.corrections;
  if (needsQuotes(item)) {
    const message = "this item needs quotes between brackets";
    const isGuess = item.startsWith("#");
    return [
      {
        repair: "add-quotes",
        message,
        description: "quote it",
        splices: quoting(item, at),
        isGuess,
      },
    ];
  }
  if (item.startsWith('"') && hidesClosingQuote(item)) return [backslashesAsText(item, at)];
  if (!/^["']/.test(item) || (item.length > 1 && item.endsWith(item[0]!))) return [];
  const splices = [insertion(at + item.length, item[0]!)];
  return [
    {
      repair: "close-quote",
      message: "the quote is not closed",
      description: "close it",
      splices,
      isGuess: true,
    },
  ];
}

/** Mends the items, commas and closing brackets of a value that starts at `at`. */
export function brackets(value: string, at: number): Candidate[] {
  const corrections: Correction[] = [];
  const open: string[] = [];
  let [previous, end] = [",", at];
  for (const { 0: token, index, groups } of value.matchAll(TOKEN)) {
    if (token.startsWith("#") && !groups!.hashed) continue;
    const start = at + index;
    const remove = (repair: RepairId, message: string): number =>
      corrections.push({
        repair,
        message,
        description: "remove it",
        splices: [replacement(start, 1, "")],
      });
    const isCloser = token === "]" || token === "}";
    if (open.length === 0 && index > 0) {
      if (!isCloser && token !== ",") return [];
      if (isCloser) remove("remove-bracket", "the bracket closes nothing");
      else remove("remove-separator", "a comma follows the value");
    } else if (isCloser) {
      const wanted = CLOSERS[open.at(-1)!]!;
      const isShort = open.length > 1 && CLOSERS[open.at(-2)!] === token && wanted !== token;
      const message = `the ${open.pop()} is not closed`;
      if (isShort) open.pop();
      const splices = [isShort ? insertion(end, wanted) : replacement(start, 1, wanted)];
      const repair = isShort ? "add-bracket" : "replace-bracket";
      if (token !== wanted)
        corrections.push({ repair, message, description: `close it with ${wanted}`, splices });
    } else if (token === ",") {
      if (",[{".includes(previous)) remove("remove-separator", "the comma separates nothing");
    } else if (token !== ":") {
      // A plain item may go on in the next line, and may be the tag or anchor of what follows.
      if (/["'\]}]$/.test(previous) && /^["'\]}]/.test(previous)) {
        const splices = [insertion(end, ",")];
        corrections.push({
          repair: "add-comma",
          message: "a comma is missing",
          description: "add it",
          splices,
        });
      }
      if (isScalar(token)) corrections.push(...itemCorrections(token, start));
      else open.push(token);
    }
    [previous, end] = [token, start + token.length];
  }
  if (open.length > 0) {
    const closers = open.map((bracket) => CLOSERS[bracket]).reverse();
    const message = `the ${open.at(-1)} is not closed`;
    const isGuess = openBrackets(value).length > 1 || /[[{].*[[{]/s.test(value);
    corrections.push({
      repair: "add-bracket",
      message,
      description: "close it",
      splices: [insertion(end, closers.join(""))],
      isGuess,
    });
  }
  return corrections.length > 0 ? [{ cost: USUAL, corrections }] : [];
}
