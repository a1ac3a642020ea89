import type { Adapter } from "../finding.js";
import { Outline } from "../outline.js";
import { toStandardSchema } from "../adapters/native.js";
import type { StandardSchema } from "../adapters/standard.js";
import { compile, type Loader } from "./compile.js";
import { isNode, type SchemaNode } from "./documents.js";
import { toFindings } from "./findings.js";
import { nest } from "./nesting.js";
import { describer } from "./shapes.js";

/** Options of {@link jsonSchema}. */
export interface JsonSchemaOptions {
  /**
   * The schemas that `$ref`s name: an object keyed by URI, a list of schemas that each have an
   * `$id`, or a function from a URI to its schema. Nothing is ever fetched.
   */
  readonly refs?:
    Readonly<Record<string, unknown>> | readonly unknown[] | ((uri: string) => unknown);
  /** The schema's own address, against which relative `$ref`s resolve if it has no `$id`. */
  readonly uri?: string;
}

const bare = (uri: unknown): string => String(uri).replace(/#$/, "").replace(/^\.\//, "");

function loaderOf(refs: JsonSchemaOptions["refs"] = []): Loader {
  if (typeof refs === "function") return refs;
  const byId = Object.values(refs).filter(isNode);
  const known = new Map<string, unknown>([
    ...byId.map((schema) => [bare(schema.$id ?? schema.id), schema] as const),
    ...Object.entries(refs).map(([uri, schema]) => [bare(uri), schema] as const),
  ]);
  return (uri) => known.get(uri);
}

/**
 * Compiles a JSON Schema, of any draft from 04 to 2020-12, into a validator for `check`, `repair`
 * and `checked`. It is also a Standard Schema. Compile once and use it for any number of values.
 *
 * @example
 * repair({ port: "80" }, jsonSchema({ properties: { port: { type: "integer" } } }));
 */
export function jsonSchema(schema: unknown, options: JsonSchemaOptions = {}): StandardSchema {
  const { ajv, validate, root, index } = compile(schema, options.uri ?? "", loaderOf(options.refs));

  let describe: ReturnType<typeof describer> | undefined;
  const passes = (node: SchemaNode, value: unknown): boolean | undefined =>
    ajv.getSchema(index().addressOf(node) ?? "#/none")?.(value) as boolean | undefined;
  const outline = Outline.of(
    () => (isNode(root) ? root : {}),
    (node) => (describe ??= describer(index(), passes))(node),
  );

  const adapter: Adapter = {
    outline,
    find: (place) =>
      validate(place.value) ? [] : toFindings(nest(validate.errors!), place, outline),
  };
  return toStandardSchema(adapter);
}
