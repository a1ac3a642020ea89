import type { DataNode } from "../../validation/data-node.js";
import type { Finding } from "../../validation/finding.js";
import { WordIndex } from "../../validation/word-index.js";
import type { Fixer, RepairContext } from "../pass.js";
import { removalOf } from "../proposal.js";
import { areSurelyEqual } from "../surely-equal.js";

/** The known keys that an unknown one is near. All are there, or it would have been renamed. */
export function keysNear({ place, allowed }: Finding, { keys }: RepairContext): DataNode[] {
  const near = WordIndex.of(allowed ?? keys.declaredIn(place.parent!)).nearest(String(place.key));
  return near.map(({ word }) => place.parent!.child(word));
}

/** Removes an unknown key, unless it is near a known one and may hold the value that was meant. */
export const removeUnknownKey: Fixer = {
  id: "remove-unknown-key",
  kinds: ["unknown"],
  propose(finding, context) {
    const { place, isTolerated } = finding;
    if (!place.parent?.isObject || typeof place.key !== "string" || isTolerated) return undefined;
    const isSpare = keysNear(finding, context).every((near) =>
      areSurelyEqual(near, place, context),
    );
    return isSpare ? removalOf(place) : undefined;
  },
};
