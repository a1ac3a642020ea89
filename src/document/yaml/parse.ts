import { YAMLException } from "js-yaml";
import type { Previous } from "../codec.js";
import { BOM } from "../encoding.js";
import { DocumentError } from "../error.js";
import { PARSED, valueOf } from "../members.js";
import { NO_ENTRIES, type Node, type Source } from "../source.js";
import { eventsOf } from "./events.js";
import { PackedTree } from "./packed.js";
import { type EventReader, readAll, WindowReader } from "./reader.js";
import { TreeBuilder, type YamlTree } from "./tree.js";
import { Unchanged } from "./unchanged.js";

/** The characters in a window. Its events should be garbage before the collector first sees them. */
const WINDOW = 32 * 1024;
const LEAST_RUN = 512;

/** Reads one document of a stream. */
export function parse(text: string, index: number, previous?: Previous): Source {
  if (text.length > WINDOW && !text.includes(BOM)) {
    try {
      const unchanged = previous && new Unchanged(previous, LEAST_RUN);
      return build(text, index, new WindowReader(text, WINDOW), unchanged);
    } catch (error) {
      // Only a parse of the whole text makes corrections, and knows which fault comes first.
      const isFault = error instanceof DocumentError && error.code !== "LIMIT_EXCEEDED";
      if (!isFault && !(error instanceof YAMLException)) throw error;
    }
  }
  return build(text, index, readAll(eventsOf(text)));
}

/** Builds one document from the events of its stream. */
export function build(
  text: string,
  index: number,
  events: EventReader,
  unchanged?: Unchanged,
): Source {
  const packed = new PackedTree(text);
  const builder = new TreeBuilder(text, events, packed, unchanged);
  let picked: YamlTree | undefined;
  let count = 0;
  for (let tree = builder.document(); tree; tree = builder.document()) {
    if (count++ === index) picked = tree;
  }
  const { root, hasAliases } = picked ?? { root: blankAt(text.length), hasAliases: false };
  const value = valueOf(root, PARSED);
  return { text, root, value, count: Math.max(count, 1), hasAliases };
}

/** The root of a file that holds no document yet. */
function blankAt(at: number): Node {
  const place = { lead: at, start: at, end: at, margin: -1 };
  return { kind: "scalar", style: "inline", value: null, entries: NO_ENTRIES, ...place };
}
