// Installs the last commit as pre-commit does, and globally from git, and uses it on a repository.
import { equal, match } from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const home = join(import.meta.dirname, "..");
const scratch = mkdtempSync(join(tmpdir(), "pathmend-hooks-"));
const project = join(scratch, "project");
const env = {
  // `npm run` passes its settings on, and a user's install has none of them.
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^npm_config_(local_prefix|foreground_scripts)$/.test(name),
    ),
  ),
  PRE_COMMIT_HOME: join(scratch, "pre-commit"),
  PATHMEND_CACHE: join(scratch, "cache"),
};

function run(cwd, status, command, ...args) {
  const result = spawnSync(command, args, { cwd, env, encoding: "utf8" });
  if (result.error) throw result.error;
  equal(result.status, status, `${command} ${args.join(" ")}\n${result.stdout}${result.stderr}`);
  return result.stdout;
}

const APP = '# $schema: app.schema.json\nport: "80" # kept\n';
// With `system`, pre-commit downloads no Node of its own.
const hooks = ["pathmend-check", "pathmend-fix"].map((id) => ({
  id,
  language_version: "system",
  args: ["--catalog", "none"],
}));
const rev = run(home, 0, "git", "rev-parse", "HEAD").trim();
const files = {
  ".pre-commit-config.yaml": JSON.stringify({ repos: [{ repo: home, rev, hooks }] }),
  "app.schema.json": '{ "properties": { "port": { "type": "integer" } } }',
  "app.yaml": APP,
  "template.yaml": "{{ no schema, and not YAML }",
  "notes.txt": "not data",
  // Names that look like flags.
  "-notes.json": "{}",
  "-sx.mjs": "",
  "x.mjs": 'throw new Error("ran");',
};

try {
  mkdirSync(project);
  for (const [file, text] of Object.entries(files)) writeFileSync(join(project, file), text);
  run(project, 0, "git", "init");
  run(project, 0, "git", "add", ".");

  const first = run(project, 1, "pre-commit", "run", "--all-files");
  match(first, /pathmend check\.+Failed[^]*app\.yaml:2:7: port: must be an integer/);
  equal(readFileSync(join(project, "app.yaml"), "utf8"), APP.replace('"80"', "80"));
  run(project, 0, "git", "add", ".");
  match(run(project, 0, "pre-commit", "run", "--all-files"), /check\.+Passed\n.*fix\.+Passed/);
  console.log(`works as a hook of ${run(project, 0, "pre-commit", "--version").trim()}`);

  const prefix = join(scratch, "global");
  run(
    scratch,
    0,
    "npm",
    "install",
    "--global",
    "--prefix",
    prefix,
    `git+${pathToFileURL(home).href}#${rev}`,
  );
  run(project, 0, join(prefix, "bin/pathmend"), "check", ".");
  equal(run(project, 0, join(prefix, "bin/pathmend"), "get", "port", "app.yaml"), "80\n");
  console.log("works when installed globally from a git URL");
} finally {
  rmSync(scratch, { recursive: true });
}
