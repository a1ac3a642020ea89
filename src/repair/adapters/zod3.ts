import type { Adapter } from "../../validation/adapter.js";
import type { DataNode } from "../../validation/data-node.js";
import { type Finding, locate, rangeFacts } from "../../validation/finding.js";
import type { SchemaInfo } from "../../validation/schema-info.js";
import type { Shape } from "../../validation/shape.js";
import { keysOf, type StandardIssue, type StandardSchema } from "./standard.js";
import { isOwnMessage, overZod, unrecognized } from "./zod-common.js";

interface ZodNode {
  readonly _def: {
    readonly typeName: string;
    readonly shape?: () => Record<string, ZodNode>;
    readonly catchall?: ZodNode;
    readonly type?: ZodNode;
    readonly items?: readonly ZodNode[];
    readonly rest?: ZodNode | null;
    readonly valueType?: ZodNode;
    readonly options?: readonly ZodNode[];
    readonly values?: readonly unknown[] | Record<string, unknown>;
    readonly value?: unknown;
    readonly checks?: readonly { readonly kind: string }[];
    readonly innerType?: ZodNode;
    readonly schema?: ZodNode;
    readonly in?: ZodNode;
    readonly left?: ZodNode;
    readonly right?: ZodNode;
    readonly getter?: () => ZodNode;
  };
}

interface ZodIssue extends StandardIssue {
  readonly code: string;
  readonly expected?: unknown;
  readonly options?: readonly unknown[];
  readonly keys?: readonly string[];
  readonly minimum?: unknown;
  readonly maximum?: unknown;
  readonly inclusive?: boolean;
  readonly unionErrors?: readonly { readonly issues: readonly ZodIssue[] }[];
}

function describe({ _def: def }: ZodNode): Shape<ZodNode> {
  switch (def.typeName) {
    case "ZodObject":
      return {
        members: new Map(Object.entries(def.shape!())),
        rest: def.catchall?._def.typeName === "ZodNever" ? undefined : def.catchall,
      };
    case "ZodRecord":
    case "ZodMap":
      return { rest: def.valueType };
    case "ZodArray":
    case "ZodTuple":
      return { types: ["array"], tuple: def.items, items: def.type ?? def.rest ?? undefined };
    case "ZodUnion":
    case "ZodDiscriminatedUnion":
      return { unions: [def.options!] };
    case "ZodEnum":
    case "ZodNativeEnum":
      return { values: Object.values(def.values!) };
    case "ZodLiteral":
      return { values: [def.value] };
    case "ZodNumber":
      return { types: [def.checks!.some(({ kind }) => kind === "int") ? "integer" : "number"] };
    case "ZodString":
    case "ZodBoolean":
    case "ZodNull":
      return { types: [def.typeName.slice(3).toLowerCase()] };
    default: {
      const inner = [def.innerType, def.schema, def.type, def.in, def.left, def.right];
      return { also: [...inner, def.getter?.()].filter((node) => node !== undefined) };
    }
  }
}

/** Zod 3 names a Map's entry by its position, followed by "key" or "value". */
function realKeys(issue: ZodIssue, root: DataNode): { keys: unknown[]; ofKey: boolean } {
  const reported = keysOf(issue);
  const keys: unknown[] = [];
  let place: DataNode | undefined = root;
  for (let step = 0; step < reported.length; step++) {
    let key = reported[step];
    if (place?.value instanceof Map) {
      key = [...place.value.keys()][key as number];
      if (reported[++step] === "key") return { keys: [...keys, key], ofKey: true };
    }
    keys.push(key);
    place = place?.canHold(key) ? place.child(key) : undefined;
  }
  return { keys, ofKey: false };
}

function translate(issue: ZodIssue, root: DataNode, info: SchemaInfo): Finding[] {
  const { keys, ofKey } = realKeys(issue, root);
  return locate(root, keys, issue.message, (place) => {
    if (ofKey) return { kind: "key" };
    switch (issue.code) {
      case "invalid_type":
        // For an enum, `expected` is its values joined into one string.
        return /^[a-z]+$/.test(String(issue.expected))
          ? { kind: "type", types: [String(issue.expected)] }
          : { kind: "enum", allowed: info.accepted(place).allowed };
      case "invalid_literal":
        return { kind: "enum", allowed: [issue.expected] };
      case "invalid_enum_value":
      case "invalid_union_discriminator":
        return { kind: "enum", allowed: issue.options };
      case "unrecognized_keys":
        return unrecognized(place, issue.keys!, issue.message);
      case "too_big":
        return rangeFacts(place, "max", issue.maximum, !issue.inclusive);
      case "too_small":
        return rangeFacts(place, "min", issue.minimum, !issue.inclusive);
      case "invalid_union": {
        const branches = issue.unionErrors!.map(({ issues }) =>
          issues.flatMap((each) => translate(each, root, info)),
        );
        return { kind: "union", branches, hasOwnMessage: isOwnMessage(issue.message) };
      }
      default:
        return { kind: "invalid" };
    }
  });
}

/** The adapter for Zod 3 and `zod/v3`. */
export function zod3Adapter(schema: StandardSchema): Adapter {
  return overZod(schema, describe, translate);
}
