// What 500 typed calls on a large recursive type add to the compiler's time.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { duration, report, timeAll } from "./harness.js";

const KINDS = 50;
const FIELDS = 40;
const CALLS = 500;
const MOST_TIMES_BARE = 5;

const range = (count) => Array.from({ length: count }, (_, index) => index);

/** Each kind leads to others through a member, a list and a record, so its paths never end. */
const model = range(KINDS).map((kind) => {
  const fields = range(FIELDS).map((field) => `field${field}: ${field % 2 ? "string" : "number"};`);
  const [next, item, entry] = [1, 7, 13].map((hop) => `Kind${(kind + hop) % KINDS}`);
  const links = `next?: ${next}; items: ${item}[]; byName: Record<string, ${entry}>;`;
  return `interface Kind${kind} { name: string; ${links} ${fields.join(" ")} }`;
});

/** A different path for each call, so that the compiler's cache cannot answer. */
function pathOf(call) {
  const steps = ["next", `items[${call}]`, `byName["key ${call}"]`, "byName[name]"];
  const parents = range(3 + (call % 4)).map((step) => steps[(call + step) % steps.length]);
  return `${parents.join(".")}.field${(2 * call) % FIELDS}`;
}

const typed = range(CALLS).map((call) =>
  call % 2
    ? `set(root, '${pathOf(call)}', ${call});`
    : `get(root, '${pathOf(call)}') satisfies number | undefined;`,
);

const folder = mkdtempSync(join(tmpdir(), "pathmend-types-"));
const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

function compiler(name, calls) {
  const head = ['import { get, set } from "pathmend";', "declare const root: Kind0;"];
  writeFileSync(join(folder, name), [...head, ...model, ...calls].join("\n"));
  const flags = [
    "--ignoreConfig",
    "--strict",
    "--noEmit",
    "--skipLibCheck",
    "--module",
    "nodenext",
    "--lib",
    "es2023",
  ];
  return {
    setup() {},
    run: () =>
      execFileSync(process.execPath, [tsc, name, ...flags], { cwd: folder, stdio: "inherit" }),
  };
}

try {
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(join(import.meta.dirname, ".."), join(folder, "node_modules/pathmend"), "junction");
  const times = await timeAll(
    { none: compiler("none.mts", []), all: compiler("all.mts", typed) },
    3,
  );
  const added = times.all - times.none;
  console.log(`tsc on ${KINDS} mutually recursive interfaces of ${FIELDS + 4} members`);
  report("no calls", duration(times.none));
  const limit = MOST_TIMES_BARE * times.none;
  report(
    `added by ${CALLS} typed calls`,
    duration(added),
    `at most ${duration(limit)}`,
    added <= limit,
  );
} finally {
  rmSync(folder, { recursive: true });
}
