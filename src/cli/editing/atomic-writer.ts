// Saves a file by writing a new one beside it and renaming that into place. Until the rename, which
// is atomic, the old file is not touched, so no kill and no full disk can leave half of it.
import { createHash, randomBytes } from "node:crypto";
import { constants, createReadStream, rmSync, type BigIntStats } from "node:fs";
import { access, open, realpath, rename, stat, type FileHandle } from "node:fs/promises";
import { dirname, join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { UserError } from "../../files/failure.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
/** On Windows, a rename fails with these while a virus scanner or an indexer has the file open. */
const BUSY_CODES = new Set<unknown>(["EPERM", "EBUSY", "EACCES"]);
const RETRY_DELAYS_MS = [10, 20, 40, 80, 160, 320];

const stampOf = ({ dev, ino, size, mtimeNs, ctimeNs }: BigIntStats): string =>
  [dev, ino, size, mtimeNs, ctimeNs].join();

/** Replaces the contents of one file, completely or not at all. */
export class AtomicWriter {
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

  /** Records a file's state, to detect a change by somebody else. Call it before reading the file. */
  static async of(file: string): Promise<AtomicWriter> {
    const stats = await stat(file, { bigint: true });
    if (!stats.isFile()) throw new UserError("is not a regular file, so it cannot be saved");
    return new AtomicWriter(file, await realpath(file), stats);
  }

  /** Passes the file's bytes through, and hashes them. */
  async *watch(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      this.#read.update(chunk);
      yield chunk;
    }
  }

  /** Keeps `size` more bytes from the start of the old file. Call it only before `write`. */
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
    // A rename needs only the folder's permission, and would replace a read-only file.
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
    if (!(await this.#isAsRead())) throw new UserError("it has changed since it was read");
    await rename(this.#temporary, this.target);
  }

  /** Compares hash and metadata: timestamps can be too coarse, and the file can change during hashing. */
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
