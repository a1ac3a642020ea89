import type { Adapter } from "../../validation/adapter.js";
import type { DataNode } from "../../validation/data-node.js";
import { type Finding, locate, rangeFacts } from "../../validation/finding.js";
import type { Shape } from "../../validation/shape.js";
import { keysOf, type StandardIssue, type StandardSchema } from "./standard.js";
import { isOwnMessage, overZod, unrecognized } from "./zod-common.js";

/** A schema of Zod 4 or `zod/mini`, by the fields that `zod/v4/core` documents for libraries. */
interface ZodNode {
  readonly _zod: { readonly def: Definition; readonly values?: ReadonlySet<unknown> };
}

interface Definition {
  readonly type: string;
  readonly format?: string;
  readonly checks?: readonly ZodNode[];
  readonly shape?: Record<string, ZodNode>;
  readonly catchall?: ZodNode;
  readonly element?: ZodNode;
  readonly items?: readonly ZodNode[];
  readonly rest?: ZodNode | null;
  readonly keyType?: ZodNode;
  readonly valueType?: ZodNode;
  readonly options?: readonly ZodNode[];
  readonly innerType?: ZodNode;
  readonly in?: ZodNode;
  readonly out?: ZodNode;
  readonly left?: ZodNode;
  readonly right?: ZodNode;
  readonly getter?: () => ZodNode;
}

interface ZodIssue extends StandardIssue {
  readonly code: string;
  readonly expected?: string;
  readonly values?: readonly unknown[];
  readonly options?: readonly unknown[];
  readonly keys?: readonly string[];
  readonly origin?: string;
  readonly minimum?: unknown;
  readonly maximum?: unknown;
  readonly inclusive?: boolean;
  readonly errors?: readonly (readonly ZodIssue[])[];
  readonly issues?: readonly ZodIssue[];
}

const TYPES: Record<string, string> = { int: "integer", tuple: "array", record: "object" };

function describe({ _zod: { def, values } }: ZodNode): Shape<ZodNode> {
  switch (def.type) {
    case "object":
      return {
        members: new Map(Object.entries(def.shape!)),
        rest: def.catchall?._zod.def.type === "never" ? undefined : def.catchall,
      };
    case "record":
    case "map": {
      const names = [...(def.keyType!._zod.values ?? [])].map(String);
      return { names, rest: def.valueType };
    }
    case "array":
    case "tuple":
      return { types: ["array"], tuple: def.items, items: def.element ?? def.rest ?? undefined };
    case "union":
      return { unions: [def.options!] };
    case "enum":
    case "literal":
      return { values: [...values!] };
    case "number": {
      const formats = [def, ...(def.checks ?? []).map((check) => check._zod.def)];
      return {
        types: [formats.some((each) => each.format?.includes("int")) ? "integer" : "number"],
      };
    }
    case "string":
    case "boolean":
    case "null":
      return { types: [def.type] };
    default: {
      const input = def.in?._zod.def.type === "transform" ? def.out : def.in;
      const inner = [def.innerType, input, def.left, def.right, def.getter?.()];
      return { also: inner.filter((node) => node !== undefined) };
    }
  }
}

function translate(issue: ZodIssue, base: DataNode): Finding[] {
  return locate(base, keysOf(issue), issue.message, (place) => {
    switch (issue.code) {
      case "invalid_type":
        return { kind: "type", types: [TYPES[issue.expected!] ?? issue.expected!] };
      case "invalid_value":
        return { kind: "enum", allowed: issue.values };
      case "unrecognized_keys":
        return unrecognized(place, issue.keys!, issue.message);
      case "invalid_key":
        return { kind: issue.origin === "record" ? "key" : "invalid" };
      case "too_big":
        return rangeFacts(place, "max", issue.maximum, issue.inclusive === false);
      case "too_small":
        return rangeFacts(place, "min", issue.minimum, issue.inclusive === false);
      case "invalid_union": {
        if (issue.options) return { kind: "enum", allowed: issue.options };
        const branches = issue.errors!.map((all) => all.flatMap((each) => translate(each, place)));
        return { kind: "union", branches, hasOwnMessage: isOwnMessage(issue.message) };
      }
      default:
        return { kind: "invalid" };
    }
  });
}

/** The adapter for Zod 4 and `zod/mini`. */
export function zodAdapter(schema: StandardSchema): Adapter {
  return overZod(schema, describe, translate);
}
