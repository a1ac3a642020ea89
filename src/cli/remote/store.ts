// Where a remote file comes from: the repository's copy, else the cache, which `--fetch` renews.
import { join, resolve } from "node:path";
import { printable } from "../../errors.js";
import { failureOf, systemMessage, UserError } from "../../files/failure.js";
import type { WebAccess } from "../../files/file-access.js";
import { objectionTo } from "../../files/schemas/addresses.js";
import type { Disk } from "../input/disk.js";
import { homeFolder } from "../input/own-files.js";
import { LOCK_FILE } from "../input/own-names.js";
import type { Session } from "../session.js";
import { Cache, cacheFolder, type Download } from "./cache.js";
import type { Downloader } from "./downloader.js";
import { Vendor } from "./vendor.js";

/** The flags that say where remote files may come from. */
export interface RemoteOptions {
  fetch?: boolean;
  vendor?: boolean;
  allowOutside?: boolean;
  /** For a caller that writes no file: holds downloads in place of the cache. What it has is not asked for again. */
  downloads?: Map<string, Download>;
}

type Parse<T> = (bytes: Uint8Array) => Promise<T>;

/** The remote files of one run. */
export class RemoteStore implements WebAccess {
  /** The bytes of each file that the run has used, by URL. */
  readonly used: Map<string, Uint8Array> = new Map();
  readonly #cache: Cache;
  #downloader: Promise<Downloader> | undefined;

  private constructor(
    private readonly session: Session,
    private readonly options: RemoteOptions,
    readonly vendor: Vendor,
    disk: Disk,
  ) {
    this.#cache = new Cache(cacheFolder(session.env), (file) => disk.read(resolve(file)));
  }

  /** The lock file lies beside the config. With no config, a new one goes to the repository's root. */
  static async open(
    session: Session,
    options: RemoteOptions,
    configFile: string | undefined,
    disk: Disk,
  ): Promise<RemoteStore> {
    return new RemoteStore(
      session,
      options,
      await Vendor.at(disk, join(homeFolder(configFile, disk), LOCK_FILE), options.allowOutside),
      disk,
    );
  }

  async get<T>(url: string, parse: Parse<T>): Promise<T> {
    const objection = objectionTo(url);
    if (objection) throw new UserError(objection);
    const use: Parse<T> = async (bytes) => {
      const value = await parse(bytes);
      this.used.set(url, bytes);
      return value;
    };
    const { fetch, vendor: isVendoring } = this.options;
    const locked = fetch && isVendoring ? undefined : this.vendor.read(url);
    if (locked) return use(locked);
    if (fetch) return this.#renew(url, use);
    // What only this machine's cache has would pass here, and fail in CI.
    if (this.vendor.lock && !isVendoring) {
      throw new UserError(
        `is not in ${this.vendor.lockFile}; run pathmend schemas --vendor --fetch`,
      );
    }
    const cached = this.#cache.read(url);
    if (!cached) throw new UserError("is not downloaded; run again with --fetch");
    return use(cached.bytes);
  }

  /** Ends the run's connections. */
  async close(): Promise<void> {
    await (await this.#downloader)?.close();
  }

  /** Only what is a schema or a catalog is cached, so that an error page cannot replace a good copy. */
  async #renew<T>(url: string, parse: Parse<T>): Promise<T> {
    const { downloads } = this.options;
    const held = downloads?.get(url);
    if (held) return parse(held.bytes);
    const { env, progress } = this.session;
    this.#downloader ??= import("./downloader.js").then(
      ({ Downloader }) => new Downloader(env, (line) => progress.show(line)),
    );
    const downloader = await this.#downloader;
    const cached = this.#cache.read(url);
    try {
      const download = await downloader.download(url, cached).catch((error: unknown) => {
        throw new UserError(`cannot be downloaded: ${failureOf(error).message}`);
      });
      const value = await parse(download.bytes);
      if (downloads) downloads.set(url, download);
      else if (download !== cached) this.#keep(url, download);
      return value;
    } catch (error) {
      if (!cached) throw error;
      this.#warn(`${url} ${failureOf(error).message}; using the cached copy`);
      downloads?.set(url, cached);
      return parse(cached.bytes);
    }
  }

  #keep(url: string, download: Download): void {
    try {
      this.#cache.write(url, download);
    } catch (error) {
      this.#warn(`${url} cannot be kept in ${this.#cache.folder}: ${systemMessage(error)}`);
    }
  }

  #warn(text: string): void {
    this.session.status(`pathmend: warning: ${printable(text)}`);
  }
}
