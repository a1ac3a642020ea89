import { expect } from "chai";
import { parseDocument } from "../../src/entries/document.js";
import { applyFixes, applyPatch, repair } from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";
import type { Fix } from "../../src/fix/index.js";
import { errorOf } from "../errors.js";
import { del, set } from "./cases.js";

describe("Document#set and #delete", () => {
  const text = "env: prod\nhosts:\n  prod:\n    ports: [80]\n";

  it("follows computed keys and negative indices", () => {
    expect(String(parseDocument(text).set("hosts[env].ports[-1]", 81))).to.equal(
      text.replace("80", "81"),
    );
  });

  it("creates parents only when asked", () => {
    const doc = parseDocument(text);
    expect(errorOf(() => doc.set("db.port", 1)).code).to.equal("MISSING_KEY");
    expect(errorOf(() => doc.set("env.name", 1, { create: true })).code).to.equal("READ_ONLY");
    doc.set("db.port", 1, { create: true }).set("env.name", "x", { create: "force" });
    expect(String(doc)).to.equal(`${text.replace("env: prod", "env:\n  name: x")}db:\n  port: 1\n`);
  });

  it("deletes what is there, unless ifExists, and prunes", () => {
    const doc = parseDocument(text);
    expect(errorOf(() => doc.delete("host")).suggestion).to.equal("hosts");
    expect(String(doc.delete("host", { ifExists: true }))).to.equal(text);
    expect(String(doc.delete("hosts.prod.ports[0]", { prune: true }))).to.equal("env: prod\n");
  });

  it("changes no byte for the same value, and never an earlier value", () => {
    const doc = parseDocument('{"a": [1.0]}');
    const before = doc.value;
    expect(String(doc.set("a", [1]))).to.equal('{"a": [1.0]}');
    expect([doc.set("a[1]", 2).value, before]).to.eql([{ a: [1, 2] }, { a: [1] }]);
  });

  it("refuses undefined and a value that contains itself", () => {
    const loop: unknown[] = [];
    loop.push(loop);
    expect(errorOf(() => parseDocument("{}").set("a", undefined)).code).to.equal(
      "UNSUPPORTED_VALUE",
    );
    expect(errorOf(() => parseDocument("{}").set("a", loop)).code).to.equal("CYCLE");
  });
});

describe("Document#apply", () => {
  const text = "a: 1 # one\nb: 2\n";

  it("gives the value, the changes and an undo", () => {
    const doc = parseDocument(text);
    const { ok, value, changes, undo } = doc.apply([set("a", 5), del("b")]);
    expect([ok, value, changes.map(({ op }) => op)]).to.eql([
      true,
      { a: 5 },
      ["replace", "remove"],
    ]);
    doc.apply(undo);
    expect(String(doc)).to.equal(text);
  });

  it("writes nothing in a dry run, or when a fix is stale", () => {
    const doc = parseDocument(text);
    expect(doc.apply([set("a", 5)], { dryRun: true }).changes).to.have.length(1);
    expect(errorOf(() => doc.apply([set("a", 5)], { dryrun: true })).code).to.equal(
      "INVALID_OPTION",
    );
    expect(doc.apply([set("a", 5), { ...set("b", 3), expect: 9 }]).ok).to.equal(false);
    expect([String(doc), doc.value]).to.eql([text, { a: 1, b: 2 }]);
  });

  it("checks the fixes", () => {
    for (const fixes of [{}, [null]]) {
      expect(errorOf(() => parseDocument(text).apply(fixes as Fix[])).code).to.equal("INVALID_FIX");
    }
  });

  it("keeps the spelling of a number that a repair turns into text", () => {
    const plain: Fix = { op: "set", path: "v", value: "1.1", expect: 1.1 };
    const repair = { ...plain, reason: "must be a string" };
    const doc = parseDocument("v: 1.10\n");
    expect(doc.apply([repair]).outcomes).to.eql([{ fix: repair, status: "applied" }]);
    expect(String(doc)).to.equal('v: "1.10"\n');
    expect(doc.apply([repair]).outcomes[0]!.status).to.equal("unchanged");
    expect(parseDocument("v: 1.10\n").apply([plain]).value).to.eql({ v: "1.1" });
    expect(parseDocument("v: 1.20\n").apply([repair]).outcomes[0]!.status).to.equal("stale");
    expect(parseDocument("[1.1, 1.1]").apply([{ ...repair, path: "*" }]).ok).to.equal(false);
  });
});

describe("Document#locate", () => {
  const yaml = "\uFEFFbase: &b\r\n  'port': !t 80\r\nlist:\r\n  - x\r\nprod:\r\n  <<: *b\r\n";
  const json = '{\n  "a": [1, {"b": null}]\n}';
  // prettier-ignore
  const cases: [string, string, unknown[]][] = [
    [yaml, "base.port", [true, "base.port", 2, 3, "'port'", "80"]],
    [yaml, "prod.port", [true, "prod.port", 2, 3, "'port'", "80"]],
    [yaml, "list[-1]", [true, "list[0]", 4, 5, undefined, "x"]],
    [yaml, "list[3].x", [false, "list", 3, 1, "list", "- x"]],
    [yaml, "list.length", [false, "list", 3, 1, "list", "- x"]],
    [json, "a[1].b", [true, "a[1].b", 2, 13, '"b"', "null"]],
    [json, "a[?@.b == null].c", [false, "a[1]", 2, 12, undefined, '{"b": null}']],
    [json, "", [true, "", 1, 1, undefined, json]],
  ];
  for (const [text, path, expected] of cases) {
    it(`finds "${path}"`, () => {
      const { found, path: place, line, column, key, value } = parseDocument(text).locate(path);
      const slices = [key, value].map((range) => range && text.slice(range.start, range.end));
      expect([found, String(place), line, column, ...slices]).to.eql(expected);
    });
  }

  it("follows the edits, in a map too large to search each time", () => {
    const keys = Array.from({ length: 40 }, (_, at) => [`k${at}`, at]);
    const doc = parseDocument(JSON.stringify({ map: Object.fromEntries(keys) }, null, 1));
    expect([doc.locate("map.k39").line, doc.locate("map.k1").line]).to.eql([42, 4]);
    expect(doc.delete("map.k0").locate("map.k39").line).to.equal(41);
  });
});

describe("exact spelling", () => {
  it("gives a scalar's text", () => {
    const doc = parseDocument("a: &v 1.10\nb: *v\nc: []\n");
    expect(["b", "c", "d"].map((path) => doc.spelling(path))).to.eql([
      "1.10",
      undefined,
      undefined,
    ]);
  });

  it("prints JSON with every digit, in the order of the text", () => {
    const doc = parseDocument('{"b": [2.50, {}], "1": 9007199254740993, "s": "\\u0041"}');
    expect(doc.exactJson("")).to.equal('{"b":[2.50,{}],"1":9007199254740993,"s":"A"}');
    expect(doc.exactJson("b", "  ")).to.equal("[\n  2.50,\n  {}\n]");
    expect(doc.exactJson("b.length")).to.equal(undefined);
  });

  it("turns YAML's other spellings into JSON's", () => {
    const doc = parseDocument("- [0x20000000000001, +1.50, 007, -.5, 1., .inf]");
    expect(doc.exactJson("[0]")).to.equal('[9007199254740993,1.50,7,-0.5,1,".inf"]');
  });
});

describe("choosing a format", () => {
  it("guesses from how the text opens", () => {
    expect(parseDocument("/* c */ [1,]").value).to.eql([1]);
    expect(parseDocument(Buffer.from("a: 1")).value).to.eql({ a: 1 });
    expect(errorOf(() => parseDocument("{a: 1}")).code).to.equal("INVALID_DOCUMENT");
  });

  // prettier-ignore
  const cases: [unknown, object, string][] = [
    ["", { format: "ini" }, 'INVALID_OPTION: the format "ini" is not one of json, jsonc, json5, yaml, toml, markdown'],
    ["", { aliases: true }, 'INVALID_OPTION: aliases must be "shared" or "local"'],
    ["{}", { index: 1 }, "MISSING_DOCUMENT: there is no document 1; the text has only document 0"],
    ["a\n---\nb", { index: -1 }, "MISSING_DOCUMENT: there is no document -1; the text has documents 0 to 1"],
    [{}, {}, "INVALID_DOCUMENT: a document is read from a string or a Uint8Array"],
  ];
  for (const [input, options, message] of cases) {
    it(message, () =>
      expect(errorOf(() => parseDocument(input as string, options)).message).to.equal(message),
    );
  }
});

describe("set and delete with dryRun", () => {
  it("change nothing, and throw what the edit would", () => {
    const text = "a: &a {b: 1}\nc: *a\n";
    const doc = parseDocument(text);
    doc.set("a.b", 2, { dryRun: true }).delete("c", { dryRun: true });
    expect(() => doc.set("c.b", 2, { dryRun: true })).to.throw("ALIASED");
    expect(() => doc.delete("c", { dryrun: true })).to.throw("INVALID_OPTION");
    expect([doc.toString(), doc.value]).to.deep.equal([text, { a: { b: 1 }, c: { b: 1 } }]);
  });
});

describe("Document#value", () => {
  const schema = jsonSchema({ properties: { port: { type: "integer" } } });

  for (const [format, text] of [
    ["yaml", 'port: "80" # http\n'],
    ["toml", 'port = "80" # http\n'],
    ["json", '{ "port": "80" } // http'],
  ] as const) {
    it(`can be repaired in place, and the fixes still reach the ${format}`, () => {
      const doc = parseDocument(text, { format });
      doc.apply(repair(doc.value, schema, { source: doc }).fixes);
      expect(String(doc)).to.equal(text.replace('"80"', "80"));
    });
  }

  it("can be changed and then set", () => {
    const doc = parseDocument("a: [1] # one\n");
    const { a } = doc.value as { a: number[] };
    a.push(2);
    expect(String(doc.set("a", a))).to.equal("a: [1, 2] # one\n");
  });

  it("is one object until the next edit, and a batch's result keeps its own", () => {
    const doc = parseDocument("a: 1\n");
    expect(doc.value).to.equal(doc.value);
    const result = doc.apply([set("a", 2)]);
    doc.set("a", 3);
    expect([result.value, doc.value]).to.deep.equal([{ a: 2 }, { a: 3 }]);
  });
});

describe("a Document in place of data", () => {
  it("is edited by applyFixes, with its options and its undo", () => {
    const doc = parseDocument("a: 1 # one\n");
    const fixes = [set("a", 2), set("b", 3)];
    expect(applyFixes(doc, fixes, { dryRun: true }).changes).to.have.length(2);
    expect(String(doc)).to.equal("a: 1 # one\n");
    const { ok, value, undo } = applyFixes(doc, fixes);
    expect([ok, value === doc, Object.keys(doc)]).to.deep.equal([true, true, []]);
    expect(String(doc)).to.equal("a: 2 # one\nb: 3\n");
    expect(String(applyFixes(doc, undo).value)).to.equal("a: 1 # one\n");
  });

  it("is refused by applyPatch", () => {
    const doc = parseDocument("a: 1\n");
    const error = errorOf(() => applyPatch(doc, [{ op: "add", path: "/b", value: 2 }]));
    expect(error.message).to.match(/^NOT_A_CONTAINER: .* this is a Document/);
    expect([String(doc), Object.keys(doc)]).to.deep.equal(["a: 1\n", []]);
  });
});

describe("parseDocument without a format", () => {
  it("says that TOML needs one", () => {
    for (const text of ["[a]\nb = 1\n", "a = 1 # one\nb = 2\n"])
      expect(errorOf(() => parseDocument(text)).message).to.contain('needs { format: "toml" }');
    for (const text of ["[a]", "[a = 1"])
      expect(errorOf(() => parseDocument(text)).message).not.to.contain("TOML");
  });

  it("refuses a format in place of the options", () => {
    expect(errorOf(() => parseDocument("a = 1", "toml" as never)).code).to.equal("INVALID_OPTION");
  });
});
