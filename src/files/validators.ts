// Chooses and loads the validator for each document.
import type { Validator } from "../repair/validator.js";
import type { Config } from "./config/read.js";
import { LocatedError, UserError } from "./failure.js";
import type { FileAccess, WebAccess } from "./file-access.js";
import type { InputDocument } from "./input-document.js";
import { isRemote } from "./schemas/addresses.js";
import { type SchemaChoice, SchemaChooser, type SchemaSources } from "./schemas/choose.js";
import { SchemaLoader } from "./schemas/load.js";
import { LEAST_RESEMBLANCE, resemblance } from "./schemas/resemblance.js";

/** The options that choose a schema. */
export interface SchemaOptions {
  schema?: string;
  ref?: string[];
}

/** What is known of how to check a document. */
export interface Checker {
  readonly choice?: SchemaChoice;
  /** Absent where there is nothing to check the document by. */
  readonly validator?: Validator;
  /** The config's rules for the document alone. They are also part of `validator`. */
  readonly rules?: Validator;
  /** Why the schema may be the wrong one. Its fixes must then not be written. */
  readonly doubt?: string;
  /** What kept the schema from loading. */
  readonly error?: unknown;
}

/** The validators of one run. */
export class Validators {
  /** By base and name. The files that share a schema also share its error, which is shown once. */
  readonly #loaded = new Map<string, Promise<Validator>>();

  private constructor(
    readonly chooser: SchemaChooser,
    private readonly loader: SchemaLoader,
    private readonly config: Config | undefined,
  ) {}

  /** Loads what the options name at once, so that a bad schema ends the run before any file is read. */
  static async load(
    files: FileAccess,
    sources: SchemaSources & WebAccess,
    { schema, ref = [] }: SchemaOptions,
    warn: (line: string) => void,
  ): Promise<Validators> {
    const loader = new SchemaLoader(files, sources, warn);
    for (const copy of ref) await loader.supply(copy);
    const validators = new Validators(
      new SchemaChooser(files, sources, schema),
      loader,
      sources.config,
    );
    if (schema !== undefined) await validators.load((await validators.chooser.forPath("-"))!);
    return validators;
  }

  /** Whether a file's path alone gives it something to be checked by. */
  async covers(file: string): Promise<boolean> {
    return (
      !!this.config?.rulesFor(file) || typeof (await this.chooser.forPath(file))?.name === "string"
    );
  }

  /** Returns a document's checker. `isWalked` says that nobody named its file, only a folder. */
  async checkerFor(doc: InputDocument, isWalked: boolean): Promise<Checker> {
    const checker = await this.#schemaCheckerFor(doc, isWalked);
    const { choice, validator } = checker;
    // A rule for all files is not meant for the config that holds it.
    const rules = choice?.source === "built-in" ? undefined : this.config?.rulesFor(doc.input.file);
    // Rules go first, so that their fix for a place wins over the schema's guess.
    return rules
      ? { ...checker, rules, validator: validator ? [rules, validator] : rules }
      : checker;
  }

  async #schemaCheckerFor(doc: InputDocument, isWalked: boolean): Promise<Checker> {
    const checker = await this.#checkerOf(await this.chooser.forDocument(doc));
    const { choice, validator } = checker;
    const isGuess = choice?.source === "catalog" || (choice?.source === "flag" && isWalked);
    const share =
      validator && isGuess ? resemblance(doc.likelyValue, validator, choice.isByName) : 1;
    if (share >= LEAST_RESEMBLANCE) return checker;
    const doubt = `it looks ${share > 0 ? "little" : "nothing"} like that schema`;
    return {
      choice,
      doubt,
      validator: share > 0 || choice!.source === "flag" ? validator : undefined,
    };
  }

  /** Returns the checker of a file whose text cannot be asked. */
  async checkerForPath(file: string): Promise<Checker> {
    return this.#checkerOf(await this.chooser.forPath(file));
  }

  /** Loads a schema, unless it is `none` or not worth using. */
  async load({ source, name, base, isUnusable }: SchemaChoice): Promise<Validator | undefined> {
    if (name === null || isUnusable) return undefined;
    const key = `${source} ${isRemote(name) ? "" : base} ${name}`;
    if (!this.#loaded.has(key)) this.#loaded.set(key, this.#load(source, name, base));
    return this.#loaded.get(key);
  }

  async #load(source: SchemaChoice["source"], name: string, base: string): Promise<Validator> {
    if (source === "flag") return this.loader.loadTrusted(name);
    if (source === "built-in") return (await import("../rules/config.js")).configValidator();
    return this.loader.loadNamed(name, base).catch((error: unknown) => {
      // A wrong path is the fault of the config or the catalog that gives it.
      const isOfBase = source !== "file" && !isRemote(name) && error instanceof UserError;
      throw isOfBase ? new LocatedError(base, error) : error;
    });
  }

  async #checkerOf(choice: SchemaChoice | undefined): Promise<Checker> {
    try {
      return { choice, doubt: choice?.doubt, validator: choice && (await this.load(choice)) };
    } catch (error) {
      return { choice, doubt: choice?.doubt, error };
    }
  }
}
