// Decides what checks each document, and loads its schema.
import { PathError } from "../../errors.js";
import { isObsoleteDraft } from "../../json-schema/dialects.js";
import type { Validator } from "../../repair/validator.js";
import { SchemaError } from "../../validation/adapter.js";
import type { Config } from "../config/read.js";
import { failureOf, LocatedError, UserError } from "../failure.js";
import type { FileAccess, WebAccess } from "../file-access.js";
import type { InputDocument } from "../read/input-document.js";
import { isRemote } from "../schemas/addresses.js";
import type { SchemaChoice } from "../schemas/choice.js";
import { SchemaChooser, type SchemaSources } from "../schemas/choose.js";
import { withLeniency } from "../schemas/lenient.js";
import { NoSchemaFile, SchemaLoader } from "../schemas/load.js";
import { isForeignResource, LEAST_RESEMBLANCE, resemblance } from "../schemas/resemblance.js";
import { type Checker, schemaOf } from "./checker.js";
import type { RuleRunner } from "./rule-runner.js";

/** The options that choose a schema. */
export interface SchemaOptions {
  schema?: string;
  ref?: string[];
  vendor?: boolean;
  /** The ids of the only rules that run. No schema is used then. */
  rule?: string[];
}

/** Which rules a checker gets: all, those that look at the document alone, or none. */
export type RulesWanted = "all" | "alone" | "none";

const NOTHING: Checker = { kind: "nothing" };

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

/** Doubts a schema that was only guessed, if the document does not look like its kind of file. */
function withDoubt(checker: Checker, doc: InputDocument, isWalked: boolean): Checker {
  const [{ choice }, schema] = [checker, schemaOf(checker)];
  const isOfCatalog = choice?.source === "catalog";
  if (!schema || !(isOfCatalog || (choice?.source === "flag" && isWalked))) return checker;
  const value = doc.likelyValue;
  try {
    if (isOfCatalog && isForeignResource(value, schema)) {
      const doubt = "it is a Kubernetes resource, which that schema does not describe";
      return { kind: "doubted", choice, doubt };
    }
    const share = resemblance(value, schema, choice.isByName);
    if (share >= LEAST_RESEMBLANCE) return checker;
    const doubt = `it looks ${share > 0 ? "little" : "nothing"} like that schema`;
    return {
      kind: "doubted",
      choice,
      doubt,
      schema: share > 0 || !isOfCatalog ? schema : undefined,
    };
  } catch (error) {
    if (error instanceof SchemaError) return { kind: "failed", choice, error };
    throw error;
  }
}

/** The checkers of one run. */
export class Checkers {
  /** By base and name. The files that share a schema also share its error, which is shown once. */
  readonly #loaded = new Map<string, Promise<Validator>>();

  private constructor(
    readonly chooser: SchemaChooser,
    private readonly loader: SchemaLoader,
    private readonly config: Config | undefined,
    /** Absent where there are no rules. */
    readonly rules: RuleRunner | undefined,
  ) {}

  /** Loads what the options name at once, so that a bad schema ends the run before any file is read. The sets of `across` are read from `setFiles`. */
  static async load(
    files: FileAccess,
    sources: SchemaSources & WebAccess,
    { schema, ref = [], vendor, rule }: SchemaOptions,
    warn: (line: string) => void,
    setFiles: FileAccess = files,
  ): Promise<Checkers> {
    const loader = new SchemaLoader(files, sources, warn, vendor);
    for (const copy of ref) await loader.supply(copy);
    const { config } = sources;
    const chooser = new SchemaChooser(files, sources, rule ? null : schema);
    const rules = config?.rules.length
      ? new (await import("./rule-runner.js")).RuleRunner(setFiles, config, chooser.isConfig, warn)
      : undefined;
    const checkers = new Checkers(chooser, loader, config, rules);
    if (schema !== undefined) await checkers.#schemaOf((await checkers.chooser.forPath("-"))!);
    return checkers;
  }

  /** Whether a file's path alone shows that it may have something to be checked by. */
  async covers(file: string): Promise<boolean> {
    const { rules, config } = this;
    if (rules?.rulesFor(file).length) return true;
    const choice = await this.chooser.forPath(file);
    const mayHaveList =
      choice?.source !== "flag" && config?.schemas.dependsOnData(config.pathOf(file));
    return mayHaveList || typeof choice?.name === "string";
  }

  /** Returns a document's checker. `isWalked` says that nobody named its file, only a folder. */
  async forDocument(
    doc: InputDocument,
    isWalked: boolean,
    wanted: RulesWanted = "all",
  ): Promise<Checker> {
    const checker = await this.#withoutRules(doc, isWalked);
    const rules = wanted !== "none" && (await this.rules?.validatorFor(doc, wanted === "alone"));
    if (!rules) return checker;
    const isAlone = checker.kind === "off" || checker.kind === "nothing";
    return isAlone ? { ...checker, kind: "rules", rules } : { ...checker, rules };
  }

  /** Returns the checker that a file has if it names no schema itself, without the rules. */
  async forPath(file: string, doc?: InputDocument): Promise<Checker> {
    return this.#checkerOf(await this.chooser.forPath(file, doc));
  }

  async #withoutRules(doc: InputDocument, isWalked: boolean): Promise<Checker> {
    const { file } = doc.input;
    const checker = await this.#checkerOf(await this.chooser.forDocument(doc));
    const { source, name } = checker.choice ?? {};
    const excuse =
      checker.kind === "failed" && source === "file" && excuseFor(name!, checker.error);
    if (!excuse) return withDoubt(checker, doc, isWalked);
    const found =
      file === undefined ? NOTHING : withDoubt(await this.forPath(file, doc), doc, isWalked);
    // A schema that only stands in is no reason to fail.
    const other = found.kind === "failed" ? NOTHING : found;
    const outcome = schemaOf(other) ? `${other.choice!.name} is used instead` : "no schema is used";
    return { ...other, missingSchema: { name: name!, message: `${excuse}, so ${outcome}` } };
  }

  /** Loads a schema, unless it is `none` or not worth using. */
  async #schemaOf(choice: SchemaChoice): Promise<Validator | undefined> {
    const { source, name, base, isUnusable, problem } = choice;
    if (problem) throw new UserError(`has no schema by ${choice.reason}: ${problem}`);
    if (name === null || isUnusable) return undefined;
    const key = `${source} ${isRemote(name) ? "" : base} ${name}`;
    if (!this.#loaded.has(key)) this.#loaded.set(key, this.#load(choice, name));
    return this.#loaded.get(key);
  }

  async #load(choice: SchemaChoice, name: string): Promise<Validator> {
    const { source, base } = choice;
    if (source === "flag") return this.loader.loadTrusted(name);
    if (source === "built-in") return (await import("../../rules/config.js")).configValidator();
    try {
      return withLeniency(await this.loader.loadNamed(name, base), choice);
    } catch (error) {
      // A wrong path is the fault of the config or the catalog that gives it.
      const isOfBase = source !== "file" && !isRemote(name) && error instanceof UserError;
      throw isOfBase ? new UserError(`${base} ${error.message}`) : forDataFile(error);
    }
  }

  async #checkerOf(choice: SchemaChoice | undefined): Promise<Checker> {
    if (!choice) return NOTHING;
    try {
      const [schema, { doubt }] = [await this.#schemaOf(choice), choice];
      if (choice.name === null) return { kind: "off", choice };
      return doubt
        ? { kind: "doubted", choice, doubt, schema }
        : { kind: "schema", choice, schema: schema! };
    } catch (error) {
      return { kind: "failed", choice, error };
    }
  }
}
