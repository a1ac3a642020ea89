import type { Fixer } from "../pass.js";
import { proposalOf, setFix } from "../proposal.js";
import { differsInDigits, exactRespelling, fittingCoercion, nearValues } from "./coercions.js";

/** `level: WARN` and `level: wran` become `level: warn`. */
export const respellValue: Fixer = {
  id: "respell-value",
  kinds: ["type", "enum"],
  propose(finding, { spelling }) {
    const { place } = finding;
    const exact = exactRespelling(finding, spelling);
    if (exact !== undefined)
      return proposalOf("respell", setFix(place, exact), !fittingCoercion(finding, spelling));
    if (typeof place.value !== "string" || differsInDigits(finding)) return undefined;
    return nearValues(finding, spelling).map(({ word }) =>
      proposalOf("respell", setFix(place, word), false),
    );
  },
};
