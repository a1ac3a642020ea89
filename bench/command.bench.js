// The command's start-up time, against a Node process that does nothing.
import { strictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { duration, report, timeAll } from "./harness.js";

const BIN = join(import.meta.dirname, "../dist/cli/bin.js");
const ROUNDS = 21;
const MOST_TIMES_BARE = 3;

const folder = mkdtempSync(join(tmpdir(), "pathmend-command-"));

// Such a variable as NODE_EXTRA_CA_CERTS slows every process alike, and would flatter the ratio.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")),
);

const node = (args, expected) => ({
  setup() {},
  run: () =>
    strictEqual(
      execFileSync(process.execPath, args, { cwd: folder, env, encoding: "utf8", stdio: "pipe" }),
      expected,
    ),
});

try {
  writeFileSync(join(folder, "a.json"), '{ "server": { "port": 80 } }');
  writeFileSync(join(folder, "a.yaml"), "server:\n  port: 80\n");
  const contenders = {
    bare: node(["-e", "0"], ""),
    json: node([BIN, "get", "server.port", "a.json"], "80\n"),
    yaml: node([BIN, "get", "server.port", "a.yaml"], "80\n"),
    set: node([BIN, "set", "server.port", "81", "a.yaml"], "server:\n  port: 81\n"),
  };
  const { bare, json, yaml, set } = await timeAll(contenders, ROUNDS);
  const limit = MOST_TIMES_BARE * bare;
  console.log("A whole process, on a small file");
  report("node -e 0", duration(bare));
  report("pathmend get, JSON", duration(json), `at most ${duration(limit)}`, json <= limit);
  report("pathmend get, YAML", duration(yaml));
  report("pathmend set, YAML", duration(set));

  // SchemaStore's package.json refers to ten more schemas, by their web addresses.
  const schemas = process.env.CORPUS && resolve(process.env.CORPUS, "mistakes/schemas");
  if (schemas) {
    writeFileSync(join(folder, "package.json"), '{ "name": "a", "version": "1.0.0" }');
    const refs = readdirSync(schemas).flatMap((name) => {
      const uri = `https://www.schemastore.org/${name}`;
      return /^(prettierrc|quikrun)\./.test(name) ? ["--ref", `${uri}=${join(schemas, name)}`] : [];
    });
    const args = [BIN, "check", "-s", join(schemas, "package.json"), ...refs, "package.json"];
    const { get, check } = await timeAll({ get: contenders.json, check: node(args, "") }, ROUNDS);
    const figure = `${duration(check)}  ${(check / get).toFixed(2)}x get`;
    report("pathmend check package.json", figure, "2x at most", check <= 2 * get);
  }
} finally {
  rmSync(folder, { recursive: true });
}
