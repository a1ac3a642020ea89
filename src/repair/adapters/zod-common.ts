// What Zod 3 and Zod 4 do alike.
import { type Adapter, asyncError } from "../../validation/adapter.js";
import type { DataNode } from "../../validation/data-node.js";
import { type Finding, unknownKey } from "../../validation/finding.js";
import { SchemaInfo } from "../../validation/schema-info.js";
import type { Shape } from "../../validation/shape.js";
import { overStandard, type StandardIssue, type StandardSchema } from "./standard.js";

interface Parsed<Issue> {
  readonly error?: { readonly issues: readonly Issue[] };
}

interface Parser<Issue> {
  safeParse?(value: unknown): Parsed<Issue>;
  safeParseAsync(value: unknown): Promise<Parsed<Issue>>;
}

/** Zod 3 has no error class for meeting a promise, so both versions are known by their words. */
const MET_PROMISE = /encountered (promise )?during synchronous parse|parse encountered promise/i;

/** Runs Zod through its own API: the standard one answers with a promise when a `refine` throws. */
export function overZod<Node extends object, Issue extends StandardIssue>(
  schema: StandardSchema,
  describe: (node: Node) => Shape<Node>,
  translate: (issue: Issue, base: DataNode, info: SchemaInfo) => Finding[],
): Adapter {
  const toFindings = ({ error }: Parsed<Issue>, base: DataNode, scope: SchemaInfo): Finding[] =>
    error?.issues.flatMap((issue) => translate(issue, base, scope)) ?? [];
  function validateNode(node: object, place: DataNode, scope: SchemaInfo): Finding[] {
    try {
      return toFindings((node as Parser<Issue>).safeParse!(place.value), place, scope);
    } catch (error) {
      throw MET_PROMISE.test((error as Error)?.message) ? asyncError() : error;
    }
  }
  const info = SchemaInfo.of(() => schema as object as Node, describe, validateNode);
  const parser = schema as unknown as Parser<Issue>;
  // A schema made with `zod/v4/core` alone has no methods.
  if (!parser.safeParse)
    return overStandard(schema, info, (issue: Issue, root) => translate(issue, root, info));
  return {
    info,
    find(root, async) {
      if (!async) return validateNode(parser, root, info);
      return parser.safeParseAsync(root.value).then((parsed) => toFindings(parsed, root, info));
    },
  };
}

/** The findings for the keys that a strict object refuses, in the schema's own words if it has any. */
export function unrecognized(
  object: DataNode,
  keys: readonly string[],
  message: string,
): Finding[] {
  const isStock = /^Unrecognized key(s?: "|\(s\) in object: ')/.test(message);
  return keys.map((key) => ({ ...unknownKey(object.child(key)), ...(!isStock && { message }) }));
}

/** Whether the schema's author wrote the message of a failed union. */
export function isOwnMessage(message: string): boolean {
  return message !== "Invalid input";
}
