import CONFIG_SCHEMA from "../../config.schema.json" with { type: "json" };
import { parse } from "../parser/parse.js";
import { notARepair } from "../repair-ids.js";
import type { CustomIssue } from "../repair/adapters/custom.js";
import { jsonSchema } from "../repair/adapters/json-schema.js";
import type { Validator } from "../repair/validator.js";
import { compileRules } from "./compile.js";
import { entriesOf, Fields, parsePlaces, parseTest } from "./fields.js";
import { compileSchemas } from "./schema-entries.js";

/** The mistakes in the text of `allow`, whose paths start at the root. */
function allowMistakes(config: unknown): CustomIssue[] {
  const fields = new Fields();
  for (const [index, { path, when }] of entriesOf(Object(config).allow).entries()) {
    fields.text(path, ["allow", index, "path"], (text) =>
      parsePlaces(text, (one) => ({ from: "root", nodes: parse(one) })),
    );
    fields.text(when, ["allow", index, "when"], parseTest);
  }
  return fields.mistakes;
}

function unknownRepairs(config: unknown): CustomIssue[] {
  const { skip } = Object(config) as { skip?: unknown };
  return (Array.isArray(skip) ? skip : []).flatMap((id, index) => {
    const mistake = typeof id === "string" && notARepair(id);
    if (!mistake) return [];
    const fix = mistake.suggestion
      ? ({ op: "set", value: mistake.suggestion } as const)
      : undefined;
    return { path: ["skip", index], kind: "enum", message: mistake.reason, fix, safe: false };
  });
}

let bySchema: Validator | undefined;

/** The validator of configs: their schema, the text in their `rules`, `schemas` and `allow`, and the ids in `skip`. */
export function configValidator(): Validator {
  return [
    (bySchema ??= jsonSchema(CONFIG_SCHEMA)),
    (config: unknown) => compileRules(config).mistakes,
    (config: unknown) => compileSchemas(config).mistakes,
    allowMistakes,
    unknownRepairs,
  ];
}
