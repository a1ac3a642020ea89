import { expect } from "chai";
import { expectRun, fails, inFreshFolder, run, table } from "../run.js";

describe("pathmend diff", () => {
  inFreshFolder();

  const files = {
    "a.yaml": "id: 9007199254740993\nport: 80 # http\ntags: [x, z]\n",
    "b.json": '{"id": 9007199254740993, "port": 81, "tags": ["z"]}',
    "c.json": '{"id": 9007199254740992.5, "port": 80, "tags": ["x", "z"]}',
    "d.yaml": "port: .inf\n",
  };
  table({ files }, [
    [
      "diff a.yaml b.json --patch",
      '[\n  {"op":"replace","path":"/port","value":81},\n  {"op":"remove","path":"/tags/0"}\n]\n',
    ],
    ["diff a.yaml a.yaml", '{\n  "version": 1,\n  "fixes": []\n}\n'],
    ["diff a.yaml a.yaml --patch", "[]\n"],
    [
      "diff a.yaml c.json",
      fails(2, "c.json:1:2: the number 9007199254740992.5 cannot be written without rounding it"),
    ],
    ["diff a.yaml nope", fails(2, "nope: no such file or directory")],
  ]);

  for (const lists of [
    ["1, 1, 3", "0, 1, 1, 2, 2"],
    ["{ id: 1 }", "{ id: 0 }, { id: 1 }, { id: 2 }"],
  ]) {
    it(`gives fixes that edit an anchor once for its aliases: ${lists[1]}`, async () => {
      const [before, after] = lists.map((list) => `a: &a { l: [${list}] }\nb: *a\nc: { <<: *a }\n`);
      const { out: stdin } = await run("diff x.yaml y.yaml", {
        files: { "x.yaml": before, "y.yaml": after },
      });
      for (const flags of ["", " --aliases shared"])
        await expectRun(`apply - x.yaml${flags}`, { stdin }, after);
    });
  }

  it("refuses a value that JSON cannot hold", async () => {
    const { code, err } = await run("diff a.yaml d.yaml --patch", { files });
    expect(code).to.equal(2);
    expect(err).to.include("Infinity, which JSON cannot hold");
  });

  for (const line of ["diff a.yaml b.json", "diff a.yaml b.json --patch"]) {
    it(`${line} prints what apply takes`, async () => {
      const { out: stdin } = await run(line, { files });
      await expectRun(
        "apply - a.yaml",
        { stdin },
        "id: 9007199254740993\nport: 81 # http\ntags: [z]\n",
      );
    });
  }
});
