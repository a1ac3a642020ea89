// Reads a TOML header that may have faults.
import type { Range } from "../../document/source.js";
import { insertion, type Splice } from "../../document/splices.js";
import { type Correction, replacement, replacements } from "../candidate.js";
import { matchAt } from "../match-at.js";
import { mending, type Scanned } from "./faults.js";
import { KEY, LINE_END, STATEMENT } from "./patterns.js";

const NAME = String.raw`[ \t]*${KEY}[ \t]*`;
const EXACT = new RegExp(String.raw`\[\[${NAME}\]\](?!\])|\[${NAME}\](?!\])`, "y");
const VALID_NAME = new RegExp(`^${NAME}$`);
const LOOSE = new RegExp(
  String.raw`([[{]{0,3})([^\s[\]{}#,](?:[^[\]{}#,\r\n]{0,500}?[^\s[\]{}#,])??)([\]}[]{0,3})(?=${LINE_END})`,
  "y",
);
/** A word alone, with a blank line above it and a statement right below. */
const LONE_WORD = new RegExp(
  String.raw`(?<=^|\n\r?\n)[A-Za-z_][\w.-]{0,500}:?(?=\r?\n[ \t]*${STATEMENT})`,
  "y",
);
const PART = /(?:\([^()]*\)|"[^"]*"|'[^']*'|(?<![^.])["'][^"'()]*$|[^.])+/g;

/** The ways to make a valid key of the name in a header. */
function names(name: string, at: number): Correction[][] {
  if (VALID_NAME.test(name)) return [[]];
  const odd = [...name.matchAll(PART)].filter(([part]) => !VALID_NAME.test(part));
  const splices = odd.flatMap(({ 0: part, index }): Splice[] => {
    const [start, end] = [at + index, at + index + part.length];
    if (/^["'][^"']*$/.test(part)) return [insertion(end, part[0]!)];
    if (/^[^"']*["']$/.test(part)) return [insertion(start, part.at(-1)!)];
    const late = /^[^"']+(["'])(?=[^"']+\1$)/.exec(part)?.[0];
    if (late) return [replacement(start, late.length, late.at(-1)! + late.slice(0, -1))];
    const quote = /["\\]/.test(part) ? "'" : '"';
    return part.includes(quote) ? [] : [insertion(start, quote), insertion(end, quote)];
  });
  const quoted = splices.length > 0 ? [[mending("bareKey", splices, true)]] : [];
  if (!/^[\w.-]+(?:[ :][\w.-]+)+$/.test(name)) return quoted;
  const dots = replacements(name, at, /[ :]/g, () => ".");
  return [[mending("missingDot", dots, true)], ...quoted];
}

/** Makes `width` brackets of each end of a header. */
function brackets(
  opening: string,
  closing: string,
  { start, end }: Range,
  width: number,
): Correction[] {
  const splices = [
    replacement(start, opening.length, "[".repeat(width)),
    replacement(end - closing.length, closing.length, "]".repeat(width)),
  ].filter(({ text }, at) => text !== [opening, closing][at]);
  const growth = 2 * width - opening.length - closing.length;
  const fault = growth > 0 ? "missingBrackets" : growth < 0 ? "strayBracket" : "wrongBracket";
  return splices.length > 0 ? [mending(fault, splices, growth === 0 || splices.length > 1)] : [];
}

/** The readings of the header at an offset. There are none if it is no header. */
export function readHeader(text: string, start: number): Scanned[] {
  const exact = matchAt(EXACT, text, start);
  if (exact !== undefined) return [{ end: start + exact.length, corrections: [] }];
  const word = matchAt(LONE_WORD, text, start);
  LOOSE.lastIndex = start;
  const [whole, opening = "", name = "", closing = ""] =
    word === undefined ? (LOOSE.exec(text) ?? []) : [word, "", ...word.split(/(?=:)/)];
  if (whole === undefined) return [];
  const isBracketed = opening !== "" && closing !== "";
  // Without both brackets, only a name that starts as a bare key sets a header apart from a value.
  const isName =
    /^[A-Za-z_]/.test(name) && (opening !== "" ? !/\s/.test(name) : VALID_NAME.test(name));
  if (word === undefined && !isBracketed && !(isName && /\[$|^\]/.test(opening || closing)))
    return [];
  const range = { start, end: start + whole.length };
  const widths = [opening, closing].filter(Boolean).map(({ length }) => Math.min(length, 2));
  return [...new Set(widths.length > 0 ? widths : [1])].flatMap((width) =>
    names(name, start + opening.length).map((corrections) => ({
      end: range.end,
      corrections: [...corrections, ...brackets(opening, closing, range, width)],
    })),
  );
}
