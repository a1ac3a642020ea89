import { excerpt } from "../../errors.js";
import { stage } from "../../fix/batch.js";
import { diff } from "../../fix/diff.js";
import { saveFixes } from "../../fix/file.js";
import { toPatch } from "../../fix/patch.js";
import type { Fix } from "../../fix/types.js";
import { CommandError, PlacedError } from "../failure.js";
import { readOne, type InputOptions } from "../input/batches.js";
import { inputOf } from "../input/inputs.js";
import type { Part } from "../input/part.js";
import { detailsOf, wouldLose } from "../leaves.js";
import { showJson } from "../output/json.js";
import type { Session } from "../session.js";

interface Options extends InputOptions {
  patch?: boolean;
}

/**
 * Fixes hold plain values. So they are tried on the first file, and refused unless that gives the
 * tags and numbers of the second.
 */
function checkDetails({ document }: Part, after: Part, fixes: readonly Fix[]): void {
  const wanted = detailsOf(after.document);
  if (wanted.size + detailsOf(document).size === 0) return;
  // Where the text cannot take them, it stays as it is, and only a detail that stays in place passes.
  const { ok } = document.apply(fixes, { aliases: "local" });
  const got = detailsOf(document);
  for (const [path, detail] of wanted) {
    if (got.get(path)?.text !== detail.text)
      throw new PlacedError(after.placeOf(path), wouldLose(detail));
  }
  for (const [path, { kind, text }] of got) {
    // A program that rewrites a file turns `1.0` into `1`, and means no change by it.
    if (wanted.has(path) || kind === "trailing zero") continue;
    if (!ok && !after.document.locate(path).found) continue;
    const reason = `a fix cannot tell this value from the first file's, which has ${excerpt(text)}; edit it by hand`;
    throw new PlacedError(after.placeOf(path), new CommandError(reason));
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

  checkDetails(before, after, fixes);

  // This also refuses a value that JSON cannot hold, which a patch would turn into null.
  let text = saveFixes(fixes);
  if (options.patch) {
    const { changes } = stage(root, fixes);
    const lines = toPatch(changes).map((operation) => `\n  ${JSON.stringify(operation)}`);
    text = `[${lines.join(",")}${lines.length > 0 ? "\n" : ""}]\n`;
  }
  session.out.write(showJson(text, session.out.colors));
}
