import { expect } from "chai";
import { readFileSync } from "node:fs";
import { configOf, expectRun, fails, inFreshFolder, run } from "../run.js";

const files = {
  ...configOf({
    schemas: { "*.yaml": "s.json" },
    allow: [{ files: "/a.yaml", path: "port" }],
    rules: [
      { id: "old-key", each: "old.*", fix: [{ op: "delete", path: "@" }] },
      { id: "passes", each: "port", assert: "@" },
      { id: "no-file", files: "*.toml", each: "port" },
      { id: "no-document", when: "kind", each: "port" },
      { id: "no-place", files: "a.yaml", each: "prot", severity: "off" },
      { id: "any-version", each: "version" },
    ],
  }),
  "s.json": '{ "$schema": "missing.json", "properties": { "port": { "type": "integer" } } }',
  "a.yaml": 'port: "1"\nold: [1, 2]\n---\nold: [3]\n',
  "b.yaml": 'port: "2"\n',
};

describe("--rule", () => {
  inFreshFolder();

  it("runs only those rules and no schema, and says at which step one matches nothing", () =>
    expectRun(
      "check . --rule passes --rule no-file --rule no-document --rule no-place --rule any-version",
      { files },
      {
        err: [
          "the rule passes matched 2 places in 2 files",
          "the rule no-file matched nothing: no file fits its files",
          "the rule no-document matched nothing: no document of 3 files meets its when",
          "the rule no-place matched nothing: its each finds no place in 1 file",
          "the rule any-version matched nothing: its each finds no place in 3 files",
          "no issues in 3 files\n",
        ].join("\n"),
      },
    ));

  it("counts for fix what was there before it", async () => {
    const { err } = await run("fix --write --rule old-key a.yaml b.yaml", { files });
    expect(err).to.contain("the rule old-key matched 3 places in 1 file\n");
    expect(readFileSync("a.yaml", "utf8")).to.equal('port: "1"\nold: []\n---\nold: []\n');
  });

  it("gives the counts to every reporter", async () => {
    const report = async (name) =>
      (await run(`check . --rule passes --reporter ${name}`, { files })).out;
    const [count, words] = [
      { id: "passes", files: 2, places: 2 },
      "the rule passes matched 2 places in 2 files",
    ];
    expect(JSON.parse(await report("json"))).to.eql({ issues: [], fixes: [], rules: [count] });
    expect(await report("github")).to.equal(`::notice::${words}\n`);
    expect(JSON.parse(await report("sarif")).runs[0].invocations).to.eql([
      {
        executionSuccessful: true,
        toolExecutionNotifications: [
          { level: "note", message: { text: words }, properties: count },
        ],
      },
    ]);
  });

  it("needs a config that has the id, and no schema", async () => {
    await expectRun(
      "check . --rule a",
      {},
      fails(2, "pathmend: --rule needs a config, and there is none"),
    );
    const unknown = "pathmend: pathmend.config.json has no rule";
    await expectRun(
      "check . --rule a",
      { files: configOf({}) },
      fails(2, `${unknown} a; it has none`),
    );
    await expectRun(
      "fix . --rule old-kye",
      { files },
      fails(2, `${unknown} old-kye; did you mean old-key?`),
    );
    expect((await run("check . --rule passes --schema s.json")).err).to.contain(
      "cannot be used with",
    );
  });
});
