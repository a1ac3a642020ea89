import { expect } from "chai";
import { repair } from "../../../src/entries/fix.js";
import { jsonSchema } from "../../../src/entries/json-schema.js";

describe("the key that says what an object is", () => {
  const text = { type: "string" };
  const form = (properties) => ({
    additionalProperties: false,
    properties: { ...properties, label: text, retryOnTaskFailure: text },
  });
  const union = {
    anyOf: [
      form({ job: text }),
      form({ script: text }),
      { required: ["task"], ...form({ task: { enum: ["Build@1"] } }) },
    ],
  };
  const tagged = {
    properties: { label: text, type: text },
    if: { properties: { type: { const: "a" } } },
    then: { required: ["label"] },
  };
  const repaired = (root, schema) =>
    repair(structuredClone(root), jsonSchema(schema), { unsafe: true }).value;

  for (const [root, schema] of [
    [{ job: null, label: "x" }, union],
    [{ task: "Own@1", label: "x" }, union],
    [{ label: "x", type: null }, tagged],
  ]) {
    it(`stays in ${JSON.stringify(root)}`, () =>
      expect(repaired(root, schema)).to.deep.equal(root));
  }

  it("is not a key that every form has", () => {
    expect(repaired({ label: null, job: "a" }, union)).to.deep.equal({ job: "a" });
  });
});
