import CONFIG_SCHEMA from "../../config.schema.json" with { type: "json" };
import { jsonSchema } from "../json-schema.js";
import type { Validator } from "../repair/validator.js";
import { compileRules } from "./compile.js";

/** The validator of configs: their schema, and the text in their `rules` and `allow`. */
export function configValidator(): Validator {
  return [jsonSchema(CONFIG_SCHEMA), (config: unknown) => compileRules(config).mistakes];
}
