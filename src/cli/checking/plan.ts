// What `check`, `fix` and `schemas` share: from their arguments to the files and their validators.
import { dirname, isAbsolute, join } from "node:path";
import { printable } from "../../errors.js";
import { type Checker, doubtOf, schemaOf } from "../../files/check/checker.js";
import { Checkers, type RulesWanted, type SchemaOptions } from "../../files/check/checkers.js";
import { UserError } from "../../files/failure.js";
import {
  documentsIn,
  type InputDocument,
  type InputFile,
} from "../../files/read/input-document.js";
import type { InputOptions } from "../../files/read/parse.js";
import type { SchemaChoice } from "../../files/schemas/choice.js";
import { isLinkedOut, rootOf } from "../input/boundary.js";
import { DISK } from "../input/disk.js";
import { findInputs, type Input } from "../input/inputs.js";
import { isOwnFile } from "../input/own-names.js";
import { readChunks } from "../input/read.js";
import { counted } from "../output/counted.js";
import { skippedLine } from "../output/reporters.js";
import type { Session } from "../session.js";
import type { Candidates } from "./candidates.js";
import { type SourceOptions, Sources } from "./sources.js";

/** The flags that choose the files and their schemas. */
export interface PlanOptions extends InputOptions, SchemaOptions, SourceOptions {
  /** Looks at the syntax only, so that a file needs no schema. */
  syntax?: boolean;
  /** The file that standard input stands for. */
  stdinFile?: string;
}

/** Past this many files whose schema is in doubt, the others are only counted. */
const MAX_DOUBTS = 3;

/** The files of one run, and what checks each. */
export class Plan {
  inputs: Input[] = [];
  /** The arguments that were folders. */
  readonly folders: string[] = [];
  #candidates: Candidates | undefined;
  /** The names of the files that were found in folders. */
  readonly #walked = new Set<string>();
  readonly #checked = new Set<InputFile>();
  readonly #unknown = new Set<InputFile>();
  readonly #unloaded = new Set<InputFile>();
  readonly #doubted = new Set<InputFile>();
  readonly #warnedOfSchema = new Set<InputFile>();
  readonly #templates = new Set<string>();
  #ignored = 0;
  /** Whether rules have checked a file that the catalog might have a schema for. */
  #lacksSchema = false;

  constructor(
    readonly session: Session,
    private readonly options: PlanOptions,
    readonly sources: Sources,
    readonly checkers: Checkers,
  ) {}

  /** Makes the plan for some arguments, and runs `work` with it. */
  static async use(
    session: Session,
    names: readonly string[],
    options: PlanOptions,
    work: (plan: Plan) => Promise<void>,
  ): Promise<void> {
    const sources = await Sources.open(session, options, names);
    try {
      const checkers = await Checkers.load(sources.files, sources, options, (line) =>
        session.status(line),
      );
      const plan = new Plan(session, options, sources, checkers);
      await plan.#findInputs(names);
      if (options.fetch) await plan.#prefetch();
      await work(plan);
    } finally {
      await sources.close();
    }
  }

  get hasFolder(): boolean {
    return this.folders.length > 0;
  }

  /** The data files that were passed over unread. */
  get unread(): ReadonlySet<string> {
    return this.#candidates?.unknown ?? new Set();
  }

  /** Whether a file may be passed over for want of a schema. */
  isOptional({ name }: InputFile): boolean {
    return this.options.skipUnknown === true || this.#walked.has(name);
  }

  /** Returns a document's schema and what is made of it, with no message and no count. */
  lookUp(doc: InputDocument, rules?: RulesWanted): Promise<Checker> {
    return this.checkers.forDocument(doc, this.#walked.has(doc.input.name), rules);
  }

  /** Passes over a template that does not parse, unless its file was asked for by name. */
  readonly skipsTemplate = (input: InputFile): boolean => {
    if (this.isOptional(input)) this.#templates.add(input.name);
    return this.isOptional(input);
  };

  /** Returns what checks a document, or `undefined` if it is passed over. Throws if it may not be. */
  async checkerFor(doc: InputDocument): Promise<Checker | undefined> {
    const { input } = doc;
    const checker = await this.#lookUpWarningOnce(doc);
    if (this.options.syntax) return { ...checker, missingSchema: undefined };
    const { kind, choice, rules, missingSchema } = checker;
    if (kind === "failed") this.reportUnloaded(doc, checker.error);
    if (schemaOf(checker) || rules) {
      this.#checked.add(input);
      this.#lacksSchema ||= !choice;
      if (!schemaOf(checker)) this.explainDoubt("checked by rules alone", input, checker);
      return checker;
    }
    // Bad syntax is a mistake whatever the schema, once there is a reason to look at the file.
    const isMeant = !!choice?.name && (!choice.isUnusable || choice.source === "config");
    const mustParse = isMeant || !this.isOptional(input);
    if (missingSchema || (doc.error && mustParse)) return checker;
    if (kind !== "failed" && !this.options.rule) this.#passOver(doc, checker);
    return undefined;
  }

  /** Counts a document that nothing checks. Throws if its file was asked for by name. */
  #passOver(doc: InputDocument, checker: Checker): void {
    const { input } = doc;
    if (this.isOptional(input)) {
      this.#unknown.add(input);
      this.explainDoubt("passed over", input, checker);
    } else if (checker.kind === "off") this.session.status(skippedLine(doc));
    else if (!this.#warnedOfSchema.has(input)) {
      const isDoubted = checker.kind === "doubted";
      throw new UserError(
        isDoubted ? this.#doubtText("not checked", input, checker) : this.#noSchemaText(input),
      );
    }
  }

  /** Reports, at a document, what keeps its schema from being used. */
  reportUnloaded(doc: InputDocument, error: unknown): void {
    this.#unloaded.add(doc.input);
    this.session.report(doc.locateError(error));
  }

  /** Says, once for each of the first few files, what a doubt about its schema has led to and how to end it. */
  explainDoubt(outcome: string, input: InputFile, checker: Checker): void {
    if (!doubtOf(checker) || this.#doubted.has(input) || this.#doubted.add(input).size > MAX_DOUBTS)
      return;
    this.session.status(printable(`${input.name}: ${this.#doubtText(outcome, input, checker)}`));
  }

  /** Prints the run's last lines: a command's own summary, and what was not checked. */
  summarize(summary: string | undefined): void {
    const unexplained = this.#doubted.size - MAX_DOUBTS;
    if (unexplained > 0)
      this.session.status(
        `… and ${counted(unexplained, "more file")} in doubt, which pathmend schemas lists`,
      );
    const unread = this.options.rule ? 0 : this.unread.size;
    const unknown = unread + [...this.#unknown].filter((one) => !this.#checked.has(one)).length;
    const unloaded = this.#unloaded.size;
    const parts = [
      summary,
      unknown > 0 && `${counted(unknown, "file")} with no schema passed over`,
      this.#templates.size > 0 && `${counted(this.#templates.size, "template")} passed over`,
      this.#ignored > 0 && `${counted(this.#ignored, "file")} ignored`,
      unloaded > 0 &&
        this.inputs.length > 1 &&
        `${counted(unloaded, "file")} not checked, as a schema did not load`,
    ].filter(Boolean);
    if (parts.length > 0 || (this.hasFolder && this.inputs.length === 0)) {
      this.session.status(parts.join("; ") || "no files to check");
    }
    const { catalogProblem } = this.sources;
    if (!catalogProblem || (unknown === 0 && !this.#lacksSchema)) return;
    // A job that has checked nothing must not look like one that passed.
    if (this.#checked.size === 0 && !this.options.skipUnknown)
      this.session.report(new UserError(catalogProblem));
    else this.session.status(`pathmend: ${catalogProblem}`);
  }

  /** The documents of a stream share their schema, and get one warning if it cannot be had. */
  async #lookUpWarningOnce(doc: InputDocument): Promise<Checker> {
    const checker = await this.lookUp(doc);
    if (this.#warnedOfSchema.has(doc.input)) return { ...checker, missingSchema: undefined };
    if (checker.missingSchema) this.#warnedOfSchema.add(doc.input);
    return checker;
  }

  #noSchemaText({ file }: InputFile): string {
    const problem = file === undefined ? undefined : this.sources.catalogProblem;
    return `names no schema; give one with --schema${problem ? ` (${problem})` : ""}`;
  }

  #doubtText(outcome: string, input: InputFile, checker: Checker): string {
    return `${outcome}, as its schema is in doubt: ${doubtOf(checker)}; ${this.#pinAdvice(input, checker.choice!)}`;
  }

  #pinAdvice({ name: file }: InputFile, { source, name, base }: SchemaChoice): string {
    if (source === "flag") return "to pin it, name the file itself";
    const { config } = this.sources;
    const path = (config?.pathOf(file) ?? DISK.relative(file, "-")).replace(/[*?[\]{}]/g, "\\$&");
    // A path in a catalog starts at the catalog's folder, and one in the config at the config's.
    const isRelative = source === "catalog" && !isAbsolute(name!) && !URL.canParse(name!);
    const rebased = (one: string): string =>
      DISK.relative(join(dirname(base), one), config?.file ?? "-");
    const schema = isRelative ? name!.replace(/^[^#]*/, rebased) : name;
    const entry = `${JSON.stringify(path.includes("/") ? path : `/${path}`)}: ${JSON.stringify(schema)}`;
    return `to pin it, put ${entry} (or "none") under schemas in ${config?.file ?? "pathmend.config.yaml"}`;
  }

  async #findInputs(names: readonly string[]): Promise<void> {
    const { session, sources, checkers, options } = this;
    const candidates = async (): Promise<Candidates> => {
      const { Candidates } = await import("./candidates.js");
      return (this.#candidates ??= await Candidates.open(session, sources, checkers, options));
    };
    const root = options.skipUnknown && !options.allowOutside ? rootOf(".") : undefined;
    this.inputs = await findInputs(session, names, {
      inFolder: async (folder) => {
        this.folders.push(folder);
        const files = await (await candidates()).inFolder(folder);
        for (const file of files) this.#walked.add(file);
        return files;
      },
      keeps: async (file, isSpelled) => {
        if (isSpelled && !options.skipUnknown) return true;
        const { config } = sources;
        if (isOwnFile(file) || config?.ignores(config.pathOf(file)) || isLinkedOut(root, file)) {
          this.#ignored++;
          return false;
        }
        return (
          !options.skipUnknown ||
          options.schema !== undefined ||
          (await candidates()).includes(file)
        );
      },
    });
    for (const name of names) this.#walked.delete(name);
    const { stdinFile: file } = options;
    if (file === undefined) return;
    if (names.some((name) => name !== "-"))
      throw new UserError("--stdin-file names standard input, which must then be the only input");
    this.inputs = this.inputs.map((input) => ({ ...input, name: file, file }));
  }

  /** Starts every download at once. The run itself reports whatever goes wrong here. */
  async #prefetch(): Promise<void> {
    const loads: Promise<unknown>[] = [];
    const reading = { ...this.options, doc: "all" as const, mendsSyntax: true };
    for (const input of this.inputs) {
      if (input.isStdin || !DISK.isFile(input.file!)) continue;
      try {
        // A copy of the input keeps what is learnt of a stream apart from the run itself.
        for await (const { pieces } of readChunks({ ...input }, reading)) {
          for (const doc of documentsIn(pieces)) {
            loads.push(this.lookUp(doc, "none").catch(() => {}));
          }
          break;
        }
      } catch {
        continue;
      }
    }
    await Promise.all(loads);
  }
}
