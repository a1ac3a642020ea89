import type { Adapter } from "../../validation/adapter.js";
import type { DataNode } from "../../validation/data-node.js";
import {
  type Facts,
  type Finding,
  locate,
  rangeFacts,
  unknownKey,
} from "../../validation/finding.js";
import {
  exportedInfo,
  factsAt,
  keysOf,
  overStandard,
  type StandardIssue,
  type StandardSchema,
} from "./standard.js";

interface ArkIssue extends StandardIssue {
  readonly code: string;
  readonly expected?: string;
  readonly domain?: string;
  readonly proto?: unknown;
  readonly unit?: unknown;
  readonly discriminantKind?: string;
  readonly cases?: readonly unknown[];
  readonly rule?: unknown;
  readonly exclusive?: boolean;
  readonly errors?: readonly ArkIssue[];
}

/** The adapter for ArkType. */
export function arktypeAdapter(schema: StandardSchema): Adapter {
  // Without a fallback, one `narrow`, morph or Date would leave the whole schema with no schema info.
  const info = exportedInfo(schema, { fallback: ({ base }: { base: object }) => base });

  // Of `number | "auto"`, ArkType names only the branch that it tried last.
  function oneOf(place: DataNode, allowed: readonly unknown[]): Facts {
    const isBoolean = allowed.length === 2 && allowed.every((each) => typeof each === "boolean");
    if (isBoolean) return { kind: "type", types: ["boolean"] };
    return { kind: "enum", allowed, types: info?.accepted(place).types };
  }

  function translate(issue: ArkIssue, root: DataNode): Finding[] {
    return locate(root, keysOf(issue), issue.message, (place) => {
      switch (issue.code) {
        case "required":
          return { kind: "missing" };
        case "undeclared":
          return [unknownKey(place)];
        case "predicate":
          // ArkType 2 gives this code to unknown keys and to the tags of unions as well.
          return issue.expected === "removed" ? [unknownKey(place)] : factsAt(place, info);
        case "domain":
          return { kind: "type", types: [issue.domain!] };
        case "proto":
          return { kind: "type", types: issue.proto === Array ? ["array"] : [] };
        case "unit":
          return oneOf(place, [issue.unit]);
        case "discriminant":
          if (issue.discriminantKind === "unit") return oneOf(place, issue.cases!);
          return { kind: "type", types: issue.cases!.map((name) => String(name).toLowerCase()) };
        case "divisor":
          return issue.rule === 1 ? { kind: "type", types: ["integer"] } : { kind: "invalid" };
        case "min":
        case "max":
          return rangeFacts(place, issue.code, issue.rule, issue.exclusive);
        case "union":
          if (
            issue.errors!.every(
              (each) => each.code === "unit" && keysOf(each).length === place.depth,
            )
          )
            return oneOf(
              place,
              issue.errors!.map(({ unit }) => unit),
            );
          return { kind: "union", branches: issue.errors!.map((each) => translate(each, root)) };
        case "intersection":
          return issue.errors!.flatMap((each) => translate(each, root));
        default:
          return { kind: "invalid" };
      }
    });
  }

  return overStandard(schema, info, translate);
}
