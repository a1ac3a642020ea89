import type { DataNode } from "../../validation/data-node.js";
import type { Pass } from "../pass.js";
import { type Proposal, renameTarget } from "../proposal.js";

/** Withdraws the renames of two keys to one, and of one key to two, since which was meant cannot be told. */
export const withholdCompetingRenames: Pass = (diagnoses) => {
  // A key that is there has its renames by their new places, and an absent one by their old places.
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
    // The issue of a missing key has a share in the tie of a key that may have no issue of its own.
    const choices = each.finding.kind === "missing" ? [...rivals.values()] : undefined;
    return { ...each, proposal: undefined, choices };
  });
};
