import { expect } from "chai";
import { inFreshFolder, writeFiles } from "../run.js";
import { lines, pathmend, read, SCHEMA, write } from "../schema-fixtures.js";

const BAD = 'port: "1" # kept\n';
const GOOD = "port: 1 # kept\n";
const CONFIG = "pathmend.config.yaml";
const catalog = (globs) => ({
  schemas: Object.entries(globs).map(([url, glob]) => ({ url, fileMatch: [glob].flat() })),
});
const config = (more) => ({ [CONFIG]: { version: 1, catalog: "c.json", ...more } });

describe("the files of check and fix", () => {
  inFreshFolder();
  beforeEach(() =>
    write({
      "s.json": SCHEMA,
      "t.json": SCHEMA,
      "c.json": catalog({ "s.json": ["app.yaml", ".apprc"] }),
      ...config(),
    }),
  );

  describe("with a catalog in another folder", () => {
    const service = {
      properties: { image: { type: "string" }, ports: { type: "array" } },
      additionalProperties: false,
    };
    const services = { type: "object", additionalProperties: { type: "object", ...service } };
    beforeEach(() =>
      write({
        "cat/c.json": catalog({ "s.json#": ["compose.yml", "*.stack.yml"] }),
        "cat/s.json": { type: "object", properties: { services }, additionalProperties: false },
        ...config({ catalog: "cat/c.json" }),
      }),
    );

    it("are pinned by a path from the config's folder", async () => {
      write({ "a/compose.yml": "other: 1\n" });
      expect((await pathmend("check a")).err).to.contain('put "a/compose.yml": "cat/s.json#" (or');
      process.chdir("a");
      const { err } = await pathmend("check .").finally(() => process.chdir(".."));
      expect(err).to.contain('put "a/compose.yml": "cat/s.json#" (or');
    });

    it("may lack a parent key, if the catalog has their exact name", async () => {
      const files = {
        "a/compose.yml": "web:\n  image: nginx\n",
        "a/x.stack.yml": "web:\n  image: nginx\n",
        "a/b/compose.yml": "logo:\n  image: a.png\n  width: 1\n",
      };
      write(files);
      const { err } = await pathmend("fix a --unsafe --write");
      expect(err).to.contain("2 files with no schema passed over");
      expect(Object.keys(files).map((name) => read(name))).to.deep.equal([
        "services:\n  web:\n    image: nginx\n",
        ...Object.values(files).slice(1),
      ]);
    });
  });

  describe("in a folder", () => {
    it("are not the templates that do not parse, whatever their names", async () => {
      const rule = { id: "needs-a-job", each: "jobs.*.needs", refersTo: "jobs" };
      write({
        "a/ok.yaml": "a: 1\n",
        "a/erb.yml": "a: 1\n---\n<% if b %>\nc: 1\n<% end %>\n",
        "a/jinja.toml": "{% if a %}\nb = 1\n{% endif %}\n",
        "a/if.yaml": "{{- if .Values.on }}\na: 1\n{{- end }}\n",
        "a/value.yaml": "a: {{ .Values.a }}:{{ .Values.b }}\n",
        "a/include.yaml": 'a:\n  {{- include "x" . | nindent 2 }}\nb: {{ .b }}-x\n',
        ...config({ rules: [rule] }),
      });
      expect(await pathmend("check a")).to.deep.equal({
        code: 0,
        out: "",
        err: "no issues in 1 file; 5 templates passed over\n",
      });
      expect((await pathmend("fix a --write")).code).to.equal(0);
      expect((await pathmend("check a/if.yaml")).code).to.equal(2);
      write({ "b/broken.yaml": "a: [1\n" });
      expect((await pathmend("check b")).code).to.equal(2);
      write(config({ rules: [{ ...rule, files: "a/*.yaml" }] }));
      expect((await pathmend("check a")).code).to.equal(0);
      expect((await pathmend("check a/if.yaml --skip-unknown")).code).to.equal(0);
    });

    it("are those with a schema, and the rest are counted", async () => {
      write({
        ".ci/app.yaml": BAD,
        ".apprc": BAD,
        "chart.yaml": "{{ broken",
        "deep.json": { a: { $schema: "x" } },
        "notes.txt": "",
      });
      const { code, out, err } = await pathmend("check .");
      expect([code, out.match(/^\S+(?=:1:7)/gm), err]).to.deep.equal([
        1,
        [".apprc", ".ci/app.yaml"],
        "2 issues in 2 of 3 files; pathmend fix would fix 2; 5 files with no schema passed over\nnext: run pathmend fix . --write, or allow what is meant with pathmend check . --accept\n",
      ]);
    });

    it("are saved only with --write, and never printed", async () => {
      write({ "a/app.yaml": BAD, "a/other.yaml": BAD });
      expect(await pathmend("fix a")).to.deep.include({ code: 0, out: "" });
      expect(read("a/app.yaml")).to.equal(BAD);
      await pathmend("fix a --write");
      expect([read("a/app.yaml"), read("a/other.yaml")]).to.deep.equal([GOOD, BAD]);
    });

    it("may name their schema late, or in UTF-16", async () => {
      writeFiles({
        "a/late.json": `{"tag":"${"x".repeat(65_523)}","$schema":"../s.json"}`,
        "a/wide.yaml": Buffer.from(`\ufeff$schema: ../s.json\n`, "utf16le").swap16(),
      });
      expect((await pathmend("check a")).err).to.match(/^2 issues in 2 files/);
    });

    it("do not include a script with a name from the catalog, or bad syntax with no schema", async () => {
      write({
        "a/.apprc": "#!/bin/sh\nalias l='ls: ['\n",
        "a/none.yaml": "# $schema: none\n{{ .a }}: [\n",
        "a/deep.json": '{ "a": { "$schema": "x" } "b": 1 }',
      });
      expect(await pathmend("check a")).to.deep.equal({
        code: 0,
        out: "",
        err: "1 file with no schema passed over; 1 template passed over\n",
      });
    });

    it("are not mended where their schema is in doubt", async () => {
      const text = '{ "port": 1 "tag": "a" }';
      write({
        "c.json": catalog({ "s.json": ["**/a/*.json", "x.json"] }),
        "a/y.json": text,
        "b/x.json": text,
      });
      await pathmend("fix a b --unsafe --write");
      expect([read("a/y.json"), read("b/x.json")]).to.deep.equal([text, text.replace("1", "1,")]);
    });

    it("fail for bad syntax if they have a schema", async () => {
      write({ "a/app.yaml": "port: @ ]" });
      const { code, out, err } = await pathmend("check a");
      expect([code > 0, out + err]).to.satisfy(
        ([fails, text]) => fails && text.startsWith("a/app.yaml:1:"),
      );
    });

    it("say what to run if the default catalog is missing, and fail if that left nothing", async () => {
      write({ [CONFIG]: "version: 1", "a/x.yaml": BAD });
      const advice =
        "pathmend: the catalog https://www.schemastore.org/api/json/catalog.json is not downloaded; run again with --fetch";
      expect(await pathmend("check a")).to.deep.equal({
        code: 2,
        out: "",
        err: lines("1 file with no schema passed over", advice),
      });
      write({ "a/y.yaml": `$schema: ../s.json\n${GOOD}` });
      expect(await pathmend("check a")).to.deep.include({ code: 0 });
    });
  });

  it("that are named need a schema, unless --skip-unknown is given", async () => {
    write({
      "x.yaml": "{{",
      "y.yaml": BAD,
      "x.png": "",
      "app.yaml": GOOD,
      "n.yaml": "# $schema: none\n",
    });
    expect(await pathmend("check y.yaml")).to.deep.equal({
      code: 2,
      out: "",
      err: "y.yaml: names no schema; give one with --schema\n",
    });
    expect(
      await pathmend("check --skip-unknown x.yaml y.yaml x.png n.yaml app.yaml"),
    ).to.deep.equal({
      code: 0,
      out: "",
      err: "no issues in 1 file; 4 files with no schema passed over\n",
    });
    expect((await pathmend("check --skip-unknown none.yaml")).code).to.equal(2);
  });

  it("leave out what the config ignores, unless a person names it", async () => {
    write({ "old/app.yaml": BAD, ...config({ ignore: ["old"] }) });
    for (const files of [".", "old", "*/app.yaml", "--skip-unknown old/app.yaml"])
      await pathmend(`fix --write ${files}`);
    expect(read("old/app.yaml")).to.equal(BAD);
    await pathmend("fix --write old/app.yaml");
    expect(read("old/app.yaml")).to.equal(GOOD);
  });

  it("take a schema from the flag, the file, the config and the catalog, in that order", async () => {
    write({
      "a/app.yaml": GOOD,
      "b/app.yaml": GOOD,
      "b/own.yaml": `# $schema: ../s.json\n${GOOD}`,
      "b/x.json": {},
      ...config({ schemas: { "b/*.yaml": "t.json" } }),
    });
    expect(await pathmend("schemas a b")).to.deep.equal({
      code: 0,
      err: "",
      out: lines(
        "a/app.yaml: s.json (app.yaml in the catalog)",
        "b/app.yaml: t.json (b/*.yaml in pathmend.config.yaml)",
        "b/own.yaml: ../s.json (named in the file)",
        "b/x.json: no schema",
      ),
    });
    expect((await pathmend("schemas b/own.yaml -s t.json")).out).to.equal(
      "b/own.yaml: t.json (given by --schema)\n",
    );
  });

  it("match the catalog from the repository's root", async () => {
    write({
      "c.json": catalog({ "s.json": ["**/.ci/*.yaml", "**/above/**/*.yaml"] }),
      "above/r/.git": "",
      "above/r/.ci/a.yaml": GOOD,
      "above/r/b.yaml": GOOD,
    });
    const home = process.cwd();
    process.chdir("above/r/.ci");
    const { out } = await pathmend("schemas a.yaml ../b.yaml").finally(() => process.chdir(home));
    expect(out).to.equal(
      lines("a.yaml: s.json (**/.ci/*.yaml in the catalog)", "../b.yaml: no schema"),
    );
  });

  describe("whose schema is in doubt", () => {
    const OTHER = "kind: Service\nspec: {}\n";
    for (const [doubt, globs, text, outcome, code] of [
      [
        "it fits s.json and t.json equally",
        { "s.json": "x.yaml", "t.json": "x.yaml" },
        BAD,
        "passed over",
        0,
      ],
      ["the glob a/*.yaml is broad", { "s.json": "**/a/*.yaml" }, BAD, "not fixed", 1],
      ["it looks nothing like that schema", { "s.json": "x.yaml" }, OTHER, "passed over", 0],
      [
        "it looks nothing like that schema",
        { "s.json": "x.yaml" },
        "- port: '1'\n",
        "passed over",
        0,
      ],
      ["it looks little like that schema", { "s.json": "x.yaml" }, BAD + OTHER, "not fixed", 1],
    ]) {
      it(`are ${outcome} where ${doubt}, until it is pinned`, async () => {
        write({ "c.json": catalog(globs), "a/x.yaml": text });
        const result = await pathmend("fix a --unsafe --write");
        const pin = `to pin it, put "a/x.yaml": "s.json" (or "none") under schemas in ${CONFIG}`;
        expect(result.err).to.contain(
          `a/x.yaml: ${outcome}, as its schema is in doubt: ${doubt.replace("a/*", "**/a/*")}; ${pin}\n`,
        );
        expect((await pathmend("fix a/x.yaml --unsafe --write")).code).to.equal(code || 2);
        expect([result.code, read("a/x.yaml")]).to.deep.equal([code, text]);
        expect((await pathmend("check a --reporter json")).out).to.not.contain('"fix"');
        expect((await pathmend("schemas a")).out).to.contain("in doubt");

        write({ "a/x.yaml": BAD + OTHER, ...config({ schemas: { "a/x.yaml": "s.json" } }) });
        expect((await pathmend("check a")).err).to.not.contain("doubt");
        await pathmend("fix a --write");
        expect(read("a/x.yaml")).to.equal(GOOD + OTHER);
      });
    }

    it("include those that --schema reaches only through a folder", async () => {
      write({ "a/x.yaml": OTHER, "a/y.yaml": "prot: 1\n" });
      expect((await pathmend("fix a -s s.json --unsafe --write")).err).to.contain(
        "name the file itself",
      );
      expect([read("a/x.yaml"), read("a/y.yaml")]).to.deep.equal([OTHER, "port: 1\n"]);
    });

    it("include those that two globs of the config fit equally", async () => {
      write({
        "ab.yaml": BAD,
        ...config({ schemas: { "a*.yaml": "s.json", "*b.yaml": "t.json" } }),
      });
      expect((await pathmend("fix ab.yaml --write")).err).to.contain("fit it equally");
      expect(read("ab.yaml")).to.equal(BAD);
    });
  });

  describe("with a config that has a mistake", () => {
    it("are left alone, and the mistake is shown and can be fixed", async () => {
      write({ [CONFIG]: "version: 1\nignor: [old] # kept\n", "app.yaml": BAD });
      expect(await pathmend("check .")).to.deep.equal({
        code: 2,
        out: lines(
          `${CONFIG}:2:1: ignor: is not a known key`,
          "  2 | ignor: [old] # kept",
          "    | ^^^^^ unsafe fix: rename to ignore [rename-typo]",
        ),
        err: `${CONFIG}: is not a valid config, so nothing was checked; try pathmend fix --unsafe --diff ${CONFIG}\n`,
      });
      await pathmend("fix . --write --catalog c.json");
      await pathmend(`fix --unsafe --write ${CONFIG}`);
      expect([read(CONFIG), read("app.yaml")]).to.deep.equal([
        "version: 1\nignore: [old] # kept\n",
        BAD,
      ]);
    });

    for (const [files, flags, message] of [
      [
        { [CONFIG]: "version: 2" },
        "",
        `${CONFIG}:1:1: is a config of version 2, and this pathmend reads only version 1`,
      ],
      [{ [CONFIG]: "version: 1\n---\na: 1" }, "", `${CONFIG}: holds 2 documents; a config is one`],
      [
        { "pathmend.config.json": {} },
        "",
        `pathmend.config.json: is a second config; keep it or ${CONFIG}`,
      ],
      [{}, " --config no.yaml", "no.yaml: no such file or directory"],
      [
        config({ schemas: { "*.yaml": "s.js" } }),
        "",
        `app.yaml: ${CONFIG} names the schema s.js, which is not JSON or YAML; only --schema can load code`,
      ],
      [{ "c.json": [] }, "", "c.json: is not a catalog, which has a list named schemas"],
    ]) {
      it(`fail with ${message}`, async () => {
        write({ "app.yaml": BAD, ...files });
        expect(await pathmend(`check app.yaml${flags}`)).to.deep.equal({
          code: 2,
          out: "",
          err: `${message}\n`,
        });
      });
    }
  });
});
