import { copy } from "../data/values.js";
import { commit, stage } from "../fix/batch.js";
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
  commit(stage(box, later));
  const reasons = new Set([earlier, ...later].flatMap(({ reason }) => reason ?? []));
  return { ...earlier, ...box, reason: [...reasons].join("; ") };
}

/** The fixes so far, as one batch for the original data, by the entry that each came from. */
class Replay {
  readonly batch = new Map<Entry, Fix>();
  readonly #ledger = new Ledger();

  /** Adds a round. Gives false if one of its fixes cannot be restated. */
  add(entries: readonly Entry[]): boolean {
    const folds = new Map<Entry, Fix[]>();
    const folded = new Set<Entry>();
    const isFirst = this.batch.size === 0;
    for (const entry of entries) {
      const { fix, place, to } = entry;
      if (isFirst) {
        this.batch.set(entry, place ? { ...fix, path: place.keys() } : fix);
        continue;
      }
      if (!place || (fix.op === "move" && !to)) return false;
      const [from, onto = []] = [this.#ledger.trail(place), to && this.#ledger.trail(to)];
      if ([...from, ...onto].some((spot) => spot.isBlurred)) return false;
      const restated = { ...fix, path: rebased(place, from), ...(to && { to: rebased(to, onto) }) };
      const depth = from.findIndex((spot) => spot.writer);
      const writer = from[depth]?.writer;
      if (writer && !this.batch.has(writer)) return false;

      if (writer && (depth < place.depth || !(to || fix.op === "delete"))) {
        if (to && onto[depth] !== from[depth]) return false;
        const inside = (at: Site): Key[] => ["value", ...at.keys().slice(depth)];
        const later = folds.get(writer) ?? [];
        later.push({ ...fix, path: inside(place), ...(to && { to: inside(to) }) });
        folds.set(writer, later);
        folded.add(entry);
      } else if (onto.some((spot) => spot.writer)) {
        return false;
      } else if (!writer) {
        this.batch.set(entry, restated);
      } else if (!this.#takeAway(writer, entry, restated)) {
        return false;
      }
    }
    for (const [writer, later] of folds)
      this.batch.set(writer, fold(this.batch.get(writer)!, later));
    this.#ledger.record(entries.filter((entry) => !folded.has(entry)));
    return true;
  }

  /** Deletes or moves a value that was written before: the write is dropped, or follows the move. */
  #takeAway(writer: Entry, entry: Entry, fix: Fix): boolean {
    if (writer.place!.absent || entry.to?.parent?.isList) return false;
    const write = this.batch.get(writer)!;
    this.batch.delete(writer);
    // Whatever it expected was the written value, which it will now not meet.
    const fields = Object.entries(fix).filter(([name]) => name !== "expect");
    this.batch.set(entry, Object.fromEntries(fields) as unknown as Fix);
    if (fix.op === "move") this.batch.set(writer, { ...write, path: fix.to });
    return true;
  }
}

/**
 * Turns the fixes of several rounds into one batch for the original data. Gives `undefined` where
 * hand-written fixes have rearranged it in a way that one batch cannot follow.
 */
export function toOneBatch(rounds: readonly (readonly Entry[])[]): Fix[] | undefined {
  const replay = new Replay();
  return rounds.every((entries) => replay.add(entries)) ? [...replay.batch.values()] : undefined;
}
