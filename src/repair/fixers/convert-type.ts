import type { Finding } from "../../validation/finding.js";
import type { Fixer, RepairContext } from "../pass.js";
import { type Proposal, proposalOf, setFix } from "../proposal.js";
import { exactRespelling, fittingCoercion, isListed, SCALARS } from "./coercions.js";

/**
 * Whether turning the value into text is only one of two fixes. Where an integer would do, 1.5 may
 * be a faulty one; where a list or an object would do, `false` may mean "none".
 */
function hasOtherReading(value: unknown, types: readonly string[]): boolean {
  if (typeof value === "number") return types.includes("integer");
  return typeof value === "boolean" && types.some((type) => !SCALARS.includes(type));
}

function conversion(
  finding: Finding,
  { info, spelling }: RepairContext,
  isContainer: boolean,
): Proposal | undefined {
  const { place, types = [] } = finding;
  const { value, safe = false } = fittingCoercion(finding, spelling) ?? {};
  if (value === undefined || (typeof value === "object") !== isContainer) return undefined;
  if (exactRespelling(finding, spelling) !== undefined) return undefined;
  // Where a list or an object would do, a conversion that leaves the value invalid is not what was meant.
  const mayNest = !isContainer && types.some((type) => type === "array" || type === "object");
  if (mayNest && info?.validate(place.with(value))?.length) return undefined;
  const isSure = isListed(finding, value) || !hasOtherReading(place.value, types);
  return proposalOf("convert", setFix(place, value), safe && isSure);
}

/** `port: "80"` becomes `port: 80`, and `name: 5` becomes `name: "5"`. */
export const convertType: Fixer = {
  id: "convert-type",
  kinds: ["type", "enum"],
  propose: (finding, context) => conversion(finding, context, false),
};

/** `tags: '["a"]'` becomes `tags: [a]`. */
export const parseJsonText: Fixer = {
  id: "parse-json-text",
  kinds: ["type", "enum"],
  propose: (finding, context) => conversion(finding, context, true),
};
