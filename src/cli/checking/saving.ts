// The fix file of `fix --save`.
import { createReadStream, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { saveFixes } from "../../fix/file.js";
import type { Fix } from "../../fix/types.js";
import { Replacement } from "../editing/replacement.js";
import { CommandError, PlacedError } from "../failure.js";
import type { Input } from "../input/inputs.js";

/** The same for every name of one file; `undefined` where there is none. */
function identityOf(file: string | undefined): string | undefined {
  const stats = file === undefined ? undefined : statSync(file, { throwIfNoEntry: false });
  return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
}

/** Refuses a fix file that would mix several inputs' fixes, or take the place of what is read. */
export function checkSaveTarget(target: string, inputs: readonly Input[], schema?: string): void {
  if (inputs.length > 1) throw new CommandError("--save takes the fixes of one file at a time");
  const identity = identityOf(target);
  if (identity && [inputs[0]?.file, schema].some((file) => identityOf(file) === identity)) {
    throw new CommandError(`--save would overwrite ${target}, which this run reads`);
  }
}

/** Writes a fix file. One that is there already is replaced whole or not at all. */
export async function writeFixes(target: string, fixes: readonly Fix[]): Promise<void> {
  let replacement: Replacement | undefined;
  try {
    const bytes = Buffer.from(saveFixes(fixes));
    if (!identityOf(target)) return await writeFile(target, bytes);
    replacement = await Replacement.of(target);
    for await (const chunk of replacement.watch(createReadStream(target))) void chunk;
    await replacement.write(bytes);
    await replacement.commit();
  } catch (error) {
    throw new PlacedError(target, error);
  } finally {
    await replacement?.close();
  }
}
