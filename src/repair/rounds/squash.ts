import { copy } from "../../data/values.js";
import { commit, stage } from "../../fix/batch.js";
import type { Fix } from "../../fix/index.js";
import type { Key } from "../../path/segments.js";
import type { DataNode } from "../../validation/data-node.js";
import type { Edit } from "../proposal.js";
import { OriginTracker } from "./origin-tracker.js";

/** Applies later fixes to the value that an earlier one wrote, so that one fix does the lot. */
function fold(earlier: Fix, later: readonly Fix[]): Fix {
  const box = { value: copy((earlier as { value: unknown }).value) };
  commit(stage(box, later));
  const reasons = new Set([earlier, ...later].flatMap(({ reason }) => reason ?? []));
  return { ...earlier, ...box, reason: [...reasons].join("; ") };
}

/** The fixes so far, as one batch for the original data, by the edit that each came from. */
class Squash {
  readonly batch = new Map<Edit, Fix>();
  readonly #tracker = new OriginTracker();

  /** Adds a round. Returns false if one of its fixes cannot be restated. */
  add(edits: readonly Edit[]): boolean {
    const folds = new Map<Edit, Fix[]>();
    const folded = new Set<Edit>();
    const isFirst = this.batch.size === 0;
    for (const edit of edits) {
      const { fix, place, to } = edit;
      const [path, toPath] = [place, to].map((at) => at && this.#tracker.batchKeys(at));
      if (!place || !path || (fix.op === "move" && !toPath)) {
        // A selector means the data as it was when the fix was made, which only the first round sees.
        if (!isFirst) return false;
        this.batch.set(edit, path ? { ...fix, path } : fix);
        continue;
      }
      const [from, onto = []] = [this.#tracker.nodesTo(place), to && this.#tracker.nodesTo(to)];
      const restated = { ...fix, path, ...(toPath && { to: toPath }) };
      const depth = from.findIndex((node) => node.writer);
      const writer = from[depth]?.writer;
      if (writer && !this.batch.has(writer)) return false;

      if (writer && (depth < place.depth || !(to || fix.op === "delete"))) {
        if (to && onto[depth] !== from[depth]) return false;
        const inside = (at: DataNode): Key[] => ["value", ...at.keys().slice(depth)];
        const later = folds.get(writer) ?? [];
        later.push({ ...fix, path: inside(place), ...(to && { to: inside(to) }) });
        folds.set(writer, later);
        folded.add(edit);
      } else if (onto.at(-1)?.writer) {
        return false;
      } else if (!writer) {
        this.batch.set(edit, restated);
      } else if (!this.#takeAway(writer, edit, restated)) {
        return false;
      }
    }
    for (const [writer, later] of folds)
      this.batch.set(writer, fold(this.batch.get(writer)!, later));
    this.#tracker.record(edits.filter((edit) => !folded.has(edit)));
    return true;
  }

  /** Deletes or moves a value that was written before: the write is dropped, or follows the move. */
  #takeAway(writer: Edit, edit: Edit, fix: Fix): boolean {
    if (writer.place!.isMissing || edit.to?.parent?.isArray) return false;
    const write = this.batch.get(writer)!;
    this.batch.delete(writer);
    // Whatever it expected was the written value, which it will now not meet.
    const fields = Object.entries(fix).filter(([name]) => name !== "expect");
    this.batch.set(edit, Object.fromEntries(fields) as unknown as Fix);
    if (fix.op === "move") this.batch.set(writer, { ...write, path: fix.to });
    return true;
  }
}

/**
 * Turns the fixes of several rounds into one batch for the original data. Returns `undefined` where
 * custom fixes have rearranged it in a way that one batch cannot follow.
 */
export function squashRounds(rounds: readonly (readonly Edit[])[]): Fix[] | undefined {
  const squash = new Squash();
  return rounds.every((edits) => squash.add(edits)) ? [...squash.batch.values()] : undefined;
}
