// Finds the config file. The code that reads one is loaded only if there is one.
import { LocatedError, UserError } from "../failure.js";
import type { FileAccess } from "../file-access.js";
import { findUpward } from "../folders.js";

/** The names that a config file has, unless `--config` gives another. */
export const CONFIG_NAMES = ["pathmend.config.yaml", "pathmend.config.yml", "pathmend.config.json"];

/** Returns the config file in the working folder, or in the nearest one above it that has one. */
export function findConfig(files: FileAccess): string | undefined {
  const [found, another] = findUpward(files, CONFIG_NAMES);
  if (another === undefined) return found;
  throw new LocatedError(another, new UserError(`is a second config; keep it or ${found}`));
}
