import { type } from "arktype";
import { expect } from "chai";
import Joi from "joi";
import * as v from "valibot";
import * as yup from "yup";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { check, repairAsync, type Validator } from "../../../src/entries/fix.js";
import { errorOf } from "../../errors.js";
import { expectRepairs, issuesOf } from "../promises.js";

const map = (...entries: [unknown, unknown][]) => new Map(entries);
const fromJson = z.string().transform((text) => JSON.parse(text));

/** A title, a validator, data, its issues, and the result of an unsafe repair if it differs. */
type Case = [string, Validator, unknown, string[], unknown?];

// prettier-ignore
const CASES: Record<string, Case[]> = {
  Zod: [
    ["a Map's value", z.map(z.number(), z.number()), map([7, "1"]), ["type [7] safe"], map([7, 1])],
    ["a Map's object key", z.map(z.string(), z.any()), map([{}, 1]), ["invalid"]],
    ["a Set's member", z.object({ s: z.set(z.object({ n: z.number() })) }), { s: new Set([{ n: "1" }]) }, ["invalid s"]],
    ["inside parsed text", z.object({ p: fromJson.pipe(z.object({ n: z.number() })) }), { p: '{"n":"1"}' }, ["invalid p"]],
    ["a record's key", z.record(z.string().min(2), z.any()), { a: 1 }, ["key a"]],
    ["a record of listed keys", z.partialRecord(z.enum(["on"]), z.any()), { ON: 1 }, ["unknown ON safe"], { on: 1 }],
    ["a missing literal", z.object({ v: z.literal(2) }), {}, ["missing v safe"], { v: 2 }],
    ["a tuple", z.tuple([z.null(), z.strictObject({ ab: z.any() })]), [null, { AB: 1 }], ["unknown [1].AB safe"], [null, { ab: 1 }]],
    ["wrappers", z.lazy(() => z.preprocess((x) => x, z.object({ ab: z.number() }).and(z.object({})))), { AB: 1 }, ["missing ab safe"], { ab: 1 }],
    ["a refinement", z.object({}).refine(() => false, { path: ["a", "b"] }), {}, ["missing a"]],
    ["two matches", z.xor([z.number(), z.any()]), 1, ["union"]],
    ["an own __proto__", z.strictObject({ a: z.number() }), JSON.parse('{"a":1,"__proto__":{"x":1}}'), ["unknown __proto__ unsafe"], { a: 1 }],
  ],
  "zod/v3": [
    ["a Map's value", z3.map(z3.string(), z3.object({ n: z3.number() })), map(["a", { n: 1 }], ["k", { n: "1" }]), ["type k.n safe"], map(["a", { n: 1 }], ["k", { n: 1 }])],
    ["a Map's key", z3.map(z3.string(), z3.number()), map([7, 1]), ["key [7]"]],
    ["a Set's member", z3.set(z3.object({ n: z3.number() })), new Set([{ n: "1" }]), ["invalid"]],
    ["a number for an enum", z3.enum(["1", "2"]), 1, ["enum  safe"], "1"],
    ["wrappers", z3.lazy(() => z3.tuple([z3.record(z3.object({ ab: z3.null() }).refine(() => true))])), [{ k: { AB: null } }], ["missing [0].k.ab safe"], [{ k: { ab: null } }]],
    ["a refinement", z3.number().refine(() => false), 1, ["invalid"]],
  ],
  Valibot: [
    ["a Map's value", v.map(v.string(), v.number()), map(["k", "1"]), ["type k safe"], map(["k", 1])],
    ["a Set's member", v.set(v.number()), new Set(["1"]), ["invalid"]],
    ["a record's key", v.record(v.picklist(["on"]), v.any()), { ON: 1 }, ["key ON safe"], { on: 1 }],
    ["wrappers", v.lazy(() => v.intersect([v.object({ t: v.tuple([v.enum({ A: "a" })]) })])), { t: ["A"] }, ["enum t[0] safe"], { t: ["a"] }],
    ["a missing literal", v.object({ v: v.literal(2) }), {}, ["missing v safe"], { v: 2 }],
    ["nested unions", v.union([v.null(), v.union([v.boolean(), v.number()])]), "1", ["type  safe"], 1],
  ],
  ArkType: [
    ["a union of types", type({ a: "number | string[]" }), { a: "1" }, ["type a safe"], { a: 1 }],
    ["a missing literal", type({ v: "2" }), {}, ["missing v safe"], { v: 2 }],
    ["a class", type({ d: "Date" }), { d: "1" }, ["type d"]],
    ["a divisor", type({ n: "number % 2" }), { n: 1 }, ["invalid n"]],
  ],
  Yup: [
    ...["a.b", "a[0]", "a[b", 'a"b', 'a"].b', "404", ""].map((key): Case => [
      `the key ${key}`, yup.object({ o: yup.object({ [key]: yup.number() }) }), { o: { [key]: "1" } },
      issuesOf({ o: { [key]: "1" } }, z.object({ o: z.object({ [key]: z.number() }) })), { o: { [key]: 1 } },
    ]),
    ["a path with two readings", yup.object({ a: yup.array(yup.number()), "a[0]": yup.number() }), { a: [1], "a[0]": "1" }, ["invalid"]],
    ["a required default", yup.object({ n: yup.number().default(3).required() }), {}, ["missing n safe"], { n: 3 }],
    ["noUnknown", yup.object({ ab: yup.mixed(), r: yup.ref("ab") }).noUnknown(), { AB: 1 }, ["unknown AB safe"], { ab: 1 }],
    ["lazy and tuple", yup.lazy(() => yup.tuple([yup.object({ ab: yup.mixed().required() })])), [{ AB: 1 }], ["missing [0].ab safe"], [{ ab: 1 }]],
    ["a condition on a faulty value", yup.object({ is: yup.string().oneOf(["tcp", "unix"]), at: yup.mixed().when("is", ([is]) => (is === "tcp" ? yup.number() : yup.string())) }), { is: "tpc", at: 80 }, ["enum is unsafe", "type at"], { is: "tcp", at: 80 }],
    ["a test", yup.number().test("odd", "is even", () => false), 2, ["invalid"]],
  ],
  Joi: [
    ["a required default", Joi.object({ n: Joi.number().default(3).required() }), {}, ["missing n safe"], { n: 3 }],
    ["a condition on a faulty value", Joi.object({ is: Joi.valid("tcp", "unix"), at: Joi.when("is", { is: "tcp", then: Joi.number(), otherwise: Joi.string() }) }), { is: "tpc", at: 80 }, ["enum is unsafe", "type at"], { is: "tcp", at: 80 }],
    ["a condition on an object's own key", Joi.object({ is: Joi.valid("tcp", "unix"), at: Joi.any() }).when(".is", { is: "tcp", otherwise: Joi.object({ at: Joi.string() }) }), { is: "tpc", at: 80 }, ["enum is unsafe", "type at"], { is: "tcp", at: 80 }],
    ["a computed default", Joi.object({ n: Joi.any().default(Joi.ref("m")).required() }), {}, ["missing n"]],
    ["every duplicate", Joi.array().unique(), [1, 1, 2, 1], ["duplicate [1] unsafe", "duplicate [3] unsafe"], [1, 2]],
    ["a shared id", Joi.array().unique("id"), [{ id: 1, a: 1 }, { id: 1 }], ["duplicate [1]"]],
    ["a replaced error", Joi.object({ a: Joi.number().error(new Error("no")) }), { a: "1" }, ["invalid"]],
    ["a pattern", Joi.object().pattern(/^[a-z]+$/, Joi.any()).pattern(Joi.valid("-"), Joi.any()), { Ab: 1 }, ["unknown Ab unsafe"], { ab: 1 }],
    ["a condition", Joi.object({ k: Joi.any(), o: Joi.when("k", { switch: [{ is: 1, then: Joi.object({ ab: Joi.any() }) }] }) }), { k: 1, o: { AB: 1 } }, ["unknown o.AB safe"], { k: 1, o: { ab: 1 } }],
    ["a branch that needs its sibling", Joi.object({ m: Joi.any(), n: [Joi.number().min(Joi.ref("m")), Joi.number().min(9)] }), { m: 5, n: 1 }, ["union n"]],
    ["a string pattern", Joi.string().pattern(/a/), "b", ["invalid"]],
  ],
};

for (const [library, cases] of Object.entries(CASES)) {
  describe(`the ${library} adapter`, () => {
    for (const [title, schema, data, issues, fixed = data] of cases) {
      it(title, () => {
        expect(issuesOf(data, schema)).to.deep.equal(issues);
        const allSafe = issues.every((issue) => issue.endsWith(" safe"));
        expectRepairs(data, schema, allSafe ? fixed : data, fixed);
      });
    }
  });
}

describe("asynchronous schemas", () => {
  const passes = async () => true;
  const schemas: Record<string, Validator> = {
    Zod: z.object({ m: z.any().refine(passes), n: z.number() }),
    Valibot: v.objectAsync({ n: v.pipeAsync(v.number(), v.checkAsync<number>(passes)) }),
    Yup: yup.object({ m: yup.mixed().test(passes), n: yup.number() }),
    Joi: Joi.object({ m: Joi.any().external(passes), n: Joi.number() }),
    function: async ({ n }) =>
      n === 1 ? [] : [{ path: "n", message: "must be 1", fix: { op: "set", value: 1 } }],
  };
  for (const [name, schema] of Object.entries(schemas)) {
    it(`${name}: check refuses it, and repairAsync runs it`, async () => {
      expect(errorOf(() => check({ m: 0, n: 1 }, schema)).code).to.equal("ASYNC_VALIDATOR");
      expect((await repairAsync({ m: 0, n: "1" }, schema)).value).to.deep.equal({ m: 0, n: 1 });
    });
  }
});

describe("any other Standard Schema", () => {
  const inner = z.object({ port: z.number().max(9), level: z.enum(["low"]).optional() });
  const { validate, jsonSchema } = inner["~standard"];
  const other = (more: object) => ({
    "~standard": { version: 1 as const, vendor: "other", validate, ...more },
  });

  it("gives places, and only guesses, where it exports no JSON Schema", () => {
    const failing = { input: () => expect.fail("cannot be exported") };
    expect(issuesOf({ port: "1" }, other({}))).to.deep.equal(["invalid port"]);
    expect(issuesOf({ port: "1" }, other({ jsonSchema: failing }))).to.deep.equal(["invalid port"]);
    expectRepairs({ Port: 1 }, other({}), { Port: 1 }, { port: 1 });
  });

  it("is fixed by the JSON Schema that it exports", () => {
    expectRepairs({ Port: "1", level: "LOW" }, other({ jsonSchema }), { port: 1, level: "low" });
    expect(issuesOf({ port: 10 }, other({ jsonSchema }))).to.deep.equal(["invalid port"]);
  });
});
