// Reads schema files. Plain JSON, which nearly all of them are, needs no format's code.
import type { Document } from "../../document/document.js";
import { decode } from "../../document/encoding.js";
import {
  type Format,
  type FormatName,
  formatOfFile,
  FORMATS,
  guessFormat,
  loadFormat,
} from "../../document/formats.js";
import { annotationsOf } from "../../document/leaves.js";
import { looksLikeSchema } from "../../json-schema/recognition.js";
import { removeIn } from "../../path/copying.js";
import { Path } from "../../path/path.js";
import { failureOf, locateInFile, UserError } from "../failure.js";
import type { FileAccess } from "../file-access.js";
import { parseText } from "../read/parse.js";

/** Returns the format that a file's extension names, unless that is JSON Lines. */
export function schemaFormatOf(file: string): FormatName | undefined {
  const format = formatOfFile(file);
  return format === "jsonl" ? undefined : format;
}

/** The keywords whose keys are names, among which `default` is no keyword. */
const NAMED = new Set<unknown>(["properties", "patternProperties", "$defs", "definitions"]);

/** A default such as `0644`, `1.10` or `!Ref X` would be filled in as another value, so it is left out. */
function withoutAnnotatedDefaults(document: Document): unknown {
  let { value } = document;
  for (const [path, { text }] of annotationsOf(document)) {
    const keys = Path.from(path).keys();
    const at = keys.findIndex((key, index) => key === "default" && !NAMED.has(keys[index - 1]));
    if (at >= 0 && !/\.0+$/.test(text))
      value = removeIn(value, keys.slice(0, at + 1), { ifExists: true });
  }
  return value;
}

/** Interrupts a synchronous read that needs something first: a format's code, or a remote file. */
export class Pending {
  constructor(readonly load: () => Promise<unknown>) {}

  /** Runs `work`, which may add to `pending`. If it does, its outcome is void, and one interruption stands for all. */
  static after<T>(work: () => T, pending: Pending[]): T {
    try {
      const result = work();
      if (pending.length === 0) return result;
    } catch (error) {
      if (pending.length === 0) throw error;
    }
    const all = pending.splice(0);
    throw new Pending(() => Promise.all(all.map(({ load }) => load())));
  }
}

/** Reads schemas synchronously, as resolving a `$ref` requires, yet loads formats on demand. */
export class SchemaFileReader {
  readonly #formats = new Map<FormatName, Format>();

  constructor(private readonly files: FileAccess) {}

  /** Runs `work`, which may call `read`. It starts again each time that something must be loaded. */
  async run<T>(work: () => T): Promise<T> {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof Pending)) throw error;
      await error.load();
      return this.run(work);
    }
  }

  /** Returns the value in a schema file. Call it only inside `run`. */
  read(file: string): unknown {
    try {
      return this.#parse(file, decode(this.files.read(file)).text);
    } catch (error) {
      throw error instanceof Pending ? error : locateInFile(file, error);
    }
  }

  /** Returns the schema in a remote file. Throws a `UserError` that can follow its URL. */
  async parseRemote(url: string, bytes: Uint8Array): Promise<unknown> {
    const { pathname } = new URL(url);
    const schema = await this.run(() => this.#parse(pathname, decode(bytes).text)).catch(
      (error) => {
        throw new UserError(`cannot be parsed: ${failureOf(error).message}`);
      },
    );
    if (looksLikeSchema(schema)) return schema;
    throw new UserError("is not a JSON Schema");
  }

  #parse(file: string, text: string): unknown {
    const known = schemaFormatOf(file);
    const name = known ?? guessFormat(text);
    try {
      if (name === "json" && text.length <= FORMATS.json.maxSize) return JSON.parse(text);
    } catch {
      // The full parser allows comments, and locates a syntax error.
    }
    const format = this.#formats.get(name);
    if (!format) throw new Pending(async () => this.#formats.set(name, await loadFormat(name)));
    const document = parseText(text, { file, format, isGuessed: !known, hasFormatFlag: false });
    return name === "yaml" ? withoutAnnotatedDefaults(document) : document.value;
  }
}
