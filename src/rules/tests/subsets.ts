// `refersTo` with `as: subset`: some object at the path has every member of the match.
import type { Place } from "../../data/place.js";
import { read } from "../../data/read.js";
import { equal } from "../../data/values.js";
import { hasPlaceholder } from "../../repair/opaque.js";
import type { Test } from "../failure.js";
import { search } from "../match.js";
import type { Collector, Survey } from "../survey.js";
import type { Others } from "../tally.js";
import { hasKeys, namesIn } from "./names.js";
import { targetsFinder } from "./targets.js";

/** Each key has its own group, in which its values lead to the objects that have them. */
const groupFor = (group: string, { key }: Place): string => `${group} ${String(key)}`;

/** Whether an object has all these members. Only those with the rarest of them are looked at. */
function hasSuperset(source: Others, group: string, members: readonly Place[]): boolean {
  const rarest = members
    .map((member) => source.tally.find(groupFor(group, member), member.value))
    .reduce((a, b) => (source.count(b) < source.count(a) ? b : a));
  for (const { place } of source.occurrences(rarest))
    if (members.every(({ key, value }) => equal(read(place.value, key), value))) return true;
  return false;
}

export function subsetTest(survey: Survey): Test {
  const collect: Collector = (tally, scope, document) => {
    for (const place of search(survey.rule.refersTo!.path, scope).all()) {
      const group = survey.groupOf(place, scope);
      for (const member of hasKeys(place.value) ? namesIn(place) : [])
        tally.add(groupFor(group, member), member.value, { place, document });
    }
  };
  const targetsOf = targetsFinder(survey, collect);

  return (place) => {
    const targets = place.value === null ? undefined : targetsOf(place);
    if (!targets) return [];
    if (!hasKeys(place.value)) return [{ place, message: "must be an object" }];
    const members = namesIn(place).filter(
      ({ key, value }) => !hasPlaceholder(key) && !hasPlaceholder(value),
    );
    const { sources, group } = targets;
    const passes = members.length === 0 || sources.some((one) => hasSuperset(one, group, members));
    return passes ? [] : [{ place, message: `is not a subset of any ${targets.label()}` }];
  };
}
