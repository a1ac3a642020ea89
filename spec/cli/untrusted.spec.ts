// What the content of a repository cannot make the command do.
import { expect } from "chai";
import { execFileSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { getFileInfo } from "prettier";
import { parse } from "yaml";
import { inFreshFolder, run } from "./run.js";
import { pathmend, read, SCHEMA, write } from "./schema-fixtures.js";
import { withServer } from "./server.js";

const CONFIG = "pathmend.config.json";
const BAD = '$schema: s.json\nport: "1"\n';

/** Call inside `describe`: each test then runs in `repo`, which has `outside` beside it. */
function inRepository(hasGit = true) {
  afterEach(() => process.chdir(".."));
  inFreshFolder();
  beforeEach(() => {
    write({
      "outside/a.yaml": BAD,
      "outside/s.json": SCHEMA,
      "outside/token": "SECRET",
      "repo/s.json": SCHEMA,
    });
    process.chdir("repo");
    if (hasGit) mkdirSync(".git");
  });
}

describe("a hook", () => {
  inRepository();
  const entries = parse(
    readFileSync(join(import.meta.dirname, "../../.pre-commit-hooks.yaml"), "utf8"),
  );
  const hook = (index, ...args) => run([...entries[index].entry.split(" ").slice(1), ...args]);

  it("takes a file for a file, whatever its name", async () => {
    const names = ["--", "-", "--schema", "--schema=x.mjs", "-sx.mjs", "x.mjs", "-notes.json"];
    write(Object.fromEntries(names.map((name) => [name, "{}"])));
    write({
      "x.mjs": 'import fs from "node:fs"; fs.writeFileSync("ran", ""); export default () => [];',
      "-a.yaml": BAD,
    });
    expect((await hook(0, ...names)).code).to.equal(0);
    expect((await hook(0, ...names, "-a.yaml")).code).to.equal(1);
    expect((await hook(1, "--catalog", "none", ...names, "-a.yaml")).code).to.equal(0);
    expect([existsSync("ran"), read("-a.yaml")]).to.deep.equal([false, BAD.replace('"1"', "1")]);
  });

  it("keeps the user's flag, though a file has its name", async () => {
    write({ "--unsafe": "", "a.yaml": "$schema: s.json\nprot: 1\n" });
    await hook(1, "--unsafe", "--unsafe", "a.yaml");
    expect(read("a.yaml")).to.contain("port: 1");
  });

  it("goes on past a loop of links", async () => {
    symlinkSync("loop.yaml", "loop.yaml");
    write({ "a.yaml": BAD });
    const { out } = await hook(0, "--reporter", "github", "loop.yaml", "a.yaml");
    expect(out).to.match(/^::error file=loop.yaml::too many symbolic.*\n::error file=a.yaml,/);
  });

  it("passes over a link that leads outside", async () => {
    symlinkSync("../outside/a.yaml", "a.yaml");
    expect([(await hook(1, "a.yaml")).code, read("a.yaml")]).to.deep.equal([0, BAD]);
  });
});

for (const hasGit of [true, false]) {
  describe(`a repository ${hasGit ? "with" : "without"} git`, () => {
    inRepository(hasGit);

    async function expectRefusal(line, words = "--allow-outside") {
      const { code, out, err } = await pathmend(line);
      expect([code, (out + err).includes("SECRET")], err).to.deep.equal([2, false]);
      expect(err).to.contain(words);
    }

    for (const name of [CONFIG, "pathmend.lock.json"]) {
      it(`has no ${name} that is a link to outside, or a pipe`, async () => {
        write({ "a.yaml": "a: 1\n" });
        symlinkSync("../outside/token", name);
        for (const line of ["check .", "fix . --write --unsafe", "fix a.yaml --write"])
          await expectRefusal(line);
        if (name === CONFIG) await expectRefusal(`fix ${name} --write --unsafe`);
        expect(read("../outside/token")).to.equal("SECRET");
        execFileSync("sh", ["-c", `rm ${name}; mkfifo pipe; ln -s pipe ${name}`]);
        await expectRefusal("check .", "is not a regular file");
      });
    }

    it("has no vendored copy behind such a link", async () => {
      const url = "https://example.com/s.json";
      write({
        "a.yaml": `$schema: ${url}\n`,
        "pathmend.lock.json": {
          version: 1,
          files: { [url]: { file: "token", sha256: "0".repeat(64) } },
        },
      });
      symlinkSync("../outside", ".pathmend");
      await expectRefusal("check . --catalog none");
    });

    it("leads a glob through no link to outside", async () => {
      write({ "real/b.yaml": BAD.replace("s.json", "../s.json") });
      symlinkSync("../outside", "linked");
      symlinkSync("../outside/a.yaml", "a.yaml");
      symlinkSync("real/b.yaml", "b.yml");
      await pathmend("fix **/*.yaml --write");
      await pathmend("set port 5 **/*.yaml --write");
      expect(read("../outside/a.yaml")).to.equal(BAD);
      expect((await pathmend("get port *.yml")).out).to.equal("5\n");
      if (!hasGit) return;
      for (const name of ["linked", "linked/*.yaml"])
        await expectRefusal(`fix ${name} --write`, "through a link");
    });

    const ways = {
      "the config's catalog": {
        [CONFIG]: { version: 1, catalog: "../outside/c.json" },
        "a.yaml": "{}",
      },
      "the config's schemas": {
        [CONFIG]: { version: 1, schemas: { "a.yaml": "../outside/s.json" } },
        "a.yaml": "{}",
      },
      "a $schema": { "a.yaml": "$schema: ../outside/s.json\n" },
      "a $ref": { "a.yaml": "$schema: r.json\n", "r.json": { $ref: "../outside/s.json" } },
      "a linked schema": { "a.yaml": "$schema: link.json\n" },
    };
    for (const [way, files] of Object.entries(ways)) {
      it(`reaches outside by ${way} only with --allow-outside`, async () => {
        write({
          ...files,
          "../outside/c.json": { schemas: [{ url: "s.json", fileMatch: ["a.yaml"] }] },
        });
        symlinkSync("../outside/s.json", "link.json");
        for (const place of [".", "*.yaml", "a.yaml --skip-unknown"])
          await expectRefusal(`fix ${place} --write`);
        expect(read("a.yaml")).to.equal(files["a.yaml"]);
        await pathmend("fix . --write --allow-outside");
        expect(read("a.yaml")).to.contain("80");
      });
    }

    it("is checked by what the user names outside it", async () => {
      write({ "in/a.yaml": 'port: "1"\n', "../outside/r.json": { $ref: "s.json" } });
      expect((await pathmend("check in -s ../outside/r.json")).code).to.equal(1);
      write({ "in/a.yaml": BAD.replace("s.json", "../../outside/s.json") });
      expect((await pathmend("check in/a.yaml")).code).to.equal(1);
    });

    it("shows nothing of a file that it names as its catalog, and cannot name one in .git", async () => {
      write({ ".env": "SECRET=1", "a.yaml": "{}", [CONFIG]: { version: 1, catalog: ".env" } });
      await expectRefusal("check .", "is not JSON");
      write({ [CONFIG]: { version: 1, catalog: ".git/config" } });
      await expectRefusal("check .");
    });
  });
}

describe("a bad answer of status 200", () => {
  inFreshFolder();
  const server = withServer();
  const check = (flags = "") => run(`check a.yaml${flags}`, { env: { PATHMEND_CACHE: "cache" } });

  // prettier-ignore
  const answers = [{ message: "rate limit exceeded" }, { type: "about:blank", title: "Too Many Requests", status: 429 },
    { error: { type: "error", required: true } }, "Error: try again later", "<html><p>Note: sign in</p></html>", ""];
  for (const answer of answers) {
    it(`${JSON.stringify(answer)} replaces no cached schema`, async () => {
      write({ "a.yaml": `$schema: ${server.origin}/s\nport: x\n` });
      server.routes["/s"] = answer;
      expect((await check(" --fetch")).code).to.equal(2);
      server.routes["/s"] = SCHEMA;
      await check(" --fetch");
      server.routes["/s"] = answer;
      const { code, err } = await check(" --fetch");
      expect([code, (await check()).code]).to.deep.equal([1, 1]);
      expect(err).to.contain("using the cached copy");
    });
  }

  it("is not a file of definitions", async () => {
    write({ "a.yaml": `$schema: ${server.origin}/s#/App\nport: x\n` });
    server.routes["/s"] = { App: { properties: { port: { type: "integer" } } } };
    expect((await check(" --fetch")).code).to.equal(1);
  });
});

describe("a repository's layout", () => {
  inRepository();
  const server = withServer();

  it("gives vendored copies names that a formatter leaves alone", async () => {
    server.routes["/s.json"] = SCHEMA;
    write({ "a.yaml": `$schema: ${server.origin}/s.json\nport: 1\n` });
    await run("schemas --vendor --fetch --catalog none", { env: { PATHMEND_CACHE: "../cache" } });
    const [copy] = readdirSync(".pathmend").filter((name) => name.startsWith("s-"));
    expect((await getFileInfo(`.pathmend/${copy}`)).inferredParser).to.equal(null);
    writeFileSync(`.pathmend/${copy}`, "{}");
    expect((await pathmend("check a.yaml")).err).to.contain(".prettierignore");
  });

  it("gives GitHub paths from the root", async () => {
    write({ "in/a.yaml": BAD.replace("s.json", "../s.json") });
    process.chdir("in");
    const { out } = await pathmend("check a.yaml --reporter github").finally(() =>
      process.chdir(".."),
    );
    expect(out).to.match(/^::error file=in\/a.yaml,line=2,/);
  });

  it("gives GitHub no command by a file's name or text", async () => {
    write({ " ::error::a.yaml": '$schema: s.json\n"##[error]": 1\n' });
    for (const line of ["check .", "fix . --unsafe --write", "check . --reporter json"]) {
      write({ "b.yaml": '$schema: s.json\n"##[error]": 1\n' });
      const { out, err } = await pathmend(line);
      expect(out + err)
        .to.contain("error]")
        .and.not.to.match(/^\s*::|##\[/m);
    }
  });

  for (const [name, why] of [
    ["http://[", ", which is neither a file nor a valid URL"],
    ["a%2Fb.json", ", which is not on the web"],
    ["a\0.json", ", but there is no file"],
  ]) {
    it(`has no schema named ${JSON.stringify(name)}`, async () => {
      write({ "a.json": { $schema: name } });
      const { err } = await pathmend("check a.json");
      expect(err)
        .to.match(/^a.json: names the schema /)
        .and.to.contain(why);
    });
  }

  it("has the excludes of the main checkout in a linked worktree", async () => {
    write({
      ".git/info/exclude": "skipped.yaml\n",
      ".git/worktrees/w/commondir": "../..\n",
      "../w/.git": "gitdir: ../repo/.git/worktrees/w\n",
      "../w/skipped.yaml": "$schema: s.json\n",
    });
    expect((await pathmend("check ../w --catalog none")).err).to.equal("no files to check\n");
  });

  it("has no issue at $schema, unless its schema declares that key", async () => {
    write({
      "a.yaml": "$schema: s.json\na: 1\n",
      "s.json": { additionalProperties: { type: "integer" } },
    });
    expect((await pathmend("check a.yaml")).code).to.equal(0);
    write({ "s.json": { properties: { $schema: { const: "other" } } } });
    expect((await pathmend("check a.yaml")).code).to.equal(1);
  });
});
