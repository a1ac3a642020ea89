import { expect } from "chai";
import { execFileSync } from "node:child_process";
import { join } from "node:path";

const run = (name) =>
  execFileSync(process.execPath, [join(import.meta.dirname, "..", name)], {
    encoding: "utf8",
    stdio: "pipe",
  });

describe("the examples", () => {
  it("repair an object from saved fixes", () => {
    const output = run("examples/repair-object.js");
    expect(output).to.contain(
      '{ "op": "set", "path": "hosts[env].port", "value": 8443, "expect": "8443"',
    );
    expect(output.match(/applied:/g)).to.have.length(5);
    expect(output).to.contain("Check again: 0 issues");
  });

  it("mend a misplaced key, a typo and a syntax error in a repository, with their comments", () => {
    const output = run("scripts/demo.js");
    expect(output.match(/^[-+][^-+].*/gm)).to.deep.equal([
      "-    fail-fast: false # one old Node must not hide the others",
      "+      fail-fast: false # one old Node must not hide the others",
      "-replcias: 3 # one in each zone",
      "+replicas: 3 # one in each zone",
      '-  "locale": "en-GB" // for dates and prices',
      '+  "locale": "en-GB", // for dates and prices',
    ]);
  });

  it("run a config that holds paths", () => {
    const output = run("examples/paths-in-config.js");
    expect(output).to.contain("https://shop.example:8443/orders");
    expect(output.match(/[A-D]-\d/g)).to.deep.equal(["B-7", "D-4"]);
  });
});
