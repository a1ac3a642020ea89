import { expect } from "chai";
import { fails, inFreshFolder, run, table } from "../run.js";

describe("pathmend delete", () => {
  inFreshFolder();

  const stdin = '{"a": [{"x": 1}, {"x": 2, "y": 3}, {"x": 4}], "b": {"c": {"x": 5}}}';
  const missing = fails(
    1,
    '<stdin>:1:1: MISSING_KEY: no key "q" in the object at the root',
    "  q",
    "  ^",
  );
  table({ stdin }, [
    ["delete a", '{"b": {"c": {"x": 5}}}'],
    ["delete b.c.x --prune", '{"a": [{"x": 1}, {"x": 2, "y": 3}, {"x": 4}]}'],
    ["delete **.x --all", '{"a": [{}, {"y": 3}, {}], "b": {"c": {}}}'],
    ["delete **.x --all --prune", '{"a": [{"y": 3}]}'],
    ["delete *.* --all --prune", "{}"],
    ["delete a[?@.x!=2] --all", '{"a": [{"x": 2, "y": 3}], "b": {"c": {"x": 5}}}'],
    ["delete q --if-exists", stdin],
    ["delete **.q --all --if-exists", stdin],
    ["delete q", missing],
    ["delete q --all", missing],
  ]);

  describe("takes no length or character for a child", () => {
    const stdin = "box: {length: 3, width: 2}\ntags: [keep]\nname: x\n";
    for (const path of ["*.length", "tags.length", "name.length", "name[0]", "*[0]"]) {
      it(`refuses ${path} --all --prune`, async () => {
        const { code, out } = await run(`delete ${path} --all --prune`, { stdin });
        expect([code > 0, out]).to.deep.equal([true, ""]);
      });
    }
  });
});
