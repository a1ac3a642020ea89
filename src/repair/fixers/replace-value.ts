import { ListCache } from "../../validation/list-cache.js";
import { WordIndex } from "../../validation/word-index.js";
import type { Fixer } from "../pass.js";
import { proposalOf, setFix } from "../proposal.js";
import { nearValues } from "./coercions.js";

const stemOf = (word: string): string => word.replace(/\d+/g, "0");
const numberedStems = new ListCache<ReadonlySet<string>>();
const stemsOf = (words: readonly unknown[]): Set<string> =>
  new Set(words.map((each) => stemOf(String(each))));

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
    // Where other listed values differ from it only in their digits, those matter.
    const stem = stemOf(place.value);
    if (/\d/.test(stem) && numberedStems.get([allowed], () => stemsOf(allowed)).has(stem))
      return undefined;
    const related = WordIndex.of(allowed).related(place.value);
    return related.map((each) => proposalOf("replace", setFix(place, each), false));
  },
};
