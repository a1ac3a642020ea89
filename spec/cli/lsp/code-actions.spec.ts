import { expect } from "chai";
import { symlinkSync } from "node:fs";
import { configOf, folder, run } from "../run.js";
import { project, rangeText, SCHEMA, uriOf, withEditor } from "./editor.js";

const FIX_ALL = "source.fixAll.pathmend";
const titles = (actions) => actions.map(({ title }) => title);
const editsOf = ({ edit }) =>
  edit.documentChanges.at(-1).edits.map(({ range, newText }) => `${rangeText(range)} ${newText}`);

describe("the language server's actions", () => {
  const start = withEditor();

  it("are an issue's fix, the ways to allow it, and all safe fixes", async () => {
    const editor = (await start()).open("app.yaml", 'port: "80" # kept\ntimout: 3\n');
    const before = folder();
    const actions = await editor.actions("app.yaml", '"80"');
    expect(actions.map(({ title, kind, isPreferred }) => [title, kind, isPreferred])).to.deep.equal(
      [
        ["port: set to 80", "quickfix", true],
        ["port: allow it with a comment", "quickfix", false],
        ["port: allow it in the config", "quickfix", false],
        ["make all of pathmend's safe fixes", FIX_ALL, undefined],
      ],
    );
    expect(editor.after(actions[0])).to.equal("port: 80 # kept\ntimout: 3\n");
    expect(actions[0].diagnostics).to.deep.equal(
      (await editor.diagnostics("app.yaml")).slice(0, 1),
    );
    expect(actions[0].edit.documentChanges[0].textDocument).to.deep.equal({
      uri: uriOf("app.yaml"),
      version: 1,
    });
    expect(folder()).to.deep.equal(before);
  });

  it("are minimal, and in the right place after emoji and CRLF in a later document", async () => {
    const editor = (await start()).open(
      "app.yaml",
      "name: a\r\n---\r\n{ name: 😀😀, timout: 3 }\r\n",
    );
    const [rename] = await editor.actions("app.yaml", "timout");
    expect([editsOf(rename), rename.isPreferred]).to.deep.equal([["2:17-2:17 e"], false]);
  });

  it("name the fault that an edit of the syntax mends", async () => {
    const editor = (await start()).open("app.json", '{"name": "a" "port": 80}');
    expect(titles(await editor.actions("app.json"))[0]).to.equal("a comma is missing: add it");
  });

  it("include each choice, of data and of syntax", async () => {
    const server = { type: "object", properties: { port: { type: "integer" } } };
    const schema = { additionalProperties: false, properties: { http: server, https: server } };
    const editor = await start({ ...project(), "schema.json": JSON.stringify(schema) });
    const moves = await editor.open("app.yaml", "port: 80\n").actions("app.yaml", "port");
    expect(moves.slice(0, 2).map((one) => editor.after(one))).to.deep.equal([
      "http:\n  port: 80\n",
      "https:\n  port: 80\n",
    ]);
    const indents = await editor.open("b.yaml", "db:\n  host: a\n port: 1\n").actions("b.yaml");
    expect(indents.map((one) => editor.after(one))).to.have.members([
      "db:\n  host: a\nport: 1\n",
      "db:\n  host: a\n  port: 1\n",
    ]);
  });

  it("are those of the range and of the named diagnostics, each edit once", async () => {
    const editor = (await start()).open("app.yaml", "\n{ port: x, timeout: y }\n\n# end");
    const diagnostics = await editor.diagnostics("app.yaml");
    const foreign = diagnostics.map((one) => ({ ...one, source: "yaml" }));
    expect(await editor.actions("app.yaml", "# end", undefined, foreign)).to.deep.equal([]);
    expect(titles(await editor.actions("app.yaml", "# end", undefined, diagnostics))).to.deep.equal(
      [
        "port: allow it with a comment",
        "port: allow it in the config",
        "timeout: allow it in the config",
      ],
    );
    editor.open("app.jsonl", '{"port":"1"}\n'.repeat(30));
    expect(
      titles(await editor.actions("app.jsonl")).filter((one) => one.includes("set to")),
    ).to.have.length(20);
  });

  it("are only of the kinds that are asked for", async () => {
    const editor = (await start()).open("app.yaml", 'port: "80"\n');
    const kinds = async (...only) => [
      ...new Set((await editor.actions("app.yaml", '"80"', only)).map(({ kind }) => kind)),
    ];
    for (const only of ["source", "source.fixAll", FIX_ALL])
      expect(await kinds(only)).to.deep.equal([FIX_ALL]);
    expect(await kinds("quickfix")).to.deep.equal(["quickfix"]);
    expect(await kinds("")).to.deep.equal(["quickfix", FIX_ALL]);
    expect(await kinds("refactor", "source.fix", "source.fixAll.eslint")).to.deep.equal([]);
  });

  const TEXTS = [
    ["app.yaml", '\uFEFFport: "1"\r\n---\r\nname: a\r\n---\r\ntimeout: "2" # 😀\r\ntimout: 3\r\n'],
    ["app.json", '{"name": "😀" "port": "80"}'],
    ["app.jsonl", '{"port":"1"}\n\n{"port":"2","timeout":"3"}'],
    ["app.toml", 'port = "80" # pathmend-ignore\ntimeout = "3"\n'],
    ["app.md", '---\nport: "80"\n---\nport: "80"\n'],
  ];
  for (const [file, text] of TEXTS) {
    it(`make all the fixes that fix does, in ${file}`, async () => {
      const editor = (await start({ ...project(), [file]: text })).open(file);
      const [all] = await editor.actions(file, undefined, [FIX_ALL]);
      await run(["fix", file, "--write"]);
      expect(editor.after(all)).to.equal(folder()[file]).and.not.equal(text);
    });
  }

  it("make all safe fixes by small edits, however many they are", async () => {
    const listed = { additionalProperties: { items: { type: "integer" } } };
    const editor = await start({ ...project(), "schema.json": JSON.stringify(listed) });
    const all = async (list) => {
      editor.open("app.json", JSON.stringify({ list }));
      return (await editor.actions("app.json", undefined, [FIX_ALL]))[0];
    };
    expect(editsOf(await all(["1", 2, "3"]))).to.deep.equal(["0:9-0:12 1", "0:15-0:18 3"]);
    const many = await all(Array(1100).fill("1"));
    expect(editsOf(many)).to.have.length(1100);
    expect(JSON.parse(editor.after(many))).to.deep.equal({ list: Array(1100).fill(1) });
  });

  it("make no safe fix in a text that would still not parse", async () => {
    const editor = (await start()).open(
      "app.yaml",
      'port: "80"\n---\ndb:\n  a: 1\n b: 2\n  - [}\n',
    );
    expect(await editor.actions("app.yaml", undefined, [FIX_ALL])).to.deep.equal([]);
  });

  describe("allow an issue", () => {
    const TEXT = "# $schema: ../schema.json\nport: x\n";
    const inConfig = async (editor) =>
      (await editor.actions("a/b.yaml")).find(({ title }) => title.endsWith("config"));
    const bare = { "schema.json": JSON.stringify(SCHEMA), ".git/HEAD": "" };

    it("by a comment, which is the only way for a text with no file", async () => {
      const editor = (await start()).open("untitled:1", "$schema: schema.json\nport: x\n", "yaml");
      const [comment, ...others] = await editor.actions("untitled:1");
      expect(others).to.deep.equal([]);
      expect(
        await editor.change("untitled:1", editor.after(comment)).messages("untitled:1"),
      ).to.deep.equal([]);
    });

    it("in a config that is closed, or open and unsaved", async () => {
      const config = "pathmend.config.json";
      const editor = await start({ ...bare, [config]: '\uFEFF{"version": 1}' });
      const closed = await inConfig(editor.open("a/b.yaml", TEXT));
      expect(closed.edit.documentChanges[0].textDocument).to.deep.equal({
        uri: uriOf(config),
        version: null,
      });
      expect(JSON.parse(editor.after(closed))).to.deep.equal({
        version: 1,
        allow: [{ files: "a/b.yaml", path: "port", kind: "type" }],
      });
      const open = await inConfig(editor.open(config, configOf({ allow: [] })[config]));
      expect(open.edit.documentChanges[0].textDocument.version).to.equal(1);
      expect(await editor.change(config, editor.after(open)).messages("a/b.yaml")).to.deep.equal(
        [],
      );
    });

    it("in no new config behind a link that leads nowhere yet", async () => {
      symlinkSync("../elsewhere", "pathmend.config.yaml");
      const editor = (await start(bare)).open("a/b.yaml", TEXT);
      expect(await inConfig(editor)).to.equal(undefined);
      expect(await editor.actions("a/b.yaml")).to.have.length(1);
    });

    it("in a new config, if the editor can create one", async () => {
      const editor = (await start(bare)).open("a/b.yaml", TEXT);
      const action = await inConfig(editor);
      expect(action.edit.documentChanges[0]).to.deep.equal({
        kind: "create",
        uri: uriOf("pathmend.config.yaml"),
      });
      expect(
        await editor.open("pathmend.config.yaml", editor.after(action)).messages("a/b.yaml"),
      ).to.deep.equal([]);

      const plain = (await start(bare, { capabilities: {} })).open("a/b.yaml", TEXT);
      const [comment, ...others] = await plain.actions("a/b.yaml");
      expect([Object.keys(comment.edit.changes), others]).to.deep.equal([[uriOf("a/b.yaml")], []]);
    });
  });
});
