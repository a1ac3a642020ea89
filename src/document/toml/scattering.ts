// Where the parts of a table stand in the text, for the check of an edit.
import { NO_ENTRIES, type Entry, type Node, type Scattering } from "../source.js";
import type { Statement, TomlNode } from "./tree.js";

/** A header as an entry whose key is all of it, and whose value is left out. */
function headerEntry({ triviaStart, start, end }: Statement): Entry {
  const node: Node = {
    kind: "scalar",
    style: "inline",
    lead: end,
    start: end,
    end,
    margin: -1,
    value: null,
    entries: NO_ENTRIES,
  };
  return {
    key: "",
    node,
    merge: false,
    triviaStart,
    start,
    keyStart: start,
    keyEnd: end,
    mark: -1,
    comma: -1,
  };
}

/** How TOML spreads its tables. */
export const TOML_SCATTERING: Scattering = {
  statementsOf(container) {
    const { kind, entries, pairs, sections } = container as TomlNode;
    if (kind === "list") return entries;
    const statements: Entry[] = [...pairs];
    for (const section of sections) {
      statements.push(headerEntry(section.header!));
      for (const pair of section.pairs) statements.push(pair);
    }
    return statements;
  },

  rangesOf(table) {
    const { header, pairs, sections } = table as TomlNode;
    // A section's range runs from its header to its last pair.
    return header || pairs.length === 0 ? sections : [...pairs, ...sections];
  },

  headerOf: (table) => (table as TomlNode).header,
};
