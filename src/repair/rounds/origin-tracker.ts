import type { Edit } from "../proposal.js";
import type { Key } from "../../path/segments.js";
import type { DataNode } from "../../validation/data-node.js";

/** A place followed through the rounds, whatever it is now called. */
export interface TrackedNode {
  /** Its keys when the repair began. */
  readonly origin: readonly Key[];
  /** By present key; in a list, by original index. */
  children?: Map<Key, TrackedNode>;
  /** The original indices that have left this list, in order. */
  removed?: number[];
  /** The fix that last gave it a value. */
  writer?: Edit;
  /** Whether things under it have moved in a way that is not followed, as by an insert. */
  isUntracked?: boolean;
}

/** The original index of the element that is now at `index`. */
function originalIndex(removed: readonly number[], index: number): number {
  let [low, high] = [0, removed.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (removed[middle]! - middle <= index) low = middle + 1;
    else high = middle;
  }
  return index + low;
}

/** Tells where each place of the present data was when the repair began. */
export class OriginTracker {
  readonly #root: TrackedNode = { origin: [] };

  constructor(rounds: readonly (readonly Edit[])[] = []) {
    for (const edits of rounds) this.record(edits);
  }

  /** The nodes from the root down to a place. */
  nodesTo(place: DataNode): TrackedNode[] {
    const chain = place.parent ? this.nodesTo(place.parent) : [];
    const above = chain.at(-1);
    if (!above) return [this.#root];
    const key = above.removed ? originalIndex(above.removed, place.key as number) : place.key;
    let node = (above.children ??= new Map()).get(key);
    if (!node) above.children.set(key, (node = { origin: [...above.origin, key] }));
    chain.push(node);
    return chain;
  }

  idOf(place: DataNode): string {
    return JSON.stringify(this.nodesTo(place).at(-1)!.origin);
  }

  /** The keys that a place had at first; `undefined` if its value has been written since. */
  originOf(place: DataNode): readonly Key[] | undefined {
    const chain = this.nodesTo(place);
    return chain.some((node) => node.writer ?? node.isUntracked) ? undefined : chain.at(-1)!.origin;
  }

  /** Takes note of one batch. All of its places mean the data as it was before that batch. */
  record(edits: readonly Edit[]): void {
    const chains = edits.map(({ place, to }) => [place, to].map((at) => at && this.nodesTo(at)));
    const shortened = new Set<TrackedNode>();
    for (const [index, edit] of edits.entries()) {
      const { fix, place, to } = edit;
      const [from, onto] = chains[index]!;
      const [node, above] = [from?.at(-1), from?.at(-2)];
      const inList = place?.parent?.isArray === true;
      if (!place || !node || (fix.op === "move" && !to)) {
        this.#root.isUntracked = true;
      } else if (fix.op === "delete") {
        if (!inList) continue;
        shortened.add(above!);
        (above!.removed ??= []).push(node.origin.at(-1) as number);
      } else if (fix.op === "move" && to?.parent && above && !inList && !to.parent.isArray) {
        above.children!.delete(place.key);
        onto!.at(-2)!.children!.set(to.key, node);
      } else if (fix.op === "move" || (fix.op === "insert" && inList)) {
        for (const chain of [from, onto]) (chain?.at(-2) ?? above ?? node).isUntracked = true;
      } else {
        Object.assign(node, { writer: edit, children: undefined, removed: undefined });
      }
    }
    for (const list of shortened) list.removed?.sort((a, b) => a - b);
  }
}
