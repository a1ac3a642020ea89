import { jsonSchema } from "../../../../src/entries/json-schema.js";

export const string = { type: "string" };
export const integer = { type: "integer" };
export const listOf = (items: object) => ({ type: "array", items });
export const mapOf = (values: object) => ({ type: "object", additionalProperties: values });
export const open = (properties: object, ...required: string[]) => ({
  type: "object",
  properties,
  required,
});
export const closed = (properties: object, ...required: string[]) => ({
  ...open(properties, ...required),
  additionalProperties: false,
});

const step = {
  ...closed({ name: string, uses: string, run: string, with: mapOf(string), env: mapOf(string) }),
  oneOf: [{ required: ["uses"] }, { required: ["run"] }],
};
const job = closed(
  {
    host: string,
    strategy: closed({ matrix: mapOf(listOf(string)), fast: { type: "boolean" } }, "matrix"),
    steps: listOf(step),
  },
  "host",
);

/** A small pipeline format, with the forms that real ones have. */
export const PIPELINE = closed(
  {
    title: string,
    restart: { enum: ["always", "never"] },
    language: { enum: ["python", "node"] },
    on: closed({ push: { ...closed({ branches: listOf(string) }), type: ["object", "null"] } }),
    schedule: closed({ interval: string, day: string }, "interval"),
    jobs: { type: "object", patternProperties: { "^[a-z_-]+$": job }, additionalProperties: false },
  },
  "jobs",
);
export const pipeline = jsonSchema(PIPELINE);

export const jobs = { build: { host: "a" } };
export const withJob = (members: object) => ({ jobs: { build: { host: "a", ...members } } });
export const withSteps = (...steps: unknown[]) => withJob({ steps });
