import { expect } from "chai";
import { execFileSync } from "node:child_process";
import { symlinkSync } from "node:fs";
import { walk } from "../../../src/cli/input/walk.js";
import { inFreshFolder, writeFiles } from "../run.js";

const jsonIn = (folder) =>
  walk(folder, {
    wantsFile: (path) => path.endsWith(".json"),
    wantsFolder: () => true,
    onError: (error) => expect.fail(String(error)),
  });
const touch = (...names) => writeFiles(Object.fromEntries(names.map((name) => [name, "{}"])));
const git = (...args) =>
  execFileSync("git", ["-c", "core.excludesFile=", ...args], { encoding: "utf8", stdio: "pipe" });

describe("walking a folder", () => {
  inFreshFolder();

  it("enters dot-folders, but not git's, npm's or its own", () => {
    touch("b.json", ".github/a.json", ".git/a.json", "x/node_modules/a.json", ".pathmend/a.json");
    expect(jsonIn(".")).to.deep.equal([".github/a.json", "b.json"]);
    expect(jsonIn("./.github//")).to.deep.equal([".github/a.json"]);
    expect(jsonIn("x/node_modules")).to.deep.equal(["x/node_modules/a.json"]);
  });

  it("finds what git finds, from the root and from below it", () => {
    git("init");
    const folders = [
      "",
      "a/",
      "a/build/",
      "a/build/deep/",
      "b/",
      "b/build/",
      "b/Out/",
      "[x]/",
      "[x]/build/",
      "out/",
      "b/out/",
    ];
    touch(
      ...folders.flatMap((at) =>
        ["one", "top", "x.gen", "keep.gen", "mine"].map((name) => `${at}${name}.json`),
      ),
    );
    writeFiles({
      ".gitignore":
        "# comment\r\nbuild/\r\n/top.json\n*.gen.json\n!keep.gen.json\nout\n!out/one.json\nb/one.json",
      "a/.gitignore": "!build\n/keep.gen.json\n!x.gen.json\n",
      "[x]/.gitignore": "!build/\n",
      ".git/info/exclude": "mine.json\n",
    });
    for (const folder of [".", "a", "b", "a/build"]) {
      const listed = git("ls-files", "-z", "--others", "--exclude-standard", folder).split("\0");
      expect(jsonIn(folder), folder).to.have.members(
        listed.filter((name) => name.endsWith(".json")),
      );
    }
  });

  it("honours a .gitignore outside a repository, and walks an ignored folder that is named", () => {
    touch("dist/a.json", "dist/b.gen.json");
    writeFiles({ ".gitignore": "dist\n*.gen.json" });
    expect([jsonIn("."), jsonIn("dist")]).to.deep.equal([[], ["dist/a.json"]]);
  });

  it("leaves out a submodule, but not the repositories in a plain folder", () => {
    touch("one/.git/HEAD", "one/a.json", "one/sub/.git", "one/sub/a.json");
    expect([jsonIn("one"), jsonIn(".")]).to.deep.equal([["one/a.json"], ["one/a.json"]]);
  });

  it("follows a link only to a file inside the folder", () => {
    touch("in/real/a.json", "in/real/hidden.json", "outside/a.json", "in-too/a.json");
    writeFiles({ "in/.gitignore": "hidden.json" });
    const links = {
      "good.json": "real/a.json",
      "file.json": "../outside/a.json",
      "near.json": "../in-too/a.json",
      "chain.json": "file.json",
      "ignored.json": "real/hidden.json",
      "dangling.json": "none",
      "folder.json": "real",
      out: "../outside",
      loop: ".",
    };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, `in/${name}`);
    expect(jsonIn("in")).to.deep.equal(["in/good.json", "in/real/a.json"]);
  });
});
