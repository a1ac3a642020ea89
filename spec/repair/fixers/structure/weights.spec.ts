// Pins each weight by data that is repaired with it, and is a tie without.
import { expect } from "chai";
import { repair } from "../../../../src/entries/fix.js";
import { jsonSchema } from "../../../../src/entries/json-schema.js";
import { WEIGHT } from "../../../../src/repair/fixers/structure/candidate.js";

const closed = (properties, more = {}) => ({
  type: "object",
  additionalProperties: false,
  properties,
  ...more,
});
const [text, integer, list] = [{ type: "string" }, { type: "integer" }, { type: "array" }];
const mapOf = (values) => ({ type: "object", additionalProperties: values });
const listOf = (properties, more) => ({ type: "array", items: closed(properties, more) });

/** By weight: a schema, the data, and its repair. */
// prettier-ignore
const CASES = {
  step: [closed({ a: closed({ port: integer, b: closed({ port: integer }) }) }), { port: 1, a: { b: {} } }, { a: { b: {}, port: 1 } }],
  faultInside: [closed({ a: closed({ port: text }), b: closed({ port: integer }) }), { port: "1" }, { a: { port: "1" } }],
  keyOrder: [listOf({ id: text, run: text }, { required: ["run"] }), [{ run: "a" }, { id: "x" }, { run: "b" }], [{ run: "a" }, { id: "x", run: "b" }]],
  mergedElement: [listOf({ a: text, b: text, c: text }, { anyOf: [{ required: ["a", "b"] }, { required: ["c"], not: { required: ["a"] }, maxProperties: 1 }] }), [{ a: "1" }, { b: "2" }, { c: "3" }], [{ a: "1", b: "2" }, { c: "3" }]],
  soleKey: [closed({ tags: list, x: closed({ y: closed({ tags: closed({ names: list }) }) }) }), { x: { y: { tags: ["a", "b"] } } }, { x: { y: { tags: { names: ["a", "b"] } } } }],
  relatedName: [closed({ env: text, a: closed({ b: closed({ environment: text }) }) }), { environment: "x", a: { b: {} } }, { env: "x", a: { b: {} } }],
  abbreviation: [closed({ command: text, name: text }, { required: ["command", "name"] }), { cmd: "x" }, { command: "x" }],
  precedent: [listOf({ apt: closed({ sources: list, packages: list }) }), [{ apt: { packages: [] } }, { apt: ["a", "b"] }], [{ apt: { packages: [] } }, { apt: { packages: ["a", "b"] } }]],
  qualifier: [closed({ include: list, exclude: list }), ["a", "b"], { include: ["a", "b"] }],
  describedName: [closed({ uses: text, run: { ...text, description: "A command." } }, { oneOf: [{ required: ["uses"] }, { required: ["run"] }] }), { command: "a" }, { run: "a" }],
  usualLook: [listOf({ uses: text, run: text }, { oneOf: [{ required: ["uses"] }, { required: ["run"] }] }), [{ uses: "a" }, { run: "b c" }, { do: "d e" }], [{ uses: "a" }, { run: "b c" }, { run: "d e" }]],
  presentMap: [listOf({ a: mapOf(text), b: mapOf(text) }), [{ b: { x: "1" } }, { y: "2", a: { z: "3" } }], [{ b: { x: "1" } }, { a: { z: "3", y: "2" } }]],
  askedFor: [closed({ bin: mapOf(text), urls: mapOf({ format: "uri" }) }), { home: "https://a.test", bin: { a: "b" }, urls: { c: "https://c.test" } }, { bin: { a: "b" }, urls: { c: "https://c.test", home: "https://a.test" } }],

};

describe("the weight of structure", () => {
  for (const [name, weight] of Object.entries(WEIGHT)) {
    it(`${name} decides a case`, () => {
      expect(CASES).to.have.property(name);
      const [schema, data, meant] = CASES[name];
      const repaired = () =>
        repair(structuredClone(data), jsonSchema(schema), { unsafe: true }).value;
      expect(repaired()).to.deep.equal(meant);
      try {
        WEIGHT[name] = 0;
        expect(repaired()).to.deep.equal(data);
      } finally {
        WEIGHT[name] = weight;
      }
    });
  }
});
