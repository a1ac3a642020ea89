import { expect } from "chai";
import fc from "fast-check";
import { compile, get, PathError, remove, set, setIn } from "../../src/entries/index.js";
import { anyKey, data, fewKeys, holds, json } from "../arbitraries.js";
import { picture, refuses } from "../errors.js";

const create = { create: true };
const force = { create: "force" };
const getterOnly = () => Object.defineProperty({}, "a", { get: () => 1, configurable: true });

class Box {
  #inner = { n: 0 };
  get inner() {
    return this.#inner;
  }
  set inner(value) {
    this.#inner = value;
  }
}

describe("set", () => {
  for (const [root, path, expected, options] of [
    [{ a: { b: 0 } }, "a.b", { a: { b: 1 } }],
    [{ a: {} }, "a.b", { a: { b: 1 } }],
    [{ foo: {}, bar: "x" }, "foo[bar]", { foo: { x: 1 }, bar: "x" }],
    [{ k: "k" }, "[k]", { k: 1 }],
    [[0], "[1]", [0, 1]],
    [[0, 0], "[-1]", [0, 1]],
    [[0, 0], ".0", [1, 0]],
    [Uint8Array.of(0), "[0]", Uint8Array.of(1)],
    [
      new Map([["7", 0]]),
      "[7]",
      new Map([
        ["7", 0],
        [7, 1],
      ]),
    ],
    [new Map(), "__proto__.a", new Map([["__proto__", { a: 1 }]]), create],
    [{}, "a[0].b.0", { a: [{ b: [1] }] }, create],
    [{}, 'a["0"].404.x', { a: { 0: { 404: { x: 1 } } } }, create],
    [{ a: null, b: undefined, i: 0 }, "a[i]", { a: [1], b: undefined, i: 0 }, create],
    [{ a: undefined }, "a.b", { a: { b: 1 } }, create],
    [[], "[0].a", [{ a: 1 }], create],
    [{ a: 4 }, "a.b", { a: { b: 1 } }, force],
    [{ a: "s" }, "a[0]", { a: [1] }, force],
    [{}, "car.constructor", { car: { constructor: 1 } }, create],
    [{}, "constructor.prototype.x", { constructor: { prototype: { x: 1 } } }, create],
    [{}, "valueOf", { valueOf: 1 }],
    [JSON.parse('{"__proto__":0}'), "__proto__", JSON.parse('{"__proto__":1}')],
    [{ l: [{ n: "a" }, { n: "b" }] }, "l[?@.n == 'b'].v", { l: [{ n: "a" }, { n: "b", v: 1 }] }],
    [{ l: [0] }, "l.*", { l: [1] }],
    [{ a: { id: 0 }, b: {} }, "**.id", { a: { id: 1 }, b: {} }],
  ]) {
    it(`writes ${path}`, () => {
      const before = picture(root);
      expect(picture(setIn(root, path, 1, options))).to.equal(picture(expected));
      expect(picture(root)).to.equal(before);
      expect(set(root, path, 1, options)).to.equal(root);
      expect(picture(root)).to.equal(picture(expected));
    });
  }

  for (const [code, root, path, options] of [
    ["SYNTAX", {}, "a[0"],
    ["EMPTY_PATH", {}, ""],
    ["EMPTY_PATH", null, "a", create],
    ["LITERAL_TARGET", [], "0"],
    ["LITERAL_TARGET", {}, '"a".b', create],
    ["MISSING_KEY", {}, "a.b"],
    ["MISSING_KEY", { a: {} }, "a[k]"],
    ["MISSING_KEY", {}, "a.b[k]", create],
    ["MISSING_KEY", { l: [] }, "l[?@.id == 1].a", create],
    ["AMBIGUOUS", { l: [{ a: 0 }, {}] }, "l.*.a"],
    ["INVALID_INDEX", { u: [] }, "u[900000000]"],
    ["INVALID_INDEX", { u: [] }, "u[-1]"],
    ["INVALID_INDEX", { u: [] }, "u.name"],
    ["INVALID_INDEX", { u: [1] }, "u.length"],
    ["INVALID_INDEX", {}, "a.b[1]", create],
    ["INVALID_INDEX", Uint8Array.of(0), "[1]"],
    ["INVALID_KEY", { a: {}, k: {} }, "a[k]"],
    ["INVALID_KEY", { k: null }, "a[k]", create],
    ["NOT_A_CONTAINER", { a: 4 }, "a.b", create],
    ["NOT_A_CONTAINER", { a: null }, "a.b"],
    ["NOT_A_CONTAINER", { a: new Set() }, "a.b"],
    ["NOT_A_CONTAINER", { a: new Date(0) }, "a.b", force],
    ["NOT_A_CONTAINER", { a: new WeakMap() }, "a.b"],
    ["READ_ONLY", { s: "abc" }, "s[0]", create],
    ["READ_ONLY", Object.freeze({ a: 0 }), "a"],
    ["READ_ONLY", Object.freeze([0]), "[0]"],
    ["READ_ONLY", Object.seal({}), "a.b", create],
    ["READ_ONLY", getterOnly(), "a"],
    ["READ_ONLY", Object.create(getterOnly()), "a"],
    ["FORBIDDEN_KEY", {}, "__proto__"],
    ["FORBIDDEN_KEY", {}, "__proto__.polluted", create],
    ["FORBIDDEN_KEY", {}, "a.__proto__.polluted", create],
    ["FORBIDDEN_KEY", { a: {}, k: "__proto__" }, "a[k].polluted", create],
    ["FORBIDDEN_KEY", Object.create(null), "__proto__"],
    ["FORBIDDEN_KEY", { Box }, "Box.prototype.polluted", create],
    ["FORBIDDEN_KEY", new Box(), "constructor.prototype.polluted", create],
  ]) {
    it(`refuses ${path} with ${code}`, () => {
      refuses(code, root, () => set(root, path, 1, options));
      refuses(code, root, () => compile(path).set(root, 1, options));
      expect(["polluted" in {}, "polluted" in new Box()]).to.deep.equal([false, false]);
    });
  }

  it("goes through getters and setters", () => {
    const box = set(new Box(), "inner.n", 1);
    expect(box.inner).to.deep.equal({ n: 1 });
    expect([set(box, "inner", 2).inner, Object.keys(box)]).to.deep.equal([2, []]);
  });

  it("lets a setter's own error out", () => {
    const root = Object.defineProperty({}, "a", { set: () => JSON.parse("") });
    expect(() => set(root, "a", 1)).to.throw(SyntaxError);
    expect(() => compile("a").set(root, 1)).to.throw(SyntaxError);
  });

  it("never writes through inherited data", () => {
    const defaults = Object.freeze({ db: { port: 1, list: [{}] } });
    const root = Object.create(defaults);
    for (const path of ["db.port", "db.*", "db.list.*.a"]) {
      expect(() => set(root, path, 2)).to.throw(PathError);
      expect(() => remove(root, path)).to.throw(PathError);
    }
    expect(remove(root, "db", { ifExists: true })).to.equal(undefined);
    refuses("MISSING_KEY", root, () => remove(root, "db"));
    expect({ ...set(root, "db.port", 2, create) }).to.deep.equal({ db: { port: 2 } });
    expect(defaults).to.deep.equal({ db: { port: 1, list: [{}] } });
  });

  it("is read back by get, or changes nothing", () => {
    const keys = fc.array(fc.oneof(fewKeys, anyKey, fc.integer({ min: -1, max: 2 })), {
      maxLength: 4,
    });
    holds(data, keys, json, fc.constantFrom(false, true, "force"), (root, path, value, how) => {
      const before = picture(root);
      try {
        set(root, path, value, { create: how });
      } catch (error) {
        expect(error).to.be.instanceOf(PathError);
        return void expect(picture(root)).to.equal(before);
      }
      expect(get(root, path)).to.equal(value);
    });
  });
});

describe("remove", () => {
  for (const [root, path, removed, expected, options] of [
    [{ t: [1, 2, 3] }, "t[1]", 2, { t: [1, 3] }],
    [{ t: [1, 2, 3] }, "t[-1]", 3, { t: [1, 2] }],
    [{ a: { b: 1 } }, "a.b", 1, { a: {} }],
    [{ k: "k" }, "[k]", "k", {}],
    [new Map([[1, 2]]), "[1]", 2, new Map()],
    [JSON.parse('{"__proto__":1}'), "__proto__", 1, {}],
    [{ a: 1 }, "b.c", undefined, { a: 1 }, { ifExists: true }],
    [{ a: 1 }, "a.c", undefined, { a: 1 }, { ifExists: true }],
    [{ a: [{ b: { c: 1 } }], z: {} }, "a[0].b.c", 1, { z: {} }, { prune: true }],
    [{ a: { b: { c: 1 }, d: 2 } }, "a.b.c", 1, { a: { d: 2 } }, { prune: true }],
    [{ a: {} }, "a.b", undefined, { a: {} }, { prune: true, ifExists: true }],
    [{ a: [{ b: 1 }] }, "a[0].b", 1, { a: [{}] }, { prune: true, arrays: "refuse" }],
    [{ l: [{ id: 1 }, { id: 2 }] }, "l[?@.id == 1]", { id: 1 }, { l: [{ id: 2 }] }],
  ]) {
    it(`takes out ${path}`, () => {
      expect(remove(root, path, options)).to.deep.equal(removed);
      expect(picture(root)).to.equal(picture(expected));
    });
  }

  for (const [code, root, path, options] of [
    ["EMPTY_PATH", {}, ""],
    ["MISSING_KEY", {}, "a"],
    ["MISSING_KEY", [], "[0]"],
    ["MISSING_KEY", {}, "toString"],
    ["NOT_A_CONTAINER", { a: 1 }, "a.b"],
    ["INVALID_KEY", { a: {}, k: true }, "a[k]", { ifExists: true }],
    ["INVALID_INDEX", [], "length"],
    ["READ_ONLY", { s: "abc" }, "s[0]"],
    ["READ_ONLY", Object.seal([1, 2]), "[0]"],
    ["READ_ONLY", Object.freeze({ a: 1 }), "a"],
    ["READ_ONLY", Object.preventExtensions({ a: 1 }), "a"],
    ["READ_ONLY", Object.defineProperty({}, "a", { value: 1 }), "a"],
    ["READ_ONLY", Uint8Array.of(1), "[0]"],
    ["READ_ONLY", new Box(), "inner"],
    ["READ_ONLY", Object.freeze({ a: { b: 1 } }), "a.b", { prune: true }],
    ["OPERATION_DISABLED", [1, 2], "[0]", { arrays: "refuse" }],
  ]) {
    it(`refuses ${path} with ${code}`, () =>
      void refuses(code, root, () => remove(root, path, options)));
  }
});

describe("a write to the key - of an array", () => {
  it("says which index appends", () => {
    const error = refuses("INVALID_INDEX", { u: [1] }, (root) => set(root, "u.-", 2));
    expect(error.message).to.include("[1] appends");
  });
});
