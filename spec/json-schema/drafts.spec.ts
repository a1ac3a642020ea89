import { expect } from "chai";
import { check } from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";
import { errorOf } from "../errors.js";
import { expectRepairs, issuesOf } from "../repair/promises.js";

const V4 = "http://json-schema.org/draft-04/schema#";
const V7 = "http://json-schema.org/draft-07/schema#";
const V2019 = "https://json-schema.org/draft/2019-09/schema";
const V2020 = "https://json-schema.org/draft/2020-12/schema";
const WEB = "https://example.com/";
const [integer, string] = [{ type: "integer" }, { type: "string" }];

describe("each resource of a JSON Schema", () => {
  const pair = { $schema: V2020, $id: `${WEB}pair`, prefixItems: [integer], items: string };

  it("is read by its own draft, whether supplied or embedded", () => {
    const root = { $schema: V7, $ref: pair.$id };
    for (const validator of [
      jsonSchema(root, { refs: [pair] }),
      jsonSchema({ ...root, definitions: { pair } }),
    ]) {
      expectRepairs([1, "a"], validator, [1, "a"]);
      expectRepairs(["1", 2], validator, [1, "2"]);
    }
  });

  it("goes without the vocabularies that its meta-schema leaves out", () => {
    const vocabulary = (name) => `https://json-schema.org/draft/2019-09/vocab/${name}`;
    const $vocabulary = { [vocabulary("applicator")]: true, [`${WEB}own`]: true };
    const warnings: string[] = [];
    const validator = jsonSchema(
      { $schema: `${WEB}meta`, properties: { a: integer }, unevaluatedProperties: false },
      {
        refs: [{ $id: `${WEB}meta`, $schema: V2019, $vocabulary }],
        onWarning: (text) => warnings.push(text),
      },
    );
    expect(issuesOf({ a: "x", other: 1 }, validator)).to.deep.equal(["unknown other unsafe"]);
    expect(warnings).to.deep.equal([
      `the vocabulary ${WEB}own is unknown, so its keywords are not checked`,
    ]);
  });

  it("needs no custom meta-schema, even where the loader throws", () => {
    const refs = () => JSON.parse("");
    expectRepairs("1", jsonSchema({ $schema: `${WEB}meta`, ...integer }, { refs }), 1);
  });

  it("keeps the keys that an if has evaluated", () => {
    const validator = jsonSchema({
      if: { properties: { a: { const: 1 } }, required: ["a"] },
      else: { properties: { b: {} } },
      unevaluatedProperties: false,
    });
    expectRepairs({ a: 1 }, validator, { a: 1 });
  });

  it("follows a $recursiveRef to the outermost anchor", () => {
    const tree = { $id: `${WEB}tree`, $recursiveAnchor: true, items: { $recursiveRef: "#" } };
    const short = { $schema: V2019, $recursiveAnchor: true, $ref: tree.$id, maxItems: 1 };
    expect(issuesOf([[[], []]], jsonSchema(short, { refs: [tree] }))).to.deep.equal([
      "invalid [0]",
    ]);
  });

  it("takes a sibling $id as a $ref's base only from 2019-09 on", () => {
    const refs = { [`${WEB}n`]: integer, [`${WEB}inner/n`]: string };
    const items = { $id: "inner/", $ref: "n" };
    expectRepairs(["1"], jsonSchema({ $schema: V7, $id: WEB, items }, { refs }), [1]);
    expectRepairs([1], jsonSchema({ $schema: V2019, $id: WEB, items }, { refs }), ["1"]);
  });

  it("can be checked against its meta-schema", () => {
    for (const $ref of [V4, V7, V2019, V2020, "http://json-schema.org/schema#"]) {
      const schema = { properties: { a: { type: "String", minLength: "1" } } };
      const fixed = { properties: { a: { type: "string", minLength: 1 } } };
      expectRepairs(schema, jsonSchema({ $ref }), fixed);
    }
  });
});

describe("a JSON Schema as people write it", () => {
  const refs = { "file:///a/n.json": integer };
  // prettier-ignore
  const schemas: [string, object][] = [
    ["a relative $id", { $id: "main.json", items: { $ref: "n.json" } }],
    ["a relative $id that names its folder", { $id: "a/main.json", items: { $ref: "./n.json" } }],
    ["an $id that is only a path", { $id: "/schemas/main", items: { $ref: "n.json" } }],
    ["names for ids", { $schema: V4, items: { id: "item", allOf: [{ $ref: "#/definitions/n" }] }, definitions: { n: integer } }],
    ["a repeated value", { $schema: V4, items: { enum: [1, 1], required: ["a", "a"] } }],
    ["annotations of the wrong type", { title: 1, examples: {}, items: integer }],
    ["a pointer that is not percent-encoded", { items: { $ref: "#/$defs/a<b> 100%" }, $defs: { "a<b> 100%": integer } }],
    ["#/ for the root", { type: ["array", "integer"], items: { $ref: "#/" } }],
    ["a pointer into an unknown keyword", { items: { $ref: "#/components/n" }, components: { n: integer } }],
    ["an anchor inside an unknown keyword", { items: { $ref: "#n" }, components: { all: [{ $anchor: "n", ...integer }] } }],
    ["an older draft inside an unknown keyword", { items: { $ref: "#/components/n" }, components: { n: { ...integer, minimum: 0, exclusiveMinimum: true } } }],
    ["a broken reference that nothing uses", { items: integer, $defs: { old: { $ref: "gone.json" } } }],
  ];
  for (const [title, schema] of schemas) {
    it(`may have ${title}`, () => {
      expectRepairs(["1"], jsonSchema(schema, { uri: "file:///a/main.json", refs }), [1]);
    });
  }

  it("may have an empty enum, which allows nothing", () => {
    const validator = jsonSchema({ $schema: V4, properties: { a: { enum: [] } } });
    expect(check({}, validator)).to.deep.equal([]);
    expect(check({ a: 1 }, validator).map(({ message }) => message)).to.deep.equal([
      "is not allowed: the schema lists no value for it",
    ]);
  });

  it("is not affected by later changes to its object", () => {
    const schema = { items: { enum: [1] } };
    const validator = jsonSchema(schema);
    schema.items.enum[0] = 2;
    expect(issuesOf([1], validator)).to.deep.equal([]);
  });

  // prettier-ignore
  for (const schema of [
    { $schema: V7, exclusiveMinimum: true }, { $schema: V2020, items: [] }, { anyOf: [] }, { multipleOf: 0 },
    { minLength: -1 }, { properties: [] }, { uniqueItems: 1 }, { $ref: 1 }, { not: null }, { $ref: "#/title", title: "t" },
  ]) {
    it(`is refused for ${JSON.stringify(schema)}`, () => {
      expect(errorOf(() => check([1], jsonSchema(schema))).message).to.match(/^INVALID_SCHEMA: .* #\/\$?\w+ must /);
    });
  }
});

describe("a JSON Schema's format", () => {
  it("lets a time lack its offset only in a schema of SchemaStore", () => {
    const issuesUnder = ($id) =>
      check("2020-01-02T03:04:05", jsonSchema({ $id, format: "date-time" })).length;
    expect(
      ["https://json.schemastore.org/a.json", "https://example.com/a.json"].map(issuesUnder),
    ).to.deep.equal([0, 1]);
  });

  const formats: [string, unknown[], unknown[]][] = [
    ["iri", ["http://ƒøø.example/π?q=∂", 1], ["/π", "http://a b"]],
    ["iri-reference", ["/π#é"], ["\\\\π"]],
    ["idn-hostname", ["실례.테스트", "1.2"], ["é b", "é/b", "a..b", "xn--é"]],
    ["idn-email", ["실례@실례.테스트"], ["é", "é@a b.c"]],
    [
      "url",
      ["https://example.com/?q={searchTerms}", "http://localhost"],
      ["{searchTerms}", "https://a/{b c}"],
    ],
    ["regex", ["(?i)a"], ["("]],
    ["int32", [1, "x"], [2 ** 31]],
    ["password", ["", 1], []],
    ["constructor", ["x"], []],
  ];
  for (const [format, valid, invalid] of formats) {
    it(`may be ${format}`, () => {
      const validator = jsonSchema({ format });
      const passing = [...valid, ...invalid].filter((each) => check(each, validator).length === 0);
      expect(passing).to.deep.equal(valid);
    });
  }
});

it("bounds a date by formatMinimum and its kin", () => {
  const items = {
    format: "date",
    formatMinimum: "2020-01-02",
    formatExclusiveMaximum: "2020-01-04",
  };
  const days = [1, 2, 3, 4].map((day) => `2020-01-0${day}`);
  expect(issuesOf(days, jsonSchema({ items }))).to.deep.equal(["invalid [0]", "invalid [3]"]);
});

describe("a JSON Schema that would never finish", () => {
  it("names a $ref that loops", () => {
    const $defs = { a: { anyOf: [string, { $ref: "#/$defs/b" }] }, b: { $ref: "#/$defs/a" } };
    const validator = jsonSchema({ items: { $ref: "#/$defs/a" }, $defs });
    expect(errorOf(() => check([1], validator)).message).to.equal(
      "LIMIT_EXCEEDED: the schema's $ref to #/$defs/b leads back to itself without going into the data",
    );
    expect(check(["passes before the loop"], validator)).to.deep.equal([]);
  });

  it("stops unions that multiply, in the schema or through the data", () => {
    const twice = (each) => ({ oneOf: [each, { ...each }] });
    const levels = Array.from({ length: 60 }, (_, n) => twice({ $ref: `#/$defs/${n + 1}` }));
    const nested = JSON.parse(`${"[".repeat(60)}${"]".repeat(60)}`);
    for (const schema of [
      { $ref: "#/$defs/0", $defs: { ...levels, 60: string } },
      twice({ items: { $ref: "#" } }),
    ]) {
      expect(errorOf(() => check(nested, jsonSchema(schema))).message).to.match(
        /^LIMIT_EXCEEDED: the schema's unions and references multiply the work/,
      );
    }
  });

  it("remembers verdicts, so that a tree of tagged unions passes", () => {
    const args = { items: { $ref: "#" } };
    const forms = [..."abcdef"].map((name) => ({
      type: "object",
      properties: { args, op: { const: name } },
    }));
    let tree: unknown = 1;
    for (let level = 0; level < 200; level++) tree = { args: [tree, 2], op: "f" };
    expect(check(tree, jsonSchema({ oneOf: [integer, ...forms] }))).to.deep.equal([]);
  });

  it("is not deep data, which needs no deep stack", () => {
    const nested = (leaf) => JSON.parse(`${'{"a":'.repeat(999)}${leaf}${"}".repeat(999)}`);
    const next = { type: "object", properties: { a: { $dynamicRef: "#node" } } };
    const body = { allOf: [{ if: true, then: next }], unevaluatedProperties: false };
    expect(
      check(nested(1), jsonSchema({ $dynamicAnchor: "node", oneOf: [integer, body] })),
    ).to.deep.equal([]);
    const plain = jsonSchema({ type: ["object", "integer"], properties: { a: { $ref: "#" } } });
    expect(check(nested(null), plain).map(({ path }) => path.nodes.length)).to.deep.equal([999]);
  });

  it("may be one that is nested too deep itself", () => {
    let schema = {};
    for (let level = 0; level < 5000; level++) schema = { properties: { a: schema } };
    expect(errorOf(() => jsonSchema(schema)).message).to.match(/^INVALID_SCHEMA: .* too deep/);
  });

  it("is not mistaken for a large job", () => {
    const oneOf = Array.from({ length: 1000 }, (_, n) => ({ const: n }));
    expect(check(Array(6000).fill(999), jsonSchema({ items: { oneOf } }))).to.deep.equal([]);
  });
});
