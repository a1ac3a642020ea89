import { expect } from "chai";
import { ANY } from "../../src/entries/index.js";
import { guardFixes } from "../../src/fix/guards/write.js";
import { applyFixes, diff } from "../../src/fix/index.js";
import { picture, refuses } from "../errors.js";

const set = (path, value, more) => ({ op: "set", path, value, ...more });
const fill = (path, value, more) => ({ op: "default", path, value, ...more });
const insert = (path, value, more) => ({ op: "insert", path, value, ...more });
const drop = (path, more) => ({ op: "delete", path, ...more });
const move = (path, to, more) => ({ op: "move", path, to, ...more });
const all = { all: true };
const named = (...names) => names.map((name) => ({ name }));
const statuses = ({ outcomes }) => outcomes.map(({ status }) => status);

describe("applyFixes", () => {
  for (const [title, root, fixes, expected] of [
    ["sets, creating parents", { k: "x" }, [set("a[k][0]", 1)], { k: "x", a: { x: [1] } }],
    [
      "fills what is missing or null",
      { a: null },
      [fill("a", 1), fill("b.c", 2)],
      { a: 1, b: { c: 2 } },
    ],
    ["deletes by starting index", [0, 1, 2, 3], [drop("[0]"), drop("[2]"), drop("[-1]")], [1]],
    [
      "sets by starting index",
      [0, 1],
      [insert("[0]", "a"), insert("[0]", "b"), set("[1]", 9)],
      ["a", "b", 0, 9],
    ],
    [
      "appends",
      [0],
      [insert("[1]", 1), insert("[1]", 2), insert("-", 3), set("[4]", 4), set("[1]", 9)],
      [0, 9, 2, 3, 4],
    ],
    [
      "inserts ahead of a match",
      named("b"),
      [insert("[0]", { name: "a" }), insert('[?@.name == "a"]', 0)],
      [0, ...named("a", "b")],
    ],
    [
      "finds what it inserted",
      named("b"),
      [
        insert("[0]", { name: "a" }),
        insert("[0]", 0),
        drop('[?@.name == "a"]'),
        set("[?@ == 0]", 1),
      ],
      [1, ...named("b")],
    ],
    [
      "inserts keys",
      { z: 1 },
      [insert("a", 2, { before: "z" }), insert("-", 3, { before: "gone" })],
      { a: 2, z: 1, "-": 3 },
    ],
    ["renames in place", { a: 1, b: 2, c: 3 }, [move("b", "x")], { a: 1, x: 2, c: 3 }],
    [
      "swaps through a spare name",
      { a: 1, b: 2 },
      [move("a", "t"), move("b", "a"), move("t", "b")],
      { b: 1, a: 2 },
    ],
    ["moves within a list", [0, 1, 2], [move("[0]", "[2]")], [1, 0, 2]],
    [
      "moves between containers",
      { a: { x: {} }, l: [] },
      [move("a.x", "l.-"), set("l[0].y", 1)],
      { a: {}, l: [{ y: 1 }] },
    ],
    [
      "works on a Map",
      new Map([
        [1, "a"],
        [2, "b"],
        [3, 0],
      ]),
      [move("[1]", "one"), drop("[2]"), fill("[4]", [])],
      new Map([
        ["one", "a"],
        [3, 0],
        [4, []],
      ]),
    ],
    [
      "works on Map keys of any type",
      new Map([
        [true, [1]],
        [null, 2],
      ]),
      [set([ANY], 0, all)],
      new Map([
        [true, 0],
        [null, 0],
      ]),
    ],
    ["works on a typed array", Uint8Array.of(1, 2), [set("[1]", 9)], Uint8Array.of(1, 9)],
    [
      "acts on all matches",
      [
        { a: 1, t: [] },
        { a: 2, t: [] },
      ],
      [drop("*.a", all), fill("*.b", 0, all), insert("*.t.-", 1, all)],
      [
        { t: [1], b: 0 },
        { t: [1], b: 0 },
      ],
    ],
    [
      "renames in all matches",
      { j: [{ tmo: 1, z: 0 }, {}] },
      [move("j.*.tmo", "j.*.timeout", all)],
      { j: [{ timeout: 1, z: 0 }, {}] },
    ],
    [
      "sees its earlier fixes",
      { k: "a", l: [1, 2] },
      [
        set("k", "b"),
        set("[k]", 1),
        drop("l[0]"),
        set("[?@.length == 1 && @ != 'b']", 0, { expect: [2] }),
      ],
      { k: "b", l: 0, b: 1 },
    ],
    [
      "edits a key that hides an inherited one",
      {},
      [insert("valueOf", {}), set("valueOf.a", 1), move("valueOf", "v")],
      { v: { a: 1 } },
    ],
    [
      "deletes an own __proto__",
      JSON.parse('{"__proto__":1,"a":2}'),
      [drop("__proto__")],
      { a: 2 },
    ],
    ["replaces the root", { a: 1 }, [set("", [1]), insert("[0]", 0)], [0, 1]],
  ]) {
    it(`${title}, and undoes it`, () => {
      const before = picture(root);
      const rehearsal = applyFixes(root, fixes, { dryRun: true });
      expect(picture(root)).to.equal(before);

      const result = applyFixes(root, fixes);
      expect(statuses(result)).to.deep.equal(fixes.map(() => "applied"));
      expect(picture(result.value)).to.equal(picture(expected));
      expect(result.undo).to.deep.equal(rehearsal.undo);
      expect(picture(applyFixes(result.value, result.undo).value)).to.equal(before);
    });
  }

  for (const [status, code, root, fix] of [
    ["unchanged", undefined, { a: 1 }, set("a", 1, { expect: 0 })],
    ["unchanged", undefined, { a: 0 }, fill("a", 1)],
    ["unchanged", undefined, { a: [1] }, insert("a", [1])],
    ["unchanged", undefined, { a: 1 }, drop("a.b.c", { expect: 1 })],
    ["unchanged", undefined, { b: 1 }, move("a", "b")],
    ["unchanged", undefined, { a: 1 }, move("a", "a")],
    ["unchanged", undefined, [], set("*.a", 1, all)],
    ["stale", "STALE", { a: 2 }, set("a", 1, { expect: 0 })],
    ["stale", "STALE", {}, set("a", 1, { expect: null })],
    ["stale", "STALE", { a: 4 }, set("a.b", 1, { expect: 0 })],
    ["stale", "STALE", [1, 2], drop("*", { expect: 1, all: true })],
    ["stale", "STALE", [1], insert("[0]", 0, { expect: 2 })],
    ["stale", "STALE", { a: 2 }, insert("a", 1)],
    ["stale", "STALE", named("a"), set('[?@.name == "b"].x', 1)],
    ["failed", "AMBIGUOUS", named("a", "a"), set('[?@.name == "a"].x', 1)],
    ["failed", "NOT_A_CONTAINER", { a: 4 }, set("a.b", 1)],
    ["failed", "MISSING_KEY", {}, insert("a.b", 1)],
    ["failed", "MISSING_KEY", {}, insert("a.-", 1)],
    ["failed", "MISSING_KEY", {}, move("a", "b")],
    ["failed", "INVALID_INDEX", [], insert("[2]", 1)],
    ["failed", "KEY_EXISTS", { a: 1, b: 2 }, move("a", "b")],
    ["failed", "INVALID_PATH", { a: { b: {} } }, move("a", "a.b.c")],
    ["failed", "READ_ONLY", Object.freeze([1]), insert("[0]", 1)],
    ["failed", "READ_ONLY", Object.freeze({ a: 1 }), drop("a")],
    ["failed", "EMPTY_PATH", {}, drop("")],
    ["failed", "LITERAL_TARGET", {}, set("0", 1)],
    ["failed", "FORBIDDEN_KEY", {}, set("__proto__.polluted", 1)],
    ["failed", "FORBIDDEN_KEY", { a: { polluted: 1 } }, move("a", "__proto__")],
    ["failed", "FORBIDDEN_KEY", { a: {} }, insert("a.__proto__", { polluted: 1 })],
    [
      "failed",
      "WRITE_FAILED",
      Object.defineProperty({}, "a", {
        get: () => {
          throw "no";
        },
      }),
      set("a.b", 1),
    ],
  ]) {
    it(`finds ${fix.op} at ${fix.path} ${status}`, () => {
      const before = picture(root);
      const { ok, outcomes, changes, undo } = applyFixes(root, [fix], { partial: true });
      expect([ok, outcomes[0].status, outcomes[0].error?.code, changes, undo]).to.deep.equal([
        !code,
        status,
        code,
        [],
        [],
      ]);
      expect(picture(root)).to.equal(before);
    });
  }

  it("lists the changes, each against the data as it is by then", () => {
    const { changes } = applyFixes({ l: [0, 1, 2], a: 1 }, [
      drop("l[0]"),
      set("l[2]", 9),
      move("a", "b"),
      set("c.d", {}),
      set("c.d.e", 1),
    ]);
    expect(JSON.parse(JSON.stringify(changes))).to.deep.equal([
      { op: "remove", path: "l[0]", old: 0 },
      { op: "replace", path: "l[1]", value: 9, old: 2 },
      { op: "move", path: "b", from: "a" },
      { op: "add", path: "c", value: { d: {} } },
      { op: "add", path: "c.d.e", value: 1 },
    ]);
  });

  it("keeps the good fixes only if partial", () => {
    const [root, fixes] = [
      { a: 1, l: [1] },
      [drop("a"), drop("l[0]"), set("l[0]", 2), drop("l[0]")],
    ];
    expect(statuses(applyFixes(root, fixes))).to.deep.equal([
      "applied",
      "applied",
      "failed",
      "unchanged",
    ]);
    expect(root).to.deep.equal({ a: 1, l: [1] });
    expect(applyFixes(root, fixes, { partial: true })).to.deep.include({
      ok: false,
      value: { l: [] },
    });
  });

  it("lays a setter's error to its fix, and takes the rest back", () => {
    class Port {
      #n = 1;
      get n() {
        return this.#n;
      }
      set n(n) {
        if (n > 9) throw new RangeError("too high");
        this.#n = n;
      }
    }
    const root = { a: 1, b: 2, low: new Port(), high: new Port() };
    const [before, fixes] = [
      picture(root),
      [drop("a"), set("low.n", 2), set("high.n", 10), set("z", 1)],
    ];
    const { error } = applyFixes(root, fixes).outcomes[2];
    expect([error.code, error.cause.message, picture(root)]).to.deep.equal([
      "WRITE_FAILED",
      "too high",
      before,
    ]);

    const { undo } = applyFixes(root, fixes, { partial: true });
    expect([Object.keys(root), root.low.n, root.high.n]).to.deep.equal([
      ["b", "low", "high", "z"],
      2,
      1,
    ]);
    expect(picture(applyFixes(root, undo).value)).to.equal(before);
  });

  it("copies a value in for each target", () => {
    const [root, value] = [[{}, {}], { n: [] }];
    applyFixes(root, [set("*.v", value, all), insert("[0].v.n[0]", 1)]);
    expect([root, value]).to.deep.equal([[{ v: { n: [1] } }, { v: { n: [] } }], { n: [] }]);
  });

  it("edits a container that stands in two places once", () => {
    const shared = [1, 2];
    expect(applyFixes([shared, shared], [drop("*[0]", all)]).value).to.deep.equal([[2], [2]]);
  });

  it("fixes data that contains itself", () => {
    const root = { list: [] };
    root.list.push({ root, n: 1 }, { root });
    expect(applyFixes(root, [set("list[0].n", 2), drop("list[1]")]).ok).to.equal(true);
    expect(root.list).to.deep.equal([{ root, n: 2 }]);
  });

  it("keeps its index of names right as the batch changes them", () => {
    const by = (name) => `[?"${name}" == @.meta.name && @.meta]`;
    const make = () => ["a", "b", "c"].map((name) => ({ meta: { name } }));
    const fixes = [
      set(`${by("a")}.n`, 1),
      set(`${by("c")}.n`, 2),
      set(`${by("b")}.meta.name`, "c"),
      set(`${by("b")}.n`, 3),
      set(`${by("c")}.n`, 4),
      drop(by("c"), all),
    ];
    for (const root of [make(), { ...make() }]) {
      const result = applyFixes(root, fixes, { partial: true });
      expect(statuses(result)).to.deep.equal([
        "applied",
        "applied",
        "applied",
        "stale",
        "failed",
        "applied",
      ]);
      expect(Object.values(root)).to.deep.equal([{ meta: { name: "a" }, n: 1 }]);
    }
  });

  it("has an undo that is stale on a reordered list", () => {
    for (const root of [
      [
        { id: 1, n: 0 },
        { id: 2, n: 5 },
      ],
      [
        { x: 1, n: 0 },
        { x: 2, n: 5 },
      ],
    ]) {
      const { undo } = applyFixes(root, [set("[0].n", 5)]);
      expect(statuses(applyFixes(root.reverse(), undo))).to.deep.equal(["stale"]);
    }
  });
});

describe("a dry run", () => {
  for (const name of ["dryrun", "dry_run", "dry-run"]) {
    it(`is not turned into a write by the spelling ${name}`, () => {
      const fixes = [{ op: "delete", path: "a" }];
      const error = refuses("INVALID_OPTION", { a: 1 }, (root) =>
        applyFixes(root, fixes, { [name]: true }),
      );
      expect(error.suggestion).to.equal("dryRun");
    });
  }

  it("gives an old value as the earlier fixes leave it", () => {
    const { changes } = applyFixes({ a: { n: 1 } }, [set("a.n", 2), drop("a")], { dryRun: true });
    expect(changes.map(({ old }) => old)).to.deep.equal([1, { n: 2 }]);
  });
});

describe("a batch that replaces the root and then puts it back", () => {
  it("has nothing to undo", () => {
    const { value, undo } = applyFixes(null, [set("", {}), set("a", 1), set("", null)]);
    expect([value, undo]).to.deep.equal([null, []]);
  });
});

describe("guarded fixes that reach one list by two paths", () => {
  const shared = (list) => ({ a: list, b: list });

  it("edit it once where they were made for two equal lists", () => {
    const fixes = diff({ a: [1], b: [1] }, { a: [1, 2, 2], b: [1, 2, 2] });
    expect(applyFixes(shared([1]), fixes).value).to.deep.equal(shared([1, 2, 2]));
  });

  it("all apply where each does a part of the work", () => {
    const fixes = guardFixes(shared([1, 2, 3]), [
      { op: "delete", path: "a[0]" },
      { op: "delete", path: "b[1]" },
    ]);
    expect(applyFixes(shared([1, 2, 3]), fixes).value).to.deep.equal(shared([3]));
  });
});

describe("a move of an inherited key", () => {
  it("fails as a missing key", () => {
    const root = Object.create({ a: 1 });
    const [{ status, error }] = applyFixes(root, [{ op: "move", path: "a", to: "b" }]).outcomes;
    expect([status, error.code, Object.keys(root)]).to.deep.equal(["failed", "MISSING_KEY", []]);
  });
});

describe("a fix whose parent is missing", () => {
  for (const fix of [move("a", "b.c"), move("a", "n.c"), move("a", "b.-"), insert("b.c", 1)]) {
    it(`says how a fix adds one: ${JSON.stringify(fix)}`, () => {
      const { error } = applyFixes({ a: 1, n: null }, [fix]).outcomes[0];
      expect(error.message).to.match(/\^ add the parent first, with a "default" fix$/);
    });
  }
});
