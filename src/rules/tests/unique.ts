// The test `unique`: no two matches are equal.
import type { Place } from "../../data/place.js";
import type { Occurrence } from "../document-set.js";
import type { Failure, Test } from "../failure.js";
import { labelOf, type Survey } from "../survey.js";
import { peersOf } from "./peers.js";

export function uniqueTest(survey: Survey, matches: readonly Place[]): Test {
  const { others, variants } = peersOf(survey, matches, "unique", () => "");
  const { set, own } = survey.view;

  function failure(place: Place, words: string, other: Occurrence): Failure[] {
    const label = labelOf(other);
    const elsewhere = other.document && { note: `also at ${label}` };
    const facts = {
      kind: "duplicate",
      duplicateOf: survey.nodeOf(elsewhere ? place : other.place),
    } as const;
    return [{ place, message: `${words} at ${label}`, facts, ...elsewhere }];
  }

  return (place) => {
    const here = variants.get(place);
    if (!here) return [];
    const variant = others.tally.find(here.group, place.value);
    const [first, firstHere] = [others.first(variant), here.occurrences[0]!];
    if (first && set.precedes(first.document!, own))
      return failure(place, "repeats the value", first);
    if (firstHere.place !== place) return failure(place, "repeats the value", firstHere);
    // A check of this file alone must find it too. But a fix must leave one of them.
    const last = first && variant!.occurrences.at(-1)!;
    const isInLaterFile = last && last.document!.file !== own!.file;
    return isInLaterFile && !survey.rule.fixes ? failure(place, "is repeated", last) : [];
  };
}
