// Finds the validator for each part: the one that --schema names, or the one that the data does.
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Validator } from "../../repair/validator.js";
import { CommandError, PlacedError } from "../failure.js";
import type { Input } from "../input/inputs.js";
import type { Part } from "../input/part.js";
import { dataFormatOf, localFile, notFetched, SchemaFiles } from "./schema-files.js";

/** The flags that choose a schema. */
export interface SchemaOptions {
  schema?: string;
  ref?: string[];
}

const MODULE = /\.[cm]?[jt]s$/i;
const MODELINE = /^[ \t]*#\s*yaml-language-server\s*:.*?\$schema=(\S+)/;

/** The schema that a part names: in a comment before its content, or else as its `$schema`. */
function declaredIn({ extent, document }: Part): string | undefined {
  for (const [line] of extent.text.matchAll(/[^\r\n]+/g)) {
    const named = MODELINE.exec(line)?.[1];
    if (named) return named;
    if (!/^(\s*(#|$)|%|---\s*(#|$))/.test(line)) break;
  }
  const { $schema } = Object(document.value) as { $schema?: unknown };
  return typeof $schema === "string" ? $schema : undefined;
}

/** The validators of one run. Each schema is compiled once, however many files use it. */
export class Validators {
  readonly #compiled = new Map<string, Promise<Validator>>();
  /** A comment at the top of a stream holds for the documents after it too. */
  readonly #lastNamed = new WeakMap<Input, string>();

  private constructor(
    private readonly files: SchemaFiles,
    private readonly given: Validator | undefined,
  ) {}

  /** Loads what the flags name, so that a bad schema ends the run before any file is read. */
  static async of({ schema, ref = [] }: SchemaOptions): Promise<Validators> {
    const files = new SchemaFiles(ref);
    return new Validators(files, schema === undefined ? undefined : await load(schema, files));
  }

  async for(part: Part): Promise<Validator> {
    if (this.given) return this.given;
    const { input, extent } = part;
    const inherited = extent.kind === "document" ? this.#lastNamed.get(input) : undefined;
    const named = declaredIn(part) ?? inherited;
    if (named === undefined) throw new CommandError("names no schema; give one with --schema");
    this.#lastNamed.set(input, named);

    const url = new URL(named, pathToFileURL(input.file ?? "-"));
    const file = this.files.suppliedFor(named) ?? ownSchemaFile(named, url);
    const key = file + url.hash;
    if (!this.#compiled.has(key)) this.#compiled.set(key, this.files.compile(file, url.hash));
    return this.#compiled.get(key)!;
  }
}

/** Data may come from anyone, so what it names is only ever read as data. */
function ownSchemaFile(named: string, url: URL): string {
  const file = localFile(url);
  if (file === undefined) throw new CommandError(`names the schema ${named}; ${notFetched(named)}`);
  if (!dataFormatOf(file)) {
    throw new CommandError(
      `names the schema ${named}, which is not JSON or YAML; only --schema can load code`,
    );
  }
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new CommandError(`names the schema ${named}, but there is no file ${file}`);
  }
  return file;
}

async function load(name: string, files: SchemaFiles): Promise<Validator> {
  if (/^https?:\/\//i.test(name)) {
    throw new CommandError(`--schema takes a file, and nothing is fetched; save a copy of ${name}`);
  }
  if (!MODULE.test(name)) return files.compile(name);
  let exported: unknown;
  try {
    statSync(name);
    exported = ((await import(pathToFileURL(name).href)) as { default?: unknown }).default;
  } catch (error) {
    throw new PlacedError(name, error);
  }
  if (Object(exported) !== exported) {
    throw new PlacedError(name, new CommandError("must export a validator as its default"));
  }
  const isValidator = typeof exported === "function" || "~standard" in (exported as object);
  if (isValidator) return exported as Validator;
  // Any object is a JSON Schema, and one that was meant as something else would pass all data.
  if (!("$schema" in (exported as object))) {
    const reason = "exports an object that is no Standard Schema; a JSON Schema needs its $schema";
    throw new PlacedError(name, new CommandError(reason));
  }
  return files.compile(name, "", exported);
}
