// Candidates for an alias that misspells the name of an anchor.
import type { DocumentError } from "../../document/error.js";
import { offsetOf } from "../../document/lines.js";
import { editDistance, nearest } from "../../nearest.js";
import { type Candidate, candidate, replacement } from "../candidate.js";
import { USUAL } from "../costs.js";
import { type Line, type Outline, STRING_OR_COMMENT, valueStart } from "./outline.js";

/** A string or a comment, or else an anchor or an alias where a value may start. */
const NAME = new RegExp(
  String.raw`${STRING_OR_COMMENT}|(?=[&*])(?<=^(?:- +)*|[:,[{] *)([&*][^\s,[\]{}]+)`,
  "g",
);
const BRACKETED = /^(?:[&!]\S*\s+)*[[{]/;

/** The anchors and aliases of a line. Outside of brackets, one that does not start the value is text. */
function namesIn(
  outline: Outline,
  line: Line,
): { isAnchor: boolean; name: string; start: number }[] {
  const isBracketed = BRACKETED.test((line.owner ?? line).value);
  if (line.owner && !isBracketed) return [];
  return [...outline.bodyOf(line).matchAll(NAME)].flatMap(({ 1: token, index }) => {
    const at = line.start + line.indent + index;
    if (!token || (!isBracketed && at > valueStart(line))) return [];
    return { isAnchor: token[0] === "&", name: token.slice(1), start: at + 1 };
  });
}

const digitsOf = (name: string): string => name.replace(/\D/g, "");

/** Respells an alias that has no anchor, wherever it stands, as each anchor above that is nearest to it. */
export function misspeltAlias(outline: Outline, fault: DocumentError): Candidate[] {
  const names = outline.lines.flatMap((line) => namesIn(outline, line));
  const at = offsetOf(outline.text, fault);
  const { name, start = 0 } = names.find((one) => one.start >= at) ?? {};
  // An anchor further down is in the wrong place, and is not misspelt.
  if (!name || names.some((one) => one.isAnchor && one.name === name)) return [];
  const anchors = names
    .filter((one) => one.isAnchor && one.start < start && digitsOf(one.name) === digitsOf(name))
    .map((one) => one.name);
  const best = nearest(name, anchors);
  if (best === undefined) return [];
  const distance = editDistance(name, best);
  const isAsNear = (anchor: string): boolean =>
    nearest(name, [anchor]) !== undefined && editDistance(name, anchor) <= distance;
  return [...new Set(anchors)].filter(isAsNear).map((anchor) =>
    candidate(USUAL, {
      repair: "respell-alias",
      message: `the alias *${name} has no anchor`,
      description: `write *${anchor}`,
      splices: names
        .filter((one) => one.name === name)
        .map((one) => replacement(one.start, name.length, anchor)),
      // The anchor that was meant may have been deleted, unless this one is of no other use.
      isGuess: distance > 1 || names.some((one) => !one.isAnchor && one.name === anchor),
    }),
  );
}
