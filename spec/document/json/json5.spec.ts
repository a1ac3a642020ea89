import { expect } from "chai";
import fc from "fast-check";
import JSON5 from "json5";
import { parseDocument } from "../../../src/entries/document.js";
import { expectRun, fails, inFreshFolder, run } from "../../cli/run.js";
import { errorOf } from "../../errors.js";

const parse = (text) => parseDocument(text, { format: "json5" });

describe("a JSON5 document", () => {
  it("has the values of every form", () => {
    const text = `// it's a note\n{\u00A0a\\u0062: 0x1F, 'c"': [+.5, 5., -Infinity,], é: 'x\\\ny\u2028', __proto__: 1}`;
    const document = parse(text);
    expect(Object.entries(document.value)).to.deep.equal([
      ["ab", 31],
      ['c"', [0.5, 5, -Infinity]],
      ["é", "xy\u2028"],
      ["__proto__", 1],
    ]);
    expect([document.spelling("ab"), document.spelling(['c"', 1])]).to.deep.equal(["0x1F", "5."]);
    expect(parse("// nothing\n").value).to.equal(null);
  });

  it("reads a long string that has a line separator", () => {
    const long = `\u2028${"a".repeat(12_000_000)}`;
    expect(parse(`'${long}'`).value === long).to.equal(true);
  });

  // prettier-ignore
  const edits = [
    ["{\n  a: 'x', // note\n}\n", "b", "it's \"y\"", "{\n  a: 'x', // note\n  b: 'it\\'s \"y\"',\n}\n"],
    ["{ a: 'x' }", "b-c", { d: NaN }, "{ a: 'x', 'b-c': { d: NaN } }"],
    ['{"a": 0x10}', "b", "y", '{"a": 0x10, "b": "y"}'],
    ["{'a': 1}", "b", -0, "{'a': 1, 'b': -0}"],
    ["{a: \"x\", 'b-c': 'y'}", "d", 1, "{a: \"x\", 'b-c': 'y', d: 1}"],
    ["{a: \"x\", b: 'y'}", "b", "z", "{a: \"x\", b: 'z'}"],
    ["[1]", "[0]", { a: "x" }, '[{a: "x"}]'],
  ];
  for (const [text, path, value, expected] of edits) {
    it(`sets ${path} in the style of ${JSON.stringify(text)}`, () => {
      expect(String(parse(text).set(path, value))).to.equal(expected);
    });
  }

  it("keeps a moved key's comment and its value's spelling", () => {
    const document = parse("{\n  a: 0x1F, // note\n  b: {\n    c: 1,\n  },\n}\n");
    document.apply([{ op: "move", path: "a", to: "b.d" }]);
    expect(String(document)).to.equal("{\n  b: {\n    c: 1,\n    d: 0x1F, // note\n  },\n}\n");
  });

  it("writes any value so that it reads back", () => {
    const property = fc.property(fc.string({ unit: "grapheme" }), fc.jsonValue(), (key, value) => {
      const text = String(parse("{ a: 'x' }").set("b", { [key]: value }));
      expect(JSON5.parse(text)).to.deep.equal({ a: "x", b: { [key]: value } });
    });
    fc.assert(property, { seed: 5, numRuns: 200 });
  });

  const faults = [
    ["{\r\n  a: 1\r\n  b: 2 }", "unexpected character 'b' (line 3, column 3)"],
    ["{a: 'x\n'}", "unexpected character '\\n' (line 1, column 7)"],
    ["[1, ", "unexpected end of input (line 1, column 5)"],
    ["[1, // a\u2028 2]", "the comment has a line separator (U+2028 or U+2029) (line 1, column 5)"],
  ];
  for (const [text, words] of faults) {
    it(`is refused with: ${words}`, () => {
      expect(errorOf(() => parse(text)).message).to.equal(`INVALID_DOCUMENT: ${words}`);
    });
  }
});

describe("a JSON5 file", () => {
  inFreshFolder();
  const schema = { "s.json": '{"properties": {"port": {"type": "integer"}}}' };

  it("is checked and repaired in a folder", async () => {
    const files = { ...schema, "a.json5": "{ $schema: 's.json', port: '80', /* web */ }\n" };
    const { code, out } = await run("fix . --diff --catalog none", { files });
    expect([code, out.split("\n")[4]]).to.deep.equal([
      0,
      "+{ $schema: 's.json', port: 80, /* web */ }",
    ]);
  });

  it("may be a .babelrc, which is otherwise JSON", async () => {
    const files = { ...schema, ".babelrc": "{ port: 80 }\n", "b/.babelrc": '{ "port": 80 }\n' };
    await expectRun("check .babelrc -s s.json", { files }, { err: "no issues in 1 file\n" });
    await expectRun("set a 1 .babelrc", {}, "{ port: 80, a: 1 }\n");
    await expectRun("set a 1 b/.babelrc", {}, '{ "port": 80, "a": 1 }\n');
  });

  it("is suggested where JSON fails on its syntax", () =>
    expectRun(
      "get a a.json",
      { files: { "a.json": "{a: 1}" } },
      fails(
        2,
        "a.json:1:2: INVALID_DOCUMENT: unexpected text; keys and strings need double quotes (if this is JSON5, use --format json5)",
      ),
    ));
});
