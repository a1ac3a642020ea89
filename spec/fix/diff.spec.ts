import { expect } from "chai";
import fc from "fast-check";
import { guardFixes } from "../../src/fix/guards/write.js";
import { applyFixes, diff } from "../../src/fix/index.js";
import { errorOf, picture } from "../errors.js";

const brief = (fixes) =>
  fixes.map(({ op, path, guards }) => `${op} ${path}${guards ? ` if ${guards[0].path}` : ""}`);
const long = Array.from({ length: 5000 }, (_, n) => n % 7);

describe("diff", () => {
  for (const [before, after, expected] of [
    [{ a: [1] }, { a: [1] }, []],
    [1, "1", ["set "]],
    [{ a: 1, b: 2 }, { c: 3, b: 5 }, ["delete a", "set b", "insert c"]],
    [{ l: long }, { l: [9, ...long] }, ["insert l[0] if l"]],
    [{ l: [1, 1, 1] }, { l: [1, 1] }, ["delete l[2] if l"]],
    [{ l: [1, 2] }, { l: [2, 1] }, ["move l[0] if l"]],
    [
      [1, 2, 3, 4],
      [4, 1, 5, 3],
      ["move [3] if ", "set [1] if "],
    ],
    [
      [{ id: 1, n: 0 }, { id: 2 }],
      [{ id: 2 }, { id: 1, n: 1 }],
      ["set [0].n if ", "move [0] if "],
    ],
    [{ l: [1, 2] }, { l: [1, 3] }, ["set l[1]"]],
    [[{ n: 1 }, { n: 2 }], [{ n: 1 }, { n: 3 }], ["set [1].n if [1]"]],
    [
      [{ id: 1 }, { id: 2, n: 0 }],
      [{ id: 2, n: 1 }],
      ["delete [?@.id == 1]", "set [?@.id == 2].n"],
    ],
    [
      [
        { id: 1, name: "a" },
        { id: 1, name: "b" },
      ],
      [{ id: 1, name: "b" }],
      ['delete [?@.name == "a"]'],
    ],
    [
      [{ key: "b" }],
      [{ key: "a" }, { key: "b" }, { key: "c" }],
      ['insert [?@.key == "b"] if [?@.key == "a"]', 'insert - if [?@.key == "c"]'],
    ],
    [
      new Map([
        [1, 1],
        [true, 1],
      ]),
      new Map([
        [1, 2],
        ["1", 1],
      ]),
      ["set [1]", "delete [?<boolean key>]", 'insert ["1"]'],
    ],
    [{ d: new Date(1), e: new Date(1) }, { d: new Date(2), e: new Date(1) }, ["set d"]],
    [{ a: {} }, { a: JSON.parse('{"__proto__":1}') }, ["set a"]],
  ]) {
    it(`gives ${expected.join(", ") || "nothing"}`, () => {
      const fixes = diff(before, after);
      expect(brief(fixes)).to.deep.equal(expected);
      expect(picture(applyFixes(before, fixes).value)).to.equal(picture(after));
    });
  }

  it("gives only moves for any reorder, which a second run leaves alone", () => {
    const element = fc.oneof(
      fc.nat(3),
      fc.record({ id: fc.nat(20) }),
      fc.array(fc.nat(1), { maxLength: 2 }),
    );
    const reorders = fc
      .array(element)
      .chain((list) =>
        fc.tuple(fc.constant(list), fc.shuffledSubarray(list, { minLength: list.length })),
      );
    const property = fc.property(reorders, (lists) => {
      const [before, after] = JSON.parse(JSON.stringify(lists));
      const fixes = diff(before, after);
      expect(fixes.filter(({ op }) => op !== "move")).to.deep.equal([]);
      expect(applyFixes(before, fixes).value).to.deep.equal(after);
      expect(applyFixes(before, fixes)).to.deep.include({ ok: true, changes: [] });
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  it("keeps old values in expect", () => {
    expect(diff({ a: 1, b: [2] }, { a: 3 })).to.deep.equal([
      { op: "set", path: "a", value: 3, expect: 1 },
      { op: "delete", path: "b", expect: [2] },
    ]);
  });

  it("follows a named element to wherever it has gone", () => {
    const fixes = diff(
      [
        { id: 1, n: 0 },
        { id: 2, n: 0 },
      ],
      [
        { id: 1, n: 0 },
        { id: 2, n: 9 },
      ],
    );
    expect(
      applyFixes(
        [
          { id: 2, n: 0, x: 1 },
          { id: 1, n: 0 },
        ],
        fixes,
      ).value,
    ).to.deep.equal([
      { id: 2, n: 9, x: 1 },
      { id: 1, n: 0 },
    ]);
  });

  it("is stale where an unnamed element has moved", () => {
    const [a, b] = [
      { host: "a", n: 0 },
      { host: "b", n: 0 },
    ];
    const { outcomes } = applyFixes([b, a], diff([a, b], [a, { ...b, n: 9 }]));
    expect(outcomes[0].error.message).to.equal(
      "STALE: the fix at [1].n is stale: [1] has changed since it was made",
    );
  });

  it("still gives the right result for lists too unlike to align", () => {
    const [before, after] = [long, long.map((n, index) => (n * index) % 5)];
    expect(applyFixes([...before], diff(before, after)).value).to.deep.equal(after);
  });

  it("refuses a cycle", () => {
    const [a, b] = [{}, {}];
    [a.self, b.self] = [a, b];
    expect(errorOf(() => diff(a, b)).code).to.equal("CYCLE");
  });
});

describe("guardFixes", () => {
  it("keeps a computed key and a selector, and guards a key that is new", () => {
    const fixes = [
      { op: "set", path: "hosts[env].port", value: 1 },
      { op: "delete", path: "l.*", all: true },
    ];
    const guarded = guardFixes({ env: "a", hosts: {}, l: [1] }, fixes);
    expect(brief(guarded)).to.deep.equal(["set hosts[env].port if hosts[env].port", "delete l[*]"]);
    expect(
      applyFixes({ env: "a", hosts: { a: { port: 2 } } }, guarded).outcomes[0].status,
    ).to.equal("stale");
  });

  it("replaces a container that stands in two places, and so suits a copy too", () => {
    const shared = { n: 1, l: [1] };
    const before = { x: shared, y: [shared], z: shared };
    const after = { x: { n: 2, l: [1, 2] }, y: [{ n: 3, l: [1, 2] }], z: { n: 1, l: [1] } };
    const fixes = diff(before, after);
    expect(applyFixes(JSON.parse(JSON.stringify(before)), fixes).value).to.deep.equal(after);
    expect(applyFixes(before, fixes).value).to.deep.equal(after);
  });

  it("takes a Set that contains itself as one value", () => {
    const set = new Set();
    expect(applyFixes([set.add(set)], diff([set], [set, 1])).value).to.deep.equal([set, 1]);
  });
});

describe("a move within one list", () => {
  it("has its guard once", () => {
    const [fix] = guardFixes({ list: [1, 2, 3] }, [{ op: "move", path: "list[2]", to: "list[0]" }]);
    expect(fix.guards.map(({ path }) => path)).to.deep.equal(["list"]);
  });
});
