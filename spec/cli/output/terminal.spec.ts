import { expect } from "chai";
import { setTimeout } from "node:timers/promises";
import { expectRun, inFreshFolder, run, table } from "../run.js";

const ESC = "\x1b";

describe("output to a terminal", () => {
  inFreshFolder();

  describe("colour", () => {
    const files = { "a.json": '{"k": {"s": "x", "n": 1}}' };
    const paint = (code: number, text: string): string => `${ESC}[${code}m${text}${ESC}[39m`;
    const plain = '{"s":"x","n":1}\n';
    const colored = `{${paint(34, '"s"')}:${paint(32, '"x"')},${paint(34, '"n"')}:${paint(33, "1")}}\n`;
    it("is on", () => expectRun("get * a.json", { files, tty: true }, colored));
    it("is off under NO_COLOR", () =>
      expectRun("get * a.json", { files, tty: true, env: { NO_COLOR: "1" } }, plain));
    it("is off on a dumb terminal", () =>
      expectRun("get * a.json", { files, tty: true, env: { TERM: "dumb" } }, plain));
  });

  describe("control characters", () => {
    const name = `${ESC}[2J.json`;
    const files = {
      [name]: '{"\u009b\\u001b": "\\u001b[2J\\r\\t\u202e", "n": 1} // \x1b[2J',
      "b.json": `{"n": ${ESC}[2J}`,
    };
    const lines = [
      "get * *.json",
      "get * *.json --json",
      `get ${ESC}x *.json`,
      "paths *.json",
      "set n 2 *.json",
      "set n 2 *.json --diff",
      "set n 2 *.json --write",
      `set n ${ESC} --json`,
      `diff ${name} -`,
      `get n --${ESC}`,
    ];
    for (const line of lines) {
      it(`are escaped by ${JSON.stringify(line)}`, async () => {
        const { out, err } = await run(line, {
          files,
          stdin: "{}",
          tty: true,
          env: { TERM: "dumb" },
        });
        expect(out + err).to.include("\\u001b");
        expect((out + err).replace(/[\t\n]/g, "")).not.to.match(/[\p{Cc}\u202e]/u);
      });
    }

    describe("in a pipe", () => {
      table({ stdin: '["\\u001b\u009b"]' }, [
        ["get [0]", `${ESC}\u009b\n`],
        ["paths", '[0] = "\\u001b\\u009b"\n'],
      ]);
    });
  });

  it("ends the new text with a line break", () =>
    expectRun("set [0] 2 -", { stdin: "[1]", tty: true }, "[2]\n"));

  describe("progress", () => {
    async function* slow() {
      yield Buffer.from("[1,");
      await setTimeout(600);
      yield Buffer.from("2]");
    }
    it("shows in a long run, and is erased", () =>
      expectRun(
        "get [0] -",
        { stdin: slow(), tty: true, env: { NO_COLOR: "1" } },
        { out: "1\n", err: `\r${ESC}[K<stdin>\r${ESC}[K` },
      ));
    it("never shows in a pipe", () => expectRun("get [0] -", { stdin: slow() }, "1\n"));
  });
});
