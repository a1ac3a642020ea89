import { expect } from "chai";
import { check, repair } from "../../../src/entries/fix.js";
import { jsonSchema } from "../../../src/entries/json-schema.js";

const closed = (properties) => ({ additionalProperties: false, properties });
const text = { type: "string" };
const validator = jsonSchema(
  closed({
    version: text,
    pkg: closed({ name: text, size: {} }),
    deps: { additionalProperties: text },
    pets: { items: closed({ name: text }) },
  }),
);

describe("an unsafe repair", () => {
  // prettier-ignore
  const kept = [
    ["a last key that an absent map beside its object takes", { pkg: { name: "a", left: "0.3" } }, "perhaps move under deps"],
    ["a key that ends with an absent one", { pkg: {}, xxqqzzversion: "3" }, "perhaps rename to version"],
    ["a list that the schema would not see as a map", { pets: [{ name: "a" }, { age: 1 }] }, "is not a known key"],
  ];
  for (const [name, data, message] of kept) {
    it(`keeps ${name}`, () => {
      expect(check(data, validator)[0].message).to.include(message);
      expect(repair(structuredClone(data), validator, { unsafe: true }).value).to.deep.equal(data);
    });
  }

  it("removes such keys where their value fits nowhere", () => {
    const data = { xxqqzzversion: [1], pkg: { name: "a", left: [1] } };
    expect(repair(data, validator, { unsafe: true }).value).to.deep.equal({ pkg: { name: "a" } });
  });
});
