// From a schema's name to a validator. Schemas come from files, and from nowhere else.
import { PathError, printable, reasonOf } from "../../errors.js";
import { jsonSchema } from "../../json-schema.js";
import { metaSchemaAt } from "../../json-schema/meta-schemas.js";
import { isValidator, type Validator } from "../../repair/validator.js";
import { LocatedError, UserError } from "../failure.js";
import type { FileAccess } from "../file-access.js";
import { schemaFormatOf, SchemaReader } from "./read.js";

const MODULE = /\.[cm]?[jt]s$/i;
/** A name that is no URL, though `C:` looks like a scheme and `%` like an escape. */
const PATH_ONLY = /^[a-z]:[\\/]|^[^:]*%(?![\da-f]{2})/i;

const withoutFragment = (uri: string): string => uri.replace(/#.*/s, "");
const notFetched = (uri: string): string =>
  `nothing is fetched: save a copy and add --ref '${withoutFragment(uri)}=<file>'`;

function idOf(schema: unknown): string | undefined {
  const { id, $id = id } = Object(schema) as Record<string, unknown>;
  return typeof $id === "string" ? withoutFragment($id) : undefined;
}

/** Loads the schemas of one run. Each is compiled once, however many files use it. */
export class SchemaLoader {
  readonly #reader: SchemaReader;
  readonly #compiled = new Map<string, Promise<Validator>>();
  /** The files that `--ref` supplies, by URI. */
  readonly #supplied = new Map<string, string>();
  /** Maps the folder of each schema's `$id` to the file that the schema was read from. */
  readonly #mirrors = new Map<string, URL>();

  constructor(
    private readonly files: FileAccess,
    private readonly warn: (line: string) => void,
  ) {
    this.#reader = new SchemaReader(files);
  }

  /** Registers a local copy of a schema: `uri=file`, or a file whose schema has an `$id`. */
  async supply(ref: string): Promise<void> {
    const at = this.files.exists(ref) ? -1 : ref.lastIndexOf("=");
    const file = ref.slice(at + 1);
    const schema = await this.#reader.run(() => this.#reader.read(file));
    const uri = at > 0 ? withoutFragment(ref.slice(0, at)) : idOf(schema);
    if (!uri) throw new UserError(`${file} has no $id; give it one with --ref '<uri>=${file}'`);
    this.#supplied.set(uri, file);
  }

  /** Loads the schema that the user chose. Only this one may be a module, which runs code. */
  async loadTrusted(name: string): Promise<Validator> {
    if (metaSchemaAt(name)) return jsonSchema({ $ref: name });
    if (/^https?:\/\//i.test(name)) {
      throw new UserError(`--schema takes a file, and nothing is fetched; save a copy of ${name}`);
    }
    const hash = this.files.exists(name) ? -1 : name.search(/#(\/|[^/\\]*$)/);
    if (hash > 0) return this.#compile(name.slice(0, hash), name.slice(hash));
    if (!MODULE.test(name)) return this.#compile(name);
    const exported = await this.files.importDefault(name).catch((error: unknown) => {
      throw new LocatedError(name, error);
    });
    if (isValidator(exported)) return exported;
    // Any object is a JSON Schema, and one that was meant as something else would pass all data.
    const isObject = Object(exported) === exported;
    if (isObject && "$schema" in (exported as object)) return this.#compile(name, "", exported);
    const reason = isObject
      ? "exports an object that is no Standard Schema; a JSON Schema needs its $schema"
      : "must export a validator as its default";
    throw new LocatedError(name, new UserError(reason));
  }

  /** Loads the schema that a data file names. Data may come from anyone, so this never runs code. */
  async loadNamed(name: string, dataFile: string): Promise<Validator> {
    if (metaSchemaAt(name)) return jsonSchema({ $ref: name });
    const url = this.#resolve(name, dataFile);
    const file = this.#supplied.get(withoutFragment(name)) ?? this.#dataFileAt(url, name);
    const id = file + url.hash;
    if (!this.#compiled.has(id)) this.#compiled.set(id, this.#compile(file, url.hash));
    return this.#compiled.get(id)!;
  }

  /** A name is taken as a path if it can be one, and else as a URL. */
  #resolve(name: string, dataFile: string): URL {
    const { files } = this;
    const path = withoutFragment(name);
    const url = new URL(name.slice(path.length), files.urlOf(path, dataFile));
    const file = path === "" ? undefined : files.pathOf(url);
    const isPath = PATH_ONLY.test(path) || (file !== undefined && files.exists(file));
    return isPath ? url : new URL(name, files.urlOf(dataFile));
  }

  #dataFileAt(url: URL, name: string): string {
    const file = this.files.pathOf(url);
    const refusal = (why: string): Error => new UserError(`names the schema ${name}${why}`);
    if (file === undefined) throw refusal(`; ${notFetched(name)}`);
    if (!schemaFormatOf(file))
      throw refusal(", which is not JSON or YAML; only --schema can load code");
    if (!this.files.isFile(file)) throw refusal(`, but there is no file ${file}`);
    return file;
  }

  /** Compiles the schema in a file, or the one that a module at `file` exports. */
  async #compile(file: string, fragment = "", exported?: unknown): Promise<Validator> {
    const uri = this.files.urlOf(file).href;
    const schema = exported ?? (await this.#reader.run(() => this.#read(file)));
    const refs = (wanted: string): unknown => (wanted === uri ? schema : this.#readRef(wanted));
    // The reader may restart the compilation, which then repeats its warnings.
    const warned = new Set<string>();
    const onWarning = (text: string): void => {
      if (!warned.has(text)) this.warn(`${printable(file)}: warning: ${text}`);
      warned.add(text);
    };
    try {
      return await this.#reader.run(() =>
        fragment.length <= 1
          ? jsonSchema(schema, { uri, refs, onWarning })
          : jsonSchema({ $ref: uri + fragment }, { refs, onWarning }),
      );
    } catch (error) {
      if (!(error instanceof PathError)) throw error;
      throw new LocatedError(file, new PathError(error.code, this.#explain(error, uri)));
    }
  }

  #explain(error: PathError, uri: string): string {
    const missing = error.code === "UNRESOLVED_REF" ? error.suggestion : undefined;
    if (missing === undefined) return reasonOf(error).replace(` ${uri} `, " ");
    const local = URL.canParse(missing) ? this.files.pathOf(new URL(missing)) : undefined;
    const why = local ? `${local}, which is not a file` : `${missing}; ${notFetched(missing)}`;
    return `the schema refers to ${why}`;
  }

  #read(file: string, uri?: string): unknown {
    const schema = this.#reader.read(file);
    for (const name of [idOf(schema), uri]) {
      if (name?.includes("/"))
        this.#mirrors.set(name.replace(/[^/]*$/, ""), this.files.urlOf(file));
    }
    return schema;
  }

  /** A relative `$ref` under a web `$id` resolves to a web address, but means a neighbouring file. */
  #readRef(uri: string): unknown {
    const nearby = [...this.#mirrors]
      .filter(([folder]) => uri.startsWith(folder))
      .map(([folder, home]) => new URL(`./${uri.slice(folder.length)}`, home));
    const urls = URL.canParse(uri) ? [new URL(uri), ...nearby] : nearby;
    const file =
      this.#supplied.get(withoutFragment(uri)) ??
      urls.map((url) => this.files.pathOf(url)).find((path) => path && this.files.isFile(path));
    return file === undefined ? undefined : this.#read(file, uri);
  }
}
