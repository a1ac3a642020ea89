// Opens what a run's schemas come from: the config, the catalog, and the store of remote files.
import { findConfig } from "../../files/config/find.js";
import type { Config } from "../../files/config/read.js";
import { LocatedError, UserError } from "../../files/failure.js";
import type { WebAccess } from "../../files/file-access.js";
import { canonical, DEFAULT_CATALOG, isRemote } from "../../files/schemas/addresses.js";
import type { Catalog } from "../../files/schemas/catalog.js";
import { isNone } from "../../files/schemas/find.js";
import { DISK } from "../input/disk.js";
import type { RemoteOptions, RemoteStore } from "../remote/store.js";
import type { Session } from "../session.js";

/** The flags that name the sources. */
export interface SourceOptions extends RemoteOptions {
  config?: string;
  catalog?: string;
  /** Set by `check --accept`, which creates a config that is not there yet. */
  accept?: boolean;
}

/** The sources of one run. Each is opened, and its code loaded, only when it is needed. */
export class Sources implements WebAccess {
  /** Why the default catalog was needed in vain. Without it, a run can still use other schemas. */
  catalogProblem: string | undefined;
  /** The URL of the catalog, once a remote one is loaded. */
  catalogUrl: string | undefined;
  #store: Promise<RemoteStore> | undefined;
  #catalog: Promise<Catalog | undefined> | undefined;

  private constructor(
    private readonly session: Session,
    private readonly options: SourceOptions,
    readonly config: Config | undefined,
  ) {}

  /** Reads the config, unless it is `repaired`, the one file of a run that is to mend it. */
  static async open(session: Session, options: SourceOptions, repaired?: string): Promise<Sources> {
    const file = options.config ?? findConfig(DISK);
    const isUnread =
      file === undefined ||
      (options.accept && !DISK.exists(file)) ||
      (repaired && DISK.urlOf(repaired).href === DISK.urlOf(file).href);
    if (isUnread) {
      return new Sources(session, options, undefined);
    }
    const { readConfig } = await import("../../files/config/read.js");
    return new Sources(session, options, await readConfig(DISK, file));
  }

  store(): Promise<RemoteStore> {
    return (this.#store ??= import("../remote/store.js").then(({ RemoteStore }) =>
      RemoteStore.open(this.session, this.options, this.config?.file),
    ));
  }

  async get<T>(url: string, parse: (bytes: Uint8Array) => Promise<T>): Promise<T> {
    return (await this.store()).get(url, parse);
  }

  catalog(): Promise<Catalog | undefined> {
    return (this.#catalog ??= this.#loadCatalog());
  }

  /** Call it last, in every case. */
  async close(): Promise<void> {
    // A store that failed to open has been reported.
    await (await this.#store?.catch(() => undefined))?.close();
  }

  async #loadCatalog(): Promise<Catalog | undefined> {
    const { config, options } = this;
    const chosen = options.catalog ?? config?.catalog ?? (await this.store()).vendor.lock?.catalog;
    if (chosen !== undefined && isNone(chosen)) return undefined;
    const { Catalog, parseCatalog } = await import("../../files/schemas/catalog.js");
    if (chosen !== undefined && !isRemote(chosen)) {
      const beside = options.catalog === undefined ? config?.file : undefined;
      const file = DISK.pathOf(DISK.urlOf(chosen, beside)) ?? chosen;
      try {
        return new Catalog(await parseCatalog(DISK.read(file)), file);
      } catch (error) {
        throw new LocatedError(file, error);
      }
    }
    const url = canonical(chosen ?? DEFAULT_CATALOG);
    try {
      const entries = await this.get(url, parseCatalog);
      return new Catalog(entries, (this.catalogUrl = url));
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      const problem = `the catalog ${url} ${error.message}`;
      if (chosen !== undefined || options.fetch) throw new UserError(problem);
      this.catalogProblem = problem;
      return undefined;
    }
  }
}
