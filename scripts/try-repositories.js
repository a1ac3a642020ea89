// Adopts pathmend in each checkout of a folder, as a new user would, and prints what came of it:
//   node scripts/try-repositories.js <folder of checkouts> [file for the diffs]
// It runs `check .`, `fix . --unsafe --diff` and `check . --accept`, and then plants typos. It makes no
// request, so the cache must hold the catalog and the schemas. Each checkout is left as it was.
import { spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const BIN = join(import.meta.dirname, "../dist/cli/bin.js");
const CONFIG = "pathmend.config.yaml";
/** The files of one checkout that get a typo, and the keys that are tried in each. */
const [PLANTED_FILES, TRIED_KEYS] = [2, 6];
const KEY = /^([ \t"-]*[A-Za-z])([a-z])(?!\2)([a-z])(?=[\w-]+"?\s*[:=])/gm;

const pathmend = (...args) =>
  spawnSync(process.execPath, [BIN, ...args], { encoding: "utf8", maxBuffer: 2 ** 28 });
const issuesOf = (...args) =>
  JSON.parse(pathmend("check", ...args, "--reporter", "json").stdout).issues;
const isError = ({ severity }) => severity !== "warning";

/** A file's text with two letters of a key swapped, such that the schema has a new error. */
function withTypo(file) {
  const text = readFileSync(file, "utf8");
  const errorsNow = () =>
    issuesOf(file, "--skip-unknown")
      .filter(isError)
      .map(({ path }) => path);
  const known = new Set(errorsNow());
  const keys = [...text.matchAll(KEY)];
  try {
    for (let at = 0; at < keys.length; at += Math.ceil(keys.length / TRIED_KEYS)) {
      const { 0: whole, 1: head, 2: a, 3: b, index } = keys[at];
      const changed = text.slice(0, index) + head + b + a + text.slice(index + whole.length);
      writeFileSync(file, changed);
      if (errorsNow().some((path) => !known.has(path))) return changed;
    }
  } finally {
    writeFileSync(file, text);
  }
}

function isCaught([file, changed]) {
  const text = readFileSync(file);
  writeFileSync(file, changed);
  const { status } = pathmend("check", file, "--skip-unknown");
  writeFileSync(file, text);
  return status === 1;
}

function adopt() {
  const issues = issuesOf(".");
  const failures = issues.filter(({ kind }) => kind === "failure");
  const diff = pathmend("fix", ".", "--unsafe", "--diff").stdout;
  // Files with issues come first, as an entry could hide a typo only there.
  const listed = pathmend("schemas").stdout.match(/^.*(?=: (?!no schema)\S+ \()/gm) ?? [];
  const broken = new Set(failures.map(({ file }) => file));
  const files = [...new Set([...issues.map(({ file }) => file), ...listed])].filter(
    (file) => !broken.has(file),
  );
  const typos = [];
  for (const file of files.slice(0, 4 * PLANTED_FILES)) {
    const changed = typos.length < PLANTED_FILES && withTypo(file);
    if (changed) typos.push([file, changed]);
  }
  try {
    pathmend("check", ".", "--accept");
    const { status } = pathmend("check", ".");
    return {
      issues,
      failures,
      diff,
      status,
      planted: typos.length,
      caught: typos.filter(isCaught).length,
    };
  } finally {
    rmSync(CONFIG, { force: true });
  }
}

const [folder, diffFile] = process.argv.slice(2).map((path) => resolve(path));
if (!folder) {
  console.error(
    "usage: node scripts/try-repositories.js <folder of checkouts> [file for the diffs]",
  );
  process.exit(2);
}
const results = readdirSync(folder).flatMap((name) => {
  process.chdir(join(folder, name));
  if (existsSync(CONFIG)) return [];
  const result = { name, ...adopt() };
  const { issues, failures, status, planted, caught } = result;
  console.log(
    `${name}: ${issues.length} issues; exit ${status} after --accept; ${caught} of ${planted} typos caught`,
  );
  for (const { file, message } of failures) console.log(`  ${file}: ${message}`);
  return result;
});
const count = (test) => results.filter(test).length;
const sum = (field) => results.reduce((total, result) => total + result[field], 0);
console.log(`
${results.length} checkouts: ${count(({ issues }) => !issues.some(isError))} pass at once, and ${count(({ status }) => status === 0)} after --accept
${count(({ diff }) => diff)} get a diff; ${sum("caught")} of ${sum("planted")} typos are caught`);
if (diffFile)
  writeFileSync(diffFile, results.map(({ name, diff }) => diff && `## ${name}\n${diff}`).join(""));
