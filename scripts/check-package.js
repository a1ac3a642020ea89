// Installs the package into empty folders, from a tarball and from a git URL, and uses it there.
import { equal } from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const home = join(import.meta.dirname, "..");
const scratch = mkdtempSync(join(tmpdir(), "pathmend-"));
const tool = (name) => join(home, "node_modules/.bin", name);
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

// These are installed beside the package, as a user's would be.
const JEST = "jest@30.5.2";
const OLDEST_TYPESCRIPT = "typescript@5.4.2";

const NAMES = Object.entries({
  "get, getOrThrow, Path, PathError": "",
  repair: "/fix",
  jsonSchema: "/json-schema",
  parseDocument: "/document",
  rules: "/rules",
});
const load = (line) => NAMES.map(([names, entry]) => line(names, `pathmend${entry}`)).join("\n");
const imports = load((names, entry) => `import { ${names} } from "${entry}";`);
const requires = load((names, entry) => `const { ${names} } = require("${entry}");`);

const USE = `
const doc = parseDocument('env: prod\\nhosts: { prod: { port: "80" } } # kept\\n');
const port = { properties: { port: { type: "integer" } } };
const schema = jsonSchema({ properties: { hosts: { additionalProperties: port } } });
const known = rules([{ id: "known-env", each: "env", refersTo: "hosts" }]);
doc.apply(repair(structuredClone(doc.value), [schema, known]).fixes);
const works = get(doc.value, "hosts[env].port") === 80 && doc.toString().endsWith("# kept\\n");`;

const TYPED = `${imports}${USE}
export const n: number | undefined = get({ a: [1] }, "a[0]");
export const path = Path.parse("a");`;

const { exports: entries } = JSON.parse(readFileSync(join(home, "package.json"), "utf8"));
const MODULES = Object.keys(entries)
  .filter((entry) => !entry.endsWith(".json"))
  .map((entry) => `pathmend${entry.slice(1)}`);

const FILES = {
  "package.json": "{}",
  "app.yaml": "port: 80 # kept\n",
  "use.mjs": `${imports}${USE}\nconsole.log(works);`,
  "use.cjs": `${requires}${USE}\nconsole.log(works);`,
  "tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, noEmit: true, types: [] },
    files: ["use.mts", "use.cts"],
  }),
  "use.cts": TYPED,
  "use.mts": `${TYPED}\nimport { path as required } from "./use.cjs";\nrequired satisfies Path;`,
  "one-copy.mjs": `
    import { deepEqual, equal, throws } from "node:assert/strict";
    import { createRequire } from "node:module";
    import { PathError } from "pathmend";
    const require = createRequire(import.meta.url);
    for (const entry of ${JSON.stringify(MODULES)}) {
      deepEqual({ ...(await import(entry)) }, { ...require(entry) });
    }
    // Vitest resolves the package without module-sync, and has Node load that file.
    const resolved = await import("./node_modules/pathmend/${entries["."].node.default}");
    equal(resolved.PathError, PathError);
    throws(() => require("pathmend/document").parseDocument("{"), PathError);`,
  "use.test.js": `${requires}
    test("repairs a document", () => {${USE}
      expect(works).toBe(true);
    });
    test("loads every entry", () => {
      for (const entry of ${JSON.stringify(MODULES)}) expect(require(entry)).not.toEqual({});
    });
    test("shares its classes between entries", () => {
      expect(() => getOrThrow({}, "a")).toThrow(PathError);
      expect(() => parseDocument("{")).toThrow(PathError);
      expect(repair({ a: "1" }, jsonSchema({ properties: { a: false } })).remaining[0].path).toBeInstanceOf(Path);
    });`,
};

/** Installs packages into a new folder, and gives a function that runs a command there. */
function install(name, ...packages) {
  const folder = join(scratch, name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries(FILES)) writeFileSync(join(folder, file), text);
  run(folder, "npm", "install", "--prefer-offline", ...packages);
  return (...command) => run(folder, ...command);
}

function compileUses(there, tsc) {
  for (const module of ["node16", "nodenext"]) {
    there(tsc, "--module", module);
  }
}

function tryOut(name, source) {
  const there = install(name, source);
  for (const flags of [[], ["--no-experimental-require-module"]]) {
    const node = (file) => there(process.execPath, ...flags, file);
    for (const file of ["use.mjs", "use.cjs"]) equal(node(file), "true\n");
    node("one-copy.mjs");
  }
  compileUses(there, tool("tsc"));
  there("node_modules/.bin/pathmend", "set", "port", "8080", "app.yaml", "--write");
  equal(readFileSync(join(scratch, name, "app.yaml"), "utf8"), "port: 8080 # kept\n");
  console.log(`works when installed from a ${name}`);
}

function tryTools(tarball) {
  const there = install("tools", tarball, JEST, OLDEST_TYPESCRIPT);
  there("node_modules/.bin/jest");
  // Jest's jsdom environment resolves packages in this way.
  const asBrowser = JSON.stringify({ customExportConditions: ["browser"] });
  there("node_modules/.bin/jest", "--testEnvironmentOptions", asBrowser);

  compileUses(there, "node_modules/.bin/tsc");
  const cases = join(scratch, "tools/types");
  cpSync(join(home, "spec/types"), cases, { recursive: true });
  writeFileSync(join(cases, "package.json"), '{ "type": "module" }');
  there("node_modules/.bin/tsc", "--project", cases);
  console.log(`works with ${JEST} and ${OLDEST_TYPESCRIPT}`);
}

try {
  const tarball = join(
    scratch,
    run(home, "npm", "pack", "--silent", "--pack-destination", scratch).trim(),
  );
  console.log(run(home, tool("publint"), "run", tarball, "--strict"));
  console.log(run(home, tool("attw"), tarball, "--format", "ascii"));
  tryTools(tarball);
  tryOut("tarball", tarball);
  tryOut("git URL", `git+${pathToFileURL(home).href}`);
} catch (error) {
  console.error(error.stdout || error);
  process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true });
}
