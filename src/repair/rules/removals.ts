// The rules that drop a value.
import { interchangeable } from "../../data/values.js";
import type { DataNode } from "../../validation/data-node.js";
import { nearestWords } from "../../validation/typos.js";
import { isExact } from "../number-spelling.js";
import { someWithin } from "../opaque.js";
import { deleteEdit, type Proposal, proposalOf } from "../proposal.js";
import { forEachFinding, type Rule, type RuleContext } from "./rule.js";

const removal = (place: DataNode): Proposal => proposalOf("remove", deleteEdit(place), false);

/** Whether two values were written as equal: parsing may have rounded a number, or hidden a tag. */
function areSurelyEqual(a: DataNode, b: DataNode, { spelling, opacity }: RuleContext): boolean {
  const isUnsure = (place: DataNode): boolean =>
    opacity.covers(place) ||
    (typeof place.value === "number" && !isExact(place.value, spelling(place)));
  return interchangeable(a.value, b.value) && !someWithin(a, isUnsure) && !someWithin(b, isUnsure);
}

/** Removes an element that repeats an earlier one. */
export const removeDuplicate: Rule = forEachFinding(
  ["duplicate"],
  ({ place, duplicateOf }, context) =>
    duplicateOf && areSurelyEqual(place, duplicateOf, context) ? removal(place) : undefined,
);

/** Removes an unknown key, unless it is near a known one and may hold the value that was meant. */
export const removeUnknownKey: Rule = forEachFinding(["unknown"], ({ place, allowed }, context) => {
  const object = place.parent;
  if (!object?.isObject || typeof place.key !== "string") return undefined;
  const near = nearestWords(place.key, allowed ?? context.keys.declaredIn(object));
  const isSpare = near.every(({ word }) => areSurelyEqual(object.child(word), place, context));
  return isSpare ? removal(place) : undefined;
});
