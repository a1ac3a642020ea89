// Mends a broken file in a real editor, with the set-up of docs/guides/editors.md and the built command.
import { equal } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

const home = join(import.meta.dirname, "..");
const steps = (name) => join(import.meta.dirname, "editors", name);

const EDITORS = {
  neovim: {
    command: "nvim",
    setup: "setup.lua",
    args: ["--headless", "-i", "NONE", "-n", "-u", "setup.lua", "-S", steps("neovim.lua")],
    file: "app.yaml",
    broken: 'db: { name: 😀, port: "80" # kept\r\n',
    mended: "db: { name: 😀, port: 80} # kept\r\n",
  },
  emacs: {
    command: "emacs",
    setup: "setup.elisp",
    args: ["--batch", "-f", "package-initialize", "-l", "./setup.elisp", "-l", steps("emacs.el")],
    // Emacs has no mode for YAML of its own before version 29.
    file: "app.toml",
    broken: 'db = { name = "😀", port = "80" } # kept\r\n',
    mended: 'db = { name = "😀", port = 80 } # kept\r\n',
  },
};

const { command, setup, args, file, broken, mended } = EDITORS[process.argv[2]];
const page = readFileSync(join(home, "docs/guides/editors.md"), "utf8");
const scratch = mkdtempSync(join(tmpdir(), "pathmend-editor-"));
const env = {
  ...process.env,
  HOME: scratch,
  PATH: join(scratch, "bin") + delimiter + process.env.PATH,
};
const run = (...all) =>
  execFileSync(command, all, {
    cwd: scratch,
    env,
    encoding: "utf8",
    stdio: "pipe",
    timeout: 120_000,
  });

const files = {
  [setup]: page.split(`\`\`\`${setup.split(".")[1]}\n`)[1].split("```")[0],
  "bin/pathmend": `#!/bin/sh\nexec "${process.execPath}" "${home}/dist/cli/bin.js" "$@"\n`,
  "pathmend.config.yaml": "version: 1\ncatalog: none\nschemas:\n  app.*: schema.json\n",
  "schema.json": JSON.stringify({
    additionalProperties: false,
    properties: { db: { type: "object", properties: { port: { type: "integer" } } } },
  }),
  [file]: broken,
};

try {
  mkdirSync(join(scratch, "bin"));
  for (const [name, text] of Object.entries(files))
    writeFileSync(join(scratch, name), text, { mode: 0o755 });
  run(...args);
  equal(readFileSync(join(scratch, file), "utf8"), mended);
  console.log(`works in ${run("--version").split("\n")[0]}`);
} finally {
  rmSync(scratch, { recursive: true });
}
