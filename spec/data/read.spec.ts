import { expect } from "chai";
import { observable } from "mobx";
import { runInNewContext } from "node:vm";
import {
  compile,
  findPaths,
  get,
  getAll,
  getOrThrow,
  has,
  remove,
  resolve,
  set,
  setIn,
} from "../../src/entries/index.js";
import { errorOf } from "../errors.js";

class Server {
  static limit = 3;
  #port = 80;
  get port() {
    return this.#port;
  }
  describe() {
    return `port ${this.#port}`;
  }
}

const own = () => {};
const tagged = (value) => Object.assign(value, { tag: 1 });
const NOTHING = Symbol("nothing");

describe("reading", () => {
  for (const [root, path, expected] of [
    [{ a: { b: null } }, "a.b", null],
    [{ a: undefined }, "a", undefined],
    [{ a: 1 }, "", { a: 1 }],
    [{ 80: "http" }, "[80]", "http"],
    [{ foo: { x: 1 }, bar: "x" }, "foo[bar]", 1],
    [{ a: [5, 6], b: { k: { d: 1 } }, c: "k" }, "a[b[c].d]", 6],
    [{ foo: "x", x: 2 }, '[["foo"]]', 2],
    [{ a: { undefined: 1 } }, "a[k]", NOTHING],
    [{ a: { undefined: 1 }, k: undefined }, "a[k]", NOTHING],
    [{ a: { null: 1 }, k: null }, "a[k]", NOTHING],
    [{ a: { 1.5: 1 }, k: 1.5 }, "a[k]", NOTHING],
    [{ a: { x: 1 }, k: ["x"] }, "a[k]", NOTHING],
    [{ a: { x: 1 }, k: "xy" }, 'a["xy"[0]]', 1],
    [{ i: 1 }, '"abc"[i]', "b"],
    [{}, "1", 1],
    [[1, 2, 3], "[-1]", 3],
    [[1, 2, 3], ".-1", 3],
    [[1, 2, 3], '["1"]', 2],
    [[1, 2, 3], '["-1"]', NOTHING],
    [[1, 2, 3], "[-4]", NOTHING],
    [[1, 2, 3], "[3]", NOTHING],
    [[1, 2, 3], ".01", NOTHING],
    [[1, 2, 3], "length", 3],
    [tagged([]), "tag", NOTHING],
    [[], "push", NOTHING],
    [Uint8Array.of(7, 8), "[-1]", 8],
    [Uint8Array.of(7, 8), "buffer", NOTHING],
    [new DataView(new ArrayBuffer(1)), "byteLength", NOTHING],
    [{ s: "abc" }, "s.length", 3],
    [{ s: "abc" }, "s.trim", NOTHING],
    [
      new Map([
        [7, "n"],
        ["7", "s"],
      ]),
      "[7]",
      "n",
    ],
    [
      new Map([
        [7, "n"],
        ["7", "s"],
      ]),
      ".7",
      "s",
    ],
    [new Map(), "size", NOTHING],
    [tagged(new Map([["tag", 2]])), "tag", 2],
    [{ m: new Map([[own, 1]]), k: own }, "m[k]", 1],
    [new Set([1]), "size", NOTHING],
    [tagged(new Set()), "tag", NOTHING],
    [tagged(new Date()), "tag", NOTHING],
    [/x/, "source", NOTHING],
    [5, "toFixed", NOTHING],
    [null, "a", NOTHING],
    [new Server(), "port", 80],
    [new Server(), "describe", NOTHING],
    [Object.create({ a: 1 }), "a", 1],
    [Object.assign(Object.create(null), { a: 1 }), "a", 1],
    [{ own }, "own", own],
    [{ Server }, "Server.limit", 3],
    [{ Server }, "Server.prototype", NOTHING],
    [{ own }, "own.caller", NOTHING],
    [{}, "__proto__", NOTHING],
    [{}, "constructor", NOTHING],
    [Object.create({ constructor: {} }), "constructor", NOTHING],
    [{ a: {}, k: "__proto__" }, "a[k]", NOTHING],
    [{ constructor: 1, prototype: 2 }, "constructor", 1],
    [JSON.parse('{"__proto__":{"a":1}}'), "__proto__.a", 1],
  ]) {
    it(`finds ${expected === NOTHING ? "nothing" : "a value"} at ${path}`, () => {
      const found = expected !== NOTHING;
      const value = found ? expected : undefined;
      expect([
        get(root, path),
        get(root, path, undefined, {}),
        compile(path).get(root),
      ]).to.deep.equal([value, value, value]);
      expect([has(root, path), resolve(root, path).found]).to.deep.equal([found, found]);
    });
  }

  it("gives the fallback only for what is missing or undefined", () => {
    const root = [null, 0, "", {}, undefined];
    expect([0, 1, 2, 3, 4, 5].map((index) => get(root, [index], "?"))).to.deep.equal([
      null,
      0,
      "",
      {},
      "?",
      "?",
    ]);
    expect(errorOf(() => get(root, "a[", "?")).code).to.equal("SYNTAX");
  });

  it("binds inherited functions on request, and still reaches no prototype", () => {
    const methods = { methods: true };
    expect(getOrThrow({ s: new Server() }, "s.describe", methods)()).to.equal("port 80");
    for (const path of ["constructor", "__proto__", "__lookupGetter__"]) {
      expect(get({}, path, "?", methods)).to.equal("?");
    }
  });

  it("calls a getter once", () => {
    let calls = 0;
    const root = Object.defineProperty({}, "a", { get: () => void calls++ });
    expect([get(root, "a.b"), compile("a.b").get(root), calls]).to.deep.equal([
      undefined,
      undefined,
      2,
    ]);
  });

  it("writes to another realm's objects, and to the entries of its Maps", () => {
    const root = runInNewContext("({ o: {}, m: new Map() })");
    expect(JSON.stringify(set(root, "o.constructor", 1))).to.equal(
      '{"o":{"constructor":1},"m":{}}',
    );
    expect([...set(root, "m[7]", 1).m]).to.deep.equal([[7, 1]]);
    expect(Object.keys(root.m)).to.deep.equal([]);
  });

  for (const [name, make] of Object.entries({
    "another realm": () => runInNewContext('new Map([["a", { n: 1 }], [7, 2]])'),
    MobX: () =>
      observable.map([
        ["a", { n: 1 }],
        [7, 2],
      ]),
  })) {
    it(`takes a Map of ${name} for a Map`, () => {
      const m = make();
      expect([get(m, "a.n"), compile("[7]").get(m), has(m, "size")]).to.deep.equal([1, 2, false]);
      expect(getAll({ m }, "**.n")).to.deep.equal([1]);
      expect(
        findPaths(
          { m },
          new Map([
            [7, 2],
            ["a", { n: 1 }],
          ]),
        ).map(String),
      ).to.deep.equal(["m"]);
      expect([...setIn(m, "a", 0)]).to.deep.equal([
        ["a", 0],
        [7, 2],
      ]);
      expect([remove(m, "a").n, [...m]]).to.deep.equal([1, [[7, 2]]]);
    });
  }

  for (const [root, path, args, expected] of [
    ["ab", "toUpperCase", [], "AB"],
    [{ l: [1, 2] }, "l.join", ["-"], "1-2"],
    [new Date(5), "getTime", [], 5],
    [1.25, "toFixed", [1], "1.3"],
    [new Set([1]), "has", [1], true],
    [new Map([[1, 2]]), "get", [1], 2],
    [new Map([["get", () => "entry"]]), "get", [], "entry"],
    [Uint8Array.of(4), "at", [0], 4],
    [/a/, "test", ["a"], true],
  ]) {
    it(`binds ${path} of a built-in, and reaches no prototype through it`, () => {
      const methods = { methods: true };
      expect(getOrThrow(root, path, methods)(...args)).to.equal(expected);
      for (const key of ["constructor", "__proto__", "__lookupGetter__", "size", "source"])
        expect(get(root, key, "?", methods)).to.equal("?");
    });
  }
});
