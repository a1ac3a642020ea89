import { expect } from "chai";
import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  symlinkSync,
  truncateSync,
} from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Cache, cacheFolder } from "../../../src/cli/remote/cache.js";
import { BIN, inFreshFolder, run } from "../run.js";
import { lines, read, write } from "../schema-fixtures.js";
import { withServer } from "../server.js";

const ISSUE = "a/app.yaml:1:7: port: must be an integer";
const LOCK = "pathmend.lock.json";

describe("remote schemas", () => {
  inFreshFolder();
  const server = withServer();
  const env = { PATHMEND_CACHE: "cache" };
  const catalogFlag = () => `--catalog ${server.origin}/catalog.json`;
  const pathmend = (line) => run(`${line} ${catalogFlag()}`, { env });

  beforeEach(() => {
    write({ "a/app.yaml": 'port: "1"\n' });
    server.routes = {
      "/catalog.json": {
        schemas: [
          { url: "s/app.json", fileMatch: ["app.yaml"] },
          { url: "s/db.json", fileMatch: ["db.yaml"] },
        ],
      },
      "/s/app.json": {
        properties: { port: { $ref: "port.yaml#/port" }, next: { $ref: "app.json" } },
      },
      "/s/port.yaml": "port: { type: integer }",
      "/s/db.json": {},
    };
  });

  it("find their neighbours where they came from, if their $id leads nowhere", async () => {
    server.routes["/s/app.json"].$id = `${server.origin}/gone/app.json`;
    for (const line of ["check . --fetch", "check ."]) {
      const { code, out } = await pathmend(line);
      expect([code, out.split("\n")[0]]).to.deep.equal([1, ISSUE]);
    }
  });

  it("are requested only with --fetch, and then come from the cache", async () => {
    const missing = `pathmend: the catalog ${server.origin}/catalog.json is not downloaded; run again with --fetch\n`;
    expect([await pathmend("check a"), server.log]).to.deep.equal([
      { code: 2, out: "", err: missing },
      [],
    ]);
    const fetched = await pathmend("check a --fetch");
    expect(fetched.out).to.contain(ISSUE);
    expect(await pathmend("check a")).to.deep.equal(fetched);
    expect(server.log).to.deep.equal(["200 /catalog.json", "200 /s/app.json", "200 /s/port.yaml"]);
  });

  it("give one line when missing, however many files need them", async () => {
    await pathmend("check a --fetch");
    write({ "b/db.yaml": "", "b/c/db.yaml": "" });
    const url = `${server.origin}/s/db.json`;
    const { code, out, err } = await pathmend("check b --reporter json");
    expect([code, JSON.parse(out).issues.length, err]).to.deep.equal([
      2,
      2,
      lines(
        `b/c/db.yaml: the schema ${url} is not downloaded; run again with --fetch, or add --ref '${url}=<file>'`,
        "2 files not checked, as a schema did not load",
      ),
    ]);
  });

  it("are renewed by ETag", async () => {
    await pathmend("check a --fetch");
    [server.log, server.routes["/s/port.yaml"]] = [[], "port: { type: string }"];
    expect((await pathmend("check a --fetch")).code).to.equal(0);
    expect(server.log).to.deep.equal(["304 /catalog.json", "304 /s/app.json", "200 /s/port.yaml"]);
    expect((await pathmend("check a")).code).to.equal(0);
  });

  it("are downloaded side by side, also those that files name", async () => {
    const held = [];
    // Nothing is answered until all have been asked for.
    for (const name of ["x", "y", "z"]) {
      write({ [`b/${name}.yaml`]: `$schema: ${server.origin}/${name}` });
      server.routes[`/${name}`] = (_, response) =>
        held.push(response) === 3 && held.forEach((each) => each.end("{}"));
    }
    expect((await pathmend("check b --fetch")).err).to.equal("no issues in 3 files\n");
  });

  for (const [title, spoil] of Object.entries({
    "the host is down": () => server.stop(),
    "a page takes their place": () => (server.routes["/s/app.json"] = "<html>Sign in</html>"),
  })) {
    it(`come from the stale copy when ${title}`, async () => {
      await pathmend("check a --fetch");
      spoil();
      const { out, err } = await pathmend("check a --fetch");
      expect(err).to.match(/^pathmend: warning: \S+\/s\/app.json .*; using the cached copy$/m);
      expect(out)
        .to.contain(ISSUE)
        .and.equal((await pathmend("check a")).out);
    });
  }

  it("are used though the cache cannot be written", async () => {
    write({ cache: "a file" });
    const { out, err } = await pathmend("check a --fetch");
    expect(out).to.contain(ISSUE);
    expect(err).to.contain("cannot be kept in cache");
  });

  it("say why a reference could not be had", async () => {
    delete server.routes["/s/port.yaml"];
    const { code, err } = await pathmend("check a --fetch");
    expect(code).to.equal(2);
    expect(err).to.contain(
      `refers to ${server.origin}/s/port.yaml, which cannot be downloaded: HTTP 404`,
    );
  });

  it("may be given by --schema, by the config, or by a local schema's $ref", async () => {
    const url = `${server.origin}/s/app.json`;
    write({ "s.json": { $ref: url }, "c.json": { version: 1, schemas: { "a/*": url } } });
    for (const flags of [`-s ${url}`, "-s s.json", "--config c.json"]) {
      expect((await pathmend(`check a/app.yaml --fetch ${flags}`)).out, flags).to.contain(ISSUE);
    }
  });

  it("never read a local file, even under a local schema", async () => {
    const secret = pathToFileURL("secret.json").href;
    write({
      "secret.json": { const: "secret" },
      "s.json": { $id: `${server.origin}/s/local.json`, $ref: "app.json" },
    });
    for (const schema of [
      { $ref: secret },
      { $ref: "secret.json" },
      { $id: secret.replace("secret.", "other."), $ref: "secret.json" },
    ]) {
      server.routes["/s/app.json"] = schema;
      for (const flags of ["", " -s s.json"]) {
        const { code, out, err } = await pathmend(`check a/app.yaml --fetch${flags}`);
        expect([code, out], err).to.deep.equal([2, ""]);
        expect(err).to.contain("UNRESOLVED_REF");
      }
    }
  });

  it("have one cache entry for SchemaStore's two hosts", async () => {
    const keep = (name, schema) =>
      new Cache("cache").write(`https://www.schemastore.org/${name}.json`, {
        bytes: Buffer.from(JSON.stringify(schema)),
      });
    keep("app", {
      $id: "https://json.schemastore.org/app.json",
      properties: { port: { $ref: "port" } },
    });
    keep("port", { type: "integer" });
    expect((await pathmend("check a/app.yaml -s http://json.schemastore.org/app")).out).to.contain(
      ISSUE,
    );
  });

  describe("in the cache", () => {
    const start = () =>
      spawn(process.execPath, [BIN, ...`check a --fetch ${catalogFlag()}`.split(" ")], {
        env: { ...process.env, ...env },
        stdio: "ignore",
      });

    it("survive runs at the same time", async () => {
      const exits = await Promise.all(
        [start(), start(), start()].map((child) => once(child, "exit")),
      );
      expect([exits.map(([code]) => code), readdirSync("cache/v1").length]).to.deep.equal([
        [1, 1, 1],
        3,
      ]);
      expect((await pathmend("check a")).out).to.contain(ISSUE);
    });

    it("survive a kill in the middle of a download", async () => {
      await pathmend("check a --fetch");
      const child = start();
      server.routes["/s/app.json"] = (_, response) =>
        response.write("{", () => child.kill("SIGKILL"));
      await once(child, "exit");
      expect((await pathmend("check a")).out).to.contain(ISSUE);
    });

    it("count as missing when damaged, and are downloaded again", async () => {
      await pathmend("check a --fetch");
      for (const name of readdirSync("cache/v1"))
        truncateSync(`cache/v1/${name}`, read(`cache/v1/${name}`).length - 1);
      expect((await pathmend("check a")).err).to.contain("is not downloaded");
      expect((await pathmend("check a --fetch")).out).to.contain(ISSUE);
    });

    it("lie in the system's usual place", () => {
      const HOME = "/h";
      expect([
        cacheFolder({ HOME }, "linux"),
        cacheFolder({ HOME, XDG_CACHE_HOME: "/x" }, "linux"),
        cacheFolder({ HOME }, "darwin"),
        cacheFolder({ LOCALAPPDATA: "/l" }, "win32"),
      ]).to.deep.equal([
        "/h/.cache/pathmend",
        "/x/pathmend",
        "/h/Library/Caches/pathmend",
        "/l/pathmend/Cache",
      ]);
    });
  });

  describe("that are vendored", () => {
    const locked = () =>
      Object.keys(JSON.parse(read(LOCK)).files).map((url) => new URL(url).pathname);
    const copyOf = (stem) =>
      `.pathmend/${readdirSync(".pathmend").find((name) => name.startsWith(stem))}`;
    beforeEach(async () => {
      const { code, err } = await pathmend("schemas --vendor --fetch");
      expect([code, err]).to.deep.equal([
        0,
        `3 files saved in .pathmend; commit it with ${LOCK}\n`,
      ]);
    });

    it("need no cache, no network and no flag", async () => {
      rmSync("cache", { recursive: true });
      server.log = [];
      const { out, err } = await run("check .", { env });
      expect(out).to.contain(ISSUE);
      expect([err, server.log]).to.deep.equal([
        "1 issue in 1 file; pathmend fix would fix 1\nnext: run pathmend fix . --write, or allow what is meant with pathmend check . --accept\n",
        [],
      ]);
      expect(locked()).to.deep.equal(["/catalog.json", "/s/app.json", "/s/port.yaml"]);
    });

    it("stay as they are until they are vendored again, which drops what is unused", async () => {
      const before = read(LOCK);
      server.routes["/s/app.json"] = {};
      expect((await pathmend("check a --fetch")).code).to.equal(1);
      await pathmend("schemas --vendor");
      expect(read(LOCK)).to.equal(before);
      await pathmend("schemas --vendor --fetch");
      expect([
        (await pathmend("check a")).code,
        locked(),
        readdirSync(".pathmend").length,
      ]).to.deep.equal([0, ["/catalog.json", "/s/app.json"], 3]);
    });

    it("are not joined by what only the cache has, but can be added to", async () => {
      write({ "b/db.yaml": "a: 1" });
      await pathmend("check b --fetch");
      expect((await pathmend("check b")).err).to.contain(
        `is not in ${LOCK}; run pathmend schemas --vendor --fetch`,
      );
      await pathmend("schemas b --vendor");
      expect(locked()).to.deep.equal([
        "/catalog.json",
        "/s/app.json",
        "/s/db.json",
        "/s/port.yaml",
      ]);
    });

    it("are refused when changed, and never fixed themselves", async () => {
      const changed = '{"$schema":"http://json-schema.org/draft-07/schema#","minLength":"1"}';
      write({ [copyOf("app")]: changed });
      await pathmend(`fix --write --skip-unknown ${copyOf("app")}`);
      expect(read(copyOf("app"))).to.equal(changed);
      const { code, err } = await pathmend("check a");
      expect([code, err.includes(`does not match its hash in ${LOCK}`)]).to.deep.equal([2, true]);
    });

    it("stay whole if a new schema cannot be had", async () => {
      const before = read(LOCK);
      write({ "b.yaml": `$schema: ${server.origin}/none` });
      expect([(await pathmend("schemas --vendor --fetch")).code, read(LOCK)]).to.deep.equal([
        2,
        before,
      ]);
    });

    it("are not saved through a link", async () => {
      rmSync(".pathmend", { recursive: true });
      mkdirSync("elsewhere");
      symlinkSync("elsewhere", ".pathmend");
      expect([
        (await pathmend("schemas --vendor --fetch")).code,
        readdirSync("elsewhere"),
      ]).to.deep.equal([2, []]);
    });

    it("have a lock file that names no other folder, and no later version", async () => {
      const text = read(LOCK);
      write({ [LOCK]: text.replace(/"file": "[^"]+"/, '"file": "../a/app.yaml"') });
      expect([
        (await pathmend("schemas --vendor --fetch")).code,
        existsSync("a/app.yaml"),
      ]).to.deep.equal([2, true]);
      write({ [LOCK]: text.replace('"version": 1', '"version": 2') });
      expect((await pathmend("check a")).err).to.contain("is a lock file of version 2");
    });
  });

  it("keep their meaning in a lock file of version 1", async () => {
    cpSync(join(import.meta.dirname, "fixtures/v1"), ".", { recursive: true });
    expect((await run("check a", { env })).out).to.contain(ISSUE);
  });
});
