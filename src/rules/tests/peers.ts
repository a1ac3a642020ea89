// The matches that `unique` and `same` compare a match with.
import type { Place } from "../../data/place.js";
import { keysOf } from "../document-set.js";
import { search } from "../match.js";
import type { Survey } from "../survey.js";
import type { Others, Tally } from "../tally.js";

/** A rule's matches by group: those of the checked document, and those of the others. */
export interface Peers {
  readonly here: Tally;
  readonly others: Others;
  /** The group of each match of this document that is compared at all. */
  readonly groups: ReadonlyMap<Place, string>;
}

/** `keyOf` gives what else a match's peers must agree in, or `undefined` to leave the match out. */
export function peersOf(
  survey: Survey,
  matches: readonly Place[],
  test: string,
  keyOf: (match: Place) => string | undefined,
): Peers {
  const [here, groups] = [survey.newTally(), new Map<Place, string>()];
  for (const place of matches) {
    const [key, scope] = [keyOf(place), survey.scopeAround(place)];
    if (key === undefined || !scope) continue;
    groups.set(place, `${scope[1]} ${survey.groupOf(place)} ${key}`);
    here.add(groups.get(place)!, place.value, { place });
  }
  const others = survey.others(test, survey.rule.when, (tally, top, document) => {
    for (const place of search(survey.rule.each, top).all()) {
      const key = keyOf(place);
      if (key === undefined || document!.lossAt?.(keysOf(place)) === "tag") continue;
      tally.add(`0 ${survey.groupOf(place, top)} ${key}`, place.value, { place, document });
    }
  });
  return { here, others, groups };
}
