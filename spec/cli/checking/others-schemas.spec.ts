import { expect } from "chai";
import { inFreshFolder, run } from "../run.js";
import { lines, pathmend, read, write } from "../schema-fixtures.js";
import { withServer } from "../server.js";

const SCHEMA = {
  additionalProperties: false,
  properties: {
    name: { type: "string" },
    port: { type: "integer", maximum: 100 },
    timeout: {},
    route: { enum: ["GET /", "nodejs20.x", "production"] },
    tls: { type: "boolean" },
    paths: { type: "array" },
    wheel: { properties: { paths: { type: "object" } } },
    tasks: {
      items: {
        anyOf: [
          { required: ["run"], properties: { become: { type: "boolean" } } },
          { required: ["run"], properties: { become: { type: "array" } } },
        ],
      },
    },
  },
};
const NO_DEBUG = { id: "no-debug", each: "debug", fix: [{ op: "delete", path: "@" }] };

function setUp(schema = SCHEMA, more = {}) {
  write({
    "lib/s.json": schema,
    "lib/c.json": { schemas: [{ url: "s.json", fileMatch: ["tool.yaml"] }] },
    "pathmend.config.json": { version: 1, catalog: "lib/c.json", ignore: ["lib"], ...more },
  });
}

async function fixed(text, flags = "") {
  write({ "tool.yaml": text });
  await pathmend(`fix tool.yaml --unsafe --write${flags}`);
  return read("tool.yaml");
}

describe("a schema of the catalog", () => {
  inFreshFolder();
  beforeEach(() => setUp());
  const KNOWN = "name: a\ntls: true\n";

  // prettier-ignore
  const kept = ["brandNew: 1", "brandNew:", "timeoutSeconds: 5", "port: 200", "route: GET hello", "route: nodejs20", "wheel:\n  paths: [a]"];
  for (const text of kept) {
    it(`leaves ${JSON.stringify(text)}, which the user's own schema changes`, async () => {
      const whole = `${KNOWN}${text}\n`;
      expect(await fixed(whole)).to.equal(whole);
      expect((await pathmend("check .")).code).to.equal(1);
      expect(await fixed(whole, " -s lib/s.json")).not.to.equal(whole);
    });
  }

  it("still mends slips, and removes a declared key that is empty", async () => {
    expect(await fixed(lines("nmae: a", 'port: "1"', "route: prodction", "paths:"))).to.equal(
      lines("name: a", "port: 1", "route: production"),
    );
  });

  it("removes a key with --remove, and leaves a rule's own removal alone", async () => {
    expect(await fixed(`${KNOWN}brandNew: 1\n`, " --remove")).to.equal(KNOWN);
    setUp(SCHEMA, { rules: [NO_DEBUG] });
    expect(await fixed(`${KNOWN}debug: 1\n`)).to.equal(KNOWN);
  });

  it("fills in no version", async () => {
    setUp({
      required: ["version", "port"],
      properties: { name: {}, version: { const: "2" }, port: { default: 1 } },
    });
    expect(await fixed("name: a\n")).to.equal("name: a\nport: 1\n");
  });

  it("only warns of a boolean of YAML 1.1, also in a union", async () => {
    write({ "tool.yaml": lines("tls: yes", "tasks:", "  - { run: a, become: Off }") });
    const { code, out } = await pathmend("check .");
    expect([code, out.match(/warning: [^:]+/g)]).to.deep.equal([
      0,
      ["warning: tls", "warning: tasks[0].become"],
    ]);
    expect((await pathmend("check tool.yaml -s lib/s.json")).code).to.equal(1);
    for (const text of ['tls: "yes"', "port: yes", "tls: maybe"]) {
      write({ "tool.yaml": text });
      expect((await pathmend("check .")).code, text).to.equal(1);
    }
  });

  it("is not given to a Kubernetes resource that it does not describe", async () => {
    const own = { apiVersion: { type: "string" }, kind: { enum: ["Build"] }, metadata: {} };
    setUp({ additionalProperties: false, properties: own });
    const outcomes = [];
    for (const rest of ["kind: Build\nspec: {}", "kind: Pod", "kind: Biuld", "kind: Build"]) {
      write({ "tool.yaml": `apiVersion: a/v1\nmetadata: {}\n${rest}\n` });
      const { code, err } = await pathmend("check .");
      outcomes.push([
        code,
        err.includes("passed over, as its schema is in doubt: it is a Kubernetes"),
      ]);
    }
    expect(outcomes).to.deep.equal([
      [0, true],
      [0, true],
      [1, false],
      [0, false],
    ]);
  });

  it("stands in for a schema that is not installed, with a warning", async () => {
    write({
      "tool.yaml": lines("$schema: node_modules/t/s.json", "port: x"),
      "b.yaml": lines("# $schema: vendor/s.json", "a: 1", "---", "a: 2"),
    });
    const { code, out } = await pathmend("check .");
    expect([code, out.match(/^\S+ (warning: )?\S+/gm)]).to.deep.equal([
      1,
      [
        "b.yaml:1:12: warning: $schema:",
        "tool.yaml:1:10: warning: $schema:",
        "tool.yaml:2:7: port:",
      ],
    ]);
    expect((await pathmend("check b.yaml")).code).to.equal(0);
    write({ "b.yaml": "$schema: http://json-schema.org/draft-03/schema#\n" });
    expect((await pathmend("check b.yaml")).out).to.contain("warning: $schema: a draft before 04");
    write({ "b.yaml": "$schema: elsewhere/s.json\n" });
    expect((await pathmend("check b.yaml")).code).to.equal(2);
  });

  for (const [name, schema] of Object.entries({
    "does not parse": "{",
    "is malformed": { type: 1 },
    "is malformed where it is reached": { properties: { debug: { type: 1 } } },
  })) {
    it(`that ${name} fails at the data file, and lets the rules run`, async () => {
      setUp(schema, { rules: [NO_DEBUG] });
      write({ "tool.yaml": "debug: 1\nname: a\n" });
      const { code, out } = await pathmend("check . --reporter json");
      const issues = JSON.parse(out).issues.map(({ file, kind, rule }) => [file, rule ?? kind]);
      expect([code, issues]).to.deep.equal([
        2,
        [
          ["tool.yaml", "failure"],
          ["tool.yaml", "no-debug"],
        ],
      ]);
      expect(out).to.contain("lib/s.json");
      expect(await fixed("debug: 1\nname: a\n")).to.equal("name: a\n");
    });
  }

  it("gives way to none, as does a file's own", async () => {
    write({ "tool.yaml": "$schema: lib/s.json\nport: x\n" });
    expect((await pathmend("check tool.yaml --schema none")).code).to.equal(0);
    setUp(SCHEMA, { schemas: { "tool.yaml": "none" } });
    expect((await pathmend("check .")).code).to.equal(0);
  });
});

describe("a remote schema that a file names", () => {
  inFreshFolder();
  const server = withServer();

  it("removes no key, and needs only the references that validation reaches", async () => {
    server.routes = {
      "/s.json": { ...SCHEMA, properties: { ...SCHEMA.properties, far: { $ref: "gone.json" } } },
    };
    const text = `$schema: ${server.origin}/s.json\nname: a\nbrandNew: 1\n`;
    write({ "a.yaml": text, "b.yaml": text.replace("brandNew", "far") });
    const env = { PATHMEND_CACHE: "cache" };
    expect((await run("fix a.yaml --unsafe --write --fetch", { env })).code).to.equal(1);
    expect(read("a.yaml")).to.equal(text);
    const { code, err } = await run("check b.yaml --fetch", { env });
    expect(code).to.equal(2);
    expect(err).to.match(/^b.yaml\S* UNRESOLVED_REF: .*gone.json/);
  });
});

describe("the text report", () => {
  inFreshFolder();

  it("folds the repeats of one issue into the first few and a count", async () => {
    const files = Array.from({ length: 6 }, (_, at) => [
      `a${at}.yaml`,
      at < 5 ? "port: x\n" : "name: []\n",
    ]);
    write({ ...Object.fromEntries(files), "s.json": SCHEMA });
    const { out, err } = await pathmend("check *.yaml -s s.json");
    expect(out.match(/^[a…].*/gm).map((line) => line.replace(/:.*:/, ":"))).to.deep.equal([
      "a0.yaml: must be an integer",
      "a1.yaml: must be an integer",
      "a2.yaml: must be an integer",
      "a5.yaml: must be a string",
      "… and 2 more in 2 files: must be an integer",
    ]);
    expect(err).to.match(/^6 issues in 6 files.*\nnext: .*--accept\n$/);
  });

  for (const items of [{ type: "string" }, { anyOf: [{ type: "string" }, SCHEMA] }]) {
    it(`names the colon that makes a map of a line, for ${Object.keys(items)}`, async () => {
      write({ "s.json": { type: "array", items }, "a.yaml": '- echo "Title: x"\n' });
      expect((await pathmend("check a.yaml -s s.json")).out).to.match(/colon/);
    });
  }
});
