// The file system as the server sees it: from a project's folder, with open texts in place of their
// files. It notes what it was asked, and so can tell later which answers have changed.
import { type Stats, statSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { UserError } from "../../files/failure.js";
import type { WalkOptions } from "../../files/file-access.js";
import { realPathOf } from "../input/boundary.js";
import { DISK, type Disk } from "../input/disk.js";
import { isOwnFile } from "../input/own-names.js";
import { bufferAt, type Buffers, type TextBuffer } from "./buffer.js";

/** What was asked of a path: only whether it is a file or a folder, or also what is in it. */
type Interest = "kind" | "content";

interface Watched {
  readonly path: string;
  readonly stamp: string;
  stampNow(): string;
}

function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** A text that changes whenever the answer about a path may. */
function stampOf(path: string, buffer: TextBuffer | undefined, interest: Interest): string {
  if (buffer) return interest === "kind" ? "file" : buffer.text;
  const stats = statOf(path);
  if (!stats) return "missing";
  if (interest === "kind") return stats.isFile() ? "file" : "other";
  return [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join();
}

/** A disk, and the record of its use. */
export class WatchedDisk {
  readonly #watched = new Map<string, Watched>();

  readonly disk: Disk = {
    locate: (path) => this.#locate(path),
    read: (file) => this.#watch(file, "content")?.bytes ?? DISK.read(this.#locate(file)),
    exists: (path) => !!this.#watch(path, "kind") || DISK.exists(this.#locate(path)),
    isFile: (path) => !!this.#watch(path, "kind") || DISK.isFile(this.#locate(path)),
    list: (folder, options) => this.#list(folder, options),
    realPath: (path) => this.pathTo(realPathOf(this.#locate(path))),
    urlOf: (path, beside = "-") => DISK.urlOf(path, this.#locate(beside)),
    pathOf: (url) => {
      const path = DISK.pathOf(url);
      return path === undefined ? undefined : this.pathTo(path);
    },
    relative: (path, beside) => DISK.relative(this.#locate(path), this.#locate(beside)),
    importDefault: () => Promise.reject(new UserError("is a module, and the server runs no code")),
  };

  /** Without `buffers`, it shows only what is saved. */
  constructor(
    private readonly folder: string,
    private readonly buffers?: Buffers,
  ) {}

  /** Returns the path from the folder to one that Node's own functions take. */
  pathTo(path: string): string {
    return relative(this.folder, path).replaceAll(sep, "/");
  }

  /** Returns the paths that have changed since they were asked about, and forgets them. */
  takeChanges(): string[] {
    const changed = [...this.#watched].filter(([, one]) => one.stamp !== one.stampNow());
    for (const [key] of changed) this.#watched.delete(key);
    return changed.map(([, { path }]) => path);
  }

  #locate(path: string): string {
    return resolve(this.folder, path);
  }

  /** Notes the state of a path, and returns the buffer that stands in for it. */
  #watch(path: string, interest: Interest): TextBuffer | undefined {
    const [key, whole] = [`${interest} ${path}`, this.#locate(path)];
    // An editor may change the line breaks of a vendored copy, which must match its hash.
    const buffers = isOwnFile(path) ? undefined : this.buffers;
    const realPath = buffers && realPathOf(whole);
    const buffer = (): TextBuffer | undefined => buffers && bufferAt(buffers, realPath!);
    const stampNow = (): string => stampOf(whole, buffer(), interest);
    if (!this.#watched.has(key)) this.#watched.set(key, { path, stamp: stampNow(), stampNow });
    return buffer();
  }

  async #list(start: string, options: WalkOptions): Promise<string[]> {
    const enter = (folder: string): true => {
      for (const path of [folder, join(folder, ".gitignore")]) this.#watch(path, "content");
      return true;
    };
    enter(start);
    const files = await DISK.list(this.#locate(start), {
      wantsFile: (path, name) => options.wantsFile(this.pathTo(path), name),
      wantsFolder: (path) => options.wantsFolder(this.pathTo(path)) && enter(this.pathTo(path)),
      onError: options.onError,
    });
    return files.map((file) => this.pathTo(file));
  }
}
