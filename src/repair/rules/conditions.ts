import { isRereading } from "../proposal.js";
import type { Rule } from "./rule.js";

/**
 * Holds back the fixes under `if`/`then` while the value that `if` tests is invalid or opaque.
 * Where that value's key has a typo, the rename takes their place.
 */
export const withholdIfConditionInvalid: Rule = (diagnoses, { keys, opacity }) => {
  const invalid = new Set(
    diagnoses
      .filter(({ finding, proposal }) => !finding.conditionInputs || isRereading(proposal))
      .map(({ finding }) => finding.place),
  );
  return diagnoses.map((diagnosis) => {
    const { finding, proposal } = diagnosis;
    for (const input of finding.conditionInputs ?? []) {
      if (input === finding.place) continue;
      const [typo, rival] = keys.renamesTo(input);
      if (typo && typo.place === proposal?.place) return diagnosis;
      if (typo) return { ...diagnosis, proposal: rival ? undefined : typo };
      if (invalid.has(input) || opacity.covers(input)) return { ...diagnosis, proposal: undefined };
    }
    return diagnosis;
  });
};
