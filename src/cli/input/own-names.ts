// The names of what pathmend itself saves in a repository.

/** The lock file. */
export const LOCK_FILE = "pathmend.lock.json";

/** The folder of copies, which lies beside it. */
export const VENDOR_FOLDER = ".pathmend";

/** Whether a path is the lock file or lies in the folder of copies. A fix would break a hash. */
export function isOwnFile(path: string): boolean {
  const names = path.split(/[/\\]/);
  return names.at(-1) === LOCK_FILE || names.includes(VENDOR_FOLDER);
}
