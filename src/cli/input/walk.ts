// Lists the files in a folder and in all the folders under it.
import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { relative, sep } from "node:path";
import { LocatedError } from "../../files/failure.js";
import type { WalkOptions } from "../../files/file-access.js";
import { GitIgnore } from "./gitignore.js";
import { VENDOR_FOLDER } from "./own-names.js";

/** The names of the folders that hold nothing of a repository's own. */
export const NEVER_ENTERED = new Set([".git", "node_modules", VENDOR_FOLDER]);

const byName = (a: Dirent, b: Dirent): number => (a.name < b.name ? -1 : 1);

/**
 * Returns the wanted files, in order, without those that git ignores and those of submodules. A
 * symbolic link counts only if it leads to a file that the walk has met, so none leads outside.
 */
export function walk(folder: string, options: WalkOptions): string[] {
  const top = `${folder.split(sep).join("/")}/`.replace(/\/+$/, "/").replace(/^(?:\.\/+)+/, "");
  const [found, links] = [[] as string[], new Set<string>()];
  /** The rules of each folder that was entered. */
  const entered = new Map<string, GitIgnore>();

  function visit(prefix: string, outer: GitIgnore): void {
    const entries = readdirSync(prefix || ".", { withFileTypes: true });
    const has = (name: string): boolean => entries.some((entry) => entry.name === name);
    const isRepository = prefix !== top && has(".git");
    if (isRepository && outer.isInRepository) return;
    const above = isRepository ? GitIgnore.above(prefix) : outer;
    const rules = has(".gitignore") ? above.withFileIn(prefix) : above;
    entered.set(prefix, rules);
    for (const entry of entries.sort(byName)) {
      const { name } = entry;
      const path = prefix + name;
      if (entry.isDirectory()) {
        if (NEVER_ENTERED.has(name) || rules.ignores(`${name}/`) || !options.wantsFolder(path))
          continue;
        try {
          visit(`${path}/`, rules.enter(name));
        } catch (error) {
          options.onError(new LocatedError(path, error));
        }
      } else if (options.wantsFile(path, name) && !rules.ignores(name)) {
        if (entry.isSymbolicLink()) links.add(path);
        if (entry.isSymbolicLink() || entry.isFile()) found.push(path);
      }
    }
  }

  function leadsToWalkedFile(link: string): boolean {
    try {
      const target = top + relative(realpathSync(folder), realpathSync(link)).split(sep).join("/");
      const start = target.lastIndexOf("/") + 1;
      return (
        entered.get(target.slice(0, start))?.ignores(target.slice(start)) === false &&
        statSync(link).isFile()
      );
    } catch {
      return false;
    }
  }

  visit(top, GitIgnore.above(folder));
  return found.filter((path) => !links.has(path) || leadsToWalkedFile(path));
}
