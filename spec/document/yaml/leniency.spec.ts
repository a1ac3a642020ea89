import { expect } from "chai";
import { parseDocument } from "../../../src/entries/document.js";
import { errorOf } from "../../errors.js";
import { del, editCases, insert, move, set } from "../cases.js";

const YAML = { format: "yaml" } as const;
const valuesOf = (text) =>
  Array.from(
    { length: parseDocument(text, YAML).count },
    (_, index) => parseDocument(text, { ...YAML, index }).value,
  );

function reads(cases) {
  for (const [text, ...values] of cases) {
    it(`reads ${JSON.stringify(text)}`, () => {
      for (const eol of ["\n", "\r\n"])
        expect(valuesOf(text.replaceAll("\n", eol))).to.deep.equal(values);
    });
  }
}

describe("YAML: continuation lines without indentation", () => {
  // prettier-ignore
  reads([
    ['d: "one\ntwo"\nn: 1', { d: "one two", n: 1 }],
    ["d: 'one\n\n'\nn: 1", { d: "one\n", n: 1 }],
    ["a:\n  - b: &x !t 'it''s\n\n# so\n\tz'\n    c: \"x\\\ny\"\n", { a: [{ b: "it's\n# so z", c: "xy" }] }],
    ["a:\n  b: [it's, # ]\nx\ny, {\n\"k\":\"]\"\n}]\n  c: 1\n", { a: { b: ["it's", "x y", { k: "]" }], c: 1 } }],
    ['a: |\n  "x\n  [\nb: p\n  "q\n"c":\n  "1\n2"\n', { a: '"x\n[\n', b: 'p "q', c: "1 2" }],
  ]);

  // prettier-ignore
  editCases(YAML, [
    ["edits beside them", 'd: "one\ntwo"\nm: 1\n', [set("m", 2), insert("e", 3, "m")], 'd: "one\ntwo"\ne: 3\nm: 2\n'],
    ["replaces and deletes them", 'd: "one\ntwo" # c\ne: [1,\n2]\nm: 1\n', [set("d", "x"), del("e")], 'd: "x" # c\nm: 1\n'],
    ["edits among them", "a:\n  l: [\n1,\n2\n]\n", [del("a.l[0]"), insert("a.l.-", 3)], "a:\n  l: [\n2,\n3\n]\n"],
    ["moves them", 'd: "one\ntwo"\na:\n  b: 1\n', move("d", "a.d"), 'a:\n  b: 1\n  d: "one\n  two"\n'],
  ]);

  it("still refuses a value that is not closed, and names the quote that ran on", () => {
    for (const text of ['a: "x\nb: 1\n', "a: [1,\nb: 1\n", 'a: "x\n---\nb"\n']) {
      expect(errorOf(() => parseDocument(text, YAML))).to.include({
        code: "INVALID_DOCUMENT",
        line: 2,
      });
    }
    expect(errorOf(() => parseDocument('a: "x\nb: "y"\n')).problem).to.include('the " on line 1');
    expect(errorOf(() => parseDocument('a: "x\ny"\nb: c: d\n'))).to.include({ line: 3, column: 5 });
  });
});

describe("YAML: a byte order mark inside the text", () => {
  // prettier-ignore
  reads([
    ["# c\n\uFEFFa: 1\nb: 2\n", { a: 1, b: 2 }],
    ["# c\n\uFEFF# d\n\uFEFF  - 1\n  - 2\n", [1, 2]],
    ["a: 1\n---\n\uFEFFb: 2\n", { a: 1 }, { b: 2 }],
    ["a: |\n  x\n\uFEFF---\nb: 2\n...\n# c\n\uFEFFc: 3\n", { a: "x\n" }, { b: 2 }, { c: 3 }],
    ["a: |\n\uFEFFb: |+\n  x\n\uFEFFc: 1\n", { a: "", b: "x\n", c: 1 }],
    ['a: "x\n\uFEFFy"\n', { a: "x \uFEFFy" }],
  ]);

  // prettier-ignore
  editCases(YAML, [
    ["stays when the first key is edited", "# c\n\uFEFFa:\n  x: 1\nb: 2\n", [insert("a.z", 2), insert("c", 3)], "# c\n\uFEFFa:\n  x: 1\n  z: 2\nb: 2\nc: 3\n"],
    ["stays when the first key goes", "# c\n\uFEFFa: 1\nb: 2\n", del("a"), "# c\n\uFEFFb: 2\n"],
    ["stays ahead of a new first key", "# c\n\uFEFFa: 1", [insert("z", 0, "a"), insert("b", 2)], "# c\n\uFEFFz: 0\na: 1\nb: 2"],
    ["stays when the first element moves", "# c\n\uFEFF- a\n- b\n", move("[0]", "-"), "# c\n\uFEFF- b\n- a\n"],
  ]);
});
