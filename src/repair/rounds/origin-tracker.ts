import type { Key } from "../../path/segments.js";
import type { DataNode } from "../../validation/data-node.js";
import type { Edit } from "../proposal.js";

/** A value followed through the rounds, wherever it is now. */
export interface TrackedNode {
  /** Its keys when the repair began. For a value that a fix wrote, the keys that it got then. */
  readonly origin: readonly Key[];
  /** Whether a fix wrote it, so that the source text knows nothing of it. */
  isNew?: boolean | undefined;
  /** By present key; in a list, by the index that a batch knows the element by. */
  children?: Map<Key, TrackedNode> | undefined;
  /** A list's present elements, once some have come or gone. */
  elements?: TrackedNode[] | undefined;
  /** The index that a batch gives to the next element that is appended to this list. */
  end?: number | undefined;
  /** In a list, the index that a batch knows it by. One that was put in the middle has none. */
  index?: number | undefined;
  /** The fix that last gave it a value, as long as later fixes can be folded into that one. */
  writer?: Edit | undefined;
  /** Whether things under it have moved in a way that is not followed, as by a custom insert. */
  isUntracked?: boolean;
}

/** The elements that leave a list in one batch, and those that join it ahead of each element. */
interface ListChange {
  readonly length: number;
  readonly gone: Set<TrackedNode>;
  readonly ahead: Map<TrackedNode | undefined, TrackedNode[]>;
}

function childOf(parent: TrackedNode, key: Key): TrackedNode {
  let node = (parent.children ??= new Map()).get(key);
  if (!node) {
    const index = typeof key === "number" ? key : undefined;
    parent.children.set(
      key,
      (node = { origin: [...parent.origin, key], isNew: parent.isNew, index }),
    );
  }
  return node;
}

/** Whether a place is one past the end of its list, where an element is appended. */
const isAppended = ({ parent, key }: DataNode): boolean =>
  !!parent?.isArray && (key as number) >= parent.length;

/** Tells where each place of the present data was when the repair began. */
export class OriginTracker {
  readonly #root: TrackedNode = { origin: [] };
  /** Each edit that appends has a place of its own, though all have the same index. */
  readonly #appended = new Map<DataNode, TrackedNode>();

  constructor(rounds: readonly (readonly Edit[])[] = []) {
    for (const edits of rounds) this.record(edits);
  }

  /** The nodes from the root down to a place. */
  nodesTo(place: DataNode): TrackedNode[] {
    if (!place.parent) return [this.#root];
    const chain = this.nodesTo(place.parent);
    const above = chain.at(-1)!;
    const element = this.#appended.get(place) ?? above.elements?.[place.key as number];
    chain.push(element ?? childOf(above, place.key));
    return chain;
  }

  idOf(place: DataNode): string {
    return JSON.stringify(this.nodesTo(place).at(-1)!.origin);
  }

  /** The keys that a place had at first; `undefined` if its value has been written since. */
  originOf(place: DataNode): readonly Key[] | undefined {
    const chain = this.nodesTo(place);
    const { isNew, origin } = chain.at(-1)!;
    return isNew || chain.some((node) => node.isUntracked) ? undefined : origin;
  }

  /** The keys by which a batch that began with the original data reaches a place, if it can. */
  batchKeys(place: DataNode): Key[] | undefined {
    const steps = place.withAncestors().reverse();
    for (const step of steps) if (isAppended(step)) this.#append(step);
    const chain = this.nodesTo(place);
    const keys = steps.map((step, depth) =>
      step.parent?.isArray ? chain[depth]!.index : step.key,
    );
    const isLost = chain.some((node) => node.isUntracked) || keys.includes(undefined);
    return isLost ? undefined : (keys.slice(1) as Key[]);
  }

  /** Takes note of one batch. All of its places mean the data as it was before that batch. */
  record(edits: readonly Edit[]): void {
    const lookUp = (place: DataNode | undefined): TrackedNode[] => {
      if (place && isAppended(place)) this.#append(place);
      return place ? this.nodesTo(place) : [];
    };
    const lookups = edits.map(({ place, to, kept = [] }) => ({
      from: lookUp(place),
      onto: lookUp(to),
      parts: kept.map(([keys, part]) => [keys, lookUp(part).at(-1)!] as const),
    }));
    const changes = new Map<TrackedNode, ListChange>();
    const changeOf = (list: TrackedNode, { length }: DataNode): ListChange => {
      if (!changes.has(list)) changes.set(list, { length, gone: new Set(), ahead: new Map() });
      return changes.get(list)!;
    };
    const putAt = (place: DataNode, chain: readonly TrackedNode[], node: TrackedNode): void => {
      const [above, there] = [chain.at(-2)!, chain.at(-1)!];
      if (!place.parent!.isArray) return void (above.children ??= new Map()).set(place.key, node);
      const { ahead } = changeOf(above, place.parent!);
      const next = isAppended(place) ? undefined : there;
      node.index = next ? undefined : there.index;
      if (!ahead.get(next)?.push(node)) ahead.set(next, [node]);
    };

    for (const [at, edit] of edits.entries()) {
      const { fix, place, to } = edit;
      const { parts, ...earlier } = lookups[at]!;
      const { from, onto } = edit.isSequel ? { from: lookUp(place), onto: lookUp(to) } : earlier;
      // A later fix that was folded into the earlier write would come before this one.
      if (edit.isSequel) for (const holder of from) holder.writer = undefined;
      const [node, above] = [from.at(-1), from.at(-2)];
      const inList = place?.parent?.isArray === true;
      if (!place || !node || (fix.op === "move" && !to?.parent) || (!above && fix.op === "move")) {
        this.#root.isUntracked = true;
      } else if (fix.op === "delete" || fix.op === "move") {
        if (inList) changeOf(above!, place.parent!).gone.add(node);
        if (fix.op === "delete") continue;
        if (!inList) above!.children?.delete(place.key);
        // A copy, since the node itself is what leaves its list.
        putAt(to!, onto, inList ? { ...node } : node);
        // What is moved in is no part of the written value, so nothing more is folded into that.
        for (const holder of onto) holder.writer = undefined;
      } else if (fix.op === "insert" && inList && !isAppended(place)) {
        above!.isUntracked = true;
      } else {
        const old = parts.map(([keys, part]) => [keys, { ...part }] as const);
        const fresh = { isNew: true, children: undefined, elements: undefined, end: undefined };
        Object.assign(node, fresh, { writer: old.length > 0 ? undefined : edit });
        for (const [keys, part] of old) keep(node, keys, part);
        if (isAppended(place)) putAt(place, from, node);
      }
    }
    for (const [list, { length, gone, ahead }] of changes) {
      list.end ??= length;
      const before = list.elements ?? Array.from({ length }, (_, index) => childOf(list, index));
      const after = [...before, undefined].flatMap((each) => [
        ...(ahead.get(each) ?? []),
        each ?? [],
      ]);
      list.elements = after.flat().filter((each) => !gone.has(each));
    }
  }

  #append(place: DataNode): void {
    if (this.#appended.has(place)) return;
    const list = this.nodesTo(place.parent!).at(-1)!;
    list.end ??= place.parent!.length;
    this.#appended.set(place, Object.assign(childOf(list, list.end++), { isNew: true }));
  }
}

/** Puts a part of a value that was rewritten at its keys in the new value. */
function keep(written: TrackedNode, keys: readonly Key[], part: TrackedNode): void {
  const last = keys.at(-1);
  if (last === undefined)
    return void Object.assign(written, { isNew: undefined }, part, {
      index: written.index,
      writer: undefined,
    });
  const parent = keys.slice(0, -1).reduce(childOf, written);
  (parent.children ??= new Map()).set(last, {
    ...part,
    writer: undefined,
    index: typeof last === "number" ? last : undefined,
  });
}
