import { expect } from "chai";
import { expectRun, folder, inFreshFolder, run, table } from "./run.js";

describe("the command, on TOML and front matter", () => {
  inFreshFolder();

  const TOML = '[[package]]\nname = "a"\n';
  table(
    { files: { "Cargo.lock": TOML, "a.cfg": TOML, "a.MDX": "+++\na = 1\n+++\n" }, stdin: TOML },
    [
      ["get package[0].name Cargo.lock", "a\n"],
      ["get package[0].name a.cfg --format toml", "a\n"],
      ["get package[0].name", "a\n"],
      ["paths a.MDX", "a = 1\n"],
    ],
  );

  const object = (properties, more = {}) => ({
    type: "object",
    additionalProperties: false,
    properties,
    ...more,
  });
  const schema = JSON.stringify(
    object({
      port: { type: "integer" },
      ruff: object({ width: { type: "integer" }, lint: object({ select: { type: "array" } }) }),
    }),
  );

  it("repairs by the schema that #:schema names, and keeps the comments", async () => {
    const text =
      '#:schema s.json\nport = "80" # web\n\n[ruff]\nwidht = 88\n# rules\nselect = ["E"] # ours\n';
    const { code } = await run("fix a.toml --unsafe -w", {
      files: { "a.toml": text, "s.json": schema },
    });
    expect([code, folder()["a.toml"]]).to.eql([
      0,
      '#:schema s.json\nport = 80 # web\n\n[ruff]\nwidth = 88\n\n[ruff.lint]\n# rules\nselect = ["E"] # ours\n',
    ]);
  });

  it("refuses a default of null, and makes the other fixes", async () => {
    const nullable = object(
      { a: { default: null }, port: { type: "integer" } },
      { required: ["a"] },
    );
    const files = { "a.toml": 'port = "80"\n', "s.json": JSON.stringify(nullable) };
    const { code, err } = await run("fix a.toml -s s.json --unsafe -w", { files });
    expect([code, folder()["a.toml"]]).to.eql([1, "port = 80\n"]);
    expect(err).to.include("a.toml: a not fixed: TOML has no null");
  });

  it("repairs front matter by the schema that it names", async () => {
    const files = {
      "a.md": '+++\n#:schema s.json\nport = "80"\n+++\nport = "80"\n',
      "s.json": schema,
    };
    await run("fix a.md -w", { files });
    expect(folder()["a.md"]).to.equal('+++\n#:schema s.json\nport = 80\n+++\nport = "80"\n');
  });

  it("says so when prose between two rules is read as front matter", async () => {
    const files = { "h.md": "---\nSome prose.\n\n---\nMore.\n" };
    const hint =
      "the text between the first two --- lines is read as front matter, and has no keys";
    const { err } = await run("set a 1 h.md -w", { files });
    expect(err).to.equal(
      `h.md:2:1: READ_ONLY: cannot change the string at the root; ${hint}\n  a\n  ^\n`,
    );
    expect(folder()).to.deep.equal(files);
    expect((await run("get a h.md")).err).to.include(hint);
  });

  it("passes over the Markdown in a folder that has no front matter", () => {
    const files = {
      "d/a.md": "---\nport: 80\n---\n",
      "d/README.md": "# Title\n",
      "s.json": schema,
    };
    return expectRun("check d -s s.json", { files }, { err: "no issues in 1 file\n" });
  });
});
