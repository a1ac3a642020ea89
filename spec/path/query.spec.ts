import { expect } from "chai";
import fc from "fast-check";
import {
  ANY,
  get,
  getAll,
  has,
  pluck,
  removeAll,
  select,
  setAll,
  updateAll,
  where,
} from "../../src/entries/index.js";
import { data, holds, placesIn } from "../arbitraries.js";
import { errorOf, picture, refuses } from "../errors.js";

const shop = {
  max: 5,
  field: "n",
  items: [
    { id: 1, n: 3, name: "a", tags: ["x"], size: { w: 1 } },
    { id: 2, n: 9, name: "b", tags: [], size: { w: 2 }, old: null },
    { id: 3, n: "9", name: "c", tags: ["x", "y"], old: false },
  ],
  like: { w: 2 },
};

function nested(depth) {
  let value = 1;
  for (let level = 0; level < depth; level++) value = { a: value };
  return value;
}

describe("select and getAll", () => {
  for (const [filter, ids] of [
    ['@.name == "b"', [2]],
    ["@.n == 9", [2]],
    ["@.n != 9", [1, 3]],
    ["@.n < max", [1]],
    ["@[field] >= 3", [1, 2]],
    ['@.n > "1"', [3]],
    ["@.id <= 2 && @.id > 1", [2]],
    ["@.id == 1 || !(@.id < 3)", [1, 3]],
    ["@.old", [2, 3]],
    ["!@.old", [1]],
    ["@.old == null", [2]],
    ["@.old == nowhere", []],
    ["@.old <= null", []],
    ["@ && max", [1, 2, 3]],
    ["@.size == like", [2]],
    ["@.tags.length == 0", [2]],
    ['@.tags[?@ == "y"]', [3]],
    ["@.tags.*", [1, 3]],
  ]) {
    it(`filters by ${filter}`, () =>
      expect(getAll(shop, `items[?${filter}].id`)).to.deep.equal(ids));
  }

  for (const [root, path, expected] of [
    [{ a: 1, b: [2] }, "*", [1, [2]]],
    [new Map([[1, "x"]]), "*", ["x"]],
    [["ab", 5], "*.*", []],
    [{ a: { id: 1 }, id: 2, z: [{ id: 3 }] }, "**.id", [1, 2, 3]],
    [{ a: [1] }, "a.**", [[1], 1]],
    [{ a: { a: { a: 1 } } }, "**.**.a.**.a", [{ a: 1 }, 1]],
    [{ tags: [7, 8], x: { length: 1 } }, "**.length", [1]],
    [{ x: { tags: [7, 8] } }, "**.tags.length", [2]],
    [{ x: { tags: [7, 8] }, i: 1 }, "**[i]", [8]],
    [{ x: [1] }, "**.x[none]", []],
    [{ u: new URL("a:b"), b: Buffer.of(1) }, "**[0]", []],
    [shop, ["items", ANY, /^i/g], [1, 2, 3]],
    [
      new Map([
        [{}, 1],
        [10, 2],
      ]),
      [/./],
      [2],
    ],
    [shop, ["items", (item, index) => item.id + index > 2, "id"], [2, 3]],
    [shop, ["items", where({ n: 9, name: "b" }), "id"], [2]],
    [shop, ["items", where({ tags: ["x"] }), "id"], [1]],
    [shop, "max", [5]],
    [shop, "none", []],
  ]) {
    it(`finds ${path}`, () => expect(getAll(root, path)).to.deep.equal(expected));
  }

  it("looks no further than it is asked to", () => {
    const root = [{ a: 1 }, Object.defineProperty({}, "a", { get: expect.fail })];
    const [first] = select(root, "*.a");
    expect(JSON.stringify({ ...first })).to.equal('{"value":1,"path":"[0].a"}');
    expect(errorOf(() => select(root, "[")).code).to.equal("SYNTAX");
  });

  it("lets the calls on one place take one match", () => {
    expect([
      get(shop, "items[?@.id == 2].name"),
      get(shop, "items[?@.id == 7]", "?"),
    ]).to.deep.equal(["b", "?"]);
    expect([has(shop, "**.like"), errorOf(() => get(shop, "**.w")).code]).to.deep.equal([
      true,
      "AMBIGUOUS",
    ]);
  });

  it("gives matches whose paths read their values, once each and in document order", () => {
    const step = fc.constantFrom(".*", ".**", ".a", ".b", "[0]", "[-1]", "[?@.id > 2]", "[?@]");
    holds(data, fc.array(step, { maxLength: 4 }), (root, steps) => {
      const matches = [...select(root, steps.join(""))];
      for (const { path, value } of matches) expect(get(root, String(path))).to.equal(value);

      // The reference takes one step at a time, from each place that the steps before it found.
      const within = (keys, text) =>
        text === ".**"
          ? placesIn(get(root, keys), keys)
          : [...select(get(root, keys), text)].map(({ path }) => [...keys, ...path.keys()]);
      const found = steps.reduce(
        (places, text) => places.flatMap((keys) => within(keys, text)),
        [[]],
      );
      const wanted = new Set(found.map((keys) => JSON.stringify(keys)));
      const expected = placesIn(root).filter((keys) => wanted.has(JSON.stringify(keys)));
      const inContainers = matches.filter(
        ({ path }) => !path.parent || typeof path.parent.get(root) !== "string",
      );
      expect(inContainers.map(({ path }) => path.keys())).to.deep.equal(expected);
    });
  });

  it("refuses a cycle and deep nesting, and visits a shared value in each of its places", () => {
    const [cyclic, shared] = [{ list: [] }, { id: 1 }];
    cyclic.list.push(cyclic);
    expect(errorOf(() => getAll(cyclic, "**.id"))).to.include({ code: "CYCLE", path: "list[0]" });
    expect(getAll(cyclic, "*.*.*.length")).to.deep.equal([1]);
    expect(getAll([shared, shared], "**.id")).to.deep.equal([1, 1]);
    expect(getAll(nested(1000), "**")).to.have.length(1001);
    expect(errorOf(() => getAll(nested(100_000), "**")).code).to.equal("LIMIT_EXCEEDED");
  });

  it("does not multiply its work by a run of **", () => {
    expect(getAll(nested(1000), ".**.a".repeat(500))).to.have.length(501);
  });
});

describe("writes to many places", () => {
  const texts = (paths) => paths.map(String);

  it("setAll adds the key to each match, with a value of its own", () => {
    const ci = { jobs: [{}, { retry: 1 }] };
    expect(texts(setAll(ci, "jobs[*].retry", { max: 2 }))).to.deep.equal([
      "jobs[0].retry",
      "jobs[1].retry",
    ]);
    ci.jobs[0].retry.max++;
    expect(texts(setAll(ci, "jobs[?@.retry.max == 2].env.A", 1, { create: true }))).to.deep.equal([
      "jobs[1].env.A",
    ]);
    expect(ci).to.deep.equal({
      jobs: [{ retry: { max: 3 } }, { retry: { max: 2 }, env: { A: 1 } }],
    });
  });

  it("setAll after ** changes only what is there, and nothing inside what it replaces", () => {
    const root = { id: { id: 1 }, b: { c: 1 } };
    expect(texts(setAll(root, "**.id", 0))).to.deep.equal(["id"]);
    expect(root).to.deep.equal({ id: 0, b: { c: 1 } });
  });

  it("updateAll takes inner matches first", () => {
    const root = { v: { v: 1, w: { v: 2 } }, z: {} };
    const paths = updateAll(root, "**.v", (old, path) =>
      typeof old === "number" ? String(path) : { ...old },
    );
    expect(texts(paths)).to.deep.equal(["v", "v.v", "v.w.v"]);
    expect(root).to.deep.equal({ v: { v: "v.v", w: { v: "v.w.v" } }, z: {} });
  });

  it("removeAll takes elements by where they stood", () => {
    const root = { l: [1, 2, 2, 3, 2], m: new Map([["k", 2]]), o: { p: { a: 2, b: 2 } } };
    expect(texts(removeAll(root, "**[?@ == 2]", { prune: true }))).to.deep.equal([
      "l[1]",
      "l[2]",
      "l[4]",
      "m.k",
      "o.p.a",
      "o.p.b",
    ]);
    expect(root).to.deep.equal({ l: [1, 3] });
  });

  it("are all or nothing", () => {
    refuses("NOT_A_CONTAINER", [{}, 5], (root) => setAll(root, "*.a", 1));
    refuses("MISSING_KEY", [{ a: {} }, {}], (root) => setAll(root, "*.a.b", 1));
    refuses("READ_ONLY", [{ a: 0 }, Object.freeze({ a: 0 })], (root) =>
      updateAll(root, "*.a", () => 1),
    );
    refuses("READ_ONLY", [{ a: 0 }, Object.freeze({ a: 0 })], (root) => removeAll(root, "*.a"));
    refuses("OPERATION_DISABLED", [[1]], (root) => removeAll(root, "*.*", { arrays: "refuse" }));
    refuses("EMPTY_PATH", { a: 1 }, (root) => removeAll(root, "**"));
  });

  it("take everything back when a callback, a setter or a trap throws", () => {
    const fail = () => JSON.parse("");
    class Checked {
      #n = 1;
      get 1() {
        return this.#n;
      }
      set 1(n) {
        this.#n = n;
      }
    }
    const trap = new Proxy({ 1: 0 }, { set: fail, deleteProperty: fail });
    const root = [
      { z: 1 },
      [0],
      new Map([
        [1, 1],
        [2, 2],
      ]),
      new Checked(),
      trap,
    ];
    const before = picture(root);
    expect(() => setAll(root, "*[1]", 7)).to.throw(SyntaxError);
    expect(() => removeAll(root, "*.*")).to.throw(SyntaxError);
    expect(() => updateAll(root, "*.*", (old) => (old === 2 ? fail() : 7))).to.throw(SyntaxError);
    expect(picture(root)).to.equal(before);
  });
});

describe("pluck", () => {
  for (const [root, path, expected] of [
    [{ a: [{ b: 1 }, { b: 3 }] }, "a.b", [1, 3]],
    [[{ a: [{ b: 1 }, { b: 2 }] }, { a: [{ b: 5 }] }], "a.b", [[1, 2], [5]]],
    [[{ b: 1 }, [{ b: 3 }], { b: 4 }], "b", [1, [3], 4]],
    [[{ b: 1 }, {}], "b", [1, undefined]],
    [{ a: [{ b: 1 }, { b: 3 }] }, "a[1].b", 3],
    [{ x: { b: [1, 2] }, y: { b: [] } }, "*.b.*", [[1, 2], []]],
    [{}, "a.b", undefined],
  ]) {
    it(`keeps the shape ${JSON.stringify(expected)}`, () =>
      expect(pluck(root, path)).to.deep.equal(expected));
  }

  it("refuses a list that holds itself", () => {
    const list = [];
    list.push(list);
    expect(errorOf(() => pluck(list, "a")).code).to.equal("CYCLE");
  });
});

describe("removeAll in a sparse array", () => {
  it("counts a hole as an element", () => {
    const list = [1, 2, 3, 4];
    delete list[1];
    removeAll(list, "[?@ == 4]");
    expect(list).to.deep.equal([1, undefined, 3]);
  });
});
