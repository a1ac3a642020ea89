// `npm test` runs this file last. It gives arrays and regular expressions a `constructor` of their
// own, after which V8 runs their methods slowly for the rest of the process.
import { expect } from "chai";
import fc from "fast-check";
import { observable } from "mobx";
import { runInNewContext, runInThisContext } from "node:vm";
import {
  compile,
  get,
  has,
  Path,
  remove,
  resolve,
  set,
  setIn,
  update,
  updateIn,
} from "../../src/entries/index.js";
import { compileHotPath } from "../../src/path/hot-paths.js";
import { anyKey, fewKeys, holds } from "../arbitraries.js";
import { errorOf, picture } from "../errors.js";

const key = fc.oneof(
  { arbitrary: fewKeys, weight: 5 },
  { arbitrary: anyKey, weight: 1 },
  {
    arbitrary: fc.constantFrom("size", "source", "byteLength", "message", "valueOf", "__proto__"),
    weight: 1,
  },
);

class Instance {
  get b() {
    return this.a;
  }
}

class Registry extends Map {
  get a() {
    throw new Error("a Map's property is not its data");
  }
}

/** A path of its own, with the code that enough uses would give it. */
function hotPath(path) {
  const hot = Path.from(Path.from(path).nodes);
  hot.parsed.uses = Infinity;
  if (hot.parsed.fastKeys) compileHotPath(hot.parsed);
  return hot;
}

const BUILT_INS = [
  'new Map([["a", { a: 1 }], [0, 2]])',
  "new Set([1])",
  "new WeakMap()",
  "new WeakSet()",
  "new WeakRef(Math)",
  "new Date(0)",
  "/x/",
  "Promise.resolve()",
  "new ArrayBuffer(8)",
  "new SharedArrayBuffer(8)",
  "new DataView(new ArrayBuffer(8))",
  "Float64Array.of(1)",
  'Object.assign(new Error("a"), { stack: "" })',
  'Object("ab")',
  "Object(1)",
  "[1].values()",
  "new Intl.Collator()",
  "(function () { return arguments; })(1)",
];

// MobX would give each observable a name with a new number.
const UNNUMBERED = { name: "shell", deep: false };

const SHELLS = [
  ...Array(12).fill(() => ({})),
  () => Object.create(null),
  () => Object.create({ a: { a: 1 }, b: () => 1 }),
  () => new Instance(),
  () => new Registry(),
  () => Object.setPrototypeOf([{ a: 1 }], Object.prototype),
  () => new Proxy(new Set(), {}),
  () =>
    new Map([
      ["a", { a: 1 }],
      [0, 2],
    ]),
  () => new Set(),
  () => new Date(0),
  () => /x/,
  () => Uint8Array.of(1, 2),
  () => function named() {},
  ...BUILT_INS.flatMap((source) =>
    [runInThisContext, runInNewContext].map((run) => run(`() => ${source}`)),
  ),
  () => observable.map({ a: { a: 1 } }, UNNUMBERED),
  () => observable.set([1], UNNUMBERED),
  () => ({ [Symbol.toStringTag]: "Map" }),
];

/** Functions that each make the same fresh data, of every kind of container, with stray properties. */
const { maker } = fc.letrec((tie) => ({
  maker: fc.oneof(
    { maxDepth: 3 },
    fc
      .constantFrom(0, 1, -1, "a", "b", "__proto__", null, undefined, 1.5)
      .map((value) => () => value),
    fc.array(tie("maker"), { maxLength: 3 }).map((items) => () => items.map((make) => make())),
    ...Array(3).fill(
      fc
        .tuple(
          fc.constantFrom(...SHELLS),
          fc.array(fc.tuple(key, tie("maker")), { maxLength: 5 }),
          fc.nat(7),
        )
        .map(([shell, entries, lock]) => () => {
          const value = shell();
          for (const [name, make] of ArrayBuffer.isView(value) ? [] : entries) {
            // Node cannot print an object whose name, source or size is another object.
            if (["name", "source", "size", "byteLength", "message"].includes(name) && name in value)
              continue;
            if (name === "length" && Array.isArray(value)) continue;
            Reflect.defineProperty(value, name, {
              value: make(),
              writable: true,
              enumerable: true,
              configurable: true,
            });
          }
          return lock === 0 && !ArrayBuffer.isView(value) ? Object.freeze(value) : value;
        }),
    ),
  ),
}));

const step = fc.oneof(
  { arbitrary: key.map((name) => `[${JSON.stringify(name)}]`), weight: 5 },
  {
    arbitrary: fc.constantFrom(
      "[0]",
      "[1]",
      "[-1]",
      ".0",
      ".-1",
      "[a]",
      "[b.a]",
      "[a[b]]",
      ".a",
      ".a",
    ),
    weight: 3,
  },
);
const paths = fc.array(
  fc.array(step, { maxLength: 3 }).map((steps) => steps.join("")),
  { minLength: 8 },
);

/** What a call gives or throws, and what it leaves of the data. */
function effect(make, call) {
  const root = make();
  try {
    return picture([call(root), root]);
  } catch (error) {
    return picture([error.message, root]);
  }
}

describe("the short cuts, hot paths and compile", () => {
  it("give the results and the errors of the full walk, for any keys and data", () => {
    holds(maker, paths, fc.boolean(), (make, texts, create) => {
      for (const text of texts) {
        const same = (walk, ...others) => {
          const expected = effect(make, walk);
          for (const other of others) expect(effect(make, other), text).to.equal(expected);
        };
        const [compiled, hot] = [compile(text), hotPath(text)];
        same(
          (root) => resolve(root, text).value,
          (root) => get(root, text),
          (root) => compiled.get(root),
          (root) => get(root, hot),
        );
        same(
          (root) => resolve(root, text).found,
          (root) => has(root, text),
        );
        same(
          (root) => update(root, text, () => 9, { create }),
          (root) => set(root, text, 9, { create }),
          (root) => compiled.set(root, 9, { create }),
          (root) => set(root, hot, 9, { create }),
        );
        same(
          (root) => updateIn(root, text, () => 9, { create }),
          (root) => setIn(root, text, 9, { create }),
        );
        same(
          (root) => remove(root, text, {}),
          (root) => remove(root, text),
        );
      }
    });
  });

  it("agree with the walk on every property of every kind of value", () => {
    for (const shell of SHELLS) {
      const root = { b: shell() };
      if (Object.isExtensible(root.b)) root.b.stray = 1;
      for (let at = root.b; at; at = Object.getPrototypeOf(at)) {
        for (const name of Object.getOwnPropertyNames(at)) {
          const { found, value } = resolve(root, ["b", name]);
          expect(has(root, ["b", name]), name).to.equal(found);
          expect(get(root, ["b", name]), name).to.equal(value);
          expect(compile(["b", name]).get(root), name).to.equal(value);
          expect(get(root, hotPath(["b", name])), name).to.equal(value);
        }
      }
    }
  });

  it("write nothing into a value that a Proxy makes up", () => {
    for (const path of ["db.port", hotPath("db.port")]) {
      const defaults = { db: { port: 1 } };
      const root = new Proxy({}, { get: (own, key) => own[key] ?? defaults[key] });
      expect(errorOf(() => set(root, path, 2)).code).to.equal("MISSING_KEY");
      expect(defaults).to.deep.equal({ db: { port: 1 } });
    }
  });

  it("run the getters that the loop runs, and pass their errors on", () => {
    class Lazy {
      reads = 0;
      get a() {
        return { b: ++this.reads };
      }
      get broken() {
        throw new RangeError("broken");
      }
    }
    for (const text of ["a.b", "a.c", "broken.b", "a[broken]", "none[broken]"]) {
      for (const call of [get, (root, path) => set(root, path, 9)]) {
        const [cold, hot] = [text, hotPath(text)].map((path) =>
          effect(
            () => new Lazy(),
            (root) => call(root, path),
          ),
        );
        expect(hot, text).to.equal(cold);
      }
    }
  });

  it("take a key as data, never as code", () => {
    const name = '"]; throw 1; //\u2028`${1}`*/';
    const compiled = compile([name]);
    expect(compiled.get(compiled.set({ [name]: 0 }, 1))).to.equal(1);
  });

  it("compile a Path, a selector and a fallback", () => {
    expect([
      compile(Path.parse("a.b")).get({}, 7),
      compile("l[?@ > 1]").get({ l: [1, 2] }),
    ]).to.deep.equal([7, 2]);
  });
});
