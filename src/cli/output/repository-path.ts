import { realpathSync } from "node:fs";
import { relative, sep } from "node:path";
import { gitRootOf, leadsInside } from "../input/boundary.js";
import { DISK } from "../input/disk.js";

/** Returns a function that gives a file's path from the repository's root, which is how GitHub reads it. */
export function repositoryPaths(): (file: string) => string {
  const root = gitRootOf(process.cwd()) ?? process.cwd();
  const known = new Map<string, string>([["<stdin>", "<stdin>"]]);
  return (file) => {
    if (!known.has(file)) {
      const path = DISK.isFile(file) && leadsInside(root, file) ? realpathSync(file) : file;
      known.set(file, relative(root, path).replaceAll(sep, "/"));
    }
    return known.get(file)!;
  };
}
