import { equal } from "../../data/values.js";
import { excerpt } from "../../errors.js";
import type { PatchChange } from "../../fix/patch.js";
import { Path } from "../../path/path.js";
import { DocumentError } from "../error.js";
import { type Position, positionsIn } from "../lines.js";
import { entryOf, keyIndex, mergeSources, PARSED, valueOf, visibleMembers } from "../members.js";
import { isRoundedNumber } from "../numbers.js";
import { customTag, isContainer, type Node } from "../source.js";
import { type Aliases, detachFrom, leadsTo } from "./aliases.js";
import { keepAnnotations } from "./annotations.js";
import { reconcile } from "./reconcile.js";
import { Redundancy } from "./redundancy.js";
import { respelled, type Spellings, type Viewed } from "./spellings.js";
import type { StagedMember } from "./staged-container.js";
import { newMember, type StagedTree } from "./staged-tree.js";

type Key = string | number;

/** A change, and how the value that it writes is spelled. */
export type TextChange = PatchChange & { readonly spellings?: Spellings | undefined };

const CHOICES =
  'choose aliases "shared" to change it everywhere, or "local" to change only this place';

/** Applies changes of the data to the staged tree, following aliases and merge keys. */
export class ChangeApplier {
  /** The path of the current change, for error messages. */
  private keys: readonly Key[] = [];
  /** The containers on the way to its last key. */
  private ancestors: Node[] = [];
  private positions: ((offset: number) => Position) | undefined;
  private readonly redundancy: Redundancy | undefined;

  constructor(
    private readonly staged: StagedTree,
    private readonly aliases: Aliases | undefined,
    /** Whether a removal that loses no data keeps its comments. */
    keepsComments: boolean,
  ) {
    this.redundancy = keepsComments ? new Redundancy(staged) : undefined;
  }

  /**
   * Applies one change. Its paths refer to the data as the earlier changes left it. Returns what it
   * has replaced or removed, which later changes leave as it is.
   */
  apply(change: TextChange): Viewed | undefined {
    const { staged } = this;
    const keys = change.path.keys() as Key[];
    if (change.copyOf) this.copy(change.copyOf.keys() as Key[], keys, change.op === "replace");
    else if (change.op === "replace") return this.replace(keys, change.value, change.spellings);
    else if (change.op === "remove") return this.delete(keys);
    else if (change.op === "move") this.move(change.from.keys() as Key[], keys);
    else {
      const node = staged.create(change.value, keys.length);
      this.insert(keys, newMember("", respelled(staged, node, change.spellings)), change.before);
    }
    return undefined;
  }

  private replace(keys: readonly Key[], value: unknown, spellings?: Spellings): Viewed | undefined {
    const { staged } = this;
    if (this.mayBeApplied && !spellings) {
      const present = this.peek(keys);
      const isExact = present && !isRoundedNumber(staged.source.text, present);
      if (isExact && equal(valueOf(present, staged), value)) return undefined;
    }
    let replaced: Viewed | undefined;
    this.replaceNode(keys, (old) => {
      // A container is edited in place, so one that has edits already is remembered as a copy.
      replaced = staged.opened(old)
        ? { node: staged.copy(old, staged), view: staged }
        : { node: old, view: PARSED };
      if (spellings) return respelled(staged, reconcile(staged, old, value), spellings);
      if (typeof value === "number" && isRoundedNumber(staged.source.text, old)) {
        return staged.inherit(old, staged.create(value));
      }
      return keepAnnotations(
        staged,
        old,
        () => reconcile(staged, old, value),
        (node) => this.annotationLoss(node),
      );
    });
    return replaced;
  }

  /** Replaces the node at a path with the one that `successor` builds from it. */
  private replaceNode(keys: readonly Key[], successor: (old: Node) => Node): void {
    const { staged } = this;
    this.keys = keys;
    const member =
      keys.length === 0 ? staged.root : this.memberToEdit(this.parentOf(keys), keys.at(-1)!);
    if (member.node.kind !== "alias") member.node = successor(staged.follow(member.node));
    else if (this.aliasMode(member.node.start) === "local")
      member.node = successor(staged.copy(member.node));
    else successor(staged.follow(member.node));
  }

  private copy(from: readonly Key[], to: readonly Key[], replaces: boolean): void {
    const { staged } = this;
    const original = this.peek(from);
    if (!original) throw this.conflict(staged.root.node);
    const node = staged.copy(original, staged);
    if (replaces) this.replaceNode(to, (old) => staged.inherit(old, node, node.properties ?? {}));
    else this.insert(to, newMember("", node));
  }

  private insert(keys: readonly Key[], member: StagedMember, before?: Key): void {
    const parent = this.parentOf(keys);
    if (this.staged.source.hasAliases && leadsTo(this.staged, member.node, parent)) {
      if (this.mayBeApplied) throw this.conflict(parent);
      detachFrom(this.staged, member, parent);
    }
    const key = keys.at(-1)!;
    const container = this.staged.open(parent);
    // An earlier change has replaced the anchored value that this change was computed on.
    if (parent.kind === "map" ? container.get(key) : !(Number(key) <= container.size)) {
      throw this.conflict(parent);
    }
    container.add({ ...member, key: String(key) }, parent.kind === "list" ? key : before);
  }

  private delete(keys: readonly Key[]): Viewed | undefined {
    const member = this.remove(keys);
    if (!member) return undefined;
    const isRedundant = this.redundancy?.isRedundant(member, this.ancestors, keys.at(-1)!);
    this.staged.fates.set(member, isRedundant ? "dissolved" : "deleted");
    return { node: member.node, view: this.staged };
  }

  private remove(keys: readonly Key[]): StagedMember | undefined {
    if (this.mayBeApplied && !this.peek(keys)) return undefined;
    const key = keys.at(-1)!;
    const owners = this.ownersOf(this.parentOf(keys), key);
    return owners.map((owner) => this.staged.open(owner).remove(key))[0];
  }

  private move(from: readonly Key[], to: readonly Key[]): void {
    const sibling = from.length === to.length && from.slice(0, -1).every((k, at) => k === to[at]);
    if (this.mayBeApplied && !this.peek(from)) {
      if (sibling || this.peek(to)) return;
      // An earlier move has taken the value to a place that this use does not see.
      throw this.conflict(this.parentOf(from));
    }
    const parent = this.parentOf(from);
    if (sibling && parent.kind === "map") {
      const [key, name] = [String(from.at(-1)), String(to.at(-1))];
      for (const owner of this.ownersOf(parent, key)) this.staged.open(owner).rename(key, name);
    } else {
      if (this.ownersOf(parent, from.at(-1)!).length > 1) {
        const problem = `would lose the merged value that it overrides; choose aliases "local"`;
        throw this.refusal("ANCHOR_IN_USE", problem, mergeOffset(parent));
      }
      const member = this.remove(from)!;
      this.staged.fates.set(member, "moved");
      this.insert(to, member);
    }
  }

  /** Whether an earlier change may have made the same edit already, through another alias. */
  private get mayBeApplied(): boolean {
    return this.staged.source.hasAliases && this.aliases !== "local";
  }

  /** Returns the node at a path, without copying any alias on the way. */
  private peek(keys: readonly Key[]): Node | undefined {
    const { staged } = this;
    let node: Node | undefined = staged.follow(staged.root.node);
    for (const key of keys) {
      const owner: Node | undefined = this.holdersOf(node, key)[0];
      if (!owner) return undefined;
      node = staged.follow(staged.open(owner).get(key)!.node);
    }
    return node;
  }

  /** Returns the container if it has the key itself, then each merge source that has it. */
  private holdersOf(node: Node, key: Key): Node[] {
    const { staged } = this;
    const own = isContainer(node) && staged.open(node).get(key) ? [node] : [];
    if (node.kind !== "map" || keyIndex(node).merges.length === 0) return own;
    const inherited = staged
      .open(node)
      .merges()
      .flatMap((merge) => mergeSources(merge.node, staged));
    return [
      ...new Set([...own, ...inherited.flatMap((mergeSource) => this.holdersOf(mergeSource, key))]),
    ];
  }

  /** The container that holds a path's last key. */
  private parentOf(keys: readonly Key[]): Node {
    const { staged } = this;
    this.keys = keys;
    let node = staged.follow(staged.root.node);
    this.ancestors = [node];
    for (const key of keys.slice(0, -1)) {
      const member = this.memberToEdit(node, key);
      if (member.node.kind === "alias" && this.aliasMode(member.node.start) === "local") {
        member.node = staged.copy(member.node);
      }
      this.ancestors.push((node = staged.follow(member.node)));
    }
    if (!isContainer(node)) throw this.conflict(node);
    return node;
  }

  /** Returns the map's own member, or the merge source's, or a local copy of the latter. */
  private memberToEdit(node: Node, key: Key): StagedMember {
    const { staged } = this;
    const container = staged.open(node);
    let holder: Node | undefined = node;
    if (!container.get(key)) {
      const inherited = node.kind === "map" && this.aliases === "local" && entryOf(node, key);
      if (inherited) container.add(newMember(String(key), staged.copy(inherited.node)));
      else holder = this.holdersOf(node, key)[0];
      if (!holder) throw this.conflict(node);
      if (holder !== node) this.aliasMode(mergeOffset(node));
    }
    this.assertUniqueKey(holder, key);
    return staged.open(holder).get(key)!;
  }

  /** Returns every container from which a key must be removed for `node` to lose it. */
  private ownersOf(node: Node, key: Key): Node[] {
    const { staged } = this;
    const container = staged.open(node);
    let owners = this.holdersOf(node, key);
    const merged = owners.length !== 1 || owners[0] !== node;
    if (merged && container.merges().length > 0 && this.aliasMode(mergeOffset(node)) === "local") {
      const inherited = [...visibleMembers(node, PARSED).values()].filter(
        (member) => !container.hasOrHad(member.key),
      );
      container.replaceMerges(
        inherited.map((member) => newMember(member.key, staged.copy(member.node))),
      );
      owners = this.holdersOf(node, key);
    }
    if (owners.length === 0) throw this.conflict(node);
    for (const owner of owners) this.assertUniqueKey(owner, key);
    return owners;
  }

  private aliasMode(at: number): Aliases {
    if (this.aliases) return this.aliases;
    throw this.refusal("ALIASED", `goes through an alias or a merge key; ${CHOICES}`, at);
  }

  private assertUniqueKey(node: Node, key: Key): void {
    const container = this.staged.open(node);
    if (node.kind !== "map" || !container.isDuplicate(String(key))) return;
    const problem = "meets a key that its map has twice; remove one of the two first";
    throw this.refusal("DUPLICATE_KEY", problem, container.get(key)!.entry!.start);
  }

  private annotationLoss(node: Node): DocumentError {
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
    const position = (this.positions ??= positionsIn(this.staged.source.text))(at);
    return new DocumentError(code, `the edit at ${path} ${problem}`, position, path);
  }
}

function mergeOffset(map: Node): number {
  return map.entries.at(keyIndex(map).merges[0]!)!.start;
}
