// The usual form of `refersTo`: each name in a match must be among the keys or values at another path.
import type { Place } from "../../data/place.js";
import { child, childKeys, isBranch } from "../../data/read.js";
import { isSelector } from "../../evaluator/index.js";
import type { Fix } from "../../fix/index.js";
import { nearestWords } from "../../validation/typos.js";
import { keysOf } from "../document-set.js";
import type { Failure, Test } from "../failure.js";
import { search } from "../match.js";
import type { Collector, Survey } from "../survey.js";
import { type Targets, targetsFinder } from "./targets.js";

/** Whether a value is an object, and no list. */
export const hasKeys = (value: unknown): boolean => isBranch(value) && !Array.isArray(value);

/** The places in a value that hold a name. */
export function namesIn(place: Place): Place[] {
  const { value } = place;
  if (!isBranch(value)) return value === null || value === undefined ? [] : [place];
  return childKeys(value).map((key) => ({ parent: place, key, value: child(value, key) }));
}

/** A key is text, so the key "80" and the number 80 name each other. */
function spellingsOf(name: unknown, isKey: boolean): unknown[] {
  return isKey && String(Number(name)) === name ? [name, Number(name)] : [name];
}

function has({ sources, group }: Targets, name: unknown): boolean {
  return sources.some((source) => source.count(source.tally.find(group, name)) > 0);
}

/** The targets that a name may be a typo of. */
function nearest(targets: Targets, name: unknown): string[] {
  if (typeof name !== "string") return [];
  const { sources, group } = targets;
  const near = sources.flatMap(({ tally }) =>
    tally.nearest(group, name, (one) => has(targets, one)),
  );
  return nearestWords(name, near).map(({ word }) => word);
}

function failureOf(place: Place, isKey: boolean, message: string, meant: string[]): Failure {
  const path = keysOf(place);
  const common = { place, message, repair: "respell-reference" } as const;
  if (!isKey) return { ...common, guesses: meant.map((value) => ({ op: "set", path, value })) };
  const guesses = meant.map((key): Fix => ({ op: "move", path, to: [...path.slice(0, -1), key] }));
  return { ...common, guesses, facts: { kind: "key" }, subject: { ...place, value: place.key } };
}

export function nameTest(survey: Survey): Test {
  const { path } = survey.rule.refersTo!;
  const hasSelector = path.nodes.some(isSelector);
  const isAcross = survey.rule.source.across !== undefined;

  const collect: Collector = (tally, scope, document) => {
    for (const found of search(path, scope).all()) {
      // Each document of a set may have one name, as each package.json has.
      if (!hasSelector && !isAcross && !isBranch(found.value)) continue;
      const isKey = !hasSelector && hasKeys(found.value);
      for (const place of hasSelector ? [found] : namesIn(found)) {
        for (const name of spellingsOf(isKey ? place.key : place.value, isKey))
          tally.add(survey.groupOf(place, scope), name, { place, document });
      }
    }
  };
  const targetsOf = targetsFinder(survey, collect);

  return (match) => {
    const targets = targetsOf(match);
    if (!targets) return [];
    const isKey = hasKeys(match.value);
    const areKeys = !hasSelector && !Array.isArray(targets.searched);
    const what = isAcross ? "among the names at" : areKeys ? "a key of" : "among the values of";
    return namesIn(match).flatMap((place) => {
      const name = isKey ? place.key : place.value;
      if (spellingsOf(name, isKey).some((one) => has(targets, one))) return [];
      return failureOf(place, isKey, `is not ${what} ${targets.label()}`, nearest(targets, name));
    });
  };
}
