import { expect } from "chai";
import { readFileSync, rmSync, symlinkSync } from "node:fs";
import { DISK } from "../../../../src/cli/input/disk.js";
import { Checkers } from "../../../../src/files/check/checkers.js";
import { examine } from "../../../../src/files/check/examine.js";
import { readConfig } from "../../../../src/files/config/read.js";
import { parseFile } from "../../../../src/files/read/parse.js";
import { configOf, inFreshFolder, issuesOf, run, writeFiles } from "../../../cli/run.js";

const SAME = { id: "same", each: "deps.*", same: true, across: "*.yaml", safe: true };
const USES = { id: "uses", each: "uses", refersTo: "name", across: "*.yaml" };
const UNIQUE = { id: "once", each: "name", unique: true, across: "*.yaml" };
const withRules = (...rules) => configOf({ rules });
const deps = (...versions) =>
  Object.fromEntries(versions.map((one, at) => [`${"abcde"[at]}.yaml`, `deps: { x: ${one} }\n`]));
const textOf = (file) => readFileSync(file, "utf8");

describe("the files of across", () => {
  inFreshFolder();

  it("are read when only one is checked, from any folder", async () => {
    writeFiles({ ...withRules(SAME), ...deps("v1", "v1"), "in/c.yaml": "deps: { x: v2 }" });
    process.chdir("in");
    const issues = await issuesOf("check c.yaml").finally(() => process.chdir(".."));
    expect(issues).to.eql(['c.yaml:1 differs from "v1" at ../a.yaml:1:9 and 1 more']);
  });

  it("take in every document of a stream, every record, and a name that the glob spells", async () => {
    const files = {
      ...withRules({ ...UNIQUE, across: ["k/*", ".namerc"] }),
      ".namerc": "name: c",
      "k/a.yaml": "name: a\n---\nname: b\n---\nname: a\n",
      "k/b.jsonl": '{"name":"b"}\r\n\r\n{"name":"c"}\n',
      "k/run.sh": "name: a",
    };
    expect(await issuesOf("check k", { files })).to.eql([
      "k/a.yaml:3 is repeated at k/b.jsonl:1:2",
      "k/a.yaml:5 repeats the value at k/a.yaml:1:1",
      "k/b.jsonl:1 repeats the value at k/a.yaml:3:1",
      "k/b.jsonl:3 repeats the value at .namerc:1:1",
    ]);
  });

  it("leave out what is ignored, a second name of a file, and a value with a tag", async () => {
    const names = ["a", "git/a", "skip/a", "node_modules/a"].map((name) => [
      `${name}.yaml`,
      "name: a",
    ]);
    writeFiles({
      ...configOf({ rules: [UNIQUE], ignore: ["skip"] }),
      ...Object.fromEntries(names),
      ".gitignore": "git",
      "tag.yaml": "name: !Ref a",
    });
    symlinkSync("a.yaml", "link.yaml");
    expect(await issuesOf("check .")).to.eql([]);
    expect(await issuesOf("check link.yaml")).to.eql([]);
  });

  it("can be pointed to by either of two names", async () => {
    const rule = { id: "ref", each: "refs", refersTo: { as: "pointer" }, across: "*.yaml" };
    writeFiles({
      ...withRules(rule),
      "b.yaml": "x: 1",
      "c.yaml": 'refs: ["a.yaml#/x", "b.yaml#/x"]',
    });
    symlinkSync("b.yaml", "a.yaml");
    expect(await issuesOf("check c.yaml")).to.eql([]);
  });

  it("are searched in the working folder if the config is kept apart", async () => {
    const files = {
      "ci/c.json": withRules(USES)["pathmend.config.json"],
      "a.yaml": "uses: b",
      "b.yaml": "name: b",
    };
    expect(await issuesOf("check --config ci/c.json a.yaml", { files })).to.eql([]);
  });

  it("get a warning if there are none", async () => {
    const files = { ...withRules({ ...USES, across: "k8/*.yaml" }), "k8s/a.yaml": "name: a" };
    const { err } = await run("check k8s", { files });
    expect(err).to.contain("pathmend.config.json: warning: no file matches across: k8/*.yaml\n");
  });

  it("have standard input as one more, or in place of the file that it stands for", async () => {
    writeFiles({
      ...withRules(USES, UNIQUE),
      "a.yaml": "name: a\n---\nname: old",
      "b.yaml": "name: b",
    });
    const stdin = "name: a\nuses: [b, new, old]\n---\nname: new\n";
    expect(await issuesOf("check", { stdin })).to.eql([
      "<stdin>:1 repeats the value at a.yaml:1:1",
    ]);
    const expected = ["a.yaml:2 is not among the names at name in *.yaml"];
    expect(await issuesOf("check --stdin-file a.yaml", { stdin })).to.eql(expected);
    const fixed = await run("fix --unsafe --stdin-file c.yaml", { stdin: "uses: odl\n" });
    expect([fixed.code, fixed.out]).to.eql([0, "uses: old\n"]);
    for (const line of ["fix --write", "check --accept", "check b.yaml"])
      expect((await run(`${line} --stdin-file a.yaml`, { stdin })).code, line).to.equal(2);
    expect(textOf("a.yaml")).to.equal("name: a\n---\nname: old");
  });

  it("give no fix, and say so, while one does not parse", async () => {
    const files = {
      ...withRules(SAME, USES),
      ...deps("v1", "v1", "v2", "[", "{{ x }} y"),
      "f.yaml": "uses: d",
    };
    const { err, code } = await run("fix --unsafe --write c.yaml f.yaml", { files });
    expect(code).to.equal(1);
    expect(
      err.match(/^d\.yaml:\d+:\d+: warning: cannot be read .*, nor can 1 more, .*$/gm),
    ).to.have.length(1);
    expect(err.match(/\(not fixed: d\.yaml could not be read\)/g)).to.have.length(2);
    expect(textOf("c.yaml")).to.equal(files["c.yaml"]);
  });

  it("give no fix while one is not text, and let the run go on", async () => {
    const files = {
      ...withRules(SAME),
      ...deps("v1", "v1", "v2"),
      "d.yaml": Buffer.from([97, 255]),
    };
    const issues = await issuesOf("fix --write .", { files });
    expect(issues.map((issue) => issue.split(":")[0])).to.eql(["c.yaml", "d.yaml"]);
    expect(issues[0]).to.contain("d.yaml could not be read");
  });

  it("lend no value that a copy would spoil", async () => {
    const files = { ...withRules(SAME), ...deps("1.10", "1.10", "2") };
    expect((await issuesOf("fix --write .", { files }))[0]).to.contain("would lose the spelling");
    expect(textOf("c.yaml")).to.equal(files["c.yaml"]);
  });

  it("are fixed alike in any order, by what their other fixes leave", async () => {
    const set = (value) => [{ op: "set", path: "@", value }];
    const files = {
      ...withRules(SAME, USES, {
        id: "rename",
        each: '**[?@ == "old" || @ == "server"]',
        fix: set("servers"),
      }),
      ...deps("old", "servers", "v2", "v2", "old"),
      "f.yaml": "uses: server\n",
      "g.yaml": "name: server\n",
    };
    const names = Object.keys(files).slice(1);
    for (const order of [names, names.toReversed()]) {
      expect(await issuesOf(`fix --unsafe --write ${order.join(" ")}`, { files })).to.eql([]);
      const expected = [
        ...Array(5).fill("deps: { x: servers }\n"),
        "uses: servers\n",
        "name: servers\n",
      ];
      expect(names.map(textOf)).to.eql(expected);
      expect((await run("fix --unsafe --write .")).err).to.contain("unchanged\nno issues\n");
    }
  });

  it("count a file whose syntax the run mends", async () => {
    const files = {
      ...configOf({ rules: [{ ...SAME, across: "p*.json" }], schemas: { "p?.json": "s.json" } }),
      "s.json": "{}",
      "p1.json": '{"deps": {"x": 1}}',
      "p2.json": '{"deps": {"x": 2}}',
      "p3.json": '{"a": 1 "deps": {"x": 2}}',
    };
    expect(await issuesOf("fix --write p1.json p3.json", { files })).to.eql([]);
    expect(textOf("p1.json")).to.equal(files["p2.json"]);
  });

  it("have issues that can be accepted", async () => {
    writeFiles({ ...withRules(SAME, USES, UNIQUE), ...deps("v1", "v1", "v2") });
    writeFiles({ "k.yaml": "name: a\nuses: b\n---\nname: c", "l.yaml": "name: a" });
    expect((await run("check . --accept")).err).to.contain("4 issues accepted");
    expect(await issuesOf("fix --unsafe --write .")).to.eql([]);
    expect(textOf("c.yaml")).to.contain("v2");
  });

  it("are each read once, and again only after a change is told", async () => {
    writeFiles({
      ...withRules(USES, { ...UNIQUE, across: "?.yaml" }),
      "a.yaml": "name: a",
      "b.yaml": "name: b",
    });
    const reads = [];
    const files = { ...DISK, read: (file) => (reads.push(file), DISK.read(file)) };
    const config = await readConfig(DISK, "pathmend.config.json");
    const checkers = await Checkers.load(files, { config, catalog: () => undefined }, {}, () => {});
    async function missing() {
      const text = Buffer.from("name: a\nuses: [a, b, c]");
      const [doc] = (await parseFile({ name: "a.yaml", file: "a.yaml" }, text, "yaml", {})).pieces;
      const { issues } = await examine(doc, await checkers.forDocument(doc, false));
      return issues.map(({ frame }) => frame[1]);
    }
    expect([await missing(), await missing()]).to.eql([["c"], ["c"]]);
    writeFiles({ "c.yaml": "name: c" });
    rmSync("b.yaml");
    for (const file of ["b.yaml", "c.yaml"]) checkers.rules.sets.refresh(file);
    expect(await missing()).to.eql(["b"]);
    checkers.rules.sets.supply({ name: "c.yaml", file: "c.yaml" }, Buffer.from("name: b"));
    expect(await missing()).to.eql(["c"]);
    expect(reads).to.eql(["a.yaml", "b.yaml", "c.yaml"]);
  });
});
