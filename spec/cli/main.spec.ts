import { expect } from "chai";
import { spawnSync } from "node:child_process";
import manifest from "../../package.json" with { type: "json" };
import { BIN, expectRun, fails, folder, inFreshFolder, run, writeFiles } from "./run.js";

const systemError = (code: string, words: string): Error =>
  Object.assign(new Error(`${code}: ${words}, write`), { code });

describe("the command line", () => {
  inFreshFolder();

  it("prints its version", () => expectRun("--version", {}, `${manifest.version}\n`));

  for (const command of ["", "get ", "set ", "delete ", "paths ", "apply ", "diff "]) {
    it(`shows examples for ${command}--help`, async () => {
      const { code, out } = await run(`${command}--help`);
      expect(code).to.equal(0);
      expect(out).to.include(`Examples:\n  $ pathmend ${command}`);
    });
  }

  const misuses = [
    [[], "Usage: pathmend"],
    ["gte a", "Did you mean get?"],
    ["set a", "missing required argument 'value'"],
    ["set a 1 --string --json", "cannot be used with"],
    ["set a 1 --create --if-exists", "cannot be used with"],
    ["get a --format ini", "Allowed choices are json, jsonc, json5, yaml, toml, markdown, jsonl"],
    ["get a --doc last", "It must be a number from 0, or all"],
    ["diff a b c", "too many arguments"],
  ] as [string | string[], string][];
  for (const [line, words] of misuses) {
    it(`exits 2 for '${line}'`, async () => {
      const { code, out, err } = await run(line);
      expect({ code, out }).to.deep.equal({ code: 2, out: "" });
      expect(err).to.include(words);
    });
  }

  describe("when standard error closes", () => {
    const onError = (): Error => systemError("EPIPE", "broken pipe");
    const endless = function* () {
      for (;;) yield Buffer.from('{"a":"x"}\n');
    };
    const records = `{"b":1}\n{"c":"${"x".repeat(1000)}"}\n`.repeat(100);
    const files = { "s.json": '{"required": ["b"]}', "a.jsonl": records };
    const codes = { "get b": 1, "fix -s s.json": 1, "set a 1": 2 };
    for (const [line, expected] of Object.entries(codes)) {
      it(`${line} stops reading a stream, and fails`, async () => {
        const { code } = await run(`${line} --format jsonl`, { files, stdin: endless(), onError });
        expect(code).to.equal(expected);
      });
    }

    it("a file is still read to its end", () =>
      expectRun("get b a.jsonl", { files, onError }, { code: 1, out: "1\n".repeat(100) }));
  });

  describe("when standard output fails", () => {
    const onOutput = (): Error => systemError("EPIPE", "broken pipe");
    const endless = function* () {
      for (;;) yield Buffer.from('{"a":1}\n');
    };
    for (const line of ["get a", "paths", "set a 2"]) {
      it(`${line} stops reading, without a word`, () =>
        expectRun(`${line} --format jsonl`, { stdin: endless(), onOutput }, ""));
    }

    it("--write still saves every file", async () => {
      await run("set a 2 * --write --diff", { files: { x: "a: 1", y: "a: 1" }, onOutput });
      expect(folder()).to.deep.equal({ x: "a: 2", y: "a: 2" });
    });

    it("a full disk is an error", () =>
      expectRun(
        "get a",
        { stdin: "a: 1", onOutput: () => systemError("ENOSPC", "no space left on device") },
        fails(2, "pathmend: cannot write to standard output: no space left on device"),
      ));

    for (const line of ["get a", "set b 1"]) {
      it(`${line} reports a file that takes only a part of it`, () => {
        writeFiles({ "a.json": JSON.stringify({ a: "x".repeat(20_000) }) });
        const script = `ulimit -f 8; "$0" "$1" ${line} a.json > out`;
        const { status, stderr } = spawnSync("sh", ["-c", script, process.execPath, BIN], {
          encoding: "utf8",
        });
        expect({ status, stderr }).to.deep.equal({
          status: 2,
          stderr: "pathmend: cannot write to standard output: file too large\n",
        });
      });
    }

    it("a real pipe that closes is no crash", () => {
      writeFiles({ "a.json": JSON.stringify(Array(100_000).fill(1)) });
      const script = '("$0" "$1" paths a.json; echo "exit $?" >&2) | head -n 1';
      const { stdout, stderr } = spawnSync("sh", ["-c", script, process.execPath, BIN], {
        encoding: "utf8",
      });
      expect({ stdout, stderr }).to.deep.equal({ stdout: "[0] = 1\n", stderr: "exit 0\n" });
    });
  });
});
