import type { Fixer } from "../pass.js";
import { removalOf } from "../proposal.js";
import { areSurelyEqual } from "../surely-equal.js";

/** `tags: [a, b, a]` becomes `tags: [a, b]`. */
export const removeDuplicate: Fixer = {
  id: "remove-duplicate",
  kinds: ["duplicate"],
  propose: ({ place, duplicateOf }, context) =>
    duplicateOf && areSurelyEqual(place, duplicateOf, context) ? removalOf(place) : undefined,
};
