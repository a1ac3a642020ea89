import type { StagedTree } from "../edit/staged-tree.js";
import { isMultiline } from "../layout/flow.js";
import { detectStyle, gapOf } from "../layout/style.js";
import type { Writer } from "../layout/writer.js";
import { indentOf } from "../lines.js";
import type { Range } from "../source.js";
import { commentEnd } from "./scanner.js";
import type { TomlEntry, TomlNode } from "./tree.js";

/** A TOML writer. A cautious one puts each string that it writes or moves on one line. */
export interface TomlWriter extends Writer {
  readonly cautious: boolean;
  /** Comments that cannot stand between braces in TOML 1.0. They wait for the line that holds them. */
  readonly hoisted: string[];
  /** The comments below moved sections, which were written again in the new place. */
  readonly carried: Range[];
}

const SAMPLED_TABLES = 200;
const SAMPLED_PAIRS = 40;

/** Creates a writer in the style of the first examples in the text. */
export function createWriter(
  text: string,
  staged: StagedTree,
  cautious: boolean,
  edit: Writer["edit"],
): TomlWriter {
  const root = staged.source.root as TomlNode;
  const tables = [root, ...root.sections.slice(0, SAMPLED_TABLES)];
  const pairs = tables.flatMap((table) => table.pairs.slice(0, SAMPLED_PAIRS));
  const values = pairs.flatMap(({ node }) => [node, node.entries[0]?.node ?? node]);
  const filled = values.filter(({ form, entries }) => form === "inline" && entries.length > 0);
  const tall = filled.find((node) => isMultiline(text, node));
  const flat = filled.filter((node) => !isMultiline(text, node));
  const padding = (kind: string): string | undefined => {
    const example = flat.find((node) => node.kind === kind);
    return example && (text[example.start + 1] === " " ? " " : "");
  };
  const strings = values.filter(({ start }) => /["']/.test(text[start]!));
  const style = {
    ...detectStyle(text, { ...root, entries: [] }),
    unit: tall
      ? indentOf(text, tall.entries[0]!.start).slice(indentOf(text, tall.start).length)
      : "  ",
    colon: equalsOf(text, pairs[0]) ?? " = ",
    gap:
      flat
        .map((node) => (node.kind === "list" ? gapOf(text, node) : undefined))
        .find((gap) => gap !== undefined) ?? " ",
    map: padding("map") ?? " ",
    list: padding("list") ?? "",
    quote: strings.length > 0 && strings.every(({ start }) => text[start] === "'") ? "'" : '"',
  };
  return {
    text,
    staged,
    cautious,
    style,
    hoisted: [],
    carried: [],
    prefersMultiline: false,
    commentEnd,
    // The shared layout code only places entries that are spelled already.
    key: (spelling) => spelling,
    scalar: ({ value }) => String(value),
    edit,
  };
}

/** What stands between a pair's key and its value, unless it lines values up. */
export function equalsOf(text: string, pair: TomlEntry | undefined): string | undefined {
  return pair && /^(?:=| = )$/.exec(text.slice(pair.keyEnd, pair.node.start))?.[0];
}
