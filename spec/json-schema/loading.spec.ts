import { expect } from "chai";
import { check, repair } from "../../src/entries/fix.js";
import { jsonSchema, type JsonSchemaOptions } from "../../src/entries/json-schema.js";
import { errorOf } from "../errors.js";
import { expectRepairs, issuesOf } from "../repair/promises.js";

const draft = (name: string) => `http://json-schema.org/${name}/schema#`;
const number = { type: "number" };

describe("jsonSchema", () => {
  const old = { items: [{ maximum: 1, exclusiveMaximum: true }] };
  const middle = { items: [{ exclusiveMaximum: 1 }] };
  const recent = { prefixItems: [{ exclusiveMaximum: 1 }] };
  const drafts: [string | undefined, object][] = [
    [draft("draft-04"), { ...old, id: "http://example.com/a#" }],
    [draft("draft-06"), middle],
    [draft("draft-07"), { ...middle, id: "unknown here", "x-note": 1, format: "unheard-of" }],
    ["https://json-schema.org/draft-07/schema", middle],
    [draft("draft/2019-09"), middle],
    [draft("draft/2020-12"), { ...recent, $async: true }],
    [undefined, old],
    [undefined, middle],
    ["https://example.com/own-dialect", recent],
  ];
  for (const [$schema, body] of drafts) {
    it(`reads ${JSON.stringify(body)} as ${$schema}`, () => {
      const validator = jsonSchema({ $schema, ...body });
      expect([[0], [1]].map((data) => issuesOf(data, validator))).to.deep.equal([
        [],
        ["range [0]"],
      ]);
    });
  }

  it("takes patterns with and without the u flag", () => {
    const validator = jsonSchema({ allOf: [{ pattern: "^\\p{L}" }, { pattern: "\\_$" }] });
    expect(["é_", "é"].map((text) => issuesOf(text, validator))).to.deep.equal([[], ["invalid"]]);
  });

  it("does not change the schema, or share a default with the data", () => {
    const schema = {
      $schema: draft("draft-07"),
      required: ["a"],
      properties: { a: { default: [] } },
    };
    const before = structuredClone(schema);
    expectRepairs({}, jsonSchema(schema), { a: [] });
    expect(schema).to.deep.equal(before);
  });

  const b = { properties: { b: { const: 1 } }, required: ["b"] };
  for (const [name, branching] of Object.entries({
    "an if alone": { if: b },
    "if and then": { if: { required: ["b"] }, then: b },
    "if and else": { if: { not: { required: ["b"] } }, else: b },
    anyOf: { anyOf: [b, { required: ["a"] }] },
    oneOf: { oneOf: [b, { not: b }] },
    dependentSchemas: { dependentSchemas: { b } },
  })) {
    it(`knows the evaluated keys on both sides of ${name}`, () => {
      const items = { $ref: "#/$defs/a", ...branching, unevaluatedProperties: false };
      const schema = jsonSchema({ items, $defs: { a: { properties: { a: {} } } } });
      expect(issuesOf([{ a: 1 }, { a: 1, b: 1 }, { a: 1 }], schema)).to.deep.equal([]);
      const found = issuesOf(
        [
          { a: 1, b: 1 },
          { a: 1, b: 2 },
          { a: 1, stray: 1 },
        ],
        schema,
      );
      expect(found.map((issue) => issue.split(" ")[1])).to.deep.equal(["[1].b", "[2].stray"]);
    });
  }

  it("takes multipleOf as decimals do", () => {
    const cents = jsonSchema({ items: { multipleOf: 0.01 } });
    const prices = Array.from({ length: 5000 }, (_, index) => (index * 7919 - 10_000) / 100);
    expect(issuesOf(prices, cents)).to.deep.equal([]);
    expect(issuesOf([19.99, 19.991, 1e-9], cents)).to.deep.equal(["invalid [1]", "invalid [2]"]);
    const even = jsonSchema({ items: { multipleOf: 2 } });
    expect(issuesOf([1e21, 2 ** 53 - 1], even)).to.deep.equal(["invalid [1]"]);
  });

  it("compares objects by their members alone", () => {
    const bare = (n: number): unknown => Object.assign(Object.create(null), { n });
    const unique = jsonSchema({ uniqueItems: true });
    expect(issuesOf([bare(1), bare(2), { valueOf: 1 }, { valueOf: 2 }], unique)).to.deep.equal([]);
    expect(issuesOf([{ constructor: [] }, { constructor: [] }], unique)).to.deep.equal([
      "duplicate [1] unsafe",
    ]);
    expect(issuesOf([0, -0], unique)).to.have.length(1);
    expect(issuesOf(bare(1), jsonSchema({ const: { n: 1 } }))).to.deep.equal([]);
  });

  it("ignores nullable without a type, but not a member of that name", () => {
    const properties = {
      a: { nullable: true, allOf: [number] },
      b: { const: { nullable: true } },
      nullable: false,
    };
    const data = { a: "1", b: { nullable: true }, nullable: 1 };
    expect(issuesOf(data, jsonSchema({ properties }))).to.deep.equal([
      "type a safe",
      "key nullable",
    ]);
  });

  it("takes a local address for a url", () => {
    const urls = ["http://localhost:3000", "no url"];
    expect(issuesOf(urls, jsonSchema({ items: { format: "url" } }))).to.deep.equal(["invalid [1]"]);
  });

  describe("$dynamicRef", () => {
    const list = {
      $id: "https://example.com/list",
      type: "array",
      items: { $dynamicRef: "#item" },
      $defs: { item: { $dynamicAnchor: "item", type: "string" } },
    };
    const tree = {
      $id: "https://example.com/tree",
      $dynamicAnchor: "node",
      properties: { next: { $dynamicRef: "#node" } },
    };
    const counted = {
      $id: "https://example.com/counted",
      $dynamicAnchor: "node",
      $ref: "tree",
      properties: { n: number },
    };
    const item = { $dynamicAnchor: "item", ...number };
    // prettier-ignore
    const cases: [string, object, unknown, unknown][] = [
      ["an anchor among the definitions", list, ["a", 1], ["a", "1"]],
      ["such an anchor in another schema", { $ref: list.$id }, ["a", 1], ["a", "1"]],
      ["the root's anchor before another's", { $ref: list.$id, $defs: { item } }, ["1", 2], [1, 2]],
      ["the root itself", counted, { next: { n: "1" } }, { next: { n: 1 } }],
      ["a schema that extends another", { items: { $ref: counted.$id } }, [{ next: { n: "1" } }], [{ next: { n: 1 } }]],
      ["a pointer", { items: { $dynamicRef: "#/$defs/number" }, $defs: { number } }, ["1"], [1]],
    ];
    for (const [title, schema, data, fixed] of cases) {
      it(`finds ${title}`, () => {
        for (const uri of [undefined, "file:///schema.json"]) {
          expectRepairs(data, jsonSchema(schema, { uri, refs: [list, tree, counted] }), fixed);
        }
      });
    }
  });

  describe("refs", () => {
    const $id = "https://example.com/port.json";
    const port = { $id, $defs: { p: { ...number, default: 80 } } };
    const ways: [string, string, JsonSchemaOptions][] = [
      ["a list", $id, { refs: [port] }],
      ["an object", "./port.json", { refs: { "./port.json": port } }],
      ["an object's $id", $id, { refs: { any: port } }],
      [
        "a function",
        "port.json",
        { uri: "file:///a/b.json", refs: (uri) => ({ "file:///a/port.json": port })[uri] },
      ],
      [
        "another draft",
        $id,
        { refs: [{ ...port, $id: undefined, id: $id, $schema: draft("draft-04") }] },
      ],
    ];
    for (const [title, uri, options] of ways) {
      it(`finds them by ${title}`, () => {
        const schema = { required: ["a"], properties: { a: { $ref: `${uri}#/$defs/p` } } };
        expectRepairs({}, jsonSchema(schema, options), { a: 80 });
        expectRepairs({ a: "1" }, jsonSchema(schema, options), { a: 1 });
      });
    }

    it("takes one schema under two names", () => {
      const properties = { a: { $ref: "x#/$defs/p" }, b: { $ref: "y#/$defs/p" } };
      expectRepairs({ a: "1", b: "2" }, jsonSchema({ properties }, { refs: () => port }), {
        a: 1,
        b: 2,
      });
    });

    it("sees an inherited name in one", () => {
      const validator = jsonSchema({ $ref: "a" }, { refs: { a: { required: ["constructor"] } } });
      expect(issuesOf({}, validator)).to.deep.equal(["missing constructor"]);
    });

    it("needs none for a meta-schema", () => {
      for (const name of ["draft-04", "draft-07"]) {
        const validator = jsonSchema({ $schema: draft("draft-07"), items: { $ref: draft(name) } });
        expect(issuesOf([{}, null], validator)).to.deep.equal(["type [1]"]);
      }
    });
  });

  const cyclic: Record<string, unknown> = {};
  cyclic.not = cyclic;
  // prettier-ignore
  const faults: [unknown, string | RegExp][] = [
    [[], "INVALID_SCHEMA: the schema must be an object or a boolean"],
    [{ allOf: [{ type: "text" }] }, /^INVALID_SCHEMA: the schema is not valid: #\/allOf\/0\/type must be .*: array, boolean/],
    [{ required: "a" }, "INVALID_SCHEMA: the schema is not valid: #/required must be array"],
    [{ $schema: draft("draft-03") }, /a draft before 04/],
    [{ pattern: "(" }, /^INVALID_SCHEMA: the schema cannot be compiled: Invalid regular expression/],
    [{ $ref: "#/$defs/none" }, "INVALID_SCHEMA: the schema has a $ref to #/$defs/none, where there is nothing"],
    [cyclic, /cyclic or too deep/],
    [{ $ref: "https://example.com/a.json#/b" }, "UNRESOLVED_REF: the schema refers to https://example.com/a.json, which was not supplied; nothing is fetched"],
  ];
  for (const [schema, message] of faults) {
    it(`refuses with ${message}`, () => {
      const said = errorOf(() => jsonSchema(schema)).message;
      if (typeof message === "string") expect(said).to.equal(message);
      else expect(said).to.match(message);
    });
  }
});

describe("a malformed part of a schema", () => {
  const parts = [
    ["text", "#/properties/a must be an object or a boolean"],
    [{ type: "text" }, "#/properties/a/type must be one of"],
    [{ required: true }, "#/properties/a/required must be array"],
    [{ pattern: "(" }, "Invalid regular expression"],
    [{ $ref: "#/$defs/none" }, "where there is nothing"],
    [{ $ref: "#/$defs/note" }, "#/$defs/note must be an object or a boolean"],
    [{ $ref: "old" }, "a draft before 04"],
  ];
  const refs = { old: { $schema: "http://json-schema.org/draft-03/schema#" } };
  for (const [a, words] of parts) {
    it(`${JSON.stringify(a)} is an error only where validation reaches it`, () => {
      const schema = { $defs: { note: "stray" }, properties: { a, b: { type: "integer" } } };
      const validator = jsonSchema(schema, { refs });
      expect(repair({ b: "1" }, validator).value).to.deep.equal({ b: 1 });
      const { code, message } = errorOf(() => check({ a: "x" }, validator));
      expect(code).to.equal("INVALID_SCHEMA");
      expect(message).to.include(words);
    });
  }

  it("does not keep the draft from being guessed", () => {
    const validator = jsonSchema({ definitions: { note: "stray" }, items: [{ type: "string" }] });
    expect(check([1], validator).map(({ message }) => message)).to.deep.equal(["must be a string"]);
  });
});
