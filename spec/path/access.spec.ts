import { expect } from "chai";
import {
  get,
  merge,
  removeIn,
  resolve,
  setDefault,
  setIn,
  update,
  updateIn,
} from "../../src/entries/index.js";
import { frozen } from "../arbitraries.js";
import { errorOf, refuses } from "../errors.js";

describe("resolve", () => {
  const root = { env: "a", hosts: { a: { ports: [1, 2], name: "web" } } };

  it("gives the concrete path", () => {
    const { found, value, path } = resolve(root, "hosts[env].ports[-1]");
    expect([found, value, String(path)]).to.deep.equal([true, 2, "hosts.a.ports[1]"]);
    expect(String(resolve({ i: 1 }, '"abc"[i]').path)).to.equal('"abc"[1]');
  });

  it("says how far it came", () => {
    const { error, ...rest } = resolve(root, "hosts.a.name.first");
    expect(rest).to.deep.equal({ found: false, lastValue: "web", lastContainer: root.hosts.a });
    expect(error).to.include({ code: "MISSING_KEY", step: 3 });
    expect(resolve(5, "a")).to.include({ lastValue: 5, lastContainer: undefined });
  });
});

describe("update", () => {
  it("passes the old value, or undefined", () => {
    expect(update({ n: 1 }, "n", (n) => n + 1)).to.deep.equal({ n: 2 });
    expect(update({}, "a.n", (n) => [n], { create: true })).to.deep.equal({
      a: { n: [undefined] },
    });
  });

  it("builds no parents if the callback throws, and does not call it for a refused write", () => {
    const root = {};
    expect(() => update(root, "a.b", () => JSON.parse(""), { create: true })).to.throw(SyntaxError);
    expect(root).to.deep.equal({});
    refuses("READ_ONLY", frozen({ a: 1 }), (data) => update(data, "a", expect.fail));
  });
});

describe("setDefault", () => {
  it("fills only what is missing or null", () => {
    const root = { zero: 0, none: null };
    for (const path of ["zero", "none", "a.b"]) setDefault(root, path, 1);
    expect(root).to.deep.equal({ zero: 0, none: 1, a: { b: 1 } });
  });
});

describe("merge", () => {
  it("assigns entries to an object, a Map or the root", () => {
    expect(merge({ a: { x: 1, y: 1 } }, "a", { y: 2, "z.z": 3 })).to.deep.equal({
      a: { x: 1, y: 2, "z.z": 3 },
    });
    expect(merge([new Map()], "[0]", new Map([[1, 2]]))).to.deep.equal([new Map([[1, 2]])]);
    expect(merge({ k: "k" }, "", new Map([[7, 1]]))).to.deep.equal({ k: "k", 7: 1 });
  });

  it("creates the target on request", () => {
    expect(merge({}, "a.b", { c: 1 }, { create: true })).to.deep.equal({ a: { b: { c: 1 } } });
    expect(merge({ a: 4 }, "a", { c: 1 }, { create: "force" })).to.deep.equal({ a: { c: 1 } });
  });

  it("is all or nothing", () => {
    const entries = JSON.parse('{"x":2,"y":3,"__proto__":{}}');
    refuses("FORBIDDEN_KEY", { a: { x: 1 } }, (root) => merge(root, "a", entries));
    refuses("FORBIDDEN_KEY", {}, (root) => merge(root, "a.b", entries, { create: true }));
    refuses("MISSING_KEY", {}, (root) => merge(root, "a", {}));
    refuses("MISSING_KEY", Object.create({ a: {} }), (root) => merge(root, "a", { x: 1 }));
    refuses("NOT_A_CONTAINER", { a: [] }, (root) => merge(root, "a", {}));
    refuses("NOT_A_CONTAINER", { a: 4 }, (root) => merge(root, "a", {}, { create: true }));
    refuses("NOT_A_CONTAINER", {}, (root) => merge(root, "", [1]));
  });
});

describe("the copying forms", () => {
  const root = frozen({ a: { list: [1, 2], n: 1 }, b: { c: { d: 1 } } });

  it("share the branches that they leave alone", () => {
    const next = updateIn(root, "a.list[0]", (n) => n + 4);
    expect(next).to.deep.equal({ ...root, a: { list: [5, 2], n: 1 } });
    expect(next.b).to.equal(root.b);
    expect(removeIn(root, "a.list[0]")).to.deep.equal({ ...root, a: { list: [2], n: 1 } });
    expect(removeIn(root, "b.c.d", { prune: true })).to.deep.equal({ a: root.a });
  });

  it("give the same root if nothing changes", () => {
    expect(setIn(root, "a.n", 1)).to.equal(root);
    expect(removeIn(root, "z", { ifExists: true })).to.equal(root);
  });

  it("can replace the root", () => {
    expect([setIn(root, "", 1), setIn(null, "a", 1, { create: true })]).to.deep.equal([
      1,
      { a: 1 },
    ]);
    refuses("EMPTY_PATH", root, () => removeIn(root, ""));
  });

  it("keep a class, and never run a setter that could reach the original", () => {
    class Settings {
      state = { n: 1 };
      set n(value) {
        this.state.n = value;
      }
    }
    const original = new Settings();
    const next = setIn(original, "n", 2);
    expect([next instanceof Settings, next.n, original.state.n]).to.deep.equal([true, 2, 1]);
  });

  it("refuse what they cannot copy or shrink", () => {
    refuses("READ_ONLY", { f() {} }, (data) => setIn(data, "f.a", 1));
    refuses("READ_ONLY", Uint8Array.of(1), (data) => removeIn(data, "[0]"));
  });
});

describe("a path argument", () => {
  it("takes each string of an array as a plain key", () => {
    expect(get({ "a.b": { "*": [5] } }, ["a.b", "*", -0])).to.equal(5);
  });

  for (const path of [undefined, 5, {}, [undefined], [null], [1.5], [{}], [["a"]]]) {
    it(`cannot be ${JSON.stringify(path)}`, () => {
      expect(errorOf(() => get({}, path)).code).to.equal("INVALID_PATH");
    });
  }

  it("has at most 1,000 steps", () => {
    expect(errorOf(() => get({}, Array(1001).fill("a"))).code).to.equal("LIMIT_EXCEEDED");
  });
});

describe("update", () => {
  it("writes to the element that it read, even if the callback makes the list longer", () => {
    const root = { list: [1, 2] };
    update(root, "list.-1", (old) => (root.list.push(9), old * 10));
    expect(root).to.deep.equal({ list: [1, 20, 9] });
  });
});
