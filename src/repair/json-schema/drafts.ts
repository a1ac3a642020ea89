import { Ajv, type Options } from "ajv";
import draft04 from "ajv-draft-04";
import formats from "ajv-formats";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import type core from "ajv/dist/core.js";
import { toRegExp } from "./shapes.js";

/** An Ajv instance of any draft. */
export type Engine = core.default;

/** The drafts that Ajv has a class for. Draft 07 only added keywords to 06, so it serves both. */
export type Draft = "04" | "07" | "2019-09" | "2020-12";

const ENGINES = { "04": draft04.default, "07": Ajv, "2019-09": Ajv2019, "2020-12": Ajv2020 };

/** The draft that a `$schema` names, however its URI is spelt. */
export function draftOf(uri: unknown): Draft | undefined {
  const name = /json-schema\.org\/draft[-/](0[467]|2019-09|2020-12)\//.exec(String(uri))?.[1];
  return name === "06" ? "07" : (name as Draft | undefined);
}

const OPTIONS: Options = {
  allErrors: true,
  verbose: true,
  strict: false,
  strictNumbers: true,
  logger: false,
  validateSchema: false,
  // Ajv's optimiser takes longer than it saves: the JavaScript engine does the same work.
  code: { optimize: false, regExp: Object.assign((text: string) => toRegExp(text), { code: "" }) },
};

/** A new Ajv instance that reports every error and never changes the data. */
export function createEngine(draft: Draft, ownProperties: boolean): Engine {
  const ajv: Engine = new ENGINES[draft]({ ...OPTIONS, ownProperties });
  formats.default(ajv);
  // No draft defines `url`, and Ajv's own idea of it rules out localhost and private addresses.
  ajv.addFormat("url", formats.default.get("uri"));
  // After draft 04, `id` is an unknown keyword like any other; Ajv would refuse it.
  if (draft !== "04") ajv.removeKeyword("id");
  return ajv;
}

const checkers = new Map<Draft, Engine>();

/** The first way in which a schema breaks its draft's rules, if it does. */
export function faultIn(schema: object, draft: Draft): string | undefined {
  // A meta-schema is slow to compile, so one instance for each draft checks every schema.
  let checker = checkers.get(draft);
  if (!checker) checkers.set(draft, (checker = new ENGINES[draft]({ ...OPTIONS, verbose: false })));
  if (checker.validateSchema(schema)) return undefined;
  const [{ instancePath, message, params }] = checker.errors as [NonNullable<Engine["errors"]>[0]];
  const allowed = params.allowedValues ? `: ${params.allowedValues.join(", ")}` : "";
  return `#${instancePath} ${message}${allowed}`;
}
