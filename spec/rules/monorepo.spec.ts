import { expect } from "chai";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { inFreshFolder, issuesOf, run } from "../cli/run.js";

const EXAMPLE = join(import.meta.dirname, "../../examples/monorepo");
const ISSUES = [
  ".github/workflows/ci.yml:11 repeats the value at jobs.test.steps[0].id",
  'api/openapi.yaml:7 leads nowhere: errors.yaml# has no "NotFuond"',
  'api/openapi.yaml:14 leads nowhere: #/components has no "schemas"',
  "k8s/services.yaml:11 selects no Deployment",
  'packages/docs/package.yaml:3 differs from "^4.1.0" at packages/api/package.yaml:3:3 and 1 more',
];

describe("the rules in examples/monorepo", () => {
  inFreshFolder();
  beforeEach(() => cpSync(EXAMPLE, ".", { recursive: true }));

  it("find each mistake, also in a check of its file alone", async () => {
    expect(await issuesOf("check .")).to.eql(ISSUES);
    for (const issue of ISSUES)
      expect(await issuesOf(`check ${issue.split(":")[0]}`)).to.include(issue);
  });

  it("mend the version and the typo with their comments kept, and change nothing in a second run", async () => {
    expect(await issuesOf("fix --unsafe --write .")).to.eql([ISSUES[0], ISSUES[2], ISSUES[3]]);
    for (const [file, before, after] of [
      ["packages/docs/package.yaml", "^3.23.0", "^4.1.0"],
      ["api/openapi.yaml", "NotFuond", "NotFound"],
    ]) {
      const expected = readFileSync(join(EXAMPLE, file), "utf8").replace(before, after);
      expect(readFileSync(file, "utf8")).to.equal(expected);
    }
    expect((await run("fix --unsafe --write .")).err).to.contain("0 fixes");
  });
});
