import { expect } from "chai";
import { execFileSync, spawnSync } from "node:child_process";
import { check, repair } from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";
import { rules } from "../../src/entries/rules.js";
import { compileGlob } from "../../src/globs.js";
import { Replacer } from "../../src/regexp/replace.js";
import { BIN, inFreshFolder, writeFiles } from "../cli/run.js";
import { errorOf } from "../errors.js";

const ALMOST = `${"a".repeat(60)}!`;
const issuesOf = (value: unknown, schema: object): string[] =>
  check(value, jsonSchema(schema)).map(({ path, kind }) => `${path} ${kind}`);

describe("a pattern that backtracks", () => {
  const PATTERNS = [
    "^(a+)+$",
    "^(a|a)*$",
    "^(?!b)(a+)+$",
    "^(?=(a+)+$)",
    "^(a+)+(?<!b)$",
    `^${"a*".repeat(20)}$`,
    `^${"a?".repeat(40)}a{40}$`,
  ];
  for (const pattern of PATTERNS) {
    it(`gets its verdict: ${pattern.slice(0, 20)}`, () => {
      expect(
        issuesOf({ x: ALMOST, y: "a".repeat(40) }, { additionalProperties: { pattern } }),
      ).to.deep.equal(["x invalid"]);
    });
  }

  const pattern = "^(a+)+$";
  it("gets its verdict on a key, in a repair too", () => {
    const closed = { patternProperties: { [pattern]: {} }, additionalProperties: false };
    for (const schema of [closed, { propertyNames: { pattern } }]) {
      const { value, remaining } = repair({ [ALMOST]: 1, Aa: 2 }, jsonSchema(schema), {
        unsafe: true,
      });
      expect(value).to.deep.equal({ [ALMOST]: 1, aa: 2 });
      expect(remaining).to.have.length(1);
    }
  });

  it("gets its verdict in a rule's schema", () => {
    expect(check([ALMOST], rules([{ id: "a", each: "*", schema: { pattern } }]))).to.have.length(1);
  });

  it("is named with the place where no verdict can be had", () => {
    const pattern = String.raw`^(a+)+\1$`;
    const reason = `the pattern "${pattern}" takes too many steps to match against "${ALMOST}"; simplify it`;
    expect(() =>
      issuesOf({ x: [1, ALMOST] }, { properties: { x: { items: { pattern } } } }),
    ).to.throw(`LIMIT_EXCEEDED: at x[1]: ${reason}`);
    expect(() => issuesOf({ [ALMOST]: 1 }, { propertyNames: { pattern } })).to.throw(
      /at \["a+!"\]: the pattern/,
    );
  });

  it("is named if its groups are nested too deep", () => {
    const deep = `${"(?:".repeat(20_000)}a${")".repeat(20_000)}`;
    expect(() => issuesOf("a", { pattern: deep })).to.throw(
      /LIMIT_EXCEEDED: at the root: the pattern/,
    );
  });

  it("may be a glob", () => {
    const test = compileGlob(`${"*a".repeat(14)}*b`);
    expect([test(`x/${ALMOST}`), test(`x/${ALMOST}b`)]).to.deep.equal([false, true]);
  });

  it("is the first to load the linear engine", () => {
    const script = `
      import { createRequire } from "node:module";
      import { jsonSchema } from "pathmend/json-schema";
      const { validate } = jsonSchema({ pattern: "^([a-z]+-?)+$", format: "uri-reference" })["~standard"];
      for (const text of ["an-ordinary-name-of-some-length", "${ALMOST}"]) {
        validate(text);
        console.log(Object.keys(createRequire(import.meta.url).cache).some((file) => file.includes("re2js")));
      }`;
    const flags = ["--input-type=module", "-e", script];
    expect(String(execFileSync(process.execPath, flags))).to.equal("false\ntrue\n");
  });
});

describe("the built command", () => {
  inFreshFolder();

  it("finds the linear engine", () => {
    writeFiles({ "s.json": '{ "pattern": "^(a+)+$" }', "a.json": `"${ALMOST}"` });
    const { status, stdout } = spawnSync(process.execPath, [
      BIN,
      "check",
      "-s",
      "s.json",
      "a.json",
    ]);
    expect([status, String(stdout).includes("must match pattern")]).to.deep.equal([1, true]);
  });
});

describe("a text too long for JavaScript's engine", () => {
  const long = "AAAA".repeat(2_300_000);
  const CASES: [object, string][] = [
    [{ format: "uri" }, `data:image/png;base64,${long}`],
    [{ format: "json-pointer" }, `/${long}`],
    [{ format: "byte" }, long],
    [{ pattern: "^(?:[A-Z]|%\\d)*$" }, long],
  ];
  for (const [schema, text] of CASES) {
    it(`gets its verdict under ${JSON.stringify(schema)}`, () => {
      expect(issuesOf([text, `${text} ~`], { items: schema })).to.deep.equal(["[1] invalid"]);
    });
  }

  it("is no host name", () => {
    expect(issuesOf(long, { format: "idn-hostname" })).to.have.length(1);
  });
});

describe("what is too large for its library is LIMIT_EXCEEDED", () => {
  it("as a glob", () => {
    expect(errorOf(() => compileGlob("*".padEnd(70_000, "a"))).code).to.equal("LIMIT_EXCEEDED");
  });

  it("as the pattern of replace", () => {
    const nested = `${"(".repeat(999)}a${")".repeat(999)}`;
    expect(errorOf(() => new Replacer(nested)).code).to.equal("LIMIT_EXCEEDED");
  });
});
