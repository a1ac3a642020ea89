// Expands a glob pattern to file names.
import { type Dirent, readdir, realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import { escapePath, type FileSystemAdapter, glob } from "tinyglobby";
import { leadsInside, rootOf } from "./boundary.js";
import { isFolder } from "./is-folder.js";

const SPELLS_NODE_MODULES = /(?<![\w.-])node_modules(?![\w.-])/;
/** Parts of names that a glob would take for syntax: `(auth)`, `[...slug]` and a leading `!`. */
const LITERAL = /(?<![\\?*+@!])\([^()|*?/\\]*\)|(?<![\\[])\[\[?\.\.\.[\w-]+\]\]?|^!(?!\()/g;

/** The leading folders of a pattern that exist just as they are spelled, with the last slash. */
export function baseOf(pattern: string): string {
  let base = "";
  for (const segment of pattern.split("/").slice(0, -1)) {
    if (/[*?]/.test(segment) || !isFolder(`${base}${segment}/`)) break;
    base += `${segment}/`;
  }
  return base;
}

function isFileOrFolder(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() || stats.isDirectory();
  } catch {
    return false;
  }
}

/** The file system without the links that lead out of a root, or to a pipe or a device. */
function fileSystemWithin(root: string): FileSystemAdapter {
  function readInside(
    folder: string,
    options: { withFileTypes: true },
    done: (error: Error | null, entries: Dirent[]) => void,
  ): void {
    const isFollowed = (path: string): boolean => leadsInside(root, path) && isFileOrFolder(path);
    readdir(folder, options, (error, entries = []) =>
      done(
        error,
        entries.filter((entry) => !entry.isSymbolicLink() || isFollowed(join(folder, entry.name))),
      ),
    );
  }
  return { readdir: readInside as typeof readdir };
}

/** The files that a pattern matches, in order. */
export async function filesMatching(pattern: string): Promise<string[]> {
  // tinyglobby matches names relative to its `cwd`. For what lies above that, it would miss both
  // the files of `cwd` itself and the folders to ignore.
  const base = baseOf(pattern);
  const found = await glob(pattern.slice(base.length).replace(LITERAL, escapePath), {
    cwd: realpathSync.native(base || "."),
    expandDirectories: false,
    fs: fileSystemWithin(rootOf(base || ".")),
    ignore: SPELLS_NODE_MODULES.test(pattern) ? [] : ["**/node_modules/**"],
  });
  const prefix = base.replace(/^(?:\.\/+)+/, "");
  return found.sort().map((file) => prefix + file);
}
