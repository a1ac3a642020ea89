import { expect } from "chai";
import { applyFixes, check, repair } from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";
import { rules } from "../../src/entries/rules.js";

const closed = (properties, required = []) => ({
  type: "object",
  additionalProperties: false,
  properties,
  required,
});
const [text, integer] = [{ type: "string" }, { type: "integer" }];
const listOf = (items) => ({ type: "array", items });
const pet = { ...closed({ name: text, age: integer }, ["name"]) };
const sound = { ...closed({ bark: text, purr: text }), maxProperties: 1 };

describe("each built-in repair", () => {
  const zoo = jsonSchema(
    closed({
      size: { ...integer, minimum: 1 },
      opens: { ...text, pattern: "^\\d\\d:\\d\\d$" },
      days: listOf({ enum: ["sat", "sun"] }),
      note: text,
      vets: { additionalProperties: pet },
      heating: { type: "boolean" },
      colour: { enum: ["green", "red"] },
      foods: { ...listOf(text), uniqueItems: true },
      keeper: closed({ phone: text, shifts: { ...integer, default: 2 } }, ["phone"]),
      gate: closed({ width: { ...integer, default: 3 } }, ["width"]),
      pets: listOf(pet),
      sounds: listOf(sound),
      cages: listOf(closed({ pets: listOf(pet) })),
    }),
  );
  // prettier-ignore
  const cases = [
    ["convert-type", { size: "4" }, { size: 4 }],
    ["parse-json-text", { foods: '["hay"]' }, { foods: ["hay"] }],
    ["respell-value", { colour: "gren" }, { colour: "green" }],
    ["replace-value", { colour: "greenish" }, { colour: "green" }],
    ["reformat-value", { opens: "9:00" }, { opens: "09:00" }],
    ["split-text", { days: "sat, sun" }, { days: ["sat", "sun"] }],
    ["fill-from-siblings", { vets: { a: { name: "a" }, b: {} } }, { vets: { a: { name: "a" }, b: { name: "a" } } }],
    ["unwrap-key", { note: { note: "a" } }, { note: "a" }],
    ["list-to-text", { note: ["no dogs", "no cats"] }, { note: "no dogs\nno cats\n" }],
    ["invert-key", { noHeating: true }, { heating: false }],
    ["wrap-scalar", { foods: "hay" }, { foods: ["hay"] }],
    ["rename-typo", { szie: 4 }, { size: 4 }],
    ["fill-default", { gate: {} }, { gate: { width: 3 } }],
    ["clamp-number", { size: 0 }, { size: 1 }],
    ["move-key", { keeper: {}, phone: "1" }, { keeper: { phone: "1" } }],
    ["move-element", { cages: [{ pets: [] }, { name: "a" }] }, { cages: [{ pets: [{ name: "a" }] }] }],
    ["add-key", { keeper: "1" }, { keeper: { phone: "1" } }],
    ["merge-elements", { pets: [{ name: "a" }, { age: 1 }] }, { pets: [{ name: "a", age: 1 }] }],
    ["split-element", { sounds: [{ bark: "a", purr: "b" }] }, { sounds: [{ bark: "a" }, { purr: "b" }] }],
    ["map-to-list", { pets: { name: "a" } }, { pets: [{ name: "a" }] }],
    ["list-to-map", { keeper: [{ phone: "1" }, { shifts: 1 }] }, { keeper: { phone: "1", shifts: 1 } }],
    ["unwrap-list", { size: [4] }, { size: 4 }],
    ["flatten-list", { foods: [["a", "b"]] }, { foods: ["a", "b"] }],
    ["rename-key", { keeper: { phoneNumber: "1" } }, { keeper: { phone: "1" } }],
    ["remove-unknown-key", { size: 4, motto: "x" }, { size: 4 }],
    ["remove-empty", { size: 4, colour: null }, { size: 4 }],
    ["remove-duplicate", { foods: ["a", "a"] }, { foods: ["a"] }],
    ["remove-copy", { size: 4, keeper: { phone: "1", size: 4 } }, { size: 4, keeper: { phone: "1" } }],
  ];
  for (const [id, before, after] of cases) {
    it(`${id} names itself, and can be skipped`, () => {
      expect(check(before, zoo).map((issue) => issue.repair)).to.deep.equal([id]);
      expect(repair(structuredClone(before), zoo, { unsafe: true }).value).to.deep.equal(after);

      const { value, fixes, remaining } = repair(structuredClone(before), zoo, {
        unsafe: true,
        skip: [id],
      });
      expect({ value, fixes }).to.deep.equal({ value: before, fixes: [] });
      expect(remaining).not.to.deep.equal([]);
      for (const issue of remaining) expect(issue).not.to.have.any.keys("fix", "fixes", "repair");
    });
  }

  it("is made while another is skipped", () => {
    const options = { unsafe: true, skip: ["rename-typo"] };
    expect(repair({ Size: 1, foods: "a" }, zoo, options).value).to.deep.equal({
      Size: 1,
      foods: ["a"],
    });
  });

  it("includes the guess of refersTo", () => {
    const validator = rules([{ id: "n", each: "needs", refersTo: "jobs" }]);
    const data = { needs: ["biuld", "cax"], jobs: { build: 1, cat: 1, car: 1 } };
    const [typo, tie] = check(data, validator);
    expect(typo).to.include({ rule: "n", repair: "respell-reference" });
    expect(tie.choices.map(({ description }) => description)).to.deep.equal([
      'set to "cat"',
      'set to "car"',
    ]);
    expect(
      repair(data, validator, { unsafe: true, skip: ["respell-reference"] }).fixes,
    ).to.deep.equal([]);
  });

  it("includes the value that same picks", () => {
    const validator = rules([{ id: "s", each: "*", same: true }]);
    expect(check([1, 2, 1], validator)[0]).to.include({ repair: "align-value", safe: false });
    expect(repair([1, 2, 1], validator, { unsafe: true, skip: ["align-value"] }).fixes).to.eql([]);
  });

  it("leaves a validator's own fix without an id", () => {
    const [issue] = check({ a: 1 }, () => [{ path: "a", message: "no", fix: { op: "delete" } }]);
    expect(issue).to.have.property("fix");
    expect(issue).not.to.have.property("repair");
  });
});

describe("the choices of an issue", () => {
  const server = closed({ port: integer });
  // prettier-ignore
  const cases = [
    ["a key that fits two parents", closed({ in: server, out: server }), { port: 1 }, "move-key", { "move under in": { in: { port: 1 } }, "move under out": { out: { port: 1 } }, "remove it": {} }],
    ["a name that breaks a pattern", { patternProperties: { "^[\\w-]+$": integer }, additionalProperties: false }, { "a.1": 1 }, "rename-key", { "rename to a-1": { "a-1": 1 }, "rename to a_1": { a_1: 1 }, "rename to a1": { a1: 1 } }],
    ["a value with two notations", closed({ a: { pattern: "^[\\w-]+$" } }), { a: "b c" }, "reformat-value", { 'set to "b-c"': { a: "b-c" }, 'set to "b_c"': { a: "b_c" } }],
    ["a typo of two keys", closed({ host: text, post: text }), { most: "a" }, "rename-typo", { "rename to host": { host: "a" }, "rename to post": { post: "a" } }],
    ["a typo of two missing keys", closed({ cat: text, car: text }, ["cat", "car"]), { cax: "a" }, "rename-typo", { "rename cax to cat": { cat: "a" }, "rename cax to car": { car: "a" } }],
    ["a missing key with two typos", { required: ["name"] }, { nmae: 1, nane: 2 }, "rename-typo", { "rename nmae to name": { name: 1, nane: 2 }, "rename nane to name": { nmae: 1, name: 2 } }],
    ["a typo of two values", closed({ a: { enum: ["fast", "last"] } }), { a: "past" }, "respell-value", { 'set to "fast"': { a: "fast" }, 'set to "last"': { a: "last" } }],
    ["a typo in a branch of a union", { anyOf: [integer, closed({ a: { enum: ["fast", "last"] } })] }, { a: "past" }, "respell-value", { 'set to "fast"': { a: "fast" }, 'set to "last"': { a: "last" } }],
  ];
  for (const [name, schema, data, id, results] of cases) {
    it(`are given for ${name}, and none is made`, () => {
      const validator = jsonSchema(schema);
      const issue = check(data, validator).find(({ choices }) => choices);
      const resultOf = ({ description, fixes }) => [
        description,
        applyFixes(structuredClone(data), fixes).value,
      ];
      expect(Object.fromEntries(issue.choices.map(resultOf))).to.deep.equal(results);
      expect(issue.choices.slice(0, 2).map((choice) => choice.repair)).to.deep.equal([id, id]);
      expect(issue).not.to.have.any.keys("fix", "fixes", "safe", "repair");

      const { fixes, remaining } = repair(structuredClone(data), validator, { unsafe: true });
      expect(fixes).to.deep.equal([]);
      expect(remaining.find(({ choices }) => choices).choices).to.deep.equal(issue.choices);
      expect(JSON.stringify(check(data, validator, { skip: [id] }))).not.to.include(id);
    });
  }

  const lone = [
    ["a key that the schema has elsewhere", closed({ a: listOf(server) }), { a: [], port: 1 }],
    ["a key that needs another", { dependentRequired: { port: ["host"] } }, { a: [], port: 1 }],
  ];
  for (const [name, schema, data] of lone) {
    it(`are the removal of ${name}, unless that is ruled out`, () => {
      const [{ choices }] = check(data, jsonSchema(schema));
      expect(choices.map(({ repair }) => repair)).to.deep.equal(["remove-unknown-key"]);
      expect(applyFixes(structuredClone(data), choices[0].fixes).value).to.deep.equal({ a: [] });
      expect(check(data, jsonSchema(schema), { remove: false })[0]).not.to.have.property("choices");
    });
  }
});
