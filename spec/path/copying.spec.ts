import { expect } from "chai";
import fc from "fast-check";
import {
  pluck,
  removeAll,
  removeIn,
  setAll,
  setIn,
  updateAll,
  updateIn,
} from "../../src/entries/index.js";
import { data, frozen, holds } from "../arbitraries.js";
import { refuses } from "../errors.js";

const all = true;
const step = fc.constantFrom(".a", ".b", ".id", "[0]", "[*]", "[*]", ".**", "[?@.id > 2]");
const paths = fc.array(step, { minLength: 1, maxLength: 4 }).map((steps) => steps.join(""));

function outcome(call) {
  try {
    return JSON.stringify(call());
  } catch (error) {
    return error.code ?? error;
  }
}

describe("writing every match to a copy", () => {
  it("gives what the write in place gives", () => {
    const wrap = (old) => [old];
    holds(data, paths, fc.boolean(), (root, path, flag) => {
      const same = (inPlace, inCopy) => {
        const twin = structuredClone(root);
        const expected = outcome(() => inPlace(twin) && twin);
        if (expected !== "EMPTY_PATH")
          expect(outcome(() => inCopy(frozen(root)))).to.equal(expected);
      };
      same(
        (root) => setAll(root, path, 9, { create: flag }),
        (root) => setIn(root, path, 9, { all, create: flag }),
      );
      same(
        (root) => updateAll(root, path, wrap),
        (root) => updateIn(root, path, wrap, { all }),
      );
      same(
        (root) => removeAll(root, path, { prune: flag }),
        (root) => removeIn(root, path, { all, prune: flag }),
      );
    });
  });

  it("shares what it does not change", () => {
    const root = { l: [{ n: 1 }, { n: 2 }, { n: 3 }], m: {} };
    const filtered = removeIn(root, "l[?@.n != 2]", { all });
    expect(filtered).to.deep.equal({ l: [{ n: 2 }], m: {} });
    expect(filtered.l[0]).to.equal(root.l[1]);
    expect(filtered.m).to.equal(root.m);
    expect(setIn(root, "l[*].n", 2, { all }).l[1]).to.equal(root.l[1]);
    expect(removeIn(root, "l[?@.n > 3]", { all })).to.equal(root);
    expect(updateIn(root, "**.n", (n) => n, { all })).to.equal(root);
  });

  it("updates missing places only with create", () => {
    const root = [{ a: { n: 1 } }, {}];
    const next = (n = 0) => n + 1;
    expect(updateIn(root, "*.a.n", next, { all })).to.deep.equal([{ a: { n: 2 } }, {}]);
    expect(updateIn(root, "*.a.n", next, { all, create: true })).to.deep.equal([
      { a: { n: 2 } },
      { a: { n: 1 } },
    ]);
  });

  it("filters a Map, and refuses what no removal may take", () => {
    const map = new Map(Object.entries({ a: 1, b: 2 }));
    expect([...removeIn(map, "[?@ > 1]", { all })]).to.deep.equal([["a", 1]]);
    refuses("OPERATION_DISABLED", [1], (root) => removeIn(root, "*", { all, arrays: "refuse" }));
    refuses("READ_ONLY", Uint8Array.of(1), (root) => removeIn(root, "*", { all }));
    refuses("AMBIGUOUS", [1, 2], (root) => removeIn(root, "*"));
  });
});

describe("pluck with skipMissing", () => {
  for (const [root, path, expected] of [
    [[{ n: 1 }, {}, null, { n: undefined }, { n: null }], "n", [1, undefined, null]],
    [[[{}, { n: 1 }], [{}]], "n", [[1], []]],
    [{ a: { b: { n: 1 } }, c: { b: {} }, d: {} }, "*.b.n", [1]],
    [{}, "n", undefined],
  ]) {
    it(`leaves out what lacks ${path} in ${JSON.stringify(root)}`, () => {
      expect(pluck(root, path, { skipMissing: true })).to.deep.equal(expected);
    });
  }
});
