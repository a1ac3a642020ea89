// The built command, on a real pseudo-terminal.
import { expect } from "chai";
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { BIN, folder, inFreshFolder, writeFiles } from "../run.js";

const [CTRL_C, CTRL_D, BACKSPACE] = ["\x03", "\x04", "\x7f"];
const CONFIG = 'version: 1\nschemas: { "*.{yaml,jsonl}": s.json }\n';
const FILES = {
  "pathmend.config.yaml": CONFIG,
  "s.json": '{ "additionalProperties": false, "properties": { "name": {}, "timeout": {} } }',
  "a.yaml": "colour: red\nnmae: a\ntimout: 1\n",
  "b.yaml": "colour: red\nnmae: b\ntimout: 2\n",
};
const allowing = (file) =>
  `${CONFIG}allow:\n  - files: /${file}\n    path: colour\n    kind: unknown\n`;

function type(keys, names, files = FILES) {
  writeFiles(files);
  const command = [process.execPath, BIN, "fix", "--interactive", "--write", ...names];
  const args = [join(import.meta.dirname, "terminal.py"), JSON.stringify(keys), ...command];
  const env = { ...process.env, TERM: "xterm", NO_COLOR: "" };
  return JSON.parse(execFileSync("python3", args, { encoding: "utf8", env }));
}

describe("fix --interactive on a terminal", function () {
  this.timeout(30_000);
  inFreshFolder();

  it("takes the answers that are typed, shows them, and ends by itself", () => {
    const result = type(["w\r", `n${BACKSPACE}y\r`, "yes\r"], ["a.yaml"]);
    expect(result).to.include({ code: 0, isRestored: true });
    expect(result.screen).to.include("\x1b[32m+name: a").and.to.include("yes\r\n");
    expect(folder()).to.deep.equal({
      ...FILES,
      "a.yaml": "colour: red\nname: a\ntimeout: 1\n",
      "pathmend.config.yaml": allowing("a.yaml"),
    });
  });

  it("saves what was accepted on Ctrl-D", () => {
    expect(type(["n\r", "y\r", CTRL_D], ["a.yaml"])).to.include({ code: 1, isRestored: true });
    expect(folder()).to.deep.equal({ ...FILES, "a.yaml": "colour: red\nname: a\ntimout: 1\n" });
  });

  it("leaves the current file and its allowances out on Ctrl-C, and keeps the earlier ones", () => {
    const result = type(["w\r", "y\r", "n\r", "w\r", "y\r", CTRL_C], ["a.yaml", "b.yaml"]);
    expect(result).to.include({ code: 130, isRestored: true });
    expect(result.screen).to.match(/interrupted; b.yaml is left as it was\r\n$/);
    expect(folder()).to.deep.equal({
      ...FILES,
      "a.yaml": "colour: red\nname: a\ntimout: 1\n",
      "pathmend.config.yaml": allowing("a.yaml"),
    });
  });

  it("leaves no half of a long JSON Lines file on Ctrl-C", () => {
    const records = `{"nmae":1}\n${`{"name":"${"x".repeat(1000)}"}\n`.repeat(100)}{"nmae":2}\n`;
    const files = { ...FILES, "c.jsonl": records };
    expect(type(["y\r", CTRL_C], ["c.jsonl"], files)).to.include({ code: 130 });
    expect(folder()).to.deep.equal(files);
  });
});
