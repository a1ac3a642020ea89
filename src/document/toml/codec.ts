import type { Codec } from "../codec.js";
import type { StagedTree } from "../edit/staged-tree.js";
import { PARSED, valueOf } from "../members.js";
import type { Source } from "../source.js";
import type { Splice } from "../splices.js";
import { TomlEditor } from "./edit.js";
import { parseToml } from "./parse.js";
import type { TomlNode } from "./tree.js";
import { createWriter } from "./writer.js";

/** Reads TOML 1.1, and writes the syntax of 1.0. */
export const toml: Codec = { parse, write };

function parse(text: string): Source {
  const root = parseToml(text);
  return { text, root, value: valueOf(root, PARSED), count: 1, hasAliases: false };
}

function write(text: string, staged: StagedTree, cautious: boolean): Splice[] {
  const writer = createWriter(text, staged, cautious, (node, _multiline, splices) =>
    new TomlEditor(writer, splices).editInline(node as TomlNode),
  );
  const splices: Splice[] = [];
  new TomlEditor(writer, splices).editRoot();
  return splices;
}
