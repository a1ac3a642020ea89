// Installs the package into empty folders, from a tarball and from a git URL, and uses it there.
import { equal } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const home = join(import.meta.dirname, "..");
const scratch = mkdtempSync(join(tmpdir(), "pathmend-"));
const tool = (name) => join(home, "node_modules/.bin", name);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const USE = `
const doc = parseDocument('env: prod\\nhosts: { prod: { port: "80" } } # kept\\n');
const port = { properties: { port: { type: "integer" } } };
const schema = jsonSchema({ properties: { hosts: { additionalProperties: port } } });
doc.apply(repair(structuredClone(doc.value), schema).fixes);
console.log(get(doc.value, "hosts[env].port") === 80 && doc.toString().endsWith("# kept\\n"));`;

const NAMES = Object.entries({
  get: "",
  repair: "/fix",
  jsonSchema: "/json-schema",
  parseDocument: "/document",
});
const imports = NAMES.map(([name, entry]) => `import { ${name} } from "pathmend${entry}";`).join(
  "\n",
);
const requires = NAMES.map(
  ([name, entry]) => `const { ${name} } = require("pathmend${entry}");`,
).join("\n");

function tryOut(name, source) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  const files = {
    "package.json": "{}",
    "use.mjs": imports + USE,
    "use.cjs": requires + USE,
    "use.mts": `${imports}${USE}\nexport const n: number | undefined = get({ a: [1] }, "a[0]");`,
    "app.yaml": "port: 80 # kept\n",
  };
  for (const [file, text] of Object.entries(files)) writeFileSync(join(folder, file), text);
  run(folder, "npm", "install", "--prefer-offline", source);

  for (const file of ["use.mjs", "use.cjs"]) equal(run(folder, process.execPath, file), "true\n");
  run(folder, tool("tsc"), "--noEmit", "--strict", "--module", "nodenext", "use.mts");
  run(folder, "node_modules/.bin/pathmend", "set", "port", "8080", "app.yaml", "--write");
  equal(readFileSync(join(folder, "app.yaml"), "utf8"), "port: 8080 # kept\n");
  console.log(`works when installed from a ${name}`);
}

try {
  const tarball = join(
    scratch,
    run(home, "npm", "pack", "--silent", "--pack-destination", scratch).trim(),
  );
  console.log(run(home, tool("publint"), "run", tarball, "--strict"));
  // Since Node 20.19, require() may load an ES module.
  console.log(
    run(home, tool("attw"), tarball, "--ignore-rules", "cjs-resolves-to-esm", "--format", "ascii"),
  );
  tryOut("tarball", tarball);
  tryOut("git URL", `git+${pathToFileURL(home).href}`);
} catch (error) {
  console.error(error.stdout || error);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
