// What makes valid data fast must not change a verdict.
import { expect } from "chai";
import fc from "fast-check";
import { check } from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";
import { holds } from "../arbitraries.js";
import { errorOf } from "../errors.js";

const passes = (schema, value) => !jsonSchema(schema)["~standard"].validate(value).issues;

const KEYS = ["a", "b", "c", "0", "toString"];
const key = fc.constantFrom(...KEYS);
const rule = fc.constantFrom(true, false, { type: "integer" }, { type: "null" }, { minimum: 2 });

/** Objects whose members are own, inherited or not enumerable, in any order. */
const objects = fc
  .array(fc.tuple(key, fc.constantFrom(1, 2, null, undefined), fc.nat(5)), { maxLength: 4 })
  .map((members) => {
    const object = Object.create({});
    for (const [name, value, kind] of members) {
      const holder = kind === 0 ? Object.getPrototypeOf(object) : object;
      Object.defineProperty(holder, name, { value, enumerable: kind !== 1, configurable: true });
    }
    return object;
  });

describe("the short cuts of JSON Schema", () => {
  it("judge an object as the keywords do one by one", () => {
    const schemas = fc.record({
      properties: fc.dictionary(key, rule, { minKeys: 2 }),
      required: fc.uniqueArray(key, { maxLength: 1 }),
      additionalProperties: rule,
    });
    holds(schemas, fc.array(objects, { minLength: 4 }), (schema, values) => {
      // Under `not`, no second run with a report can correct a verdict. `minProperties` has no short cut.
      for (const value of values)
        expect(passes({ not: schema }, value)).to.equal(
          passes({ not: { ...schema, minProperties: 0 } }, value),
        );
    });
  });

  it("keep the types apart that meet one subschema", () => {
    const schema = jsonSchema({
      items: { anyOf: [{ $ref: "#/$defs/whole" }, { type: "string" }, { const: null }] },
      $defs: { whole: { type: "integer" } },
    });
    const data = [1, 1.5, "a", null, true, NaN, [], {}, 2];
    const paths = check(data, schema).map(({ path }) => String(path));
    expect(paths).to.have.members(["[1]", "[4]", "[5]", "[6]", "[7]"]);
  });

  it("let each option of a union evaluate the keys of an object", () => {
    const anyOf = [true, { properties: { a: true } }];
    expect(passes({ anyOf, unevaluatedProperties: false }, { a: 1 })).to.equal(true);
  });

  it("still meet a malformed option, and a loop, ahead of an option that passes", () => {
    const codes = [{ minimum: "1" }, { $ref: "#" }].map(
      (first) => errorOf(() => passes({ anyOf: [first, true] }, 1)).code,
    );
    expect(codes).to.deep.equal(["INVALID_SCHEMA", "LIMIT_EXCEEDED"]);
  });
});
