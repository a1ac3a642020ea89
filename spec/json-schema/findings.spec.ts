import { expect } from "chai";
import { check } from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";
import { expectRepairs } from "../repair/promises.js";

const number = { type: "number" };
const only = (properties: object) => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});
const when = (is: string, then: object) => ({ if: { properties: { type: { const: is } } }, then });

describe("JSON Schema issues", () => {
  // prettier-ignore
  const cases: [string, object | boolean, unknown, ...string[]][] = [
    ["awkward keys", { additionalProperties: number }, { "a/b~1": [], "": [], 404: [] }, '["404"]: must be a number', '["a/b~1"]: must be a number', '[""]: must be a number'],
    ["an inherited name", { required: ["toString"] }, {}, "toString: is required"],
    ["a dependency", { dependentRequired: { a: ["b"] } }, { a: 1 }, 'b: is required beside "a"'],
    ["a barred member", { properties: { a: false } }, { a: 1 }, "a: is not allowed"],
    ["the false schema", false, 1, ": is not allowed"],
    ["not", { not: number }, 1, ": has a form that the schema rules out"],
    ["a format", { format: "email" }, "x", ': must match format "email"'],
    ["a length", { minItems: 1 }, [], ": must not have fewer than 1 items"],
    ["a long enum", { enum: [1, 2, 3, 4, 5, 6, 7, null, 9, 10] }, 0, ": must be 1, 2, 3, 4, 5 or one of 5 more"],
    ["type beside enum", { type: "string", enum: ["a"] }, [], ': must be "a"'],
    ["bad key names", { propertyNames: { maxLength: 1 } }, { ab: 1, c: 2, de: 3 }, ...["ab", "de"].map((key) => `${key}: is not an allowed key: it must not have more than 1 characters`)],
    ["contains, without its trials", { contains: number }, ["1", "2"], ": must contain at least 1 valid item(s)"],
    ["two matches", { oneOf: [{ type: "string" }, number, {}, { minimum: 5 }] }, 1, ": must match only one of the allowed forms, but matches form 2 (number) and form 3"],
    ["the likely branch alone", { anyOf: [only({ a: number }), only({ b: number })] }, { a: "x" }, "a: must be a number"],
    ["a branch behind $refs", { anyOf: [{ $ref: "#/$defs/a" }, { $ref: "#/$defs/b" }], $defs: { n: number, a: only({ a: { $ref: "#/$defs/n" } }), b: only({ b: { $ref: "#/$defs/n" } }) } }, { b: "x" }, "b: must be a number"],
    ["the branch that knows the keys", { oneOf: [{ required: ["$ref"] }, only({ a: number, b: number, c: {} })] }, { a: "x", c: 1 }, "b: is required", "a: must be a number"],
    ["the branch of the right type", { anyOf: [{ type: "array" }, { type: "string", pattern: "^a" }] }, "b", ': must match pattern "^a"'],
    ["equally likely branches", { oneOf: [{ required: ["a"] }, { required: ["b"] }] }, {}, ": needs one of a, b"],
    ["very many such", { oneOf: [..."abcde"].map((key) => ({ required: [key] })) }, {}, ": needs one of a, b, c, d, e"],
    ["branches of other kinds", { anyOf: [{ properties: { a: { minimum: 2 } } }, { properties: { b: { minimum: 2 } } }] }, { a: 1, b: 1 }, ": must match one of the allowed forms (a must be at least 2; or b must be at least 2)"],
    ["keys that exclude each other", { oneOf: [{ required: ["id", "uses"] }, { $ref: "#/$defs/run" }], $defs: { run: { required: ["id", "run"] } } }, { id: 1, uses: 1, run: 1 }, ": has both uses and run, but may have only one of them"],
    ["keys that not rules out", { not: { required: ["a", "b"] } }, { a: 1, b: 1 }, ": has both a and b, which the schema rules out here"],
    ["branches that differ at one place", { anyOf: [only({ a: { minimum: 5 } }), only({ a: { maximum: 1 } })] }, { a: 3 }, "a: must be at least 5; or must be at most 1"],
    ["a missing tag", { oneOf: [only({ is: { const: "a" } }), only({ is: { const: "b" } })] }, {}, "is: is required"],
    ["no echo of a failed branch", { anyOf: [{ properties: { a: number, b: {} } }], unevaluatedProperties: false }, { a: "x", b: 1, c: 1 }, "a: must be a number", "c: is not a known key"],
    ["a key of a branch not taken", { ...when("a", { properties: { b: {} } }), properties: { type: {} }, unevaluatedProperties: false }, { type: "z", b: 1 }, "b: is not a known key"],
  ];
  for (const [title, schema, data, ...issues] of cases) {
    it(title, () => {
      const found = check(data, jsonSchema(schema)).map(
        ({ path, message }) => `${path}: ${message}`,
      );
      expect(found).to.deep.equal(issues);
    });
  }

  it("is a Standard Schema", () => {
    const { validate } = jsonSchema({ items: number })["~standard"];
    expect(validate([1])).to.deep.equal({ value: [1] });
    expect(validate([1, "2"])).to.deep.equal({
      issues: [{ message: "must be a number", path: [1] }],
    });
  });
});

describe("JSON Schema fixes", () => {
  const portIs = (port: object) => ({ properties: { port } });
  const typed = {
    properties: { type: { enum: ["tcp", "unix"] } },
    ...when("tcp", portIs({ ...number, default: 80 })),
    else: portIs({ type: "string", default: "/run" }),
    required: ["port"],
  };
  // prettier-ignore
  const cases: [string, object, unknown, unknown, unknown?][] = [
    ["a default behind $ref and allOf", { allOf: [{ required: ["a"] }, { $ref: "#/$defs/x~1y" }], $defs: { "x/y": { properties: { a: { $ref: "#one" } } }, z: { $anchor: "one", default: 1 } } }, {}, { a: 1 }],
    ["a default under a nested $id", { $id: "https://example.com/a", required: ["a"], properties: { a: { $ref: "b#/$defs/default" } }, $defs: { b: { $id: "b", $defs: { default: { default: 2 } } } } }, {}, { a: 2 }],
    ["the default of then", typed, { type: "tcp" }, { type: "tcp", port: 80 }],
    ["the default of else", typed, { type: "unix" }, { type: "unix", port: "/run" }],
    ["the default of a dependent schema", { required: ["b"], dependentSchemas: { a: { properties: { b: { default: 1 } } } } }, { a: 0 }, { a: 0, b: 1 }],
    ["the default of the tagged branch", { required: ["n"], oneOf: ["a", "b"].map((is) => ({ properties: { is: { const: is }, n: { default: is } } })) }, { is: "b" }, { is: "b", n: "b" }],
    ["the condition before what hangs on it", typed, { type: "TCP", port: 80 }, { type: "tcp", port: 80 }],
    ["nothing that hangs on a doubtful value", typed, { type: "tpc", port: 80 }, { type: "tpc", port: 80 }, { type: "tcp", port: 80 }],
    ["nothing that hangs on a doubtful key", typed, { tpye: "unix", port: "80" }, { tpye: "unix", port: "80" }, { type: "unix", port: "80" }],
    ["no branch chosen by its default", { oneOf: [{ required: ["a"], properties: { a: { default: 1 } } }, { required: ["b"] }] }, {}, {}],
    ["no tag for an empty object", { oneOf: [only({ is: { const: "a" } }), only({ is: { const: "b" }, n: {} })] }, {}, {}],
    ["a tag's key, without which several forms fit", { anyOf: [{ properties: { name: {} }, required: ["$ref"] }, { ...only({ name: {}, in: {} }), oneOf: ["path", "query"].map((is) => ({ properties: { in: { const: is } } })) }] }, { name: 1, In: "path" }, { name: 1, in: "path" }],
    ["neither of two readings", { anyOf: [only({ a: number, b: { type: "string" } }), only({ a: { type: "string" }, b: number })] }, { a: "1", b: "2" }, { a: "1", b: "2" }],
    ["what all branches want", { anyOf: [{ ...portIs(number), required: ["a"] }, { ...portIs(number), required: ["b"] }] }, { port: "1" }, { port: 1 }],
    ["a branch with many faults deep inside", { anyOf: [{ required: ["other"] }, only({ list: { items: number } })] }, { list: [..."123456789123456789"] }, { list: [..."123456789123456789"].map(Number) }],
    ["a recursive schema", { properties: { n: number, next: { $ref: "#" } }, additionalProperties: false }, { Next: { Next: { N: "1" } } }, { next: { next: { n: 1 } } }],
    ["a tuple", { prefixItems: [true, { required: ["ab"] }], items: number }, [0, { AB: 1 }, "2"], [0, { ab: 1 }, 2]],
    ["unevaluated keys", { allOf: [{ properties: { ab: {} } }], unevaluatedProperties: false }, { AB: 1 }, { ab: 1 }],
    ["nothing in valid data", { items: { anyOf: [number, { type: "string" }] }, uniqueItems: true }, ["007", "1", 1], ["007", "1", 1]],
  ];
  for (const [title, schema, data, safe, unsafe] of cases) {
    it(title, () => expectRepairs(data, jsonSchema(schema), safe, unsafe));
  }
});
