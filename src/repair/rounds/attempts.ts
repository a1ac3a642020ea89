// Chooses what to try in one round.
import type { Fix } from "../../fix/types.js";
import type { Key } from "../../path/segments.js";
import type { DataNode } from "../../validation/data-node.js";
import { digest } from "../../validation/duplicates.js";
import { messageOfDiagnosis } from "../issue.js";
import {
  type Diagnosis,
  type PlacedFix,
  effectOf,
  phaseOf,
  type Proposal,
  withReason,
} from "../proposal.js";
import { REMEDY, type Remedy } from "../remedy.js";
import { inListOrder } from "./list-additions.js";
import type { OriginTracker } from "./origin-tracker.js";

/** A diagnosis with ids that stay the same from round to round, though lists may shift. */
export interface TrackedDiagnosis extends Diagnosis {
  readonly placeId: string;
  readonly issueId: string;
  /** The id of the value that the proposal is about. */
  readonly subjectId: string;
  readonly proposalId: string | undefined;
}

/** One proposal to try in a round, with the issues that it is meant to remove. */
export interface Attempt {
  readonly id: string;
  readonly subjectId: string;
  readonly proposal: Proposal;
  readonly issues: TrackedDiagnosis[];
}

/** The attempts of a round, and those that wait because one of them inserts the same element. */
export interface RoundPlan {
  readonly attempts: readonly Attempt[];
  readonly repeats: readonly Attempt[];
}

/** A change of structure may end many issues and have many fixes, so its words stand for it. */
const digestOf = ({ action, placedFixes }: Proposal): string =>
  action ?? digest(placedFixes.map(effectOf));

/** The value that a proposal is about. If the proposal unwraps a value, this is the inner one. */
function valueAtIssue({ place, placedFixes: [first] }: Proposal): DataNode {
  return first?.kept?.find(([keys]) => keys.length === 0)?.[1] ?? place;
}

/** Adds to a diagnosis its ids, from where its place was when the repair began. */
export function track(
  { finding, proposal, choices, hint }: Diagnosis,
  tracker: OriginTracker,
): TrackedDiagnosis {
  const { place, kind, message, custom, rule } = finding;
  const placeId = tracker.idOf(place);
  // A rule's message may show values, which its fix changes.
  const words = (custom ? !rule : kind === "invalid") ? message : "";
  const issueId = `${placeId} ${kind} ${rule?.id} ${words}`;
  const subject = proposal ? valueAtIssue(proposal) : place;
  const subjectId = subject === place ? placeId : tracker.idOf(subject);
  const proposalId = proposal && `${subjectId} ${custom && rule?.id} ${digestOf(proposal)}`;
  return { finding, proposal, choices, hint, placeId, issueId, subjectId, proposalId };
}

/** Picks the proposals to try together: those of the earliest phase, and none inside another. */
export function chooseAttempts(
  open: readonly TrackedDiagnosis[],
  needed: ReadonlySet<string>,
): RoundPlan {
  const phase = open.reduce((least, each) => Math.min(least, phaseOf(each.proposal!)), Infinity);
  const attempts = new Map<string, Attempt>();
  for (const issue of open.filter(({ proposal }) => phaseOf(proposal!) === phase)) {
    const id = issue.proposalId!;
    const attempt = attempts.get(id) ?? {
      id,
      subjectId: issue.subjectId,
      proposal: issue.proposal!,
      issues: [],
    };
    attempts.set(id, attempt);
    attempt.issues.push(issue);
  }
  const placesOf = ({ proposal: { place, others = [] } }: Attempt): DataNode[] => [
    place,
    ...others,
  ];
  const owners = new Map<DataNode, Attempt>();
  for (const attempt of attempts.values()) {
    if (placesOf(attempt).some((at) => owners.has(at))) continue;
    for (const place of attempt.proposal.owns ?? placesOf(attempt)) owners.set(place, attempt);
  }
  const all = [...attempts.values()];
  const free = all.filter((attempt) =>
    placesOf(attempt)
      .flatMap((place) => place.withAncestors())
      .every((at) => (owners.get(at) ?? attempt) === attempt),
  );
  const plan = inListOrder(all, new Set(free), needed);
  // Two proposals may each change something inside a place of the other.
  return plan.attempts.length > 0 ? plan : { attempts: all.slice(0, 1), repeats: [] };
}

/** The keys of places in one batch. Each appended element has its own node, and gets its own index. */
class BatchKeys {
  readonly #appended = new Map<DataNode, Map<DataNode, number>>();

  /** A fix's fix, with plain keys for the places that are known. */
  fixOf({ fix, place, to }: PlacedFix): Fix {
    return place ? { ...fix, path: this.#of(place), ...(to && { to: this.#of(to) }) } : fix;
  }

  #of(place: DataNode): Key[] {
    const { parent, key } = place;
    if (!parent) return [];
    if (!parent.isArray || key !== parent.length) return [...this.#of(parent), key];
    const indexes = this.#appended.get(parent) ?? new Map<DataNode, number>();
    this.#appended.set(parent, indexes);
    if (!indexes.has(place)) indexes.set(place, parent.length + indexes.size);
    return [...this.#of(parent), indexes.get(place)!];
  }
}

/** The fixes of a round, each with its reason and the id of its attempt. */
export function placedFixesOf(
  attempts: readonly Attempt[],
): (PlacedFix & { readonly id: string })[] {
  const creators = new Map<DataNode | undefined, Remedy>();
  const keys = new BatchKeys();
  return attempts.flatMap(({ id, proposal, issues }) => {
    const { place, placedFixes, action, repair, drops = false } = proposal;
    const reason = messageOfDiagnosis(
      issues.find(({ finding }) => finding.place === place) ?? issues[0]!,
    );
    const shared = placedFixes.find(({ isShared }) => isShared);
    const creator = shared && creators.get(shared.place);
    const { rule, custom } = issues[0]!.finding;
    const isRulesOwn = !!rule && !!custom;
    const remedy: Remedy = {
      path: place.keys(),
      action,
      repair,
      drops,
      needs: creator,
      rule,
      isRulesOwn,
    };
    if (shared && !creator) creators.set(shared.place, remedy);
    return placedFixes
      .filter((placed) => !(placed.isShared && creator))
      .map((placed) => {
        const fix = { ...withReason(keys.fixOf(placed), reason), [REMEDY]: remedy };
        return { ...placed, id, fix };
      });
  });
}
