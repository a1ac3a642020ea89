import type { DataNode } from "../../validation/data-node.js";
import type { Pass } from "../pass.js";
import { renameTarget } from "../proposal.js";

/** Withdraws the renames that compete for one key, since which was meant cannot be told. */
export const withholdCompetingRenames: Pass = (diagnoses) => {
  const sources = new Map<DataNode | undefined, Set<DataNode>>();
  for (const { proposal } of diagnoses) {
    const target = renameTarget(proposal);
    if (target)
      sources.set(target, (sources.get(target) ?? new Set<DataNode>()).add(proposal!.place));
  }
  return diagnoses.map((each) =>
    (sources.get(renameTarget(each.proposal))?.size ?? 0) > 1
      ? { ...each, proposal: undefined }
      : each,
  );
};
