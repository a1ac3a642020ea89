import { PathError } from "../../errors.js";
import { Interpreter } from "../../json-schema/interpreter.js";
import { link, type LinkOptions } from "../../json-schema/linker.js";
import { metaSchemaAt } from "../../json-schema/meta-schemas.js";
import { isObject } from "../../json-schema/subschema.js";
import { toStandardSchema } from "./native.js";
import type { StandardSchema } from "./standard.js";

/** Options of {@link jsonSchema}. */
export interface JsonSchemaOptions {
  /**
   * The schemas that `$ref`s name: an object keyed by URI, a list of schemas that each have an
   * `$id`, or a function from a URI to its schema. The function also gets the URI of the schema that
   * refers to it. Nothing is ever fetched.
   */
  readonly refs?:
    | Readonly<Record<string, unknown>>
    | readonly unknown[]
    | ((uri: string, from: string) => unknown);
  /** The schema's own address, against which its `$id` and its relative `$ref`s resolve. */
  readonly uri?: string;
  /** Hears of each part of the schema that cannot be checked. The default is `console.warn`. */
  readonly onWarning?: (message: string) => void;
  /** @internal */
  readonly onFault?: LinkOptions["onFault"];
}

const bare = (uri: unknown): string => String(uri).replace(/#$/, "").replace(/^\.\//, "");

function loaderOf(refs: JsonSchemaOptions["refs"] = []): (uri: string, from: string) => unknown {
  if (typeof refs === "function") return refs;
  const byId = Object.values(refs).filter(isObject);
  const known = new Map<string, unknown>([
    ...byId.map((schema) => [bare(schema.$id ?? schema.id), schema] as const),
    ...Object.entries(refs).map(([uri, schema]) => [bare(uri), schema] as const),
  ]);
  return (uri) => known.get(uri);
}

/**
 * Whether this is a validator already. Its members would pass for unknown keywords, and it would
 * reject nothing. `~standard` is no sign, because the JSON Schemas that Zod exports have it too.
 */
function isRunnable(schema: unknown): boolean {
  if (!isObject(schema)) return false;
  const method = schema.safeParse ?? schema.validate ?? schema["~run"];
  return typeof method === "function" || isObject(schema["~adapter"]);
}

/**
 * Turns a JSON Schema, of any draft from 04 to 2020-12, into a validator for `check`, `repair` and
 * `checked`. It is also a Standard Schema. Throws `UNRESOLVED_REF`, and `INVALID_SCHEMA` for a
 * malformed root. Any other malformed part throws that only in a validation that reaches it.
 *
 * A pattern whose brackets do not match is malformed. One that cannot be translated gives a warning
 * and rejects nothing, even under `not`, `oneOf` or `if`. In 2019-09 too, `contains` evaluates the
 * items that it matches.
 *
 * @example
 * repair({ port: "80" }, jsonSchema({ properties: { port: { type: "integer" } } }));
 */
export function jsonSchema(schema: unknown, options: JsonSchemaOptions = {}): StandardSchema {
  if (isRunnable(schema)) {
    const reason = "this is a validator and not a JSON Schema; pass it on without jsonSchema()";
    throw new PathError("INVALID_SCHEMA", reason);
  }
  const { uri = "", refs, onWarning: warn = (text) => console.warn(`pathmend: ${text}`) } = options;
  const supplied = loaderOf(refs);
  const load = (wanted: string, from: string): unknown =>
    metaSchemaAt(wanted) ?? supplied(wanted, from);
  const linked = link(schema, { uri, load, warn, onFault: options.onFault });
  const interpreter = new Interpreter(() => linked);
  return toStandardSchema({
    info: interpreter.info,
    find: (root) => interpreter.findings(root),
  });
}
