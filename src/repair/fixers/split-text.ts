import type { Fixer } from "../pass.js";
import { proposalOf, setFix } from "../proposal.js";
import { looksEmbedded } from "./embedded-json.js";

/** `levels: info, warn` becomes `levels: [info, warn]`, where the whole text is no valid element. */
export const splitText: Fixer = {
  id: "split-text",
  kinds: ["type", "enum"],
  propose({ place, types = [] }, { info }) {
    const { value } = place;
    if (!types.includes("array") || typeof value !== "string" || looksEmbedded(value)) return;
    // A space between quotes parts nothing.
    if (/["']/.test(value)) return undefined;
    const isValid = (list: string[]): boolean => info?.validate(place.with(list))?.length === 0;
    const parts = value.split(/[\s,]+/).filter((part) => part !== "");
    if (parts.length < 2 || isValid([value]) || !isValid(parts)) return undefined;
    return proposalOf("wrap", setFix(place, parts), false);
  },
};
