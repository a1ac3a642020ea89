// An issue that no repair is sure of still gets choices, for a person to take or leave.
import type { Pass } from "../../pass.js";
import { FEW_CHOICES, isTypoOrTypeFix } from "../../proposal.js";
import { farMoves, moves, removals, renames } from "./keys.js";
import { listedValues, otherTags, switches } from "./values.js";

/** Adds the choices that have too little evidence ever to be made. */
export const offerLastChoices: Pass = (diagnoses, context) =>
  diagnoses.map((diagnosis) => {
    const { finding, proposal, choices: earlier = [] } = diagnosis;
    if (proposal || finding.custom) return diagnosis;
    const choices = [
      ...earlier,
      ...(earlier.length === 0 ? [...listedValues(finding), ...farMoves(finding, context)] : []),
      ...[renames, switches, otherTags, moves].flatMap((offer) => offer(finding, context)),
    ];
    // However many places a key could go to, its author often wanted it in none. So removal is among the first few.
    if (!choices.some(isTypoOrTypeFix))
      choices.splice(FEW_CHOICES - 1, 0, ...removals(finding, context));
    return choices.length > 0 ? { ...diagnosis, choices } : diagnosis;
  });
