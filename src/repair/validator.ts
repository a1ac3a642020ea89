import { PathError, printable, messageOf } from "../errors.js";
import { arktypeAdapter } from "./adapters/arktype.js";
import { customAdapter, type CustomValidator } from "./adapters/custom.js";
import { joiAdapter } from "./adapters/joi.js";
import { standardAdapter, type StandardSchema } from "./adapters/standard.js";
import { valibotAdapter } from "./adapters/valibot.js";
import { yupAdapter } from "./adapters/yup.js";
import { zodAdapter } from "./adapters/zod.js";
import { zod3Adapter } from "./adapters/zod3.js";
import { type Adapter, type Finding, needsAsync } from "./finding.js";
import { isOverflow, Site, tooDeep } from "./site.js";

/** A Standard Schema, the result of `jsonSchema`, or a function that returns issues. */
export type Validator = StandardSchema | CustomValidator;

const VENDORS = new Map<string, (schema: StandardSchema) => Adapter>([
  ["zod", (schema) => ("_zod" in schema ? zodAdapter(schema) : zod3Adapter(schema))],
  ["valibot", valibotAdapter],
  ["arktype", arktypeAdapter],
  ["yup", yupAdapter],
  ["joi", joiAdapter],
]);

const adapters = new WeakMap<object, Adapter>();

function createAdapter(validator: Validator): Adapter {
  if (Object(validator) === validator) {
    if ("~adapter" in validator) return validator["~adapter"] as Adapter;
    if ("~standard" in validator) {
      return (VENDORS.get(validator["~standard"].vendor) ?? standardAdapter)(validator);
    }
    if (typeof validator === "function") return customAdapter(validator);
  }
  const reason = "a validator must be a Standard Schema or a function";
  const hint = 'wrap a JSON Schema in jsonSchema() from "pathmend/json-schema"';
  throw new PathError("INVALID_SCHEMA", `${reason}; ${hint}`);
}

/** The adapter for a validator, made once. */
export function adapterFor(validator: Validator): Adapter {
  let adapter = adapters.get(validator);
  if (!adapter) adapters.set(validator, (adapter = createAdapter(validator)));
  return adapter;
}

/** The errors that adapters raise themselves, which need no wrapping. */
const OWN_CODES = ["ASYNC_VALIDATOR", "VALIDATOR_FAILED", "LIMIT_EXCEEDED"];

function failure(cause: unknown): PathError {
  if (cause instanceof PathError && OWN_CODES.includes(cause.code)) return cause;
  if (isOverflow(cause)) return tooDeep(cause);
  const message = messageOf(cause);
  // The lines after a PathError's first are a drawing, which cannot be put on one line.
  const said = printable(cause instanceof PathError ? message.split("\n")[0]! : message);
  return new PathError("VALIDATOR_FAILED", `the validator threw: ${said}`, { cause });
}

/** Runs a validator once. Whatever it throws becomes a `PathError`. */
export function validate(adapter: Adapter, value: unknown): Finding[] {
  try {
    const findings = adapter.find(Site.root(value), false);
    if (Array.isArray(findings)) return findings;
    // Nobody will wait for it, and an unhandled rejection would end the process.
    findings.catch(() => {});
    throw needsAsync();
  } catch (error) {
    throw failure(error);
  }
}

/** As {@link validate}, for a validator that may be asynchronous. */
export async function validateAsync(adapter: Adapter, value: unknown): Promise<Finding[]> {
  try {
    return await adapter.find(Site.root(value), true);
  } catch (error) {
    throw failure(error);
  }
}
