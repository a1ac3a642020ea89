import { expect } from "chai";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseDocument } from "../../../src/entries/document.js";
import { expectRun, folder, inFreshFolder, run } from "../../cli/run.js";

const configOf = (...lines) => ["version: 1", "catalog: none", ...lines, ""].join("\n");
const withRules = (...rules) => ({
  "pathmend.config.yaml": configOf("rules:", ...rules.map((rule) => `  - ${rule}`)),
});
const RENAME =
  '{ id: rename, each: old, message: is now new, fix: [{ op: move, path: "@", to: new }] }';
const WARN = "{ id: no-debug, each: debug, severity: warning }";

describe("the rules of a config", () => {
  inFreshFolder();

  it("keep the meaning of version 1", async () => {
    const fixtures = join(import.meta.dirname, "fixtures/v1/rules");
    cpSync(fixtures, ".", { recursive: true });
    const { issues } = JSON.parse((await run("fix --write --reporter json app.yaml")).out);
    expect(issues.map(({ rule, severity, path }) => `${rule} ${severity} ${path}`)).to.eql([
      "banned error banned",
      "guess error old",
      "once error hosts[1].name",
      "short warning jobs.build",
      "host error jobs.build.host",
      "needs error jobs.test.needs[0]",
    ]);
    expect(issues[3].message).to.equal("build of App is long, at ${cost}");
    const valueOf = (file) => parseDocument(readFileSync(file, "utf8")).value;
    expect(valueOf("app.yaml")).to.eql(valueOf("fixed.yaml"));
  });

  it("run beside a schema, and their fix wins over its guess", async () => {
    const schema =
      '{ "additionalProperties": false, "properties": { "new": { "type": "integer" }, "Old": {} } }';
    const files = { ...withRules(RENAME), "s.json": schema, "a.yaml": 'old: "1" # kept\n' };
    const { code, out } = await run("fix --schema s.json a.yaml", { files });
    expect([code, out]).to.eql([0, "new: 1 # kept\n"]);
  });

  it("write where the schema is in doubt, though it does not", async () => {
    const files = {
      "pathmend.config.yaml": configOf(
        "schemas: { a*.yaml: s.json, '*b.yaml': t.json }",
        `rules: [${RENAME}]`,
      ),
      "s.json": '{ "properties": { "n": { "type": "integer" } } }',
      "t.json": '{ "properties": { "n": { "type": "integer" } } }',
      "ab.yaml": 'old: 1\nn: "2"\n',
    };
    const { code, out, err } = await run("fix ab.yaml", { files });
    expect([code, out]).to.eql([1, 'new: 1\nn: "2"\n']);
    expect(err).to.contain("its schema is in doubt");
  });

  it("pick files in a folder by their globs, and never the config", async () => {
    const rules = withRules("{ id: all, each: version }", "{ id: rc, files: .apprc, each: a }");
    const files = {
      ...rules,
      "x/.apprc": '{ "a": 1 }',
      "b.json": '{ "a": 1, "version": 1 }',
      "c.txt": "a",
    };
    const { issues } = JSON.parse((await run("check --reporter json .", { files })).out);
    expect(issues.map(({ file, rule }) => `${file} ${rule}`)).to.eql(["b.json all", "x/.apprc rc"]);
  });

  it("run on standard input, if they are for all files", async () => {
    const files = withRules(RENAME, "{ id: named, files: '*', each: new }");
    expect(await run("fix", { files, stdin: "old: 1\n" })).to.include({ code: 0, out: "new: 1\n" });
  });

  it("save fixes that apply writes in the same way", async () => {
    const rule = `{ id: text, each: v, assert: 'type(@) == "string"', fix: [{ op: set, path: "@", value: "1.1" }] }`;
    const files = { ...withRules(rule, RENAME), "a.yaml": "v: 1.10\nold: 1 # kept\n" };
    const expected = 'v: "1.1"\nnew: 1 # kept\n';
    expect((await run("fix --save fixes.json a.yaml", { files })).out).to.equal(expected);
    expect((await run("apply fixes.json a.yaml")).out).to.equal(expected);
  });

  it("write none of a match's fixes if the text cannot take one", async () => {
    const rule =
      '{ id: r, each: "[?@.x]", fix: [{ op: set, path: "@.z", value: 1 }, { op: delete, path: "@.x" }] }';
    const files = { ...withRules(rule), "a.yaml": "a:\n  x: &n 1\nb:\n  x: 2\nc: *n\n" };
    expect(await run("fix a.yaml", { files })).to.include({
      code: 1,
      out: "a:\n  x: &n 1\nb:\n  z: 1\nc: *n\n",
    });
  });

  it("change nothing where they undo each other", async () => {
    const back = '{ id: back, each: new, fix: [{ op: move, path: "@", to: old }] }';
    const files = { ...withRules(RENAME, back), "a.yaml": "old: 1\n" };
    const { code, err } = await run("fix --write a.yaml", { files });
    expect([code, folder()]).to.eql([1, files]);
    expect(err).to.contain(
      "old: is now new (not fixed: the rules rename, back undo each other) [rename]",
    );
  });

  it("are refused before any file is touched, each mistake with its line", async () => {
    const config = configOf(
      "rules:",
      `  - ${RENAME}`,
      "  - id: bad",
      "    refersto: jobs",
      "    when: kind = 1",
      "    assert: !like x",
      "    message: ${@..a}",
      '    fix: [{ op: set, path: "@", value: 3.10 }]',
    );
    const files = { "pathmend.config.yaml": config, "a.yaml": "old: 1\n" };
    const { code, err } = await run("fix --write a.yaml", { files });
    expect([code, folder()]).to.eql([2, files]);
    expect(err.match(/^pathmend.config.yaml:\d.*|fix: [a-z].*/gm)).to.eql([
      "pathmend.config.yaml:6:5: rules[1].refersto: is not a known key",
      "fix: rename to refersTo [rename-typo]",
      "pathmend.config.yaml:7:11: rules[1].when: equality is written == at offset 5",
      'fix: set to "kind == 1"',
      "pathmend.config.yaml:8:19: rules[1].assert: starts with !, which YAML reads as a tag; put it in quotes",
      "pathmend.config.yaml:9:14: rules[1].message: a name must follow the dot at offset 4",
      'fix: set to "${@.a}"',
      "pathmend.config.yaml:10:40: rules[1].fix[0].value: would be written as 3.1; write that, or put it in quotes",
    ]);
  });

  for (const [field, advice] of [
    ["each: @.a", "fix: quote it"],
    ['assert: !like(@, "*:latest")', "fix: quote it"],
    ["assert: !a[key(@)]", "put a condition that starts with ! in quotes"],
  ]) {
    it(`are refused with advice for the unquoted ${field}`, async () => {
      const files = { ...withRules(`id: a\n    ${field}`), "a.yaml": "a: 1\n" };
      const { code, out } = await run("check a.yaml", { files });
      expect(code).to.equal(2);
      expect(out)
        .to.match(/^pathmend.config.yaml:5:/)
        .and.to.contain(advice);
    });
  }

  it("do not hide that the catalog of schemas is missing", async () => {
    const files = { "pathmend.config.yaml": `version: 1\nrules: [${WARN}]\n`, "a.yaml": "a: 1\n" };
    const { code, err } = await run("check .", { files });
    expect(code).to.equal(0);
    expect(err).to.contain("is not downloaded");
  });

  it("can be mended by fix, even in a reference", async () => {
    const files = withRules('{ id: a, message: "${@..a}" }');
    const { out } = await run("fix --unsafe pathmend.config.yaml", { files });
    expect(out).to.equal(files["pathmend.config.yaml"].replace("..", "."));
  });

  describe("show their id and severity", () => {
    const files = { ...withRules(WARN, RENAME), "w.yaml": "debug: 1\n", "e.yaml": "old: 1\n" };

    it("in text, where a warning does not fail the run", async () => {
      await expectRun(
        "check w.yaml",
        { files },
        {
          out: "w.yaml:1:8: warning: debug: is not allowed [no-debug]\n  1 | debug: 1\n    |        ^\n",
          err: "1 issue (1 warning) in 1 file\nnext: correct what is wrong, or allow what is meant with pathmend check w.yaml --accept\n",
        },
      );
      expect([(await run("fix w.yaml")).code, (await run("check e.yaml w.yaml")).code]).to.eql([
        0, 1,
      ]);
    });

    it("in JSON", async () => {
      const { issues, fixes } = JSON.parse(
        (await run("fix --reporter json w.yaml e.yaml", { files })).out,
      );
      expect(issues[0]).to.include({ rule: "no-debug", severity: "warning" });
      expect(fixes[0]).to.include({ file: "e.yaml", rule: "rename" });
    });

    it("for GitHub", async () => {
      expect(
        (await run("check --reporter github w.yaml e.yaml", { files })).out.split("\n"),
      ).to.have.members([
        "::warning file=w.yaml,line=1,col=8::debug: is not allowed [no-debug]",
        "::error file=e.yaml,line=1,col=6::old: is now new [rename]%0Afix: rename to new",
        "",
      ]);
    });

    it("in SARIF", async () => {
      const [{ tool, results }] = JSON.parse(
        (await run("check --reporter sarif e.yaml w.yaml", { files })).out,
      ).runs;
      const expected = [
        ["rename", "error"],
        ["no-debug", "warning"],
      ];
      expect(results.map(({ ruleId, level }) => [ruleId, level])).to.eql(expected);
      expect(tool.driver.rules.map((rule) => [rule.id, rule.defaultConfiguration.level])).to.eql(
        expected,
      );
    });
  });
});
