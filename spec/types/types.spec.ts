import { expect } from "chai";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");

// The cases import "pathmend", so they see the declarations in dist as a user does.
describe("path types", () => {
  const settings = {
    "strict settings": [],
    "the strictest settings": ["--noUncheckedIndexedAccess", "--exactOptionalPropertyTypes"],
  };
  for (const [name, flags] of Object.entries(settings)) {
    it(`hold in every case under ${name}`, () => {
      const args = [tsc, "--project", import.meta.dirname, ...flags];
      const { stdout, status } = spawnSync(process.execPath, args, { encoding: "utf8" });
      expect({ stdout, status }).to.deep.equal({ stdout: "", status: 0 });
    });
  }
});
