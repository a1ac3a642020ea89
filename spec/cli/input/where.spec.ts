import { expect } from "chai";
import { fails, folder, inFreshFolder, run, table } from "../run.js";

describe("--where", () => {
  inFreshFolder();

  const files = {
    "s.yaml": "kind: Service\nn: 1\n---\n# two\nkind: Job\nn: 2\n---\nkind: Job\nn: x\n",
    "t.toml": 'kind = "Other"\nn = 4\n',
    "r.jsonl": '{"kind":"Job","n":1}\n{"n":2}\n',
    "bad.jsonl": '{"n":}\n{"kind":"Job","n":1}\n',
    "schema.json": '{"properties":{"n":{"type":"string"}}}',
  };
  const JOB = '--where kind=="Job"';
  table({ files }, [
    [`get n s.yaml ${JOB}`, "2\nx\n"],
    [`get n s.yaml ${JOB} --doc 1`, "2\n"],
    ["get n s.yaml --where @.n>1||n==1", "1\n2\n"],
    [["get", "n", "s.yaml", "--where", 'lower(kind) in ["job"] && match(n, "[a-z]")'], "x\n"],
    [["delete", '[?search(@, "^J")]', "r.jsonl", "--where", "count(*) == 2"], '{"n":1}\n{"n":2}\n'],
    [
      "get n s.yaml --where $.n==1",
      fails(1, "pathmend: nothing matches --where $.n==1; a path starts at the root without a $"),
    ],
    [`get n t.toml r.jsonl ${JOB}`, "r.jsonl:1\n"],
    ["paths s.yaml --where n==2", '1:kind = "Job"\n1:n = 2\n'],
    [`set n 0 r.jsonl ${JOB}`, '{"kind":"Job","n":0}\n{"n":2}\n'],
    [`delete n s.yaml ${JOB}`, "kind: Service\nn: 1\n---\n# two\nkind: Job\n---\nkind: Job\n"],
    ['check s.yaml -s schema.json --where n=="x"', { err: "no issues in 1 file\n" }],
    ["diff s.yaml s.yaml --patch --where n==2", "[]\n"],
    ["diff s.yaml t.toml --where n==2", fails(1, "t.toml: nothing matches --where n==2")],
    ["get n s.yaml t.toml --where n==9", fails(1, "pathmend: nothing matches --where n==9")],
    [
      `get n bad.jsonl ${JOB}`,
      { code: 2, out: "1\n", err: "bad.jsonl:1:6: INVALID_DOCUMENT: expected a value\n" },
    ],
  ]);

  it("names the record whose pattern is not valid", async () => {
    const records = { "p.jsonl": '{"n":1,"re":"a"}\n{"n":2,"re":"("}\n' };
    const { code, err } = await run('get n p.jsonl --where match("a",re)', { files: records });
    expect(code).to.equal(2);
    expect(err).to.match(/^p\.jsonl:2:1: INVALID_PATTERN: /);
  });

  it("fixes only the documents that match", async () => {
    const { code } = await run("fix s.yaml -s schema.json --where n==2 -w", { files });
    expect([code, folder()["s.yaml"]]).to.eql([0, files["s.yaml"].replace("2\n", '"2"\n')]);
  });

  for (const [condition, status] of [
    ["n==9", 1],
    ["n==", 2],
  ]) {
    it(`saves nothing for ${condition}`, async () => {
      const { code } = await run(`set n 0 s.yaml -w --where ${condition}`, { files });
      expect([code, folder()]).to.eql([status, files]);
    });
  }
});
