// Finds the place of the data that an offset of the text stands for.
import type { Document } from "./document.js";
import { isContainer, listEntries, type Node, type Range } from "./source.js";
import type { Key } from "../path/segments.js";

/** A place, and the key, the scalar, the dash or the bracket that stands for it. */
export interface TextPlace {
  readonly keys: readonly Key[];
  readonly range: Range;
}

/** Returns the place at an offset. Comments and white space have none. */
export function placeAt(document: Document, offset: number): TextPlace | undefined {
  const { text, root, scattering } = document.source;
  // The tree's offsets leave out a byte order mark.
  const shift = String(document).length - text.length;
  const at = offset - shift;

  function hit(keys: readonly Key[], start: number, end: number): TextPlace | undefined {
    const range = { start: start + shift, end: end + shift };
    return start >= 0 && start <= at && at < end ? { keys, range } : undefined;
  }

  function inNode(node: Node, keys: readonly Key[]): TextPlace | undefined {
    const { kind, style, start, end, properties } = node;
    if (!isContainer(node)) return hit(keys, properties?.start ?? start, end);
    if (!scattering && (at < start || at >= end)) return undefined;
    for (const [index, entry] of listEntries(node).entries()) {
      // What a merge key brings in counts as the map's own.
      const isMerged = entry.merge || (merged.has(node) && kind === "list");
      if (entry.merge) merged.add(entry.node);
      const own = isMerged ? keys : [...keys, kind === "list" ? index : entry.key];
      const found =
        inNode(entry.node, own) ??
        hit(own, entry.keyStart, entry.keyEnd) ??
        (kind === "list" ? hit(own, entry.mark - 1, entry.mark) : undefined);
      if (found) return found;
    }
    if (style === "brackets") return hit(keys, start, start + 1) ?? hit(keys, end - 1, end);
    const header = scattering?.headerOf(node);
    return header && hit(keys, header.start, header.end);
  }

  const merged = new Set<Node>();
  return inNode(root, []);
}
