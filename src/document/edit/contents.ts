import { keyIndex } from "../members.js";
import type { Entry, Member, Node } from "../source.js";
import { Sequence } from "./sequence.js";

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
  private readonly order: Sequence<Item>;
  private readonly touched = new Map<number, Slot>();
  // A map is edited by key. To spare it a search for the position, `order` only grows at its end.
  private readonly gone = new Set<Item>();
  private readonly ahead = new Map<Item, Slot[]>();
  /** The keys that differ from the parsed map's. */
  private readonly names = new Map<string, Item | undefined>();
  size: number;

  constructor(private readonly node: Node) {
    this.size = node.entries.length;
    this.order = new Sequence<Item>(this.size, (index) => index);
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
    if (this.node.kind === "map") {
      this.addMember(slot, before === undefined ? undefined : this.find(before));
    } else {
      this.order.insert(Number(before ?? this.size), slot);
      this.size++;
    }
  }

  /** Takes out a member that is there. */
  remove(key: string | number): Slot {
    const item = this.find(key)!;
    if (this.node.kind === "list") {
      this.order.remove(Number(key));
    } else {
      this.gone.add(item);
      this.names.set(String(key), undefined);
    }
    this.size--;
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
    for (const slot of slots) this.addMember(slot, merges[0]);
    this.size -= merges.length;
    for (const item of merges) {
      this.gone.add(item);
      this.touched.delete(item);
    }
  }

  /** Every member, in order. */
  slots(): Slot[] {
    const slots: Slot[] = [];
    this.forEach((item) => slots.push(this.slotOf(item)));
    return slots;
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
    this.forEach((item) => (typeof item === "number" ? reach(item) : added.push(item)));
    reach(this.node.entries.length);
    return gaps;
  }

  private mergeItems(): number[] {
    const merges = this.node.kind === "map" ? keyIndex(this.node).merges : [];
    return merges.filter((item) => !this.gone.has(item));
  }

  private addMember(slot: Slot, next: Item | undefined): void {
    if (next === undefined) this.order.insert(this.order.length, slot);
    else if (this.ahead.has(next)) this.ahead.get(next)!.push(slot);
    else this.ahead.set(next, [slot]);
    this.names.set(slot.key, slot);
    this.size++;
  }

  private forEach(visit: (item: Item) => void): void {
    if (this.ahead.size + this.gone.size === 0) return this.order.forEach(visit);
    this.order.forEach((last) => {
      // Slots may stand ahead of slots to any depth, so they are gathered backwards from a stack.
      const backwards: Item[] = [];
      for (const stack = [last]; stack.length > 0;) {
        const item = stack.pop()!;
        if (!this.gone.has(item)) backwards.push(item);
        for (const slot of this.ahead.get(item) ?? []) stack.push(slot);
      }
      backwards.reverse().forEach(visit);
    });
  }

  private find(key: string | number): Item | undefined {
    if (this.node.kind === "list") return this.order.at(Number(key));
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
