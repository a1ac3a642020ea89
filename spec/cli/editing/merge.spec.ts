import { expect } from "chai";
import { expectRun, fails, inFreshFolder, run } from "../run.js";

describe("pathmend apply --merge", () => {
  inFreshFolder();

  const rules = [
    [
      { a: 1, b: { c: 2, d: 3 } },
      { b: { c: null, e: 4 }, f: null },
      { a: 1, b: { d: 3, e: 4 } },
    ],
    [{ a: [1, { b: 2 }] }, { a: [{ c: null }] }, { a: [{ c: null }] }],
    [{ a: 1, n: null }, { a: { b: { c: null }, d: null } }, { a: { b: {} }, n: null }],
    [{ a: { b: 1 }, n: null }, { a: "x", n: null }, { a: "x" }],
    [[1], { a: 1, b: null }, { a: 1 }],
    [{ a: 1 }, [2], [2]],
    [{ a: 1 }, null, null],
    [{ a: { b: 1 } }, { a: {}, constructor: 1 }, { a: { b: 1 }, constructor: 1 }],
  ];
  for (const [target, patch, result] of rules) {
    it(`merges ${JSON.stringify(patch)} into ${JSON.stringify(target)}`, async () => {
      const files = { "o.json": JSON.stringify(patch), "t.json": JSON.stringify(target) };
      const { out, err } = await run("apply --merge o.json t.json", { files });
      expect([JSON.parse(out), err]).to.eql([result, ""]);
    });
  }

  const texts = [
    [
      "o.yaml",
      "db:\n  port: 2\n  tls: true\n",
      "t.yaml",
      "db:\n  port: 1 # c\n  v: 1.10\n",
      "db:\n  port: 2 # c\n  v: 1.10\n  tls: true\n",
    ],
    ["o.yaml", "# nothing\n", "t.yaml", "a: 1\n", "a: 1\n"],
    ["o.yaml", "a: 1\n", "t.yaml", "", "a: 1\n"],
    [
      "o.yaml",
      "a: 1.10\nb: [0644, !Ref X]\nc: 2024-01-01\n",
      "t.yaml",
      "a: 1 # c\n",
      "a: 1.10 # c\nb:\n  - 0644\n  - !Ref X\nc: 2024-01-01\n",
    ],
    [
      "o.yaml",
      "a: !If\n  - x\n  - y\nb: !Sub |\n  p\n  q\n",
      "t.yaml",
      "a: 1\nb: 2\n",
      "a: !If\n  - x\n  - y\nb: !Sub |\n  p\n  q\n",
    ],
    [
      "o.yaml",
      "t: { f: 2.0, id: 9007199254740993, x: null }\n",
      "t.toml",
      "[t]\nx = 1\n",
      "[t]\nf = 2.0\nid = 9007199254740993\n",
    ],
    ["o.toml", "d = 2024-01-01\n", "t.md", "+++\n+++\nbody\n", "+++\nd = 2024-01-01\n+++\nbody\n"],
    [
      "o.yaml",
      "a: !Ref X\n",
      "t.json",
      "{}",
      fails(
        2,
        "o.yaml:1:1: !Ref cannot be merged into JSON as it is; quote it, or write it another way",
      ),
    ],
  ] as const;
  for (const [overrides, patch, target, before, after] of texts) {
    it(`merges ${JSON.stringify(patch)} into ${target}`, () =>
      expectRun(
        `apply --merge ${overrides} ${target}`,
        { files: { [overrides]: patch, [target]: before } },
        after,
      ));
  }
});
