import { expect } from "chai";
import fc from "fast-check";
import { DIRECT, MISSING } from "../../src/data/read.js";
import { applyFixes } from "../../src/entries/fix.js";
import { getAll, pluck, select } from "../../src/entries/index.js";
import { compileGlob, operandValue, passes } from "../../src/evaluator/index.js";
import {
  parseCondition,
  parseFromParent,
  parseOperand,
  parseRelative,
} from "../../src/parser/parse.js";
import { data, holds } from "../arbitraries.js";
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
    ['@ in [1, "1", null, true, "a"]', ["n", "t", "z"]],
    ["@ in []", []],
    ["key(@) in all.l", ["s"]],
    ["key(@) in other", ["n"]],
    ["@ in other.*", []],
    ['"s" in @', ["l"]],
    ['"k" in @ || "a" in @', ["o"]],
    ["@.none in all.*", []],
    ["@ in parent(@)[?type(@) == 'array' || type(@) == 'object']", ["l", "o", "m"]],
    ["@ in nowhere || @ in parent(@).n", []],
    ["@ && @ in all.* && other[key(@)]", ["n"]],
    ["count(@.*) == 1", ["o"]],
    ["count(@.k) == count(**.k)", ["o"]],
    ["count(@[?@ == 2]) > count(nowhere.*)", ["l"]],
    ["@ == parent(@).n", ["n"]],
    ["@[?parent(parent(@))[@]]", ["l", "o"]],
    ['@[?key(parent(@)) == "o"]', ["o"]],
    ["parent(@.k)", ["o"]],
    ["@ == 1 && parent(parent(@)).other && other[?@ == 0]", ["n"]],
    ["parent(parent(parent(@))) || parent(parent(parent(parent(@)))).*", []],
    ["key(parent(parent(@))) == key(parent(parent(@)))", []],
    ['lower("ÄB") == "äb" && lower(@) == @', ["s"]],
    ['split(@, "")[-1] == "😀"', ["s"]],
    ['split(key(@), "i")[1]', ["big"]],
    ['split(key(@), "i")[?@ == "g"]', ["big"]],
    ['key(@) in split("t,z", ",")', ["t", "z"]],
  ]) {
    it(`selects by ${condition}`, () => {
      const found = Array.from(select(root, `all[?${condition}]`), ({ path }) => path.keys()[1]);
      expect(found).to.deep.equal(keys);
    });
  }

  it("finds by in what == finds", () => {
    holds(data, (value) => {
      const pool = getAll(value, "b.**");
      const expected = getAll(value, "a.*").filter(
        (x) => getAll({ x, pool }, "pool[?@ == x]").length,
      );
      expect(getAll({ ...value, pool }, "a[?@ in pool]")).to.eql(expected);
    });
    expect(getAll({ a: [NaN, -0], b: [NaN, 0] }, "a[?@ in b]")).to.eql([-0]);
    expect(getAll({ a: [80, 81], b: { 80: 0 } }, "a[?@ in b]")).to.eql([80]);
  });

  it("tells the places of a shared container apart", () => {
    const shared = { list: [1, 2] };
    const twice = { a: { max: 1, shared }, b: { max: 2, shared } };
    const path = "*.shared.list[?count(parent(@)[?@ <= parent(parent(parent(@))).max]) == 2]";
    expect(Array.from(select(twice, path), (match) => String(match.path))).to.eql([
      "b.shared.list[0]",
      "b.shared.list[1]",
    ]);
  });

  for (const condition of [
    "@ in list",
    "@ in parent(parent(@)).list",
    "@ in list[?@ >= 0]",
    "@ < count(list.*)",
    "@ < count(parent(parent(@)).list[?parent(@)])",
    "@ >= 0 && list[?@ == 49]",
  ]) {
    it(`reads a list once for ${condition}`, () => {
      const numbers = Array.from({ length: 50 }, (_, n) => n);
      let reads = 0;
      const list = new Proxy(numbers, {
        get: (target, key) => (key === "7" && reads++, target[key]),
      });
      for (const read of [getAll, pluck])
        expect(read({ numbers, list }, `numbers[?${condition}]`)).to.eql(numbers);
      expect(reads).to.equal(2);
    });
  }

  it("lets a filter without these see what the caller of select changes", () => {
    const queue = { from: [1, 2, 3], to: [] };
    for (const { value } of select(queue, "from[?@ && length(to) < 2]")) queue.to.push(value);
    expect(queue.to).to.eql([1, 2]);
  });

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
      { op: "set", path: "a[?@.l in parent(@)[?@.k == 'z'].l && 0 in @.l].x", value: 3 },
    ]);
    expect(data).to.eql({
      a: [
        { k: "z", x: 3, l: [0] },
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

  it("is a path from a parent of @, where that is asked for", () => {
    const current = { parent: { value: { max: 3 } }, key: "n", value: 1 };
    const valueOf = (path) => operandValue(path, { ...scope, current });
    expect(["parent(@).max", "kind"].map(parseFromParent).map(valueOf)).to.eql([3, "Job"]);
    expect(valueOf(parseRelative("parent(@).max"))).to.equal(MISSING);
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
