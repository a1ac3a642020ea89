import { isPlain } from "../../data/read.js";
import { equal } from "../../data/values.js";
import { skipWhite } from "../lines.js";
import { valueOf } from "../members.js";
import { type Entry, isContainer, type Node } from "../source.js";
import type { StagedMember } from "./staged-container.js";
import type { StagedTree } from "./staged-tree.js";

/** Tells which removals lose no data. Each container is indexed once, however many it has. */
export class Redundancy {
  private readonly indexes = new Map<Node, Map<string, StagedMember[]>>();
  private readonly removed = new Set<StagedMember>();

  constructor(private readonly staged: StagedTree) {}

  /**
   * Whether a member that was just removed is empty, or repeats what stays nearby. `ancestors` are
   * the containers that were around it, innermost last, and `key` is its key in that one.
   */
  isRedundant(member: StagedMember, ancestors: readonly Node[], key: string | number): boolean {
    const { staged } = this;
    this.removed.add(member);
    const node = staged.follow(member.node);
    if (isContainer(node) ? staged.sizeOf(node) === 0 : node.value === null) return true;
    // The answer matters only for comments, so it is not worth a search without any.
    if (!member.entry || !mayHaveComments(staged.source.text, member.entry)) return false;

    const parent = ancestors.at(-1)!;
    const isCopyIn = (map: Node | undefined, { key, node }: StagedMember): boolean => {
      const twin = map?.kind === "map" && staged.open(map).get(key);
      return !!twin && equal(valueOf(twin.node, staged), valueOf(node, staged));
    };
    if (parent.kind === "map") {
      if (ancestors.some((map) => isCopyIn(map, member))) return true;
    } else if (node.kind === "map") {
      const members = staged.editableMembers(node);
      const neighbours = [Number(key) - 1, Number(key)].map((at) => staged.open(parent).get(at));
      if (neighbours.some((next) => members.every((one) => isCopyIn(next?.node, one)))) return true;
    }
    const twins = this.indexOf(parent).get(this.nameOf(parent, member)) ?? [];
    while (twins.length > 0 && this.removed.has(twins.at(-1)!)) twins.pop();
    if (parent.kind === "list") return twins.length > 0;
    const value = valueOf(node, staged);
    return twins.some((twin) => equal(valueOf(twin.node, staged), value));
  }

  /** A list's elements by their values, or the members of a map's own maps by their keys. */
  private indexOf(parent: Node): Map<string, StagedMember[]> {
    const { staged } = this;
    let index = this.indexes.get(parent);
    if (index) return index;
    this.indexes.set(parent, (index = new Map()));
    let members = staged.editableMembers(parent);
    if (parent.kind === "map") {
      members = members.flatMap(({ node }) =>
        node.kind === "map" ? staged.editableMembers(node) : [],
      );
    }
    for (const member of members) {
      const name = this.nameOf(parent, member);
      if (index.has(name)) index.get(name)!.push(member);
      else index.set(name, [member]);
    }
    return index;
  }

  private nameOf(parent: Node, { key, node }: StagedMember): string {
    if (parent.kind === "map") return key;
    return JSON.stringify(valueOf(node, this.staged), (_, value: unknown) =>
      isPlain(value)
        ? Object.fromEntries(Object.entries(value as object).sort(([a], [b]) => (a < b ? -1 : 1)))
        : value,
    );
  }
}

function mayHaveComments(text: string, { triviaStart, node, comma }: Entry): boolean {
  const end = skipWhite(text, Math.max(node.end, comma + 1)) + 1;
  return /#|\/[/*]|\/$/.test(text.slice(triviaStart, end));
}
