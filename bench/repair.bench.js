// What `repair` adds to the cost of its validator, on valid data and on data with many issues.
import Ajv from "ajv";
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { check, repair } from "pathmend/fix";
import { jsonSchema } from "pathmend/json-schema";
import { z } from "zod";
import { compare, duration, report, timeAll } from "./harness.js";

const MOST_OVERHEAD = 1.5;
const MOST_VALIDATIONS = 5;
const MOST_TIMES_AJV = 3;

const record = {
  type: "object",
  required: ["id", "port", "level"],
  additionalProperties: false,
  properties: {
    id: { type: "string" },
    port: { type: "integer", minimum: 1 },
    level: { enum: ["low", "high"] },
    limit: { anyOf: [{ type: "number" }, { const: "none" }] },
    tags: { type: "array", items: { $ref: "#/definitions/tag" } },
  },
};
const schema = {
  $schema: "http://json-schema.org/draft-07/schema#",
  type: "array",
  items: { $ref: "#/definitions/record" },
  definitions: { record, tag: { type: "string" } },
};
const zodSchema = z.array(
  z.strictObject({
    id: z.string(),
    port: z.int().min(1),
    level: z.enum(["low", "high"]),
    limit: z.union([z.number(), z.literal("none")]),
    tags: z.array(z.string()),
  }),
);

const valid = (i) => ({ id: `r${i}`, port: 1 + i, level: "low", limit: i, tags: ["a", "b"] });
const MISTAKES = [
  (each) => ({ ...each, port: String(each.port) }),
  (each) => ({ ...each, level: "LOW" }),
  (each) => ({ ...each, limit: String(each.limit) }),
  ({ id, port, ...rest }) => ({ id, Port: port, ...rest }),
];
const records = (length) => Array.from({ length }, (_, i) => valid(i));
const broken = (length) =>
  records(length).map((each, i) => (i % 10 === 0 ? MISTAKES[(i / 10) % 4](each) : each));

const interpreted = jsonSchema(schema);
const VALIDATORS = {
  "JSON Schema": [interpreted, (data) => !interpreted["~standard"].validate(data).issues],
  Zod: [zodSchema, (data) => zodSchema.safeParse(data).success],
};

function raceAjv(title, source, targets) {
  const [ours, ajv, many] = [jsonSchema(source), new Ajv().compile(source), records(100_000)];
  const contenders = { pathmend: () => check(many, ours).length === 0, Ajv: () => ajv(many) };
  return compare(title, contenders, { targets });
}

await raceAjv("100,000 valid records, against Ajv's generated code", schema, {
  Ajv: 1 / MOST_TIMES_AJV,
});
const open = { ...record, additionalProperties: undefined };
await raceAjv("the same, without additionalProperties", {
  ...schema,
  definitions: { ...schema.definitions, record: open },
});

for (const [name, [validator, alone]] of Object.entries(VALIDATORS)) {
  for (const length of [1, 100, 100_000]) {
    const data = records(length);
    deepStrictEqual([alone(data), repair(data, validator).remaining], [true, []]);
    const times = await timeAll({ ours: () => repair(data, validator), alone: () => alone(data) });
    const ratio = times.ours / times.alone;
    const figure = `${duration(times.ours).padStart(10)}  ${ratio.toFixed(2)}x ${name} alone`;
    report(`repair, ${length} valid`, figure, `${MOST_OVERHEAD}x at most`, ratio <= MOST_OVERHEAD);
  }
}

/** Counts the runs of a validator, by how often it reads the first tag of a valid record. */
function validationsOf(validator, data) {
  let runs = 0;
  const tags = data[1].tags;
  Object.defineProperty(tags, 0, { enumerable: true, get: () => (runs++, "a") });
  const { value } = repair(data, validator);
  const total = runs;
  repair(value, validator);
  return total / (runs - total);
}

for (const [name, [validator]] of Object.entries(VALIDATORS)) {
  console.log(`an issue in every tenth record, ${name}`);
  deepStrictEqual(repair(broken(100_000), validator).value, records(100_000));
  const runs = validationsOf(validator, broken(100_000));
  report("validations", runs, `${MOST_VALIDATIONS} at most`, runs <= MOST_VALIDATIONS);
  const sized = (length) => ({
    setup: () => broken(length),
    run: (data) => repair(data, validator),
  });
  const { small, large } = await timeAll({ small: sized(10_000), large: sized(100_000) }, 3);
  report("1,000 issues in 10,000 records", duration(small).padStart(10));
  const growth = `${(large / small).toFixed(1)}x the time`;
  report("10,000 issues in 100,000 records", `${duration(large).padStart(10)}  ${growth}`);
}

// A schema is read once, so many small files must cost little more than one.
const folder = mkdtempSync(join(tmpdir(), "pathmend-"));
try {
  const properties = Object.fromEntries(records(100).map(({ id }) => [id, record]));
  writeFileSync(join(folder, "schema.json"), JSON.stringify({ ...schema, items: { properties } }));
  const files = records(100).map(({ id }) => `${id}.yaml`);
  for (const file of files) {
    writeFileSync(join(folder, file), "# yaml-language-server: $schema=schema.json\n[]\n");
  }
  const bin = join(import.meta.dirname, "../dist/cli/bin.js");
  const checking = (names) => ({
    setup: () => [bin, "check", ...names],
    run: (args) => execFileSync(process.execPath, args, { cwd: folder, stdio: "pipe" }),
  });
  const { one, all } = await timeAll({ one: checking(files.slice(0, 1)), all: checking(files) }, 3);
  console.log("pathmend check, with a large schema that each file names");
  report("1 file", duration(one).padStart(10));
  const figure = `${duration(all).padStart(10)}  ${(all / one).toFixed(2)}x the time`;
  report("100 files", figure, "2x at most", all / one <= 2);
} finally {
  rmSync(folder, { recursive: true });
}
