// The copies of remote files that a repository keeps, and their lock file.
import { lstatSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { LocatedError, UserError } from "../../files/failure.js";
import { type Lock, type LockEntry, lockText, readLock } from "../../files/schemas/lock.js";
import type { Disk } from "../input/disk.js";
import { checkOwnFile } from "../input/own-files.js";
import { VENDOR_FOLDER } from "../input/own-names.js";
import { sha256, writeWhole } from "./cache.js";

/**
 * A name that people can read. With the hash in it, a new copy never overwrites a locked one. Its
 * last extension keeps formatters away, which would break the hash.
 */
function entryFor(url: string, bytes: Uint8Array): LockEntry {
  const hash = sha256(bytes);
  const [, stem = "", extension = ".json"] = /([^/]*?)(\.(?:jsonc?|ya?ml))?$/.exec(
    new URL(url).pathname,
  )!;
  const name =
    stem
      .replace(/[^\w.-]+/g, "-")
      .replace(/^\W+/, "")
      .slice(0, 60) || "schema";
  return { file: `${name}-${hash.slice(0, 12)}${extension}.txt`, sha256: hash };
}

/** A lock file, and the folder of copies beside it. */
export class Vendor {
  readonly folder: string;

  private constructor(
    private readonly disk: Disk,
    readonly lockFile: string,
    /** `undefined` where there is no lock file yet. */
    readonly lock: Lock | undefined,
    private readonly allowsOutside: boolean,
  ) {
    this.folder = join(dirname(lockFile), VENDOR_FOLDER);
  }

  static async at(disk: Disk, lockFile: string, allowsOutside = false): Promise<Vendor> {
    checkOwnFile(disk.locate(lockFile), disk.locate(dirname(lockFile)), allowsOutside);
    const lock = disk.exists(lockFile) ? await readLock(disk, lockFile) : undefined;
    return new Vendor(disk, lockFile, lock, allowsOutside);
  }

  /** Returns the copy of a URL, if the lock file has one. Throws if that is missing or was changed. */
  read(url: string): Uint8Array | undefined {
    const entry = this.lock?.files[url];
    if (!entry) return undefined;
    const file = join(this.folder, entry.file);
    const { disk } = this;
    checkOwnFile(disk.locate(file), disk.locate(dirname(this.lockFile)), this.allowsOutside);
    const bytes = disk.isFile(file) ? disk.read(file) : undefined;
    if (bytes && sha256(bytes) === entry.sha256) return bytes;
    const fault = bytes ? `does not match its hash in ${this.lockFile}` : "is missing";
    const advice = bytes
      ? `, and keep formatters out of ${VENDOR_FOLDER}, as by a line in .prettierignore`
      : "";
    throw new UserError(
      `has a copy, ${file}, that ${fault}; run pathmend schemas --vendor --fetch${advice}`,
    );
  }

  /**
   * Saves copies, and then the lock file, so that a kill leaves the old set whole. With `keepsOthers`,
   * what is locked already and was not used stays.
   */
  save(
    used: ReadonlyMap<string, Uint8Array>,
    catalog: string | undefined,
    keepsOthers: boolean,
  ): void {
    const old = this.lock?.files ?? {};
    const files = keepsOthers ? { ...old } : {};
    try {
      if (lstatSync(this.folder, { throwIfNoEntry: false })?.isSymbolicLink()) {
        throw new UserError("is a symbolic link, which could lead out of the repository");
      }
      // Git would otherwise change the line breaks on Windows, and with them the hashes.
      writeWhole(join(this.folder, ".gitattributes"), "* -text linguist-vendored\n");
      for (const [url, bytes] of used) {
        files[url] = entryFor(url, bytes);
        writeWhole(join(this.folder, files[url].file), bytes);
      }
      writeWhole(
        this.lockFile,
        lockText({ catalog: catalog ?? (keepsOthers ? this.lock?.catalog : undefined), files }),
      );
      const kept = new Set(Object.values(files).map(({ file }) => file));
      for (const { file } of Object.values(old)) {
        if (!kept.has(file)) rmSync(join(this.folder, file), { force: true });
      }
    } catch (error) {
      throw new LocatedError(this.folder, error);
    }
  }
}
