import { expect } from "chai";
import { parseDocument } from "../../../src/entries/document.js";
import { Path } from "../../../src/path/path.js";
import { errorOf } from "../../errors.js";
import { editCases, set } from "../cases.js";

describe("tag", () => {
  it("gives a custom tag, also through an alias or a merge key", () => {
    const doc = parseDocument("a: &x !Ref X\nb: *x\nc: {<<: {d: !If [1]}}\ne: !!binary aGk=\n");
    const tags = ["a", "b", "c.d", "e"].map((path) => doc.tag(path));
    expect(tags).to.deep.equal(["!Ref", "!Ref", "!If", "!!binary"]);
  });

  it("gives nothing for a core tag, a missing place or JSON", () => {
    const doc = parseDocument("a: !!str 1\nb: ! 1\nc: !<tag:yaml.org,2002:int> 1\nd: !If [1]\n");
    for (const path of ["a", "b", "c", "d[0]", "d[1]", "z"])
      expect(doc.tag(path)).to.equal(undefined);
    expect(parseDocument('{"a": "!Ref"}').tag("a")).to.equal(undefined);
  });
});

describe("a value that is set again keeps its tag and spelling", () => {
  // prettier-ignore
  editCases({ format: "yaml" }, [
    ["in elements that all change", "- {v: !Ref X, m: 0644, k: 1}\n- {v: !If [a], w: X, k: 1}\n", set("", [{ v: "X", m: 644, k: 2 }, { v: ["a"], w: "X", k: 2 }]), "- {v: !Ref X, m: 0644, k: 2}\n- {v: !If [a], w: X, k: 2}\n"],
    ["beside an alias", "a: &a !Ref X\nb:\n  c: *a\n  d: !Sub Z\n  e: 1\n", set("b", { c: "X", d: "W", e: 2 }), "a: &a !Ref X\nb:\n  c: !Ref X\n  d: !Sub W\n  e: 2\n"],
    ["one level down", "a:\n  v: !Ref X\n", set("a", { b: { v: "X" } }), "a:\n  b:\n    v: !Ref X\n"],
    ["wrapped and unwrapped", "a: !Ref X\nb: [!Ref X]\n", [set("a", ["X"]), set("b", "X")], "a:\n  - !Ref X\nb: !Ref X\n"],
    ["in a list made for it", "a: 9007199254740993\n", set("a", [2 ** 53]), "a:\n  - 9007199254740993\n"],
    ["but lends them to no other value", "a: !Ref X\n", set("", { a: "X", b: "X" }), "a: !Ref X\nb: X\n"],
    ["under YAML's other tags, where it fits", "a: !!binary aGk=\nb: !!timestamp 2001-01-01\nc: !!python/name x\n", [set("a", "Ynll"), set("b", "never"), set("c", "z")], "a: !!binary Ynll\nb: never\nc: !!python/name z\n"],
  ]);
  editCases({ format: "json" }, [["in JSON", '{"a": 1.10}', set("a", [1.1]), '{"a": [1.10]}']]);

  for (const [text, value] of [
    ["a: !secret 8080", 8080],
    ["a: !flag true", true],
    ["a: !Ref X", ["X", "Y"]],
    ["a: [!Ref X, Y]", "X"],
    ["a: {b: !Ref X}", { c: "X" }],
    ["a: {b: !Ref X, c: Z}", { b: "Z", c: "X" }],
    ["a: {b: 9007199254740993, c: 9007199254740992}", [2 ** 53, 2 ** 53]],
  ]) {
    it(`or is refused: ${JSON.stringify(value)} over ${text}`, () => {
      const doc = parseDocument(text);
      expect(errorOf(() => doc.set("a", value)).code).to.equal("EDIT_REFUSED");
      expect(doc.apply([set("a", value)]).outcomes[0].error.code).to.equal("EDIT_REFUSED");
      expect(doc.toString()).to.equal(text);
    });
  }
});

describe("a copy inside a text", () => {
  for (const [op, key, text, after] of [
    ["add", "b", "a: &a [!Ref X, 0644]\n", "a: &a [!Ref X, 0644]\nb: [!Ref X, 0644]\n"],
    ["replace", "b", "a: !Ref X\nb: !Sub Z # b\n", "a: !Ref X\nb: !Ref X # b\n"],
    ["replace", "b", "a: X\nb: !Sub Z\n", "a: X\nb: X\n"],
    ["add", "b", '{"a": [1.10]}', '{"a": [1.10], "b": [1.10]}'],
  ]) {
    it(`gives ${JSON.stringify(after)}`, () => {
      const doc = parseDocument(text);
      const value = doc.value.a;
      const change = { op, path: Path.from(key), value, copyOf: Path.from("a") };
      doc.change([change], { ...doc.value, [key]: value });
      expect(doc.toString()).to.equal(after);
    });
  }
});
