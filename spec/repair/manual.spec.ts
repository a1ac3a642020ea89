// Runs each row of the tables in docs/reference/repairs.md against the schema of that page.
import { expect } from "chai";
import { parse } from "yaml";
import { check } from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";
import { rules } from "../../src/entries/rules.js";
import { pageOf, repairRows } from "../manual.js";
import { expectRepairs } from "./promises.js";

const validator = [
  jsonSchema(parse(/```yaml\n([^]*?)```/.exec(pageOf("repairs"))[1])),
  rules([
    { id: "tags", when: "env", each: "tags", refersTo: "env" },
    { id: "runner", each: "steps.*.uses", same: true, when: "env" },
  ]),
];

describe("the page on repairs", () => {
  for (const [id, title, before, after, fix] of repairRows("repairs")) {
    it(title, () => {
      const issues = check(parse(before), validator);
      expect([...new Set(issues.map(({ repair = "" }) => repair))]).to.deep.equal([id]);
      expectRepairs(parse(before), validator, parse(fix === "safe" ? after : before), parse(after));
    });
  }
});
