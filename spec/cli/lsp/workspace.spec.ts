import { expect } from "chai";
import { rmSync, symlinkSync } from "node:fs";
import { configOf, writeFiles } from "../run.js";
import { project, rangeText, uriOf, withEditor } from "./editor.js";

const typed = (type) => JSON.stringify({ properties: { port: { type } } });
const NOT_INTEGER = ["port: must be an integer"];

describe("the language server's workspace", () => {
  const start = withEditor();

  it("follows a saved schema, though the editor says nothing", async () => {
    const editor = await start();
    expect(await editor.open("app.yaml", "port: x").messages("app.yaml")).to.deep.equal(
      NOT_INTEGER,
    );
    writeFiles({ "schema.json": typed("string") });
    expect(await editor.nextMessages("app.yaml")).to.deep.equal([]);
  });

  it("asks an editor that can to watch files, and goes on if it refuses", async () => {
    const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } };
    const editor = await start(project(), { capabilities });
    expect(await editor.open("app.yaml", "port: x").messages("app.yaml")).to.deep.equal(
      NOT_INTEGER,
    );
    expect(editor.registered[0].registerOptions.watchers[0].globPattern).to.match(
      /^\*\*\/.*,yaml,/,
    );
  });

  it("takes an open schema as it is typed, and the file again once that is closed", async () => {
    const editor = await start({
      ...project(),
      "schema.json": '{"$ref":"part.json"}',
      "part.json": typed("integer"),
    });
    await editor.open("app.yaml", "port: x").messages("app.yaml");
    expect(await editor.open("part.json", typed("string")).nextMessages("app.yaml")).to.deep.equal(
      [],
    );
    expect(await editor.change("part.json", typed("null")).messages("app.yaml")).to.have.length(1);
    expect(await editor.close("part.json").messages("app.yaml")).to.deep.equal(NOT_INTEGER);
  });

  it("follows a config that appears, one that it extends, and its removal", async () => {
    const editor = await start({ "s.json": typed("integer") });
    expect(await editor.open("a/app.yaml", "port: x").messages("a/app.yaml")).to.deep.equal([]);
    expect(editor.log[0]).to.include("is not downloaded");
    const base = (fields) =>
      configOf({ schemas: { "app.yaml": "s.json" }, ...fields }, "base.json");
    editor.write({
      ...configOf({ extends: "../base.json" }, "a/pathmend.config.json"),
      ...base({}),
      ".git/HEAD": "",
    });
    expect(await editor.messages("a/app.yaml")).to.deep.equal(NOT_INTEGER);
    editor.open("base.json", base({ allow: [{ files: "app.*", path: "port" }] })["base.json"]);
    expect(await editor.messages("a/app.yaml")).to.deep.equal([]);
    expect(await editor.close("base.json").messages("a/app.yaml")).to.deep.equal(NOT_INTEGER);
    rmSync("a/pathmend.config.json");
    expect(await editor.messages("a/app.yaml")).to.deep.equal([]);
  });

  it("shows a config's mistakes in it and in the files that it is for, until they are mended", async () => {
    const config = "pathmend.config.yaml";
    const editor = await start({ [config]: "version: 1\nignor: [x]\n" });
    const [{ message, range, relatedInformation }] = await editor
      .open("app.yaml", "a: 1\n")
      .diagnostics("app.yaml");
    expect(message).to.match(
      /^pathmend.config.yaml: is not a valid config.*\n2:1: ignor: is not a known key$/,
    );
    expect(rangeText(range)).to.equal("0:0-0:4");
    expect(relatedInformation[0].location.uri).to.equal(uriOf(config));
    expect(await editor.open("notes.md", "# x").messages("notes.md")).to.deep.equal([]);
    expect(await editor.open(config).messages(config)).to.deep.equal(["ignor: is not a known key"]);
    const actions = await editor.actions(config);
    expect(actions.map(({ title }) => title)).to.deep.equal(["ignor: rename to ignore"]);
    expect(
      await editor.change(config, editor.after(actions[0])).messages("app.yaml"),
    ).to.deep.equal([]);
  });

  it("mends a config that --config names", async () => {
    const editor = await start(
      { "ci/c.yaml": "version: 1\nignor: []\n" },
      { flags: ["--config", "ci/c.yaml"] },
    );
    const [rename] = await editor.open("ci/c.yaml").actions("ci/c.yaml");
    expect(editor.after(rename)).to.equal("version: 1\nignore: []\n");
  });

  const BAD_CONFIGS = [
    ["version: 1\nextends: ./none.yaml\n", "extends: leads to none.yaml, which is not a file"],
    ["version: 2\n", "is a config of version 2"],
    ["version: 1\nrules: [\n", "INVALID_DOCUMENT"],
    ["version: 1\ncatalog: none.json\n", "none.json: no such file"],
    ["version: 1\n---\nversion: 1\n", "holds 2 documents"],
  ];
  for (const [text, words] of BAD_CONFIGS) {
    it(`says of a config: ${words}`, async () => {
      const editor = (await start({})).open("pathmend.config.yaml", text).open("a.yaml", "a: 1");
      for (const file of ["pathmend.config.yaml", "a.yaml"])
        expect(String(await editor.messages(file))).to.include(words);
    });
  }

  it("gives each folder its own config, and follows folders that come and go", async () => {
    const files = { "free/s.json": typed("integer") };
    for (const [name, type] of [
      ["one", "integer"],
      ["two", "boolean"],
    ]) {
      Object.assign(
        files,
        configOf({ schemas: { "/app.yaml": "s.json" } }, `${name}/pathmend.config.json`),
      );
      files[`${name}/s.json`] = typed(type);
    }
    const editor = await start(files, { folders: ["one", "two", "remote://x"] });
    editor.open("one/app.yaml", "port: x").open("two/app.yaml", "port: x");
    expect(await editor.messages("one/app.yaml")).to.deep.equal(NOT_INTEGER);
    expect(await editor.messages("two/app.yaml")).to.deep.equal(["port: must be a boolean"]);

    const [file, free] = ["free/sub/a.yaml", [{ name: "free", uri: uriOf("free") }]];
    const after = (added, removed) => {
      editor.notify("workspace/didChangeWorkspaceFolders", { event: { added, removed } });
      return editor.messages(file);
    };
    await editor.open(file, "$schema: ../s.json\nport: x").messages(file);
    expect(await after(free, [])).to.deep.equal(NOT_INTEGER);
    expect(String(await after([], free))).to.include("is outside the repository");
  });

  it("works in a folder that was opened through a link", async () => {
    const files = Object.entries(project()).map(([name, text]) => [`real/${name}`, text]);
    writeFiles(Object.fromEntries(files));
    symlinkSync("real", "link");
    const editor = (await start({}, { folders: ["link"] })).open("link/app.yaml", "port: x\n");
    const { edit } = (await editor.actions("link/app.yaml")).at(-1);
    expect(edit.documentChanges[0].textDocument.uri).to.equal(uriOf("link/pathmend.config.json"));
    expect(
      await editor.open("link/schema.json", typed("string")).messages("link/app.yaml"),
    ).to.deep.equal([]);
  });

  describe("with a rule across files", () => {
    const rules = [{ id: "one", files: "*.yaml", across: "*.yaml", each: "port", unique: true }];
    const config = { rules, ignore: ["old"] };
    const clashes = async (editor) =>
      (await editor.messages("a.yaml")).map((one) => /\S+\.yaml/.exec(one)[0]);

    it("sees open texts, new ones too, and the file again once one is closed", async () => {
      const editor = await start({ ...configOf(config), "a.yaml": "port: 9", "0.yaml": "port: 1" });
      expect(await clashes(editor.open("a.yaml", "port: 1"))).to.deep.equal(["0.yaml"]);
      expect(await clashes(editor.open("0.yaml", "port: 2"))).to.deep.equal([]);
      expect(
        await clashes(editor.open("old/1.yaml", "port: 1").open("../1.yaml", "port: 1")),
      ).to.deep.equal([]);
      expect(await clashes(editor.open("1.yaml", "port: 1"))).to.deep.equal(["1.yaml"]);
      expect(await clashes(editor.close("1.yaml").close("0.yaml"))).to.deep.equal(["0.yaml"]);
    });

    it("sees files that are changed, added, ignored by git and removed", async () => {
      const editor = await start({ ...configOf(config), "0/0.yaml": "port: 2" });
      expect(await clashes(editor.open("a.yaml", "port: 1"))).to.deep.equal([]);
      expect(await clashes(editor.write({ "0/0.yaml": "port: 1 " }))).to.deep.equal(["0/0.yaml"]);
      rmSync("0/0.yaml");
      expect(await clashes(editor.write({}))).to.deep.equal([]);
      expect(await clashes(editor.write({ "0/1/2.yaml": "port: 1" }))).to.deep.equal([
        "0/1/2.yaml",
      ]);
      expect(await clashes(editor.write({ "0/.gitignore": "1" }))).to.deep.equal([]);
    });

    it("searches the workspace for a config that is kept apart", async () => {
      const files = { ...configOf(config, "ci/rules.json"), "0.yaml": "port: 1" };
      const editor = await start(files, { flags: ["--config", "ci/rules.json"] });
      expect(await clashes(editor.open("a.yaml", "port: 1"))).to.deep.equal(["0.yaml"]);
    });
  });
});
