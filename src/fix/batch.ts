import { didYouMean, PathError, printable, messageOf } from "../errors.js";
import { Journal } from "../evaluator/journal.js";
import { nearest } from "../evaluator/nearest.js";
import { named } from "../evaluator/place.js";
import { stepsText } from "../evaluator/steps.js";
import { quote } from "../lexer/quoting.js";
import { Draft } from "./draft.js";
import type { Change, Fix, Outcome } from "./fix.js";
import { GuardChecks } from "./guard-checks.js";
import { intentsOf } from "./intents.js";
import { perform } from "./perform.js";
import { checkFixes, type Checked } from "./validate.js";

/** Options of a batch of fixes. */
export interface ApplyOptions {
  /** Work everything out, and write nothing. */
  dryRun?: boolean;
  /** Keep the fixes that apply, even if others are stale or fail. */
  partial?: boolean;
}

/** Refuses a misspelt option, since to ignore `dryrun` would be to write. Others may pass through. */
export function checkApplyOptions(options: ApplyOptions = {}): void {
  for (const name of Object.keys(options)) {
    const suggestion = nearest(name, ["dryRun", "partial"]);
    if (suggestion === undefined) continue;
    const reason = `there is no option ${quote(name)}; ${didYouMean(quote(suggestion))}`;
    throw new PathError("INVALID_OPTION", reason, { suggestion });
  }
}

/** What a batch did. */
export interface Batch {
  /** Whether no fix was stale or failed. */
  readonly ok: boolean;
  /** The root; a new one only where a fix sets the empty path. */
  readonly value: unknown;
  readonly outcomes: Outcome[];
  readonly changes: Change[];
  /** Puts the data back exactly as it was, provided that nothing else has changed it since. */
  rollback(): void;
}

function failed({ fix, nodes }: Checked, thrown: unknown): Outcome {
  if (thrown instanceof PathError) {
    return { fix, status: thrown.code === "STALE" ? "stale" : "failed", error: thrown };
  }
  const path = stepsText(nodes);
  const detail = printable(messageOf(thrown));
  const reason = `a getter or setter threw at ${named(path)}: ${detail}`;
  return {
    fix,
    status: "failed",
    error: new PathError("WRITE_FAILED", reason, { path, cause: thrown }),
  };
}

/** Runs the fixes on a draft. `thrown` holds what the writes of some have thrown before. */
function rehearse(
  checked: readonly Checked[],
  draft: Draft,
  thrown: ReadonlyMap<number, unknown>,
): { outcomes: Outcome[]; changes: Change[]; authors: number[] } {
  const guards = new GuardChecks(draft);
  const changes: Change[] = [];
  const authors: number[] = [];
  const outcomes = checked.map((entry, index): Outcome => {
    const { fix } = entry;
    if (thrown.has(index)) return failed(entry, thrown.get(index));
    try {
      const intents = guards.isDone(entry) ? [] : intentsOf(entry, draft);
      for (const intent of intents) changes.push(...perform(intent, fix, index, draft));
      while (authors.length < changes.length) authors.push(index);
      return { fix, status: intents.length > 0 ? "applied" : "unchanged" };
    } catch (error) {
      return failed(entry, error);
    }
  });
  return { outcomes, changes, authors };
}

/**
 * Applies a batch. `inspect` sees the finished draft while the data is still as it was, and the
 * index of the fix behind each change.
 */
export function runBatch(
  root: unknown,
  fixes: readonly Fix[],
  options: ApplyOptions = {},
  inspect?: (draft: Draft | undefined, authors: readonly number[]) => void,
): Batch {
  const checked = checkFixes(fixes);
  const thrown = new Map<number, unknown>();
  const journal = new Journal();
  const rollback = (): void => journal.rollback();
  // Only a commit shows that a setter throws. The batch is then worked out again without that fix.
  for (;;) {
    const draft = new Draft(root);
    const { outcomes, changes, authors } = rehearse(checked, draft, thrown);
    const ok = outcomes.every((outcome) => !outcome.error);
    const goesAhead = ok || options.partial;
    inspect?.(goesAhead ? draft : undefined, authors);
    if (!goesAhead) return { ok, value: root, outcomes, changes: [], rollback };
    if (options.dryRun) return { ok, value: root, outcomes, changes, rollback };

    const known = thrown.size;
    const attempt = (by: number, write: () => void): void => {
      try {
        if (options.partial || thrown.size === known) write();
      } catch (error) {
        thrown.set(by, error);
      }
    };
    for (const edits of draft.commitOrder()) edits.commit(journal, attempt);
    if (thrown.size === known) return { ok, value: draft.root, outcomes, changes, rollback };
    rollback();
  }
}
