// Keeps the custom fixes of one round from spoiling a list that several of them add to.
import { Path } from "../../path/path.js";
import { digest } from "../../validation/duplicates.js";
import type { Finding } from "../../validation/finding.js";
import type { PlacedFix, Proposal } from "../proposal.js";

/** What is needed here of an attempt. */
interface Adding {
  readonly id: string;
  readonly proposal: Proposal;
  readonly issues: readonly { readonly finding: Finding }[];
}

/** The list that a fix adds an element to, if it does. The list need not be there yet. */
function listOf({ fix, place, to }: PlacedFix): string | undefined {
  if (fix.op !== "insert" && fix.op !== "move") return undefined;
  const [target, path] = fix.op === "move" ? [to, fix.to] : [place, fix.path];
  if (target) return target.parent?.isArray ? String(target.parent.path()) : undefined;
  return String(Path.from(path).parent);
}

/** What an attempt inserts into lists: each list with the value. */
function insertionsOf({ proposal }: Adding): string[] {
  return proposal.placedFixes.flatMap((placed) => {
    const list = listOf(placed);
    return list !== undefined && placed.fix.op === "insert"
      ? `${list} ${digest(placed.fix.value)}`
      : [];
  });
}

/**
 * Of the attempts that are `free` to run, holds back those that would spoil a list. Elements arrive
 * in the order of their rule's matches, so one that waits keeps the later ones waiting. An element
 * that another attempt inserts is not inserted again, unless the attempt is known to be `needed`.
 */
export function inListOrder<Attempt extends Adding>(
  all: readonly Attempt[],
  free: ReadonlySet<Attempt>,
  needed: ReadonlySet<string>,
): { attempts: Attempt[]; repeats: Attempt[] } {
  const [attempts, repeats]: [Attempt[], Attempt[]] = [[], []];
  const [stalled, inserted] = [new Set<string>(), new Set<string>()];
  for (const attempt of all) {
    const { custom, rule } = attempt.issues[0]!.finding;
    const lists = custom
      ? attempt.proposal.placedFixes.flatMap((placed) => listOf(placed) ?? [])
      : [];
    const queues = lists.map((list) => `${rule?.id} ${list}`);
    const insertions = lists.length > 0 ? insertionsOf(attempt) : [];
    if (!free.has(attempt) || queues.some((queue) => stalled.has(queue))) {
      for (const queue of queues) stalled.add(queue);
    } else if (!needed.has(attempt.id) && insertions.some((one) => inserted.has(one))) {
      repeats.push(attempt);
    } else {
      for (const one of insertions) inserted.add(one);
      attempts.push(attempt);
    }
  }
  return { attempts, repeats };
}
