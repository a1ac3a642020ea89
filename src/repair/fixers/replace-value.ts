import { WordIndex } from "../../validation/word-index.js";
import type { Fixer } from "../pass.js";
import { proposalOf, setFix } from "../proposal.js";
import { differsInDigits, nearValues } from "./coercions.js";

/** The most elements of a list that a replacement is compared with. */
const MAX_COMPARED = 100;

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
    if (differsInDigits(finding)) return undefined;
    const [index, text] = [WordIndex.of(allowed), place.value];
    const words = new Set(
      index.related(text).flatMap((word) => [widened(word, text, index), word]),
    );
    // A value that its list has already is no replacement.
    const list = place.parent?.isArray
      ? (place.parent.value as unknown[]).slice(0, MAX_COMPARED)
      : [];
    if ([...words].every((each) => list.includes(each))) return undefined;
    return [...words].map((each) => proposalOf("replace", setFix(place, each), false));
  },
};
