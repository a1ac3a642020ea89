// From a schema's name to a validator.
import { PathError, printable, reasonOf } from "../../errors.js";
import { metaSchemaAt } from "../../json-schema/meta-schemas.js";
import { jsonSchema } from "../../repair/adapters/json-schema.js";
import { isValidator, type Validator } from "../../repair/validator.js";
import { SchemaError } from "../../validation/adapter.js";
import { noteAllowances } from "../check/syntax/strict-readers.js";
import { LocatedError, UserError } from "../failure.js";
import { type FileAccess, OUTSIDE, type WebAccess } from "../file-access.js";
import { canonical, isRemote, objectionTo, withoutFragment } from "./addresses.js";
import { Pending, schemaFormatOf, SchemaFileReader } from "./read.js";
import { RemoteSchemas } from "./remote.js";

const MODULE = /\.[cm]?[jt]s$/i;
/** A name that is no URL, though `C:` looks like a scheme and `%` like an escape. */
const PATH_ONLY = /^[a-z]:[\\/]|^[^:]*%(?![\da-f]{2})/i;

const NOT_ON_THE_WEB = "is not on the web; name a file";

const NOT_YET = new SchemaError("UNRESOLVED_REF", "the schema is still being loaded");

/** Says why a URI gave no schema, and what else can be done. */
const unavailable = (uri: string, problem: string = NOT_ON_THE_WEB): string =>
  `${problem}${problem.includes(";") ? ", or" : "; for a copy,"} add --ref '${withoutFragment(uri)}=<file>'`;

function idOf(schema: unknown): string | undefined {
  const { id, $id = id } = Object(schema) as Record<string, unknown>;
  return typeof $id === "string" ? withoutFragment($id) : undefined;
}

const folderOf = (uri: string): string => uri.replace(/[^/]*$/, "");

/** A schema that is named by a path at which there is no file. */
export class NoSchemaFile extends UserError {
  constructor(
    name: string,
    readonly file: string,
  ) {
    super(`names the schema ${name}, but there is no file ${file}`);
  }
}

/** Loads the schemas of one run. Each is compiled once, however many files use it. */
export class SchemaLoader {
  readonly #reader: SchemaFileReader;
  readonly #compiled = new Map<string, Promise<Validator>>();
  /** The files that `--ref` supplies, by URI. */
  readonly #supplied = new Map<string, string>();
  /** Maps the folder of each schema's `$id` to the file that the schema was read from. */
  readonly #mirrors = new Map<string, URL>();
  /** By the folder of a remote schema's `$id`, the address that the schema came from. */
  readonly #origins = new Map<string, string>();
  readonly #remote: RemoteSchemas;
  /** The URIs that were answered with a remote schema. */
  readonly #remoteUris = new Set<string>();
  /** The file that each other URI was answered with. */
  readonly #localUris = new Map<string, string>();
  /** Why a URI was not answered. */
  readonly #problems = new Map<string, string>();

  constructor(
    private readonly files: FileAccess,
    web: WebAccess,
    private readonly warn: (line: string) => void,
    /** Whether all that a remote schema refers to must load, and not only what validation reaches. */
    private readonly needsAll: boolean = false,
  ) {
    this.#reader = new SchemaFileReader(files);
    this.#remote = new RemoteSchemas(web, this.#reader);
  }

  /** Registers a local copy of a schema: `uri=file`, or a file whose schema has an `$id`. */
  async supply(ref: string): Promise<void> {
    const at = this.files.exists(ref) ? -1 : ref.lastIndexOf("=");
    const file = ref.slice(at + 1);
    const schema = await this.#reader.run(() => this.#reader.read(file));
    const uri = at > 0 ? withoutFragment(ref.slice(0, at)) : idOf(schema);
    if (!uri) throw new UserError(`${file} has no $id; give it one with --ref '<uri>=${file}'`);
    this.#supplied.set(canonical(uri), file);
  }

  /** Loads the schema that the user chose. Only this one may be a module, which runs code. */
  async loadTrusted(name: string): Promise<Validator> {
    if (metaSchemaAt(name)) return jsonSchema({ $ref: name });
    if (isRemote(name)) return this.loadNamed(name, "-");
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
    const file =
      this.#supplied.get(canonical(name)) ??
      (isRemote(url.href) ? canonical(url.href) : this.#dataFileAt(url, name, dataFile));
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
    if (isPath) return url;
    const base = files.urlOf(dataFile).href;
    if (URL.canParse(name, base)) return new URL(name, base);
    throw new UserError(`names the schema ${name}, which is neither a file nor a valid URL`);
  }

  #dataFileAt(url: URL, name: string, from: string): string {
    const file = this.files.pathOf(url);
    const refusal = (why: string): Error => new UserError(`names the schema ${name}${why}`);
    if (file === undefined) throw refusal(`, which ${unavailable(name)}`);
    if (this.files.permits?.(file, from) === false) throw refusal(`, which ${OUTSIDE}`);
    if (!schemaFormatOf(file))
      throw refusal(", which is not JSON or YAML; only --schema can load code");
    if (!this.files.isFile(file)) throw new NoSchemaFile(name, file);
    return file;
  }

  /** Compiles the schema in a file or at a URL, or the one that a module at `file` exports. */
  async #compile(file: string, fragment = "", exported?: unknown): Promise<Validator> {
    const uri = isRemote(file) ? file : this.files.urlOf(file).href;
    if (!isRemote(file)) this.#localUris.set(uri, file);
    const read = (): unknown => (isRemote(file) ? this.#readRemote(file) : this.#read(file));
    const schema = exported ?? (await this.#reader.run(read));
    if (schema === undefined) {
      throw new UserError(`the schema ${uri} ${unavailable(uri, this.#problems.get(uri))}`);
    }
    // Linking goes on past what is yet to be loaded, so that it starts again once, not once for each.
    const pending: Pending[] = [];
    const refs = (wanted: string, from: string): unknown => {
      try {
        return wanted === uri ? schema : this.#readRef(wanted, from);
      } catch (error) {
        if (!(error instanceof Pending)) throw error;
        pending.push(error);
        throw NOT_YET;
      }
    };
    // The reader may restart the compilation, which then repeats its warnings.
    const warned = new Set<string>();
    const onWarning = (text: string): void => {
      if (!warned.has(text)) this.warn(`${printable(file)}: warning: ${text}`);
      warned.add(text);
    };
    const onFault = (fault: SchemaError, from: string): SchemaError => {
      if (fault === NOT_YET) return fault;
      const explained = new SchemaError(fault.code, this.#explain(fault));
      // The user can mend a reference of their own, but not one of a remote schema.
      const canWait =
        fault.code !== "UNRESOLVED_REF" || (this.#remoteUris.has(from) && !this.needsAll);
      if (!canWait) throw explained;
      return explained;
    };
    const options = { refs, onWarning, onFault };
    const link = (): Validator =>
      fragment.length <= 1
        ? jsonSchema(schema, { uri, ...options })
        : jsonSchema({ $ref: uri + fragment }, options);
    try {
      const validator = await this.#reader.run(() => Pending.after(link, pending));
      noteAllowances(validator, schema);
      return validator;
    } catch (error) {
      if (!(error instanceof PathError)) throw error;
      const reason = this.#explain(error).replace(` ${file} `, " ");
      throw new LocatedError(file, new PathError(error.code, reason));
    }
  }

  /** Restates an error with the paths of local files, and with the reason that a URI gave no schema. */
  #explain(error: PathError): string {
    const missing = error.code === "UNRESOLVED_REF" ? error.suggestion : undefined;
    const pathOf = (uri: string): string => this.files.pathOf(new URL(uri)) ?? uri;
    if (missing === undefined) return reasonOf(error).replace(/(?<=^the schema )file:\S+/, pathOf);
    const local = URL.canParse(missing) ? this.files.pathOf(new URL(missing)) : undefined;
    const problem = this.#problems.get(missing);
    if (local && (problem ?? OUTSIDE) === OUTSIDE)
      return `the schema refers to ${local}, which ${problem ?? "is not a file"}`;
    return `the schema refers to ${missing}, which ${unavailable(missing, problem)}`;
  }

  #read(file: string, uri?: string): unknown {
    const schema = this.#reader.read(file);
    if (uri !== undefined) this.#localUris.set(uri, file);
    for (const name of [idOf(schema), uri]) {
      if (name?.includes("/")) this.#mirrors.set(folderOf(name), this.files.urlOf(file));
    }
    return schema;
  }

  /** Reads what the schema at `from` refers to. A remote one gets only what `--ref` supplies. */
  #readRef(uri: string, from: string): unknown {
    const isFromRemote = this.#remoteUris.has(from);
    const file =
      this.#supplied.get(canonical(uri)) ?? (isFromRemote ? undefined : this.#fileFor(uri, from));
    if (file !== undefined) return this.#read(file, uri);
    if (!isFromRemote && !isRemote(uri)) return undefined;
    const referrer = isFromRemote ? from : undefined;
    return this.#readRemote(uri, referrer) ?? this.#readBesideOrigin(uri, referrer);
  }

  /** A schema's `$id` often names a site that never had it. Its neighbours are then where it came from. */
  #readBesideOrigin(uri: string, from: string | undefined): unknown {
    const [folder, origin] = [...this.#origins].find(([each]) => uri.startsWith(each)) ?? [];
    if (folder === undefined) return undefined;
    const schema = this.#readRemote(new URL(`./${uri.slice(folder.length)}`, origin).href, from);
    if (schema !== undefined) this.#remoteUris.add(uri);
    return schema;
  }

  /** A relative `$ref` under a web `$id` resolves to a web address, but means a neighbouring file. */
  #fileFor(uri: string, from: string): string | undefined {
    const nearby = [...this.#mirrors]
      .filter(([folder]) => uri.startsWith(folder))
      .map(([folder, home]) => new URL(`./${uri.slice(folder.length)}`, home));
    const urls = URL.canParse(uri) ? [new URL(uri), ...nearby] : nearby;
    const paths = urls.flatMap((url) => this.files.pathOf(url) || []);
    const holder = this.#localUris.get(from) ?? "-";
    const permitted = paths.filter((path) => this.files.permits?.(path, holder) !== false);
    // Whether such a file exists is not told either.
    if (permitted.length === 0 && paths.length > 0 && !isRemote(uri))
      this.#problems.set(uri, OUTSIDE);
    return permitted.find((path) => this.files.isFile(path));
  }

  #readRemote(uri: string, from?: string): unknown {
    const url = canonical(uri);
    const objection = objectionTo(url, from);
    const loaded = objection ? { problem: objection } : this.#remote.read(url);
    if ("problem" in loaded) return void this.#problems.set(uri, loaded.problem);
    this.#remoteUris.add(uri);
    const id = idOf(loaded.schema);
    if (id !== undefined && isRemote(id) && folderOf(id) !== folderOf(url))
      this.#origins.set(folderOf(id), url);
    return loaded.schema;
  }
}
