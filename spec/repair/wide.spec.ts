// Schemas, rules and lists that are wide enough to be indexed.
import { expect } from "chai";
import { check, repair } from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";
import { rules } from "../../src/entries/rules.js";

const many = <T>(make: (n: number) => T): T[] => Array.from({ length: 300 }, (_, n) => make(n));
const keyed = (name: string, make: (n: number) => unknown): Record<string, unknown> =>
  Object.fromEntries(many((n) => [`${name}${n}`, make(n)]));
const closed = (properties: object): object => ({
  type: "object",
  properties,
  additionalProperties: false,
});

describe("a wide object", () => {
  it("has its issues in the schema's order", () => {
    const schema = jsonSchema(closed(keyed("key", () => ({ type: "integer" }))));
    expect(check({ key9: "", key2: "" }, schema).map(({ path }) => `${path}`)).to.deep.equal([
      "key2",
      "key9",
    ]);
  });

  it("has each typo renamed", () => {
    const schema = jsonSchema(closed(keyed("port", () => ({}))));
    expect(repair(keyed("prot", Number), schema, { unsafe: true }).value).to.deep.equal(
      keyed("port", Number),
    );
  });

  it("has a key moved to the one section that declares it", () => {
    const schema = jsonSchema(closed(keyed("section", (n) => closed({ [`key${n}`]: {} }))));
    expect(repair({ key7: 1, section7: {} }, schema, { unsafe: true }).value).to.deep.equal({
      section7: { key7: 1 },
    });
  });

  it("has a stray key tried in only some of its open maps, and in the one that declares it", () => {
    const open = (n) => ({ properties: { [`key${n}`]: {} }, additionalProperties: {} });
    const schema = jsonSchema({ properties: { job: closed(keyed("map", open)) } });
    const [stray, declared] = check({ job: { zzz: 1, key299: 1 } }, schema);
    expect(stray.choices.filter(({ repair }) => repair === "move-key")).to.have.length(64);
    expect(declared.action).to.equal("move under map299");
  });

  it("takes a lone value under the one key that it requires", () => {
    const schema = (...required) => jsonSchema({ ...closed(keyed("key", () => ({}))), required });
    expect(repair("a", schema("key7"), { unsafe: true }).value).to.deep.equal({ key7: "a" });
    expect(repair("a", schema("key7", "key8"), { unsafe: true }).value).to.equal("a");
  });

  it("has a tolerated key reported by strict, where one section declares it", () => {
    const schema = jsonSchema({ properties: keyed("section", (n) => closed({ [`key${n}`]: {} })) });
    const issues = check({ key7: 1, other: 1 }, schema, { strict: true });
    expect(issues.map(({ action }) => action)).to.deep.equal(["move under section7"]);
  });

  it("has each typo renamed where nothing is known of the schema", () => {
    const lacking = (value) => many((n) => `port${n}`).filter((key) => !(key in value));
    const validate = (value) => ({
      issues: lacking(value).map((key) => ({ path: [key], message: "is required" })),
    });
    const schema = {
      "~standard": {
        version: 1,
        vendor: "own",
        validate: (value) => (lacking(value).length > 0 ? validate(value) : { value }),
      },
    };
    expect(repair(keyed("prot", Number), schema, { unsafe: true }).value).to.deep.equal(
      keyed("port", Number),
    );
  });

  it("is allowed by filters on many members", () => {
    const allow = many((n) => ({ path: `[?@.key${n} == 1 && @.on == true]` }));
    const data = [{ key1: 1, on: true }, { key2: 1, on: false }, { key3: 2, on: true }, 5];
    const issues = check(data, jsonSchema({ items: { type: "null" } }), { allow });
    expect(issues.map(({ path }) => `${path}`)).to.deep.equal(["[1]", "[2]", "[3]"]);
  });
});

describe("a rule's search from the root", () => {
  it("is made once for all matches", () => {
    let reads = 0;
    const users = many(() => ({
      get admin() {
        return ++reads < 0;
      },
    }));
    const rule = { id: "a", each: "users.*", assert: "users[?@.admin == true]" };
    expect(check({ users }, rules([rule]))).to.have.length(300);
    expect(reads).to.be.below(3 * 300);
  });

  it("is made again where the match chooses what is searched", () => {
    const data = { users: [{ in: "a" }, { in: "b" }], groups: { a: [1], b: [2] } };
    const rule = { id: "a", each: "users.*", assert: "groups[@.in][?@ == 1]" };
    expect(check(data, rules([rule])).map(({ path }) => `${path}`)).to.deep.equal(["users[1]"]);
  });
});
