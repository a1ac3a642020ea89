import type { Key } from "../../path/segments.js";
import { type Adapter, asyncError, withConditionInputs } from "../../validation/adapter.js";
import type { DataNode } from "../../validation/data-node.js";
import { type Finding, locate, rangeFacts, unknownKey } from "../../validation/finding.js";
import { SchemaInfo } from "../../validation/schema-info.js";
import type { Shape } from "../../validation/shape.js";
import type { StandardSchema } from "./standard.js";

interface YupNode {
  readonly type: string;
  readonly conditions?: readonly unknown[];
  /** The paths, from its parent, of the values that its conditions read. */
  readonly deps?: readonly string[];
  readonly fields?: Record<string, YupNode>;
  readonly innerType?: YupNode;
  readonly spec?: { readonly default?: unknown; readonly types?: readonly YupNode[] };
  resolve(options: { value: unknown; parent: unknown }): YupNode;
  describe(): { oneOf?: unknown[]; tests?: { name?: string }[] };
  getDefault(): unknown;
  validate(value: unknown, options: object): Promise<unknown>;
  validateSync(value: unknown, options: object): unknown;
}

interface YupError extends Error {
  readonly path?: string;
  readonly type?: string;
  readonly inner: readonly YupError[];
  readonly params?: Record<string, unknown>;
}

/** Without `strict`, Yup converts "8080" in its own copy and finds nothing wrong. */
const OPTIONS = { strict: true, abortEarly: false, disableStackTrace: true };

function describe(node: YupNode): Shape<YupNode> {
  if (node.type === "lazy" || node.conditions?.length) {
    return {
      chosen: ({ value, parent }) => [node.resolve({ value, parent: parent?.value })],
      reads: ({ parent }) =>
        (node.deps ?? []).flatMap((path) => parent?.descendant(path.split(".")) ?? []),
    };
  }
  // A reference to a sibling has no spec.
  if (!node.spec) return {};
  const initial = node.spec.default === undefined ? undefined : node.getDefault();
  if (node.fields) return { members: new Map(Object.entries(node.fields)), default: initial };
  if (node.type === "array" || node.type === "tuple") {
    return {
      types: ["array"],
      tuple: node.type === "tuple" ? node.spec.types : undefined,
      items: node.innerType,
      default: initial,
    };
  }
  const { oneOf = [], tests = [] } = node.describe();
  const type = tests.some(({ name }) => name === "integer") ? "integer" : node.type;
  return {
    types: /^(string|number|integer|boolean)$/.test(type) ? [type] : undefined,
    values: oneOf.length > 0 ? oneOf : undefined,
    default: initial,
  };
}

/** Each key that a path could begin with, and the length of its spelling. */
function firstKeys(text: string, isStart: boolean): [string, number][] {
  const keys: [string, number][] = [];
  for (const { index } of text.startsWith('["') ? text.matchAll(/"\]/g) : []) {
    if (text.slice(2, index).includes(".")) keys.push([text.slice(2, index), index + 2]);
  }
  if (!isStart && !text.startsWith(".")) return keys;
  const from = isStart ? 0 : 1;
  const bare = text.slice(from).split(".", 1)[0]!;
  for (const { index } of bare.matchAll(/\[|$/g)) keys.push([bare.slice(0, index), from + index]);
  return keys;
}

/**
 * Every way to read one of Yup's paths. It quotes a key only for a dot and escapes nothing, so
 * the text is matched against the keys that the data and the schema really have.
 */
function readings(text: string, place: DataNode, info: SchemaInfo, isStart: boolean): Key[][] {
  if (text === "") return [[]];
  const exists = ([name]: [string, number]): boolean =>
    !place.child(name).isMissing || info.possible(place).some((shape) => shape.members?.has(name));
  const index = place.isArray ? /^\[(\d+)\]/.exec(text) : null;
  const steps: [Key, number][] = place.isObject ? firstKeys(text, isStart).filter(exists) : [];
  if (index) steps.push([Number(index[1]), index[0].length]);
  return steps.flatMap(([key, length]) => {
    const rests = readings(text.slice(length), place.child(key), info, false);
    return rests.map((rest) => [key, ...rest]);
  });
}

function translate(error: YupError, root: DataNode, info: SchemaInfo): Finding[] {
  const { path = "", params = {} } = error;
  const [keys, rival] = readings(path, root, info, true);
  if (!keys || rival) return [{ place: root, kind: "invalid", message: error.message }];
  const label = `${path || "this"} `;
  const message = error.message.startsWith(label)
    ? error.message.slice(label.length)
    : error.message;
  return locate(root, keys, message, (place) => {
    switch (error.type) {
      case "optionality":
        return { kind: "missing" };
      case "typeError":
        return { kind: "type", types: [params.type === "tuple" ? "array" : String(params.type)] };
      case "nullable":
        return { kind: "type" };
      case "integer":
        return { kind: "type", types: ["integer"] };
      case "oneOf":
        return { kind: "enum", allowed: params.resolved as unknown[] };
      case "min":
        return rangeFacts(place, "min", params.min ?? params.more, "more" in params);
      case "max":
        return rangeFacts(place, "max", params.max ?? params.less, "less" in params);
      case "exact":
      case "noUnknown": {
        const declared = info.declaredKeys(place);
        const names = place.memberNames().filter((name) => !declared.has(name));
        return names.length > 0
          ? names.map((n) => unknownKey(place.child(n)))
          : { kind: "invalid" };
      }
      default:
        return { kind: "invalid" };
    }
  });
}

function toFindings(thrown: unknown, root: DataNode, info: SchemaInfo): Finding[] {
  const error = thrown as YupError;
  if (error?.name !== "ValidationError") throw error;
  const errors = error.inner.length > 0 ? error.inner : [error];
  return withConditionInputs(
    errors.flatMap((each) => translate(each, root, info)),
    info,
  );
}

function validateNode(node: YupNode, place: DataNode, info: SchemaInfo): Finding[] {
  const { value, parent } = place;
  try {
    node.resolve({ value, parent: parent?.value }).validateSync(value, OPTIONS);
    return [];
  } catch (error) {
    if (/returned a Promise/.test((error as Error)?.message)) throw asyncError();
    return toFindings(error, place, info);
  }
}

/** The adapter for Yup, through its own API: its standard one is always asynchronous, and lossy. */
export function yupAdapter(validator: StandardSchema): Adapter {
  const schema = validator as unknown as YupNode;
  const info = SchemaInfo.of(() => schema, describe, validateNode);
  return {
    info,
    find(root, async) {
      if (!async) return validateNode(schema, root, info);
      return schema.validate(root.value, OPTIONS).then(
        () => [],
        (error) => toFindings(error, root, info),
      );
    },
  };
}
