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
  /** A config file that is not read, as the run is to mend it or one that extends it. */
  readonly mendedConfig?: string | undefined;
  /** Loads the catalog, which only a file with no other schema needs. */
  catalog(): Promise<Catalog | undefined>;
}

/** Chooses schemas, and loads none. Ask for a stream's documents in their order. */
export class SchemaChooser {
  readonly #finder = new SchemaFinder();
  #configs: Set<string> | undefined;
  #fromRoot: ((file: string) => string) | undefined;

  constructor(
    private readonly files: FileAccess,
    private readonly sources: SchemaSources,
    /** The value of `--schema`, or `null` where no schema is used at all. */
    private readonly schema: string | null | undefined,
  ) {}

  /** Returns a document's schema, if anything names one. */
  async forDocument(doc: InputDocument): Promise<SchemaChoice | undefined> {
    const { file } = doc.input;
    const fixed = this.#overriding(file);
    if (fixed) return fixed;
    const configured = file === undefined ? undefined : this.#fromConfig(file, doc);
    if (configured?.name === null && !configured.doubt) return configured;
    const name = this.#finder.find(doc);
    if (name !== undefined)
      return { source: "file", name, base: file ?? "-", reason: "named in the file" };
    return file === undefined ? undefined : (configured ?? this.#fromCatalog(file));
  }

  /** Returns the schema that a file has if it names none itself. Without `doc`, its data is not asked. */
  async forPath(file: string, doc?: InputDocument): Promise<SchemaChoice | undefined> {
    return this.#overriding(file) ?? this.#fromConfig(file, doc) ?? this.#fromCatalog(file);
  }

  /** Whether a file is one of pathmend's own configs. */
  readonly isConfig = (file: string): boolean => {
    const { config, mendedConfig } = this.sources;
    if (file === mendedConfig || CONFIG_NAMES.includes(file.replace(/^.*[/\\]/s, ""))) return true;
    return (
      !!config &&
      (this.#configs ??= new Set(config.files.map(config.pathOf))).has(config.pathOf(file))
    );
  };

  #overriding(file: string = "-"): SchemaChoice | undefined {
    const { schema } = this;
    if (schema !== undefined) {
      const name = schema && isNone(schema) && !this.files.isFile(schema) ? null : schema;
      return { source: "flag", name, base: "-", reason: "given by --schema" };
    }
    const name = "pathmend/config.schema.json";
    return this.isConfig(file)
      ? { source: "built-in", name, base: file, reason: "built in" }
      : undefined;
  }

  #fromConfig(file: string, doc: InputDocument | undefined): SchemaChoice | undefined {
    const { config } = this.sources;
    return config?.schemas.choose(config.pathOf(file), doc);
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
