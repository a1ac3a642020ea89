import { expect } from "chai";
import { check } from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";

describe("the message of a JSON Schema's issue", () => {
  const LONG = "^(0|[1-9][0-9]*)[.](0|[1-9][0-9]*)[.](0|[1-9][0-9]*)$";
  const PLANETS = "mercury venus earth mars jupiter saturn uranus neptune pluto ceres".split(" ");
  // prettier-ignore
  const rows = [
    ["neptunus", { enum: PLANETS }, 'must be "neptune", "venus", "uranus", "mars", "ceres" or one of 5 more'],
    [95, { enum: [10, 20, 30, 40, 50, 60, 70, 80, 90] }, "must be 90, 80, 70, 60, 50 or one of 4 more"],
    ["x", { pattern: "^v" }, 'must match pattern "^v"'],
    ["x", { pattern: "^v", examples: ["wrong", "v1"] }, 'must match pattern "^v", as "v1" does'],
    ["x", { pattern: LONG, description: "A version of\nthree numbers.\n\nMore." }, "must match the schema's pattern (A version of three numbers)"],
    ["x", { description: "A tag", $ref: "#/$defs/v", $defs: { v: { pattern: "^v" } } }, 'must match pattern "^v" (A tag)'],
    [{ x: 1 }, { propertyNames: { pattern: "^v" }, additionalProperties: { description: "A count" } }, 'is not an allowed key: it must match pattern "^v"'],
    [5, { oneOf: [{ type: "string" }, { title: "Port" }, { type: "integer" }] }, "must match only one of the allowed forms, but matches form 2 (Port) and form 3 (integer)"],
    ["a", { oneOf: [{ $ref: "#/$defs/name" }, { enum: ["a"] }, true], $defs: { name: {} } }, 'must match only one of the allowed forms, but matches form 1 (name), form 2 ("a"), form 3'],
  ];
  for (const [value, schema, message] of rows) {
    it(`is: ${message}`, () => {
      expect(check(value, jsonSchema(schema)).map((each) => each.message)).to.deep.equal([message]);
    });
  }
});
