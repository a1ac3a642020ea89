import { expect } from "chai";
import { applyPatch } from "../../src/entries/fix.js";
import * as pathmend from "../../src/entries/index.js";
import { errorOf } from "../errors.js";

describe("dryRun, on a call that has none", () => {
  const options = { dryRun: true };
  const { set, update, merge, remove, setAll, removeAll, compile, Path } = pathmend;
  const calls = {
    set: (root) => set(root, "a.b", 2, options),
    update: (root) => update(root, "a.b", () => 2, options),
    merge: (root) => merge(root, "a", { b: 2 }, options),
    remove: (root) => remove(root, "a.b", options),
    setAll: (root) => setAll(root, "a.*", 2, options),
    removeAll: (root) => removeAll(root, "a.*", options),
    "a compiled set": (root) => compile("a.b").set(root, 2, options),
    "a Path's delete": (root) => Path.from("a.b").delete(root, options),
    applyPatch: (root) => applyPatch(root, [{ op: "remove", path: "/a" }], options),
  };
  for (const [name, call] of Object.entries(calls)) {
    it(`is refused by ${name}, which writes nothing`, () => {
      const root = { a: { b: 1 } };
      expect([errorOf(() => call(root)).code, root]).to.deep.equal([
        "INVALID_OPTION",
        { a: { b: 1 } },
      ]);
    });
  }
});
