// Withdraws what the caller has ruled out.
import { type Pass, withhold } from "../pass.js";
import type { Proposal } from "../proposal.js";

/** Withdraws every proposal that drops a value, where the caller has ruled that out. */
export const withholdRemovals: Pass = (diagnoses, { options }) =>
  options.remove === false ? withhold(diagnoses, ({ drops }) => !!drops) : [...diagnoses];

/** Withdraws the repairs that are turned off. It comes last, so that no other repair takes their place. */
export const withholdSkipped: Pass = (diagnoses, { options: { skip = [] } }) => {
  if (skip.length === 0) return [...diagnoses];
  const isSkipped = (proposal: Proposal | undefined): boolean =>
    skip.some((id) => id === proposal?.repair);
  return withhold(
    diagnoses.map((each) => (isSkipped(each.proposal) ? { finding: each.finding } : each)),
    isSkipped,
  );
};
