import { expect } from "chai";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseDocument } from "../../src/entries/document.js";
import { inFreshFolder, run } from "../cli/run.js";

const use = (name) =>
  cpSync(join(import.meta.dirname, "../../examples", name), ".", { recursive: true });
const read = (...parts) => readFileSync(join(...parts), "utf8");
const commentsIn = (text) => text.match(/# .*/g).sort();

describe("the example", () => {
  inFreshFolder();

  it("for GitHub workflows finds untrusted input and actions without a hash", async () => {
    use("actions");
    const { issues } = JSON.parse((await run("check --reporter json .")).out);
    expect(issues.map(({ line, rule }) => [line, rule])).to.eql([
      [6, "pinned-action"],
      [9, "pinned-action"],
      [10, "untrusted-input"],
      [11, "untrusted-input"],
      [19, "pinned-workflow"],
    ]);
  });

  for (const [name, file] of [
    ["poetry", "pyproject.toml"],
    ["golangci", ".golangci.yml"],
  ]) {
    it(`for ${name} migrates its file with every comment kept, and then changes nothing`, async () => {
      use(name);
      const migrated = read(import.meta.dirname, "fixtures/migrated", file);
      expect(commentsIn(migrated)).to.eql(commentsIn(read(file)));
      for (let times = 0; times < 2; times++) {
        expect((await run("fix --write .")).code).to.equal(0);
        expect(read(file)).to.equal(migrated);
      }
    });
  }

  for (const issues of ["{}", "{ exclude-use-default: true }"]) {
    it(`for golangci keeps the defaults of version 1 where issues is ${issues}`, async () => {
      use("golangci");
      writeFileSync(".golangci.yml", `linters:\n  enable-all: true\nissues: ${issues}\n`);
      expect((await run("fix --write .")).code).to.equal(0);
      const presets = ["comments", "common-false-positives", "legacy", "std-error-handling"];
      expect(parseDocument(read(".golangci.yml")).value).to.eql({
        version: "2",
        linters: { default: "all", exclusions: { generated: "lax", presets } },
        issues: {},
      });
    });
  }
});
