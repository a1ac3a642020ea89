import { Interpreter } from "../../json-schema/interpreter.js";
import { link } from "../../json-schema/linker.js";
import { type Adapter, malformedError, whenReady } from "../../validation/adapter.js";
import type { DataNode } from "../../validation/data-node.js";
import { type Facts, type Finding, locate } from "../../validation/finding.js";
import { hasType, type SchemaInfo } from "../../validation/schema-info.js";

/** An issue as the Standard Schema specification has it. */
export interface StandardIssue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** A validation's outcome: it failed if there are `issues`. */
export type StandardResult =
  | { readonly value: unknown; readonly issues?: undefined }
  | { readonly issues: Iterable<StandardIssue> };

/** A schema of any library that follows https://standardschema.dev. */
export interface StandardSchema {
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: string;
    readonly validate: (value: unknown) => StandardResult | Promise<StandardResult>;
  };
}

interface Exporter {
  readonly jsonSchema?: { input(options: { target: string; libraryOptions?: object }): unknown };
}

/** The keys of a Standard Schema issue's path. */
export function keysOf({ path = [] }: StandardIssue): unknown[] {
  return Array.from(path, (step) => (typeof step === "object" && step !== null ? step.key : step));
}

/** A result of any other form must not pass for success. */
function issuesIn(result: StandardResult): StandardIssue[] {
  if (Object(result) === result && ("value" in result || "issues" in result)) {
    const { issues } = result;
    if (!issues) return [];
    const list = issues[Symbol.iterator] ? [...issues] : undefined;
    if (list?.every((issue) => typeof issue?.message === "string")) return list;
  }
  throw malformedError("a Standard Schema must return { value }, or { issues } that have messages");
}

/** An adapter that runs the standard `validate`, and reads a library's own fields on its issues. */
export function overStandard<Issue extends StandardIssue>(
  schema: StandardSchema,
  info: SchemaInfo | undefined,
  translate: (issue: Issue, root: DataNode) => Finding[],
): Adapter {
  const standard = schema["~standard"];
  return {
    info,
    find: (root) =>
      whenReady(standard.validate(root.value), (result) =>
        issuesIn(result).flatMap((issue) => translate(issue as Issue, root)),
      ),
  };
}

/** The schema info of the JSON Schema that a library exports for a schema, if it exports one. */
export function exportedInfo(
  schema: StandardSchema,
  libraryOptions?: object,
): SchemaInfo | undefined {
  const { jsonSchema } = schema["~standard"] as Exporter;
  if (!jsonSchema) return undefined;
  const options = { uri: "", load: () => undefined, warn: () => {} };
  return new Interpreter(() => {
    try {
      return link(jsonSchema.input({ target: "draft-2020-12", libraryOptions }), options);
    } catch {
      // Some types have no JSON Schema. Their issues are still reported, with fewer fixes.
      return link({}, options);
    }
  }).info;
}

/** What the schema info tells of an issue that has only a message and a place. */
export function factsAt(place: DataNode, info: SchemaInfo | undefined): Facts {
  if (place.isMissing && place.parent) return { kind: "missing" };
  const { types = [], allowed = [] } = info?.accepted(place) ?? {};
  const fits = hasType(place.value, types) || allowed.includes(place.value);
  if (fits || types.length + allowed.length === 0) return { kind: "invalid" };
  return { kind: allowed.length > 0 ? "enum" : "type", types, allowed };
}

/** Any other Standard Schema gives only a message and a path; the rest is read from its schema info. */
export function standardAdapter(schema: StandardSchema): Adapter {
  const info = exportedInfo(schema);
  return overStandard(schema, info, (issue, root) =>
    locate(root, keysOf(issue), issue.message, (place) => factsAt(place, info)),
  );
}
