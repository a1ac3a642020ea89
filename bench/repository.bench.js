// `pathmend check .` on a repository, with a warm cache, against one `pathmend get`.
import { match } from "node:assert";
import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { duration, report, timeAll } from "./harness.js";

const BIN = join(import.meta.dirname, "../dist/cli/bin.js");
const ROUNDS = 11;
const [SCHEMAS, CONFIGS, OTHERS] = [10, 200, 20_000];
/** The other files: mostly source code. Data and Markdown must be opened, as they may name a schema. */
const EXTENSIONS = [
  ..."ts ts ts ts js js js tsx tsx py py go css html svg png txt snap".split(" "),
  "md",
  "json",
];

const range = (length, make) => Array.from({ length }, (_, at) => make(at));
const scratch = mkdtempSync(join(tmpdir(), "pathmend-repository-"));
const env = {
  // Such a variable as NODE_EXTRA_CA_CERTS slows every process alike, and would flatter the ratio.
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^NODE_|_proxy$/i.test(name)),
  ),
  PATHMEND_CACHE: join(scratch, "cache"),
};

const SCHEMA = {
  type: "object",
  required: ["name"],
  additionalProperties: false,
  properties: {
    name: { type: "string" },
    jobs: { type: "array", items: { $ref: "#/definitions/job" } },
    ...Object.fromEntries(
      range(200, (at) => [
        `option${at}`,
        { description: "word ".repeat(30), enum: ["on", "off", at] },
      ]),
    ),
  },
  definitions: {
    job: {
      required: ["run"],
      additionalProperties: false,
      properties: {
        run: { type: "string", pattern: "^\\w" },
        retries: { type: "integer", minimum: 0 },
      },
    },
  },
};

/** As large as SchemaStore's, and with its kinds of globs. */
const CATALOG = {
  schemas: range(1400, (at) => ({
    description: "word ".repeat(45),
    url: `tool${at}.json`,
    fileMatch: [
      `tool${at}.${at % 2 ? "yaml" : "json"}`,
      at % 3 ? `*.tool${at}.yaml` : `**/.tool${at}/*.json`,
    ],
  })),
};

function createRepository(scale) {
  const root = join(scratch, `times-${scale}`);
  const write = (name, text) => {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  };
  write(".git/HEAD", "");
  write(".gitignore", "node_modules\ndist/\ncoverage\n*.log\n.env*\n/tmp\n");
  const jobs = range(10, (at) => ({ run: `make ${at}`, retries: at }));
  const yaml = `name: a # b\njobs:\n${jobs.map(({ run, retries }) => `  - run: ${run}\n    retries: ${retries}\n`).join("")}`;
  for (let at = 0; at < CONFIGS * scale; at++) {
    const name = `packages/p${Math.floor(at / SCHEMAS)}/tool${at % SCHEMAS}`;
    if (at % 2) write(`${name}.yaml`, yaml);
    else write(`${name}.json`, JSON.stringify({ name: "a", jobs }, null, 2));
  }
  for (let at = 0; at < OTHERS * scale; at++) {
    const folder = `packages/p${Math.floor(at / 1000)}/src/d${Math.floor(at / 20)}`;
    write(`${folder}/f${at}.${EXTENSIONS[at % EXTENSIONS.length]}`, '{ "text": "a" }\n');
  }
  return root;
}

const command = (cwd, args, expected) => ({
  setup() {},
  run() {
    const { stdout, stderr } = spawnSync(process.execPath, [BIN, ...args], {
      cwd,
      env,
      encoding: "utf8",
    });
    match(stdout + stderr, expected);
  },
});

const server = createServer(({ url }, response) =>
  response.end(JSON.stringify(url === "/catalog.json" ? CATALOG : SCHEMA)),
);
try {
  await once(server.listen(0, "127.0.0.1"), "listening");
  const check = [
    "check",
    ".",
    "--catalog",
    `http://127.0.0.1:${server.address().port}/catalog.json`,
  ];
  const [small, large] = [1, 10].map(createRepository);
  await promisify(execFile)(process.execPath, [BIN, ...check, "--fetch"], { cwd: small, env });
  const { get, one, ten } = await timeAll(
    {
      get: command(small, ["get", "name", "packages/p0/tool0.json"], /^a\n$/),
      one: command(small, check, /^no issues in 200 files; 1000 files with no schema/),
      ten: command(large, check, /^no issues in 2000 files; 10000 files with no schema/),
    },
    ROUNDS,
  );
  console.log(`${CONFIGS} config files under ${SCHEMAS} schemas, among ${OTHERS} other files`);
  report("pathmend get", duration(get));
  report(
    "pathmend check .",
    `${duration(one)}  ${(one / get).toFixed(2)}x get`,
    "6x at most",
    one <= 6 * get,
  );
  report(
    "with ten times the files",
    `${duration(ten)}  ${(ten / one).toFixed(2)}x`,
    "10x at most",
    ten <= 10 * one,
  );
} finally {
  server.close();
  rmSync(scratch, { recursive: true });
}
