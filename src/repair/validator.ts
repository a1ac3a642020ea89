import { isPlain } from "../data/read.js";
import { isOverflow, messageOf, PathError, printable } from "../errors.js";
import {
  type Adapter,
  type AnyAdapter,
  findParts,
  asyncError,
  SchemaError,
  type Validation,
} from "../validation/adapter.js";
import { DataNode, tooDeep } from "../validation/data-node.js";
import { locateMatchFailure } from "../validation/match-failure.js";
import { arktypeAdapter } from "./adapters/arktype.js";
import { customAdapter, type CustomValidator } from "./adapters/custom.js";
import { joiAdapter } from "./adapters/joi.js";
import { listAdapter } from "./adapters/list.js";
import { standardAdapter, type StandardSchema } from "./adapters/standard.js";
import { valibotAdapter } from "./adapters/valibot.js";
import { yupAdapter } from "./adapters/yup.js";
import { zodAdapter } from "./adapters/zod.js";
import { zod3Adapter } from "./adapters/zod3.js";

/** A schema of Zod 3, Joi or Yup from before that library took up Standard Schema. */
type OlderSchema =
  | { safeParseAsync(value: never): unknown }
  | { validateAsync(value: never): unknown }
  | { validateSync(value: never): unknown };

/** A Standard Schema, an older Zod, Joi or Yup schema, a function that returns issues, or a list of these. */
export type Validator = StandardSchema | OlderSchema | CustomValidator | readonly Validator[];

const VENDORS = new Map<string, (schema: StandardSchema) => Adapter>([
  ["zod", (schema) => ("_zod" in schema ? zodAdapter(schema) : zod3Adapter(schema))],
  ["valibot", valibotAdapter],
  ["arktype", arktypeAdapter],
  ["yup", yupAdapter],
  ["joi", joiAdapter],
]);

/** The member that marks each library's schemas, in versions that have no `~standard`. */
const MARKS = new Map<PropertyKey, string>([
  ["_def", "zod"],
  [Symbol.for("@hapi/joi/schema"), "joi"],
  ["__isYupSchema__", "yup"],
]);

/** An Effect schema is a function, but only Effect can run it. By its mark, the call that wraps it. */
const EFFECT_WRAPPERS = new Map<PropertyKey, string>([
  ["~effect/Schema/Schema", "Schema.toStandardSchemaV1"],
  [Symbol.for("effect/Schema"), "Schema.standardSchemaV1"],
]);

const adapters = new WeakMap<object, AnyAdapter>();

function byMark(validator: object, table: ReadonlyMap<PropertyKey, string>): string | undefined {
  return [...table].find(([mark]) => mark in validator)?.[1];
}

function vendorOf(validator: object): string | undefined {
  const standard = (validator as Partial<StandardSchema>)["~standard"];
  if (standard)
    return typeof standard.validate === "function" ? String(standard.vendor) : undefined;
  // A JSON Schema may have any key, but has no methods.
  const { safeParse, validate } = validator as Record<string, unknown>;
  return typeof (safeParse ?? validate) === "function" ? byMark(validator, MARKS) : undefined;
}

/** Whether a value is meant as a validator, as opposed to a JSON Schema or other data. */
export function isValidator(value: unknown): value is Validator {
  if (Object(value) !== value) return false;
  if (Array.isArray(value)) return value.length > 0 && value.every(isValidator);
  return typeof value === "function" || vendorOf(value as object) !== undefined;
}

function refusal(hint: string): PathError {
  const reason = "a validator must be a Standard Schema or a function";
  return new PathError("INVALID_SCHEMA", `${reason}; ${hint}`);
}

function createAdapter(validator: Validator): AnyAdapter {
  if (!isValidator(validator)) {
    throw refusal(
      Object(validator) === validator && !isPlain(validator)
        ? "upgrade this schema's library, or call it from a function that returns issues"
        : 'wrap a JSON Schema in jsonSchema() from "pathmend/json-schema"',
    );
  }
  if ("~adapter" in validator) return validator["~adapter"] as AnyAdapter;
  const vendor = vendorOf(validator);
  if (vendor !== undefined)
    return (VENDORS.get(vendor) ?? standardAdapter)(validator as StandardSchema);
  const wrapper = byMark(validator, EFFECT_WRAPPERS);
  if (wrapper) throw refusal(`wrap an Effect schema in ${wrapper}()`);
  return customAdapter(validator as CustomValidator);
}

/** The adapter for a validator, made once. */
export function adapterFor(validator: Validator): AnyAdapter {
  // Its owner may change a list between two calls.
  if (Array.isArray(validator)) return listAdapter(validator.map(adapterFor));
  let adapter = adapters.get(validator);
  if (!adapter) adapters.set(validator, (adapter = createAdapter(validator)));
  return adapter;
}

/** The errors that adapters raise themselves, which need no wrapping. */
const OWN_CODES = ["ASYNC_VALIDATOR", "VALIDATOR_FAILED", "LIMIT_EXCEEDED", "INVALID_PATTERN"];

function failure(cause: unknown): PathError {
  if (cause instanceof SchemaError) return cause;
  if (cause instanceof PathError && OWN_CODES.includes(cause.code)) return cause;
  if (isOverflow(cause)) return tooDeep(cause);
  const message = messageOf(cause);
  // The lines after a PathError's first are a drawing, which cannot be put on one line.
  const said = printable(cause instanceof PathError ? message.split("\n")[0]! : message);
  return new PathError("VALIDATOR_FAILED", `the validator threw: ${said}`, { cause });
}

/** Runs a validator once. Whatever it throws becomes a `PathError`. */
export function validate(adapter: AnyAdapter, value: unknown): Validation {
  const root = DataNode.root(value);
  try {
    const parts = findParts(adapter, root, false);
    if (Array.isArray(parts)) return { root, parts };
    // Nobody will wait for it, and an unhandled rejection would end the process.
    parts.catch(() => {});
    throw asyncError();
  } catch (error) {
    throw failure(locateMatchFailure(error, root));
  }
}

/** As {@link validate}, for a validator that may be asynchronous. */
export async function validateAsync(adapter: AnyAdapter, value: unknown): Promise<Validation> {
  const root = DataNode.root(value);
  try {
    return { root, parts: await findParts(adapter, root, true) };
  } catch (error) {
    throw failure(locateMatchFailure(error, root));
  }
}
