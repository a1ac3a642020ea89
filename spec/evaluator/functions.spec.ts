import { expect } from "chai";
import fc from "fast-check";
import { DIRECT, MISSING } from "../../src/data/read.js";
import { applyFixes } from "../../src/entries/fix.js";
import { getAll, select } from "../../src/entries/index.js";
import { compileGlob, operandValue, passes } from "../../src/evaluator/index.js";
import { parseCondition, parseOperand, parseRelative } from "../../src/parser/parse.js";
import { holds } from "../arbitraries.js";
import { errorOf } from "../errors.js";

describe("functions, and keys from @", () => {
  const root = {
    all: { s: "a😀", n: 1, big: 2n, t: true, z: null, l: ["s", 2], o: { k: "n" }, m: new Map() },
    other: { n: 0, "a😀": 0 },
    "key(@)": "nowhere",
  };

  for (const [condition, keys] of [
    ["other[@]", ["s"]],
    ["other[@.k] == 0", ["o"]],
    ["other[key(@)]", ["n"]],
    ["@[?all[@]]", ["l", "o"]],
    ["@ && other[key(@)]", []],
    ['type(@) != "null" && @ && other[key(@)]', ["n"]],
    ['key(@) == "t"', ["t"]],
    ["@[?key(@) == 1]", ["l"]],
    ['type(@) == "number"', ["n", "big"]],
    ['type(@) == "object"', ["o", "m"]],
    ['type(@) == "array" || type(@) == type(null)', ["z", "l"]],
    ["type(@.k) == type(@.none)", []],
    ["length(@) == 2", ["s", "l"]],
    ["length(@) < 2", ["o", "m"]],
    ['like(@, "a?")', ["s"]],
    ['like(@, "*") == true', ["s"]],
    ['!like(key(@), "?")', ["big"]],
  ]) {
    it(`selects by ${condition}`, () => {
      const found = Array.from(select(root, `all[?${condition}]`), ({ path }) => path.keys()[1]);
      expect(found).to.deep.equal(keys);
    });
  }

  it("keeps @ a plain name outside a filter", () => {
    expect(getAll({ "@": "k", "key(@)": "j", a: { k: { j: 1 } } }, "a[@][key(@)]")).to.eql([1]);
  });

  it("sees the earlier fixes of a batch", () => {
    const data = {
      a: [
        { k: "x", x: 1, l: [] },
        { k: "y", x: 1, l: [] },
      ],
    };
    applyFixes(data, [
      { op: "insert", path: "a[0].l[0]", value: 0 },
      { op: "set", path: "a[?length(@.l) == 1].x", value: 2 },
      { op: "set", path: "a[?@[@.k] == 2].k", value: "z" },
    ]);
    expect(data).to.eql({
      a: [
        { k: "z", x: 2, l: [0] },
        { k: "y", x: 1, l: [] },
      ],
    });
  });
});

describe("the patterns of like", () => {
  it("agree with a regular expression", () => {
    const sources = { "*": ".*", "?": ".", "\\*": "\\*", a: "a", b: "b", "😀": "😀" };
    const parts = fc.array(fc.constantFrom("*", ...Object.keys(sources)), { maxLength: 6 });
    const text = fc.string({ unit: fc.constantFrom("a", "a", "b", "*", "\n", "😀"), maxLength: 6 });
    holds(parts, fc.array(text, { minLength: 20 }), (pattern, texts) => {
      const judge = new RegExp(`^${pattern.map((part) => sources[part]).join("")}$`, "su");
      expect(texts.filter(compileGlob(pattern.join("")))).to.eql(
        texts.filter((t) => judge.test(t)),
      );
    });
  });

  it("never backtrack, and have a limit", () => {
    expect(compileGlob(`${"*a".repeat(500)}*b*`)("a".repeat(50_000))).to.equal(false);
    expect(compileGlob(`*${"a".repeat(1000)}*`)("a".repeat(1000))).to.equal(true);
    expect(errorOf(() => compileGlob(`*${"a".repeat(1001)}*`)).code).to.equal("LIMIT_EXCEEDED");
  });
});

describe("text outside a filter", () => {
  const root = { kind: "Job", ports: { web: [80] }, "@": 1 };
  const scope = { root, view: DIRECT, current: { key: "web", value: { name: "web" } } };

  it("is a condition", () => {
    const holding = ['kind == "Job"', "ports.**[?@ == 80]", "@.name && ports[key(@)]"];
    for (const text of holding) expect(passes(parseCondition(text), scope), text).to.equal(true);
    expect(passes(parseCondition("!ports[@.name]"), scope)).to.equal(false);
  });

  it("is a path from @, or an operand", () => {
    const texts = ["@.name", "ports[key(@)][0]", '["@"]', "@.none"];
    expect(texts.map((text) => operandValue(parseRelative(text), scope))).to.eql([
      "web",
      80,
      1,
      MISSING,
    ]);
    expect(operandValue(parseOperand("length(@.name)"), scope)).to.equal(3);
  });

  for (const [text, offset, suggestion] of [
    ["", 0, undefined],
    ["a ==", 4, undefined],
    ["(a", 2, "(a)"],
    ["a = 1", 2, "a == 1"],
    ["a and b", 2, "a && b"],
    ["a] || b", 1, "a || b"],
  ]) {
    it(`refuses the condition "${text}"`, () => {
      expect(errorOf(() => parseCondition(text))).to.include({
        code: "SYNTAX",
        offset,
        suggestion,
      });
    });
  }
});
