import { expect } from "chai";
import { inFreshFolder } from "../run.js";
import { lines, pathmend, read, SCHEMA, write } from "../schema-fixtures.js";

describe("pathmend check", () => {
  inFreshFolder();
  beforeEach(() => write({ "s.json": SCHEMA }));

  it("shows each issue with its place, a frame and its fix, and changes nothing", async () => {
    const text = lines(
      "timout: 5",
      'port: "80" # http',
      "tag:",
      "list:",
      "  a: 1",
      "main: { x: a }",
    );
    write({ "a.yaml": text, "b.yaml": "port: 1" });
    expect(await pathmend("check --schema s.json *.yaml")).to.deep.equal({
      code: 1,
      out: lines(
        "a.yaml:1:1: timout: is not a known key",
        "  1 | timout: 5",
        "    | ^^^^^^ unsafe fix: rename to timeout [rename-typo]",
        "a.yaml:2:7: port: must be an integer",
        '  2 | port: "80" # http',
        "    |       ^^^^ fix: set to 80 [convert-type]",
        "a.yaml:3:1: tag: must be a string",
        "  3 | tag:",
        "    | ^^^ unsafe fix: remove it [remove-empty]",
        "a.yaml:4:1: list: must be an array",
        "  4 | list:",
        "    | ^^^^",
        "a.yaml:6:1: main.port: is required",
        "  6 | main: { x: a }",
        "    | ^^^^ fix: set to 80 [fill-default]",
        "a.yaml:6:9: main.x: is not a known key",
        "  6 | main: { x: a }",
        "    |         ^ unsafe fix: remove it [remove-unknown-key]",
      ),
      err: "6 issues in 1 of 2 files; pathmend fix would fix 2, and 3 more with --unsafe\nnext: run pathmend fix <same arguments> --write, or allow what is meant with pathmend check <same arguments> --accept\n",
    });
    expect(read("a.yaml")).to.equal(text);
  });

  it("passes valid input", async () => {
    const result = await pathmend("check -s s.json", '{"port": 1}');
    expect(result).to.deep.equal({ code: 0, out: "", err: "no issues in 1 file\n" });
  });

  it("points at the misspelling of a missing key", async () => {
    write({ "open.json": { required: ["port"] } });
    expect((await pathmend("check -s open.json", "a: 1\nPort: 1")).out).to.equal(
      lines(
        "<stdin>:2:1: port: is required",
        "  2 | Port: 1",
        "    | ^^^^ fix: rename Port to port [rename-typo]",
      ),
    );
  });

  it("offers no fix that would not hold", async () => {
    write({ "odd.json": { maximum: 10, multipleOf: 4 } });
    const { out, err } = await pathmend("check -s odd.json", "12");
    expect(out).to.equal(
      lines("<stdin>:1:1: the root: must be at most 10", "  1 | 12", "    | ^^"),
    );
    expect(err).to.equal("1 issue in 1 file\n");
  });

  it("places issues in every document and record", async () => {
    write({ "a.yaml": "port: 1\n---\nport: x\n", "b.jsonl": '{"port":1}\n\n{"port":"x"}\n' });
    const { out } = await pathmend("check -s s.json a.yaml b.jsonl");
    expect(out.match(/^\S+:\d+:\d+/gm)).to.deep.equal(["a.yaml:3:7", "b.jsonl:3:9"]);
  });

  it("shows only the near part of a long line, and no control character", async () => {
    const tag = "t".repeat(500);
    const { out } = await pathmend(
      "check -s s.json",
      `{"tag":"${tag}",\t"\u009b":"${tag}","port":1}`,
    );
    expect(out).to.not.match(/[\t\u009b]/);
    expect(out.split("\n")[1]).to.match(/^ {2}1 \| …t{47}", "\\u009b":"t{95}…$/);
  });

  it("reports as JSON", async () => {
    const { code, out } = await pathmend("check -s s.json --reporter json", "port: '1'");
    const message = "must be an integer";
    const fix = { op: "set", path: "port", value: 1, expect: "1", reason: message };
    const issue = {
      file: "<stdin>",
      line: 1,
      column: 7,
      endLine: 1,
      endColumn: 10,
      path: "port",
      kind: "type",
      message,
    };
    expect(code).to.equal(1);
    expect(JSON.parse(out)).to.deep.equal({
      issues: [{ ...issue, fix, safe: true, repair: "convert-type" }],
      fixes: [],
    });
  });

  it("reports to GitHub Actions, with names and keys escaped", async () => {
    write({ "a,b.yaml": 'port: x\n"5%\\n::": 1' });
    expect((await pathmend("check -s s.json a,b.yaml --reporter github")).out).to.equal(
      lines(
        "::error file=a%2Cb.yaml,line=1,col=7::port: must be an integer",
        '::error file=a%2Cb.yaml,line=2,col=1::["5%25\\n::"]: is not a known key%0Aunsafe fix: remove it [remove-unknown-key]',
      ),
    );
  });

  it("words every kind of hand-written fix", async () => {
    write({
      "v.mjs": `let runs = 0;
      export default () => runs++ > 0 ? cannotRepair() : [
        { path: "*", message: "many", fix: { op: "delete", path: "a" } },
        { path: "a", message: "moved", fix: { op: "move", to: "l[0]" } },
        { path: "l", message: "short", fix: { op: "insert", path: "l.-", value: 1 } },
      ];`,
    });
    const { out } = await pathmend("check -s v.mjs", "a: 1\nl: []");
    expect(out.match(/fix: .*/g)).to.deep.equal([
      "fix: remove a",
      "fix: move to l[0]",
      "fix: insert 1 at l.-",
    ]);
  });
});
