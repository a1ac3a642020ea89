// Candidates for the line of a JSON fault, where a scan from left to right fails or has to guess.
import { lineEnd, lineStart } from "../../document/lines.js";
import { insertion, type Splice } from "../../document/splices.js";
import type { RepairId } from "../../repair-ids.js";
import { type Candidate, candidate, replacement, splicesOf } from "../candidate.js";
import { USUAL } from "../costs.js";
import { unescapedQuotes } from "../unclosed.js";

/** How many characters around a fault are read for its cause. */
const NEAR = 2000;
/** `"a:" 1` and `"a: b",`, up to where the value starts. */
const COLON_IN_KEY = /^(\s*"[^":]+):(?:"(?= )| (?=[^"]+",?\s*$))/;
/** A key, and the rest of its line between quotes of any kind. */
const WHOLE_VALUE = /^(\s*"[^"]*": *)(["'`])(.*)(["'`]),?\s*$/;

function guess(
  repair: RepairId,
  message: string,
  description: string,
  splices: Splice[],
): Candidate[] {
  return [
    candidate(USUAL, {
      repair,
      message,
      description,
      splices: splicesOf([{ splices }]),
      isGuess: true,
    }),
  ];
}

/** Opens a list after the last key above a fault. */
export function missingOpener(text: string, fault: number): Candidate[] {
  const start = Math.max(fault - NEAR, 0);
  const key = text.slice(start, fault).lastIndexOf('":');
  return key < 0
    ? []
    : guess("add-bracket", "a [ is missing", "add it", [insertion(start + key + 2, " [")]);
}

/** Mends the quotes of a line that holds one key and its value. */
export function requoted(text: string, fault: number): Candidate[] {
  const start = lineStart(text, fault);
  const line = text.slice(start, Math.min(lineEnd(text, fault), start + NEAR));
  const [head, key = ""] = COLON_IN_KEY.exec(line) ?? [];
  if (head !== undefined) {
    const moved = replacement(
      start + key.length,
      head.length - key.length,
      head.endsWith('"') ? '":' : '": "',
    );
    return guess("close-quote", "the colon is inside the quotes", "move it out", [moved]);
  }
  const [, lead, , content = ""] = WHOLE_VALUE.exec(line) ?? [];
  const inner = unescapedQuotes(content);
  // In `"b", "c": "d"`, the quotes are those of several strings.
  if (lead === undefined || inner.length % 2 === 1 || /"\s*:\s*"|^[^"]*",/.test(content)) return [];
  const from = start + lead.length + 1;
  const ends = [from - 1, from + content.length].filter((at) => text[at] !== '"');
  const splices = [
    ...ends.map((at) => replacement(at, 1, '"')),
    ...inner.map((at) => insertion(from + at, "\\")),
  ];
  return ends.length > 0
    ? guess("replace-quotes", "a string needs double quotes", "use them at both ends", splices)
    : guess("escape-text", "a quote in the string is not escaped", "escape it", splices);
}
