import { excerpt } from "../../errors.js";
import { equal } from "../../data/values.js";
import type { Change } from "../../fix/types.js";
import { Path } from "../../path/path.js";
import { DocumentError } from "../error.js";
import { type Position, positionsIn } from "../lines.js";
import { entryOf, keyIndex, lenders, PARSED, valueOf, visibleMembers } from "../members.js";
import { holdsRounded } from "../numbers.js";
import { customTag, isContainer, type Node } from "../source.js";
import { carryOver } from "./carry.js";
import type { Slot } from "./contents.js";
import { type Draft, newSlot } from "./draft.js";
import { type Aliases, leadsTo } from "./links.js";
import { reconcile } from "./reconcile.js";

/** A change. One that puts a copy of a value of this text says where that is, in `copyOf`. */
export type TextChange = Change & { readonly copyOf?: Path };

type Key = string | number;

const CHOICES =
  'choose aliases "shared" to change it everywhere, or "local" to change only this place';

/** Makes changes to the data in a draft of its text. */
export class Replay {
  /** The path of the change in hand, for errors. */
  private keys: readonly Key[] = [];
  private positions: ((offset: number) => Position) | undefined;

  constructor(
    private readonly draft: Draft,
    private readonly aliases: Aliases | undefined,
  ) {}

  /** Makes one change. Its paths mean the data after the changes before it. */
  apply(change: TextChange): void {
    const keys = change.path.keys() as Key[];
    if (change.copyOf) this.copy(change.copyOf.keys() as Key[], keys, change.op === "replace");
    else if (change.op === "replace") this.replace(keys, change.value);
    else if (change.op === "remove") this.take(keys);
    else if (change.op === "move") this.move(change.from.keys() as Key[], keys);
    else this.put(keys, newSlot("", this.draft.create(change.value, keys.length)), change.before);
  }

  private replace(keys: readonly Key[], value: unknown): void {
    const { draft } = this;
    if (this.mayBeDone) {
      const present = this.peek(keys);
      const isExact = present && !holdsRounded(draft.source.text, present);
      if (isExact && equal(valueOf(present, draft), value)) return;
    }
    this.exchange(keys, (old) => {
      if (typeof value === "number" && holdsRounded(draft.source.text, old)) {
        return draft.succeed(old, draft.create(value));
      }
      return carryOver(
        draft,
        old,
        () => reconcile(draft, old, value),
        (node) => this.loss(node),
      );
    });
  }

  /** Gives a place the node that `successor` makes for its old one. */
  private exchange(keys: readonly Key[], successor: (old: Node) => Node): void {
    const { draft } = this;
    this.keys = keys;
    const slot = keys.length === 0 ? draft.root : this.slotIn(this.parentOf(keys), keys.at(-1)!);
    if (slot.node.kind !== "alias") slot.node = successor(draft.follow(slot.node));
    else if (this.choose(slot.node.start) === "local") slot.node = successor(draft.copy(slot.node));
    else successor(draft.follow(slot.node));
  }

  private copy(from: readonly Key[], to: readonly Key[], replaces: boolean): void {
    const { draft } = this;
    const original = this.peek(from);
    if (!original) throw this.conflict(draft.root.node);
    const node = draft.copy(original, draft);
    if (replaces) this.exchange(to, (old) => draft.succeed(old, node, node.properties ?? {}));
    else this.put(to, newSlot("", node));
  }

  private put(keys: readonly Key[], slot: Slot, before?: Key): void {
    const parent = this.parentOf(keys);
    if (this.mayBeDone && leadsTo(this.draft, slot.node, parent)) throw this.conflict(parent);
    const key = keys.at(-1)!;
    const contents = this.draft.open(parent);
    // The batch saw the anchored value that an earlier change has since replaced.
    if (parent.kind === "map" ? contents.get(key) : !(Number(key) <= contents.size)) {
      throw this.conflict(parent);
    }
    contents.add({ ...slot, key: String(key) }, parent.kind === "list" ? key : before);
  }

  private take(keys: readonly Key[]): Slot | undefined {
    if (this.mayBeDone && !this.peek(keys)) return undefined;
    const key = keys.at(-1)!;
    const owners = this.ownersOf(this.parentOf(keys), key);
    return owners.map((owner) => this.draft.open(owner).remove(key))[0];
  }

  private move(from: readonly Key[], to: readonly Key[]): void {
    if (this.mayBeDone && !this.peek(from)) return;
    const sibling = from.length === to.length && from.slice(0, -1).every((k, at) => k === to[at]);
    const parent = this.parentOf(from);
    if (sibling && parent.kind === "map") {
      const [key, name] = [String(from.at(-1)), String(to.at(-1))];
      for (const owner of this.ownersOf(parent, key)) this.draft.open(owner).rename(key, name);
    } else {
      this.put(to, this.take(from)!);
    }
  }

  /** Unless each alias gets its own copy, two changes can be one edit, seen from two places. */
  private get mayBeDone(): boolean {
    return this.draft.source.linked && this.aliases !== "local";
  }

  /** The node at a path, without claiming it for an edit. */
  private peek(keys: readonly Key[]): Node | undefined {
    const { draft } = this;
    let node: Node | undefined = draft.follow(draft.root.node);
    for (const key of keys) {
      const owner: Node | undefined = this.holdersOf(node, key)[0];
      if (!owner) return undefined;
      node = draft.follow(draft.open(owner).get(key)!.node);
    }
    return node;
  }

  /** The container itself if it has the key, then each map that lends the key to it. */
  private holdersOf(node: Node, key: Key): Node[] {
    const { draft } = this;
    const own = isContainer(node) && draft.open(node).get(key) ? [node] : [];
    if (node.kind !== "map" || keyIndex(node).merges.length === 0) return own;
    const lent = draft
      .open(node)
      .merges()
      .flatMap((merge) => lenders(merge.node, draft));
    return [...new Set([...own, ...lent.flatMap((lender) => this.holdersOf(lender, key))])];
  }

  /** The container that holds a path's last key. */
  private parentOf(keys: readonly Key[]): Node {
    const { draft } = this;
    this.keys = keys;
    let node = draft.follow(draft.root.node);
    for (const key of keys.slice(0, -1)) {
      const slot = this.slotIn(node, key);
      if (slot.node.kind === "alias" && this.choose(slot.node.start) === "local") {
        slot.node = draft.copy(slot.node);
      }
      node = draft.follow(slot.node);
    }
    if (!isContainer(node)) throw this.conflict(node);
    return node;
  }

  /** The slot to edit for a key: the map's own, the lender's, or a new copy of the lender's. */
  private slotIn(node: Node, key: Key): Slot {
    const { draft } = this;
    const contents = draft.open(node);
    let holder: Node | undefined = node;
    if (!contents.get(key)) {
      const lent = node.kind === "map" && this.aliases === "local" && entryOf(node, key);
      if (lent) contents.add(newSlot(String(key), draft.copy(lent.node)));
      else holder = this.holdersOf(node, key)[0];
      if (!holder) throw this.conflict(node);
      if (holder !== node) this.choose(mergeOffset(node));
    }
    this.requireSingle(holder, key);
    return draft.open(holder).get(key)!;
  }

  /** The containers that a key must leave to be gone from `node`. */
  private ownersOf(node: Node, key: Key): Node[] {
    const { draft } = this;
    const contents = draft.open(node);
    let owners = this.holdersOf(node, key);
    const merged = owners.length !== 1 || owners[0] !== node;
    if (merged && contents.merges().length > 0 && this.choose(mergeOffset(node)) === "local") {
      const lent = [...visibleMembers(node, PARSED).values()].filter(
        (member) => !contents.knows(member.key),
      );
      contents.replaceMerges(lent.map((member) => newSlot(member.key, draft.copy(member.node))));
      owners = this.holdersOf(node, key);
    }
    if (owners.length === 0) throw this.conflict(node);
    for (const owner of owners) this.requireSingle(owner, key);
    return owners;
  }

  private choose(at: number): Aliases {
    if (this.aliases) return this.aliases;
    throw this.refusal("ALIASED", `goes through an alias or a merge key; ${CHOICES}`, at);
  }

  private requireSingle(node: Node, key: Key): void {
    const contents = this.draft.open(node);
    if (node.kind !== "map" || !contents.repeats(String(key))) return;
    const problem = "meets a key that its map has twice; remove one of the two first";
    throw this.refusal("DUPLICATE_KEY", problem, contents.get(key)!.entry!.start);
  }

  private loss(node: Node): DocumentError {
    const tag = customTag(node);
    const lost = tag ? `its tag ${excerpt(tag)}` : "its last digits";
    const problem = `would write a value again without ${lost}; move that value, or delete it first`;
    return this.refusal("EDIT_REFUSED", problem, Math.max(node.start, 0));
  }

  private conflict(node: Node): DocumentError {
    const problem = "clashes with an earlier edit of the same anchored value";
    return this.refusal("EDIT_REFUSED", problem, Math.max(node.start, 0));
  }

  private refusal(code: DocumentError["code"], problem: string, at: number): DocumentError {
    const path = String(Path.from(this.keys));
    const position = (this.positions ??= positionsIn(this.draft.source.text))(at);
    return new DocumentError(code, `the edit at ${path} ${problem}`, position, path);
  }
}

function mergeOffset(map: Node): number {
  return map.entries.at(keyIndex(map).merges[0]!)!.start;
}
