// Reads JSON Schemas from files, and from nowhere else.
import { existsSync, readFileSync, statSync } from "node:fs";
import { relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { decode } from "../../document/encoding.js";
import { guessFormat } from "../../document/format.js";
import { parseDocument, type FormatName } from "../../document/index.js";
import { PathError, printable, reasonOf } from "../../errors.js";
import { draftOf } from "../../json-schema/dialects.js";
import type { Validator } from "../../repair/validator.js";
import { CommandError, PlacedError } from "../failure.js";
import { formatOfName, placedIn } from "../input/batches.js";
import { checkGuess, withCause } from "../input/hints.js";

/** The format that a file's name gives, if it is one that holds a single value. */
export function dataFormatOf(file: string): FormatName | undefined {
  const format = formatOfName(file);
  return format === "jsonl" ? undefined : format;
}

function readSchema(file: string): unknown {
  let text = "";
  const format = dataFormatOf(file);
  try {
    text = decode(readFileSync(file)).text;
    const { value } = parseDocument(text, { format });
    if (!format) checkGuess(text, file, "");
    return value;
  } catch (error) {
    const isJson = (format ?? guessFormat(text)) !== "yaml";
    throw placedIn(file, withCause(error, text, { file, isJson, isGuessed: !format }));
  }
}

const withoutFragment = (uri: string): string => uri.replace(/#.*/s, "");

function idOf(schema: unknown): string | undefined {
  const { id, $id = id } = Object(schema) as Record<string, unknown>;
  return typeof $id === "string" ? withoutFragment($id) : undefined;
}

/** The file that a URL names on this machine. One with a host would be read over the network. */
export function localFile(url: URL): string | undefined {
  if (url.protocol !== "file:" || url.host !== "" || url.pathname.startsWith("//"))
    return undefined;
  return relative(".", fileURLToPath(url));
}

/** The advice for a schema that lies elsewhere. */
export function notFetched(uri: string): string {
  return `nothing is fetched: save a copy and add --ref '${withoutFragment(uri)}=<file>'`;
}

/** The validator of the official meta-schema that a URI names, if it names one. */
export async function metaSchemaValidator(uri: string): Promise<Validator | undefined> {
  if (!draftOf(uri)) return undefined;
  const { metaSchemaAt } = await import("../../json-schema/meta-schemas.js");
  const { jsonSchema } = await import("../../json-schema.js");
  return metaSchemaAt(uri) ? jsonSchema({ $ref: uri }) : undefined;
}

/** The schemas of one run: those that `--ref` supplies, and the files that they lead to. */
export class SchemaFiles {
  readonly #supplied = new Map<string, string>();
  /** For each schema with an `$id`: the folder of that URI, and the folder that it was read from. */
  readonly #mirrors = new Map<string, URL>();

  /** Each of `refs` is `uri=file`, or a file whose schema has an `$id`. */
  constructor(
    refs: readonly string[],
    private readonly warn: (line: string) => void,
  ) {
    for (const ref of refs) {
      const at = existsSync(ref) ? -1 : ref.lastIndexOf("=");
      const file = ref.slice(at + 1);
      const schema = readSchema(file);
      const uri = at > 0 ? withoutFragment(ref.slice(0, at)) : idOf(schema);
      if (!uri)
        throw new CommandError(`${file} has no $id; give it one with --ref '<uri>=${file}'`);
      this.#supplied.set(uri, file);
    }
  }

  /** The file that `--ref` gives for a URI. */
  suppliedFor(uri: string): string | undefined {
    return this.#supplied.get(withoutFragment(uri));
  }

  /** Compiles the schema in a file, or one that a module at `file` exports. */
  async compile(file: string, fragment = "", exported?: unknown): Promise<Validator> {
    const { jsonSchema } = await import("../../json-schema.js");
    const uri = pathToFileURL(file).href;
    const schema = exported ?? this.#read(file);
    const refs = (wanted: string): unknown => (wanted === uri ? schema : this.#find(wanted));
    const onWarning = (text: string): void => this.warn(`${printable(file)}: warning: ${text}`);
    try {
      if (fragment.length <= 1) return jsonSchema(schema, { uri, refs, onWarning });
      return jsonSchema({ $ref: uri + fragment }, { refs, onWarning });
    } catch (error) {
      if (!(error instanceof PathError)) throw error;
      const missing = error.code === "UNRESOLVED_REF" ? error.suggestion! : undefined;
      if (missing === undefined) {
        const reason = reasonOf(error);
        throw new PlacedError(file, new PathError(error.code, reason.replace(` ${uri} `, " ")));
      }
      const local = URL.canParse(missing) ? localFile(new URL(missing)) : undefined;
      const why = local ? `${local}, which is not a file` : `${missing}; ${notFetched(missing)}`;
      throw new PlacedError(file, new PathError(error.code, `the schema refers to ${why}`));
    }
  }

  #read(file: string, uri?: string): unknown {
    const schema = readSchema(file);
    for (const name of [idOf(schema), uri]) {
      if (name?.includes("/")) this.#mirrors.set(name.replace(/[^/]*$/, ""), pathToFileURL(file));
    }
    return schema;
  }

  /** A relative `$ref` under a web `$id` makes a web address, but means the file next door. */
  #find(uri: string): unknown {
    const nearby = [...this.#mirrors]
      .filter(([folder]) => uri.startsWith(folder))
      .map(([folder, home]) => new URL(`./${uri.slice(folder.length)}`, home));
    const urls = URL.canParse(uri) ? [new URL(uri), ...nearby] : nearby;
    const file =
      this.suppliedFor(uri) ??
      urls
        .map(localFile)
        .find((each) => each && statSync(each, { throwIfNoEntry: false })?.isFile());
    return file === undefined ? undefined : this.#read(file, uri);
  }
}
