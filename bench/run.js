// Runs the benchmarks against dist: npm run bench [-- name... [argument...]]
// Each *.bench.js gets a process of its own, so that one's type feedback cannot slow another.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";

const names = readdirSync(import.meta.dirname).flatMap(
  (file) => /^(.+)\.bench\.js$/.exec(file)?.[1] ?? [],
);
const words = process.argv.slice(2);
const only = words.filter((word) => names.includes(word));
// Each benchmark gets the other words, as `growth` does a title.
const args = words.filter((word) => !names.includes(word));
if (words.length > 0 && only.length === 0) {
  console.error(`There is no benchmark "${words[0]}". These exist: ${names.join(", ")}`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}`);
for (const name of only.length > 0 ? only : names) {
  console.log(`\n# ${name}`);
  const file = join(import.meta.dirname, `${name}.bench.js`);
  const { status } = spawnSync(process.execPath, ["--expose-gc", file, ...args], {
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
