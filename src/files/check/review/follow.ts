// Recognises an issue again after an edit, which may have changed its line, its index and its parents.
import { addTo } from "../../../add-to.js";
import { mapperOf, type Splice, within } from "../../../document/splices.js";
import type { LocatedIssue } from "../issues.js";

/** An issue's own key. An index is none, since it changes with the elements before it. */
function keyOf({ issue: { path } }: LocatedIssue): string {
  const step = path.nodes.at(-1);
  return step && "key" in step && typeof step.key === "string" ? step.key : "";
}

/** Names an issue in one version of a text. The issues that aliases make of one mistake share a name. */
export function placeOf(located: LocatedIssue, start = located.range.start): string {
  const { kind, rule } = located.issue;
  // All the keys that an object lacks are reported at one place.
  return JSON.stringify([start, kind, rule, kind === "missing" && keyOf(located)]);
}

const byKey = (located: LocatedIssue): string =>
  JSON.stringify([located.issue.kind, located.issue.rule, keyOf(located)]);
const byLine = (located: LocatedIssue): string => byKey(located) + located.frame.join("").trim();

function byPlace(issues: readonly LocatedIssue[]): Map<string, LocatedIssue> {
  return new Map(issues.map((located) => [placeOf(located), located]));
}

/**
 * Maps the places of the issues from before some splices to their places afterwards. An issue whose
 * own text was rewritten, as by a move, is paired with a new one that looks the same, in order.
 */
export function follow(
  before: readonly LocatedIssue[],
  splices: readonly Splice[],
  after: readonly LocatedIssue[],
): Map<string, string> {
  const [old, next, moved] = [byPlace(before), byPlace(after), new Map<string, string>()];
  const [move, isCut] = [mapperOf(splices), within(splices)];
  function pair(from: string, to: string | undefined): void {
    if (to === undefined || !next.delete(to)) return;
    moved.set(from, to);
    old.delete(from);
  }
  for (const [place, located] of old) {
    if (!isCut(located.range.start)) pair(place, placeOf(located, move(located.range).start));
  }
  for (const lookOf of [byLine, byKey]) {
    const alike = new Map<string, string[]>();
    for (const [place, located] of [...next].reverse()) addTo(alike, lookOf(located), place);
    for (const [place, located] of old) pair(place, alike.get(lookOf(located))?.pop());
  }
  return moved;
}
