import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { FileAccess } from "../../files/file-access.js";
import { realPathOf } from "./boundary.js";

/** The real file system. */
export const DISK: FileAccess = {
  read: readFileSync,
  exists: existsSync,
  isFile: (path) => statSync(path, { throwIfNoEntry: false })?.isFile() ?? false,
  list: async (folder, options) => (await import("./walk.js")).walk(folder, options),
  realPath: (path) => relative(".", realPathOf(path)),
  urlOf: (path, beside) => pathToFileURL(beside ? resolve(dirname(beside), path) : path),
  pathOf(url) {
    // A file URL with a host would be read over the network.
    const isLocal = url.protocol === "file:" && url.host === "" && !url.pathname.startsWith("//");
    return isLocal ? relative(".", fileURLToPath(url)) : undefined;
  },
  relative: (path, beside) => relative(dirname(beside), path).replaceAll(sep, "/"),
  async importDefault(file) {
    // This reports a missing file more plainly than `import` does.
    statSync(file);
    return ((await import(pathToFileURL(file).href)) as { default?: unknown }).default;
  },
};
