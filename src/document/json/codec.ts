import { PathError } from "../../errors.js";
import type { Codec } from "../codec.js";
import type { StagedTree } from "../edit/staged-tree.js";
import { editBrackets } from "../layout/brackets.js";
import { flowText } from "../layout/flow.js";
import { strandedAbove } from "../layout/stranded.js";
import { detectStyle } from "../layout/style.js";
import type { Writer } from "../layout/writer.js";
import { indent, indentOf } from "../lines.js";
import { isBlank, type Node, type Source } from "../source.js";
import { applySplices, insertion, type Splice } from "../splices.js";
import { commentEnd, scanJson } from "./scan.js";
import { syntaxError } from "./syntax-error.js";
import { JsonTree } from "./tree.js";

/** JSON, with comments and trailing commas allowed. */
export const json: Codec = { parse, write };

function parse(text: string): Source {
  const scan = scanJson(text);
  const strict = scan.extras.length > 0 ? applySplices(text, scan.extras) : text;
  let value: unknown;
  try {
    value = /[^ \t\r\n]/.test(strict) ? JSON.parse(strict) : null;
  } catch {
    throw syntaxError(text);
  }
  const root = new JsonTree(text, { ...scan, extras: [] }).nodeAfter(0);
  return { text, root, value, count: 1, hasAliases: false, keyCount: scan.keyCount };
}

function write(text: string, staged: StagedTree): Splice[] {
  const old = staged.source.root;
  const writer: Writer = {
    text,
    staged,
    style: detectStyle(text, old),
    prefersMultiline: true,
    commentEnd,
    key: (name) => JSON.stringify(name),
    scalar: (node) => (node.style === "new" ? spell(node) : text.slice(node.start, node.end)),
    edit: (node, multiline, splices) => editBrackets(writer, node, multiline, splices),
  };
  const splices: Splice[] = [];
  const multiline = isBlank(old) || /[\r\n]/.test(staged.source.text);
  if (staged.root.node === old) {
    writer.edit(old, multiline, splices);
    return splices;
  }
  const value = flowText(writer, staged.root.node, { multiline, like: old, replaces: true });
  if (isBlank(old)) return [insertion(text.length, `${value}\n`)];
  const added = indent(value, indentOf(text, old.start));
  return [
    ...strandedAbove(writer, old, old.start),
    { start: old.start, end: old.end, text: added },
  ];
}

function spell({ value }: Node): string {
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new PathError("UNSUPPORTED_VALUE", "JSON cannot hold NaN or an infinite number");
  }
  return Object.is(value, -0) ? "-0" : JSON.stringify(value);
}
