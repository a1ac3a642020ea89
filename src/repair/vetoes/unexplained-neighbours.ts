// A stray key that has no fix may be the parent of its neighbours, a child of one, or one of their kind.
// A guess about those neighbours may then misread the mistake.
import type { DataNode } from "../../validation/data-node.js";
import { isEmpty } from "../fixers/structure/fit.js";
import type { Pass, RepairContext } from "../pass.js";
import type { Diagnosis } from "../proposal.js";

/** Whether a finding is about a key that its object does not declare. */
function isOfUndeclared({ finding }: Diagnosis, { keys }: RepairContext): boolean {
  const { place, kind, isTolerated, custom } = finding;
  if (custom || isTolerated || place.isMissing || !place.parent?.isObject) return false;
  const isMisfit = kind === "type" && !keys.declares(place);
  return kind === "unknown" || isMisfit;
}

const objectsOf = (diagnoses: readonly Diagnosis[]): Set<DataNode | undefined> =>
  new Set(diagnoses.map(({ finding }) => finding.place.parent));

/**
 * Where an object keeps a stray key that has no fix, its other stray keys are not removed.
 * If that key has no choices either, their moves become choices.
 */
export const withholdBesideUnexplained: Pass = (diagnoses, context) => {
  const left = diagnoses.filter((each) => !each.proposal && isOfUndeclared(each, context));
  const unsettled = objectsOf(left);
  const unexplained = objectsOf(left.filter(({ choices }) => !choices?.length));
  // A move that supplies what is missing or empty has evidence of its own.
  const supplying = new Set(
    diagnoses.filter(({ finding }) => isEmpty(finding.place)).map(({ proposal }) => proposal),
  );
  return diagnoses.map((each) => {
    const { finding, proposal } = each;
    if (!proposal || !unsettled.has(proposal.place.parent)) return each;
    if (proposal.kind === "remove")
      return isOfUndeclared(each, context) ? { finding, hint: "" } : each;
    const isMove = proposal.kind === "restructure" && proposal.placedFixes.some(({ to }) => to);
    if (!isMove || supplying.has(proposal) || !unexplained.has(proposal.place.parent)) return each;
    return { finding, choices: [proposal], hint: `perhaps ${proposal.action}` };
  });
};
