// The test `same`: all matches with one key have one value. The most common value is the right one.
import type { Place } from "../../data/place.js";
import { describe } from "../../data/read.js";
import { excerpt } from "../../errors.js";
import type { Fix } from "../../fix/index.js";
import { hasPlaceholder } from "../../repair/opaque.js";
import { show } from "../../validation/messages.js";
import { keysOf, type Occurrence } from "../document-set.js";
import type { Failure, Test } from "../failure.js";
import { labelOf, type Survey } from "../survey.js";
import type { Variant } from "../tally.js";
import type { ValueRenderer } from "../template.js";
import { peersOf } from "./peers.js";

/** The most values of a tie that are offered. */
const MAX_CHOICES = 10;

/** A value, with its votes and one of its places. */
interface Candidate extends Occurrence {
  readonly votes: number;
  /** The same value in the checked document. */
  readonly here: Variant | undefined;
}

/** The elements of lists have one key among them. A placeholder may stand for any value. */
function keyOf({ key, value }: Place): string | undefined {
  if (hasPlaceholder(value)) return undefined;
  return typeof key === "string" ? `.${key}` : "";
}

const losesInCopy = ({ place, document }: Occurrence): boolean =>
  !!document?.lossAt?.(keysOf(place));

export function sameTest(survey: Survey, matches: readonly Place[], renderer: ValueRenderer): Test {
  const { here, others, variants } = peersOf(survey, matches, "same", keyOf);
  const leaders = new Map<string, Candidate[]>();

  /** The values of a group that have the most votes. A file outside the set has none. */
  function leadersOf(group: string): Candidate[] {
    const ownVariants = survey.view.isMember ? here.ranked(group) : [];
    const candidates = ownVariants.map((variant): Candidate => {
      const elsewhere = others.tally.find(group, variant.value);
      const votes = variant.occurrences.length + others.count(elsewhere);
      return { ...(others.first(elsewhere) ?? variant.occurrences[0]!), votes, here: variant };
    });
    for (const variant of others.commonest(group, MAX_CHOICES)) {
      const own = here.find(group, variant.value);
      if (!own || !survey.view.isMember)
        candidates.push({ ...others.first(variant)!, votes: others.count(variant), here: own });
    }
    const most = candidates.reduce((max, { votes }) => Math.max(max, votes), 0);
    return candidates.filter(({ votes }) => votes === most).slice(0, MAX_CHOICES + 1);
  }

  return (place): Failure[] => {
    const own = variants.get(place);
    if (!own) return [];
    const { group } = own;
    if (!leaders.has(group)) leaders.set(group, leadersOf(group));
    const all = leaders.get(group)!;
    const rivals = all.filter((each) => each.here !== own).slice(0, MAX_CHOICES);
    const [rival] = rivals;
    if (!rival) return [];
    const more = rival.votes > 1 ? ` and ${rival.votes - 1} more` : "";
    const { value } = rival.place;
    const shown = Object(value) === value ? `the ${describe(value)}` : excerpt(show(value));
    const note = `${shown} at ${labelOf(rival)}${more}`;
    const guesses = rivals
      .filter((each) => !losesInCopy(each))
      .map((each): Fix => ({
        op: "set",
        path: keysOf(place),
        value: renderer.copyOf(each.place.value),
      }));
    const isLost = guesses.length === 0 && !survey.rule.fixes;
    const whyLost = isLost ? "a copy would lose the spelling of that value" : undefined;
    return [
      {
        place,
        message: `differs from ${note}`,
        note,
        guesses,
        repair: "align-value",
        copied: rival.document ? undefined : rival.place,
        whyUnfixed: all.length > 1 ? "no value is the most common" : whyLost,
      },
    ];
  };
}
