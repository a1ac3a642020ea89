// The matches that `unique` and `same` compare a match with.
import type { Place } from "../../data/place.js";
import { keysOf } from "../document-set.js";
import { search } from "../match.js";
import type { Survey } from "../survey.js";
import type { Others, Tally, Variant } from "../tally.js";

/** A rule's matches by group: those of the checked document, and those of the others. */
export interface Peers {
  readonly here: Tally;
  readonly others: Others;
  /** The variant of each match of this document that is compared at all. */
  readonly variants: ReadonlyMap<Place, Variant>;
}

/** `keyOf` gives what else a match's peers must agree in, or `undefined` to leave the match out. */
export function peersOf(
  survey: Survey,
  matches: readonly Place[],
  test: string,
  keyOf: (match: Place) => string | undefined,
): Peers {
  const [here, variants] = [survey.newTally(), new Map<Place, Variant>()];
  for (const place of matches) {
    const [key, scope] = [keyOf(place), survey.scopeAround(place)];
    if (key === undefined || !scope) continue;
    const group = `${scope[1]} ${survey.groupOf(place)} ${key}`;
    variants.set(place, here.add(group, place.value, { place }));
  }
  const others = survey.others(test, survey.rule.when, (tally, top, document) => {
    for (const place of search(survey.rule.each, top).all()) {
      const key = keyOf(place);
      if (key === undefined || document!.lossAt?.(keysOf(place)) === "tag") continue;
      tally.add(`0 ${survey.groupOf(place, top)} ${key}`, place.value, { place, document });
    }
  });
  return { here, others, variants };
}
