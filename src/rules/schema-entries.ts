// Parses the lists under a config's `schemas`, which choose a schema for each document.
import type { Condition } from "../evaluator/index.js";
import type { CustomIssue } from "../repair/adapters/custom.js";
import { entriesOf, Fields, Mistake, parseTest } from "./fields.js";
import { parseRuleTemplate, type Template } from "./template.js";

/** An entry of such a list. */
export interface SchemaEntry {
  readonly when: Condition | undefined;
  readonly schema: Template;
  /** The entry as it is written. */
  readonly source: { readonly when?: string; readonly schema: string };
}

/** A document must not choose the scheme or the host of a URL. */
function parseName(text: string): Template {
  const template = parseRuleTemplate(text);
  const outline = template.map((part) => (typeof part === "string" ? part : "\0")).join("");
  if (/^(?:[^/\\:]*\0[^/\\:]*:|(?:[^/\\:]{2,}:[/\\]*|[/\\]{2,})[^/\\]*\0)/.test(outline))
    throw new Mistake("has a reference in its scheme or host; one may stand only in the path");
  return template;
}

/** Returns a name or a list of entries for each glob of a config's `schemas`, and the mistakes in them. */
export function compileSchemas(config: unknown): {
  schemas: [glob: string, value: string | SchemaEntry[]][];
  mistakes: CustomIssue[];
} {
  const fields = new Fields();
  const compile = (glob: string, list: unknown): SchemaEntry[] =>
    entriesOf<SchemaEntry["source"]>(list).map((source, index) => ({
      source,
      when: fields.text(source.when, ["schemas", glob, index, "when"], parseTest),
      schema: fields.text(source.schema, ["schemas", glob, index, "schema"], parseName)!,
    }));
  const schemas = Object.entries(Object(Object(config).schemas)).map(
    ([glob, value]): [string, string | SchemaEntry[]] => [
      glob,
      typeof value === "string" ? value : compile(glob, value),
    ],
  );
  return { schemas, mistakes: fields.mistakes };
}
