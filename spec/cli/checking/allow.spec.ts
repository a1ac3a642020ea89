import { expect } from "chai";
import { existsSync, mkdirSync, rmSync } from "node:fs";
import { parse } from "yaml";
import { inFreshFolder, run } from "../run.js";
import { lines, pathmend, read, write } from "../schema-fixtures.js";

const CONFIG = "pathmend.config.yaml";
const step = {
  additionalProperties: false,
  properties: { name: {}, run: {}, os: {}, node: {}, port: { type: "integer" } },
};
const SCHEMA = {
  additionalProperties: false,
  properties: {
    ...step.properties,
    kind: {},
    steps: { items: step },
    tags: { uniqueItems: true, items: { enum: ["red", "green"] } },
  },
};
const HEAD = lines("# Ours.", "version: 1", "catalog: none", "schemas: { 'app/**': s.json } # all");

const configure = (...allow) => write({ [CONFIG]: `${HEAD}allow: ${JSON.stringify(allow)}\n` });
const entries = () => parse(read(CONFIG)).allow;

async function issuesOf(line) {
  const { out } = await pathmend(`${line} --reporter json`);
  return JSON.parse(out).issues.map(({ path }) => path);
}

describe("an allowed issue", () => {
  inFreshFolder();
  beforeEach(() => write({ "s.json": SCHEMA, [CONFIG]: HEAD }));

  it("is counted, and is neither reported nor fixed, while the others are", async () => {
    write({ "app/a.yaml": lines("prot: 1", "steps:", '  - port: "1"', '  - port: "2"') });
    configure({ files: "*.yaml", path: "prot" }, { files: ["app/a.yaml"], path: "steps[0].port" });
    expect((await pathmend("check app")).err).to.match(
      /^1 issue in 1 file; .*; 2 issues allowed\n/,
    );
    const { code, err } = await pathmend("fix app --unsafe --write");
    expect([code, err.split("\n").at(-2)]).to.deep.equal([
      0,
      "1 fix; no issues remain; 2 issues allowed",
    ]);
    expect(read("app/a.yaml")).to.equal(lines("prot: 1", "steps:", '  - port: "1"', "  - port: 2"));
  });

  it("must have the entry's file, kind and rule", async () => {
    write({ "app/a.yaml": "prot: 1\n" });
    for (const other of [
      { files: "b.yaml" },
      { kind: "type" },
      { rule: "x" },
      { when: "prot == 2" },
    ]) {
      configure({ files: "a.yaml", path: "prot", ...other });
      expect(await issuesOf("check app")).to.deep.equal(["prot"]);
    }
  });

  it("may be a repeated key, which then stays", async () => {
    write({ "app/a.yaml": lines("os: a", "os: a", 'port: "1"') });
    configure({ files: "a.yaml", path: "os", kind: "duplicate" });
    expect((await pathmend("fix app --unsafe --write")).code).to.equal(0);
    expect(read("app/a.yaml")).to.equal(lines("os: a", "os: a", "port: 1"));
  });

  it("keeps no fix from a document that its when leaves out by number", async () => {
    write({ "app/a.yaml": 'port: "1"\n---\nport: "1"\n' });
    configure({ files: "a.yaml", when: "key(@) != 1", path: "port" });
    expect((await pathmend("fix app/a.yaml")).out).to.equal('port: "1"\n---\nport: 1\n');
  });

  it("is never an error of syntax", async () => {
    write({ "app/a.yaml": "a: [ # pathmend-ignore\n" });
    configure({ files: "*", path: "**" });
    expect((await pathmend("check app")).code).to.equal(2);
  });

  it("has its entry checked with the config", async () => {
    configure({ files: "a", path: "$.a" }, { files: "a", path: "a[", when: "==" }, { path: "a" });
    expect(await issuesOf("check .")).to.include.members([
      "allow[0].path",
      "allow[1].path",
      "allow[1].when",
      "allow[2].files",
    ]);
  });

  // prettier-ignore
  const commented = {
    "a.yaml": ["x1: 1 # pathmend-ignore: new", "# pathmend-ignore", "x2: 1", "no1: 1", "  # yaml-language-server-disable", "x3: 1", "no2: 1 # yaml-language-server-disable",
      'no3: "# pathmend-ignore"', "run: |", "  # pathmend-ignore", "no4: 1 # pathmend-ignored", "x4: | # pathmend-ignore", "  a", "port: # pathmend-ignore", "  text"],
    "a.toml": ["x1 = 1 # pathmend-ignore", "no1 = '# pathmend-ignore'", "# pathmend-ignore", "[x2]"],
    "a.jsonc": ["{", '"x1": 1, // pathmend-ignore', "/* pathmend-ignore */", '"x2": 1,', '/* pathmend-ignore */ "x3": 1,', '"no1": "// pathmend-ignore"', "}"],
    "a.json5": ["{", "x1: 1, // pathmend-ignore", "no1: 1 }"],
    "a.md": ["---", "x1: 1 # pathmend-ignore", "no1: 1", "---", "# pathmend-ignore"],
    "a.jsonl": ["// pathmend-ignore", '{"x1": 1}', '{"no1": 1}', '{"x2": 1} // pathmend-ignore'],
  };
  for (const [name, text] of Object.entries(commented)) {
    it(`may be marked by a comment in ${name}`, async () => {
      write({ [`app/${name}`]: lines(...text) });
      expect(await issuesOf("check app")).to.deep.equal(text.join().match(/\bno\d/g));
    });
  }

  it("is not fixed under a comment, though a fix moves it", async () => {
    const tags = (...all) => lines("tags:", ...all.map((tag) => `  - ${tag}`));
    write({ "app/a.yaml": tags("red", "red", "gren # pathmend-ignore", "Green") });
    expect((await pathmend("fix app --unsafe --write")).code).to.equal(0);
    expect(read("app/a.yaml")).to.equal(tags("red", "gren # pathmend-ignore", "green"));
  });
});

describe("check --accept", () => {
  inFreshFolder();
  beforeEach(() => write({ "s.json": SCHEMA, [CONFIG]: HEAD }));

  it("adds today's issues to the config, and keeps its comments", async () => {
    write({ "app/[id].yaml": "extra: 1\n$: 1\n" });
    const { code, out, err } = await pathmend("check app --accept");
    expect([code, out, err]).to.deep.equal([
      0,
      "",
      `${CONFIG}: saved\nno issues in 1 file; 2 issues accepted in ${CONFIG}\n`,
    ]);
    const entry = (path) => [
      "  - files: app/\\[id\\].yaml",
      `    path: ${path}`,
      "    kind: unknown",
    ];
    expect(read(CONFIG)).to.equal(HEAD + lines("allow:", ...entry("extra"), ...entry("$")));
    expect((await pathmend("check app")).err).to.equal("no issues in 1 file; 2 issues allowed\n");
    expect((await pathmend("check app --accept")).err).to.contain("nothing to accept");
  });

  it("creates a config at the repository's root, or where --config says", async () => {
    rmSync(CONFIG);
    mkdirSync(".git");
    write({ "a.yaml": "$schema: s.json\nextra: 1\n", "app/empty": "" });
    process.chdir("app");
    await pathmend("check ../a.yaml --accept").finally(() => process.chdir(".."));
    expect(parse(read(CONFIG))).to.deep.equal({
      version: 1,
      allow: [{ files: "/a.yaml", path: "extra", kind: "unknown" }],
    });
    await pathmend("check a.yaml --accept --config app/c.json");
    expect(JSON.parse(read("app/c.json")).allow[0].files).to.equal("../a.yaml");
    expect((await pathmend("check a.yaml --config app/c.json")).code).to.equal(0);
  });

  it("names an element so that it survives a reorder, and covers no neighbour", async () => {
    const steps = [
      { name: "a", run: "x", extra: 1 },
      { run: "y", extra: 1 },
      { os: "p", node: 1, extra: 1 },
      { os: "p", node: 2 },
      { os: "q", node: 1 },
    ];
    write({ "app/a.json": { steps, tags: ["red", "blue"] } });
    await pathmend("check app --accept");
    expect(entries().map(({ path }) => path)).to.deep.equal([
      'steps[?@.name == "a"].extra',
      'steps[?@.run == "y"].extra',
      'steps[?@.os == "p" && @.node == 1 && @.extra == 1].extra',
      'tags[?@ == "blue"]',
    ]);
    steps[3].extra = 1;
    write({ "app/a.json": { steps: steps.reverse(), tags: ["blue", "grey"] } });
    expect(await issuesOf("check app")).to.deep.equal(["steps[1].extra", "tags[1]"]);
  });

  it("names a document of a stream", async () => {
    const stream = (...all) => write({ "app/a.yaml": all.map((one) => `---\n${one}\n`).join("") });
    stream("{ kind: A, name: x, extra: 1 }", "{ extra: 1 }");
    await pathmend("check app --accept");
    expect(entries().map(({ when }) => when)).to.deep.equal([
      'name == "x" && kind == "A"',
      "key(@) == 1",
    ]);
    stream("{ kind: B, name: x, extra: 1 }", "{ extra: 1 }", "{ kind: A, name: x, extra: 1 }");
    expect((await pathmend("check app")).out).to.match(/^app\/a.yaml:2:/);
    expect(await issuesOf("check app")).to.deep.equal(["extra"]);
  });

  it("names the document that --doc picks", async () => {
    write({ "app/a.yaml": "extra: 1\n---\nextra: 1\n" });
    await pathmend("check app --accept --doc 1");
    expect(entries().map(({ when }) => when)).to.deep.equal(["key(@) == 1"]);
  });

  it("keeps an entry for an issue that only --strict finds", async () => {
    write({ "s.json": { properties: { timeout: {} } }, "app/a.yaml": "timeuot: 1\n" });
    await pathmend("check app --accept --strict");
    await pathmend("check app --accept");
    expect(entries().map(({ path }) => path)).to.deep.equal(["timeuot"]);
  });

  it("writes no entry that would make the config invalid", async () => {
    write({ "s.json": { additionalProperties: { minLength: 2 } } });
    write({ "app/a.json": { ["k".repeat(70_000)]: "x" } });
    const { code, err } = await pathmend("check app --accept");
    expect([code, read(CONFIG)]).to.deep.equal([2, HEAD]);
    expect(err).to.match(/^app\/a.json:.* no entry of allow can name k+…k+, which is too long\n/);
  });

  it("drops the stale entries of the files that it checked, which a plain run only counts", async () => {
    write({ "app/a.yaml": "os: 1\n", "app/b.yaml": "os: 1\n", "app/broken.yaml": "a: [\n" });
    const files = [
      "app/a.yaml",
      "app/b.yaml",
      "app/[ab].yaml",
      "app/gone.yaml",
      "app/broken.yaml",
      "app/*",
    ];
    configure(...files.map((one) => ({ files: one, path: "extra" })));
    const left = () => entries().map((entry) => entry.files);
    expect((await pathmend("check .")).err).to.contain("; 4 entries of allow match nothing");
    await pathmend("check . --accept --syntax");
    expect(left()).to.deep.equal(files);
    await pathmend("check app/a.yaml --accept");
    expect(left()).to.deep.equal(files.slice(1));
    await pathmend("check . --accept");
    expect(left()).to.deep.equal(files.slice(4));
  });

  it("keeps the entries of a file whose schema does not load", async () => {
    write({ "app/a.yaml": "$schema: none.json\n" });
    configure({ files: "app/a.yaml", path: "extra" });
    expect([(await pathmend("check . --accept")).code, entries().length]).to.deep.equal([2, 1]);
  });

  it("takes nothing from a file that does not parse, or from standard input", async () => {
    write({ "app/a.yaml": "extra: 1\n---\na: [\n" });
    const { code, out, err } = await pathmend("check app --accept");
    expect([code, read(CONFIG)]).to.deep.equal([2, HEAD]);
    expect(out).to.contain("INVALID_DOCUMENT");
    expect(err).to.contain("under ignore in the config");
    rmSync(CONFIG);
    const piped = await run("check -s s.json --accept", { stdin: "extra: 1" });
    expect([piped.code, existsSync(CONFIG)]).to.deep.equal([2, false]);
  });
});

describe("--max-warnings", () => {
  inFreshFolder();

  it("fails a run with more warnings than that", async () => {
    const rules = [{ id: "no-key", each: "*", severity: "warning" }];
    write({ [CONFIG]: { version: 1, catalog: "none", rules }, "a.yaml": "a: 1\nb: 2\n" });
    const codes = [];
    for (const line of [
      "check .",
      "check . --max-warnings 2",
      "check . --max-warnings 1",
      "fix . --max-warnings 0",
      "check . --max-warnings x",
    ])
      codes.push((await pathmend(line)).code);
    expect(codes).to.deep.equal([0, 0, 1, 1, 2]);
  });
});
