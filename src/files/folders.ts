// Looks upward from the working folder, and gives paths as they are seen from a folder.
import type { FileAccess } from "./file-access.js";

/** Returns those of the names that exist in the nearest folder that has any, from that of `beside` or the working one up. */
export function findUpward(files: FileAccess, names: readonly string[], beside = "-"): string[] {
  for (let folder = new URL(".", files.urlOf(beside)); ; folder = new URL("..", folder)) {
    const paths = names.flatMap((name) => files.pathOf(new URL(name, folder)) ?? []);
    const found = paths.filter((path) => files.exists(path));
    if (found.length > 0 || new URL("..", folder).href === folder.href) return found;
  }
}

/** Returns the `.git` of the repository that the working folder is in. */
export const findGit = (files: FileAccess): string | undefined => findUpward(files, [".git"])[0];

/** Returns a function that gives a file's path from the folder of `beside`, with `/` between names. */
export function pathsFrom(files: FileAccess, beside: string): (file: string) => string {
  // A walk asks for every file, and each answer of `relative` takes microseconds.
  const folders = new Map<string, string>();
  return (file) => {
    if (file.includes("\\")) return files.relative(file, beside);
    const start = file.lastIndexOf("/") + 1;
    const folder = file.slice(0, start);
    if (!folders.has(folder)) {
      folders.set(folder, files.relative(folder || ".", beside).replace(/.$/s, "$&/"));
    }
    return folders.get(folder) + file.slice(start);
  };
}
