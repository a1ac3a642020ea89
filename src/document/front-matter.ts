// The block of YAML or TOML at the top of a Markdown file. The body is never parsed or changed.
import type { Codec } from "./codec.js";
import type { StagedTree } from "./edit/staged-tree.js";
import { errorAt } from "./error.js";
import type { Source } from "./source.js";
import { applySplices, insertion, type Splice } from "./splices.js";
import { toml } from "./toml/codec.js";
import { yaml } from "./yaml/codec.js";

/** A file without front matter is an empty document, and gets a YAML block with its first key. */
export const frontMatter: Codec = { parse, write };

/** `opening` takes the place of the first fence, so that the block's offsets are the file's. */
const SYNTAXES = [
  {
    codec: yaml,
    opens: /^---[ \t]*(?:[\r\n]|$)/,
    closes: /[\r\n](?:---|\.\.\.)[ \t]*(?:[\r\n]|$)/,
    opening: "---",
  },
  {
    codec: toml,
    opens: /^\+\+\+[ \t]*(?:[\r\n]|$)/,
    closes: /[\r\n]\+\+\+[ \t]*(?:[\r\n]|$)/,
    opening: "#: ",
  },
];

/** The block's codec, and the text up to the closing fence, which is empty if there is no block. */
function blockOf(text: string): { codec: Codec; block: string } {
  const syntax = SYNTAXES.find(({ opens }) => opens.test(text));
  if (!syntax) return { codec: yaml, block: "" };
  const { codec, closes, opening } = syntax;
  const end = text.search(closes) + 1;
  if (end > 0) return { codec, block: opening + text.slice(opening.length, end) };
  const problem = `the front matter has no closing ${text.slice(0, opening.length)} line`;
  throw errorAt("INVALID_DOCUMENT", problem, text, 0);
}

function parse(text: string): Source {
  const { codec, block } = blockOf(text);
  const source = codec.parse(block, 0);
  if (source.count === 1) return { ...source, text };
  throw errorAt("INVALID_DOCUMENT", "the front matter holds several YAML documents", text, 0);
}

function write(text: string, staged: StagedTree, cautious: boolean): Splice[] {
  const { codec, block } = blockOf(text);
  const splices = codec.write(block, staged, cautious);
  return block ? splices : [insertion(0, `---\n${applySplices(block, splices)}---\n`)];
}
