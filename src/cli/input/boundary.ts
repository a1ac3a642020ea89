// Where a repository ends. Its content, links included, leads to no file outside it.
import { existsSync, realpathSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";

/** Whether a path is a folder or lies under it, by their names alone. */
export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

/** A path with its links resolved, as far as it exists. */
export function realPathOf(path: string): string {
  const whole = resolve(path);
  try {
    return realpathSync.native(whole);
  } catch {
    return dirname(whole) === whole ? whole : join(realPathOf(dirname(whole)), basename(whole));
  }
}

/** The nearest folder that has a `.git`, from an absolute one up. */
export function gitRootOf(folder: string): string | undefined {
  if (existsSync(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : gitRootOf(dirname(folder));
}

/** The root of a folder's repository. Without git it is `home`, if that holds the folder, or else the folder. */
export function rootOf(folder: string, home: string = "."): string {
  const [own, outer] = [realPathOf(folder), realPathOf(home)];
  return gitRootOf(own) ?? (isWithin(outer, own) ? outer : own);
}

/** Whether a path leads to a place under a root. `.git` may hold a token, and counts as outside. */
export function leadsInside(root: string, path: string): boolean {
  const real = realPathOf(path);
  return isWithin(root, real) && !relative(root, real).toLowerCase().split(sep).includes(".git");
}

/** Whether a path is named under a root, and yet a link takes it outside. */
export function isLinkedOut(root: string | undefined, path: string): boolean {
  return root !== undefined && isWithin(root, path) && !leadsInside(root, path);
}

/** Follows a file's name in the error for a link that is not followed. */
export const LINKED_OUT = "leads out of the repository through a link";

/** The repositories whose content one run does not trust. */
export class Boundary {
  readonly #roots: string[];

  /** `home` is the folder of the config, or else the working folder. */
  constructor(folders: readonly string[], home: string) {
    this.#roots = [...new Set(folders.map((folder) => rootOf(folder, home)))];
  }

  /** Whether the content of the file `from` may lead to `file`. A file from elsewhere is the user's choice. */
  permits(file: string, from: string): boolean {
    const holding = this.#roots.filter((root) => isWithin(root, from) || leadsInside(root, from));
    return holding.length === 0 || holding.some((root) => leadsInside(root, file));
  }
}
