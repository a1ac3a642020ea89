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
    if (typeof value !== "string") return undefined;
    // A pattern may be for one word, where a list of such words is allowed too.
    const takesList =
      kind === "invalid"
        ? /[,\n]./s.test(value) && !!info?.elementTypes(place).length
        : types.includes("array");
    if (!takesList || looksEmbedded(value)) return undefined;
    // A space between quotes parts nothing, nor does the comma of 1,000.
    if (/["']|^\d{1,3}(?:,0\d\d)+$/.test(value)) return undefined;
    const isValid = (list: string[]): boolean => info?.validate(place.with(list))?.length === 0;
    // Spaces separate the elements only if commas and line breaks give no valid list.
    const parts = [/[,\n]/, /[\s,]/]
      .map((separator) => value.split(separator).flatMap((part) => part.trim() || []))
      .find((list) => list.length > 1 && isValid(list));
    if (!parts) return undefined;
    if (isValid([value]) && !LISTED_WORDS.test(value)) return undefined;
    return proposalOf("wrap", setFix(place, parts), false);
  },
};
