// The markers of a merge conflict. Only a person can say which side is right.
import { lineEnd, nextLine } from "../document/lines.js";
import type { Range } from "../document/source.js";
import { deletion, type Splice } from "../document/splices.js";
import { type Candidate, candidate } from "./candidate.js";
import type { FaultStep } from "./choose.js";
import { USUAL } from "./costs.js";

const MARKER = /^(?:(?:<{7}|>{7}|\|{7})(?= |$)|={7,}[ \t]*$)/gm;
const CONFLICT = "the file has a merge conflict; resolve it first";

/** A line that is a marker. `kind` is its first character. */
interface Marker extends Range {
  readonly kind: string;
}

function markersIn(text: string): Marker[] {
  return [...text.matchAll(MARKER)].map(({ index }) => ({
    kind: text[index]!,
    start: index,
    end: nextLine(text, index),
  }));
}

function removing(message: string, description: string, splices: Splice[]): Candidate {
  return candidate(USUAL, { repair: "remove-lines", message, description, splices, isGuess: true });
}

/** Keeps either side of each conflict, or both. */
function sides(markers: readonly Marker[]): Candidate[] {
  const keeping = (description: string, kept: string): Candidate =>
    removing(
      CONFLICT,
      description,
      markers.map(({ kind, start, end }, at) =>
        deletion(start, kept.includes(kind) ? end : markers[at + 1]!.start),
      ),
    );
  return [
    keeping("keep the first side", "<>"),
    keeping("keep the second side", "=>"),
    keeping("keep both", "<=>"),
  ];
}

/** Finds a conflict. Where its markers are complete, `sides` has its choices. */
export function conflictIn(
  text: string,
): { fault: { message: string; range: Range }; sides?: FaultStep } | undefined {
  const markers = markersIn(text);
  const first = markers.find(({ kind }) => kind === "<" || kind === ">");
  if (!first) return undefined;
  const isComplete = /^(?:<\|?=>)+$/.test(markers.map(({ kind }) => kind).join(""));
  return {
    fault: { message: CONFLICT, range: { start: first.start, end: lineEnd(text, first.start) } },
    sides: isComplete ? { text, readings: sides(markers), isSafe: false, isOpen: true } : undefined,
  };
}

/** Keeps the second side of conflicts whose sides are the same, but for the white space at their ends. */
export function sameSides(text: string): Candidate | undefined {
  const markers = markersIn(text);
  const sideAt = (at: number): string =>
    text.slice(markers[at]!.end, markers[at + 1]!.start).trim();
  const isSame = ({ kind }: Marker, at: number): boolean =>
    kind !== "<" || sideAt(at) === sideAt(at + 1);
  if (!/^(?:<=>)+$/.test(markers.map(({ kind }) => kind).join("")) || !markers.every(isSame))
    return undefined;
  const { splices } = sides(markers)[1]!.corrections[0]!;
  return removing("the file has a merge conflict whose sides are the same", "keep one", [
    ...splices,
  ]);
}

/** Removes the marker of a document, if its whole file has no other. */
export function markerRemoval(text: string, file: string): Candidate | undefined {
  const [only] = markersIn(text);
  if (!only) return undefined;
  const [, another] = file.matchAll(MARKER);
  if (another) return undefined;
  return removing(
    "the file has a merge conflict that is resolved but for this marker",
    "remove it",
    [deletion(only.start, only.end)],
  );
}
