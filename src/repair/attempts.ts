import type { Fix } from "../fix/index.js";
import type { Diagnosis } from "./diagnose.js";
import type { Authored } from "./finding.js";
import type { Ledger } from "./ledger.js";
import type { Site } from "./site.js";
import { digest } from "./rules/duplicates.js";
import { isReading, type Proposal } from "./rules/proposal.js";

/** A diagnosis with names that stay the same from round to round, though lists may shift. */
export interface Tracked extends Diagnosis {
  readonly placeId: string;
  readonly issueId: string;
  readonly fixId: string | undefined;
}

/** One proposal to try in a round, with the issues that it is meant to remove. */
export interface Attempt {
  readonly id: string;
  readonly proposal: Proposal;
  readonly issues: Tracked[];
}

/** What a hand-written fix does, leaving out the path where that may change with an index. */
function summaryOf(fix: Fix, { target }: Authored): unknown[] {
  const detail = fix.op === "move" ? String(fix.to) : "value" in fix && fix.value;
  return [fix.op, target ? "" : String(fix.path), detail];
}

/** Names a diagnosis by where its place was when the repair began. */
export function track(diagnosis: Diagnosis, ledger: Ledger): Tracked {
  const { finding, proposal } = diagnosis;
  const { place, kind, message, authored } = finding;
  const placeId = ledger.idOf(place);
  const issueId = `${placeId} ${kind} ${authored || kind === "invalid" ? message : ""}`;
  if (!proposal) return { finding, placeId, issueId, fixId: undefined };
  const what = authored?.fix ? summaryOf(authored.fix, authored) : [proposal.rule, proposal.value];
  const target = proposal.place === place ? placeId : ledger.idOf(proposal.place);
  return { finding, proposal, placeId, issueId, fixId: `${target} ${digest(what)}` };
}

/** Whether a hand-written fix leaves what is already at its place as it is, or has no one place. */
function sharesItsPlace({ issues: [first] }: Attempt): boolean {
  const { authored } = first!.finding;
  return authored !== undefined && (authored.fix?.op === "insert" || !authored.target);
}

/** Picks the proposals to try together: readings before all others, and none inside another. */
export function chooseAttempts(open: readonly Tracked[]): Attempt[] {
  const readings = open.filter(({ proposal }) => isReading(proposal!));
  const attempts = new Map<string, Attempt>();
  for (const issue of readings.length > 0 ? readings : open) {
    const id = issue.fixId!;
    const attempt = attempts.get(id) ?? { id, proposal: issue.proposal!, issues: [] };
    attempts.set(id, attempt);
    attempt.issues.push(issue);
  }
  const owners = new Map<Site, Attempt>();
  for (const attempt of attempts.values()) {
    const { place } = attempt.proposal;
    if (!sharesItsPlace(attempt) && !owners.has(place)) owners.set(place, attempt);
  }
  return [...attempts.values()].filter((attempt) =>
    attempt.proposal.place.lineage().every((place) => (owners.get(place) ?? attempt) === attempt),
  );
}
