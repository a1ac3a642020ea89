import { expect } from "chai";
import { inFreshFolder } from "../../cli/run.js";
import { lines, pathmend, read, write } from "../../cli/schema-fixtures.js";

const long = (name: string) => `# yaml-language-server: $schema=${name}`;
const short = (name: string) => `# $schema: ${name}`;

describe("a schema comment", () => {
  inFreshFolder();
  beforeEach(() => {
    const needs = (key) => ({ required: [key] });
    write({
      "a.json": needs("a"),
      "b.json": needs("b"),
      "5%.json": needs("c"),
      "d e.json": needs("d"),
    });
  });

  /** A title, the lines, the keys that are missed in turn, and the flags. */
  // prettier-ignore
  const cases: [string, string[], string, string?][] = [
    ["may be short", [short("a.json"), "x: 1"], "a"],
    ["may have a colon after $schema", ["# yaml-language-server: $schema: a.json", "x: 1"], "a"],
    ["may share the marker's line", [`--- ${short("a.json")}`, "x: 1"], "a"],
    ["may name a path that is no URL", [short("5%.json"), "x: 1"], "c"],
    ["may name a relative URL", [short("d%20e.json"), "x: 1"], "d"],
    ["wins below a later marker", [long("a.json"), "x: 1", "---", long("b.json"), "x: 1", "---", "x: 1"], "abb"],
    ["wins above a later marker", [long("a.json"), "---", "x: 1", "", long("b.json"), "---", "x: 1"], "ab"],
    ["wins under --doc", [long("a.json"), "x: 1", "---", long("b.json"), "x: 1"], "b", " --doc 1"],
    ["is inherited under --doc", [long("a.json"), "x: 1", "---", "x: 1"], "a", " --doc 1"],
    ["is inherited from an empty document", ["---", long("a.json"), "---", "x: 1"], "a"],
    ["yields to a later $schema key", [long("a.json"), "x: 1", "---", "$schema: b.json"], "ab"],
    ["is no text of a block scalar", [long("a.json"), "x: |", `  ${long("b.json")}`, "---", "x: 1"], "aa"],
    ["skips documents with none", [short("NONE"), "$schema: a.json", "---", "x: 1", "---", short("b.json"), "x: 1"], "b"],
    ["yields to --schema", [long("none"), "x: 1"], "b", " -s b.json"],
  ];
  for (const [title, text, missed, flags = ""] of cases) {
    it(title, async () => {
      const { code, out } = await pathmend(`check --reporter json${flags}`, lines(...text));
      const paths = JSON.parse(out).issues.map(({ path }) => path);
      expect([code, paths]).to.deep.equal([1, [...missed]]);
    });
  }

  it("skips a file with none", async () => {
    const text = lines(long("none"), "x: 1");
    const err = "x.yaml: skipped, as its schema is none\n";
    write({ "x.yaml": text });
    expect(await pathmend("check x.yaml")).to.deep.equal({ code: 0, out: "", err });
    expect(await pathmend("fix x.yaml")).to.deep.equal({ code: 0, out: text, err });
    expect([(await pathmend("fix x.yaml -w")).code, read("x.yaml")]).to.deep.equal([0, text]);
  });

  for (const name of ["C:\\x.json", "c:/x.json", "9%.json"]) {
    it(`takes ${name} for a file`, async () => {
      const { err } = await pathmend("check", lines(long(name), "x: 1"));
      expect(err).to.include(`names the schema ${name}, but there is no file`);
    });
  }
});
