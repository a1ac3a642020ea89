// What pathmend itself saves in a repository, and where.
import { dirname } from "node:path";
import { findGit, findUpward } from "../../files/folders.js";
import { DISK } from "./disk.js";

/** The lock file. */
export const LOCK_FILE = "pathmend.lock.json";

/** The folder of copies, which lies beside it. */
export const VENDOR_FOLDER = ".pathmend";

/** Whether a path is the lock file or lies in the folder of copies. A fix would break a hash. */
export function isOwnFile(path: string): boolean {
  const names = path.split(/[/\\]/);
  return names.at(-1) === LOCK_FILE || names.includes(VENDOR_FOLDER);
}

/** The folder of a new config or lock file: that of either one, or else the repository's root. */
export function homeFolder(configFile: string | undefined): string {
  return dirname(configFile ?? findUpward(DISK, [LOCK_FILE])[0] ?? findGit(DISK) ?? "-");
}
