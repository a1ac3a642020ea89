// Candidates for a value between brackets.
import { insertion, shifted } from "../../document/splices.js";
import type { RepairId } from "../../repair-ids.js";
import { asGuess, type Candidate, candidate, type Correction, replacement } from "../candidate.js";
import { missingComma } from "../commas.js";
import { COST, USUAL } from "../costs.js";
import { openBrackets } from "./outline.js";
import { backticksAsQuotes, quotes, quoting, straightQuotes } from "./quotes.js";

const CLOSERS: Record<string, string> = { "[": "]", "{": "}" };
/** A word with `#` is an item, and no comment, if its line goes on to a closing bracket. */
const HASHED = String.raw`(?<hashed>#[^\s#,[\]{}]+(?=[ \t]*(?:,.{0,1000})?[\]}]))`;
/** A sound string, and a mark after it that stands for a comma. */
const STRING = String.raw`(?:"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\r\n]|'')*')(?=\s*(?:[,:\]}[{#\r\n]|$)|[.;]?\s+["']|[ \t]+[\w.-]{1,99}:\s(?![^\s"'][^"',\]}]{0,999}["'])|\)\s*$|["'][^\s,\]}"'])|(?<=["'])[.;](?=\s)`;
/** A string with a fault, up to a quote of either kind before the next comma or bracket. */
const FAULTY_STRING = String.raw`["'](?:(?!, ?["']).){0,1000}?["'](?=\s*[,\]}])`;
const PLAIN = String.raw`(?=\S)(?:\$\{\{.*?\}\}|\$\{\w+\}|(?<=\w)\[[\w,-]{0,99}\]|[^\s[\]{},:]|:(?!\s)|[ \t]+(?=[^\s#[\]{},:]))+`;
const TOKEN = new RegExp(
  String.raw`${HASHED}|(?<!\S)#.*|${STRING}|${FAULTY_STRING}|[[\]{},]|:(?=\s)|${PLAIN}`,
  "gu",
);

/** How far before its colon a key is looked for. */
const MAX_KEY = 200;

const isScalar = (token: string): boolean => !/^[[\]{},:]$/.test(token);

/** Whether a plain item would be read as something else than text. `*name` may well be an alias. */
const needsQuotes = (item: string): boolean =>
  /^(?:[#%@`|>]|\*(?![\w-]+$)|![^\s!]\S*$)|^[^"'].*[[{}]/.test(item);

function itemCorrections(item: string, at: number): readonly Correction[] {
  const [straight] = [...straightQuotes(item, at), ...backticksAsQuotes(item, at)];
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
  // Where a string with a fault ends is less sure between brackets than at the end of a line.
  const [likeliest] = /^["']/.test(item)
    ? quotes(item, at).filter(({ cost }) => cost >= USUAL)
    : [];
  return likeliest ? asGuess(likeliest).corrections : [];
}

/** `a, b]` and `"a", "b"`: items that lack their opening bracket, or both. */
export function missingOpener(whole: string, at: number): Candidate[] {
  const value = whole.replace(/\s+#.*/, "");
  const isClosed = /^[\w"'][^[\]]*\]$/.test(value);
  if (!isClosed && !/^(?:(?:"[^"]*"|'[^']*')(?:, *(?=.)|$)){2,}$/.test(value)) return [];
  return [
    // After one item, the bracket is as likely stray.
    candidate(value.includes(",") ? COST.missingOpener : COST.strayMark, {
      repair: "add-bracket",
      message: "the items lack their [",
      description: isClosed ? "add it" : "put them in brackets",
      splices: [insertion(at, "["), ...(isClosed ? [] : [insertion(at + value.length, "]")])],
      isGuess: true,
    }),
  ];
}

/** Mends the items, commas and closing brackets of a value that starts at `at`. */
export function brackets(value: string, at: number): Candidate[] {
  const corrections: Correction[] = [];
  const open: string[] = [];
  let [previous, end, hasKey] = [",", at, false];
  const commaAt = (offset: number, isGuess = false): Correction => {
    const comma = missingComma(value, offset - at, isGuess);
    return { ...comma, splices: shifted(comma.splices, at) };
  };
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
    } else if (token === ":" && hasKey && open.at(-1) === "{") {
      // In `{ a: b c: d }`, the word before the second colon is the next key.
      const [, last, key] =
        /([^\s:"'\]}])(\s+[\w.-]+)$/.exec(value.slice(Math.max(index - MAX_KEY, 0), index)) ?? [];
      if (last) corrections.push(commaAt(start - key!.length, true));
    } else if (/^[.;]$/.test(token) && /["']$/.test(previous)) {
      const words = { message: `${token} stands for a comma`, description: "replace it" };
      corrections.push({
        repair: "replace-separator",
        ...words,
        splices: [replacement(start, 1, ",")],
      });
    } else if (token !== ":") {
      // A plain item may go on in the next line, and may be the tag or anchor of what follows.
      if (/["'\]}]$/.test(previous) && /^["'\]}]/.test(previous) && token !== ")") {
        corrections.push(commaAt(end));
      }
      if (isScalar(token)) corrections.push(...itemCorrections(token, start));
      else open.push(token);
    }
    [previous, end] = [token, start + token.length];
    hasKey = token === ":" || (hasKey && isScalar(token));
  }
  if (open.length > 0) {
    const closers = open.map((bracket) => CLOSERS[bracket]).reverse();
    const message = `the ${open.at(-1)} is not closed`;
    const isParen = /^[^(]*\)$/.test(previous);
    const isGuess = isParen || openBrackets(value).length > 1 || /[[{].*[[{]/s.test(value);
    corrections.push({
      repair: isParen ? "replace-bracket" : "add-bracket",
      message,
      description: "close it",
      splices: [replacement(end - Number(isParen), Number(isParen), closers.join(""))],
      isGuess,
    });
  }
  return corrections.length > 0 ? [{ cost: USUAL, corrections }] : [];
}
