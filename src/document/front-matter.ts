// The block of YAML, TOML or JSON at the top of a Markdown file. The body is never parsed or changed.
import type { Codec } from "./codec.js";
import type { StagedTree } from "./edit/staged-tree.js";
import { errorAt } from "./error.js";
import { type Block, blockOf } from "./front-matter-block.js";
import { json } from "./json/codec.js";
import type { Source } from "./source.js";
import { applySplices, insertion, type Splice } from "./splices.js";
import { toml } from "./toml/codec.js";
import { yaml } from "./yaml/codec.js";

/** A file without front matter is an empty document, and gets a YAML block with its first key. */
export const frontMatter: Codec = { parse, write };

/** The codec of each syntax that a block may have. */
export const BLOCK_CODECS = { yaml, toml, json };
const NO_BLOCK: Omit<Block, "range"> = { syntax: "yaml", text: "" };

function parse(text: string): Source {
  const found = blockOf(text);
  const { syntax, text: block } = found && "syntax" in found ? found : NO_BLOCK;
  const source = BLOCK_CODECS[syntax].parse(block, 0);
  if (source.count === 1) return { ...source, text, syntax };
  throw errorAt("INVALID_DOCUMENT", "the front matter holds several YAML documents", text, 0);
}

function write(text: string, staged: StagedTree, cautious: boolean): Splice[] {
  const block = blockOf(text);
  if (!block)
    return [insertion(0, `---\n${applySplices("", yaml.write("", staged, cautious))}---\n`)];
  if ("syntax" in block) return BLOCK_CODECS[block.syntax].write(block.text, staged, cautious);
  const problem = `the front matter that opens with ${block.opening} cannot be edited; make it YAML between --- lines`;
  throw errorAt("EDIT_REFUSED", problem, text, block.start);
}
