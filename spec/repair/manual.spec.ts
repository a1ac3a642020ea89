// Runs each row of the tables in docs/repairs.md against the schema of that page.
import { expect } from "chai";
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { jsonSchema } from "../../src/json-schema.js";
import { expectRepairs, issuesOf } from "./promises.js";

const page = readFileSync(new URL("../../docs/repairs.md", import.meta.url), "utf8");
const validator = jsonSchema(parse(/```yaml\n([^]*?)```/.exec(page)[1]));
const rows = [...page.matchAll(/^\| (.+?) +\| `(.+?)` +\| `(.+?)` +\| (\w+) +\|$/gm)];

describe("the page on repairs", () => {
  it("has no row that is not run", () => {
    expect(rows.length).to.equal(page.match(/^\|.*`/gm).length);
  });

  for (const [, title, before, after, fix] of rows) {
    it(title, () => {
      expect(issuesOf(parse(before), validator)).not.to.deep.equal([]);
      expectRepairs(parse(before), validator, parse(fix === "safe" ? after : before), parse(after));
    });
  }
});
