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

  for (const [before, after] of [
    [
      "l:\n  - !Ref X # x\n  - 1.10 # v\n  - 0644\n",
      "l:\n  - 0644\n  - 1.10 # v\n  - !Ref X # x\n",
    ],
    ["l:\n  - 9007199254740993 # id\n  - b\n", "l:\n  - b\n  - 9007199254740993 # id\n"],
    [
      "l:\n  # a\n  - {id: a, v: !Ref X, m: 1}\n  - {id: b}\n",
      "l:\n  - {id: b}\n  # a\n  - {id: a, v: !Ref X, m: 2}\n",
    ],
    ["a: !Ref X\nb: 1.10\n", "a: !Ref Z\nb: 1.10\nc: 2.5\n"],
  ]) {
    it(`keeps comments, tags and spellings on the way to ${JSON.stringify(after)}`, async () => {
      for (const flag of ["", " --patch"]) {
        const files = { "x.yaml": before, "y.yaml": after };
        const { out: stdin } = await run(`diff x.yaml y.yaml${flag}`, { files });
        await expectRun("apply - x.yaml", { stdin }, after);
      }
    });
  }

  for (const [before, after, message] of [
    ["a: 1", "a: 1\nb: !Ref X", "2:1: a fix cannot carry the tag !Ref"],
    ["a: !Ref X", "a: !Sub X", "1:1: a fix cannot carry the tag !Sub"],
    ["a: [1]", "a: !If [1]", "1:1: a fix cannot carry the tag !If"],
    [
      "a: !Ref X",
      "a: Z",
      "1:1: a fix cannot tell this value from the first file's, which has !Ref",
    ],
    ["a: 3.9", "a: 3.10", "1:1: a fix would drop the trailing zero of 3.10"],
    ["a: 3.1", "a: 3.10", "1:1: a fix would drop the trailing zero of 3.10"],
    [
      "a: 3.10",
      "a: 3.1",
      "1:1: a fix cannot tell this value from the first file's, which has 3.10",
    ],
    ["a: [1.10, 1.1]", "a: [1.1]", "1:5: a fix cannot tell this value"],
    ["a: 1", "a: yes", "1:1: a fix would put yes in quotes"],
    ["a: 1", "a: 2020-01-01", "1:1: a fix would put 2020-01-01 in quotes"],
    ["a: 1", "a: {{ x }}", "1:1: a fix would put {{ x }} in quotes"],
    ["a: []", "a: [{m: 0644}]", "1:6: a fix would drop the leading zero of 0644"],
    [
      "a: 0644",
      "a: 644",
      "1:1: a fix cannot tell this value from the first file's, which has 0644",
    ],
    ["a: 9007199254740993", "a: 9007199254740992", "1:1: a fix cannot tell this value"],
  ]) {
    it(`refuses to turn ${before} into ${JSON.stringify(after)}`, async () => {
      const files = { "x.yaml": before, "y.yaml": after };
      const { code, out, err } = await run("diff x.yaml y.yaml", { files });
      expect([code, out]).to.deep.equal([2, ""]);
      expect(err).to.include(`y.yaml:${message}`);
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
