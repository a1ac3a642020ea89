import { equal } from "../../data/values.js";
import { PathError } from "../../errors.js";
import { commit, stage, wholeChanges } from "../../fix/batch.js";
import { guardSecondRun } from "../../fix/guards/second-run.js";
import { guardFixes } from "../../fix/guards/write.js";
import type { Change } from "../../fix/types.js";
import { MAX_GROWING_ROUNDS, MAX_ROUNDS } from "../../limits.js";
import { Path } from "../../path/path.js";
import type { Validation } from "../../validation/adapter.js";
import type { AllowList } from "../allow/allow-list.js";
import { allowedDiagnoses, allowListOf } from "../allow/diagnoses.js";
import { diagnose } from "../diagnose.js";
import { toIssues } from "../issue.js";
import type { RepairOptions, RepairResult } from "../options.js";
import { type Diagnosis, hasWork, isTypoOrTypeFix } from "../proposal.js";
import { type FixGroup, groupByRemedy } from "../remedy.js";
import {
  type Attempt,
  type RoundPlan,
  chooseAttempts,
  placedFixesOf,
  track,
  type TrackedDiagnosis,
} from "./attempts.js";
import { checkCopied } from "./dry-run.js";
import { type AppliedFix, OriginTracker } from "./origin-tracker.js";
import { squashRounds } from "./squash.js";

interface Round extends RoundPlan {
  readonly placedFixes: readonly AppliedFix[];
  /** The root, and its issues, before the round. */
  readonly before: { readonly value: unknown; readonly issues: TrackedDiagnosis[] };
  readonly rollback: () => void;
}

/** What a repair did, with its fixes also grouped by the mistake that they mend. */
export interface GroupedResult extends RepairResult {
  readonly groups: readonly FixGroup[];
}

const LOOP = "the fixes for it undo each other";

/** Why fixes in a loop are refused. It names the declared rules among them. */
function loopReason(attempts: readonly Attempt[]): string {
  const ids = new Set(attempts.flatMap(({ issues }) => issues[0]!.finding.rule?.id ?? []));
  return ids.size > 1 ? `the rules ${[...ids].join(", ")} undo each other` : LOOP;
}

/**
 * The state of one repair. The caller validates between `advance` and `review`, so that the
 * synchronous and the asynchronous call share everything else.
 */
export class Rounds {
  /** The root as it is now. */
  value: unknown;
  #issues: TrackedDiagnosis[];
  #tracker = new OriginTracker();
  #tries = 0;
  readonly #rounds: Round[] = [];
  /** The fixes that are not to be tried again, with the reason if it is worth telling. */
  readonly #refused = new Map<string, string | undefined>();
  /** The attempts whose issue is not ended by another's insertion of the same element. */
  readonly #needed = new Set<string>();
  readonly #allowList: AllowList | undefined;
  /** The ids of the allowed issues. One stays allowed when another fix changes its path. */
  readonly #allowed = new Set<string>();

  constructor(
    validation: Validation,
    private readonly options: RepairOptions = {},
  ) {
    this.value = validation.root.value;
    this.#allowList = allowListOf(options);
    this.#issues = this.#examine(validation);
  }

  /** Applies the next batch of fixes. Returns false when there is nothing left to try. */
  advance(): boolean {
    for (;;) {
      this.#issues = this.#issues.map((issue) => this.#withFallback(issue));
      const open = this.#issues.filter((issue) => this.#isOpen(issue) && this.#isAccepted(issue));
      const plan = chooseAttempts(open, this.#needed);
      const { attempts } = plan;
      if (attempts.length === 0) return false;
      if (++this.#tries > MAX_ROUNDS || this.#isMultiplying()) {
        const where = attempts[0]!.proposal.place.path().toString();
        const reason = `the fixes at ${where || "the root"} had not settled after ${this.#tries - 1} rounds`;
        throw new PathError("LIMIT_EXCEEDED", `${reason}; nothing was changed`, { path: where });
      }
      if (!this.#breakLoop(attempts) && this.#apply(plan)) return true;
    }
  }

  /** Keeps the last batch if each of its fixes did its job, or else takes it back to try the rest. */
  review(validation: Validation): void {
    const issues = this.#examine(validation);
    const byId = new Map(issues.map((issue) => [issue.issueId, issue]));
    const { attempts, repeats } = this.#rounds.at(-1)!;
    const isUnmet = (attempt: Attempt): boolean =>
      attempt.issues.every(({ issueId }) => byId.has(issueId));
    const needed = repeats.filter(isUnmet);
    for (const { id } of needed) this.#needed.add(id);
    // The round is made again with them, so that their elements keep their place in the order.
    if (needed.length > 0) return this.rollBack(this.#rounds.length - 1);

    const troubled = this.#troubledPlaces(issues);
    // A moved value may keep faults inside it, but must have no issue of its own that cannot be fixed.
    const stuck = new Set(
      issues.filter((each) => !this.#isOpen(each)).map(({ placeId }) => placeId),
    );
    let kept = true;
    for (const attempt of attempts) {
      const { id, subjectId, proposal, issues: targets } = attempt;
      // A fix that adds or drops a value must leave its place valid, not trade one issue for another.
      const trades =
        proposal.kind === "restructure"
          ? stuck.has(subjectId)
          : !isTypoOrTypeFix(proposal) && troubled.has(targets[0]!.placeId);
      if (!isUnmet(attempt) && !trades) continue;
      const next = byId.get(targets[0]!.issueId)?.proposal;
      const { value } = (next?.kind === "convert" ? next.placedFixes[0]!.fix : {}) as {
        value?: unknown;
      };
      const undoes = value !== undefined && equal(value, proposal.place.value);
      const { rule, custom } = targets[0]!.finding;
      const useless = rule && custom ? "the rule still fails after its fix" : undefined;
      this.#refused.set(id, undoes ? LOOP : useless);
      kept = false;
    }
    if (kept) this.#issues = issues;
    else this.rollBack(this.#rounds.length - 1);
  }

  /** Takes back every round but the first `keep`. */
  rollBack(keep = 0): void {
    for (const { rollback, before } of this.#rounds.splice(keep).reverse()) {
      rollback();
      this.value = before.value;
      this.#issues = before.issues;
    }
    this.#tracker = new OriginTracker(this.#rounds.map(({ placedFixes }) => placedFixes));
  }

  /** Returns the result, with the rounds restated as one guarded batch. */
  finish(): GroupedResult {
    const remaining = toIssues(this.#issues.map((issue) => this.#explain(issue)));
    if (this.#rounds.length === 0) return { value: this.value, fixes: [], groups: [], remaining };
    const rounds = this.#rounds.map(({ placedFixes }) => placedFixes);
    const hasCustom = this.#rounds.some(({ attempts }) =>
      attempts.some(({ proposal }) => proposal.kind === "custom"),
    );
    // Guards describe the original, so the data goes back to it, and forward again in one step.
    this.rollBack();
    const batch = squashRounds(this.value, rounds, !!this.options.source);
    const guarded = guardFixes(this.value, batch);
    // Custom fixes may fill a place that they have emptied, which a second run would empty again.
    const { fixes, groups } = groupByRemedy(
      hasCustom ? guardSecondRun(this.value, guarded) : guarded,
    );
    const { value, outcomes } = commit(stage(this.value, batch));
    const error = outcomes.find((outcome) => outcome.error)?.error;
    if (error) throw error;
    return { value, fixes, groups, remaining };
  }

  #examine(validation: Validation): TrackedDiagnosis[] {
    const { source } = this.options;
    const diagnoses = diagnose(validation, this.options, {
      spelling: (place) => {
        const origin = source && this.#tracker.originOf(place);
        return origin && source.spelling(Path.from(origin));
      },
      whyKept: (place) => {
        const origin = this.#tracker.originOf(place);
        return origin && this.options.whyKept?.(Path.ofKeys(origin));
      },
      isTagged: (place) => {
        const origin = source?.tag && this.#tracker.originOf(place);
        return !!origin && source.tag!(Path.ofKeys(origin)) !== undefined;
      },
    });
    const issues = diagnoses.map((each) => track(each, this.#tracker));
    const allowed = allowedDiagnoses(diagnoses, validation.root.value, this.#allowList);
    for (const [at, { issueId }] of issues.entries())
      if (allowed.has(diagnoses[at]!)) this.#allowed.add(issueId);
    return issues.filter(({ issueId }) => !this.#allowed.has(issueId));
  }

  #withFallback(issue: TrackedDiagnosis): TrackedDiagnosis {
    const proposal = issue.proposal?.otherwise;
    if (!proposal || !this.#refused.has(issue.proposalId!)) return issue;
    return track({ finding: issue.finding, proposal }, this.#tracker);
  }

  #isOpen({ proposal, proposalId }: TrackedDiagnosis): boolean {
    return (
      !!proposal && (proposal.safe || !!this.options.unsafe) && !this.#refused.has(proposalId!)
    );
  }

  #isAccepted({ proposal, finding }: TrackedDiagnosis): boolean {
    return proposal!.safe || (this.options.accepts?.(proposal!.repair, finding.rule?.id) ?? true);
  }

  /** The places that have an issue, and those that hold one that cannot be fixed. */
  #troubledPlaces(issues: readonly TrackedDiagnosis[]): Set<string> {
    return new Set(
      issues.flatMap((issue) =>
        this.#isOpen(issue)
          ? issue.placeId
          : issue.finding.place.withAncestors().map((place) => this.#tracker.idOf(place)),
      ),
    );
  }

  /** Whether fixes keep making more issues than they remove, which would soon fill the memory. */
  #isMultiplying(): boolean {
    const counts = this.#rounds
      .slice(-MAX_GROWING_ROUNDS)
      .map(({ before }) => before.issues.length);
    const next = [...counts.slice(1), this.#issues.length];
    return counts.length === MAX_GROWING_ROUNDS && counts.every((n, at) => next[at]! >= 1.5 * n);
  }

  /** A fix that is wanted a third time is in a loop, with all others that have run twice. */
  #breakLoop(attempts: readonly Attempt[]): boolean {
    if (this.#rounds.length < 2) return false;
    const [once, twice] = [new Set<string>(), new Set<string>()];
    const tried = this.#rounds.flatMap((round) => round.attempts);
    for (const { id } of tried) {
      (once.has(id) ? twice : once).add(id);
    }
    if (!attempts.some(({ id }) => twice.has(id))) return false;
    const reason = loopReason(tried.filter(({ id }) => twice.has(id)));
    for (const id of twice) this.#refused.set(id, reason);
    this.rollBack();
    return true;
  }

  #apply(plan: RoundPlan): boolean {
    const all = placedFixesOf(plan.attempts);
    const staged = stage(
      this.value,
      all.map(({ fix }) => fix),
      { partial: true },
    );
    if (this.options.dryRun)
      for (const { place } of staged.data!.edits.values()) checkCopied(place);
    const { value, outcomes, rollback } = commit(staged);
    for (const [index, { error }] of outcomes.entries()) {
      if (error) this.#refused.set(all[index]!.id, error.message.split("\n")[0]);
    }
    // The next round goes without the proposals that failed, so that none is half applied.
    if (outcomes.some(({ error }) => error)) {
      rollback();
      return false;
    }
    const applied = all.map((placed) => ({ ...placed, changes: [] as Change[] }));
    for (const { change, by } of wholeChanges(staged)) applied[by]!.changes.push(change);
    // Two places may hold one object. The fix for the second then changes nothing here, but a replay needs it.
    const placedFixes = applied.filter(
      (placed) => placed.changes.length > 0 || (!placed.isSequel && hasWork(placed)),
    );
    const round = {
      ...plan,
      placedFixes,
      before: { value: this.value, issues: this.#issues },
      rollback,
    };
    this.#rounds.push(round);
    this.#tracker.record(round.placedFixes);
    this.value = value;
    return true;
  }

  /** A fix that was tried and refused is no longer offered. */
  #explain(issue: TrackedDiagnosis): Diagnosis {
    if (!issue.proposalId || !this.#refused.has(issue.proposalId)) return issue;
    const { finding } = issue;
    const why = this.#refused.get(issue.proposalId);
    return {
      finding: why ? { ...finding, message: `${finding.message} (not fixed: ${why})` } : finding,
    };
  }
}
