// Candidates for an alias that misspells the name of an anchor.
import type { DocumentError } from "../../document/error.js";
import { offsetOf } from "../../document/lines.js";
import { editDistance, nearest } from "../../nearest.js";
import { type Candidate, candidate, replacement } from "../candidate.js";
import { USUAL } from "../costs.js";
import { isScalarText, type Outline } from "./outline.js";

/** An anchor or an alias, where a value may start. */
const NAME = /(?<=^(?:- +)*|[:,[{] *)[&*][^\s,[\]{}]+/g;

const digitsOf = (name: string): string => name.replace(/\D/g, "");

/** Respells an alias that has no anchor, wherever it stands, as each anchor above that is nearest to it. */
export function misspeltAlias(outline: Outline, fault: DocumentError): Candidate[] {
  const names = outline.lines
    .filter((line) => !line.isComment && !isScalarText(line))
    .flatMap((line) =>
      [...outline.bodyOf(line).matchAll(NAME)].map(({ 0: token, index }) => ({
        isAnchor: token[0] === "&",
        name: token.slice(1),
        start: line.start + line.indent + index + 1,
      })),
    );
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
