import { expect } from "chai";
import { symlinkSync, truncateSync } from "node:fs";
import { MAX_YAML_SIZE } from "../../../src/limits.js";
import { expectRun, fails, inFreshFolder, run, table, writeFiles } from "../run.js";

describe("the command's inputs", () => {
  inFreshFolder();

  const files = {
    "b.json": '{"a": 1}',
    "[id].json": '{"a": 2}',
    "conf/c.YML": "{a: 3}",
    "conf/d.json": '// note\n{"a": 4,}',
    "conf/.e.json": '{"a": 5}',
    "node_modules/f.json": '{"a": 6}',
    ".rc": "a: 7",
    "bad.jsonc": '{\n  "a": 1\n  "b": 2}',
    "old.yaml": Buffer.from("a: 1\nb: gr\xf6\xdfe\n", "latin1"),
  };
  table({ files, stdin: "{a: 8}" }, [
    ["get a [id].json", "2\n"],
    ["get a conf/c.YML", "3\n"],
    ["get a .rc", "7\n"],
    ["get a --format yaml", "8\n"],
    ["get a - .rc --format yaml", "<stdin>:8\n.rc:7\n"],
    ["get a **/*.json", "[id].json:2\nb.json:1\nconf/d.json:4\n"],
    ["get a node_modules/*.json", "6\n"],
    ["get a b.json ./b.json b.*", "1\n"],
    ["get a *.toml b.json", { code: 2, out: "1\n", err: "*.toml: no file matches\n" }],
    ["get a nope b.json", { code: 2, out: "b.json:1\n", err: "nope: no such file or directory\n" }],
    [
      "get a conf/",
      fails(2, "conf/: is a folder; name its files, as in 'conf/**/*.{json,yaml,yml,toml}'"),
    ],
    [
      "get a bad.jsonc",
      fails(2, 'bad.jsonc:3:3: INVALID_DOCUMENT: expected "," or a closing bracket'),
    ],
    [
      "get a old.yaml",
      fails(
        2,
        "old.yaml:2:6: INVALID_ENCODING: byte 0xF6 is not valid UTF-8; convert the file to UTF-8",
      ),
    ],
  ]);

  const hints = {
    '{"a": 1}\n{"a": 2}\n': "for one value on each line, use --format jsonl",
    "{a: 1}": "if this is YAML, use --format yaml",
  };
  for (const [stdin, hint] of Object.entries(hints)) {
    it(`explains a syntax error: ${hint}`, async () => {
      expect((await run("get a", { stdin })).err).to.include(` (${hint})\n`);
    });
  }

  it("counts a file and a link to it once", async () => {
    writeFiles({ "a.json": "[1]" });
    symlinkSync("a.json", "link.json");
    await expectRun("get [0] a.json link.json", {}, "1\n");
  });

  it("does not wait for a keyboard unasked", () =>
    expectRun(
      "get a",
      { tty: true, env: { NO_COLOR: "1" } },
      fails(2, "pathmend: no input: name a file, pipe one in, or give - to type it"),
    ));

  it("refuses a file past the limit without reading it all", async () => {
    writeFiles({ "big.yaml": "a: 1\n" });
    truncateSync("big.yaml", 64 * MAX_YAML_SIZE);
    const error =
      "big.yaml: LIMIT_EXCEEDED: the YAML is larger than 32 MiB; only JSON Lines may be of any size";
    await expectRun("get a big.yaml", {}, fails(2, error));
  });
});
