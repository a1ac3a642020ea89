import type { Codec } from "../codec.js";
import type { StagedTree } from "../edit/staged-tree.js";
import { editBrackets } from "../layout/brackets.js";
import { flowText } from "../layout/flow.js";
import { strandedAbove } from "../layout/stranded.js";
import { detectStyle } from "../layout/style.js";
import { propertiesText } from "../layout/writer.js";
import { indent, indentOf, lineEnd, lineStart, skipSpacesBack, startsLine } from "../lines.js";
import { isBlank, isContainer, type Node } from "../source.js";
import { insertion, type Splice } from "../splices.js";
import { editBlock, editMoved } from "./block.js";
import { parse } from "./parse.js";
import { blockText, isBlockCollection, type YamlWriter } from "./print.js";
import { keyText, scalarText } from "./scalars.js";
import { commentEnd, isBlock, nextToken } from "./tokens.js";

/** YAML 1.2, with merge keys. */
export const yaml: Codec = { parse, write };

function write(text: string, staged: StagedTree, cautious: boolean): Splice[] {
  const old = staged.source.root;
  const writer: YamlWriter = {
    text,
    staged,
    cautious,
    style: detectStyle(text, old),
    prefersMultiline: false,
    commentEnd,
    key: (name, like, replaces) => keyText(writer, name, true, like, replaces),
    scalar: (node, hint) => scalarText(writer, node, true, hint),
    edit: (node, multiline, splices) => {
      if (!isBlock(node)) return editBrackets(writer, node, multiline, splices);
      if (staged.opened(node)) for (const one of editBlock(writer, node, node)!) splices.push(one);
    },
    editMoved: (parent, member) => editMoved(writer, parent, member),
  };
  const { node } = staged.root;
  if (node !== old) {
    const canStay =
      isBlock(old) && !staged.fates.isJoined(old) && propertiesText(node) === propertiesText(old);
    const replaced = (): Splice[] => [
      ...strandedAbove(writer, old, old.start),
      replaceRoot(writer, old, node),
    ];
    return (canStay ? editBlock(writer, old, node) : undefined) ?? replaced();
  }
  const splices: Splice[] = [];
  writer.edit(old, false, splices);
  return splices;
}

function replaceRoot(writer: YamlWriter, old: Node, node: Node): Splice {
  const { text } = writer;
  const hint = { like: old, replaces: true };
  const block = isBlockCollection(writer, node, hint);
  let value = propertiesText(node);
  if (block) value = value.replace(/ $/, "\n") + blockText(writer, node, hint);
  else if (isContainer(node)) value += flowText(writer, node, hint);
  else value += scalarText(writer, node, false, hint);

  if (isBlank(old) && !old.properties) {
    return insertion(lineStart(text, nextToken(text, old.end)), `${value}\n`);
  }
  const start = old.properties?.start ?? old.start;
  const end = old.style === "block" ? lineEnd(text, old.end) : old.end;
  if (startsLine(text, start)) return { start, end, text: indent(value, indentOf(text, start)) };
  return block
    ? { start: skipSpacesBack(text, start), end, text: `\n${value}` }
    : { start, end, text: value };
}
