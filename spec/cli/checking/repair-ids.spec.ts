import { expect } from "chai";
import { folder, inFreshFolder, run } from "../run.js";

const files = {
  "s.yaml":
    "additionalProperties: false\nproperties: { port: { type: integer }, host: {}, post: {}, db: {} }\n",
  "typo.yaml": "Port: 1\n",
  "text.yaml": 'port: "1"\n',
  "broken.yaml": "db: @a\n",
  "tie.yaml": "most: a\n",
  "indent.yaml": "db:\n  a: 1\n b: 2\n",
};
const report = async (line) => JSON.parse((await run(line, { files })).out);

describe("the id of a repair", () => {
  inFreshFolder();

  for (const [file, id] of [
    ["typo.yaml", "rename-typo"],
    ["broken.yaml", "add-quotes"],
  ]) {
    it(`${id} shows in every reporter`, async () => {
      const [check, fix] = [`check -s s.yaml ${file}`, `fix -w -s s.yaml ${file}`];
      for (const line of [check, fix]) {
        const { out, err } = await run(line, { files });
        expect(out + err).to.include(` [${id}]\n`);
        expect((await run(`${line} --reporter github`, { files })).out).to.include(` [${id}]\n`);
      }
      expect((await report(`${check} --reporter json`)).issues[0].repair).to.equal(id);
      const { fixes, syntaxFixes = [] } = await report(`${fix} --reporter json`);
      expect([...fixes, ...syntaxFixes].map(({ repair }) => repair)).to.deep.equal([id]);
      const [result] = (await report(`${check} --reporter sarif`)).runs[0].results;
      expect([result.properties.repair, result.fixes[0].properties.repair]).to.deep.equal([id, id]);
    });
  }

  it("turns it off by --skip and by the config together, and its issue is still reported", async () => {
    const config = { "pathmend.config.yaml": "version: 1\nskip: [add-quotes]\n" };
    const line =
      "fix -w -s s.yaml --skip rename-typo --skip reindent typo.yaml text.yaml broken.yaml";
    const { code, err } = await run(line, { files: { ...files, ...config } });
    expect(code).to.equal(2);
    expect(folder()).to.deep.equal({ ...files, ...config, "text.yaml": "port: 1\n" });
    expect(err).to.include("typo.yaml:1:1: Port: is not a known key");
    expect(err).to.include(
      "broken.yaml:1:5: INVALID_DOCUMENT: a value that starts with @ needs quotes",
    );
    expect(err).not.to.match(/rename-typo|add-quotes/);
  });

  it("is checked before any file is touched", async () => {
    const flag = await run("fix -w -s s.yaml --skip rename-tpyo text.yaml", { files });
    expect(flag.code).to.equal(2);
    expect(flag.err).to.include("did you mean rename-typo?");
    const config = { "pathmend.config.yaml": "version: 1\nskip: [nothing]\n" };
    const { code, err } = await run("fix -w -s s.yaml text.yaml", { files: config });
    expect(code).to.equal(2);
    expect(err).to.include("pathmend.config.yaml:2:8: skip[0]: nothing is not the id of a repair");
    expect(folder()).to.deep.equal({ ...files, ...config });
  });

  it("is listed in the help of fix", async () => {
    expect((await run("fix --help")).out).to.match(/^ {2}rename-typo +rename a key/m);
  });
});

describe("the choices of an issue", () => {
  inFreshFolder();

  it("of the data are in each reporter", async () => {
    const line = "check -s s.yaml tie.yaml";
    expect((await run(line, { files })).out).to.include(
      "either rename to host, or rename to post [rename-typo]",
    );
    const [{ choices }] = (await report(`${line} --reporter json`)).issues;
    expect(choices.map(({ fixes }) => fixes[0].to)).to.deep.equal(["host", "post"]);
    const [{ fixes }] = (await report(`${line} --reporter sarif`)).runs[0].results;
    const textOf = ({ artifactChanges }) => artifactChanges[0].replacements[0].insertedContent.text;
    expect(fixes.map(textOf)).to.deep.equal(["host", "post"]);
  });

  it("of the text have their edits", async () => {
    const [{ choices }] = (await report("check --syntax indent.yaml --reporter json")).issues;
    expect(
      choices.map(({ repair, replacements: [{ line, text }] }) => [repair, line, text]),
    ).to.have.deep.members([
      ["reindent", 3, ""],
      ["reindent", 3, " "],
    ]);
  });
});
