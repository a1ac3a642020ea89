import { MAX_YAML_SIZE } from "../../limits.js";
import type { Draft } from "../edit/draft.js";
import type { Format } from "../format.js";
import { editBrackets } from "../layout/brackets.js";
import { flowText } from "../layout/flow.js";
import { surveyHabits } from "../layout/habits.js";
import { propertiesText } from "../layout/writer.js";
import { indent, indentOf, lineEnd, lineStart, skipSpacesBack, startsLine } from "../lines.js";
import { PARSED, valueOf } from "../members.js";
import { isBlank, isContainer, NO_ENTRIES, type Node, type Source } from "../source.js";
import { insertion, type Splice } from "../splices.js";
import { editBlock } from "./block.js";
import { eventsOf } from "./events.js";
import { blockText, takesBlock, type YamlWriter } from "./print.js";
import { keyText, scalarText } from "./scalars.js";
import { commentEnd, nextToken } from "./tokens.js";
import { TreeBuilder, type YamlTree } from "./tree.js";

/** YAML 1.2, with merge keys. */
export const yaml: Format = { label: "YAML", maxSize: MAX_YAML_SIZE, parse, write };

function parse(text: string, index: number): Source {
  const builder = new TreeBuilder(text, eventsOf(text));
  let picked: YamlTree | undefined;
  let count = 0;
  for (let tree = builder.document(); tree; tree = builder.document()) {
    if (count++ === index) picked = tree;
  }
  const { root, linked } = picked ?? { root: blankAt(text.length), linked: false };
  return { text, root, value: valueOf(root, PARSED), count: Math.max(count, 1), linked };
}

/** The root of a file that holds no document yet. */
function blankAt(at: number): Node {
  const place = { lead: at, start: at, end: at, margin: -1 };
  return { kind: "scalar", style: "inline", value: null, entries: NO_ENTRIES, ...place };
}

function write(text: string, draft: Draft, cautious: boolean): Splice[] {
  const old = draft.source.root;
  const writer: YamlWriter = {
    text,
    draft,
    cautious,
    habits: surveyHabits(text, old),
    spreads: false,
    commentEnd,
    key: (name, like, replaces) => keyText(writer, name, true, like, replaces),
    scalar: (node, model) => scalarText(writer, node, true, model),
    edit: (node, spread, splices) =>
      node.style === "block"
        ? editBlock(writer, node, splices)
        : editBrackets(writer, node, spread, splices),
  };
  if (draft.root.node !== old) return [replaceRoot(writer, old, draft.root.node)];
  const splices: Splice[] = [];
  writer.edit(old, false, splices);
  return splices;
}

function replaceRoot(writer: YamlWriter, old: Node, node: Node): Splice {
  const { text } = writer;
  const model = { like: old, replaces: true };
  const block = takesBlock(writer, node, model);
  let value = propertiesText(node);
  if (block) value = value.replace(/ $/, "\n") + blockText(writer, node, model);
  else if (isContainer(node)) value += flowText(writer, node, model);
  else value += scalarText(writer, node, false, model);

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
