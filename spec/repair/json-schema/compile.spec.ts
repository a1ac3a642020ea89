import { expect } from "chai";
import { jsonSchema, type JsonSchemaOptions } from "../../../src/repair/json-schema/index.js";
import { errorOf } from "../../errors.js";
import { expectRepairs, issuesOf } from "../promises.js";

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
    [{ properties: { a: { type: "text" } } }, /^INVALID_SCHEMA: the schema is not valid: #\/properties\/a\/type must be .*: array, boolean/],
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
