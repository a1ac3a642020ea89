// A schema that takes any key passes a line in the wrong place too. Which keys it declares is still evidence.
import type { Entry, Node, Range, Source } from "../document/source.js";
import type { Declarations } from "./trial-parser.js";

/** The entries that overlap a range, and whose keys are undeclared. */
export function undeclaredIn(
  declarations: Declarations | undefined,
  { root, value }: Source,
  range: Range,
): Entry[] {
  const found: Entry[] = [];
  function visit({ kind, entries }: Node, above: readonly (string | number)[]): void {
    for (let index = 0; index < entries.length; index++) {
      const entry = entries.at(index)!;
      if (entry.start > range.end) break;
      if (entry.node.end < range.start || entry.key === "<<") continue;
      const place = [...above, kind === "map" ? entry.key : index];
      if (kind === "map" && declarations!.isUndeclared(value, place)) found.push(entry);
      else visit(entry.node, place);
    }
  }
  if (declarations) visit(root, []);
  return found;
}
