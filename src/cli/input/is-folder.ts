import { statSync } from "node:fs";

/** Whether a name is a folder's. */
export function isFolder(name: string): boolean {
  try {
    return statSync(name).isDirectory();
  } catch {
    return false;
  }
}
