import { expect } from "chai";
import fc from "fast-check";
import { applyPatch, type PatchOperation } from "../../../src/fix/index.js";
import { expectRun, fails, folder, inFreshFolder, run, table } from "../run.js";

const app = "tmo: 5 # seconds\nport: 80\n";
const fixFile = (...fixes: object[]): string => JSON.stringify({ version: 1, fixes });

describe("pathmend apply", () => {
  inFreshFolder();

  const files = {
    "app.yaml": app,
    "fixes.yaml": "version: 1\nfixes:\n  - { op: move, path: tmo, to: timeout }\n",
    "stale.json": fixFile(
      { op: "delete", path: "tmo" },
      { op: "set", path: "port", value: 1, expect: 2 },
    ),
    "many.json": fixFile({ op: "set", path: "*", value: 1, expect: 2, all: true }),
    "typo.yaml": "version: 1\nfixes:\n  - op: delete\n    paht: a\n",
    "long.yaml": "version: 1\nfixes:\n  - op: set\n    path: a\n    value: 9007199254740993\n",
    "patch.json": '[{"op": "test", "path": "/port", "value": 81}]',
    "bad.json": '[\n{"op": "set", "path": "/a"}]',
    "two.yaml": "a: 1\n---\nb: 1\n",
    "none.jsonl": "\n",
    "broken.jsonl": "{ \n",
  };
  const stale =
    "app.yaml:2:1: fixes[1]: STALE: the fix at port is stale: the number there is not the expected value\n";
  table({ files }, [
    ["apply fixes.yaml app.yaml", "timeout: 5 # seconds\nport: 80\n"],
    ["apply stale.json app.yaml", { code: 1, err: stale }],
    ["apply stale.json app.yaml --partial", { code: 1, err: stale, out: "port: 80\n" }],
    [
      "apply many.json app.yaml",
      fails(
        1,
        "app.yaml:1:1: fixes[0]: STALE: the fix at [*] is stale: the number there is not the expected value",
      ),
    ],
    [
      "apply typo.yaml app.yaml",
      fails(
        2,
        'typo.yaml:4:5: INVALID_FIX: fixes[0].paht is not a field here; did you mean "path"?',
      ),
    ],
    [
      "apply long.yaml app.yaml",
      fails(2, "long.yaml:5:5: the number 9007199254740993 cannot be written without rounding it"),
    ],
    [
      "apply patch.json app.yaml",
      fails(1, "app.yaml:2:1: STALE: in patch[0]: the test does not hold at port"),
    ],
    [
      "apply patch.json app.yaml --partial",
      fails(
        2,
        "pathmend: --partial is for fix files; each step of a patch counts on those before it",
      ),
    ],
    [
      "apply bad.json app.yaml",
      fails(
        2,
        "bad.json:2:2: INVALID_FIX: patch[0].op must be one of add, remove, replace, move, copy, test",
      ),
    ],
    ["apply two.yaml app.yaml", fails(2, "two.yaml: holds several documents, where one is needed")],
    ["apply none.jsonl app.yaml", fails(2, "none.jsonl: holds no value, where one is needed")],
    ["apply broken.jsonl app.yaml", fails(2, 'broken.jsonl:1:3: INVALID_DOCUMENT: expected "}"')],
  ]);

  it("saves nothing when a fix is stale", async () => {
    await expectRun("apply stale.json app.yaml --write", { files }, { code: 1, err: stale });
    expect(folder()).to.deep.equal(files);
  });

  it("refuses standard input as both the fixes and the data", () =>
    expectRun(
      "apply -",
      { stdin: "[]" },
      fails(2, "<stdin>: standard input can serve as only one input"),
    ));

  describe("with a JSON Patch", () => {
    const patched = (data: string, patch: object[]) =>
      run("apply - data", { files: { data }, stdin: JSON.stringify(patch) });

    it("moves a value with its comment and its digits", async () => {
      const { out } = await patched("a: 9007199254740993 # id\nb:\n  c: 1\n", [
        { op: "move", from: "/a", path: "/b/a" },
      ]);
      expect(out).to.equal("b:\n  c: 1\n  a: 9007199254740993 # id\n");
    });

    it("copies a value, and moves one to the root, with its tags and digits", async () => {
      const list = "[9007199254740993, !Ref X, 0644, 1.10]";
      const copied = await patched(`a: ${list}\n`, [{ op: "copy", from: "/a", path: "/b" }]);
      expect(copied.out).to.equal(`a: ${list}\nb: ${list}\n`);
      const moved = await patched("a:\n  b: !Ref X\n", [{ op: "move", from: "/a", path: "" }]);
      expect(moved.out).to.equal("b: !Ref X\n");
    });

    it("refuses a value whose tag or zero it would drop", async () => {
      for (const value of ["!Ref X", "0644", "[1.10]"]) {
        const files = { data: "a: 1\n", "p.yaml": `- {op: add, path: /b, value: ${value}}\n` };
        const { code, out, err } = await run("apply p.yaml data", { files });
        expect([code, out]).to.deep.equal([2, ""]);
        expect(err).to.match(/a fix (cannot carry|would drop) the/);
      }
    });

    it("gives what applyPatch gives", async () => {
      const data = '{"a": [1, {"b": 2}, [3]], "b": {"a": 4, "0": 5}, "c": 6}';
      const pointers = [
        "",
        "/a",
        "/b",
        "/c",
        "/d",
        "/a/0",
        "/a/1",
        "/a/-",
        "/a/1/b",
        "/a/1/0",
        "/b/a",
        "/b/0",
        "/b/-",
      ];
      const operation = fc.record({
        op: fc.constantFrom("add", "remove", "replace", "move", "move", "copy", "test"),
        path: fc.constantFrom(...pointers),
        from: fc.constantFrom(...pointers),
        value: fc.constantFrom(6, [7], { a: 8 }),
      });
      const property = fc.asyncProperty(
        fc.array(operation, { minLength: 1, maxLength: 4 }),
        async (patch) => {
          let expected: unknown;
          try {
            expected = applyPatch(JSON.parse(data), patch as PatchOperation[]);
          } catch {
            fc.pre(false);
          }
          const { out, err } = await patched(data, patch);
          expect(err).to.equal("");
          expect(JSON.parse(out)).to.deep.equal(expected);
        },
      );
      await fc.assert(property, { seed: 1, numRuns: 400 });
    });
  });
});
