import { printable } from "../../errors.js";
import { errorAt } from "../error.js";
import { isMergeable } from "../members.js";
import { type Anchor, isContainer, type Node } from "../source.js";
import type { StagedMember } from "./staged-container.js";
import type { StagedTree } from "./staged-tree.js";

/** What an edit through a YAML alias or merge key changes: the anchor's value, or a copy made here. */
export type Aliases = "shared" | "local";

/** Whether `goal` is `start`, or lies inside it or inside anything that it repeats. */
export function leadsTo(staged: StagedTree, start: Node, goal: Node): boolean {
  const seen = new Set([staged.follow(start)]);
  for (const node of seen) {
    for (const member of staged.membersOf(node)) seen.add(staged.follow(member.node));
  }
  return seen.has(goal);
}

/** Replaces by copies the aliases in a member that lead to `parent`, so that it can go in there. */
export function detachFrom(staged: StagedTree, member: StagedMember, parent: Node): void {
  const { node } = member;
  if (node.kind === "alias") {
    if (leadsTo(staged, node, parent)) member.node = staged.copy(node);
  } else if (isContainer(node)) {
    for (const inner of staged.editableMembers(node)) detachFrom(staged, inner, parent);
  }
}

/**
 * Prepares a staged tree with aliases for writing. It stores each anchor's new value, and opens the
 * containers around edits that were made through an alias. An alias that no longer comes after its
 * anchor becomes a copy if `aliases` is `"local"`, and throws `ANCHOR_IN_USE` otherwise.
 */
export function resolveAliases(staged: StagedTree, aliases: Aliases | undefined): void {
  const defined = new Map<string, Anchor>();
  const pending = new Set<Anchor>();

  function resolveAlias(alias: Node): Node {
    const anchor = alias.value as Anchor;
    if (defined.get(anchor.name) === anchor && !pending.has(anchor)) return alias;
    // Anchors on keys are not walked; the check of the new text covers them.
    if (anchor.onKey) return alias;
    return detach(alias, `the edit takes away the anchor that *${printable(anchor.name)} repeats`);
  }

  function resolveMerge(merged: Node): Node {
    if (isMergeable(merged, staged)) return resolveNode(merged);
    return detach(merged, "the edit leaves a merge key with something that is not a map");
  }

  function detach(node: Node, problem: string): Node {
    if (aliases === "local") return staged.copy(node);
    const remedy = 'choose aliases "local" to give each alias its own copy';
    throw errorAt("ANCHOR_IN_USE", `${problem}; ${remedy}`, staged.source.text, node.start);
  }

  function resolveNode(parsed: Node): Node {
    if (parsed.kind === "alias") return resolveAlias(parsed);
    const node = staged.follow(parsed);
    if (!node.isLinked && !node.properties?.anchor && !staged.opened(node)) return node;
    const anchor = node.properties?.anchor;
    if (anchor) {
      defined.set(anchor.name, anchor);
      pending.add(anchor);
    }
    let members: StagedMember[] | undefined;
    for (const [index, member] of staged.membersOf(node).entries()) {
      const child = member.merge ? resolveMerge(member.node) : resolveNode(member.node);
      if (child === member.node && !staged.opened(child)) continue;
      if (node.kind === "list") staged.open(node).get(index)!.node = child;
      else (members ??= staged.editableMembers(node))[index]!.node = child;
    }
    if (anchor) pending.delete(anchor);
    return node;
  }

  staged.root.node = resolveNode(staged.root.node);
}
