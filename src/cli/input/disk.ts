import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { FileAccess } from "../../files/file-access.js";
import { realPathOf } from "./boundary.js";

/** A file system whose paths start at some folder, in which a run then counts as started. */
export interface Disk extends FileAccess {
  /** Returns a path as Node's own functions take it. */
  locate(path: string): string;
}

/** The real file system, seen from the working folder. */
export const DISK: Disk = {
  locate: (path) => path,
  read: readFileSync,
  exists: existsSync,
  // Unlike `statSync`, `existsSync` throws for no path, not even for a loop of links.
  isFile: (path) => existsSync(path) && statSync(path).isFile(),
  list: async (folder, options) => (await import("./walk.js")).walk(folder, options),
  realPath: (path) => relative(".", realPathOf(path)),
  urlOf: (path, beside) => pathToFileURL(beside ? resolve(dirname(beside), path) : path),
  pathOf(url) {
    // A file URL with a host would be read over the network.
    const isLocal = url.protocol === "file:" && url.host === "" && !url.pathname.startsWith("//");
    try {
      return isLocal ? relative(".", fileURLToPath(url)) : undefined;
    } catch {
      // It has an escape that no path has, such as `%2F`.
      return undefined;
    }
  },
  relative: (path, beside) => relative(dirname(beside), path).replaceAll(sep, "/"),
  async importDefault(file) {
    // This reports a missing file more plainly than `import` does.
    statSync(file);
    return ((await import(pathToFileURL(file).href)) as { default?: unknown }).default;
  },
};
