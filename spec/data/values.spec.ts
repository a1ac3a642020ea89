import { expect } from "chai";
import { copy, equal } from "../../src/data/values.js";
import { errorOf } from "../errors.js";

class Point {
  constructor(x) {
    this.x = x;
  }
}
class Sealed {}

describe("equal", () => {
  for (const [a, b, expected] of [
    [{ a: 1, b: [2] }, { b: [2], a: 1 }, true],
    [{ a: undefined }, { b: undefined }, false],
    [Object.create(null), {}, true],
    [[], {}, false],
    [NaN, NaN, true],
    [0, -0, false],
    [null, {}, false],
    [new Map([[1, {}]]), new Map([[1, {}]]), true],
    [new Map([[1, 1]]), new Map([["1", 1]]), false],
    [new Date(1), new Date(1), true],
    [new Date(1), new Date(2), false],
    [/a/g, /a/i, false],
    [new Set([{}]), new Set([{}]), true],
    [Uint8Array.of(1), Int8Array.of(1), false],
    [new Point(1), new Point(1), true],
    [new Point(1), { x: 1 }, false],
    [new Sealed(), new Sealed(), false],
    [new URL("a:b"), new URL("a:c"), false],
  ]) {
    it(`is ${expected} for ${a?.constructor?.name} and ${b?.constructor?.name}`, () => {
      expect([equal(a, b), equal(b, a)]).to.deep.equal([expected, expected]);
    });
  }
});

describe("copy", () => {
  it("shares only what it cannot rebuild", () => {
    const value = [
      { a: [] },
      new Map([[1, {}]]),
      new Set([1]),
      new Date(1),
      Buffer.of(1),
      Object.create(null),
      new Point(1),
    ];
    const copied = copy(value);
    expect(copied).to.deep.equal(value);
    expect(copied.map((item, index) => item === value[index]).indexOf(true)).to.equal(6);
    copied[4][0] = 2;
    expect(value[4][0]).to.equal(1);
  });

  it("keeps an own __proto__ as a key", () => {
    expect(JSON.stringify(copy(JSON.parse('{"__proto__":{"a":1}}')))).to.equal(
      '{"__proto__":{"a":1}}',
    );
  });

  it("names the place of a cycle", () => {
    const value = { a: {} };
    value.a.b = value;
    expect(errorOf(() => copy(value))).to.include({ code: "CYCLE", path: "a.b" });
  });
});
