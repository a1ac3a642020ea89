// The language server beside yaml-language-server: from a change to its diagnostics, and memory.
// Both are processes that get the same messages. CORPUS gives SchemaStore's schema of workflows.
import { strictEqual } from "node:assert";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { duration, median, report } from "./harness.js";

const home = join(import.meta.dirname, "..");
const SERVERS = {
  pathmend: { args: [join(home, "dist/cli/bin.js"), "lsp", "--catalog", "none"], debounce: 50 },
  "yaml-language-server": {
    args: [join(home, "node_modules/yaml-language-server/bin/yaml-language-server")],
    debounce: 200,
  },
};
const SETTINGS = {
  validate: true,
  schemaStore: { enable: false },
  kubernetesCRDStore: { enable: false },
};
const [WARM_UP, ROUNDS, CHANGES] = [20, 41, 10_000];

const closed = (properties) => ({ type: "object", additionalProperties: false, properties });
const [string, map] = [
  { type: "string" },
  { type: "object", additionalProperties: { type: "string" } },
];
const step = closed({ name: string, uses: string, run: string, with: map });
const job = closed({
  name: string,
  "runs-on": string,
  "timeout-minutes": { type: "number" },
  steps: { type: "array", items: step },
});
const OWN_SCHEMA = closed({ name: string, on: string, jobs: { additionalProperties: job } });

/** A workflow with ten lines for each job. */
function workflow(lines) {
  const jobs = Array.from({ length: lines / 10 }, (_, index) => [
    `  job${index}:`,
    "    runs-on: ubuntu-latest",
    "    timeout-minutes: 10",
    "    steps:",
    "      - uses: actions/checkout@v4",
    "      - uses: actions/setup-node@v4",
    "        with:",
    '          node-version: "22"',
    `      - name: Test part ${index}`,
    `        run: npm test -- --shard ${index}`,
  ]);
  return [
    "# yaml-language-server: $schema=schema.json",
    "name: a",
    "on: push",
    "jobs:",
    ...jobs.flat(),
    "",
  ].join("\n");
}

const folder = mkdtempSync(join(tmpdir(), "pathmend-editor-"));
const uri = pathToFileURL(join(folder, "ci.yml")).href;
const children = [];

/** Starts a server, and returns functions that change its text and read its use of the machine. */
async function start({ args, debounce }, text) {
  // The guard refuses every connection.
  const loaded = ["spec/network-guard.js", "bench/server-probe.js"].map(
    (file) => `--import=${join(home, file)}`,
  );
  const child = spawn(process.execPath, ["--expose-gc", ...loaded, ...args, "--stdio"], {
    cwd: folder,
    env: { ...process.env, DEBOUNCE_MS: debounce },
    stdio: ["pipe", "pipe", "inherit", "ipc"],
  });
  children.push(child);
  const connection = createMessageConnection(child.stdout, child.stdin);
  let [version, onDiagnostics] = [1, undefined];
  connection.onNotification("textDocument/publishDiagnostics", ({ diagnostics }) =>
    onDiagnostics?.(diagnostics),
  );
  connection.onRequest((method, params) =>
    method === "workspace/configuration"
      ? params.items.map(({ section }) => (section === "yaml" ? SETTINGS : {}))
      : null,
  );
  connection.listen();
  const diagnosticsAfter = (method, params) =>
    new Promise((resolve) => {
      onDiagnostics = resolve;
      connection.sendNotification(`textDocument/${method}`, params);
    });
  const capabilities = { workspace: { configuration: true } };
  await connection.sendRequest("initialize", { rootUri: pathToFileURL(folder).href, capabilities });
  await connection.sendNotification("initialized", {});
  await diagnosticsAfter("didOpen", { textDocument: { uri, languageId: "yaml", version, text } });
  return {
    setLine(line, text) {
      const range = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } };
      const contentChanges = [{ range, text: `${text}\n` }];
      return diagnosticsAfter("didChange", {
        textDocument: { uri, version: ++version },
        contentChanges,
      });
    },
    async probe(what) {
      child.send(what);
      return (await once(child, "message"))[0];
    },
  };
}

/** What the timeout of a job becomes. Only the first is valid, and the last three do not parse. */
const EDITS = {
  "a valid change": (count) => `    timeout-minutes: ${count + 1}`,
  "a misspelled key": (count) => `    timeout-minuts: ${count + 1}`,
  "a wrong type": (count) => `    timeout-minutes: "${count + 1}"`,
  "a wrong indent": (count) => `     timeout-minutes: ${count + 1}`,
  "an open quote": (count) => `    name: 'part ${count}`,
  "an open quote and a wrong type": (count) => `    timeout-minutes: '${count + 1}`,
};

async function compareServers() {
  const servers = [];
  for (const server of Object.values(SERVERS)) servers.push(await start(server, workflow(1000)));
  for (const [title, lineFor] of Object.entries(EDITS)) {
    const samples = servers.map(() => ({ wall: [], cpu: [] }));
    for (let round = 0; round < WARM_UP + ROUNDS; round++) {
      for (const [index, { setLine, probe }] of servers.entries()) {
        const [cpu, begun] = [await probe("cpu"), performance.now()];
        const diagnostics = await setLine(506, lineFor(round));
        const wall = (performance.now() - begun) * 1e6;
        if (round < WARM_UP) continue;
        samples[index].wall.push(wall);
        samples[index].cpu.push((await probe("cpu")) - cpu);
        strictEqual(
          diagnostics.length === 0,
          title === "a valid change",
          JSON.stringify(diagnostics),
        );
      }
    }
    console.log(`From ${title} to its diagnostics, in 1,000 lines`);
    const times = samples.map(({ wall, cpu }) => ({
      least: Math.min(...wall),
      usual: median(wall),
      cpu: median(cpu),
    }));
    for (const [index, name] of Object.keys(SERVERS).entries()) {
      const { least, usual, cpu } = times[index];
      // Other work on the machine disturbs CPU time the least.
      const ratio = cpu / times[0].cpu;
      const figure = `least ${duration(least)}, median ${duration(usual)}, CPU ${duration(cpu)}`;
      if (index === 0) report(name, figure);
      else report(name, `${figure}  ${ratio.toFixed(2)}x`, "1x", ratio >= 1);
    }
  }
}

async function measureMemory() {
  const { setLine, probe } = await start(SERVERS.pathmend, workflow(100));
  // The open quotes are left out, as they would take most of the time.
  const [edits, heaps] = [Object.values(EDITS).slice(0, 4), []];
  for (let count = 1; count <= CHANGES; count++) {
    await setLine(56, edits[count % edits.length](count));
    if (count % (CHANGES / 5) === 0) heaps.push(await probe("heap"));
  }
  console.log("The heap after each 2,000 of 10,000 such changes, in 100 lines");
  const sizes = (part) => `${heaps.map((heap) => (heap[part] / 1e6).toFixed(2)).join(", ")} MB`;
  report("data", sizes("data"), "1 MB of growth at most", heaps.at(-1).data - heaps[0].data <= 1e6);
  report("compiled code", sizes("code"));
}

try {
  const { CORPUS } = process.env;
  const schema = join(folder, "schema.json");
  if (CORPUS) copyFileSync(resolve(CORPUS, "mistakes/schemas/github-workflow.json"), schema);
  else writeFileSync(schema, JSON.stringify(OWN_SCHEMA));
  await compareServers();
  await measureMemory();
} finally {
  for (const child of children) child.kill();
  rmSync(folder, { recursive: true });
}
