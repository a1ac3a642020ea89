import { expect } from "chai";
import { existsSync, readdirSync } from "node:fs";
import { configOf, run } from "../run.js";
import { withServer } from "../server.js";
import { project, rangeText, SCHEMA, uriOf, withEditor } from "./editor.js";

describe("the language server's diagnostics", () => {
  const start = withEditor();

  const FIELDS = {
    rules: [{ id: "named", files: "app.*", assert: "name", severity: "warning" }],
    allow: [{ files: "app.*", path: "legacy" }],
  };
  const TEXTS = [
    ["YAML", "app.yaml", 'port: "80"\nlegacy: 1\ntimout: 3\nx: 1 # pathmend-ignore\n'],
    ["a stream", "app.yaml", 'name: a\nport: "1"\n---\n---\nname: [\n---\nport: x\n'],
    ["JSON", "app.json", '{"name": "😀😀", "port": "80", "port": 1, "timout": 3}'],
    ["JSON5", "app.json5", "{name: 'a',\n port: '80'}"],
    ["JSON Lines", "app.jsonl", '{"name":1}\r\n\r\n{"name":"😀" "port":1}\r\n{"port":"2"}'],
    ["TOML", "app.toml", 'name = "😀"\r\nport = "80"\r\n[timout]\r\n'],
    ["front matter", "app.md", "---\nname: a\nport: '80'\n---\n# port: x\n"],
    ["lone CRs", "app.yaml", 'name: a\rport: "80"\r'],
    ["broken YAML", "app.yaml", "name: a\n port: 80\ntimeout: @x\n"],
    ["broken TOML", "app.toml", "name = 'a\nport 80\n"],
    ["a broken file with no schema", "other.json", '{"a": 1 "b": 2}'],
    ["a config", "sub/pathmend.config.yaml", "version: 1\nignor: []\n"],
  ];
  for (const [title, file, text] of TEXTS) {
    it(`are those of check, for ${title}`, async () => {
      const editor = await start(project(FIELDS));
      const found = await editor.open(file, text).diagnostics(file);
      const { out } = await run(["check", file, "--reporter", "json"], { files: { [file]: text } });
      const { issues } = JSON.parse(out);
      expect(issues).not.to.deep.equal([]);
      expect(found.map(({ range, severity }) => [rangeText(range), severity])).to.deep.equal(
        issues.map(({ line, column, endLine, endColumn, severity }) => [
          `${line - 1}:${column - 1}-${endLine - 1}:${endColumn - 1}`,
          severity === "warning" ? 2 : 1,
        ]),
      );
      issues.forEach(({ message }, at) => expect(found[at].message).to.include(message));
    });
  }

  it("are for the unsaved text, follow its changes, and go when it is closed", async () => {
    const editor = await start({ ...project(), "app.yaml": "port: 80\n" });
    editor.open("app.yaml", 'port: "80"\n');
    await editor.nextMessages("app.yaml");
    const range = { start: { line: 0, character: 6 }, end: { line: 0, character: 10 } };
    const message = "port: must be an integer";
    expect(editor.published).to.deep.equal([
      {
        uri: uriOf("app.yaml"),
        version: 1,
        diagnostics: [{ range, severity: 1, source: "pathmend", code: "type", message }],
      },
    ]);
    expect(
      await editor.change("app.yaml", "1\nname: 2", range).nextMessages("app.yaml"),
    ).to.deep.equal(["name: must be a string"]);
    expect(await editor.close("app.yaml").nextMessages("app.yaml")).to.deep.equal([]);
  });

  it("count a byte order mark that the editor has sent, and a lone CR in JSON Lines", async () => {
    const editor = await start();
    const ranges = async (file, text) =>
      (await editor.open(file, text).diagnostics(file)).map(({ range }) => rangeText(range));
    expect(await ranges("app.yaml", "\uFEFFport: x\n---\nport: y")).to.deep.equal([
      "0:7-0:8",
      "2:6-2:7",
    ]);
    expect((await ranges("app.jsonl", '\uFEFF{}\r{}\n{"port":"x"}')).at(-1)).to.equal("2:8-2:11");
  });

  const QUIET = [
    ["has no schema", "other.yaml", "port: x\n"],
    ["is ignored", "old/app.yaml", "port: [\n"],
    ["is ignored, and is not UTF-8", "old/app.yaml", "\0\0\0\0"],
    ["is installed", "node_modules/x/app.yaml", "port: x\n"],
    ["is vendored", ".pathmend/app.json", '{"port": "x"}'],
    ["has the schema none", "none.yaml", "port: [\n"],
    ["is a template", "app.yaml", "{{- if .Values.x }}\nport: 1\n{{- end }}\n"],
    ["is a program", "main.py", "def f(: # $schema\n"],
    ["is prose", "notes.md", "# Title: [\n"],
    ["is an old revision", "git:/app.yaml?HEAD", "port: [\n"],
    ["is on another machine", "file://far/app.yaml", "port: [\n"],
  ];
  for (const [title, file, text] of QUIET) {
    it(`are none for a file that ${title}`, async () => {
      const schemas = { "app.*": "schema.json", "none.yaml": "none" };
      const editor = await start(project({ ignore: ["old"], schemas }));
      expect(await editor.open(file, text).messages(file)).to.deep.equal([]);
    });
  }

  it("come for a text with no file, or an odd name, that names its schema", async () => {
    const editor = await start();
    for (const name of ["untitled:Untitled-1", "a b#%.conf"]) {
      editor.open(name, "# $schema: schema.json\nport: x\n", "yaml");
      expect(await editor.messages(name)).to.deep.equal(["port: must be an integer"]);
    }
  });

  it("follow the flags", async () => {
    const open = { properties: { timeout: {}, port: { $ref: "urn:port" } } };
    const files = {
      "s/open.json": JSON.stringify(open),
      "s/port.json": '{"type":"integer"}',
      "a/.git/HEAD": "",
    };
    const flags = [
      "--strict",
      "--schema",
      "s/open.json",
      "--ref",
      "urn:port=s/port.json",
      "--catalog",
      "none",
    ];
    const editor = await start(files, { flags });
    const found = await editor.open("a/x.yaml", "timout: 1\nport: x\n").diagnostics("a/x.yaml");
    expect(found.map(({ code }) => code)).to.deep.equal(["unknown", "type"]);
  });

  it("stop at a thousand, and count the rest", async () => {
    const editor = await start();
    const messages = await editor
      .open("app.jsonl", '{"port":"x"}\n'.repeat(1003))
      .messages("app.jsonl");
    expect(messages).to.have.length(1001);
    expect(messages.at(-1)).to.equal("3 more issues from here on, which pathmend check lists");
  });

  it("say once that a schema does not load, and why a text cannot be read", async () => {
    const editor = await start({ ...project(), "schema.json": "{" });
    const [only, ...rest] = await editor.open("app.jsonl", "\n{}\n{}\n").diagnostics("app.jsonl");
    expect([rangeText(only.range), rest]).to.deep.equal(["1:0-1:2", []]);
    expect(only.message).to.match(/^in its schema schema.json:1:\d/);
    expect(await editor.change("app.jsonl", "[\n1]").messages("app.jsonl")).to.deep.equal([
      "is one value over several lines, not JSON Lines; use --format json",
    ]);
  });

  it("say that a module is not run, whoever names it", async () => {
    const code = 'import fs from "node:fs"; fs.writeFileSync("ran", ""); export default () => [];';
    const files = { ...configOf({ schemas: { "app.yaml": "s.mjs" } }), "s.mjs": code };
    const named = (await start(files)).open("app.yaml", "a: 1").open("b.yaml", "$schema: s.mjs");
    expect(String(await named.messages("app.yaml"))).to.include("s.mjs, which is not JSON or YAML");
    expect(String(await named.messages("b.yaml"))).to.include("s.mjs, which is not JSON or YAML");
    const given = await start(files, { flags: ["--schema", "s.mjs"] });
    expect(String(await given.open("app.yaml", "a: 1").messages("app.yaml"))).to.include(
      "s.mjs: is a module, and the server runs no code",
    );
    expect(existsSync("ran")).to.equal(false);
  });

  it("come from no file outside the repository, unless that is allowed", async () => {
    const files = { "schema.json": JSON.stringify(SCHEMA), "repo/.git/HEAD": "" };
    const messages = async (flags) =>
      (await start(files, { flags }))
        .open("repo/a.yaml", "$schema: ../schema.json\nport: x")
        .messages("repo/a.yaml");
    expect(String(await messages([]))).to.include("is outside the repository");
    expect(await messages(["--allow-outside"])).to.deep.equal(["port: must be an integer"]);
  });

  describe("for a remote schema", () => {
    const server = withServer();
    const env = { PATHMEND_CACHE: "cache" };
    const ISSUES = ["port: must be an integer"];
    const remote = () => {
      server.routes["/s.json"] = SCHEMA;
      return {
        ...configOf({ schemas: { "app.yaml": `${server.origin}/s.json` } }),
        "app.yaml": "port: x",
      };
    };

    for (const command of ["check app.yaml --fetch", "schemas --vendor --fetch"]) {
      it(`need no request, and follow what ${command} saves`, async () => {
        const editor = await start(remote(), { env });
        expect(String(await editor.open("app.yaml").messages("app.yaml"))).to.include(
          "is not downloaded",
        );
        expect(server.log).to.deep.equal([]);
        await run(command, { env: command.includes("vendor") ? { PATHMEND_CACHE: "other" } : env });
        expect(await editor.messages("app.yaml")).to.deep.equal(ISSUES);
      });
    }

    it("ask once with --fetch, try again on saving, and write no cache", async () => {
      const editor = await start(remote(), { env, flags: ["--fetch"] });
      server.routes = {};
      expect(String(await editor.open("app.yaml").messages("app.yaml"))).to.include("404");
      remote();
      expect(await editor.save("app.yaml").messages("app.yaml")).to.deep.equal(ISSUES);
      expect(await editor.open("pathmend.config.json").messages("app.yaml")).to.deep.equal(ISSUES);
      expect(server.log).to.deep.equal(["404 /s.json", "200 /s.json"]);
      expect(readdirSync(".")).to.have.members(["app.yaml", "pathmend.config.json"]);
    });

    it("are dropped for a text that changes during the download", async () => {
      const editor = await start(remote(), { env, flags: ["--fetch"] });
      const asked = new Promise(
        (resolve) => (server.routes["/s.json"] = (_, response) => resolve(response)),
      );
      const stale = editor
        .open("app.yaml")
        .hover("app.yaml", "port")
        .catch(({ code }) => code);
      const response = await asked;
      await editor.change("app.yaml", "name: 1").request("hover", "closed.yaml", {});
      response.end(JSON.stringify(SCHEMA));
      expect(await stale).to.equal(-32801);
      expect(await editor.messages("app.yaml")).to.deep.equal(["name: must be a string"]);
      expect(editor.published.map(({ version }) => version)).to.deep.equal([2]);
    });
  });

  it("come by a catalog, and the log says once why there are no fixes", async () => {
    const catalog = { schemas: [{ fileMatch: ["**/tasks/*.yml"], url: "schema.json" }] };
    const editor = await start({
      ...project({ catalog: "c.json" }),
      "c.json": JSON.stringify(catalog),
    });
    await editor.open("tasks/a.yml", 'port: "1"').messages("tasks/a.yml");
    expect(await editor.change("tasks/a.yml", 'port: "2"').messages("tasks/a.yml")).to.have.length(
      1,
    );
    expect(await editor.actions("tasks/a.yml", '"2"', ["source"])).to.deep.equal([]);
    expect(editor.log).to.have.length(1);
    expect(editor.log[0]).to.include("tasks/a.yml: has no fixes, as its schema is in doubt");
  });
});
