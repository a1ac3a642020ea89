import { expect } from "chai";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { configOf, fails, folder, inFreshFolder, run, table } from "../run.js";

const closed = (properties) => ({ type: "object", additionalProperties: false, properties });
const server = closed({ port: { type: "integer" }, level: { enum: ["info", "warn"] } });
const step = closed({ name: { type: "string" }, run: { type: "string" } });
const SCHEMA = closed({
  name: { type: "string" },
  timeout: { type: "integer" },
  http: server,
  https: server,
  deploy: closed({ region: { type: "string" }, steps: { type: "array", items: step } }),
  tasks: { type: "array", uniqueItems: true, items: step },
});
const env = { TERM: "dumb" };
const read = (name) => readFileSync(name, "utf8");

/** Runs `fix --interactive` with some answers, which are typed ahead. `asked` has the path of each question. */
async function answer(answers, files, { flags = "--write", schema = SCHEMA, ...setting } = {}) {
  const names = Object.keys(files).filter((name) => !name.startsWith("pathmend."));
  const line = ["fix -i", schema && "-s s.json", ...names, flags].filter(Boolean).join(" ");
  const result = await run(line, {
    files: { ...files, ...(schema && { "s.json": JSON.stringify(schema) }) },
    stdin: Array.from(answers.match(/\S+/g) ?? [], (word) => `${word}\n`).join(""),
    tty: true,
    env,
    ...setting,
  });
  const questions = result.err.matchAll(/^\S+:\d+:\d+: (.*?): .*\n(?:fix|perhaps|1): /gm);
  const asked = Array.from(questions, ([, path]) => path);
  return { ...result, asked, text: read(names[0]) };
}

describe("fix --interactive", () => {
  inFreshFolder();

  it("makes a safe fix unasked, and shows an unsafe one as a diff", async () => {
    const { err, code, text } = await answer("y", { "a.yaml": 'nmae: a # ours\ntimeout: "1"\n' });
    expect(err.split("\n")).to.deep.equal([
      "",
      "a.yaml:1:1: nmae: is not a known key",
      "fix: rename to name [rename-typo]",
      "@@ -1,2 +1,2 @@",
      "-nmae: a # ours",
      "+name: a # ours",
      " timeout: 1",
      "[y]es, [n]o, [a]ll, allo[w], [q]uit, [?] help: a.yaml: timeout: set to 1 (must be an integer) [convert-type]",
      "a.yaml: nmae: rename to name (is not a known key) [rename-typo]",
      "a.yaml: saved",
      "2 fixes; no issues remain",
      "",
    ]);
    expect([code, text]).to.deep.equal([0, "name: a # ours\ntimeout: 1\n"]);
  });

  it("takes a choice by its number, and helps with what is no answer", async () => {
    const { err, text } = await answer("y a 4 0 ? 2", { "a.yaml": "name: a\nport: 80\n" });
    expect(text).to.equal("name: a\nhttps:\n  port: 80\n");
    expect(err).to.include("2: move under https [move-key]\n@@ -1,2 +1,3 @@");
    expect(err).to.include("[1-3], [n]o, allo[w], [q]uit, [?] help: ");
    expect(err.match(/1-3 +make that edit/g)).to.have.length(5);
  });

  it("looks again after each edit, for the issues that it has revealed", async () => {
    const { asked, text } = await answer("YES yes", {
      "a.yaml": 'htttps: { port: "1", levle: info }\n',
    });
    expect(asked).to.deep.equal(["htttps", "https.levle"]);
    expect(text).to.equal("https: { port: 1, level: info }\n");
  });

  describe("no", () => {
    it("leaves the issue, and fails the run", async () => {
      const { asked, code, err, text } = await answer("n y", { "a.yaml": "nmae: a\ntimout: 1\n" });
      expect([asked, code, text]).to.deep.equal([["nmae", "timout"], 1, "nmae: a\ntimeout: 1\n"]);
      expect(err).to.include("1 fix; 1 issue remains");
    });

    it("holds for no look-alike", async () => {
      const task = (key, name) => `  - ${key}: x\n    name: ${name}\n`;
      const [a, b] = ["  - run: a\n", task("rnu", "b")];
      const before = `tasks:\n${a}${a}${b}${task("rnu", "c")}`;
      const { asked, text } = await answer("y n y", { "a.yaml": before });
      expect(asked).to.deep.equal(["tasks[1]", "tasks[1].rnu", "tasks[2].rnu"]);
      expect(text).to.equal(`tasks:\n${a}${b}${task("run", "c")}`);
    });

    it("holds when a later edit removes an element before it", async () => {
      const text = (first) => `tasks:\n${first}  - rnu: x\n`;
      const rule = {
        id: "old",
        when: "timeout",
        each: 'tasks[?@.run == "a"]',
        fix: [{ op: "delete", path: "@" }],
      };
      const files = {
        "a.yaml": `${text("  - run: a\n")}timout: 1\n`,
        ...configOf({ rules: [rule] }),
      };
      const result = await answer("n y", files);
      expect(result.asked).to.deep.equal(["tasks[1].rnu", "timout"]);
      expect(result.text).to.equal(`${text("")}timeout: 1\n`);
    });

    it("holds when the issue's text is moved, even against all of its repair", async () => {
      const schema = closed({
        steps: SCHEMA.properties.tasks,
        deploy: SCHEMA.properties.deploy,
        timeout: {},
        name: {},
      });
      const rule = {
        id: "nest",
        when: "timeout",
        each: "steps",
        fix: [{ op: "move", path: "@", to: "deploy.steps" }],
      };
      const before =
        "steps:\n  - rnu: x\n  - rnu: x\n    name: b\ntimout: 1\ndeploy:\n  region: eu\n";
      const files = { "a.yaml": before, ...configOf({ rules: [rule] }) };
      const { text } = await answer("n a", files, { schema });
      expect(text).to.equal(
        "timeout: 1\ndeploy:\n  region: eu\n  steps:\n    - rnu: x\n    - run: x\n      name: b\n",
      );
    });

    it("holds for every alias of the mistake", async () => {
      const before = "http: &s\n  levle: info\nhttps: *s\ntimout: 1\n";
      const { asked, text } = await answer("n a", { "a.yaml": before });
      expect(asked).to.deep.equal(["http.levle", "timout"]);
      expect(text).to.equal(before.replace("timout", "timeout"));
    });
  });

  describe("all", () => {
    it("makes the other fixes of that repair, in later files too, and asks about the rest", async () => {
      const files = { "a.yaml": "nmae: a\ntimout: 1\ncolour: red\n", "b.json": '{"nmae": "b"}' };
      const { asked, text, err } = await answer("a n", files);
      expect(asked).to.deep.equal(["nmae", "colour"]);
      expect([text, read("b.json")]).to.deep.equal([
        "name: a\ntimeout: 1\ncolour: red\n",
        '{"name": "b"}',
      ]);
      expect(err).to.include("3 fixes; 1 issue remains");
    });

    it("validates no more often for more issues", async () => {
      writeFileSync(
        "counting.mjs",
        `export default ({ list }) => {
          globalThis.validations++;
          return list.flatMap((value, at) =>
            value ? [] : { path: ["list", at], message: "is 0", fix: { op: "set", path: ["list", at], value: 1 }, safe: false });
        };`,
      );
      const counts = [];
      for (const size of [3, 60]) {
        globalThis.validations = 0;
        const files = { "a.json": JSON.stringify({ list: Array(size).fill(0) }) };
        const { text } = await answer("a", files, { schema: null, flags: "-w -s counting.mjs" });
        expect(JSON.parse(text).list).to.deep.equal(Array(size).fill(1));
        counts.push(globalThis.validations);
      }
      delete globalThis.validations;
      expect(counts[1]).to.equal(counts[0]);
    });

    it("covers the syntax of later records", async () => {
      const { asked, text } = await answer("a", {
        "a.jsonl": '{"timeout": 1\n{}\n{"timeout": 2\n',
      });
      expect([asked.length, text]).to.deep.equal([1, '{"timeout": 1}\n{}\n{"timeout": 2}\n']);
    });

    it("covers the other faults of a text, but for one that was declined", async () => {
      const twice = (key) => `${key}: { a: 1 }\n${key}: { b: 2 }\n`;
      const files = { "a.yaml": ["x", "y", "z"].map(twice).join("") };
      const { asked, text } = await answer("n a", files, { schema: {} });
      expect(asked).to.deep.equal(["x", "y"]);
      expect(text).to.equal(`${twice("x")}y: { a: 1, b: 2 }\nz: { a: 1, b: 2 }\n`);
    });

    it("covers the fixes of one rule, and of no other", async () => {
      const rule = (id) => ({
        id,
        each: `*.${id}`,
        safe: false,
        fix: [{ op: "delete", path: "@" }],
      });
      const files = {
        "a.yaml": "a: { x: 1, y: 1 }\nb: { x: 1, z: 1 }\n",
        ...configOf({ rules: [rule("x"), rule("y")] }),
      };
      const { asked, text } = await answer("a n", files, { schema: null });
      expect([asked, text]).to.deep.equal([["a.x", "a.y"], "a: { y: 1 }\nb: { z: 1 }\n"]);
    });

    it("removes no key whose text was just mended", async () => {
      const files = { "a.yaml": "name: a\ncolour: red\n", "b.yaml": "name: b\nsize: @big\n" };
      const { asked } = await answer("a y n", files);
      expect(asked).to.deep.equal(["colour", "INVALID_DOCUMENT", "size"]);
      expect(read("b.yaml")).to.equal('name: b\nsize: "@big"\n');
    });
  });

  describe("allow", () => {
    const files = { "a.yaml": "colour: red\nnmae: a\n", "b.yaml": "name: b\ncolour: red\n" };
    const entry = (file) => `  - files: /${file}\n    path: colour\n    kind: unknown\n`;

    it("adds each file's issues to the config, which may be new", async () => {
      const { code, text } = await answer("w y allow", files);
      expect([code, text]).to.deep.equal([0, "colour: red\nname: a\n"]);
      expect(read("pathmend.config.yaml")).to.equal(
        `version: 1\nallow:\n${entry("a.yaml")}${entry("b.yaml")}`,
      );
      expect(await answer("", { ...files, "a.yaml": text })).to.deep.include({
        code: 0,
        asked: [],
      });
    });

    it("names the issue as it is in the final text", async () => {
      await answer("w y", { "a.yaml": "tasks:\n  - colour: red\n    run: x\n    nmae: a\n" });
      expect(read("pathmend.config.yaml")).to.include('path: tasks[?@.name == "a"].colour');
    });

    it("saves nothing without --write", async () => {
      const { err, out } = await answer("w y w", files, { flags: "--diff" });
      expect(err).to.include("a.yaml: what was allowed is not saved: add --write");
      expect(out).to.include("-nmae: a\n+name: a\n");
      expect(folder()).to.deep.equal({ ...files, "s.json": JSON.stringify(SCHEMA) });
    });

    it("is not offered in the config itself", async () => {
      const config = { "pathmend.config.yaml": "version: 1\nignroe: [a]\n" };
      const setting = { files: config, stdin: "y\n", tty: true, env };
      const { err } = await run("fix -i -w pathmend.config.yaml", setting);
      expect(err).to.include("[y]es, [n]o, [a]ll, [q]uit");
      expect(read("pathmend.config.yaml")).to.equal("version: 1\nignore: [a]\n");
    });
  });

  for (const [title, answers] of Object.entries({ quit: "y q y", "end of input": "y" })) {
    it(`saves what was accepted on ${title}, and opens no other file`, async () => {
      const files = { "a.yaml": "nmae: a\ntimout: 1\n---\nnmae: b\n", "b.yaml": 'timeout: "1"\n' };
      const { asked, code, err, text } = await answer(answers, files);
      expect([asked, code]).to.deep.equal([["nmae", "timout"], 1]);
      expect([text, read("b.yaml")]).to.deep.equal([
        "name: a\ntimout: 1\n---\nnmae: b\n",
        files["b.yaml"],
      ]);
      expect(err).to.include("quit; 1 file not looked at");
    });
  }

  it("does not overwrite a file that has changed meanwhile, nor allow its issues", async () => {
    const onError = (text) => void (text.includes("[y]es") && writeFileSync("a.yaml", "new: 1\n"));
    const result = await answer("w y", { "a.yaml": "colour: red\nnmae: a\n" }, { onError });
    expect(result).to.include({ code: 2, text: "new: 1\n" });
    expect(result.err).to.include("a.yaml: not saved: it has changed since it was read");
    expect(existsSync("pathmend.config.yaml")).to.equal(false);
  });

  // prettier-ignore
  const formats = [
    ["a.toml", 'nmae = "a" # ours\n', 'name = "a" # ours\n'],
    ["a.json5", "{ nmae: 'a', timeout: '1' }", "{ name: 'a', timeout: 1 }"],
    ["a.md", "---\nnmae: a\n---\nnmae\n", "---\nname: a\n---\nnmae\n"],
    ["a.yaml", "\uFEFFnmae: a\r\n", "\uFEFFname: a\r\n"],
    ["a.jsonl", '{}\r\n{"nmae":"a"}\r\n', '{}\r\n{"name":"a"}\r\n'],
  ];
  for (const [name, before, after] of formats) {
    it(`edits ${name}`, async () => {
      expect(await answer("y", { [name]: before })).to.include({ code: 0, text: after });
    });
  }

  it("edits one document with --doc, and an alias with --aliases", async () => {
    const stream = { "a.yaml": "nmae: a\n---\nnmae: b\n" };
    expect((await answer("y", stream, { flags: "-w --doc 1" })).text).to.equal(
      "nmae: a\n---\nname: b\n",
    );
    const shared = { "a.yaml": "http: &s { levle: info }\nhttps: *s\n" };
    expect((await answer("y", shared, { flags: "-w --aliases shared" })).text).to.equal(
      "http: &s { level: info }\nhttps: *s\n",
    );
  });

  it("asks about safe fixes that never settle, and loses no answer", async () => {
    const rule = {
      id: "nest",
      each: "**[?@.x == 1]",
      fix: [{ op: "move", path: "@.x", to: "@.in.x" }],
    };
    const files = { "a.yaml": "a: { x: 1 }\nnmae: b\n", ...configOf({ rules: [rule] }) };
    const { asked, err, text } = await answer("n y", files, {
      schema: closed({ a: {}, name: {} }),
    });
    expect(err).to.include("had not settled");
    expect([asked, text]).to.deep.equal([["a", "nmae"], "a: { x: 1 }\nname: b\n"]);
  });

  it("counts the lines that earlier documents have gained", async () => {
    const { err } = await answer("1 y", { "a.yaml": "name: a\nport: 80\n---\nnmae: b\n" });
    expect(err).to.include("a.yaml:5:1: nmae: is not a known key");
    expect(err).to.include("@@ -4,2 +4,2 @@\n ---\n-nmae: b\n");
  });

  describe("of the syntax", () => {
    const two = "name: @a\nhttp:\n  port: 1\n level: info\ntimout: 1\n";

    it("asks once about the edits that parse only together, and then about the data", async () => {
      const { asked, text } = await answer("y y", { "a.yaml": two });
      expect(asked).to.deep.equal(["INVALID_DOCUMENT", "timout"]);
      expect(text).to.equal('name: "@a"\nhttp:\n  port: 1\n  level: info\ntimeout: 1\n');
    });

    it("does not ask again for the other faults of a declined edit", async () => {
      const { asked, code, text, err } = await answer("n", { "a.yaml": two });
      expect([asked.length, code, text]).to.deep.equal([1, 2, two]);
      expect(err).to.include("[y]es, [n]o, [a]ll, [q]uit");
    });

    it("asks about each tie, and keeps an answer though the text does not parse yet", async () => {
      const text = (a, b) => `db:\n  host: a\n${a}port: 1\nweb:\n  name: a\n${b}size: 1\n`;
      const [files, setting] = [
        { "a.yaml": text(" ", " ") },
        { schema: null, flags: "-w --syntax" },
      ];
      expect(await answer("2 1", files, setting)).to.include({ code: 0, text: text("  ", "") });
      expect(await answer("2 q", files, setting)).to.include({ code: 2, text: text("  ", " ") });
    });

    it("asks nothing of a file without a schema", async () => {
      const { asked, err } = await answer("y", { "a.yaml": "a: @b\n" }, { schema: null });
      expect(asked).to.deep.equal([]);
      expect(err).to.include("has no schema; fix --syntax mends it without one");
    });
  });

  it("shows a file's text as text, and only the changed part of a long line", async () => {
    const text = JSON.stringify({ name: "x".repeat(5000), "\u009b2J": 1 }).replace("x", "\u202e");
    const files = { "a\u001b.json": text, "b.yaml": "name: a # \u0085\ncolour: red\n" };
    const { err } = await answer("n n", files);
    expect(err).to.include("fix: remove it").and.to.include("\\u009b2J");
    expect(err.replaceAll("\n", "")).not.to.match(/[\p{Cc}\u202e]/u);
    expect(err.length).to.be.below(2000);
  });

  describe("is bad usage", () => {
    const files = { "a.yaml": "nmae: a\n", "s.json": JSON.stringify(SCHEMA) };
    const conflict = (flag) =>
      fails(
        2,
        `error: option '-i, --interactive' cannot be used with option '${flag}'`,
        "(add --help for the usage)",
      );
    table({ files }, [
      [
        "fix -i -s s.json a.yaml",
        fails(2, "pathmend: --interactive needs a terminal as standard input and standard error"),
      ],
    ]);
    table({ files, tty: true, env }, [
      ["fix -i a.yaml --unsafe", conflict("--unsafe")],
      ["fix -i a.yaml --save f.json", conflict("--save <file>")],
      ["fix -i --stdin-file a.yaml", conflict("--stdin-file <file>")],
      [
        "fix -i a.yaml --reporter json",
        fails(2, "pathmend: --interactive reports to a person, and takes no --reporter json"),
      ],
      [
        "fix -i -s s.json -",
        fails(2, "pathmend: --interactive needs files, as the answers come from standard input"),
      ],
      [
        "fix -i -s s.json .",
        fails(2, "pathmend: --interactive on a folder needs --write or --diff"),
      ],
    ]);
  });
});
