import { expect } from "chai";
import { readFileSync } from "node:fs";
import { inFreshFolder, run, writeFiles } from "../run.js";

const lines = (...all) => `${all.join("\n")}\n`;
const read = (name) => readFileSync(name, "utf8");
const SCHEMA = {
  additionalProperties: false,
  properties: {
    db: { properties: { host: { type: "string" }, port: { type: "integer" } } },
    ports: { type: "array", items: { type: "string" } },
  },
};
const BROKEN = 'db:\n  host: a # main\n   port: "80"\n';
const TIE = BROKEN.replace("   port", " port");
const MENDED = "db:\n  host: a # main\n  port: 80\n";

describe("check and fix, on a file with a fault of syntax", () => {
  inFreshFolder();
  beforeEach(() => writeFiles({ "s.json": JSON.stringify(SCHEMA), "a.yaml": BROKEN }));

  it("shows the line to change, the cause and the edit", async () => {
    expect(await run("check -s s.json a.yaml")).to.deep.equal({
      code: 2,
      out: lines(
        "a.yaml:3:1: INVALID_DOCUMENT: the line is indented too far",
        '  3 |    port: "80"',
        "    | ^ fix: indent the line by 1 space less [reindent]",
      ),
      err: lines(
        "1 issue in 1 file; pathmend fix would fix 1",
        "next: run pathmend fix --schema s.json a.yaml --write, or list a file that is meant to be broken under ignore in the config",
      ),
    });
  });

  it("gives the edit to every reporter", async () => {
    const report = async (name) => (await run(`check -s s.json a.yaml --reporter ${name}`)).out;
    const [issue] = JSON.parse(await report("json")).issues;
    const description = "indent the line by 1 space less";
    expect(issue).to.deep.include({
      line: 3,
      kind: "failure",
      code: "INVALID_DOCUMENT",
      safe: true,
    });
    expect(issue.edits).to.deep.equal([
      { description, replacements: [{ line: 3, column: 1, endLine: 3, endColumn: 2, text: "" }] },
    ]);
    expect(await report("github"))
      .to.include(`line=3,col=1::`)
      .and.include(`%0Afix: ${description}`);
    const [{ ruleId, fixes }] = JSON.parse(await report("sarif")).runs[0].results;
    const deletedRegion = { startLine: 3, startColumn: 1, endLine: 3, endColumn: 2 };
    expect([ruleId, fixes[0].artifactChanges[0].replacements]).to.deep.equal([
      "syntax",
      [{ deletedRegion, insertedContent: { text: "" } }],
    ]);
  });

  it("mends the text and then the data, and saves only the data's fixes", async () => {
    const { code, err } = await run("fix -s s.json a.yaml -w --save f.json");
    expect([code, read("a.yaml")]).to.deep.equal([0, MENDED]);
    expect(err).to.equal(
      lines(
        "a.yaml:3:1: the line is indented too far: indent the line by 1 space less [reindent]",
        "a.yaml: db.port: set to 80 (must be an integer) [convert-type]",
        "f.json: holds data fixes only; 1 syntax fix is not in it",
        "a.yaml: saved",
        "2 fixes; no issues remain",
      ),
    );
    expect(JSON.parse(read("f.json")).fixes.map(({ path }) => path)).to.deep.equal(["db.port"]);
  });

  it("lists what it mended apart from the fixes, in JSON", async () => {
    const { fixes, syntaxFixes } = JSON.parse(
      (await run("fix -s s.json a.yaml --reporter json")).out,
    );
    expect([fixes.length, syntaxFixes.map(({ line }) => line)]).to.deep.equal([1, [3]]);
  });

  it("keeps the encoding, the byte order mark and the line breaks", async () => {
    const bytes = (text) => Buffer.from(`\uFEFF${text.replaceAll("\n", "\r\n")}`, "utf16le");
    await run("fix -s s.json a.yaml -w", { files: { "a.yaml": bytes(BROKEN) } });
    expect(readFileSync("a.yaml")).to.deep.equal(bytes(MENDED));
  });

  const catalog = (...globs) =>
    JSON.stringify({
      schemas: globs.map((glob, at) => ({
        name: `n${at}`,
        fileMatch: [glob],
        url: at ? "t.json" : "s.json",
      })),
    });
  for (const [source, head, files, flags] of [
    ["a comment", "# $schema: s.json\n", {}, ""],
    ["a key", "$schema: s.json\n", {}, ""],
    ["the config", "", { "pathmend.config.yaml": "version: 1\nschemas: { a.yaml: s.json }" }, ""],
    ["a catalog", "", { "c.json": catalog("a.yaml") }, " --catalog c.json"],
  ] as const) {
    it(`finds the schema by ${source}`, async () => {
      await run(`fix a.yaml -w${flags}`, { files: { ...files, "a.yaml": head + BROKEN } });
      expect(read("a.yaml")).to.equal(head + MENDED);
    });
  }

  it("never writes where the schema is in doubt", async () => {
    for (const [text, globs] of [
      ["db: @x\n", ["a.yaml", "a.yaml"]],
      ["other: @x\n", ["a.yaml"]],
    ] as const) {
      writeFiles({ "a.yaml": text, "t.json": "{}", "c.json": catalog(...globs) });
      for (const flag of ["--unsafe", "--syntax"]) {
        const { code, err } = await run(`fix a.yaml -w --catalog c.json ${flag}`);
        expect([code, read("a.yaml")]).to.deep.equal([2, text]);
        expect(err).to.include("its schema is in doubt");
      }
    }
  });

  it("needs --syntax where there is no schema, and then changes nothing on a tie", async () => {
    writeFiles({ "d/b.yaml": "a: *.md\n", "d/tie.yaml": TIE });
    expect((await run("fix d/b.yaml -w")).err).to.include("fix --syntax mends it");
    expect(read("d/b.yaml")).to.equal("a: *.md\n");
    const { code, err } = await run("fix --syntax --unsafe d -w");
    expect([code, read("d/b.yaml"), read("d/tie.yaml")]).to.deep.equal([2, 'a: "*.md"\n', TIE]);
    expect(err).to.match(
      /either indent the line by 1 space \w+, or indent the line by 1 space \w+/,
    );
  });

  it("lets the schema break a tie, though the value needs a fix too", async () => {
    expect((await run("fix -s s.json --unsafe", { stdin: TIE })).out).to.equal(MENDED);
  });

  it("leaves the data alone with --syntax", async () => {
    expect((await run("fix --syntax -s s.json a.yaml")).out).to.equal(MENDED.replace("80", '"80"'));
  });

  it("saves no part of a stream that still has a fault", async () => {
    const text = `${BROKEN}---\n<<<<<<< HEAD\ndb: {}\n`;
    const { code, err } = await run("fix -s s.json a.yaml -w", { files: { "a.yaml": text } });
    expect([code, read("a.yaml")]).to.deep.equal([2, text]);
    expect(err).to.include("a.yaml:5:1: INVALID_DOCUMENT: the file has a merge conflict");
  });

  it("mends a slip before the schema's fixes can wrap it", async () => {
    const fix = async (text, flag = "") => (await run(`fix -s s.json${flag}`, { stdin: text })).out;
    expect(await fix('ports:\n  -"80:80"\n')).to.equal('ports:\n  - "80:80"\n');
    expect(await fix("ports:\n  -v\n")).to.equal("ports:\n  -v\n");
    expect(await fix("ports:\n  -v\n", " --unsafe")).to.equal("ports:\n  - v\n");
  });

  it("removes a trailing comma only where the reader is strict", async () => {
    writeFiles({ "open.json": '{"allowTrailingCommas": true}' });
    for (const [name, flags, expected] of [
      ["package.json", "-s open.json", "{}"],
      ["a.json", "-s s.json", "{,}"],
      ["a.json", "-s s.json --strict", "{}"],
      ["a.json", "-s open.json --strict", "{,}"],
      ["a.jsonc", "-s s.json --strict", "{,}"],
    ]) {
      const text = (end) => `{"db": {}${end.slice(1)}`;
      const { out } = await run(`fix ${name} ${flags}`, { files: { [name]: text("{,}") } });
      expect(out, `${name} ${flags}`).to.equal(text(expected));
    }
  });
});

describe("check and fix, on TOML, front matter and JSON Lines with a fault of syntax", () => {
  inFreshFolder();
  beforeEach(() => writeFiles({ "s.json": JSON.stringify(SCHEMA) }));
  const record = '{"db": {"port": 80}}';
  const FILES = {
    "a.toml": ['[db]\nhost = "a\nport = "80"\nhost = "a"\n', '[db]\nhost = "a"\nport = 80\n'],
    "a.md": [
      '---\ndb:\n  host: Note: a b\n  port: "80"\n---\nx: y: z\n',
      '---\ndb:\n  host: "Note: a b"\n  port: 80\n---\nx: y: z\n',
    ],
    "a.jsonl": [`${record}\r\n{"db": {"port" "80"}},\r\n`, `${record}\r\n${record}\r\n`],
  };

  for (const [name, [broken, mended]] of Object.entries(FILES)) {
    it(`mend ${name} and then its data, named or found in a folder`, async () => {
      for (const input of [name, "."]) {
        writeFiles({ [`d/${name}`]: broken });
        const checked = await run(`check -s s.json d/${input}`);
        expect(checked.code).to.equal(2);
        expect(checked.out).to.match(/:[23]:\d+: INVALID_DOCUMENT[^]*\^+ fix: /);
        expect(await run(`fix -s s.json --write d/${input}`)).to.include({ code: 0 });
        expect(read(`d/${name}`)).to.equal(mended);
      }
    });
  }

  it("save no record while another does not parse", async () => {
    const broken = `{"ports": ["a" "b"]}\n"db": {}}\n`;
    writeFiles({ "a.jsonl": broken });
    expect(await run("fix -s s.json --write --unsafe a.jsonl")).to.include({ code: 2 });
    expect(read("a.jsonl")).to.equal(broken);
  });
});

describe("fix --unsafe, on YAML whose key is lost", () => {
  inFreshFolder();
  const properties = {
    os: {},
    on: { anyOf: [{ type: "string" }, { type: "object", properties: { push: {} } }] },
    steps: { type: "array", items: { properties: { run: {} } } },
    other: {},
  };
  beforeEach(() =>
    writeFiles({ "s.json": JSON.stringify({ properties, additionalProperties: false }) }),
  );

  for (const [broken, mended] of [
    ["os: x\n  - run: a\n    if: b\n", "os: x\nsteps:\n  - run: a\n    if: b\n"],
    ["on: push\n  paths: [a]\n", "on:\n  push:\n    paths: [a]\n"],
  ]) {
    it(`takes the name from the schema: ${JSON.stringify(broken)}`, async () => {
      writeFiles({ "a.yaml": broken });
      expect(await run("fix -s s.json --unsafe a.yaml")).to.include({ code: 0, out: mended });
    });
  }
});
