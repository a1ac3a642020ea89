import { PathError } from "../../errors.js";
import { MAX_TOML_DEPTH } from "../../limits.js";
import type { Codec } from "../codec.js";
import type { StagedTree } from "../edit/staged-tree.js";
import { PARSED, valueOf } from "../members.js";
import type { Node, Source } from "../source.js";
import type { Splice } from "../splices.js";
import { TomlEditor } from "./edit.js";
import { parseToml } from "./parse.js";
import { TOML_SCATTERING } from "./scattering.js";
import type { TomlNode } from "./tree.js";
import { createWriter } from "./writer.js";

/** Reads TOML 1.1, and writes the syntax of 1.0. */
export const toml: Codec = { parse: (text) => sourceOf(text, parseToml(text)), write };

/** Reads TOML as JSON and YAML are read: a key may stand twice, and the last value counts. */
export const parseWithRepeats = (text: string): Source => sourceOf(text, parseToml(text, true));

function sourceOf(text: string, root: TomlNode): Source {
  return {
    text,
    root,
    value: valueOf(root, PARSED),
    count: 1,
    hasAliases: false,
    scattering: TOML_SCATTERING,
  };
}

function write(text: string, staged: StagedTree, cautious: boolean): Splice[] {
  checkDepth(staged, staged.root.node, 1);
  const writer = createWriter(text, staged, cautious, (node, _multiline, splices) =>
    new TomlEditor(writer, splices).editInline(node as TomlNode),
  );
  const splices: Splice[] = [];
  new TomlEditor(writer, splices).editRoot();
  return splices;
}

/** Refuses edits that nest too deep to be written. Parsing the result checks what they only move. */
function checkDepth(staged: StagedTree, node: Node, depth: number): void {
  const container = staged.opened(node);
  if (!container) return;
  if (depth > MAX_TOML_DEPTH) {
    throw new PathError("LIMIT_EXCEEDED", `the value is nested more than ${MAX_TOML_DEPTH} deep`);
  }
  for (const { member } of container.runs()) if (member) checkDepth(staged, member.node, depth + 1);
}
