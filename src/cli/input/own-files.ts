// Where pathmend saves its own files in a repository.
import { dirname } from "node:path";
import { LocatedError, UserError } from "../../files/failure.js";
import { findGit, findUpward } from "../../files/folders.js";
import { isLinkedOut, LINKED_OUT, rootOf } from "./boundary.js";
import { DISK, type Disk } from "./disk.js";
import { LOCK_FILE } from "./own-names.js";

/** The folder of a new config or lock file: that of either one, or else the repository's root. */
export function homeFolder(configFile: string | undefined, disk: Disk = DISK): string {
  return dirname(configFile ?? findUpward(disk, [LOCK_FILE])[0] ?? findGit(disk) ?? "-");
}

/** Throws unless a config, a lock file or a copy in the folder `home` is a regular file of its repository. */
export function checkOwnFile(file: string, home: string, allowsOutside = false): void {
  if (!allowsOutside && isLinkedOut(rootOf(home), file))
    throw new LocatedError(file, new UserError(`${LINKED_OUT}; --allow-outside follows it`));
  if (DISK.exists(file) && !DISK.isFile(file))
    throw new LocatedError(file, new UserError("is not a regular file"));
}
