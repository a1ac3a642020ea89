// Finds the config file. The code that reads one is loaded only if there is one.
import { LocatedError, UserError } from "../failure.js";
import type { FileAccess } from "../file-access.js";

/** The names that a config file has, unless `--config` gives another. */
export const CONFIG_NAMES = ["pathmend.config.yaml", "pathmend.config.yml", "pathmend.config.json"];

/** Yields the URL of the working folder, and then of each folder above it. */
export function* foldersUpward(files: FileAccess): Generator<URL> {
  for (let folder = files.urlOf("./"); ; folder = new URL("..", folder)) {
    yield folder;
    if (new URL("..", folder).href === folder.href) return;
  }
}

/** Returns the config file in the working folder, or in the nearest one above it that has one. */
export function findConfig(files: FileAccess): string | undefined {
  for (const folder of foldersUpward(files)) {
    const paths = CONFIG_NAMES.flatMap((name) => files.pathOf(new URL(name, folder)) ?? []);
    const [found, another] = paths.filter((path) => files.isFile(path));
    if (another)
      throw new LocatedError(another, new UserError(`is a second config; keep it or ${found}`));
    if (found) return found;
  }
  return undefined;
}
