import { expect } from "chai";
import { existsSync } from "node:fs";
import { inFreshFolder, run } from "../../cli/run.js";
import { pathmend, read, SCHEMA, write } from "../../cli/schema-fixtures.js";

const WEB = "https://example.com/schemas/";
const number = { type: "number" };
const referring = ($ref: string, more = {}) => ({ ...more, properties: { port: { $ref } } });
const modeline = (name: string) => `# yaml-language-server: $schema=${name}\n`;
const ZOD = new URL("../../../node_modules/zod/index.js", import.meta.url);

describe("the schema of check and fix", () => {
  inFreshFolder();

  /** A title, the files, the flags, and what comes before `port: "1"` in conf/a.yaml. */
  // prettier-ignore
  const ways: [string, Record<string, unknown>, string, string?][] = [
    ["YAML", { "s.yml": "properties: { port: { type: number } }" }, " -s s.yml"],
    ["a module's Standard Schema", { "s.mjs": `import { z } from "${ZOD}"; export default z.object({ port: z.number() });` }, " -s s.mjs"],
    ["a module's asynchronous function", { "s.cjs": 'module.exports = async ({ port }) => port === 1 ? [] : [{ path: "port", message: "", fix: { op: "set", value: 1 } }];' }, " -s s.cjs"],
    ["a module's JSON Schema", { "s.mjs": `export default ${JSON.stringify({ $schema: "", ...SCHEMA })}` }, " -s s.mjs"],
    ["local $refs", { "s.json": referring("d/a b.yaml"), "d/a b.yaml": "$ref: ../n.json#/n", "n.json": { n: number } }, " -s s.json"],
    ["a local $ref under a web $id", { "s.json": referring("n.json", { $id: `${WEB}s.json` }), "n.json": number }, " -s s.json"],
    ["--ref by URI", { "s.json": referring(`${WEB}n?v=1#`), "m.json": { $ref: "k.json" }, "k.json": number }, ` -s s.json --ref ${WEB}n?v=1=m.json`],
    ["--ref by $id", { "s.json": referring(`${WEB}n`), "m.json": { $id: `${WEB}n`, ...number }, "o.json": { id: "o" } }, " -s s.json --ref m.json --ref o.json"],
    ["a part of a file", { "s.json": { $defs: { a: referring("#/$defs/n"), n: number } } }, " -s s.json#/$defs/a"],
    ["a file with a # in its name", { "s#1.json": SCHEMA }, " -s s#1.json"],
    ["beside a relative $id", { "d/s.json": referring("n.json", { $id: "d/s.json" }), "d/n.json": number }, " -s d/s.json"],
    ["a comment", { "s.json": SCHEMA }, "", `---\n# note\n${modeline("../s.json")}`],
    ["a $schema that the schema does not declare", { "conf/s.json": SCHEMA }, " --unsafe", "$schema: s.json\n"],
    ["a $schema with a fragment", { "conf/s.json": { $defs: { a: referring("#/$defs/n"), n: number } } }, "", "$schema: s.json#/$defs/a\n"],
    ["a web $schema that --ref supplies", { "s.json": SCHEMA }, ` --ref ${WEB}s=s.json`, `$schema: ${WEB}s\n`],
    ["the comment of an earlier document", { "s.json": SCHEMA }, "", `${modeline("../s.json")}port: 2\n---\n`],
  ];
  for (const [title, files, flags, head = ""] of ways) {
    it(`may be ${title}`, async () => {
      write({ ...files, "conf/a.yaml": `${head}port: "1"\n` });
      const { code, err } = await pathmend(`fix conf/a.yaml --write${flags}`);
      expect([code, read("conf/a.yaml")], err).to.deep.equal([0, `${head}port: 1\n`]);
    });
  }

  /** The files, the flags, the data, and the message. */
  // prettier-ignore
  const faults: [Record<string, unknown>, string, string, string][] = [
    [{}, "", "a: 1", "<stdin>: names no schema; give one with --schema"],
    [{}, "", `a: |\n  ${modeline("s.json")}`, "<stdin>: names no schema; give one with --schema"],
    [{}, "", "$schema: none.json", "<stdin>: names the schema none.json, but there is no file none.json"],
    [{}, "", `$schema: ${WEB}s`, `<stdin>: the schema ${WEB}s is not downloaded; run again with --fetch, or add --ref '${WEB}s=<file>'`],
    [{}, " -s none.json", "", "none.json: no such file or directory"],
    [{}, " -s none.mjs", "", "none.mjs: no such file or directory"],
    [{}, ` -s ${WEB}s`, "", `pathmend: the schema ${WEB}s is not downloaded; run again with --fetch`],
    [{ "s.json": '{\n"type" 1}' }, " -s s.json", "", "s.json:2:8: INVALID_DOCUMENT: "],
    [{ "s.json": { required: 1 } }, " -s s.json", "", "s.json: INVALID_SCHEMA: the schema is not valid: #/required must be array"],
    [{ "s.json": referring("n.json"), "n.json": "{" }, " -s s.json", "", "n.json:1:"],
    [{ "s.json": referring("n.json") }, " -s s.json", "", "s.json: UNRESOLVED_REF: the schema refers to n.json, which is not a file"],
    [{ "s.json": referring(`${WEB}n#/a`) }, " -s s.json", "", `s.json: UNRESOLVED_REF: the schema refers to ${WEB}n, which is not downloaded; run again with --fetch, or add --ref '${WEB}n=<file>'`],
    [{ "s.ini": 'title = "a: b"' }, " -s s.ini", "", "s.ini: looks like INI, which pathmend cannot read\n"],
    [{ "s.json5": "{a 1}" }, " -s s.json5", "", "s.json5:1:4: INVALID_DOCUMENT: unexpected character '1'"],
    [{ "n.json": number }, " --ref n.json", "", "pathmend: n.json has no $id; give it one with --ref '<uri>=n.json'"],
    [{ "s.mjs": "export const a = 1;" }, " -s s.mjs", "", "s.mjs: must export a validator as its default"],
    [{ "s.mjs": "export default { parse() {} };" }, " -s s.mjs", "", "s.mjs: exports an object that is no Standard Schema"],
  ];
  for (const [files, flags, data, message] of faults) {
    it(`fails with ${message}`, async () => {
      write(files);
      const { code, out, err } = await pathmend(`check${flags}`, data);
      expect([code, out, err.slice(0, message.length)]).to.deep.equal([2, "", message]);
    });
  }

  it("is a meta-schema for a file that is itself a schema", async () => {
    const draft = "https://json-schema.org/draft/2020-12/schema";
    const named = await pathmend("fix", `$schema: ${draft}\nminLength: "1"\n`);
    expect([named.code, named.out]).to.deep.equal([0, `$schema: ${draft}\nminLength: 1\n`]);
    const given = await pathmend(`fix -s ${draft}`, "type: String\n");
    expect([given.code, given.out]).to.deep.equal([0, "type: string\n"]);
  });

  it("has its skipped patterns named on stderr", async () => {
    write({ "s.json": { pattern: "a++" } });
    const { code, err } = await pathmend("check -s s.json", "b");
    expect([code, err.split("\n")[0]]).to.deep.equal([
      0,
      's.json: warning: the pattern "a++" uses syntax that JavaScript lacks, so it is not checked',
    ]);
  });

  it("is never code that a data file names", async () => {
    write({ "s.cjs": 'require("fs").writeFileSync("ran", "");', "s.json": { $ref: "s.cjs" } });
    for (const data of [modeline("s.cjs"), "$schema: s.cjs", "$schema: s.json"]) {
      expect([(await pathmend("check", data)).code, existsSync("ran")]).to.deep.equal([2, false]);
    }
  });
});

describe("a module that imports its own copy of the package", () => {
  inFreshFolder();
  const built = (entry) => new URL(`../../../dist/${entry}.js`, import.meta.url);

  it("may report a Path, or an array path with selectors", async () => {
    const module = `import { ANY, path, where } from "${built("index")}";
      export default function* ({ hosts, env, jobs }) {
        if (!hosts[env].tls) yield { path: path\`hosts[env].tls\`, message: "m", fix: { op: "set", value: true } };
        const drop = (...steps) => ({ op: "delete", path: ["jobs", ...steps], all: true });
        if ("a" in jobs[0]) yield { path: "jobs", message: "a", fix: drop(ANY, "a") };
        if ("b" in jobs[1]) yield { path: "jobs", message: "b", fix: drop(where({ id: 2 }), /^b$/) };
      }`;
    const before =
      "env: e\nhosts: { e: { tls: false } }\njobs: [{ id: 1, a: 1, b: 1 }, { id: 2, a: 1, b: 1 }]\n";
    const { out, code } = await run("fix -s v.mjs", { files: { "v.mjs": module }, stdin: before });
    expect([out, code]).to.deep.equal([
      "env: e\nhosts: { e: { tls: true } }\njobs: [{ id: 1, b: 1 }, { id: 2 }]\n",
      0,
    ]);
  });

  it("may export the result of jsonSchema", async () => {
    const module = `import { jsonSchema } from "${built("json-schema")}";
      export default jsonSchema(${JSON.stringify(SCHEMA)});`;
    const { out, code } = await run("fix -s v.mjs", {
      files: { "v.mjs": module },
      stdin: 'Port: "1"\n',
    });
    expect([out, code]).to.deep.equal(["port: 1\n", 0]);
  });
});
