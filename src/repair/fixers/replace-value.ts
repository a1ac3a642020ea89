import { WordIndex } from "../../validation/word-index.js";
import type { Fixer } from "../pass.js";
import { proposalOf, setFix } from "../proposal.js";
import { nearValues } from "./coercions.js";

/** `level: warning` becomes `level: warn`, unless it is a typo of some listed value. */
export const replaceValue: Fixer = {
  id: "replace-value",
  kinds: ["type", "enum"],
  propose(finding, { spelling }) {
    const { place, allowed } = finding;
    if (!allowed || typeof place.value !== "string" || nearValues(finding, spelling).length > 0)
      return undefined;
    // One of several values would lose the others.
    if (place.value.includes(",")) return undefined;
    const related = WordIndex.of(allowed).related(place.value);
    return related.map((each) => proposalOf("replace", setFix(place, each), false));
  },
};
