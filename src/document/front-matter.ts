// The block of YAML or TOML at the top of a Markdown file. The body is never parsed or changed.
import type { Codec } from "./codec.js";
import type { StagedTree } from "./edit/staged-tree.js";
import { errorAt } from "./error.js";
import { FRONT_MATTER_FENCE } from "./formats.js";
import type { Source } from "./source.js";
import { applySplices, insertion, type Splice } from "./splices.js";
import { toml } from "./toml/codec.js";
import { yaml } from "./yaml/codec.js";

/** A file without front matter is an empty document, and gets a YAML block with its first key. */
export const frontMatter: Codec = { parse, write };

const YAML_END = /[\r\n](?:---|\.\.\.)[ \t]*(?:[\r\n]|$)/;
const TOML_END = /[\r\n]\+\+\+[ \t]*(?:[\r\n]|$)/;

/**
 * Returns the block's codec, and the text up to its closing fence: none if there is no block. The
 * opening fence stays, as a YAML marker or a TOML directive, so that offsets are those of the file.
 */
function blockOf(text: string): { codec: Codec; block: string } {
  const fence = FRONT_MATTER_FENCE.exec(text)?.[1];
  if (!fence) return { codec: yaml, block: "" };
  const end = text.search(fence === "---" ? YAML_END : TOML_END) + 1;
  if (end === 0) {
    throw errorAt("INVALID_DOCUMENT", `the front matter has no closing ${fence} line`, text, 0);
  }
  if (fence === "---") return { codec: yaml, block: text.slice(0, end) };
  return { codec: toml, block: `#: ${text.slice(fence.length, end)}` };
}

function parse(text: string): Source {
  const { codec, block } = blockOf(text);
  const source = codec.parse(block, 0);
  if (source.count === 1) return { ...source, text, syntax: codec === toml ? "TOML" : "YAML" };
  throw errorAt("INVALID_DOCUMENT", "the front matter holds several YAML documents", text, 0);
}

function write(text: string, staged: StagedTree, cautious: boolean): Splice[] {
  const { codec, block } = blockOf(text);
  const splices = codec.write(block, staged, cautious);
  return block ? splices : [insertion(0, `---\n${applySplices(block, splices)}---\n`)];
}
