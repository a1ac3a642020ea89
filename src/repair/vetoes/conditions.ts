import type { Pass } from "../pass.js";
import { isTypoOrTypeFix } from "../proposal.js";

/**
 * Holds back the fixes under `if`/`then` while the value that `if` tests is invalid or opaque.
 * Where that value's key has a typo, the rename takes their place.
 */
export const withholdIfConditionInvalid: Pass = (diagnoses, { keys, opacity }) => {
  const invalid = new Set(
    diagnoses
      .filter(({ finding, proposal }) => !finding.conditionInputs || isTypoOrTypeFix(proposal))
      .map(({ finding }) => finding.place),
  );
  return diagnoses.map((diagnosis) => {
    const { finding, proposal } = diagnosis;
    // The hint keeps the later passes from proposing something else.
    const withheld = { ...diagnosis, proposal: undefined, choices: undefined, hint: "" };
    for (const input of finding.conditionInputs ?? []) {
      if (input === finding.place) continue;
      const [typo, rival] = keys.renamesTo(input);
      if (typo && typo.place === proposal?.place) return diagnosis;
      if (typo) return rival ? withheld : { ...diagnosis, proposal: typo };
      if (invalid.has(input) || opacity.covers(input)) return withheld;
    }
    return diagnosis;
  });
};
