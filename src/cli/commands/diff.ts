import { annotationsOf, unquotedAnnotationOf } from "../../document/leaves.js";
import { excerpt } from "../../errors.js";
import { LocatedError, UserError } from "../../files/failure.js";
import type { InputDocument } from "../../files/read/input-document.js";
import type { InputOptions } from "../../files/read/parse.js";
import { stage } from "../../fix/batch.js";
import { diff } from "../../fix/diff.js";
import { saveFixes } from "../../fix/file.js";
import { toPatch } from "../../fix/patch.js";
import type { Fix } from "../../fix/types.js";
import { lossError } from "../arguments.js";
import { inputOf } from "../input/inputs.js";
import { readOne } from "../input/read.js";
import { showJson } from "../output/channel.js";
import type { Session } from "../session.js";

interface Options extends InputOptions {
  patch?: boolean;
}

/**
 * Fixes hold plain values, without tags or number spellings. This applies them to the first file,
 * and throws unless the result has the annotations of the second.
 */
function checkAnnotations(
  { document }: InputDocument,
  after: InputDocument,
  fixes: readonly Fix[],
): void {
  const isYaml = document.syntax === "yaml" && after.document.syntax === "yaml";
  const more = isYaml ? unquotedAnnotationOf : undefined;
  const wanted = annotationsOf(after.document, more);
  if (wanted.size + annotationsOf(document).size === 0) return;
  // If the fixes cannot be written, the text is unchanged, and only unmoved annotations match.
  const { ok } = document.apply(fixes, { aliases: "local" });
  const got = annotationsOf(document, more);
  for (const [path, annotation] of wanted) {
    if (got.get(path)?.text !== annotation.text)
      throw new LocatedError(after.locate(path), lossError(annotation));
  }
  for (const [path, { kind, text }] of got) {
    // A program that rewrites a file turns `1.0` into `1`, and means no change by it.
    if (wanted.has(path) || (kind === "trailing zero" && /\.0+$/.test(text))) continue;
    if (!ok && !after.document.locate(path).found) continue;
    const reason = `a fix cannot tell this value from the first file's, which has ${excerpt(text)}; edit it by hand`;
    throw new LocatedError(after.locate(path), new UserError(reason));
  }
}

/** `pathmend diff`: prints the fixes, or the patch, that turn one file into the other. */
export async function run(
  session: Session,
  oldName: string,
  newName: string,
  options: Options,
): Promise<void> {
  const before = await readOne(inputOf(session, oldName), options);
  const after = await readOne(inputOf(session, newName), options);
  const root = before.document.value;
  const fixes = diff(root, after.document.value);
  checkAnnotations(before, after, fixes);

  // This also refuses a value that JSON cannot hold, which a patch would turn into null.
  let text = saveFixes(fixes);
  if (options.patch) {
    const { changes } = stage(root, fixes);
    const lines = toPatch(changes).map((operation) => `\n  ${JSON.stringify(operation)}`);
    text = `[${lines.join(",")}${lines.length > 0 ? "\n" : ""}]\n`;
  }
  session.out.write(showJson(text, session.out.colors));
}
