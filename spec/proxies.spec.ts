import { effect, reactive, ref, stop } from "@vue/reactivity";
import { expect } from "chai";
import fc from "fast-check";
import { enableMapSet, produce } from "immer";
import { autorun, configure, makeAutoObservable, observable, observableRef } from "mobx";
import { z } from "zod";
import { applyFixes, applyPatch, diff, repair, toPatch } from "../src/entries/fix.js";
import * as pathmend from "../src/entries/index.js";
import { commit, stage } from "../src/fix/batch.js";
import { data, fewKeys, json, placesIn } from "./arbitraries.js";
import { errorOf } from "./errors.js";

const { chain, has, merge, remove, removeAll, removeIn, set, setAll, setDefault } = pathmend;
const { compile, setIn, update, updateAll, view } = pathmend;

enableMapSet();
configure({ enforceActions: "never" });

/** Reads all of a value, as a watcher would. The order of keys does not count. */
function plain(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return Array.from(value, plain);
  const tag = value[Symbol.toStringTag];
  if (tag === "Set") return new Set(value);
  const entries = (tag === "Map" ? [...value] : Object.entries(value)).map(([key, item]) => [
    key,
    plain(item),
  ]);
  return tag === "Map" ? new Map(entries) : Object.fromEntries(entries);
}

const WATCHED = {
  MobX: { make: observable, watch: autorun },
  Vue: { make: reactive, watch: (read) => stop.bind(null, effect(read)) },
};

/** Gives what a watcher last saw of the writes, and checks that it still sees a change to any leaf. */
function throughWatcher({ make, watch }, start, write) {
  const root = make(structuredClone(start));
  let seen;
  const dispose = watch(() => (seen = plain(root)));
  write(root);
  const result = seen;
  expect(result).to.deep.equal(plain(root));
  for (const { path } of pathmend.leaves(root)) {
    set(root, path, "later");
    expect(path.get(seen)).to.equal("later");
  }
  dispose();
  return result;
}

const STORES = {
  Immer(start, write) {
    const base = structuredClone(start);
    const result = produce(base, (draft) => void write(draft));
    expect(base).to.deep.equal(start);
    return plain(result);
  },
  MobX: (start, write) => throughWatcher(WATCHED.MobX, start, write),
  Vue: (start, write) => throughWatcher(WATCHED.Vue, start, write),
};

const START = {
  a: 1,
  c: { n: 2 },
  l: [{ n: "1" }, { n: 2 }, { n: 3 }],
  m: new Map([
    ["x", { n: 1 }],
    ["y", 2],
  ]),
};

const move = (path, to) => ({ op: "move", path, to });
const put = (path, value) => ({ op: "set", path, value });
const FIXES = [
  move("a", "b"),
  move("m.x", "m.z"),
  { op: "insert", path: "first", before: "c", value: 0 },
  { op: "delete", path: "l[0]" },
  put("new", { l: [] }),
  put("new.l[0]", 1),
  move("l[2]", "new.l.-"),
  put("map", new Map([[1, {}]])),
  put("set", new Set([1])),
];
const FAILING = { op: "test", path: "/nowhere", value: 0 };
const SCHEMA = z.strictObject({
  A: z.number(),
  c: z.object({ n: z.string(), more: z.object({ on: z.boolean() }).default({ on: true }) }),
  l: z.array(z.object({ n: z.number() })),
  m: z.any(),
});

function fail() {
  throw new RangeError("no");
}

const WRITES = {
  set: (root) => [set(root, "l[3]", {}), set(root, "l[0].n", 5), set(root, "m.k", 1)],
  "set with new parents": (root) => set(root, "p.q[0]", 1, { create: true }),
  "set of an inherited name": (root) => set(set(root, "c.valueOf", 1), "c.constructor", 2),
  update: (root) => update(root, "c.n", (n) => n + 1),
  setDefault: (root) => setDefault(root, "d.e", 1),
  merge: (root) => merge(root, "p", { x: 1, y: {} }, { create: true }),
  remove: (root) => [
    remove(root, "a"),
    remove(root, "l[1]"),
    remove(root, "m.x.n", { prune: true }),
  ],
  setAll: (root) => setAll(root, "l[*].k", { v: 1 }),
  updateAll: (root) => updateAll(root, "**.n", (n) => [n]),
  "updateAll that throws": (root) =>
    expect(() => updateAll(root, "*[*]", (old) => (old === root.m.get("x") ? fail() : 0))).to.throw(
      RangeError,
    ),
  removeAll: (root) => removeAll(root, "*[?@.n]"),
  wrappers: (root) => [(view(root)["c.k"] = 1), (chain(root).p.q = 2), compile("a").set(root, 3)],
  "a write to a copy": (root) => [
    set(root, "m", setIn(root.m, "x.n", 7)),
    set(root, "l", removeIn(root.l, "[?@.n > 1]", { all: true })),
  ],
  "a batch": (root) => expect(applyFixes(root, FIXES).ok).to.equal(true),
  "a batch's undo": (root) =>
    expect(applyFixes(root, applyFixes(root, FIXES).undo).ok).to.equal(true),
  "a batch's rollback": (root) => commit(stage(root, FIXES)).rollback(),
  "a diff": (root) =>
    expect(applyFixes(root, diff(root, { l: [{ n: 3 }], m: new Map([["y", 3]]) })).ok).to.equal(
      true,
    ),
  "a patch that fails": (root) => {
    const removals = ["/a", "/m/x", "/l/0"].map((path) => ({ op: "remove", path }));
    const patch = [{ op: "replace", path: "/l/1", value: 0 }, ...removals, FAILING];
    expect(errorOf(() => applyPatch(root, patch)).code).to.equal("MISSING_KEY");
  },
  repair: (root) => expect(repair(root, SCHEMA, { unsafe: true }).remaining).to.deep.equal([]),
  "a repair that throws": (root) => {
    const validator = ({ b }) =>
      b ? fail() : [{ path: "a", message: "old", fix: move("a", "b") }];
    expect(() => repair(root, validator)).to.throw();
  },
};

/** Batches in which a fix can aim at what an earlier one wrote. */
const recipe = fc.tuple(
  fc.constantFrom("set", "insert", "delete", "move"),
  fc.nat(),
  fc.nat(),
  fewKeys,
  json,
);
const batches = fc.tuple(data, fc.array(recipe, { maxLength: 6 })).map(([start, recipes]) => {
  const fixes = [];
  for (const [op, at, to, key, value] of recipes) {
    const places = placesIn(applyFixes(structuredClone(start), fixes, { partial: true }).value);
    const [path, target] = [at, to].map((index) => places[index % places.length]);
    if (path.length === 0) continue;
    if (op === "move") fixes.push(move(path, [...target, key]));
    else fixes.push(op === "delete" ? { op, path } : { op, path, value });
  }
  return [start, fixes];
});

for (const [name, through] of Object.entries(STORES)) {
  describe(`data in ${name}`, () => {
    for (const [title, write] of Object.entries(WRITES)) {
      it(`ends as plain data does after ${title}`, () => {
        const expected = structuredClone(START);
        write(expected);
        expect(through(START, write)).to.deep.equal(expected);
      });
    }

    it("takes any batch and its patch, and comes back from an undo or a rollback", () => {
      const property = fc.property(batches, ([start, fixes]) => {
        const options = { partial: true };
        const { value, changes } = applyFixes(structuredClone(start), fixes, options);
        const patch = toPatch(changes);
        for (const [write, expected] of [
          [(root) => applyFixes(root, fixes, options), value],
          [(root) => applyPatch(root, patch), value],
          [(root) => applyFixes(root, applyFixes(root, fixes, options).undo), start],
          [(root) => commit(stage(root, fixes, options)).rollback(), start],
          [(root) => errorOf(() => applyPatch(root, [...patch, FAILING])), start],
        ]) {
          expect(through(start, write)).to.deep.equal(expected);
        }
      });
      // Watchers read all of the data at each write, which makes a run slow.
      fc.assert(property, { seed: 20261218, numRuns: Number(process.env.RUNS ?? 30) });
    });
  });
}

for (const [name, { make, watch }] of Object.entries(WATCHED)) {
  describe(`a watcher in ${name}`, () => {
    it("is not disturbed by a rename or a rollback beside its key", () => {
      const root = make(structuredClone(START));
      const seen = [];
      watch(() => seen.push(root.c.n + root.m.get("y")));
      applyFixes(root, [move("a", "b"), move("m.x", "m.z")]);
      errorOf(() => applyPatch(root, [{ op: "remove", path: "/b" }, FAILING]));
      root.c.n = 5;
      expect(seen).to.deep.equal([4, 7]);
    });

    it("follows has", () => {
      const root = make({ a: 1 });
      const seen = [];
      watch(() => seen.push(has(root, "a")));
      remove(root, "a");
      expect(seen).to.deep.equal([true, false]);
    });
  });
}

describe("what is special to one library", () => {
  it("Immer: keys keep their order, and results outlive the recipe", () => {
    let result;
    const after = produce({ a: 1, c: { n: 2 }, d: 3 }, (draft) => {
      result = applyFixes(draft, [move("a", "b"), put("c", [0])]);
    });
    expect(JSON.stringify(after)).to.equal('{"b":1,"c":[0],"d":3}');
    expect(result.changes[1].old).to.deep.equal({ n: 2 });
    const back = produce(after, (draft) => void applyFixes(draft, result.undo));
    expect(JSON.stringify(back)).to.equal('{"a":1,"c":{"n":2},"d":3}');
  });

  it("Immer: the fixes of a repair outlive the recipe, and replay", () => {
    let result;
    const after = produce(structuredClone(START), (draft) => {
      result = repair(draft, SCHEMA, { unsafe: true });
    });
    const { fixes } = JSON.parse(JSON.stringify({ fixes: result.fixes }));
    expect(applyFixes(structuredClone(START), fixes).value).to.deep.equal(after);
  });

  it("Immer: a key that could not come back does not move", () => {
    const base = JSON.parse('{"a":1,"__proto__":2}');
    const after = produce(base, (draft) => void applyFixes(draft, [move("a", "b")]));
    expect(JSON.stringify(after)).to.equal('{"__proto__":2,"b":1}');
  });

  it("MobX: annotations, computed values and class stores stay as they are", () => {
    const shared = {};
    const root = observable(
      {
        a: 1,
        shared,
        get twice() {
          return this.b * 2;
        },
      },
      { shared: observableRef },
    );
    applyFixes(root, [move("a", "b")]);
    expect([root.twice, root.shared === shared]).to.deep.equal([2, true]);

    const store = makeAutoObservable(
      new (class {
        n = 1;
      })(),
    );
    expect(applyFixes(store, [put("n", 2)]).ok).to.equal(true);
    expect(applyFixes(store, [move("n", "k")]).outcomes[0].error.code).to.equal("READ_ONLY");
    expect({ ...store }).to.deep.equal({ n: 2 });
  });

  it("Vue: a rollback brings back a ref and a getter", () => {
    const count = ref(1);
    const root = reactive({
      count,
      get twice() {
        return this.count * 2;
      },
    });
    let seen;
    effect(() => (seen = [root.count, root.twice]));
    const patch = ["/twice", "/count"].map((path) => ({ op: "remove", path }));
    errorOf(() => applyPatch(root, [...patch, FAILING]));
    expect(seen).to.deep.equal([1, 2]);
    count.value = 2;
    expect(seen).to.deep.equal([2, 4]);
  });

  for (const path of ["c", "l[0]", "l[1]", "m.x"]) {
    it(`Vue: a watcher that throws at the loss of ${path} fails the write, and nothing is lost`, () => {
      const root = reactive(structuredClone(START));
      effect(() => root.c.n + root.l[2].n + root.m.get("x").n);
      expect(applyFixes(root, [put("a", 5), { op: "delete", path }]).ok).to.equal(false);
      const patch = [{ op: "remove", path: pathmend.Path.parse(path).toPointer() }];
      expect(() => applyPatch(root, patch)).to.throw(TypeError);
      expect(plain(root)).to.deep.equal(START);
    });
  }
});
