import { expect } from "chai";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { inFreshFolder } from "../run.js";
import { lines, pathmend, read, SCHEMA, write } from "../schema-fixtures.js";

const EXAMPLE = resolve("examples/repair/app.yaml");
const BROKEN = lines("# app", "Tag: 1.10 # pinned", "timout: 5", 'list: [1, "1", 2]');

describe("pathmend fix", () => {
  inFreshFolder();
  beforeEach(() => write({ "s.json": SCHEMA, "a.yaml": BROKEN }));

  it("shows a change of structure as one fix, and counts removals apart", async () => {
    const db = { properties: { host: {}, port: {} } };
    write({ "d.json": { properties: { db, name: {} }, additionalProperties: false } });
    const text = lines("name: a", "host: h", "port: 1", "colour: red");
    const moves = ["host", "port"].map(
      (key) => `<stdin>: ${key}: move under db (is not a known key; belongs under db) [move-key]`,
    );
    expect(await pathmend("fix -s d.json --unsafe", text)).to.deep.equal({
      code: 0,
      out: lines("name: a", "db:", "  host: h", "  port: 1"),
      err: lines(
        ...moves,
        "<stdin>: colour: remove it (is not a known key) [remove-unknown-key]",
        "2 fixes and 1 removal; no issues remain",
      ),
    });
    const kept = await pathmend("fix -s d.json --unsafe --no-remove", text);
    expect([kept.code, kept.out]).to.deep.equal([
      1,
      lines("name: a", "db:", "  host: h", "  port: 1", "colour: red"),
    ]);
    expect((await pathmend("check -s d.json", text)).out).to.include(
      "^^^^ unsafe fix: move under db [move-key]\n",
    );
  });

  it("writes no part of a change of structure that an alias stands in the way of", async () => {
    const job = { properties: { db: { properties: { host: {} } } }, additionalProperties: false };
    write({ "d.json": { properties: { job } } });
    const text = lines("base: &base", "  host: h", "job:", "  <<: *base", "other: *base");
    const { code, out } = await pathmend("fix -s d.json --unsafe", text);
    expect([code, out]).to.deep.equal([1, text]);
  });

  it("fills in no default whose spelling or tag a fix would lose", async () => {
    const defaults = Object.entries({ a: "0644", b: "[1.10]", c: "!Ref X", default: "1.0" });
    const properties = defaults.map(([key, text]) => `  ${key}: { default: ${text} }`);
    write({ "d.yaml": lines("required: [a, b, c, default]", "properties:", ...properties) });
    const { code, out } = await pathmend("fix -s d.yaml", "z: 1\n");
    expect([code, out]).to.deep.equal([1, "z: 1\ndefault: 1\n"]);
  });

  it("mends what an open schema hides only with --strict", async () => {
    write({ "d.json": { properties: { outDir: {} } } });
    const outputs = [
      await pathmend("fix -s d.json", "outdir: a"),
      await pathmend("fix -s d.json --strict", "outdir: a"),
    ];
    expect(outputs.map(({ out }) => out)).to.deep.equal(["outdir: a", "outDir: a"]);
  });

  it("prints the new text, and lists what is done and what is left", async () => {
    expect(await pathmend("fix -s s.json a.yaml")).to.deep.equal({
      code: 1,
      out: lines("# app", 'tag: "1.10" # pinned', "timout: 5", "list: [1, 1, 2]", "port: 80"),
      err: lines(
        "a.yaml: Tag: rename to tag (is not a known key) [rename-typo]",
        "a.yaml: list[1]: set to 1 (must be a number) [convert-type]",
        'a.yaml: tag: set to "1.10" (must be a string) [convert-type]',
        "a.yaml: port: set to 80 (is required) [fill-default]",
        "a.yaml:3:1: timout: is not a known key",
        "  3 | timout: 5",
        "    | ^^^^^^ unsafe fix: rename to timeout [rename-typo]",
        "a.yaml:4:11: list[1]: repeats element 0",
        "  4 | list: [1, 1, 2]",
        "    |           ^ unsafe fix: remove it [remove-duplicate]",
        "4 fixes (not saved: add --write); 2 issues remain; --unsafe would fix 2 more",
        "next: run pathmend fix --schema s.json a.yaml --unsafe --diff (or --interactive --write), or allow what is meant with pathmend check --schema s.json a.yaml --accept",
      ),
    });
    expect(read("a.yaml")).to.equal(BROKEN);
  });

  it("saves fixes that replay to the same bytes, and changes nothing a second time", async () => {
    write({ "copy.yaml": BROKEN });
    const mended = lines("# app", 'tag: "1.10" # pinned', "timeout: 5", "list: [1, 2]", "port: 80");
    const line = "fix -s s.json a.yaml --unsafe --write --save f.json";
    expect((await pathmend(line)).code).to.equal(0);
    expect((await pathmend("apply f.json copy.yaml a.yaml --write")).code).to.equal(0);
    expect([read("a.yaml"), read("copy.yaml")]).to.deep.equal([mended, mended]);
    expect(await pathmend(line)).to.deep.equal({
      code: 0,
      out: "",
      err: lines("1 file unchanged", "no issues"),
    });
    expect(JSON.parse(read("f.json"))).to.deep.equal({ version: 1, fixes: [] });
  });

  it("mends the example in full", async () => {
    const { code, out, err } = await pathmend(
      `fix --diff`,
      read(EXAMPLE).replace("=", `=${resolve(EXAMPLE, "..")}/`),
    );
    expect([code, err]).to.deep.equal([0, "5 fixes; no issues remain\n"]);
    expect(out.match(/^\+[^+].*/gm)).to.deep.equal([
      '+version: "1.10" # the image\'s tag',
      "+  port: 8080 # behind the proxy",
      "+  maxConnections: 200",
      "+  level: warn # quiet in production",
      "+  format: json",
    ]);
  });

  it("never rounds a number", async () => {
    const text =
      '{"port": "9007199254740993", "tag": 9007199254740993, "Timeout": 0.10000000000000000001}';
    const { code, out } = await pathmend("fix -s s.json --unsafe", text);
    expect([code, out]).to.deep.equal([
      1,
      '{"port": "9007199254740993", "tag": "9007199254740993", "timeout": 0.10000000000000000001}',
    ]);
  });

  it("mends each document of a stream, and counts lines in the new text", async () => {
    const { out, err } = await pathmend("fix -s s.json", "tag: a\n---\nport: x\n");
    expect(out).to.equal("tag: a\nport: 80\n---\nport: x\n");
    expect(err).to.contain("<stdin>:4:7: port: must be an integer");
  });

  it("reports to scripts instead of printing the text", async () => {
    const { out } = await pathmend("fix -s s.json a.yaml --reporter json");
    expect(JSON.parse(out).issues.map(({ path }: { path: string }) => path)).to.deep.equal([
      "timout",
      "list[1]",
    ]);
    expect(JSON.parse(out).fixes).to.have.length(4);
    expect(read("a.yaml")).to.equal(BROKEN);
    expect((await pathmend("fix -s s.json --reporter github", "port: '1'")).out).to.equal(
      "::notice file=<stdin>::port: set to 1 (must be an integer) [convert-type]\n",
    );
  });

  describe("with YAML aliases", () => {
    it("fixes an anchor once for all of its aliases", async () => {
      const text = (port: string) => lines("port: 1", `main: &m { ${port} }`, "spare:", "  <<: *m");
      const { code, out } = await pathmend("fix -s s.json", text('Port: "1"'));
      expect([code, out]).to.deep.equal([0, text("port: 1")]);
    });

    it("makes the other fixes where only an alias is wrong, and says how to choose", async () => {
      const text = lines('tag: &t "1"', "port: *t", "timeout: '2'");
      const { code, out, err } = await pathmend("fix -s s.json", text);
      expect([code, out]).to.deep.equal([1, lines('tag: &t "1"', "port: *t", "timeout: 2")]);
      expect(err).to.match(/<stdin>: port not fixed: .*--aliases/);
      expect((await pathmend("fix -s s.json --aliases local", text)).out).to.equal(
        lines('tag: &t "1"', "port: 1", "timeout: 2"),
      );
    });

    it("leaves a file where a fix to an anchor would break an alias", async () => {
      const text = lines('port: &p "1"', "tag: *p");
      write({ "b.yaml": text });
      const { code, err } = await pathmend("fix -s s.json b.yaml --write");
      expect([code, read("b.yaml")]).to.deep.equal([1, text]);
      expect(err).to.contain("would break its alias at tag, which must be a string");
    });
  });

  const refusals: [string, string][] = [
    ["a.yaml b.jsonl --save f.json", "--save takes the fixes of one file at a time"],
    ["b.jsonl --save f.json", "--save takes the fixes of one value, not of each record"],
    ["a.yaml --save ./a.yaml", "--save would overwrite ./a.yaml, which this run reads"],
    ["a.yaml --save s.json", "--save would overwrite s.json"],
    ["a.yaml --write --save none/f.json", "none/f.json: no such file or directory"],
    ["a.yaml --diff --reporter json", "--diff and --reporter json both need standard output"],
    ["a.yaml --write -s throws.mjs", "VALIDATOR_FAILED: the validator threw: broken"],
  ];
  for (const [words, message] of refusals) {
    it(`refuses ${words}, and writes nothing`, async () => {
      write({
        "b.jsonl": "{}\n",
        "throws.mjs": 'export default () => { throw new Error("broken") }',
      });
      const { code, err } = await pathmend(`fix -s s.json ${words}`);
      expect(err).to.contain(message);
      expect([code, read("a.yaml"), existsSync("f.json")]).to.deep.equal([2, BROKEN, false]);
    });
  }
});
