import { expect } from "chai";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import promises from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
import { BIN, expectRun, fails, folder, inFreshFolder, run, writeFiles } from "../run.js";

describe("--write", () => {
  inFreshFolder();

  it("keeps the mode, and writes through a symbolic link", async () => {
    writeFiles({ "a.yaml": "n: 1\n" });
    chmodSync("a.yaml", 0o764);
    symlinkSync("a.yaml", "link.yaml");
    await expectRun("set n 2 link.yaml --write", {}, { err: "link.yaml: saved\n" });
    expect(folder()).to.deep.equal({ "a.yaml": "n: 2\n", "link.yaml": "n: 2\n" });
    expect(lstatSync("link.yaml").isSymbolicLink()).to.equal(true);
    expect(statSync("a.yaml").mode & 0o777).to.equal(0o764);
  });

  it("refuses a file that has changed since it was read", async () => {
    // The diff is printed between the read and the save.
    const onOutput = (): void => writeFileSync("a.yaml", "n: 7\n");
    const { code, err } = await run("set n 2 a.yaml --write --diff", {
      files: { "a.yaml": "n: 1\n" },
      onOutput,
    });
    expect({ code, err }).to.deep.equal({
      code: 2,
      err: "a.yaml: not saved: it has changed since it was read\n",
    });
    expect(folder()).to.deep.equal({ "a.yaml": "n: 7\n" });
  });

  describe("when the rename fails", () => {
    const { rename } = promises;
    const renameWith = (replacement) => {
      promises.rename = replacement;
      syncBuiltinESMExports();
    };
    afterEach(() => renameWith(rename));

    const saved = { err: "a.yaml: saved\n" };
    const refused = (words) => fails(2, `a.yaml: not saved: ${words}`);
    const cases = [
      ["tries again while the file is busy", ["EPERM", "EBUSY", "EACCES"], saved, "n: 2\n"],
      ["gives up in the end", Array(20).fill("EBUSY"), refused("failed"), "n: 1\n"],
      ["does not try again after another error", ["EIO"], refused("failed"), "n: 1\n"],
      [
        "sees a change between tries",
        ["EBUSY"],
        refused("it has changed since it was read"),
        "n: 7\n",
      ],
    ] as const;
    for (const [title, codes, expected, text] of cases) {
      it(title, async () => {
        const left = [...codes];
        renameWith(async (from, to) => {
          const code = left.shift();
          if (!code) return rename(from, to);
          if (text === "n: 7\n") writeFileSync(to, text);
          throw Object.assign(new Error(`${code}: failed, rename`), { code });
        });
        await expectRun("set n 2 a.yaml -w", { files: { "a.yaml": "n: 1\n" } }, expected);
        expect(folder()).to.deep.equal({ "a.yaml": text });
      });
    }
  });

  it("refuses what is not a regular file", () =>
    expectRun(
      "set n 2 . --write",
      {},
      fails(2, ".: is not a regular file, so it cannot be saved"),
    ));

  // Several reads long, so that it is written in several parts.
  const files = { "a.jsonl": `{"n":1,"s":"${"x".repeat(1000)}"}\n`.repeat(200) };

  it("leaves the old file whole when there is no room for the new", () => {
    writeFiles(files);
    const limited = ["-c", 'ulimit -f 8; exec "$@"', "sh", process.execPath, BIN];
    const { status, stderr } = spawnSync("sh", [...limited, "set", "n", "2", "a.jsonl", "-w"], {
      encoding: "utf8",
    });
    expect({ status, stderr }).to.deep.equal({
      status: 2,
      stderr: "a.jsonl: not saved: file too large\n",
    });
    expect(folder()).to.deep.equal(files);
  });

  // Holds the command after its first write, so that it cannot end before the signal comes.
  const STALL = `import { open } from "node:fs/promises";
    const handle = await open(".");
    const handles = Object.getPrototypeOf(handle);
    const { writeFile } = handles;
    handles.writeFile = async function (bytes) {
      await writeFile.call(this, bytes);
      console.log("stalled");
      await new Promise((resolve) => setTimeout(resolve, 60_000));
    };
    await handle.close();`;
  const stalling = `--import=data:text/javascript,${encodeURIComponent(STALL)}`;

  for (const [signal, filesLeft] of [
    ["SIGINT", 1],
    ["SIGQUIT", 1],
    ["SIGKILL", 2],
  ] as const) {
    it(`leaves the old file whole after ${signal}`, async () => {
      writeFiles(files);
      const noCore = ["-c", 'ulimit -c 0; exec "$@"', "sh", process.execPath, stalling, BIN];
      const child = spawn("sh", [...noCore, "set", "n", "2", "a.jsonl", "--write"]);
      await once(child.stdout, "data");
      expect(readdirSync(".")).to.have.length(2);
      child.kill(signal);
      expect(await once(child, "exit")).to.deep.equal([null, signal]);
      expect(folder()).to.include(files);
      expect(readdirSync(".")).to.have.length(filesLeft);
    });
  }
});
