import { keyIndex } from "../members.js";
import type { Entry, Member, Node } from "../source.js";

/** A member of a container that is being edited. */
export interface Slot extends Member {
  key: string;
  node: Node;
  /** Where it stood in the text, here or elsewhere. A new member has no entry. */
  readonly entry?: Entry;
  /** Whether that entry stood in a block collection. */
  readonly block: boolean;
}

/** A run of removed entries and added slots, between two entries that stay. */
export interface Gap {
  /** The index of the entry before it, or -1. */
  readonly before: number;
  /** The index of the entry after it, or the number of entries. */
  readonly after: number;
  readonly added: readonly Slot[];
}

/** An entry that is still in its place, by its index, or a slot that was put here. */
type Item = number | Slot;

/** The members of one container after some edits. Entries that nothing touched cost one number. */
export class Contents {
  private readonly order: Item[];
  private readonly touched = new Map<number, Slot>();
  /** What left a map. It stays in `order`, so that a removal needs no search. */
  private readonly gone = new Set<Item>();
  /** The keys that differ from the parsed map's. */
  private readonly names = new Map<string, Item | undefined>();

  constructor(private readonly node: Node) {
    this.order = new Array<Item>(node.entries.length);
    for (let index = 0; index < this.order.length; index++) this.order[index] = index;
  }

  get size(): number {
    return this.order.length - this.gone.size;
  }

  /** A list's element or a map's own member. */
  get(key: string | number): Slot | undefined {
    const item = this.find(key);
    return item === undefined ? undefined : this.slotOf(item);
  }

  /** Whether the text has this key more than once. */
  repeats(key: string): boolean {
    return keyIndex(this.node).repeated.has(key) && !this.names.has(key);
  }

  /** Whether the map has or had this key as its own. */
  knows(key: string): boolean {
    return this.names.has(key) || this.find(key) !== undefined;
  }

  /** The merge keys that the map still has. */
  merges(): Slot[] {
    return this.mergeItems().map((item) => this.slotOf(item));
  }

  /** Puts a slot ahead of an index or a key, or else at the end. */
  add(slot: Slot, before?: string | number): void {
    if (this.node.kind === "list") {
      this.order.splice(Number(before ?? this.order.length), 0, slot);
      return;
    }
    const next = before === undefined ? undefined : this.find(before);
    if (next === undefined) this.order.push(slot);
    else this.order.splice(this.order.indexOf(next), 0, slot);
    this.names.set(slot.key, slot);
  }

  /** Takes out a member that is there. */
  remove(key: string | number): Slot {
    const item = this.find(key)!;
    if (this.node.kind === "list") {
      this.order.splice(Number(key), 1);
    } else {
      this.gone.add(item);
      this.names.set(String(key), undefined);
    }
    const slot = this.slotOf(item);
    if (typeof item === "number") this.touched.delete(item);
    return slot;
  }

  /** Gives a member another key, in the same place. */
  rename(key: string, name: string): void {
    const item = this.find(key)!;
    this.slotOf(item).key = name;
    this.names.set(key, undefined).set(name, item);
  }

  /** Puts slots where the merge keys were. */
  replaceMerges(slots: readonly Slot[]): void {
    const merges = this.mergeItems();
    const rest = this.order.splice(this.order.indexOf(merges[0]!));
    for (const slot of slots) this.add(slot);
    for (const item of rest) this.order.push(item);
    for (const item of merges) {
      this.gone.add(item);
      this.touched.delete(item);
    }
  }

  /** Every member, in order. */
  slots(): Slot[] {
    return this.items().map((item) => this.slotOf(item));
  }

  /** The entries that are still in their place and may have changed. */
  kept(): Iterable<Slot> {
    return this.touched.values();
  }

  /** The places where entries went or came. */
  gaps(): Gap[] {
    const gaps: Gap[] = [];
    let before = -1;
    let added: Slot[] = [];
    const reach = (after: number): void => {
      if (after > before + 1 || added.length > 0) {
        gaps.push({ before, after, added });
        added = [];
      }
      before = after;
    };
    for (const item of this.items()) {
      if (typeof item === "number") reach(item);
      else added.push(item);
    }
    reach(this.node.entries.length);
    return gaps;
  }

  private mergeItems(): number[] {
    const merges = this.node.kind === "map" ? keyIndex(this.node).merges : [];
    return merges.filter((item) => !this.gone.has(item));
  }

  private items(): Item[] {
    return this.gone.size === 0 ? this.order : this.order.filter((item) => !this.gone.has(item));
  }

  private find(key: string | number): Item | undefined {
    if (this.node.kind === "list") return this.order[Number(key)];
    const name = String(key);
    return this.names.has(name) ? this.names.get(name) : keyIndex(this.node).positions.get(name);
  }

  private slotOf(item: Item): Slot {
    if (typeof item !== "number") return item;
    let slot = this.touched.get(item);
    if (!slot) {
      const entry = this.node.entries.at(item)!;
      const { key, node, merge } = entry;
      slot = { key, node, merge, entry, block: this.node.style === "block" };
      this.touched.set(item, slot);
    }
    return slot;
  }
}
