// Chooses what to try in one round.
import type { DataNode } from "../../validation/data-node.js";
import { digest } from "../../validation/duplicates.js";
import { type Diagnosis, effectOf, phaseOf, type Proposal } from "../proposal.js";
import type { OriginTracker } from "./origin-tracker.js";

/** A diagnosis with ids that stay the same from round to round, though lists may shift. */
export interface TrackedDiagnosis extends Diagnosis {
  readonly placeId: string;
  readonly issueId: string;
  readonly proposalId: string | undefined;
}

/** One proposal to try in a round, with the issues that it is meant to remove. */
export interface Attempt {
  readonly id: string;
  readonly proposal: Proposal;
  readonly issues: TrackedDiagnosis[];
}

/** Returns a diagnosis its ids, from where its place was when the repair began. */
export function track({ finding, proposal }: Diagnosis, tracker: OriginTracker): TrackedDiagnosis {
  const { place, kind, message, custom } = finding;
  const placeId = tracker.idOf(place);
  const issueId = `${placeId} ${kind} ${custom || kind === "invalid" ? message : ""}`;
  const target = !proposal || proposal.place === place ? placeId : tracker.idOf(proposal.place);
  const proposalId = proposal && `${target} ${digest(proposal.edits.map(effectOf))}`;
  return { finding, proposal, placeId, issueId, proposalId };
}

/** Whether a custom fix leaves what is already at its place as it is, or has no one place. */
function sharesItsPlace({ kind, edits }: Proposal): boolean {
  return kind === "custom" && edits.every(({ fix, place }) => fix.op === "insert" || !place);
}

/** Picks the proposals to try together: those of the earliest phase, and none inside another. */
export function chooseAttempts(open: readonly TrackedDiagnosis[]): Attempt[] {
  const phase = open.reduce((least, each) => Math.min(least, phaseOf(each.proposal!)), Infinity);
  const attempts = new Map<string, Attempt>();
  for (const issue of open.filter(({ proposal }) => phaseOf(proposal!) === phase)) {
    const id = issue.proposalId!;
    const attempt = attempts.get(id) ?? { id, proposal: issue.proposal!, issues: [] };
    attempts.set(id, attempt);
    attempt.issues.push(issue);
  }
  const owners = new Map<DataNode, Attempt>();
  for (const attempt of attempts.values()) {
    const { proposal } = attempt;
    if (!sharesItsPlace(proposal) && !owners.has(proposal.place))
      owners.set(proposal.place, attempt);
  }
  return [...attempts.values()].filter((attempt) =>
    attempt.proposal.place.withAncestors().every((at) => (owners.get(at) ?? attempt) === attempt),
  );
}
