import { type Pass, withhold } from "../pass.js";
import type { PlacedFix } from "../proposal.js";

/** Withdraws each change of structure that moves a value into an opaque one, or to a key that cannot be written. */
export const withholdBarredMoves: Pass = (diagnoses, { opacity }) => {
  const isBarred = ({ to }: PlacedFix): boolean =>
    !!to && (to.key === "__proto__" || opacity.covers(to.parent!));
  return withhold(
    diagnoses,
    ({ kind, placedFixes }) => kind === "restructure" && placedFixes.some(isBarred),
  );
};
