import { ChunkedList } from "../../data/chunked-list.js";
import type { Change } from "../../fix/types.js";
import type { Key } from "../../path/segments.js";
import type { DataNode } from "../../validation/data-node.js";
import type { PlacedFix } from "../proposal.js";

/** A fix of a round, with what it did. */
export interface AppliedFix extends PlacedFix {
  readonly changes: readonly Change[];
}

/** A value followed through the rounds, wherever it is now. */
interface TrackedNode {
  /** Its keys when the repair began. For a value that a fix added, keys that no other value has. */
  readonly origin: readonly Key[];
  /** Whether a fix wrote it, so that the source text knows nothing of it. */
  isNew?: boolean | undefined;
  /** Whether it is a Map, whose numeric keys are no positions. */
  isMap?: boolean | undefined;
  /** By present key; in a list, by the index that the element had at first. */
  children?: Map<Key, TrackedNode> | undefined;
  /** The first elements of a list, as far as any have come or gone. */
  head?: ChunkedList<TrackedNode> | undefined;
  /** The index that the element after those had at first. */
  rest?: number | undefined;
}

function childOf(parent: TrackedNode, key: Key): TrackedNode {
  let node = (parent.children ??= new Map()).get(key);
  if (!node) {
    parent.children.set(key, (node = { origin: [...parent.origin, key], isNew: parent.isNew }));
  }
  return node;
}

/** The child that has a key now. */
function childNow(parent: TrackedNode, key: Key): TrackedNode {
  const { head, rest = 0 } = parent;
  if (!head || typeof key !== "number") return childOf(parent, key);
  return key < head.length ? head.at(key)! : childOf(parent, rest + key - head.length);
}

/** The first elements of a list: at least `length` of them. */
function headOf(list: TrackedNode, length: number): ChunkedList<TrackedNode> {
  const head = (list.head ??= new ChunkedList(0, () => list));
  for (list.rest ??= 0; head.length < length;) head.insert(head.length, childOf(list, list.rest++));
  return head;
}

const isPosition = (parent: TrackedNode, key: Key): key is number =>
  typeof key === "number" && !parent.isMap;

/** Tells where each place of the present data was when the repair began. */
export class OriginTracker {
  readonly #root: TrackedNode = { origin: [] };
  #added = 0;

  constructor(rounds: readonly (readonly AppliedFix[])[] = []) {
    for (const placedFixes of rounds) this.record(placedFixes);
  }

  idOf(place: DataNode): string {
    return JSON.stringify(this.#nodeOf(place).origin);
  }

  /** The keys that a place had at first; `undefined` if its value has been written since. */
  originOf(place: DataNode): readonly Key[] | undefined {
    const { isNew, origin } = this.#nodeOf(place);
    return isNew ? undefined : origin;
  }

  /** Takes note of one round. The places of its fixes mean the data as it was before the round. */
  record(placedFixes: readonly AppliedFix[]): void {
    const parts = placedFixes.map(({ place, to, kept = [] }) => {
      for (const { parent } of [place ?? [], to ?? []].flat()) {
        if (parent?.isObject) this.#nodeOf(parent).isMap = true;
      }
      return kept.map(([keys, part]) => [keys, { ...this.#nodeOf(part) }] as const);
    });
    for (const [at, { changes }] of placedFixes.entries()) {
      for (const change of changes) {
        const node = this.#follow(change);
        for (const [keys, part] of parts[at]!) keep(node, keys, part);
      }
    }
  }

  #nodeOf({ parent, key }: DataNode): TrackedNode {
    return parent ? childNow(this.#nodeOf(parent), key) : this.#root;
  }

  #nodeAt(keys: readonly Key[]): TrackedNode {
    return keys.reduce(childNow, this.#root);
  }

  /** Follows one change, and returns the node that it acts on. */
  #follow(change: Change): TrackedNode {
    const keys = change.path.keys();
    if (change.op === "remove") return this.#take(keys);
    if (change.op === "move") return this.#give(keys, this.#take(change.from.keys()));
    const parent = this.#nodeAt(keys.slice(0, -1));
    if (change.op === "add" && isPosition(parent, keys.at(-1)!)) {
      return this.#give(keys, { origin: [...parent.origin, `+${this.#added++}`], isNew: true });
    }
    return Object.assign(this.#nodeAt(keys), FRESH, { isNew: true });
  }

  #take(keys: readonly Key[]): TrackedNode {
    const [parent, key] = [this.#nodeAt(keys.slice(0, -1)), keys.at(-1)!];
    const node = childNow(parent, key);
    if (isPosition(parent, key)) headOf(parent, key + 1).remove(key);
    else parent.children!.delete(key);
    return node;
  }

  #give(keys: readonly Key[], node: TrackedNode): TrackedNode {
    const [parent, key] = [this.#nodeAt(keys.slice(0, -1)), keys.at(-1)!];
    if (isPosition(parent, key)) headOf(parent, key).insert(key, node);
    else (parent.children ??= new Map()).set(key, node);
    return node;
  }
}

/** What a node forgets when its value is replaced. */
const FRESH = {
  isNew: undefined,
  isMap: undefined,
  children: undefined,
  head: undefined,
  rest: undefined,
};

/** Puts a part of a value that was rewritten at its keys in the new value. */
function keep(written: TrackedNode, keys: readonly Key[], part: TrackedNode): void {
  const last = keys.at(-1);
  if (last === undefined) return void Object.assign(written, FRESH, part);
  const parent = keys.slice(0, -1).reduce(childOf, written);
  (parent.children ??= new Map()).set(last, part);
}
