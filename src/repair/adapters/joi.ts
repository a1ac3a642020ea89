import { type Adapter, asyncError, withConditionInputs } from "../../validation/adapter.js";
import type { DataNode } from "../../validation/data-node.js";
import { duplicateFindings } from "../../validation/duplicates.js";
import { type Finding, locate, rangeFacts, unknownKey } from "../../validation/finding.js";
import { SchemaInfo } from "../../validation/schema-info.js";
import type { Shape } from "../../validation/shape.js";
import type { StandardSchema } from "./standard.js";

type Condition = Partial<Record<"schema" | "then" | "otherwise", JoiNode>> & {
  readonly switch?: readonly Condition[];
  readonly ref?: {
    readonly type: string;
    readonly ancestor: number | "root";
    readonly path: readonly string[];
  };
};

/** A Joi schema, by the fields that Joi gives to its extensions. */
interface JoiNode {
  readonly type: string;
  readonly $_terms: {
    readonly keys?: readonly { key: string; schema: JoiNode }[] | null;
    readonly patterns?: readonly { regex?: RegExp; rule: JoiNode }[] | null;
    readonly items?: readonly JoiNode[];
    readonly ordered?: readonly JoiNode[];
    readonly matches?: readonly Condition[];
    readonly whens?: readonly Condition[] | null;
  };
  readonly $_root: { isRef(value: unknown): boolean };
  $_getFlag(name: string): unknown;
  $_getRule(name: string): unknown;
  describe(): { allow?: unknown[] };
  validate(value: unknown, options: object): { error?: JoiError };
  validateAsync(value: unknown, options: object): Promise<unknown>;
}

interface JoiError extends Error {
  readonly details?: readonly JoiDetail[];
}

interface JoiDetail {
  readonly message: string;
  readonly path: readonly unknown[];
  readonly type: string;
  readonly context: { valids?: unknown[]; limit?: unknown };
}

/** With `convert`, Joi turns "8080" into a number in its own copy and finds nothing wrong. */
const OPTIONS = { abortEarly: false, convert: false, errors: { label: false } };

function outcomes(condition: Condition): JoiNode[] {
  const nested = condition.switch?.flatMap(outcomes) ?? [];
  return [condition.then, condition.otherwise, ...nested].filter((node) => node !== undefined);
}

/** The place that a condition at `place` refers to, if that is in the data. */
function placeRead({ ref }: Condition, place: DataNode): DataNode | undefined {
  if (ref?.type !== "value") return undefined;
  return place
    .withAncestors()
    .at(ref.ancestor === "root" ? -1 : ref.ancestor)
    ?.descendant(ref.path);
}

function describe(node: JoiNode): Shape<JoiNode> {
  const { keys, patterns, items = [], ordered, matches = [], whens } = node.$_terms;
  const type = node.$_getRule("integer") ? "integer" : node.type;
  const options = matches.flatMap(({ schema }) => schema ?? []);
  const conditions = [...matches, ...(whens ?? [])];
  const initial = node.$_getFlag("default");
  const allowed = node.$_getFlag("only") ? node.describe().allow : undefined;
  return {
    unions: options.length > 0 ? [options] : undefined,
    maybe: conditions.flatMap(outcomes),
    reads: (place) => conditions.flatMap((each) => placeRead(each, place) ?? []),
    members: new Map(keys?.map(({ key, schema }) => [key, schema])),
    patterns: patterns?.flatMap(({ regex, rule }) => (regex ? [[regex, rule] as const] : [])),
    rest: patterns?.find(({ regex }) => !regex)?.rule,
    tuple: ordered,
    items: items.length === 1 ? items[0] : undefined,
    types: /^(string|number|integer|boolean|array|object)$/.test(type) ? [type] : undefined,
    values: allowed?.filter((value) => Object(value) !== value),
    // A function, a reference or a marker stands for a default that Joi works out as it runs.
    default:
      /^(function|symbol)$/.test(typeof initial) || node.$_root.isRef(initial)
        ? undefined
        : initial,
  };
}

/** Joi pools the issues of a union's branches, so each branch is run again on its own. */
function branchesAt(place: DataNode, info: SchemaInfo): Finding[][] | undefined {
  try {
    return info.branches(place).map((option) => info.validateWith(option, place));
  } catch {
    // A branch that refers to the values around it cannot run alone.
    return undefined;
  }
}

function toFindings(error: JoiError | undefined, base: DataNode, info: SchemaInfo): Finding[] {
  if (!error) return [];
  // A schema's `.error()` replaces the details, and the place with them.
  if (!error.details) return [{ place: base, kind: "invalid", message: error.message }];
  const findings = error.details.flatMap(({ message, path, type, context }) =>
    locate(base, path, message, (place) => {
      switch (type) {
        case "any.required":
          return { kind: "missing", scope: info };
        case "object.unknown":
          return [unknownKey(place)];
        case "any.only":
          return { kind: "enum", allowed: context.valids };
        case "number.integer":
          return { kind: "type", types: ["integer"] };
        case "number.min":
        case "number.greater":
          return rangeFacts(place, "min", context.limit, type === "number.greater");
        case "number.max":
        case "number.less":
          return rangeFacts(place, "max", context.limit, type === "number.less");
        case "array.unique": {
          // Elements that share only an id, or that a function calls equal, are not copies.
          const repeats = duplicateFindings(place.parent!);
          return repeats.some((each) => each.place === place) ? repeats : { kind: "duplicate" };
        }
        case "alternatives.match":
        case "alternatives.types":
          return { kind: "union", branches: branchesAt(place, info) };
        default:
          if (!type.endsWith(".base") || type.split(".").length > 2) return { kind: "invalid" };
          return { kind: "type", types: [type.slice(0, -".base".length)] };
      }
    }),
  );
  return withConditionInputs(findings, info);
}

/** The adapter for Joi, through its own API: its standard one drops all but message and path. */
export function joiAdapter(validator: StandardSchema): Adapter {
  const schema = validator as unknown as JoiNode;
  const info = SchemaInfo.of(
    () => schema,
    describe,
    (node, place, scope) => toFindings(node.validate(place.value, OPTIONS).error, place, scope),
  );
  return {
    info,
    find(root, async) {
      try {
        return toFindings(schema.validate(root.value, OPTIONS).error, root, info);
      } catch (error) {
        if (!/must use validateAsync/.test((error as Error)?.message)) throw error;
        if (!async) throw asyncError();
      }
      return schema.validateAsync(root.value, OPTIONS).then(
        () => [],
        (error: JoiError) => toFindings(error, root, info),
      );
    },
  };
}
