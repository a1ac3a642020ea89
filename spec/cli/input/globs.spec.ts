import { expect } from "chai";
import { resolve } from "node:path";
import { filesMatching } from "../../../src/cli/input/globs.js";
import { inFreshFolder, writeFiles } from "../run.js";

describe("a glob", () => {
  inFreshFolder();

  const names = [
    "a.json",
    ".hidden/b.json",
    "node_modules/c.json",
    "sub/d.json",
    "sub/!e.json",
    "sub/node_modules/f.json",
    "app/(auth)/g.json",
    "app/auth/h.json",
    "app/[id]/i.json",
    "app/[...slug]/j.json",
    "app/d/k (1).json",
  ];
  /** The working folder, the pattern, and the files. */
  const cases: [string, string, string[]][] = [
    ["sub", "../**/[a-f].json", ["../a.json", "../sub/d.json"]],
    ["sub", "../*/[a-f].json", ["../sub/d.json"]],
    [
      "app/d",
      "../../**/[a-fk]*.json",
      ["../../a.json", "../../app/d/k (1).json", "../../sub/d.json"],
    ],
    ["sub", "../node_modules/*.json", ["../node_modules/c.json"]],
    ["sub", "../.hidden/*.json", ["../.hidden/b.json"]],
    ["sub", "../none/*.json", []],
    [".", "./sub/*.json", ["sub/!e.json", "sub/d.json"]],
    [".", "sub/!*.json", ["sub/!e.json"]],
    [".", "app/(auth)/*.json", ["app/(auth)/g.json"]],
    [".", "app/\\(auth\\)/*.json", ["app/(auth)/g.json"]],
    [".", "**/(auth)/*.json", ["app/(auth)/g.json"]],
    [".", "app/@(auth)/*.json", ["app/auth/h.json"]],
    [".", "app/{(auth),auth}/*.json", ["app/(auth)/g.json", "app/auth/h.json"]],
    [".", "app/[id]/*.json", ["app/[id]/i.json"]],
    [".", "*/[...slug]/*.json", ["app/[...slug]/j.json"]],
    [".", "**/* (1).json", ["app/d/k (1).json"]],
  ];

  async function matchFrom(folder: string, pattern: string): Promise<string[]> {
    writeFiles(Object.fromEntries(names.map((name) => [name, ""])));
    const home = process.cwd();
    process.chdir(folder);
    return filesMatching(pattern).finally(() => process.chdir(home));
  }

  for (const [folder, pattern, files] of cases) {
    it(`${pattern} from ${folder}`, async () => {
      expect(await matchFrom(folder, pattern)).to.deep.equal(files);
    });
  }

  it("may be absolute", async () => {
    const files = [resolve("a.json"), resolve("sub/d.json")];
    expect(await matchFrom("sub", resolve("**/[a-f].json"))).to.deep.equal(files);
  });
});
