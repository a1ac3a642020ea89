import { expect } from "chai";
import { readFileSync } from "node:fs";
import { inFreshFolder, run } from "../run.js";

const pages = { "docs/a.md": "# A\n", "docs/b.md": "---\ntitle: B\n---\n", "README.md": "# R\n" };
const filesWith = (rule) => ({
  ...pages,
  "pathmend.config.json": JSON.stringify({
    version: 1,
    catalog: "none",
    rules: [{ id: "r", ...rule }],
  }),
});

async function faultyPages(rule) {
  const { out } = await run("check .", { files: filesWith(rule) });
  return out.match(/^\S+\.md/gm) ?? [];
}

describe("a page with no front matter", () => {
  inFreshFolder();

  it("is checked by a rule whose files reach it", async () => {
    for (const files of ["docs/*.md", "docs/**"])
      expect(await faultyPages({ files, assert: "title" })).to.eql(["docs/a.md"]);
  });

  it("lacks the keys that a rule's schema requires, and gets their defaults", async () => {
    const schema = { required: ["title"], properties: { title: { default: "New" } } };
    expect(await faultyPages({ files: "docs/*.md", schema })).to.eql(["docs/a.md"]);
    await run("fix . -w");
    expect(readFileSync("docs/a.md", "utf8")).to.equal("---\ntitle: New\n---\n# A\n");
  });

  it("is only prose to a rule for all files", async () => {
    for (const files of [undefined, "!vendor/**"])
      expect(await faultyPages({ files, when: "!version", assert: "title" })).to.eql([]);
  });
});

describe("a folder of pages", () => {
  inFreshFolder();

  it("has those checked whose front matter has any form that is read", async () => {
    const forms = {
      "a.md": "<!-- licence -->\n\n---\nversion: 1\n---\n",
      "b.md": "---toml\nversion = 1\n---\n",
      "c.md": '{ "version": 1 }\n',
      "d.md": ';;;\n{ "version": 1 }\n;;;\n',
      "e.md": `---yaml\n#${"-".repeat(5000)}\nversion: 1\n---\n`,
      "unclosed.md": "---\nversion: 1\n",
    };
    const files = {
      ...filesWith({ assert: "title" }),
      ...forms,
      "rule.md": "\n---\nProse.\n---\n",
    };
    // The other two are the config and docs/b.md.
    expect((await run("check .", { files })).err).to.include("6 issues in 6 of 8 files");
  });
});
