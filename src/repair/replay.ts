import { copy } from "../evaluator/values.js";
import { runBatch } from "../fix/batch.js";
import type { Fix } from "../fix/index.js";
import type { Key } from "../path/segments.js";
import { type Entry, Ledger, type Spot } from "./ledger.js";
import type { Site } from "./site.js";

/** A place's keys with each list index put back to what it was when the repair began. */
function rebased(place: Site, trail: readonly Spot[]): Key[] {
  const keys = place.keys();
  return keys.map((key, step) => (trail[step]!.removed ? trail[step + 1]!.origin.at(-1)! : key));
}

/** Applies later fixes to the value that an earlier one wrote, so that one fix does the lot. */
function fold(earlier: Fix, later: readonly Fix[]): Fix {
  const box = { value: copy((earlier as { value: unknown }).value) };
  runBatch(box, later);
  const reasons = new Set([earlier, ...later].flatMap(({ reason }) => reason ?? []));
  return { ...earlier, ...box, reason: [...reasons].join("; ") };
}

/**
 * Turns the fixes of several rounds into one batch for the original data. Gives `undefined` where
 * hand-written fixes have rearranged it in a way that one batch cannot follow.
 */
export function toOneBatch(rounds: readonly (readonly Entry[])[]): Fix[] | undefined {
  const ledger = new Ledger();
  const batch = new Map<Entry, Fix>();
  for (const entries of rounds) {
    if (!ledger.exact) return undefined;
    const folds = new Map<Entry, Fix[]>();
    for (const entry of entries) {
      const { fix, place, to } = entry;
      if (!place || (fix.op === "move" && !to)) return undefined;
      const [from, onto] = [ledger.trail(place), to && ledger.trail(to)];
      const depth = from.findIndex((spot) => spot.writer);
      if (depth < 0 && !onto?.some((spot) => spot.writer)) {
        const target = to && { to: rebased(to, onto!) };
        batch.set(entry, { ...fix, path: rebased(place, from), ...target });
        continue;
      }
      const { writer } = from[depth] ?? {};
      const takesItAway = depth === from.length - 1 && (to || fix.op === "delete");
      if (!writer || !batch.has(writer) || takesItAway || (onto && onto[depth] !== from[depth])) {
        return undefined;
      }
      const inside = (at: Site): Key[] => ["value", ...at.keys().slice(depth)];
      const list = folds.get(writer) ?? [];
      folds.set(writer, list);
      list.push({ ...fix, path: inside(place), ...(to && { to: inside(to) }) });
    }
    for (const [writer, later] of folds) batch.set(writer, fold(batch.get(writer)!, later));
    ledger.record(entries.filter((entry) => batch.has(entry)));
  }
  return [...batch.values()];
}
