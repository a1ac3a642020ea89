import { type Adapter, asyncError } from "../../validation/adapter.js";
import type { DataNode } from "../../validation/data-node.js";
import { type Finding, locate, rangeFacts, unknownKey } from "../../validation/finding.js";
import { SchemaInfo } from "../../validation/schema-info.js";
import type { Shape } from "../../validation/shape.js";
import { keysOf, overStandard, type StandardIssue, type StandardSchema } from "./standard.js";

interface ValibotNode extends StandardSchema {
  readonly type: string;
  readonly async: boolean;
  readonly pipe?: readonly { readonly type: string }[];
  readonly entries?: Record<string, ValibotNode>;
  readonly rest?: ValibotNode;
  readonly key?: ValibotNode;
  readonly value?: ValibotNode;
  readonly item?: ValibotNode;
  readonly items?: readonly ValibotNode[];
  readonly options?: readonly unknown[];
  readonly literal?: unknown;
  readonly wrapped?: ValibotNode;
  readonly getter?: (input: unknown) => ValibotNode | Promise<ValibotNode>;
}

interface ValibotIssue extends StandardIssue {
  readonly kind: string;
  readonly type: string;
  readonly expected: string | null;
  readonly requirement?: unknown;
}

function describe(node: ValibotNode): Shape<ValibotNode> {
  const options = node.options as ValibotNode[];
  if (node.entries) return { members: new Map(Object.entries(node.entries)), rest: node.rest };
  if (node.item ?? node.items) {
    return { types: ["array"], tuple: node.items, items: node.item ?? node.rest };
  }
  switch (node.type) {
    case "record":
    case "map":
      return { names: describe(node.key!).values?.map(String), rest: node.value };
    case "union":
    case "variant":
      return { unions: [options] };
    case "intersect":
      return { also: options };
    case "picklist":
    case "enum":
      return { values: node.options };
    case "literal":
      return { values: [node.literal] };
    case "number":
      return {
        types: [node.pipe?.some(({ type }) => /integer$/.test(type)) ? "integer" : "number"],
      };
    case "string":
    case "boolean":
    case "null":
      return { types: [node.type] };
    case "lazy":
      return { chosen: ({ value }) => (node.async ? [] : [node.getter!(value) as ValibotNode]) };
    default:
      return { also: node.wrapped ? [node.wrapped] : [] };
  }
}

/** Valibot pools the issues of a union's branches, so each branch is run again on its own. */
function branchesAt(place: DataNode, info: SchemaInfo): Finding[][] | undefined {
  const options = info.branches(place) as ValibotNode[];
  if (options.some((option) => option.async)) return undefined;
  return options.map((option) => info.validateWith(option, place));
}

function validateNode(node: ValibotNode, place: DataNode, scope: SchemaInfo): Finding[] {
  if (node.async) throw asyncError();
  const { issues = [] } = node["~standard"].validate(place.value) as { issues?: [] };
  return issues.flatMap((issue) => translate(issue, place, scope));
}

/** A strict object reports only its first unknown key. */
function unknownKeys(first: DataNode, info: SchemaInfo): Finding[] {
  const object = first.parent!;
  const declared = info.declaredKeys(object);
  const names = declared.size > 0 ? object.memberNames().filter((name) => !declared.has(name)) : [];
  return [...new Set([first.key, ...names])].map((name) => unknownKey(object.child(name)));
}

function translate(issue: ValibotIssue, base: DataNode, info: SchemaInfo): Finding[] {
  return locate(base, keysOf(issue), issue.message, (place) => {
    if ((issue.path?.at(-1) as { origin?: string } | undefined)?.origin === "key") {
      if (place.isMissing && issue.expected !== "never") return { kind: "missing", scope: info };
      return issue.expected === "never" ? unknownKeys(place, info) : { kind: "key" };
    }
    switch (issue.type) {
      case "picklist":
      case "enum":
      case "literal":
      case "variant":
        return { kind: "enum", allowed: info.accepted(place).allowed };
      case "union":
        return { kind: "union", branches: branchesAt(place, info) };
      case "integer":
        return { kind: "type", types: ["integer"] };
      case "min_value":
      case "gt_value":
        return rangeFacts(place, "min", issue.requirement, issue.type === "gt_value");
      case "max_value":
      case "lt_value":
        return rangeFacts(place, "max", issue.requirement, issue.type === "lt_value");
      default:
        if (issue.kind !== "schema") return { kind: "invalid" };
        return { kind: "type", types: [String(issue.expected).toLowerCase()] };
    }
  });
}

/** The adapter for Valibot. */
export function valibotAdapter(schema: StandardSchema): Adapter {
  const info = SchemaInfo.of(() => schema as ValibotNode, describe, validateNode);
  return overStandard(schema, info, (issue: ValibotIssue, root) => translate(issue, root, info));
}
