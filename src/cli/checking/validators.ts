// Finds the validator for each part: the one that --schema names, or the one that the data does.
import { existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { printable } from "../../errors.js";
import { isValidator, type Validator } from "../../repair/validator.js";
import { CommandError, PlacedError } from "../failure.js";
import type { Input } from "../input/inputs.js";
import type { Part } from "../input/part.js";
import type { Session } from "../session.js";
import { schemaComments, type SchemaComment } from "./schema-comments.js";
import {
  dataFormatOf,
  localFile,
  metaSchemaValidator,
  notFetched,
  SchemaFiles,
} from "./schema-files.js";

/** The flags that choose a schema. */
export interface SchemaOptions {
  schema?: string;
  ref?: string[];
}

const MODULE = /\.[cm]?[jt]s$/i;
/** A name that is no URL, though `C:` looks like a scheme and `%` like an escape. */
const PATH_ONLY = /^[a-z]:[\\/]|^[^:]*%(?![\da-f]{2})/i;
/** The name with which a comment turns checking off. */
const NONE = /^none$/i;

function schemaKeyOf({ document }: Part): string | undefined {
  const { $schema } = Object(document.value) as { $schema?: unknown };
  return typeof $schema === "string" ? $schema : undefined;
}

/** The URL of a schema that data names. The name is a path if it can be one, and else a URL. */
function urlOf(named: string, dataFile: string): URL {
  const path = named.split("#", 1)[0]!;
  const url = new URL(named.slice(path.length), pathToFileURL(resolve(dirname(dataFile), path)));
  const file = path === "" ? undefined : localFile(url);
  const isPath = PATH_ONLY.test(path) || (file !== undefined && existsSync(file));
  return isPath ? url : new URL(named, pathToFileURL(dataFile));
}

/** The validators of one run. Each schema is compiled once, however many files use it. */
export class Validators {
  readonly #compiled = new Map<string, Promise<Validator>>();
  readonly #comments = new WeakMap<Input, SchemaComment[]>();
  /** What one document of a stream names holds for those after it that name nothing. */
  readonly #lastNamed = new WeakMap<Input, string>();

  private constructor(
    private readonly files: SchemaFiles,
    private readonly given: Validator | undefined,
  ) {}

  /** Loads what the flags name, so that a bad schema ends the run before any file is read. */
  static async of(session: Session, { schema, ref = [] }: SchemaOptions): Promise<Validators> {
    const files = new SchemaFiles(ref, (line) => session.status(line));
    return new Validators(files, schema === undefined ? undefined : await load(schema, files));
  }

  /** The validator of a part; `undefined` where a comment says that it has none. */
  async for(part: Part): Promise<Validator | undefined> {
    if (this.given) return this.given;
    const { input, extent } = part;
    const key = schemaKeyOf(part);
    const { own, earlier } = this.#commentOf(part) ?? {};
    const commented = own ?? (key === undefined ? earlier : undefined);
    if (commented !== undefined && NONE.test(commented)) return undefined;
    const inherited = extent.kind === "document" ? this.#lastNamed.get(input) : undefined;
    const named = commented ?? key ?? inherited;
    if (named === undefined) throw new CommandError("names no schema; give one with --schema");
    this.#lastNamed.set(input, named);

    const meta = await metaSchemaValidator(named);
    if (meta) return meta;
    const url = urlOf(named, input.file ?? "-");
    const file = this.files.suppliedFor(named) ?? ownSchemaFile(named, url);
    const id = file + url.hash;
    if (!this.#compiled.has(id)) this.#compiled.set(id, this.files.compile(file, url.hash));
    return this.#compiled.get(id)!;
  }

  #commentOf({ input, extent }: Part): SchemaComment | undefined {
    if (extent.kind === "record") return undefined;
    if (!this.#comments.has(input)) {
      this.#comments.set(input, schemaComments(extent.stream ?? extent.text));
    }
    return this.#comments.get(input)![extent.number];
  }
}

/** The status line for a part that has no validator. */
export function skipped({ input, extent }: Part): string {
  const which = extent.kind === "document" ? `document ${extent.number} ` : "";
  return `${printable(input.name)}: ${which}skipped, as its schema is none`;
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
  const meta = await metaSchemaValidator(name);
  if (meta) return meta;
  if (/^https?:\/\//i.test(name)) {
    throw new CommandError(`--schema takes a file, and nothing is fetched; save a copy of ${name}`);
  }
  const hash = existsSync(name) ? -1 : name.search(/#(\/|[^/\\]*$)/);
  if (hash > 0) return files.compile(name.slice(0, hash), name.slice(hash));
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
  if (isValidator(exported)) return exported;
  // Any object is a JSON Schema, and one that was meant as something else would pass all data.
  if (!("$schema" in (exported as object))) {
    const reason = "exports an object that is no Standard Schema; a JSON Schema needs its $schema";
    throw new PlacedError(name, new CommandError(reason));
  }
  return files.compile(name, "", exported);
}
