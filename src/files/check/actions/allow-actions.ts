// The actions that allow an issue.
import type { Document } from "../../../document/document.js";
import { closedBlockOf } from "../../../document/front-matter-block.js";
import { equal } from "../../../data/values.js";
import { itemsIn } from "../../../document/check/contents.js";
import { breakNear, indentOf, lineEnd, lineStart } from "../../../document/lines.js";
import type { Source } from "../../../document/source.js";
import { insertion, type Splice } from "../../../document/splices.js";
import { PathError } from "../../../errors.js";
import type { InputDocument } from "../../read/input-document.js";
import { entriesFor, writeEntries } from "../allow/accept.js";
import { allowedLines } from "../allow/comments.js";
import { type LocatedIssue, locateOrRoot } from "../issues.js";
import { strictnessOf } from "../syntax/strict-readers.js";
import { type Action, minimalSplices } from "./action.js";

/** What opens a comment in a document. Plain JSON gets none unless it has one, as its reader may refuse it. */
function commentMarkOf({
  document,
  input: { file = "" },
  extent,
}: InputDocument): string | undefined {
  const { syntax, source } = document;
  if (syntax !== "json") return syntax === "json5" ? "//" : "#";
  if (extent.kind === "record" || strictnessOf(file).comments) return undefined;
  const whole = [{ start: 0, end: source.text.length }];
  const takesComments =
    /\.jsonc$/i.test(file) ||
    (!source.syntax && itemsIn(source, whole, 0).some(({ kind }) => kind === "comment"));
  return takesComments ? "//" : undefined;
}

/** Whether an offset is in the data. In Markdown, a comment anywhere else would be a heading. */
function isInData({ syntax }: InputDocument, { text }: Source, at: number): boolean {
  if (syntax?.format.name !== "markdown") return true;
  const range = closedBlockOf(text)?.range;
  return !!range && range.start <= at && at < range.end;
}

/** A comment for the line that holds `at`: above it, or else at its end, as on the line of a `---`. */
function commentFor(text: string, at: number, comment: string): Splice {
  const start = lineStart(text, at);
  return text.startsWith("---", start)
    ? insertion(lineEnd(text, at), ` ${comment}`)
    : insertion(start, indentOf(text, at) + comment + breakNear(text, start));
}

/** Whether a comment changes no value, and allows the line that held `at`. */
function allowsLine(document: Document, splice: Splice, at: number): boolean {
  const moved = splice.start <= at ? at + splice.text.length : at;
  try {
    return document
      .clone()
      .overwrite(
        [splice],
        (source) =>
          equal(source.value, document.value) &&
          allowedLines(source).has(lineStart(source.text, moved)),
      );
  } catch (error) {
    if (error instanceof PathError) return false;
    throw error;
  }
}

/** The action that allows an issue by a comment, where one can stand. Its splice is on the document's text. */
export function commentAction(doc: InputDocument, located: LocatedIssue): Action | undefined {
  const mark = doc.error ? undefined : commentMarkOf(doc);
  if (!mark) return undefined;
  const { document } = doc;
  const { source } = document;
  const bom = doc.text.length - source.text.length;
  // A fault may be at a later use of its path's key, so its own line comes first.
  for (const range of [located.range, locateOrRoot(document, located.issue.path).key]) {
    const at = (range ?? located.range).start - bom;
    const splice = commentFor(source.text, at, `${mark} pathmend-ignore`);
    if (!isInData(doc, source, at) || !allowsLine(document, splice, at)) continue;
    return {
      title: "allow it with a comment",
      splices: [insertion(splice.start + bom, splice.text)],
    };
  }
  return undefined;
}

/**
 * The action that allows an issue in a config, which is left as it is. Its splices are on the config's
 * text, which is empty for a new one. `file` is the path of the issue's file from the config's folder.
 */
export function configAction(
  doc: InputDocument,
  located: LocatedIssue,
  file: string,
  config: Document,
): Action | undefined {
  if (doc.error) return undefined;
  const { text } = config.source;
  try {
    const splices = writeEntries(config.clone(), entriesFor(doc, file, [located]), []);
    const bom = config.toString().length - text.length;
    return { title: "allow it in the config", splices: minimalSplices(text, splices, bom) };
  } catch (error) {
    if (error instanceof PathError) return undefined;
    throw error;
  }
}
