import { expect } from "chai";
import { CancellationToken } from "vscode-languageserver";
import { configOf } from "../run.js";
import { project, rangeText, withEditor } from "./editor.js";

describe("the language server's hover", () => {
  const start = withEditor();
  const PLAIN = { capabilities: {} };

  const PLACES = {
    "a.yaml": [
      'x: 1\r\n---\r\nbase: &b { 😀: one }\r\njobs:\r\n  - "a.b": !Ref two # note\r\n    <<: [*b, { own: 3 }]\r\n  - *b\r\n',
      {
        one: 'base["😀"]',
        two: 'jobs[0]["a.b"]',
        "!Ref": 'jobs[0]["a.b"]',
        jobs: "jobs",
        "- *b": "jobs[1]",
        "*b\r": "jobs[1]",
        "<<": "jobs[0]",
        own: "jobs[0].own",
        note: undefined,
        "---": undefined,
      },
    ],
    "a.json": [
      '\uFEFF{"a": [1, {"b": null}] }',
      { null: "a[1].b", "1,": "a[0]", "]": "a", "}": "the root", " }": undefined },
    ],
    "a.jsonl": ['{"a":1}\n{"b":}\n{"c":[2]}', { 2: "c[0]", b: undefined }],
    "a.toml": [
      "[t]\nx.y = 1\n[[u]]\nk = 2\n[t.v]\nw = [3]\n[[u]]\nk = 4\n",
      { 1: "t.x.y", 3: "t.v.w[0]", 4: "u[1].k", "v]": "t.v", "u]]": "u[1]" },
    ],
    "a.json5": ["{ $: { a: 1 } }", { 1: '["$"].a' }],
    "a.md": ["---\ntags: [x]\n---\nprose\n", { x: "tags[0]", prose: undefined }],
  };
  for (const [file, [text, paths]] of Object.entries(PLACES)) {
    it(`gives the path of each place in ${file}`, async () => {
      const editor = (await start(configOf({}), PLAIN)).open(file, text);
      const found = {};
      for (const at of Object.keys(paths)) found[at] = await editor.hover(file, at);
      expect(found).to.deep.equal(paths);
    });
  }

  it("adds the schema's description, and marks the key", async () => {
    const editor = (await start()).open("app.yaml", "name: a\n---\nport: 80\n");
    const { contents, range } = await editor.request("hover", "app.yaml", {
      position: { line: 2, character: 1 },
    });
    expect(contents).to.deep.equal({
      kind: "markdown",
      value: "```text\nport\n```\n\nWhere it listens.",
    });
    expect(rangeText(range)).to.equal("2:0-2:4");
  });

  it("keeps a key and a description from becoming markup", async () => {
    const description = "![x](y) <b>\r\n    # `a`\u001b\n1. - b\n===";
    const editor = await start({
      ...project(),
      "schema.json": JSON.stringify({ additionalProperties: { description } }),
    });
    expect(await editor.open("app.json", '{"```": 1}').hover("app.json", "1")).to.equal(
      '````text\n["```"]\n````\n\n!\\[x\\](y) \\<b\\>\n\\# \\`a\\`\\\\u001b\n1\\. - b\n\\===',
    );
  });

  it("gives the path where the schema is malformed", async () => {
    const editor = await start(
      { ...project(), "schema.json": '{"anyOf":[{},{"if":{"type":1},"then":{}}]}' },
      PLAIN,
    );
    expect(await editor.open("app.yaml", "a: 2").hover("app.yaml", "2")).to.equal("a");
  });

  describe("on a rule's each", () => {
    const CONFIG = "pathmend.config.yaml";
    const config = (more = "") =>
      `version: 1\ncatalog: none\nrules:\n  - { id: r, files: "ci/*", each: jobs.*, assert: "@.x"${more} }\n`;
    const matches = async (editor) => (await editor.hover(CONFIG, "jobs.*")).split("\n\n").slice(2);

    it("lists the matches in saved and open files, even of a rule that is off", async () => {
      const files = {
        "ci/a.yml": "jobs: { a: 1 }",
        "ci/b.yml": "",
        "ci/c.yml": "jobs: [",
        "ci/d.yml": "\0\0\0\0",
        "e.yml": "jobs: [1]",
      };
      const editor = (await start(files, PLAIN))
        .open(CONFIG, config(', severity: "off"'))
        .open("ci/b.yml", "\njobs: [1]");
      expect(await matches(editor)).to.deep.equal([
        "The rule r matched 2 places in 2 files.",
        "ci/a.yml:1:9: jobs.a\nci/b.yml:2:8: jobs[0]",
      ]);
      const [words, list] = await matches(
        editor.change("ci/b.yml", `jobs: [${Array(20).fill(1)}]`),
      );
      expect([words, list.split("\n").slice(10)]).to.deep.equal([
        "The rule r matched 21 places in 2 files.",
        ["…"],
      ]);
    });

    it("says why there are none, and nothing of a file that is no config", async () => {
      const editor = (await start({ "ci/a.yml": "job: 1" }, PLAIN)).open(CONFIG, config());
      expect(await matches(editor)).to.deep.equal([
        "The rule r matched nothing: its each finds no place in 1 file.",
      ]);
      expect(await editor.open("b.yaml", config()).hover("b.yaml", "jobs.*")).to.equal(
        "rules[0].each",
      );
    });

    it("can be cancelled", async () => {
      const editor = (await start({ "ci/a.yml": "jobs: [1]" })).open(CONFIG, config());
      const position = editor.positionOf(CONFIG, "jobs.*");
      const answer = editor.request("hover", CONFIG, { position }, CancellationToken.Cancelled);
      expect(await answer.catch(({ code }) => code)).to.equal(-32800);
    });
  });
});
