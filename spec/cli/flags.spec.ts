// Scripts depend on these flags, so one may be added but never dropped or renamed.
import { expect } from "chai";
import { run } from "./run.js";

const INPUT = ["--format <name>", "--doc <n>", "--where <condition>"];
const EDITING = [...INPUT, "-w, --write", "-d, --diff", "--aliases <choice>"];
const SOURCES = [
  "-s, --schema <file>",
  "--ref <[uri=]file>",
  "--config <file>",
  "--catalog <url or file>",
  "--allow-outside",
  "--fetch",
];
const REPAIRS = ["--strict", "--syntax", "--remove", "--no-remove", "--skip <id>"];
const CHECKING = [
  ...SOURCES,
  "--skip-unknown",
  "--hook",
  "--rule <id>",
  "--stdin-file <file>",
  ...REPAIRS,
  "--max-warnings <n>",
  "--reporter <name>",
];

const FLAGS = {
  get: [...INPUT, "--json", "--default <value>", "--keys", "-o, --output <format>"],
  set: [
    ...EDITING,
    "--create",
    "--all",
    "--append",
    "--from-file",
    "--if-exists",
    "--string",
    "--raw",
    "--json",
  ],
  delete: [...EDITING, "--all", "--prune", "--if-exists"],
  paths: INPUT,
  apply: [...EDITING, "--partial", "--merge"],
  diff: [...INPUT, "--patch"],
  check: [...INPUT, ...CHECKING, "--accept"],
  fix: [...EDITING, ...CHECKING, "-i, --interactive", "--unsafe", "--save <file>"],
  schemas: [...INPUT, ...SOURCES, "--vendor"],
  lsp: [...SOURCES, ...REPAIRS, "--stdio"],
};

const flagsIn = (help) => help.match(/(?<=^ {2})(?:-\w, )?--[\w-]+(?: <[^>]+>)?/gm);

describe("the command's flags", () => {
  it("are listed here for every subcommand", async () => {
    const { out } = await run("--help");
    expect(flagsIn(out)).to.have.members(["-V, --version", "-h, --help"]);
    expect(out.match(/(?<=^ {2})[a-z]+/gm)).to.have.members([...Object.keys(FLAGS), "help"]);
  });

  for (const [name, flags] of Object.entries(FLAGS)) {
    it(`of ${name} are exactly these`, async () => {
      expect(flagsIn((await run([name, "--help"])).out)).to.have.members([...flags, "-h, --help"]);
    });
  }
});
