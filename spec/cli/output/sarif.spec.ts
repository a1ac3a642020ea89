import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { expect } from "chai";
import { createRequire } from "node:module";
import { lineHashes } from "../../../src/cli/output/line-hashes.js";
import { finishResults } from "../../../src/cli/output/sarif-results.js";
import { inFreshFolder } from "../run.js";
import { pathmend, read, SCHEMA, write } from "../schema-fixtures.js";

const SARIF = createRequire(import.meta.url)(
  "@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json",
);
const ajv = addFormats(new Ajv({ strict: false, unicodeRegExp: false }));

/** Runs a command, and returns its results once they have passed SARIF's schema and GitHub's rules. */
async function resultsOf(line) {
  const log = JSON.parse((await pathmend(`${line} --reporter sarif`)).out);
  expect(ajv.validate(SARIF, log), ajv.errorsText()).to.equal(true);
  const [{ tool, results }] = log.runs;
  for (const { ruleId, message, locations, partialFingerprints } of results) {
    const { shortDescription, fullDescription, help } = tool.driver.rules.find(
      ({ id }) => id === ruleId,
    );
    for (const { text } of [message, shortDescription, fullDescription, help])
      expect(text).to.match(/\w/);
    expect(partialFingerprints.primaryLocationLineHash).to.be.a("string");
    expect(locations[0].physicalLocation.region).to.have.keys(
      "startLine",
      "startColumn",
      "endLine",
      "endColumn",
    );
  }
  return results;
}

/** Applies a result's fix as another tool would, by lines and columns. */
function applied(text, { fixes }) {
  const offset = (line, column) =>
    text
      .split(/(?<=\n)/)
      .slice(0, line - 1)
      .join("").length +
    column -
    1;
  return fixes[0].artifactChanges[0].replacements.reduceRight(
    (now, { deletedRegion: at, insertedContent }) =>
      now.slice(0, offset(at.startLine, at.startColumn)) +
      insertedContent.text +
      now.slice(offset(at.endLine, at.endColumn)),
    text,
  );
}

describe("a SARIF report", () => {
  inFreshFolder();
  beforeEach(() => write({ "s.json": SCHEMA }));

  it("is valid with no results", async () => {
    write({ "a.yaml": "port: 1" });
    expect(await resultsOf("check -s s.json a.yaml")).to.deep.equal([]);
  });

  it("places issues and failures from the repository's root", async () => {
    write({ ".git": "", "in/a b.yaml": "port: x\n'{0}': 1" });
    process.chdir("in");
    const results = await resultsOf("check -s ../s.json a*.yaml none.yaml").finally(() =>
      process.chdir(".."),
    );
    const rows = results.map(({ ruleId, locations: [{ physicalLocation: at }] }) =>
      [ruleId, at.artifactLocation.uri, ...Object.values(at.region)].join(" "),
    );
    expect(rows).to.deep.equal([
      "type in/a%20b.yaml 1 7 1 8",
      "unknown in/a%20b.yaml 2 1 2 6",
      "failure in/none.yaml 1 1 1 1",
    ]);
    expect(results[1].message.text).to.contain("{{0}}");
  });

  for (const [name, text, bom = ""] of [
    ["a.yaml", 'port: 1\r\n---\r\n{ tag: "😀", port: "2" } # kept\r\n'],
    ["a.yaml", "port: 1\nmain:\n  tag: a\n"],
    ["a.json", '{ "prot": 1 }', "\ufeff"],
    ["a.jsonl", '{"port":1}\n{"port":"2"}\n'],
  ]) {
    it(`has a fix that does what fix does to ${JSON.stringify(text)}`, async () => {
      write({ [name]: bom + text });
      const [result] = await resultsOf(`check -s s.json ${name}`);
      await pathmend(`fix -s s.json ${name} --unsafe --write`);
      expect(bom + applied(text, result)).to.equal(read(name));
    });
  }

  it("keeps a fingerprint when lines move, and gives each result its own", async () => {
    const prints = async (text) => {
      write({ "a.yaml": text });
      return (await resultsOf("check -s s.json a.yaml")).map(
        ({ partialFingerprints }) => partialFingerprints.primaryLocationLineHash,
      );
    };
    const before = await prints("port: x\n---\nport: x\n");
    expect(new Set(before).size).to.equal(2);
    expect(await prints("# new\nport: x\n---\nport: x\n")).to.deep.equal(before);
  });

  it("has the line hashes that GitHub's upload works out", () => {
    expect([...lineHashes("", new Set([1])).values()]).to.deep.equal(["c129715d7a2bc9a3:1"]);
    for (const end of ["\n", "\r\n", "\r"]) {
      const hashes = lineHashes([" a", "b", "  \t\tc", " d"].join(end), new Set([1, 4]));
      expect([...hashes.values()]).to.deep.equal(["271789c17abda88f:1", "a23a3dc5e078b07b:1"]);
    }
    const alike = lineHashes("same\n".repeat(50), new Set([1, 3]));
    expect(alike.get(3)).to.equal(alike.get(1).replace(":1", ":3"));
  });

  it("says whether the run itself has failed", async () => {
    write({ "in/a.yaml": "port: x" });
    const outcomes = [];
    for (const line of [
      "in -s s.json",
      "in",
      "none.yaml -s s.json",
      "in -s none.json",
      "in --catalog http://a.example/c",
    ]) {
      const log = JSON.parse((await pathmend(`check ${line} --reporter sarif`)).out);
      expect(ajv.validate(SARIF, log), ajv.errorsText()).to.equal(true);
      const [{ executionSuccessful, toolExecutionNotifications }] = log.runs[0].invocations;
      outcomes.push([executionSuccessful, toolExecutionNotifications.length]);
    }
    expect(outcomes).to.deep.equal([[true, 0], ...Array(4).fill([false, 1])]);
  });

  it("has no more results than GitHub takes, and leaves out warnings first", () => {
    const result = (level) => ({ file: "none", line: 1, level, fields: {} });
    const results = finishResults([result("warning"), ...Array(25_000).fill(result("error"))]);
    expect(results.map(({ level }) => level)).to.deep.equal(Array(25_000).fill("error"));
  });

  it("of fix lists what remains", async () => {
    write({ "a.yaml": 'port: "1"\ntag: []' });
    expect(
      (await resultsOf("fix -s s.json a.yaml --write")).map(({ message }) => message.text),
    ).to.deep.equal(["tag: must be a string; unsafe fix: remove it [remove-empty]"]);
  });
});
