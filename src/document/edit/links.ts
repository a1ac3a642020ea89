import { printable } from "../../errors.js";
import { errorAt } from "../error.js";
import { isMergeable } from "../members.js";
import type { Anchor, Node } from "../source.js";
import type { Slot } from "./contents.js";
import type { Draft } from "./draft.js";

/** What an edit through a YAML alias or merge key changes: the anchor's value, or a copy made here. */
export type Aliases = "shared" | "local";

/** Whether `goal` is `start`, or lies inside it or inside anything that it repeats. */
export function leadsTo(draft: Draft, start: Node, goal: Node): boolean {
  const seen = new Set([draft.follow(start)]);
  for (const node of seen) {
    for (const member of draft.membersOf(node)) seen.add(draft.follow(member.node));
  }
  return seen.has(goal);
}

/**
 * Readies a draft with aliases for writing. It puts each anchor's new value in its slot, and opens
 * the containers around edits that were reached through an alias. An alias whose anchor is no longer
 * before it becomes a copy if `aliases` is `"local"`, and is an error if not.
 */
export function settleLinks(draft: Draft, aliases: Aliases | undefined): void {
  const defined = new Map<string, Anchor>();
  const pending = new Set<Anchor>();

  function settleAlias(alias: Node): Node {
    const anchor = alias.value as Anchor;
    if (defined.get(anchor.name) === anchor && !pending.has(anchor)) return alias;
    // Anchors on keys are not walked; the check of the new text covers them.
    if (anchor.onKey) return alias;
    return detach(alias, `the edit takes away the anchor that *${printable(anchor.name)} repeats`);
  }

  function settleMerge(merged: Node): Node {
    if (isMergeable(merged, draft)) return settle(merged);
    return detach(merged, "the edit leaves a merge key with something that is not a map");
  }

  function detach(node: Node, problem: string): Node {
    if (aliases === "local") return draft.copy(node);
    const remedy = 'choose aliases "local" to give each alias its own copy';
    throw errorAt("ANCHOR_IN_USE", `${problem}; ${remedy}`, draft.source.text, node.start);
  }

  function settle(parsed: Node): Node {
    if (parsed.kind === "alias") return settleAlias(parsed);
    const node = draft.follow(parsed);
    const anchor = node.properties?.anchor;
    if (anchor) {
      defined.set(anchor.name, anchor);
      pending.add(anchor);
    }
    let slots: Slot[] | undefined;
    for (const [index, member] of draft.membersOf(node).entries()) {
      const child = member.merge ? settleMerge(member.node) : settle(member.node);
      if (child === member.node && !draft.opened(child)) continue;
      (slots ??= draft.slotsOf(node))[index]!.node = child;
    }
    if (anchor) pending.delete(anchor);
    return node;
  }

  draft.root.node = settle(draft.root.node);
}
