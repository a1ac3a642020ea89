// Says which places a repair of the data must not remove, on account of their text.
import { countUpTo, skipSpacesBack } from "../../../document/lines.js";
import { findNode } from "../../../document/locate.js";
import { listEntries, type Node, type Range, type Source } from "../../../document/source.js";
import type { CheckOptions } from "../../../repair/options.js";
import { hashValueOf } from "../../../syntax-repair/yaml/hash-value.js";
import type { InputDocument } from "../../read/input-document.js";

/** The keys of every entry whose text or indentation touches one of some ascending ranges. */
function placesTouching({ text, root }: Source, ranges: readonly Range[]): Set<string> {
  const starts = ranges.map(({ start }) => start);
  const places = new Set<string>();
  function visit(parent: Node, above: readonly (string | number)[]): void {
    for (const [index, { key, start, node }] of listEntries(parent).entries()) {
      const last = ranges[countUpTo(starts, node.end) - 1];
      if (!last || last.end < skipSpacesBack(text, start)) continue;
      const keys = [...above, parent.kind === "map" ? key : index];
      places.add(JSON.stringify(keys));
      visit(node, keys);
    }
  }
  visit(root, []);
  return places;
}

/** The reasons to keep a document's places. `mended` is the text that syntax repair has just written. */
export function keptPlaces(
  doc: InputDocument,
  mended: readonly Range[] = [],
): CheckOptions["whyKept"] {
  const places = mended.length > 0 ? placesTouching(doc.document.source, mended) : undefined;
  return (path) => {
    if (places?.has(JSON.stringify(path.keys())))
      return "it is not removed, as its text was just mended";
    // Quotes may not suit the schema.
    const { source } = doc.document;
    const { found, node } = findNode(source, path);
    const mayBeValue = found && hashValueOf(source.text, node);
    return mayBeValue ? "its comment may be the value, which would need quotes" : undefined;
  };
}
