import { expect } from "chai";
import fc from "fast-check";
import { get } from "../../../src/entries/index.js";
import { inFreshFolder, run, table } from "../run.js";

describe("pathmend paths", () => {
  inFreshFolder();

  const files = {
    "a.json": '{"b": {"2": 2.50, "1": []}, "x.y": [{}, "two\\nlines"]}',
    "b.yaml": "base: &b {n: 1}\nweb:\n  <<: *b\n  all: *b\n",
    "c.yaml": "a: 1\n---\na: 2\n",
    "d.jsonl": '{"a":1}\n\n{"a":2}\n',
  };
  table({ files, stdin: "# nothing yet\n" }, [
    ["paths", ""],
    ["paths a.json", 'b["2"] = 2.50\nb["1"] = []\n["x.y"][0] = {}\n["x.y"][1] = "two\\nlines"\n'],
    ["paths b.yaml", "base.n = 1\nweb.n = 1\nweb.all.n = 1\n"],
    ["paths c.yaml", "0:a = 1\n1:a = 2\n"],
    ["paths c.yaml d.jsonl", "c.yaml:0:a = 1\nc.yaml:1:a = 2\nd.jsonl:1:a = 1\nd.jsonl:3:a = 2\n"],
  ]);

  it("prints paths that read the values beside them", async () => {
    const text = fc.string({ unit: "binary" }).filter((key) => !key.includes(" = "));
    const data = fc.dictionary(text, fc.array(fc.dictionary(text, text)), { minKeys: 1 });
    const property = fc.asyncProperty(data, async (value) => {
      const stdin = JSON.stringify(value);
      for (const line of (await run("paths", { stdin })).out.slice(0, -1).split("\n")) {
        const [path, json] = line.split(" = ") as [string, string];
        expect(get(JSON.parse(stdin), path)).to.deep.equal(JSON.parse(json));
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 50 });
  });
});
