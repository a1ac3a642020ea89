import { ListCache } from "../../validation/list-cache.js";
import { WordIndex } from "../../validation/word-index.js";
import type { Fixer } from "../pass.js";
import { proposalOf, setFix } from "../proposal.js";
import { nearValues } from "./coercions.js";

const stemOf = (word: string): string => word.replace(/\d+/g, "0");
const numberedStems = new ListCache<ReadonlySet<string>>();
const stemsOf = (words: readonly unknown[]): Set<string> =>
  new Set(words.map((each) => stemOf(String(each))));

/** Extends a word found in a text to a longer listed word around it: in `onpre-push`, from `push` to `pre-push`. */
function widened(word: string, text: string, listed: WordIndex): string {
  const at = text.indexOf(word);
  for (let start = 0; start <= at; start++) {
    for (let end = text.length; end >= at + word.length; end--)
      if (listed.has(text.slice(start, end))) return text.slice(start, end);
  }
  return word;
}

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
    const [index, text] = [WordIndex.of(allowed), place.value];
    const words = new Set(
      index.related(text).flatMap((word) => [widened(word, text, index), word]),
    );
    return [...words].map((each) => proposalOf("replace", setFix(place, each), false));
  },
};
