import { type } from "arktype";
import { expect } from "chai";
import Joi from "joi";
import * as v from "valibot";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { check, type Validator } from "../../../src/entries/fix.js";
import { jsonSchema } from "../../../src/entries/json-schema.js";
import { expectRepairs, issuesOf } from "../promises.js";

const number = { type: "number" };
const shape = (properties: object) => ({
  type: "object",
  properties,
  required: Object.keys(properties),
});

const LIBRARIES: Record<string, Validator> = {
  "JSON Schema": jsonSchema({
    properties: {
      size: { anyOf: [number, { const: "auto" }] },
      plain: { anyOf: [shape({ width: number }), shape({ radius: number })] },
      tagged: {
        oneOf: [
          shape({ is: { const: "square" }, side: number }),
          shape({ is: { const: "circle" } }),
        ],
      },
    },
  }),
  Zod: z
    .object({
      size: z.union([z.number(), z.literal("auto")]),
      plain: z.union([z.object({ width: z.number() }), z.object({ radius: z.number() })]),
      tagged: z.discriminatedUnion("is", [
        z.object({ is: z.literal("square"), side: z.number() }),
        z.object({ is: z.literal("circle") }),
      ]),
    })
    .partial(),
  "zod/v3": z3
    .object({
      size: z3.union([z3.number(), z3.literal("auto")]),
      plain: z3.union([z3.object({ width: z3.number() }), z3.object({ radius: z3.number() })]),
      tagged: z3.discriminatedUnion("is", [
        z3.object({ is: z3.literal("square"), side: z3.number() }),
        z3.object({ is: z3.literal("circle") }),
      ]),
    })
    .partial(),
  Valibot: v.partial(
    v.object({
      size: v.union([v.number(), v.literal("auto")]),
      plain: v.union([v.object({ width: v.number() }), v.object({ radius: v.number() })]),
      tagged: v.variant("is", [
        v.object({ is: v.literal("square"), side: v.number() }),
        v.object({ is: v.literal("circle") }),
      ]),
    }),
  ),
  ArkType: type({
    "size?": "number | 'auto'",
    "plain?": type({ width: "number" }).or({ radius: "number" }),
    "tagged?": type({ is: "'square'", side: "number" }).or({ is: "'circle'" }),
  }),
  Joi: Joi.object({
    size: [Joi.number(), Joi.valid("auto")],
    plain: [
      Joi.object({ width: Joi.number().required() }),
      Joi.object({ radius: Joi.number().required() }),
    ],
    tagged: [
      Joi.object({ is: Joi.valid("square").required(), side: Joi.number().required() }),
      Joi.object({ is: Joi.valid("circle").required() }),
    ],
  }),
};

const CASES: [object, string, object?][] = [
  [{ size: "5" }, "enum size safe", { size: 5 }],
  [{ size: "AUTO" }, "enum size safe", { size: "auto" }],
  [{ size: "huge" }, "enum size"],
  [{ plain: { radius: "1" } }, "type plain.radius safe", { plain: { radius: 1 } }],
  [{ plain: {} }, "union plain"],
  [{ tagged: { is: "Circle" } }, "enum tagged.is safe", { tagged: { is: "circle" } }],
  [{ tagged: { is: "star" } }, "enum tagged.is"],
  [{ tagged: { is: "square" } }, "missing tagged.side"],
];

for (const [name, schema] of Object.entries(LIBRARIES)) {
  describe(`unions, through ${name}`, () => {
    for (const [data, issue, fixed = data] of CASES) {
      it(JSON.stringify(data), () => {
        expect(issuesOf(data, schema)).to.deep.equal([issue]);
        expectRepairs(data, schema, fixed);
      });
    }

    it("reads a misspelt tag key, then the branch that it names", () => {
      const data = { tagged: { Is: "SQUARE", side: "2" } };
      expectRepairs(data, schema, { tagged: { is: "square", side: 2 } });
    });
  });
}

describe("a union whose branches are nearly as likely", () => {
  it("gets only the fixes that both want", () => {
    const form = (type) => ({
      properties: {
        a: { type: "integer" },
        b: { type },
        c: { type },
        d: { type: type === "string" ? "integer" : "string" },
      },
    });
    const validator = jsonSchema({ anyOf: [form("string"), form("integer")] });
    const issues = check({ a: "1", b: "2", c: "3", d: "4" }, validator);
    expect(issues.filter(({ fix }) => fix).map(({ path }) => String(path))).to.deep.equal(["a"]);
  });
});
