// Adds and removes the elements of an array or the pairs of an inline table.
import type { StagedMember } from "../edit/staged-container.js";
import { newMember, StagedTree } from "../edit/staged-tree.js";
import { editBrackets } from "../layout/brackets.js";
import type { Entry, Node } from "../source.js";
import type { Splice } from "../splices.js";
import type { TomlEntry, TomlNode } from "./tree.js";
import type { TomlWriter } from "./writer.js";

/**
 * With dotted keys, the pairs between braces are not the table's members. So the shared layout code
 * is given a list of the pairs, or of the elements, in which each new item is finished text.
 */
export class BracketEdits {
  private readonly staged: StagedTree;
  private readonly items: readonly TomlEntry[];
  private readonly removed = new Set<TomlEntry>();
  /** The new items, by the item that they precede. */
  private readonly added = new Map<TomlEntry | undefined, StagedMember[]>();

  constructor(
    private readonly writer: TomlWriter,
    private readonly node: TomlNode,
  ) {
    this.staged = new StagedTree(writer.staged.source);
    this.items = node.kind === "map" ? node.pairs : node.entries;
  }

  remove(item: TomlEntry): void {
    this.removed.add(item);
  }

  /** Adds text before an item, or else at the end. It takes the comments of the entry `from`. */
  add(text: string, next: TomlEntry | undefined, from?: Entry): void {
    if (!this.added.has(next)) this.added.set(next, []);
    this.added.get(next)!.push({ ...newMember("", this.staged.create(text)), entry: from });
  }

  /** Adds the splices for all the edits. */
  finish(splices: Splice[]): void {
    const { staged, items, removed, added } = this;
    if (removed.size + added.size === 0) return;
    const list: Node = { ...this.node, kind: "list", entries: items };
    const container = staged.open(list);
    for (let at = items.length; at >= 0; at--) {
      const item = items[at]!;
      const gone = removed.has(item) ? container.remove(at) : undefined;
      // The comments of a repeated element stay in its place.
      if (
        gone &&
        item.node.kind === "scalar" &&
        this.writer.staged.fates.of(item) === "dissolved"
      ) {
        staged.fates.set(gone, "dissolved");
      }
      added.get(item)?.forEach((member, offset) => container.add(member, at + offset));
    }
    editBrackets({ ...this.writer, staged }, list, false, splices);
  }
}
