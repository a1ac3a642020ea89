// Chooses a document's schema: by `--schema`, by the file itself, by the config, or by a catalog.
// The config's `none` comes before the file itself.
import { CONFIG_NAMES } from "../config/find.js";
import type { Config } from "../config/read.js";
import type { FileAccess } from "../file-access.js";
import { findGit, pathsFrom } from "../folders.js";
import type { InputDocument } from "../read/input-document.js";
import type { Catalog } from "./catalog.js";
import type { SchemaChoice } from "./choice.js";
import { isNone, SchemaFinder } from "./find.js";

/** The places where schemas are looked up. */
export interface SchemaSources {
  readonly config: Config | undefined;
  /** Loads the catalog, which only a file with no other schema needs. */
  catalog(): Promise<Catalog | undefined>;
}

/** Chooses schemas, and loads none. Ask for a stream's documents in their order. */
export class SchemaChooser {
  readonly #finder = new SchemaFinder();
  #fromRoot: ((file: string) => string) | undefined;

  constructor(
    private readonly files: FileAccess,
    private readonly sources: SchemaSources,
    /** The value of `--schema`. */
    private readonly schema: string | undefined,
  ) {}

  /** Returns a document's schema, if anything names one. */
  async forDocument(doc: InputDocument): Promise<SchemaChoice | undefined> {
    const { file } = doc.input;
    const fixed = this.#overriding(file);
    if (fixed) return fixed;
    const configured = file === undefined ? undefined : this.#fromConfig(file);
    if (configured?.name === null && !configured.doubt) return configured;
    const name = this.#finder.find(doc);
    if (name !== undefined)
      return { source: "file", name, base: file ?? "-", reason: "named in the file" };
    return file === undefined ? undefined : this.forPath(file);
  }

  /** Returns the schema that a file has if it names none itself. */
  async forPath(file: string): Promise<SchemaChoice | undefined> {
    return this.#overriding(file) ?? this.#fromConfig(file) ?? this.#fromCatalog(file);
  }

  #overriding(file: string = "-"): SchemaChoice | undefined {
    const {
      schema,
      sources: { config },
    } = this;
    if (schema !== undefined) {
      const name = isNone(schema) && !this.files.isFile(schema) ? null : schema;
      return { source: "flag", name, base: "-", reason: "given by --schema" };
    }
    const isConfig =
      CONFIG_NAMES.includes(file.replace(/^.*[/\\]/s, "")) ||
      (config && config.pathOf(file) === config.pathOf(config.file));
    const name = "pathmend/config.schema.json";
    return isConfig ? { source: "built-in", name, base: file, reason: "built in" } : undefined;
  }

  #fromConfig(file: string): SchemaChoice | undefined {
    const { config } = this.sources;
    const [best, ...ties] = config?.schemas.best(config.pathOf(file)) ?? [];
    if (!config || !best) return undefined;
    const rival = ties.find(({ value }) => value !== best.value);
    return {
      source: "config",
      name: isNone(best.value) ? null : best.value,
      base: config.file,
      reason: `${best.glob} in ${config.file}`,
      doubt: rival && `the globs ${best.glob} and ${rival.glob} fit it equally`,
    };
  }

  async #fromCatalog(file: string): Promise<SchemaChoice | undefined> {
    const catalog = await this.sources.catalog();
    if (!catalog) return undefined;
    // The folders above a repository say nothing of what is in it.
    this.#fromRoot ??= pathsFrom(this.files, findGit(this.files) ?? "/-");
    const match = catalog.match(this.#fromRoot(file));
    if (!match) return undefined;
    const { url, glob, rivals, broadGlob } = match;
    const choice = {
      source: "catalog",
      name: url,
      base: catalog.name,
      reason: `${glob} in the catalog`,
    } as const;
    if (rivals.length > 0) {
      return {
        ...choice,
        doubt: `it fits ${[url, ...rivals].join(" and ")} equally`,
        isUnusable: true,
      };
    }
    if (broadGlob) return { ...choice, doubt: `the glob ${broadGlob} is broad` };
    return { ...choice, isByName: !/[*?][^/]*$/.test(glob) };
  }
}
