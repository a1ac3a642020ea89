// The fix file of `fix --save`.
import { createReadStream, statSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { LocatedError, UserError } from "../../files/failure.js";
import { saveFixes } from "../../fix/file.js";
import type { Fix } from "../../fix/types.js";
import type { Input } from "../input/inputs.js";
import { AtomicWriter } from "./atomic-writer.js";

/** Identifies a file whatever name it is given. Returns `undefined` if there is no such file. */
function identityOf(file: string | undefined): string | undefined {
  const stats = file === undefined ? undefined : statSync(file, { throwIfNoEntry: false });
  return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
}

/** Throws if the fix file would mix several inputs' fixes, or overwrite a file that is read. */
export function checkSaveTarget(target: string, inputs: readonly Input[], schema?: string): void {
  if (inputs.length > 1) throw new UserError("--save takes the fixes of one file at a time");
  const identity = identityOf(target);
  if (identity && [inputs[0]?.file, schema].some((file) => identityOf(file) === identity)) {
    throw new UserError(`--save would overwrite ${target}, which this run reads`);
  }
}

/** Writes a fix file. One that is there already is replaced whole or not at all. */
export async function writeFixFile(target: string, fixes: readonly Fix[]): Promise<void> {
  let writer: AtomicWriter | undefined;
  try {
    const bytes = Buffer.from(saveFixes(fixes));
    if (!identityOf(target)) return await writeFile(target, bytes);
    writer = await AtomicWriter.of(target);
    for await (const chunk of writer.watch(createReadStream(target))) void chunk;
    await writer.write(bytes);
    await writer.commit();
  } catch (error) {
    throw new LocatedError(target, error);
  } finally {
    await writer?.close();
  }
}
