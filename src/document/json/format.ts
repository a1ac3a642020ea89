import { PathError } from "../../errors.js";
import { MAX_JSON_SIZE } from "../../limits.js";
import type { Draft } from "../edit/draft.js";
import type { Format } from "../format.js";
import { editBrackets } from "../layout/brackets.js";
import { flowText } from "../layout/flow.js";
import { surveyHabits } from "../layout/habits.js";
import type { Writer } from "../layout/writer.js";
import { indent, indentOf } from "../lines.js";
import { isBlank, type Node, type Source } from "../source.js";
import { applySplices, insertion, type Splice } from "../splices.js";
import { commentEnd, outlineOf } from "./outline.js";
import { syntaxError } from "./syntax.js";
import { JsonTree } from "./tree.js";

/** JSON, with comments and trailing commas allowed. */
export const json: Format = { label: "JSON", maxSize: MAX_JSON_SIZE, parse, write };

function parse(text: string): Source {
  const outline = outlineOf(text);
  const strict = outline.extras.length > 0 ? applySplices(text, outline.extras) : text;
  let value: unknown;
  try {
    value = /[^ \t\r\n]/.test(strict) ? JSON.parse(strict) : null;
  } catch {
    throw syntaxError(text);
  }
  const root = new JsonTree(text, { ...outline, extras: [] }).nodeAfter(0);
  return { text, root, value, count: 1, linked: false, keyCount: outline.keyCount };
}

function write(text: string, draft: Draft): Splice[] {
  const old = draft.source.root;
  const writer: Writer = {
    text,
    draft,
    habits: surveyHabits(text, old),
    spreads: true,
    commentEnd,
    key: (name) => JSON.stringify(name),
    scalar: (node) => (node.style === "new" ? spell(node) : text.slice(node.start, node.end)),
    edit: (node, spread, splices) => editBrackets(writer, node, spread, splices),
  };
  const splices: Splice[] = [];
  const spread = isBlank(old) || /[\r\n]/.test(draft.source.text);
  if (draft.root.node === old) {
    writer.edit(old, spread, splices);
    return splices;
  }
  const value = flowText(writer, draft.root.node, { spread, like: old, replaces: true });
  if (isBlank(old)) return [insertion(text.length, `${value}\n`)];
  return [{ start: old.start, end: old.end, text: indent(value, indentOf(text, old.start)) }];
}

function spell({ value }: Node): string {
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new PathError("UNSUPPORTED_VALUE", "JSON cannot hold NaN or an infinite number");
  }
  return Object.is(value, -0) ? "-0" : JSON.stringify(value);
}
