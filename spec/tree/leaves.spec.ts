import { expect } from "chai";
import fc from "fast-check";
import {
  countLeaves,
  depth,
  findPaths,
  flatten,
  leaves,
  populate,
  unflatten,
} from "../../src/entries/index.js";
import { anyKey, holds, json } from "../arbitraries.js";
import { errorOf } from "../errors.js";

describe("leaves, depth and countLeaves", () => {
  for (const [root, expected, deep] of [
    [5, [["", 5]], 0],
    [{}, [], 1],
    [
      { a: [1, []], "b.c": null },
      [
        ["a[0]", 1],
        ['["b.c"]', null],
      ],
      3,
    ],
    [new Map([[7, new Date(0)]]), [["[7]", new Date(0)]], 1],
  ]) {
    it(`measure ${JSON.stringify(root)}`, () => {
      expect(leaves(root).map(({ path, value }) => [String(path), value])).to.deep.equal(expected);
      expect([countLeaves(root), depth(root)]).to.deep.equal([expected.length, deep]);
    });
  }

  it("read a shared container once", () => {
    let value = 1;
    for (let level = 0; level < 50; level++) value = [value, value];
    expect([countLeaves(value), depth(value)]).to.deep.equal([2 ** 50, 50]);
  });

  for (const call of [leaves, depth, countLeaves, flatten, (root) => findPaths(root, 1)]) {
    it(`${call.name || "findPaths"} refuses a cycle and deep nesting`, () => {
      const cyclic = { a: [] };
      cyclic.a.push(cyclic);
      expect(errorOf(() => call(cyclic))).to.include({ code: "CYCLE", path: "a[0]" });
      const nested = (levels) => JSON.parse(`${"[".repeat(levels)}${"]".repeat(levels)}`);
      expect(errorOf(() => call(nested(1001))).code).to.equal("LIMIT_EXCEEDED");
      expect(() => call(nested(1000))).not.to.throw();
    });
  }
});

describe("findPaths", () => {
  it("finds by value or by test, containers too", () => {
    const root = { a: [1, { b: 1 }], c: { b: 1 } };
    expect(findPaths(root, 1).map(String)).to.deep.equal(["a[0]", "a[1].b", "c.b"]);
    expect(findPaths(root, { b: 1 }).map(String)).to.deep.equal(["a[1]", "c"]);
    expect(findPaths(root, (_, key) => key === 1).map(String)).to.deep.equal(["a[1]"]);
  });
});

describe("flatten and unflatten", () => {
  it("key each leaf and empty container by its path", () => {
    const root = { a: { "b.c": [1, {}], 0: [] }, m: new Map([[1, 2]]) };
    const flat = { 'a["0"]': [], 'a["b.c"][0]': 1, 'a["b.c"][1]': {}, m: root.m };
    expect([flatten(root), unflatten(flat)]).to.deep.equal([flat, root]);
    expect([flatten({}), flatten([]), flatten(5)]).to.deep.equal([{}, { "": [] }, { "": 5 }]);
  });

  it("round-trip any value exactly", () => {
    const odd = fc.dictionary(anyKey, fc.oneof(json, fc.dictionary(anyKey, json)));
    holds(fc.oneof(json, odd, fc.jsonValue()), (value) => {
      expect(JSON.stringify(unflatten(JSON.parse(JSON.stringify(flatten(value)))))).to.equal(
        JSON.stringify(value),
      );
    });
  });

  it("take entries in any order", () => {
    expect(unflatten({ "a.1": 2, "a.0": 1, "b.404": 3 })).to.deep.equal({
      a: [1, 2],
      b: { 404: 3 },
    });
  });

  for (const [code, flat] of [
    ["INVALID_INDEX", { "a[900000000]": 1 }],
    ["INVALID_INDEX", { "a[0]": 1, "a.b": 1 }],
    ["NOT_A_CONTAINER", { a: 1, "a.b": 1 }],
    ["NOT_A_CONTAINER", { "a.b": 1, a: 1 }],
    ["NOT_A_CONTAINER", []],
    ["AMBIGUOUS", { a: 1, '["a"]': 2 }],
    ["FORBIDDEN_KEY", { "__proto__.polluted": 1 }],
    ["INVALID_PATH", { "a[b]": 1 }],
    ["INVALID_PATH", { "a.*": 1 }],
  ]) {
    it(`refuse ${JSON.stringify(flat)}`, () =>
      expect(errorOf(() => unflatten(flat)).code).to.equal(code));
  }
});

describe("populate", () => {
  it("makes a leaf of its own for each combination", () => {
    expect(
      populate(
        [
          ["a", "b"],
          [1, "x.y"],
        ],
        (keys) => keys,
      ),
    ).to.deep.equal({
      a: { 1: ["a", 1], "x.y": ["a", "x.y"] },
      b: { 1: ["b", 1], "x.y": ["b", "x.y"] },
    });
    expect(populate([], () => 1)).to.equal(1);
  });

  for (const [code, layers] of [
    ["FORBIDDEN_KEY", [["__proto__"]]],
    ["INVALID_KEY", [[null]]],
    ["INVALID_PATH", ["ab"]],
    ["LIMIT_EXCEEDED", Array(40).fill(["a", "b"])],
    ["LIMIT_EXCEEDED", Array(1001).fill(["a"])],
  ]) {
    it(`refuses with ${code}`, () =>
      expect(errorOf(() => populate(layers, expect.fail)).code).to.equal(code));
  }
});
