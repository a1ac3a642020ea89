import { expect } from "chai";
import { inspect } from "node:util";
import { chain, pathOf, unchain, view } from "../../src/entries/index.js";
import { errorOf, refuses } from "../errors.js";

const symbol = Symbol("s");

describe("view", () => {
  it("reads, writes and deletes by path text", () => {
    const root = { foo: {}, bar: "x", a: { b: 1 } };
    const v = view(root);
    v["foo[bar]"] = 3;
    expect([v["foo.x"], "a.b" in v, delete v["a.b"], delete v["a.b"], "a.b" in v]).to.deep.equal([
      3,
      true,
      true,
      true,
      false,
    ]);
    expect(root).to.deep.equal({ foo: { x: 3 }, bar: "x", a: {} });
  });

  it("creates parents only on request", () => {
    refuses("MISSING_KEY", {}, (root) => (view(root)["a.b"] = 1));
    const root = [];
    view(root, { create: true })["[0].a"] = 1;
    expect([root, view(root)[0]]).to.deep.equal([[{ a: 1 }], { a: 1 }]);
  });

  it("behaves as an object", async () => {
    const root = { "a.b": 1 };
    const v = await view(root);
    expect([{ ...v }, JSON.stringify(v), inspect(v)]).to.deep.equal([
      { '["a.b"]': 1 },
      '{"a.b":1}',
      inspect(root),
    ]);
    expect([
      v[symbol],
      symbol in v,
      Reflect.set(v, symbol, 1),
      delete v[symbol],
      Object.hasOwn(v, "z"),
    ]).to.deep.equal([undefined, false, false, true, false]);
    expect(Reflect.defineProperty(v, "z", {})).to.equal(false);
  });
});

describe("chain", () => {
  it("reads without throwing, and remembers its path", () => {
    const link = chain({ list: [{ "a.b": 1 }], n: null });
    expect([
      unchain(link.list[0]["a.b"]),
      unchain(link.n.x.y, 5),
      unchain(link.n, 5),
    ]).to.deep.equal([1, 5, null]);
    expect(
      [link.list[-1]["a.b"], link.list[0].x, link].map((each) => String(pathOf(each))),
    ).to.deep.equal(['list[0]["a.b"]', "list[0].x", ""]);
    expect(unchain(link.__proto__)).to.equal(undefined);
    expect(errorOf(() => unchain({})).code).to.equal("INVALID_PATH");
  });

  it("creates parents on assignment", () => {
    const root = { old: 1 };
    const link = chain(root);
    link.a[0].b = link.old;
    delete link.old;
    expect([root, "a" in link, "old" in link]).to.deep.equal([{ a: [{ b: 1 }] }, true, false]);
    refuses("FORBIDDEN_KEY", root, () => (link.__proto__.polluted = 1));
  });

  it("survives await, inspection, JSON and iteration", async () => {
    const link = chain({ then: 1, a: { list: [1, 2] }, t: { toJSON: 2 } });
    expect(unchain(await link.a)).to.deep.equal({ list: [1, 2] });
    expect([unchain((await link).then), unchain(link.t.toJSON)]).to.deep.equal([1, 2]);
    expect([inspect(link.a), JSON.stringify([link.a, link.x])]).to.deep.equal([
      "{ list: [ 1, 2 ] }",
      '[{"list":[1,2]},null]',
    ]);
    expect([
      `${link.a.list}`,
      `${link.x}`,
      [...link.a.list].map((each) => unchain(each)),
      [...link.x],
    ]).to.deep.equal(["[1,2]", "undefined", [1, 2], []]);
    expect([
      Object.keys(link),
      Reflect.set(link, symbol, 1),
      Reflect.defineProperty(link, "z", {}),
    ]).to.deep.equal([[], false, false]);
  });

  it("gives JSON.stringify what the value itself would", () => {
    const when = new Date(0);
    expect(JSON.stringify([chain({ when }).when, view(when)])).to.equal(
      JSON.stringify([when, when]),
    );
  });
});
