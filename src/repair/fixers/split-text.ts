import type { Fixer } from "../pass.js";
import { proposalOf, setFix } from "../proposal.js";
import { looksEmbedded } from "./embedded-json.js";

/** Three words or more with commas between them. Two may be one name, as in "Doe, Jane". */
const LISTED_WORDS = /^[\w.-]+(?:, [\w.-]+){2,}$/;

/** `levels: info, warn` becomes `levels: [info, warn]`, unless the whole text may be one element. */
export const splitText: Fixer = {
  id: "split-text",
  kinds: ["type", "enum", "invalid"],
  propose({ place, kind, types = [] }, { info }) {
    const { value } = place;
    // A pattern may be for one word, where a list of such words is allowed too.
    const takesList =
      kind === "invalid"
        ? !!info?.elementTypes(place).length && /[,\n]./s.test(String(value))
        : types.includes("array");
    if (!takesList || typeof value !== "string" || looksEmbedded(value)) return;
    // A space between quotes parts nothing, nor does the comma of 1,000.
    if (/["']|^\d{1,3}(?:,0\d\d)+$/.test(value)) return undefined;
    const isValid = (list: string[]): boolean => info?.validate(place.with(list))?.length === 0;
    // Spaces part the elements only where commas and line breaks do not.
    const parts = [/[,\n]/, /[\s,]/]
      .map((separator) => value.split(separator).flatMap((part) => part.trim() || []))
      .find((list) => list.length > 1 && isValid(list));
    if (!parts) return undefined;
    if (isValid([value]) && !LISTED_WORDS.test(value)) return undefined;
    return proposalOf("wrap", setFix(place, parts), false);
  },
};
