import type { DataNode } from "../../validation/data-node.js";
import type { Pass } from "../pass.js";
import { type Proposal, renameTarget } from "../proposal.js";

/** Withdraws the renames of two keys to one, and of one key to two, since which was meant cannot be told. */
export const withholdCompetingRenames: Pass = (diagnoses) => {
  // For each end of a rename, the renames that have that end, by their other end.
  const renames = new Map<DataNode, Map<DataNode, Proposal>>();
  const note = (place: DataNode, other: DataNode, proposal: Proposal): void =>
    void renames.set(
      place,
      (renames.get(place) ?? new Map<DataNode, Proposal>()).set(other, proposal),
    );
  for (const { proposal } of diagnoses) {
    const target = renameTarget(proposal);
    if (!target) continue;
    note(target, proposal!.place, proposal!);
    note(proposal!.place, target, proposal!);
  }
  return diagnoses.map((each) => {
    const target = renameTarget(each.proposal);
    const rivals =
      target &&
      [renames.get(each.proposal!.place)!, renames.get(target)!].find(({ size }) => size > 1);
    if (!rivals) return each;
    // An open schema has no issue for the misspelt key, so the missing key's issue shows the choices.
    const choices = each.finding.kind === "missing" ? [...rivals.values()] : undefined;
    return { ...each, proposal: undefined, choices };
  });
};
