// Choices that put another value in place of a scalar.
import type { DataNode } from "../../../validation/data-node.js";
import type { Finding } from "../../../validation/finding.js";
import { ListCache } from "../../../validation/list-cache.js";
import { hasType } from "../../../validation/schema-info.js";
import { partsOf } from "../../../validation/typos.js";
import type { RepairContext } from "../../pass.js";
import { FEW_CHOICES, type Proposal, proposalOf, setFix } from "../../proposal.js";
import { SCALARS } from "../coercions.js";
import { objectOf } from "../structure/fit.js";

/** Words that start with fewer common letters are alike by chance. */
const MIN_PREFIX = 2;

/** Of more listed values than this, none is tried. */
const MAX_LISTED = 100;

/** A choice for each value, unless there are many. */
function replacements(place: DataNode, values: readonly unknown[]): Proposal[] {
  return (values.length > FEW_CHOICES ? [] : values).map((value) => ({
    ...proposalOf("replace", setFix(place, value), false),
    repair: "replace-value",
  }));
}

/** The listed words that start most like a word, as `textarea` does like `textfield`. */
function withSameStart(word: string, listed: readonly unknown[]): readonly unknown[] {
  let found: readonly unknown[] = [];
  for (let length = MIN_PREFIX; length <= word.length; length++) {
    const start = word.slice(0, length);
    const words = listed.filter((each) => typeof each === "string" && each.startsWith(start));
    if (words.length === 0) break;
    found = words;
  }
  return found;
}

/** The listed values for a scalar that is not listed: those whose initials it is, else those with its start, else all. */
export function listedValues({ place, kind, allowed = [] }: Finding): Proposal[] {
  if (kind !== "enum" || !hasType(place.value, SCALARS) || allowed.length > MAX_LISTED) return [];
  const word = String(place.value);
  const initialsOf = (each: unknown): string =>
    partsOf(String(each))
      .map(([letter]) => letter)
      .join("");
  const spelt = word.length > 1 ? allowed.filter((each) => initialsOf(each) === word) : [];
  const alike = spelt.length > 0 ? spelt : withSameStart(word, allowed);
  return replacements(place, alike.length > 0 ? alike : allowed);
}

/** `true` for `1` and `false` for `0`. Either may also be a count that was meant for another key. */
export function switches({ place, types = [] }: Finding): Proposal[] {
  if (!types.includes("boolean") || (place.value !== 0 && place.value !== 1)) return [];
  return [
    { ...proposalOf("convert", setFix(place, place.value === 1), false), repair: "convert-type" },
  ];
}

/** Each try validates the tag's whole object, which may have many findings. */
const choicesByTag = new ListCache<Proposal[]>();

/** The other values of the tag that a condition reads, such as `type`, with which its object is valid as it is. */
export function otherTags(
  { place, conditionInputs: [tag, more] = [] }: Finding,
  { info, opacity }: RepairContext,
): Proposal[] {
  const object = tag?.parent;
  if (!info || !object || more || tag === place || tag.isMissing || opacity.covers(tag)) return [];
  const suits = (value: unknown): boolean =>
    info.validate(object.with(objectOf([...object.children(), tag.with(value)])))?.length === 0;
  return choicesByTag.get([tag, info], () => {
    const { allowed } = info.accepted(tag);
    return replacements(tag, allowed.length > MAX_LISTED ? [] : allowed.filter(suits));
  });
}
