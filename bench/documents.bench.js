import { build } from "esbuild";
import { applyEdits, modify } from "jsonc-parser";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { parseDocument } from "pathmend/document";
import { parse as parseYaml } from "yaml";
import { compare, duration, median, report, timeAll } from "./harness.js";

const EDITS = 1000;
/** The peer parses the whole text for each edit, so its time for all of them is scaled from these. */
const PEER_EDITS = 10;

const CHECKED_RUNS = 21;

const service = (id) => ({
  name: `service-${id}`,
  port: 8000 + (id % 1000),
  tags: ["web", `zone-${id % 7}`],
  limits: { cpu: 0.5, memory: "512Mi" },
});

const MAKERS = {
  json: (count) =>
    JSON.stringify({ services: Array.from({ length: count }, (_, id) => service(id)) }, null, 2),
  yaml: (count) =>
    "services:\n" +
    Array.from({ length: count }, (_, id) => {
      const { name, port, tags } = service(id);
      return `  - name: ${name} # ${id}\n    port: ${port}\n    tags: [${tags.join(", ")}]\n    limits:\n      cpu: 0.5\n      memory: 512Mi\n`;
    }).join(""),
  toml: (count) =>
    Array.from({ length: count }, (_, id) => {
      const { name, port, tags } = service(id);
      return `[[services]]\nname = "${name}" # ${id}\nport = ${port}\ntags = ${JSON.stringify(tags)}\nlimits = { cpu = 0.5, memory = "512Mi" }\n\n`;
    }).join(""),
};

/** A text of about this many megabytes, and sets, adds and deletes spread evenly over it. */
function workload(format, megabytes) {
  const count = Math.round((megabytes * 1e9) / MAKERS[format](1000).length);
  const fixes = Array.from({ length: EDITS }, (_, at) => {
    const id = Math.floor((at * count) / EDITS);
    if (at % 3 === 0) return { op: "set", path: ["services", id, "port"], value: at };
    if (at % 3 === 1) return { op: "set", path: ["services", id, "tls"], value: true };
    return { op: "delete", path: ["services", id, "limits", "cpu"] };
  });
  return { format, text: MAKERS[format](count), fixes };
}

/** Steps with a dash too many and a key at the wrong level, and the fixes for each. */
function misplaced(count) {
  const ids = Array.from({ length: count }, (_, id) => id);
  const text = ids.map((id) => `- name: s${id}\n# pinned\n- uses: a\n  ref: 1.10\n`).join("");
  const fixes = ids.flatMap((id) => [
    { op: "move", path: [2 * id + 1, "uses"], to: [2 * id, "uses"] },
    { op: "insert", path: [2 * id, "with"], value: {} },
    { op: "move", path: [2 * id + 1, "ref"], to: [2 * id, "with", "ref"] },
    { op: "delete", path: [2 * id + 1] },
  ]);
  return { format: "yaml", text, fixes };
}

function edit({ format, text, fixes }, parse = parseDocument) {
  const document = parse(text, { format });
  if (!document.apply(fixes).ok) throw new Error("the batch was refused");
  return document.toString();
}

function modifyLoop({ text, fixes }) {
  const options = { formattingOptions: { insertSpaces: true, tabSize: 2 } };
  return fixes.reduce(
    (now, { path, value }) => applyEdits(now, modify(now, path, value, options)),
    text,
  );
}

/** The time and the peak memory for one batch, in a process of its own. */
function measureApart(format, megabytes) {
  const output = execFileSync(process.execPath, [import.meta.filename, format, megabytes]);
  return JSON.parse(output);
}

function measureHere(format, megabytes) {
  const work = workload(format, megabytes);
  const start = performance.now();
  edit(work);
  const time = (performance.now() - start) * 1e6;
  console.log(JSON.stringify({ time, memory: process.resourceUsage().maxRSS / 1024 }));
}

/** Builds `parseDocument` from the source, with a clock around the check for losses. */
async function buildWithClock() {
  const resolveDir = join(import.meta.dirname, "../src/document");
  const clocked = `
    import { findLoss as find } from "./check/check.ts";
    export const clock = { spent: 0 };
    export function findLoss(...write) {
      const start = performance.now();
      const loss = find(...write);
      clock.spent += performance.now() - start;
      return loss;
    }`;
  const plugin = {
    name: "clock",
    setup(bundler) {
      bundler.onResolve({ filter: /check\/check\.js$/ }, () => ({
        path: "check",
        namespace: "clock",
      }));
      bundler.onLoad({ filter: /./, namespace: "clock" }, () => ({
        contents: clocked,
        resolveDir,
      }));
    },
  };
  const contents =
    'export { parseDocument } from "../entries/document.js"; export { clock } from "./check/check.js";';
  const { outputFiles } = await build({
    stdin: { contents, resolveDir },
    bundle: true,
    format: "esm",
    write: false,
    plugins: [plugin],
  });
  const folder = mkdtempSync(join(tmpdir(), "pathmend-"));
  try {
    const file = join(folder, "document.mjs");
    writeFileSync(file, outputFiles[0].contents);
    return await import(pathToFileURL(file));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** What the check adds to an edit. Both times come from one run, so they share its noise. */
async function measureCheck() {
  const { parseDocument: parse, clock } = await buildWithClock();
  const json = workload("json", 1.5);
  console.log("Time in the check for losses, as a share of the rest of the edit");
  for (const [label, work] of [
    [`${EDITS} edits on 1.5 MB of JSON`, json],
    ["1 edit on 1.5 MB of JSON", { ...json, fixes: json.fixes.slice(-1) }],
    [`${EDITS} edits on 1 MB of YAML`, workload("yaml", 1)],
    [`${EDITS} edits on 1 MB of TOML`, workload("toml", 1)],
    ["1,000 structural mistakes in YAML", misplaced(1000)],
  ]) {
    const shares = Array.from({ length: CHECKED_RUNS }, () => {
      clock.spent = 0;
      const start = performance.now();
      edit(work, parse);
      return clock.spent / (performance.now() - start - clock.spent);
    });
    const share = median(shares);
    report(label, `${(100 * share).toFixed(1)}%`, "15% at most", share <= 0.15);
  }
}

async function main() {
  const json = workload("json", 1.5);
  const few = { ...json, fixes: json.fixes.slice(0, PEER_EDITS) };
  const contenders = { pathmend: () => edit(few), "jsonc-parser": () => modifyLoop(few) };
  const options = { answer: JSON.parse, rounds: 3 };
  const small = await compare(`${PEER_EDITS} edits on 1.5 MB of JSON`, contenders, options);
  const { whole } = await timeAll({ whole: () => edit(json) });
  const ratio = (small["jsonc-parser"] * EDITS) / PEER_EDITS / whole;
  console.log(`${EDITS} edits on 1.5 MB of JSON`);
  report("pathmend", duration(whole));
  report(`jsonc-parser, scaled from ${PEER_EDITS}`, `${ratio.toFixed(0)}x`, "100x", ratio >= 100);

  const yaml = workload("yaml", 1);
  const times = await timeAll(
    { batch: () => edit(yaml), parse: () => parseYaml(yaml.text, { uniqueKeys: false }) },
    3,
  );
  const cost = times.batch / times.parse;
  console.log(`${EDITS} edits on 1 MB of YAML, parsed, written and checked`);
  report("pathmend", duration(times.batch));
  report("as a multiple of one parse by yaml", `${cost.toFixed(2)}x`, "2.5x at most", cost <= 2.5);

  const [some, many] = [misplaced(1000), misplaced(10_000)];
  const mended = await timeAll({ some: () => edit(some), many: () => edit(many) }, 3);
  const factor = mended.many / mended.some;
  console.log("1,000 and 10,000 structural mistakes mended in YAML");
  const spent = `${duration(mended.some)} to ${duration(mended.many)}, ${factor.toFixed(1)}x`;
  report("time", spent, "about 10x", factor <= 13);

  await measureCheck();

  for (const [format, megabytes] of [
    ["json", 10],
    ["yaml", 2],
  ]) {
    const [one, ten] = [megabytes, 10 * megabytes].map((size) => measureApart(format, size));
    console.log(`${EDITS} edits on ${megabytes} MB and on ${10 * megabytes} MB of ${format}`);
    for (const [name, show] of [
      ["time", duration],
      ["memory", (mb) => `${mb.toFixed(0)} MB`],
    ]) {
      const growth = ten[name] / one[name];
      const figure = `${show(one[name])} to ${show(ten[name])}, ${growth.toFixed(1)}x`;
      report(name, figure, "about 10x", growth <= 13);
    }
  }
}

if (process.argv[2] in MAKERS) measureHere(process.argv[2], Number(process.argv[3]));
else if (process.argv[2] === "check") await measureCheck();
else await main();
