// Writes the edits of JSON and of JSON5, which differ only in how they spell a key and a scalar.
import type { StagedTree } from "../edit/staged-tree.js";
import { editBrackets } from "../layout/brackets.js";
import { flowText } from "../layout/flow.js";
import { strandedAbove } from "../layout/stranded.js";
import { detectStyle } from "../layout/style.js";
import type { StyleHint, Writer } from "../layout/writer.js";
import { indent, indentOf } from "../lines.js";
import { isBlank } from "../source.js";
import { insertion, type Splice } from "../splices.js";
import { commentEnd } from "./scan.js";

/** Spells the keys and the scalars that are not in the text yet. */
export interface Speller {
  key: Writer["key"];
  scalar(value: unknown, hint: StyleHint): string;
}

/** Returns the splices for a staged tree. */
export function writeJson(text: string, staged: StagedTree, speller: Speller): Splice[] {
  const old = staged.source.root;
  const writer: Writer = {
    text,
    staged,
    style: detectStyle(text, old),
    prefersMultiline: true,
    commentEnd,
    key: speller.key,
    scalar: (node, hint) =>
      node.style === "new" ? speller.scalar(node.value, hint) : text.slice(node.start, node.end),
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
