// What is shown for the place under the cursor.
import type { Hover, MarkupKind, Position } from "vscode-languageserver";
import { placeAt } from "../../document/place-at.js";
import { printable } from "../../errors.js";
import { textForConfig } from "../../files/check/allow/accept.js";
import { schemaOf } from "../../files/check/checker.js";
import { Path } from "../../path/path.js";
import type { Key } from "../../path/segments.js";
import { adapterFor } from "../../repair/validator.js";
import { SchemaError } from "../../validation/adapter.js";
import { DataNode } from "../../validation/data-node.js";
import type { ExaminedBuffer, ExaminedDocument } from "./examine-buffer.js";
import type { Pace } from "./pace.js";
import { ruleMatches } from "./rule-matches.js";

/** How the paragraphs of a hover are written. */
interface Markup {
  prose(text: string): string;
  code(text: string): string;
}

// Keys and descriptions are someone's text, which must not become a link, an image or HTML.
const MARKUPS: Record<MarkupKind, Markup> = {
  plaintext: { prose: String, code: String },
  markdown: {
    prose: (text) =>
      text.replace(/^[ \t]+/gm, "").replace(/[\\`*_[\]<>&|~#$]|^[-+=:]|(?<=^\d+)[.)]/gm, "\\$&"),
    code(text) {
      const longest = (text.match(/`+/g) ?? []).reduce(
        (most, run) => Math.max(most, run.length),
        2,
      );
      const fence = "`".repeat(longest + 1);
      return `${fence}text\n${text}\n${fence}`;
    },
  },
};

const printableLines = (text: string): string =>
  text
    .split(/\r\n?|\n/)
    .map(printable)
    .join("\n");

function descriptionAt(
  { doc, checker }: ExaminedDocument,
  keys: readonly Key[],
): string | undefined {
  const schema = schemaOf(checker);
  const place = DataNode.root(doc.document.value).descendant(keys);
  try {
    const shapes = schema && adapterFor(schema).info?.likely(place);
    return shapes?.map(({ description }) => description).find(Boolean);
  } catch (error) {
    // A condition that validation had no need of may be malformed.
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}

/** The id of the rule whose `each` a place is, in a config that is in use. */
function ruleAt(
  { setup: { sources } }: ExaminedBuffer,
  { doc }: ExaminedDocument,
  [list, index, field]: readonly Key[],
): string | undefined {
  const { config, files } = sources;
  const { file } = doc.input;
  if (list !== "rules" || field !== "each" || file === undefined) return undefined;
  if (!config?.files.map(files.realPath).includes(files.realPath(file))) return undefined;
  return DataNode.root(doc.document.value).descendant([list, index!, "id"]).value as string;
}

/** Returns the path of the place at a position, its description, and for a rule's `each` the matches. */
export async function hoverAt(
  examined: ExaminedBuffer,
  position: Position,
  kind: MarkupKind,
  pace: Pace,
): Promise<Hover | null> {
  const { buffer, project, documents } = examined;
  const at = buffer.document.offsetAt(position);
  const holder = documents.findLast(({ offset }) => offset <= at);
  const place = holder && !holder.doc.error && placeAt(holder.doc.document, at - holder.offset);
  if (!place) return null;
  const { keys, range } = place;
  const { prose, code } = MARKUPS[kind];
  const [description, rule] = [descriptionAt(holder, keys), ruleAt(examined, holder, keys)];
  const matches = rule === undefined ? undefined : await ruleMatches(project, rule, pace);
  const paragraphs = [
    keys.length > 0 ? code(textForConfig(Path.ofKeys(keys))) : prose("the root"),
    description && prose(printableLines(description.trim())),
    matches && prose(printable(matches.words)),
    matches?.places.length && code(matches.places.map(printable).join("\n")),
  ];
  return {
    contents: { kind, value: paragraphs.filter(Boolean).join("\n\n") },
    range: buffer.rangeOf(range, holder.offset),
  };
}
