import { expect } from "chai";
import { inFreshFolder, run } from "./run.js";
import { read, write } from "./schema-fixtures.js";

const SCHEMA = { properties: { port: { type: "integer" }, level: { enum: ["low", "lot"] } } };
const TEXT = '$schema: s.json\nport: "80"\n';

/** The arguments of the `fix` that a run suggests. */
const suggested = async (args) =>
  /^next: run pathmend fix (.*), or /m.exec((await run(args)).err)?.[1];

describe("the command that is suggested next", () => {
  inFreshFolder();
  beforeEach(() => write({ "s.json": JSON.stringify(SCHEMA), "a.yaml": TEXT, "b c.yaml": TEXT }));

  for (const [args, same] of [
    ["check . --reporter github --max-warnings 0", "."],
    ["check a.yaml -s s.json --no-remove --doc 0", "--schema s.json --no-remove --doc 0 a.yaml"],
    [
      "check --skip add-dash --skip add-colon --remove .",
      "--remove --skip add-dash --skip add-colon .",
    ],
    ["check --hook a.yaml", "--skip-unknown a.yaml"],
  ]) {
    it(`can be run as it is printed, after ${args}`, async () => {
      const next = await suggested(args.split(" "));
      expect(next).to.equal(`${same} --write`);
      await run(["fix", ...next.split(" ")]);
      expect(read("a.yaml")).to.equal("$schema: s.json\nport: 80\n");
    });
  }

  it("repeats no arguments that are long or need quotes", async () => {
    for (const files of [["b c.yaml"], ["*.yaml"], Array(10).fill("a.yaml")])
      expect(await suggested(["check", ...files])).to.equal("<same arguments> --write");
  });

  it("is --interactive where only choices are left, of data or of syntax", async () => {
    for (const rest of ["level: lo\n", "db:\n  host: a\n port: 1\n"]) {
      write({ "a.yaml": `$schema: s.json\n${rest}` });
      expect(await suggested(["fix", "a.yaml", "--diff"])).to.equal("a.yaml --interactive --write");
    }
  });
});
