import type { Position } from "./lines.js";
import { type Entry, isContainer, type Node, type Source } from "./source.js";

/** An entry that repeats an earlier key of its map. `keys` is its path from the root. */
export interface Duplicate {
  readonly keys: readonly (string | number)[];
  readonly map: Node;
  readonly first: Entry;
  readonly repeat: Entry;
}

/** What is said of a repeat, given the place of the first. */
export function duplicateMessage({ line, column }: Position): string {
  return `is a duplicate key; the first is at line ${line}, column ${column}`;
}

/** Every repeat of a key, in the order of the text. An anchored map is searched once, at its anchor. */
export function findDuplicateKeys({ root, value, keyCount }: Source): Duplicate[] {
  const duplicates: Duplicate[] = [];
  if (keyCount !== undefined && keyCount === countKeys(value)) return duplicates;
  const keys: (string | number)[] = [];

  /** `isMerged` says that `node` is a merge key's value, which adds no key to the path. */
  function search(node: Node, isMerged: boolean): void {
    const firsts = node.kind === "map" ? new Map<string, Entry>() : undefined;
    for (let at = 0; at < node.entries.length; at++) {
      const entry = node.entries.at(at)!;
      if (firsts ? entry.merge : isMerged) {
        search(entry.node, true);
        continue;
      }
      keys.push(firsts ? entry.key : at);
      const first = firsts?.get(entry.key);
      if (first) duplicates.push({ keys: [...keys], map: node, first, repeat: entry });
      else firsts?.set(entry.key, entry);
      if (isContainer(entry.node)) search(entry.node, false);
      keys.pop();
    }
  }

  search(root, false);
  return duplicates;
}

function countKeys(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  const members: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let count = members === value ? 0 : members.length;
  for (const member of members) count += countKeys(member);
  return count;
}
