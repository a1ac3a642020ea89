// Runs the checks on public test data: npm run corpus -- <folder> [name...]
// Each *.check.js beside this file exports a function that takes the folder, prints its figures
// and returns a list of failures.
import { existsSync, readdirSync } from "node:fs";

const [folder, ...only] = process.argv.slice(2);
if (!folder || !existsSync(folder)) {
  console.error("usage: npm run corpus -- <folder> [name...]");
  process.exit(2);
}

const names = readdirSync(import.meta.dirname).flatMap(
  (file) => /^(.+)\.check\.js$/.exec(file)?.[1] ?? [],
);
for (const name of only.length > 0 ? only : names) {
  console.log(`\n${name}`);
  const { default: check } = await import(`./${name}.check.js`);
  const failures = await check(folder);
  for (const failure of failures.slice(0, 20)) console.log(`  FAILED ${failure}`);
  if (failures.length > 0) {
    console.log(`  ${failures.length} failures`);
    process.exitCode = 1;
  }
}
