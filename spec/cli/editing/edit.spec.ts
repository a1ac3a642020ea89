import { expect } from "chai";
import { readFileSync, statSync } from "node:fs";
import { expectRun, fails, folder, inFreshFolder, run, table, writeFiles } from "../run.js";

describe("the editing pipeline", () => {
  inFreshFolder();

  const files = { "a.yaml": "n: 1\n", "b.yaml": "n: 2\n", "c.json": "{", "d.yaml": "n: 3\n" };
  const diff = "--- a.yaml\n+++ a.yaml\n@@ -1 +1 @@\n-n: 1\n+n: 2\n";
  const syntax = 'c.json:1:2: INVALID_DOCUMENT: expected "}"\n';
  table({ files }, [
    ["set n 2 a.yaml --diff", diff],
    ["set n 2 b.yaml --diff", { err: "1 file unchanged\n" }],
    ["set n 2 a.yaml b.yaml --diff", { out: diff, err: "1 file would change, 1 unchanged\n" }],
    ["set n 2 a.yaml --diff --write", { out: diff, err: "a.yaml: saved\n" }],
    [
      "set n 2 a.yaml b.yaml",
      {
        out: "n: 2\nn: 2\n",
        err: "==> a.yaml <==\n==> b.yaml <==\n1 file would change, 1 unchanged\n",
      },
    ],
    ["set n 2 --write", fails(2, "pathmend: --write needs a file; standard input cannot be saved")],
  ]);

  it("touches no file without --write", async () => {
    await run("set n 9 *", { files });
    await run("set n 9 * --diff");
    expect(folder()).to.deep.equal(files);
  });

  it("handles each file on its own", async () => {
    const err = `a.yaml: saved\n${syntax}d.yaml: saved\n2 files changed, 1 unchanged, 1 failed\n`;
    await expectRun("set n 2 * --write", { files }, { code: 2, err });
    expect(folder()).to.deep.equal({ ...files, "a.yaml": "n: 2\n", "d.yaml": "n: 2\n" });
  });

  it("does not write a file that stays the same", async () => {
    writeFiles(files);
    const { ino, mtimeMs } = statSync("b.yaml");
    await expectRun("set n 2 b.yaml --write", {}, { err: "1 file unchanged\n" });
    expect(statSync("b.yaml")).to.include({ ino, mtimeMs });
  });

  const encoders = {
    "UTF-8": (text: string) => Buffer.from(text),
    "UTF-16LE": (text: string) => Buffer.from(text, "utf16le"),
    "UTF-16BE": (text: string) => Buffer.from(text, "utf16le").swap16(),
  };
  for (const [name, encode] of Object.entries(encoders)) {
    for (const mark of ["", "\uFEFF"]) {
      it(`gives back ${name} ${mark ? "with" : "without"} a byte order mark, and CRLF`, async () => {
        const [before, after] = [`${mark}ö: 😀\r\n`, `${mark}ö: 😀\r\nk: é\r\n`].map(encode);
        expect((await run("set k é", { stdin: before })).bytes).to.deep.equal(after);
        await run("set k é a.yaml --write", { files: { "a.yaml": before! } });
        expect(readFileSync("a.yaml")).to.deep.equal(after);
      });
    }
  }
});
