// Opens what a run's schemas come from: the config, the catalog, and the store of remote files.
import { dirname, resolve } from "node:path";
import { ConfigError } from "../../files/config/error.js";
import { findConfig } from "../../files/config/find.js";
import type { Config } from "../../files/config/read.js";
import { LocatedError, UserError } from "../../files/failure.js";
import { OUTSIDE, type WebAccess } from "../../files/file-access.js";
import { canonical, DEFAULT_CATALOG, isRemote } from "../../files/schemas/addresses.js";
import type { Catalog } from "../../files/schemas/catalog.js";
import { isNone } from "../../files/schemas/find.js";
import { Boundary, isWithin, rootOf } from "../input/boundary.js";
import { DISK, type Disk } from "../input/disk.js";
import { searchedFolderOf } from "../input/inputs.js";
import { checkOwnFile } from "../input/own-files.js";
import type { RemoteOptions, RemoteStore } from "../remote/store.js";
import type { Session } from "../session.js";

/** The flags that name the sources. */
export interface SourceOptions extends RemoteOptions {
  config?: string;
  catalog?: string;
  /** Set by `check --accept`, which creates a config that is not there yet. */
  accept?: boolean;
  /** Set by `fix`, which must be able to mend a config that cannot be used. */
  repairs?: boolean;
  skipUnknown?: boolean;
  /** The ids of the only rules that run. */
  rule?: string[];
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
    /** The file system, as far as the content of the repository may reach into it. */
    readonly files: Disk,
    readonly config: Config | undefined,
    readonly mendedConfig?: string,
  ) {}

  /** Opens the sources of a run on some arguments. A run that is to mend the config alone does not read it. */
  static async open(
    session: Session,
    options: SourceOptions,
    names: readonly string[] = [],
    disk: Disk = DISK,
  ): Promise<Sources> {
    const { config: given, accept, repairs, allowOutside } = options;
    const file = given ?? findConfig(disk);
    const { locate } = disk;
    const home = locate(given === undefined && file !== undefined ? dirname(file) : ".");
    // What `--config` names may be a pipe of the shell's.
    if (file !== undefined && (given === undefined || isWithin(rootOf(home), locate(file))))
      checkOwnFile(locate(file), home, allowOutside);

    const searched = (await Promise.all(names.map(searchedFolderOf))).filter(
      (one) => one !== undefined,
    );
    const folders = options.skipUnknown ? [...searched, "."] : searched;
    const boundary = new Boundary(allowOutside ? [] : folders.map(locate), home);
    const files: Disk = {
      ...disk,
      permits: (to, from) => boundary.permits(locate(to), locate(from)),
    };

    const mended = repairs && names.length === 1 && !options.rule ? names[0] : undefined;
    const isMended = (config: string): boolean => !!mended && resolve(mended) === resolve(config);
    if (file === undefined || (accept && !disk.exists(file))) {
      if (options.rule) throw new UserError("--rule needs a config, and there is none");
      return new Sources(session, options, files, undefined);
    }
    if (isMended(file)) return new Sources(session, options, files, undefined, mended);
    const { readConfig } = await import("../../files/config/read.js");
    try {
      return new Sources(session, options, files, await readConfig(files, file, options.rule));
    } catch (error) {
      if (!(error instanceof ConfigError && isMended(error.file))) throw error;
      return new Sources(session, options, files, undefined, mended);
    }
  }

  /** Opens sources that hold nothing, by which a config that cannot be used can still be checked. */
  static bare(session: Session, disk: Disk, mendedConfig: string | undefined): Sources {
    return new Sources(session, { catalog: "none" }, disk, undefined, mendedConfig);
  }

  store(): Promise<RemoteStore> {
    return (this.#store ??= import("../remote/store.js").then(({ RemoteStore }) =>
      RemoteStore.open(this.session, this.options, this.config?.file, this.files),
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
    const { config, options, files } = this;
    const chosen =
      options.catalog ?? config?.catalog?.name ?? (await this.store()).vendor.lock?.catalog;
    if (chosen !== undefined && isNone(chosen)) return undefined;
    const { Catalog, parseCatalog } = await import("../../files/schemas/catalog.js");
    if (chosen !== undefined && !isRemote(chosen)) {
      const beside = options.catalog === undefined ? config?.catalog?.base : undefined;
      const file = files.pathOf(files.urlOf(chosen, beside)) ?? chosen;
      if (beside !== undefined && !files.permits!(file, beside))
        throw new LocatedError(
          beside,
          new UserError(`names the catalog ${chosen}, which ${OUTSIDE}`),
        );
      try {
        if (beside !== undefined && files.exists(file) && !files.isFile(file))
          throw new UserError("is not a regular file");
        return new Catalog(await parseCatalog(files.read(file)), file);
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
