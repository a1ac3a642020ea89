import { expect } from "chai";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { configOf, inFreshFolder, issuesOf, run, writeFiles } from "../../cli/run.js";

const ban = (id, more) => ({ id, each: "a", message: id, ...more });
const shared = (name, fields) => ({ [name]: JSON.stringify({ version: 1, ...fields }, null, 2) });
const banning = (name, id = name) => shared(name, { rules: [ban(id)] });
const manifest = (folder, fields = {}) => ({ [`${folder}/package.json`]: JSON.stringify(fields) });
const messages = async (files, line = "check app.yaml") =>
  (await issuesOf(line, { files: { "app.yaml": "a: 1\n", ...files } })).map((one) =>
    one.replace(/^app\.yaml:1 /, ""),
  );

describe("extends", () => {
  inFreshFolder();

  it("takes the rules in order, a diamond's top once, and the last of each id", async () => {
    const files = {
      ...configOf({
        extends: ["./c/left.json", "./c/right.json"],
        rules: [ban("own"), ban("z", { message: "own z" })],
      }),
      ...shared("c/left.json", { extends: "./top.json", rules: [ban("y", { message: "left y" })] }),
      ...shared("c/right.json", { extends: "../c/top.json", rules: [ban("right")] }),
      ...shared("c/top.json", { rules: ["x", "y", "z"].map((id) => ban(id)) }),
    };
    expect(await messages(files)).to.eql(["x", "left y", "own z", "right", "own"]);
  });

  it("adjusts a rule by a few fields, and replaces it by any other", async () => {
    const fix = [{ op: "delete", path: "@" }];
    const files = {
      ...shared("base.json", {
        rules: ["off", "soft", "moved", "new"].map((id) => ban(id, { fix })),
      }),
      ...configOf({
        extends: "./base.json",
        rules: [
          { id: "off", severity: "off" },
          { id: "soft", severity: "warning" },
          { id: "moved", files: "other.yaml" },
          { id: "new", each: "a" },
        ],
      }),
      "app.yaml": "a: 1",
    };
    const { issues } = JSON.parse((await run("check app.yaml --reporter json", { files })).out);
    expect(issues.map(({ rule, severity, fix }) => [rule, severity, fix?.op])).to.eql([
      ["soft", "warning", "delete"],
      ["new", "error", undefined],
    ]);
  });

  it("starts globs at the first config, and finds files beside the one that names them", async () => {
    const files = {
      "pathmend.config.yaml":
        "version: 1\nextends: ./team/base.json\nignore: ['!kept.yaml']\nschemas: { /own.yaml: none }\n",
      ...shared("team/base.json", {
        catalog: "catalog.json",
        schemas: { "/app.yaml": "text.json", "/own.yaml": "text.json" },
        ignore: ["old.yaml", "kept.yaml"],
        skip: ["convert-type"],
        allow: [
          { files: "/allowed.yaml", path: "a" },
          { files: "/app.yaml", path: "gone" },
        ],
        rules: [{ id: "all", each: "version" }],
      }),
      "team/catalog.json": JSON.stringify({
        schemas: [{ url: "text.json", fileMatch: ["old.yaml", "kept.yaml", "allowed.yaml"] }],
      }),
      "team/text.json": JSON.stringify({ properties: { a: { type: "string" } } }),
      ...Object.fromEntries(
        ["own", "old", "kept", "allowed"].map((name) => [`${name}.yaml`, "a: 1"]),
      ),
    };
    expect(await messages(files, "fix --write .")).to.eql([
      "must be a string",
      "kept.yaml:1 must be a string",
    ]);
    expect((await run("check . --accept")).err).to.match(/2 issues accepted in \S+\n/);
    expect(readFileSync("team/base.json", "utf8")).to.equal(files["team/base.json"]);
  });

  it("finds a package as Node does, and takes only data from it", async () => {
    const exports = {
      ".": { types: "./a.d.ts", pathmend: "./main.json", default: "./index.js" },
      "./strict": ["./index.js", "./lib/strict.json"],
      "./sets/*": "./wrong/*.json",
      "./sets/k8s-*": { import: { default: "./lib/*.json" } },
    };
    const names = [
      "plain",
      "plain/sub/more.json",
      "by-main",
      "sugar",
      "@org/x",
      "@org/x/strict",
      "@org/x/sets/k8s-web",
    ];
    writeFiles({
      ...manifest("node_modules/plain", { main: "index.js" }),
      "node_modules/plain/index.js": "throw 1",
      ...banning("node_modules/plain/pathmend.config.json", names[0]),
      ...banning("node_modules/plain/sub/more.json", names[1]),
      ...manifest("node_modules/by-main", { main: "c.json" }),
      ...banning("node_modules/by-main/c.json", names[2]),
      ...manifest("repo/node_modules/sugar", { exports: "./c.json" }),
      ...banning("repo/node_modules/sugar/c.json", names[3]),
      ...manifest("node_modules/@org/x", { exports }),
      ...banning("node_modules/@org/x/main.json", names[4]),
      ...banning("node_modules/@org/x/lib/strict.json", names[5]),
      ...banning("node_modules/@org/x/lib/web.json", names[6]),
      ...configOf({ extends: names }, "repo/pathmend.config.json"),
    });
    process.chdir("repo");
    expect(await messages({}, "check .").finally(() => process.chdir(".."))).to.eql(names);
  });

  it("follows pnpm's links to a package's own dependencies", async () => {
    const store = "node_modules/.pnpm/team@1/node_modules";
    writeFiles({
      ...manifest(`${store}/team`),
      ...shared(`${store}/team/pathmend.config.json`, { extends: "inner" }),
      ...manifest(`${store}/inner`),
      ...banning(`${store}/inner/pathmend.config.json`, "inner"),
    });
    symlinkSync(".pnpm/team@1/node_modules/team", "node_modules/team");
    expect(await messages(configOf({ extends: "team" }), "check .")).to.eql(["inner"]);
  });

  it("leads out of the repository only with --allow-outside", async () => {
    writeFiles({ ...manifest("out"), ...banning("out/pathmend.config.json", "out") });
    mkdirSync("repo/node_modules", { recursive: true });
    symlinkSync("../../out", "repo/node_modules/linked");
    process.chdir("repo");
    try {
      for (const name of ["../out/pathmend.config.json", "linked"]) {
        const files = configOf({ extends: name });
        expect((await messages(files, "check ."))[0]).to.contain("is outside the repository");
        expect(await messages(files, "check . --allow-outside")).to.eql(["out"]);
      }
    } finally {
      process.chdir("..");
    }
  });

  const SETTING = {
    ...manifest("node_modules/p", {
      exports: { "./a": "./a.js", "./b": null, "./up": "./../q.json" },
    }),
    "node_modules/p/a.js": "",
    "node_modules/broken/package.json": "{",
    ...shared("base.json", { rules: [ban("no-debug"), { id: "ids", unique: true, within: "a" }] }),
    ...shared("ring.json", { extends: ["./base.json", "./pathmend.config.json"] }),
    "bad.yaml": "version: 1\nrules:\n  - id: a\n    each: a[\n",
  };
  for (const [fields, expected] of [
    [{ extends: "./none.yaml" }, "4 leads to none.yaml, which is not a file"],
    [{ extends: "./a\0.yaml" }, "4 has a character that no file's name has"],
    [{ extends: "base.json" }, "4 names a package; a path starts with ./"],
    [
      { extends: "https://x.example/c.yaml" },
      "4 must be a path that starts with ./ or ../, or the name of a package",
    ],
    [{ extends: "@no/such" }, "4 names the package @no/such, which is not installed"],
    [{ extends: "p" }, "4 names a package that has no pathmend.config.yaml"],
    [
      { extends: "p/a" },
      "4 leads to node_modules/p/a.js, which is not JSON or YAML; a config loads no code",
    ],
    [{ extends: "p/b" }, "4 is not among the exports of node_modules/p/package.json"],
    [{ extends: "p/c" }, "4 is not among the exports of node_modules/p/package.json"],
    [{ extends: "p/up" }, "4 leads out of its package"],
    [{ extends: "broken" }, "4 names a package whose node_modules/broken/package.json is not JSON"],
    [
      { extends: "./ring.json" },
      "ring.json:5 makes a ring: pathmend.config.json > ring.json > pathmend.config.json",
    ],
    [{ extends: "./bad.yaml" }, "bad.yaml:4 "],
    [
      { extends: "./base.json", rules: [{ id: "no-debgu", severity: "off" }] },
      "7 is no rule of the extended configs",
    ],
    [
      { extends: "./base.json", rules: [{ id: "no-debug", across: "*" }] },
      "8 does nothing without",
    ],
  ]) {
    it(`reports with its line, and touches nothing: ${JSON.stringify(fields)}`, async () => {
      const [first] = await messages({ ...SETTING, ...configOf(fields) }, "fix --write app.yaml");
      expect(first.replace("pathmend.config.json:", "").slice(0, expected.length)).to.equal(
        expected,
      );
    });
  }

  it("lets fix mend the config that has the mistake", async () => {
    const files = {
      ...configOf({ extends: "./base.yaml" }),
      "base.yaml": "version: 1\nignor: [a]\n",
    };
    expect((await run("check .", { files })).err).to.contain(
      "try pathmend fix --unsafe --diff base.yaml",
    );
    expect((await run("fix --unsafe base.yaml")).out).to.equal("version: 1\nignore: [a]\n");
  });
});
