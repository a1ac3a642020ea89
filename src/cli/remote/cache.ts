// The downloads that are kept between runs. Each is one file, which a rename puts in place, so
// neither two runs at once nor a kill can leave half of one.
import { createHash, randomBytes } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import type { Environment } from "../output/channel.js";

/** A remote file, and the ETag that it came with. */
export interface Download {
  readonly bytes: Uint8Array;
  readonly etag: string | undefined;
}

/** A SHA-256 hash, in hexadecimal. */
export const sha256 = (data: string | Uint8Array): string =>
  createHash("sha256").update(data).digest("hex");

/** Creates or replaces a file, whole or not at all. */
export function writeWhole(file: string, data: string | Uint8Array): void {
  const temporary = join(dirname(file), `.pathmend-${randomBytes(6).toString("hex")}.tmp`);
  mkdirSync(dirname(file), { recursive: true });
  try {
    writeFileSync(temporary, data, { flag: "wx", flush: true });
    renameSync(temporary, file);
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Returns `PATHMEND_CACHE`, or else the system's usual place. */
export function cacheFolder(env: Environment, platform: string = process.platform): string {
  if (env.PATHMEND_CACHE) return env.PATHMEND_CACHE;
  if (env.XDG_CACHE_HOME) return join(env.XDG_CACHE_HOME, "pathmend");
  const home = env.HOME || homedir();
  if (platform === "win32")
    return join(env.LOCALAPPDATA || join(home, "AppData/Local"), "pathmend/Cache");
  return join(home, platform === "darwin" ? "Library/Caches" : ".cache", "pathmend");
}

/** Downloads by URL. A file holds a line of JSON that describes the download, and then its bytes. */
export class Cache {
  constructor(
    readonly folder: string,
    private readonly readFile: (file: string) => Uint8Array = readFileSync,
  ) {}

  /** Returns `undefined` for an entry that is missing or damaged. */
  read(url: string): Download | undefined {
    try {
      const entry = Buffer.from(this.readFile(this.#fileOf(url)));
      const end = entry.indexOf("\n");
      const header = JSON.parse(entry.toString("utf8", 0, end)) as Record<string, string>;
      const bytes = entry.subarray(end + 1);
      return header.sha256 === sha256(bytes) ? { bytes, etag: header.etag } : undefined;
    } catch {
      return undefined;
    }
  }

  write(url: string, { bytes, etag }: Download): void {
    const header = `${JSON.stringify({ url, etag, sha256: sha256(bytes) })}\n`;
    writeWhole(this.#fileOf(url), Buffer.concat([Buffer.from(header), bytes]));
  }

  #fileOf(url: string): string {
    return join(this.folder, "v1", sha256(url));
  }
}
