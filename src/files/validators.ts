// Chooses and loads the validator for each document.
import { PathError } from "../errors.js";
import { isObsoleteDraft } from "../json-schema/dialects.js";
import type { Validator } from "../repair/validator.js";
import { SchemaError } from "../validation/adapter.js";
import type { Config } from "./config/read.js";
import { failureOf, LocatedError, UserError } from "./failure.js";
import type { FileAccess, WebAccess } from "./file-access.js";
import type { InputDocument } from "./input-document.js";
import type { MissingSchema } from "./issues.js";
import { isRemote } from "./schemas/addresses.js";
import { type SchemaChoice, SchemaChooser, type SchemaSources } from "./schemas/choose.js";
import { withLeniency } from "./schemas/lenient.js";
import { NoSchemaFile, SchemaLoader } from "./schemas/load.js";
import { isForeignResource, LEAST_RESEMBLANCE, resemblance } from "./schemas/resemblance.js";

/** The options that choose a schema. */
export interface SchemaOptions {
  schema?: string;
  ref?: string[];
  vendor?: boolean;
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
  /** Set where the schema that the document names cannot be had, and `choice` stands in for it. */
  readonly missingSchema?: MissingSchema | undefined;
}

/** The folders of installed packages, which a fresh clone lacks. */
const INSTALLED = /(?:^|[/\\])(?:node_modules|vendor)[/\\]/;

/** Why the schema that a file names cannot be had, if that is no mistake of the user's. */
function excuseFor(name: string, error: unknown): string | undefined {
  if (isObsoleteDraft(name)) return "a draft before 04 is not supported";
  const isUninstalled = error instanceof NoSchemaFile && INSTALLED.test(error.file);
  return isUninstalled ? "the package that has this schema is not installed" : undefined;
}

/** Restates an error in a schema's own file, so that it can be shown at the data file. */
function forDataFile(error: unknown): unknown {
  if (!(error instanceof LocatedError)) return error;
  const { location, code, message } = failureOf(error);
  const reason = `in its schema ${location}: ${message}`;
  return code ? new PathError(code as PathError["code"], reason) : new UserError(reason);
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
    { schema, ref = [], vendor }: SchemaOptions,
    warn: (line: string) => void,
  ): Promise<Validators> {
    const loader = new SchemaLoader(files, sources, warn, vendor);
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
    const { file } = doc.input;
    const checker = await this.#checkerOf(await this.chooser.forDocument(doc));
    const { choice, error } = checker;
    const excuse = error && choice!.source === "file" && excuseFor(choice!.name!, error);
    if (!excuse) return this.#withDoubt(checker, doc, isWalked);
    const other =
      file === undefined ? {} : this.#withDoubt(await this.checkerForPath(file), doc, isWalked);
    const message = `${excuse}, so ${other.validator ? `${other.choice!.name} is used instead` : "no schema is used"}`;
    // A schema that only stands in is no reason to fail.
    return { ...other, error: undefined, missingSchema: { name: choice!.name!, message } };
  }

  /** Doubts a schema that was only guessed, if the document does not look like its kind of file. */
  #withDoubt(checker: Checker, doc: InputDocument, isWalked: boolean): Checker {
    const { choice, validator } = checker;
    const isOfCatalog = choice?.source === "catalog";
    if (!validator || !(isOfCatalog || (choice?.source === "flag" && isWalked))) return checker;
    const value = doc.likelyValue;
    try {
      if (isOfCatalog && isForeignResource(value, validator))
        return {
          choice,
          doubt: "it is a Kubernetes resource, which that schema does not describe",
        };
      const share = resemblance(value, validator, choice.isByName);
      if (share >= LEAST_RESEMBLANCE) return checker;
      const doubt = `it looks ${share > 0 ? "little" : "nothing"} like that schema`;
      return { choice, doubt, validator: share > 0 || !isOfCatalog ? validator : undefined };
    } catch (error) {
      if (error instanceof SchemaError) return { choice, error };
      throw error;
    }
  }

  /** Returns the checker of a file whose text cannot be asked. */
  async checkerForPath(file: string): Promise<Checker> {
    return this.#checkerOf(await this.chooser.forPath(file));
  }

  /** Loads a schema, unless it is `none` or not worth using. */
  async load(choice: SchemaChoice): Promise<Validator | undefined> {
    const { source, name, base, isUnusable } = choice;
    if (name === null || isUnusable) return undefined;
    const key = `${source} ${isRemote(name) ? "" : base} ${name}`;
    if (!this.#loaded.has(key)) this.#loaded.set(key, this.#load(choice, name));
    return this.#loaded.get(key);
  }

  async #load(choice: SchemaChoice, name: string): Promise<Validator> {
    const { source, base } = choice;
    if (source === "flag") return this.loader.loadTrusted(name);
    if (source === "built-in") return (await import("../rules/config.js")).configValidator();
    try {
      return withLeniency(await this.loader.loadNamed(name, base), choice);
    } catch (error) {
      // A wrong path is the fault of the config or the catalog that gives it.
      const isOfBase = source !== "file" && !isRemote(name) && error instanceof UserError;
      throw isOfBase ? new UserError(`${base} ${error.message}`) : forDataFile(error);
    }
  }

  async #checkerOf(choice: SchemaChoice | undefined): Promise<Checker> {
    try {
      return { choice, doubt: choice?.doubt, validator: choice && (await this.load(choice)) };
    } catch (error) {
      return { choice, doubt: choice?.doubt, error };
    }
  }
}
