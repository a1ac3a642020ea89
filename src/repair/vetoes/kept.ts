import type { Pass } from "../pass.js";
import type { Proposal } from "../proposal.js";

/** Withdraws each proposal that drops a value which the text gives a reason to keep. */
export const withholdFromKept: Pass = (diagnoses, { options, whyKept }) => {
  if (!options.whyKept) return [...diagnoses];
  const reasonAgainst = (proposal: Proposal | undefined): string | undefined =>
    (proposal?.drops ? proposal.placedFixes : [])
      .map(({ fix, place }) => (fix.op === "delete" && place ? whyKept?.(place) : undefined))
      .find((reason) => reason !== undefined);
  return diagnoses.map((diagnosis) => {
    const { finding, proposal, choices } = diagnosis;
    // A declared rule's own fix is asked for by name.
    if (finding.rule && finding.custom) return diagnosis;
    if (!proposal)
      return { ...diagnosis, choices: choices?.filter((each) => !reasonAgainst(each)) };
    const hint = reasonAgainst(proposal);
    if (hint !== undefined) return { finding, hint };
    if (reasonAgainst(proposal.otherwise) === undefined) return diagnosis;
    return { ...diagnosis, proposal: { ...proposal, otherwise: undefined } };
  });
};
