import { diff } from "../../fix/diff.js";
import { runBatch } from "../../fix/batch.js";
import { saveFixes } from "../../fix/file.js";
import { toPatch } from "../../fix/patch.js";
import { PlacedError } from "../failure.js";
import { readOne, type InputOptions } from "../input/batches.js";
import { inputOf } from "../input/inputs.js";
import { findRounded, roundedNumbers } from "../leaves.js";
import { wouldRound } from "../numbers.js";
import { showJson } from "../output/json.js";
import type { Session } from "../session.js";

interface Options extends InputOptions {
  patch?: boolean;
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

  // A number with too many digits could differ unseen, or be written wrongly by a fix.
  const [was, now] = [roundedNumbers(before.document), roundedNumbers(after.document)];
  const written = fixes.map((fix) => "value" in fix && fix.value);
  const path =
    [...now.keys()].find((at) => was.get(at) !== now.get(at)) ?? findRounded(now, written);
  if (path !== undefined) throw new PlacedError(after.placeOf(path), wouldRound(now.get(path)!));

  // This also refuses a value that JSON cannot hold, which a patch would turn into null.
  let text = saveFixes(fixes);
  if (options.patch) {
    const { changes } = runBatch(root, fixes, { dryRun: true });
    const lines = toPatch(changes).map((operation) => `\n  ${JSON.stringify(operation)}`);
    text = `[${lines.join(",")}${lines.length > 0 ? "\n" : ""}]\n`;
  }
  session.out.write(showJson(text, session.out.colors));
}
