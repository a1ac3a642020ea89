import { expect } from "chai";
import { check, repair } from "../../../src/entries/fix.js";
import { jsonSchema } from "../../../src/entries/json-schema.js";
import { expectRepairs } from "../promises.js";

const [number, integer, string, boolean] = ["number", "integer", "string", "boolean"].map(
  (type) => ({ type }),
);
const listOf = (items: unknown) => ({ type: "array", items });
const holding = (schema: unknown) => jsonSchema({ properties: { a: schema } });
const HUGE = 2 ** 53;

describe("the rules for values", () => {
  // prettier-ignore
  const safe: [unknown, unknown, unknown][] = [
    [number, "8080", 8080], [number, "-0.5", -0.5], [integer, "0", 0], [number, "1e+21", 1e21],
    [integer, "9007199254740992", HUGE], [boolean, "false", false], [boolean, "TRUE", true],
    [string, 1.5, "1.5"], [string, true, "true"], [string, 5n, "5"],
    [{ type: ["array", "boolean"] }, "true", true], [{ type: "number", nullable: true }, "1", 1],
    [{ type: ["number", "string"] }, true, "true"], [{ anyOf: [{ type: "null" }, { const: "true" }] }, true, "true"],
    [{ enum: [1, 2] }, "2", 2], [{ enum: ["1", "2"] }, 2, "2"], [{ const: true }, "true", true],
    [{ enum: ["read-only"] }, " Read_Only ", "read-only"], [{ enum: ["True"] }, true, "True"],
    [{ type: "string", enum: ["ÉTÉ"] }, "été", "ÉTÉ"], [{ enum: ["café"] }, "cafe\u0301", "café"],
  ];
  for (const [schema, from, to] of safe) {
    it(`safely reads ${typeof from} ${from} as ${typeof to} ${to}`, () => {
      expectRepairs({ a: from }, holding(schema), { a: to });
    });
  }

  // prettier-ignore
  const unsafe: [unknown, unknown, unknown][] = [
    [number, "1.10", 1.1], [number, "1e3", 1000], [number, " 5", 5], [number, "0.0", 0],
    [boolean, "yes", true], [boolean, "Off", false],
    [{ enum: ["always", "never"] }, "allways", "always"], [{ enum: ["Debug", "DEBUG"] }, "debug", "Debug"],
    [{ anyOf: [boolean, { const: "true" }] }, "TRUE", "true"],
    [{ type: ["integer", "string"] }, 1.5, "1.5"], [{ anyOf: [string, { type: "object" }] }, false, "false"],
    [{ anyOf: [{ type: "integer", maximum: 10 }, string] }, 50, 10],
    [{ maximum: 10 }, 11, 10], [{ type: "integer", minimum: 0.5 }, 0, 1],
    [{ type: "integer", exclusiveMaximum: 10 }, 99, 9], [{ type: "integer", exclusiveMinimum: -1 }, -5, 0],
    [listOf(string), "x", ["x"]], [listOf(string), 1, ["1"]], [listOf({ enum: ["a"] }), "A", ["a"]],
    [{ type: "array" }, 1, [1]], [listOf({ anyOf: [boolean, number] }), "1", [1]],
    [{ uniqueItems: true }, [1, "1", 1, { a: [1], b: 2 }, { b: 2, a: [1] }], [1, "1", { a: [1], b: 2 }]],
  ];
  for (const [schema, from, to] of unsafe) {
    it(`changes ${JSON.stringify(from)} to ${JSON.stringify(to)} only with unsafe`, () => {
      expectRepairs({ a: from }, holding(schema), { a: from }, { a: to });
    });
  }

  // prettier-ignore
  const never: [unknown, ...unknown[]][] = [
    [number, "", " ", null, true, "007", "0x10", "+1", "Infinity", "1e999", "1e-999", "8 0", [1, 2]],
    [number, "9007199254740993", "1152921504606847000", "0.12345678901234567890"],
    [integer, "1.5"], [boolean, 1, "1", "", null], [string, null, HUGE + 2, NaN, {}],
    [{ enum: ["es2021", "1.2"] }, "es2022", "2.1", "12"], [{ enum: ["1", "ab"] }, "-1", "ac"],
    [{ enum: ["cat", "car"] }, "cap"], [{ enum: ["Debug", "debug"] }, "DEBUG"],
    [{ exclusiveMinimum: 0 }, 0], [{ maximum: 2 ** 63 }, 2 ** 64], [{ maximum: 10, multipleOf: 4 }, 12],
    [listOf({ type: "object" }), "x"], [listOf({ minLength: 2 }), "x"], [{ type: "array" }, null, "", HUGE],
    [{ uniqueItems: true }, [{ id: HUGE }, { id: HUGE }]],
  ];
  for (const [schema, ...values] of never) {
    it(`leaves ${JSON.stringify(values)} alone for ${JSON.stringify(schema)}`, () => {
      const validator = holding(schema);
      for (const a of values) {
        expect(check({ a }, validator)).to.not.deep.equal([]);
        expectRepairs({ a }, validator, { a });
      }
    });
  }

  describe("with the source's spelling", () => {
    const cases: [unknown, string, unknown][] = [
      [string, "1.10", "1.10"],
      [string, "9007199254740993", "9007199254740993"],
      [{ enum: ["3.1", "3.10"] }, "3.10", "3.10"],
      [listOf(string), "3.10", ["3.10"]],
      [listOf(number), "0x10", [16]],
      [listOf(number), "0.12345678901234567890", 0.12345678901234568],
    ];
    for (const [schema, spelt, to] of cases) {
      it(`${spelt} becomes ${JSON.stringify(to)}`, () => {
        const options = { unsafe: true, source: { spelling: () => spelt } };
        expect(repair({ a: Number(spelt) }, holding(schema), options).value).to.deep.equal({
          a: to,
        });
      });
    }

    it("asks for it under the name that the source has", () => {
      const schema = jsonSchema({ required: ["tag"], properties: { tag: string } });
      const source = { spelling: (path: unknown) => (String(path) === "Tag" ? "1.10" : undefined) };
      expect(repair({ Tag: 1.1 }, schema, { source }).value).to.deep.equal({ tag: "1.10" });
      expect(check({ tag: 1.1 }, schema, { source })[0]!.fix!.value).to.equal("1.1");
    });
  });
});

describe("a list or an object that is written as text", () => {
  const object = { type: "object" };
  // prettier-ignore
  const parsed: [unknown, string, unknown][] = [
    [listOf(string), '["a","b"]', ["a", "b"]], [listOf(string), " [ 'a', \"it's\" ] ", ["a", "it's"]],
    [listOf(string), "[]", []], [listOf(string), "[80]", ["80"]], [listOf(number), "[1, 2.5]", [1, 2.5]],
    [object, '{"b": "\\u0041", "1": null}', { 1: null, b: "A" }], [listOf(object), '{"k": 1}', [{ k: 1 }]],
    [listOf(string), "[skip ci]", ["[skip ci]"]],
  ];
  for (const [schema, text, value] of parsed) {
    it(`reads ${text} as ${JSON.stringify(value)}, with unsafe`, () => {
      expectRepairs({ a: text }, holding(schema), { a: text }, { a: value });
    });
  }

  for (const text of ["[1.10]", "[12345678901234567890]", '[{"k":1,"k":2}]', "[a, b]", '["a",]']) {
    it(`neither parses nor wraps ${text}`, () => {
      expectRepairs({ a: text }, holding({ type: "array" }), { a: text });
    });
  }
});
