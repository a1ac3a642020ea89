import { type as arktype3 } from "arktype";
import { type as arktype2 } from "arktype2";
import { expect } from "chai";
import joi18 from "joi";
import joi17 from "joi17";
import * as v from "valibot";
import * as yup from "yup";
import { z } from "zod";
import * as zm from "zod/mini";
import { z as zodV3 } from "zod/v3";
import { z as zod323 } from "zod323";
import {
  check,
  checkAsync,
  checked,
  repair,
  repairAsync,
  type Validator,
} from "../../../src/entries/fix.js";
import { jsonSchema } from "../../../src/entries/json-schema.js";
import { errorOf } from "../../errors.js";
import { expectRepairs, issuesOf } from "../promises.js";

const LEVELS = ["debug", "warning"] as const;

const inZod3 = (z3: typeof zodV3) =>
  z3.strictObject({
    port: z3.number().int().positive().max(9999),
    ratio: z3.number().min(0).lt(1).optional(),
    useTls: z3.boolean().optional(),
    level: z3.enum(LEVELS).optional(),
    tags: z3.array(z3.string().max(5)).optional(),
    hosts: z3.array(z3.object({ name: z3.string() })).optional(),
  });

const inArkType = (type: typeof arktype3) =>
  type({
    "+": "reject",
    port: "0 < number.integer <= 9999",
    "ratio?": "0 <= number < 1",
    "useTls?": "boolean",
    "level?": "'debug' | 'warning'",
    "tags?": "(string <= 5)[]",
    "hosts?": type({ name: "string" }).array(),
  });

const inJoi = (Joi: typeof joi18) =>
  Joi.object({
    port: Joi.number().integer().greater(0).max(9999).required(),
    ratio: Joi.number().min(0).less(1),
    useTls: Joi.boolean(),
    level: Joi.string().valid(...LEVELS),
    tags: Joi.array().items(Joi.string().max(5)),
    hosts: Joi.array().items(Joi.object({ name: Joi.string().required() }).unknown()),
  });

/** One schema, as each library spells it. */
const LIBRARIES: Record<string, Validator> = {
  "JSON Schema": jsonSchema({
    required: ["port"],
    additionalProperties: false,
    properties: {
      port: { type: "integer", exclusiveMinimum: 0, maximum: 9999 },
      ratio: { type: "number", minimum: 0, exclusiveMaximum: 1 },
      useTls: { type: "boolean" },
      level: { enum: LEVELS },
      tags: { type: "array", items: { type: "string", maxLength: 5 } },
      hosts: { items: { required: ["name"], properties: { name: { type: "string" } } } },
    },
  }),
  Zod: z.strictObject({
    port: z.number().int().positive().max(9999),
    ratio: z.number().min(0).lt(1).optional(),
    useTls: z.boolean().optional(),
    level: z.enum(LEVELS).optional(),
    tags: z.array(z.string().max(5)).optional(),
    hosts: z.array(z.object({ name: z.string() })).optional(),
  }),
  "zod/mini": zm.strictObject({
    port: zm.int().check(zm.positive(), zm.maximum(9999)),
    ratio: zm.optional(zm.number().check(zm.minimum(0), zm.lt(1))),
    useTls: zm.optional(zm.boolean()),
    level: zm.optional(zm.enum(LEVELS)),
    tags: zm.optional(zm.array(zm.string().check(zm.maxLength(5)))),
    hosts: zm.optional(zm.array(zm.object({ name: zm.string() }))),
  }),
  "zod/v3": inZod3(zodV3),
  "Zod 3.23": inZod3(zod323 as never),
  Valibot: v.strictObject({
    port: v.pipe(v.number(), v.integer(), v.gtValue(0), v.maxValue(9999)),
    ratio: v.optional(v.pipe(v.number(), v.minValue(0), v.ltValue(1))),
    useTls: v.optional(v.boolean()),
    level: v.optional(v.picklist(LEVELS)),
    tags: v.optional(v.array(v.pipe(v.string(), v.maxLength(5)))),
    hosts: v.optional(v.array(v.object({ name: v.string() }))),
  }),
  ArkType: inArkType(arktype3),
  "ArkType 2": inArkType(arktype2 as never),
  Yup: yup
    .object({
      port: yup.number().integer().positive().max(9999).required(),
      ratio: yup.number().min(0).lessThan(1),
      useTls: yup.boolean(),
      level: yup.string().oneOf(LEVELS),
      tags: yup.array(yup.string().max(5)),
      hosts: yup.array(yup.object({ name: yup.string().required() })),
    })
    .exact(),
  Joi: inJoi(joi18),
  "Joi 17": inJoi(joi17 as never),
};

const port = 80;

/** The data, its issues, and the result with `unsafe`; which is the safe one too if all are safe. */
const CASES: [object, string[], object?][] = [
  [{ port }, []],
  [{ port: "80" }, ["type port safe"], { port }],
  [{ port: "eighty" }, ["type port"]],
  [{ port: 1.5 }, ["type port"]],
  [{ port: null }, ["type port"]],
  [{}, ["missing port"]],
  [{ port, useTls: "true" }, ["type useTls safe"], { port, useTls: true }],
  [{ port, level: "DEBUG" }, ["enum level safe"], { port, level: "debug" }],
  [{ port, level: "warnign" }, ["enum level unsafe"], { port, level: "warning" }],
  [{ port, level: "loud" }, ["enum level"]],
  [{ use_tls: true, port }, ["unknown use_tls safe"], { useTls: true, port }],
  [{ prot: 80, ratio: 0 }, ["unknown prot unsafe"], { port, ratio: 0 }],
  [{ port, x: 1, "y, z": 2 }, ["unknown x unsafe", 'unknown ["y, z"] unsafe'], { port }],
  [{ port: 10000 }, ["range port unsafe"], { port: 9999 }],
  [{ port: 0 }, ["range port unsafe"], { port: 1 }],
  [{ port, ratio: -0.5 }, ["range ratio unsafe"], { port, ratio: 0 }],
  [{ port, ratio: 1 }, ["range ratio"]],
  [{ port, tags: "a" }, ["type tags unsafe"], { port, tags: ["a"] }],
  [{ port, tags: ["a", 2] }, ["type tags[1] safe"], { port, tags: ["a", "2"] }],
  [{ port, tags: ["too long"] }, ["invalid tags[0]"]],
  [
    { port, hosts: [{ Name: "a" }] },
    ["missing hosts[0].name safe"],
    { port, hosts: [{ name: "a" }] },
  ],
];

for (const [name, schema] of Object.entries(LIBRARIES)) {
  describe(`the shared rules, through ${name}`, () => {
    for (const [data, issues, fixed = data] of CASES) {
      it(JSON.stringify(data), () => {
        expect(issuesOf(data, schema)).to.have.members(issues);
        const allSafe = issues.every((issue) => issue.endsWith(" safe"));
        expectRepairs(data, schema, allSafe ? fixed : data, fixed);
      });
    }

    it("fixes what one fault hid behind another", () => {
      const data = { Port: "10000", hosts: [{ NAME: 1 }] };
      const hosts = [{ name: "1" }];
      expectRepairs(data, schema, { port: 10000, hosts }, { port: 9999, hosts });
    });

    it("gives the same answers asynchronously", async () => {
      expect(await checkAsync({ port }, schema)).to.deep.equal([]);
      expect(await repairAsync({ port: "80" }, schema)).to.deep.equal(
        repair({ port: "80" }, schema),
      );
    });

    it("tells an undeclared key from a missing one", () => {
      const { get } = checked({ port }, schema);
      expect(errorOf(() => get("levle"))).to.include({
        code: "UNDECLARED_KEY",
        suggestion: "level",
      });
      expect(errorOf(() => get("level")).code).to.equal("MISSING_KEY");
    });
  });
}

describe("jsonSchema of what is a validator already", () => {
  it("is refused, since it would reject nothing", () => {
    const schemas = [z, zm, zod323, v, yup, joi18].map((library) =>
      (library as typeof z).object({}),
    );
    for (const schema of [...schemas, jsonSchema({})])
      expect(errorOf(() => jsonSchema(schema)).message).to.contain("without jsonSchema()");
  });

  it("takes the JSON Schema that Zod exports", () => {
    expect(check("a", jsonSchema(z.toJSONSchema(z.number())))).to.have.length(1);
  });
});
