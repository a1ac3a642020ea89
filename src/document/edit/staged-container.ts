import { ChunkedList } from "../../data/chunked-list.js";
import { keyIndex } from "../members.js";
import type { Entry, Member, Node } from "../source.js";

/** A member of a container that is being edited. */
export interface StagedMember extends Member {
  key: string;
  node: Node;
  /** Where it stood in the text, here or elsewhere. A new member has no entry. */
  readonly entry?: Entry;
  /** Whether that entry stood in a block collection. */
  readonly block: boolean;
}

/** A run of removed entries and added members, between two entries that stay. */
export interface Gap {
  /** The index of the entry before it, or -1. */
  readonly before: number;
  /** The index of the entry after it, or the number of entries. */
  readonly after: number;
  readonly added: readonly StagedMember[];
}

/** Untouched entries that follow one another, or one member that was touched or added. */
export interface Run {
  /** The indexes of its entries; -1 for a member that was added. */
  readonly first: number;
  last: number;
  readonly member?: StagedMember | undefined;
}

/** The index of an entry that has not moved, or a member that was added here. */
type Item = number | StagedMember;

/** The members of one container after some edits. An untouched entry is stored as its index. */
export class StagedContainer {
  private order: ChunkedList<Item>;
  private readonly touched = new Map<number, StagedMember>();
  // In a map, `order` is only appended to, which avoids searching for a key's position. Removals
  // and insertions are recorded here instead, and applied while iterating.
  private readonly removed = new Set<Item>();
  private readonly insertedBefore = new Map<Item, StagedMember[]>();
  /** The keys that differ from the parsed map's. */
  private readonly names = new Map<string, Item | undefined>();
  size: number;

  constructor(private readonly node: Node) {
    this.size = node.entries.length;
    this.order = new ChunkedList<Item>(this.size, (index) => index);
  }

  /** A list's element or a map's own member. */
  get(key: string | number): StagedMember | undefined {
    const item = this.find(key);
    return item === undefined ? undefined : this.memberOf(item);
  }

  /** Whether the text has this key more than once. */
  isDuplicate(key: string): boolean {
    return keyIndex(this.node).repeated.has(key) && !this.names.has(key);
  }

  /** Whether the map has or had this key as its own. */
  hasOrHad(key: string): boolean {
    return this.names.has(key) || this.find(key) !== undefined;
  }

  /** The merge keys that the map still has. */
  merges(): StagedMember[] {
    return this.mergeItems().map((item) => this.memberOf(item));
  }

  /** Inserts a member before an index or a key, or else at the end. */
  add(member: StagedMember, before?: string | number): void {
    if (this.node.kind === "map") {
      this.addMember(member, before === undefined ? undefined : this.find(before));
    } else {
      this.order.insert(Number(before ?? this.size), member);
      this.size++;
    }
  }

  /** Removes an existing member, and returns it. */
  remove(key: string | number): StagedMember {
    const item = this.find(key)!;
    if (this.node.kind === "list") {
      this.order.remove(Number(key));
    } else {
      this.removed.add(item);
      this.names.set(String(key), undefined);
    }
    this.size--;
    const member = this.memberOf(item);
    if (typeof item === "number") this.touched.delete(item);
    return member;
  }

  /** Gives a member another key, in the same place. */
  rename(key: string, name: string): void {
    const item = this.find(key)!;
    this.memberOf(item).key = name;
    this.names.set(key, undefined).set(name, item);
  }

  /** Replaces the merge keys with these members. */
  replaceMerges(members: readonly StagedMember[]): void {
    const merges = this.mergeItems();
    for (const member of members) this.addMember(member, merges[0]);
    this.size -= merges.length;
    for (const item of merges) {
      this.removed.add(item);
      this.touched.delete(item);
    }
  }

  /** Every member, in order. */
  members(): StagedMember[] {
    const members: StagedMember[] = [];
    this.forEach((item) => members.push(this.memberOf(item)));
    return members;
  }

  /** Every member, in order, for reading: an untouched entry stays untouched. */
  currentMembers(): Member[] {
    const members: Member[] = [];
    this.forEach((item) => {
      if (typeof item !== "number") members.push(item);
      else members.push(this.touched.get(item) ?? this.node.entries.at(item)!);
    });
    return members;
  }

  /** Every member in order, without making an object for each untouched entry. */
  runs(): Run[] {
    const runs: Run[] = [];
    this.forEach((item) => {
      if (typeof item !== "number") return runs.push({ first: -1, last: -1, member: item });
      const [run, member] = [runs.at(-1), this.touched.get(item)];
      if (run && !run.member && !member && run.last === item - 1) return run.last++;
      return runs.push({ first: item, last: item, member });
    });
    return runs;
  }

  membersIn({ first, last, member }: Run): StagedMember[] {
    if (member) return [member];
    return Array.from({ length: last - first + 1 }, (_, at) => this.memberOf(first + at));
  }

  /** Moves the members that were appended to a map in among its entries, by their old offsets. */
  sortAppended(offsetOf: (member: StagedMember) => number): void {
    const { entries } = this.node;
    if (this.order.length === entries.length) return;
    const items: [Item, number][] = [];
    this.order.forEach((item) => {
      const offset = typeof item === "number" ? entries.at(item)!.start : offsetOf(item);
      // What stood before the map must pass the map's key anyway, so it goes last, as a new key does.
      const isLast =
        this.node.style !== "new" && typeof item !== "number" && offset < this.node.start;
      items.push([item, Math.min(isLast ? Infinity : offset, Number.MAX_SAFE_INTEGER)]);
    });
    items.sort((a, b) => a[1] - b[1]);
    this.order = new ChunkedList(items.length, (at) => items[at]![0]);
  }

  /** The entries that are still in their place and may have changed. */
  kept(): Iterable<StagedMember> {
    return this.touched.values();
  }

  /** The runs where entries were removed or added. */
  gaps(): Gap[] {
    const gaps: Gap[] = [];
    let before = -1;
    let added: StagedMember[] = [];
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
    return merges.filter((item) => !this.removed.has(item));
  }

  private addMember(member: StagedMember, next: Item | undefined): void {
    if (next === undefined) this.order.insert(this.order.length, member);
    else if (this.insertedBefore.has(next)) this.insertedBefore.get(next)!.push(member);
    else this.insertedBefore.set(next, [member]);
    this.names.set(member.key, member);
    this.size++;
  }

  private forEach(visit: (item: Item) => void): void {
    if (this.insertedBefore.size + this.removed.size === 0) return this.order.forEach(visit);
    this.order.forEach((last) => {
      // Insertions can chain to any depth, so this uses a stack instead of recursion.
      const backwards: Item[] = [];
      for (const stack = [last]; stack.length > 0;) {
        const item = stack.pop()!;
        if (!this.removed.has(item)) backwards.push(item);
        for (const member of this.insertedBefore.get(item) ?? []) stack.push(member);
      }
      backwards.reverse().forEach(visit);
    });
  }

  private find(key: string | number): Item | undefined {
    if (this.node.kind === "list") return this.order.at(Number(key));
    const name = String(key);
    return this.names.has(name) ? this.names.get(name) : keyIndex(this.node).positions.get(name);
  }

  private memberOf(item: Item): StagedMember {
    if (typeof item !== "number") return item;
    let member = this.touched.get(item);
    if (!member) {
      const entry = this.node.entries.at(item)!;
      const { key, node, merge } = entry;
      member = { key, node, merge, entry, block: this.node.style === "block" };
      this.touched.set(item, member);
    }
    return member;
  }
}
