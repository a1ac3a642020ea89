// Saves a file by writing a new one beside it and renaming that into place. Until the rename, which
// is atomic, the old file is not touched, so no kill and no full disk can leave half of it.
import { createHash, randomBytes } from "node:crypto";
import { constants, createReadStream, rmSync, type BigIntStats } from "node:fs";
import { access, open, realpath, rename, stat, type FileHandle } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { CommandError } from "../failure.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/** On Windows, a rename fails with these while a virus scanner or an indexer has the file open. */
const BUSY_CODES = new Set<unknown>(["EPERM", "EBUSY", "EACCES"]);
const RETRY_DELAYS_MS = [10, 20, 40, 80, 160, 320];

const stampOf = ({ dev, ino, size, mtimeNs, ctimeNs }: BigIntStats): string =>
  [dev, ino, size, mtimeNs, ctimeNs].join();

/** The new contents of one file, on their way. */
export class Replacement {
  readonly #read = createHash("sha256");
  readonly #temporary: string;
  #handle: FileHandle | undefined;
  #kept = 0;

  private constructor(
    private readonly file: string,
    private readonly target: string,
    private readonly stats: BigIntStats,
  ) {
    this.#temporary = join(dirname(target), `.pathmend-${randomBytes(6).toString("hex")}.tmp`);
  }

  /** Notes the state of a file. Call it before the file is read. */
  static async of(file: string): Promise<Replacement> {
    const stats = await stat(file, { bigint: true });
    if (!stats.isFile()) throw new CommandError("is not a regular file, so it cannot be saved");
    return new Replacement(file, await realpath(file), stats);
  }

  /** Passes the file's bytes on as they are read, and remembers what they were. */
  async *watch(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      this.#read.update(chunk);
      yield chunk;
    }
  }

  /** Before anything is written: so many more bytes of the old file stay as they are. */
  keep(size: number): void {
    this.#kept += size;
  }

  /** Adds to the new contents. */
  async write(bytes: Uint8Array): Promise<void> {
    await (this.#handle ?? (await this.#begin())).writeFile(bytes);
  }

  /** Puts the new contents in place, unless the file has changed since it was read. */
  async commit(): Promise<void> {
    const handle = this.#handle!;
    const { uid, gid, mode } = this.stats;
    // Only root may give a file away, but its group can often be kept all the same.
    await handle
      .chown(Number(uid), Number(gid))
      .catch(() => handle.chown(-1, Number(gid)).catch(() => {}));
    await handle.chmod(Number(mode) & 0o7777);
    await handle.sync();
    await handle.close();
    for (const delay of RETRY_DELAYS_MS) {
      try {
        return await this.#rename();
      } catch (error) {
        if (!BUSY_CODES.has((error as NodeJS.ErrnoException).code)) throw error;
        await setTimeout(delay);
      }
    }
    await this.#rename();
  }

  /** Removes whatever was not committed. Call it last, in every case. */
  async close(): Promise<void> {
    for (const signal of SIGNALS) process.off(signal, this.#onSignal);
    if (!this.#handle) return;
    rmSync(this.#temporary, { force: true });
    await this.#handle.close();
  }

  async #begin(): Promise<FileHandle> {
    // A rename asks only the folder, and would replace a file that was marked read-only.
    await access(this.target, constants.W_OK);
    for (const signal of SIGNALS) process.once(signal, this.#onSignal);
    const handle = (this.#handle = await open(this.#temporary, "wx", 0o600));
    if (this.#kept === 0) return handle;
    for await (const chunk of createReadStream(this.target, { end: this.#kept - 1 })) {
      await handle.writeFile(chunk as Buffer);
    }
    return handle;
  }

  /** Each try checks anew, since whatever held the file may have written to it. */
  async #rename(): Promise<void> {
    if (!(await this.#isAsRead())) throw new CommandError("it has changed since it was read");
    await rename(this.#temporary, this.target);
  }

  /** Times can be too coarse to show a change, and the bytes can change while they are compared. */
  async #isAsRead(): Promise<boolean> {
    const now = createHash("sha256");
    for await (const chunk of createReadStream(this.file)) now.update(chunk as Buffer);
    const stats = await stat(this.file, { bigint: true });
    return (
      now.digest().equals(this.#read.copy().digest()) && stampOf(stats) === stampOf(this.stats)
    );
  }

  readonly #onSignal = (signal: NodeJS.Signals): void => {
    rmSync(this.#temporary, { force: true });
    process.kill(process.pid, signal);
  };
}
