// Runs the ```console blocks of the README and the docs.
//
// A page's commands run in order, in one folder that holds a copy of examples/. What follows a
// `$ ` line must be that command's output, stdout and stderr together, where a line of `...` stands
// for any lines. `$ cat name` of a file that does not exist creates it. Use ```sh for what cannot run.
import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PAGES } from "../manual.js";
import { BIN, inFreshFolder, run, writeFiles } from "./run.js";

const ROOT = join(import.meta.dirname, "../..");
const BLOCK = /^```console\n([^]*?)^```$/gm;
const PRELUDE = 'node=$0 bin=$1; pathmend() { "$node" "$bin" "$@"; }; npx() { "$@"; }; exec 2>&1';

function commandsOf(page: string): { command: string; shown: string }[] {
  const blocks = Array.from(
    readFileSync(join(ROOT, page), "utf8").matchAll(BLOCK),
    (match) => match[1]!,
  );
  return blocks
    .flatMap((block) => block.split(/^\$ /m).slice(1))
    .map((entry) => {
      const end = entry.search(/(?<!\\)\n/);
      return { command: entry.slice(0, end), shown: entry.slice(end + 1) };
    });
}

// A formatter takes the spaces off the ends of a page's lines.
const tidy = (text: string): string => text.replace(/[ \t]+$/gm, "").trimEnd();

function fits(output: string, shown: string): boolean {
  const parts = `${shown}\n`.split(/^\.\.\.\n/m).map((part) => part.replace(/[^\w\s]/g, "\\$&"));
  return new RegExp(`^${parts.join("(?:.*\\n)*")}$`).test(`${output}\n`);
}

const WORD = /'[^']*'|[\w./:-]+/g;
const ONE_CALL = new RegExp(`^pathmend( (${WORD.source}))+$`);
const ranAsProcess = new Set();

/**
 * A process is slow to start. So the built command runs only where a line needs the shell, and for
 * the first call of each subcommand. The other calls run in this process.
 */
async function execute(command: string, lastCode: number): Promise<{ code: number; text: string }> {
  const words = ONE_CALL.test(command) ? command.match(WORD)!.slice(1) : [];
  if (words.length > 0 && ranAsProcess.has(words[0])) {
    let text = "";
    const add = (more: string): void => void (text += more);
    const argv = words.map((word) => word.replaceAll("'", ""));
    const { code } = await run(argv, { onOutput: add, onError: add });
    return { code, text };
  }
  ranAsProcess.add(words[0]);
  const args = ["-c", `${PRELUDE}; (exit ${lastCode}); ${command}`, process.execPath, BIN];
  const { status, stdout } = spawnSync("sh", args, { encoding: "utf8" });
  return { code: status!, text: stdout };
}

describe("the console blocks of", () => {
  inFreshFolder();

  for (const page of PAGES.filter((name) => commandsOf(name).length > 0)) {
    it(page, async () => {
      if (existsSync(join(ROOT, "examples")))
        cpSync(join(ROOT, "examples"), "examples", { recursive: true });
      let last = { code: 0, text: "" };
      for (const { command, shown } of commandsOf(page)) {
        const created = /^cat ([\w./-]+)$/.exec(command)?.[1];
        if (created && !existsSync(created)) writeFiles({ [created]: `${shown.trimEnd()}\n` });
        last = await execute(command, last.code);
        const [output, expected] = [tidy(last.text), tidy(shown)];
        if (!fits(output, expected)) expect(output, `$ ${command}`).to.equal(expected);
      }
    });
  }
});
