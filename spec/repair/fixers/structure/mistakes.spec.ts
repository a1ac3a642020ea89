import { type } from "arktype";
import { expect } from "chai";
import Joi from "joi";
import * as v from "valibot";
import * as yup from "yup";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { parseDocument } from "../../../../src/entries/document.js";
import { applyFixes, check, loadFixes, repair, saveFixes } from "../../../../src/entries/fix.js";
import { jsonSchema } from "../../../../src/entries/json-schema.js";
import { expectRepairs, mended } from "../../promises.js";
import {
  closed,
  integer,
  jobs,
  listOf,
  mapOf,
  open,
  pipeline,
  string,
  withJob,
  withSteps,
} from "./schemas.js";

const messagesOf = (data, validator, options?) =>
  check(data, validator, options).map(({ path, message }) => `${path}: ${message}`);
const matrix = { os: ["a"] };

describe("a structural mistake", () => {
  /** A title, the data, what `unsafe` makes of it, and the issues. */
  // prettier-ignore
  const cases: [string, object, object, ...string[]][] = [
    ["a key beside its empty parent", { jobs, schedule: null, interval: "d" }, { jobs, schedule: { interval: "d" } }, "interval: is not a known key; belongs under schedule"],
    ["a key beside its parent", { jobs, schedule: { interval: "d" }, day: "mon" }, { jobs, schedule: { interval: "d", day: "mon" } }, "day: is not a known key; belongs under schedule"],
    ["a key under a catch-all", withJob({ strategy: { matrix: { ...matrix, fast: true } } }), withJob({ strategy: { matrix, fast: true } }), "jobs.build.strategy.matrix.fast: must be an array; belongs under jobs.build.strategy"],
    ["an entry of a map, one level out", { jobs, test: { host: "b" } }, { jobs: { ...jobs, test: { host: "b" } } }, "test: is not a known key; belongs under jobs"],
    ["an entry of a map, one level in", withJob({ test: { host: "b" } }), { jobs: { ...jobs, test: { host: "b" } } }, "jobs.build.test: is not a known key; belongs under jobs"],
    ["a top-level key inside a map", { jobs: { ...jobs, schedule: { interval: "d" } } }, { jobs, schedule: { interval: "d" } }, "jobs.schedule: belongs at the top level"],
    ["a key after the list that it belongs in", withJob({ steps: [{ name: "n" }], run: "r" }), withSteps({ name: "n", run: "r" }), "jobs.build.run: is not a known key; belongs under steps[0]"],
    ["any key after an empty map", withSteps({ uses: "u", with: null, token: "t" }), withSteps({ uses: "u", with: { token: "t" } }), "jobs.build.steps[0].token: is not a known key; belongs under with"],
    ["a key like those of a map beside it", withSteps({ uses: "u", token: "t", env: { A: "1" }, with: { a: "1" } }), withSteps({ uses: "u", env: { A: "1" }, with: { a: "1", token: "t" } }), "jobs.build.steps[0].token: is not a known key; belongs under with"],
    ["a key like those that a like element has in a map", withSteps({ run: "r", env: { b: "1" } }, { uses: "u", with: { a: "1" } }, { uses: "u", token: "t" }), withSteps({ run: "r", env: { b: "1" } }, { uses: "u", with: { a: "1" } }, { uses: "u", with: { token: "t" } }), "jobs.build.steps[2].token: is not a known key; belongs under with"],
    ["a run after an empty map, of which one key is allowed", withSteps({ uses: "u", with: null, name: "n", path: "p" }), withSteps({ uses: "u", with: { name: "n", path: "p" } }), "jobs.build.steps[0].with: must be an object; name, path belong under with"],
    ["a key that is far from the one place that lacks it", { host: "a", jobs: { build: { steps: [] } } }, { jobs: { build: { steps: [], host: "a" } } }, "host: is not a known key; belongs under jobs.build"],
    ["a key at the wrong level and in the wrong form", { jobs, on: { push: {}, branches: "main" } }, { jobs, on: { push: { branches: ["main"] } } }, "on.branches: is not a known key; belongs under push"],
    ["a key inside itself", { jobs, on: { on: { push: null } } }, { jobs, on: { push: null } }, "on: has on twice"],
    ["a key inside its own list", withJob({ steps: [{ steps: [{ run: "a" }] }] }), withSteps({ run: "a" }), "jobs.build.steps: has steps twice"],
    ["a key inside itself, beside another", withSteps({ uses: "u", with: { a: "1", with: { b: "2" } } }), withSteps({ uses: "u", with: { a: "1", b: "2" } }), "jobs.build.steps[0].with.with: must be a string; its entries belong one level up"],
    ["two levels that were lost", withJob({ strategy: null, matrix: null, os: ["a"] }), withJob({ strategy: { matrix } }), "jobs.build.matrix: is not a known key; belongs under strategy", "jobs.build.os: is not a known key"],
    ["commands as a list", withSteps({ run: ["cd app", "make"] }), withSteps({ run: "cd app\nmake\n" }), "jobs.build.steps[0].run: must be a string; should be the lines of one text, not a list"],
    ["another name for a key, told by its siblings' values", withSteps({ uses: "a/b" }, { run: "make all" }, { script: "make test" }), withSteps({ uses: "a/b" }, { run: "make all" }, { run: "make test" }), "jobs.build.steps[2].script: is not a known key; stands for run"],
    ["a missing optional parent", withJob({ matrix, fast: true }), withJob({ strategy: { matrix, fast: true } }), ...["matrix", "fast"].map((key) => `jobs.build.${key}: is not a known key; belongs under strategy`)],
    ["a missing required parent", { a: { host: "a" }, b: { host: "b" }, title: "t" }, { jobs: { a: { host: "a" }, b: { host: "b" } }, title: "t" }, ...["a", "b"].map((key) => `${key}: is not a known key; belongs under jobs`)],
    ["a list without its key", { jobs, on: { push: ["main"] } }, { jobs, on: { push: { branches: ["main"] } } }, "on.push: must be an object or null; belongs under branches"],
    ["a scalar without its key", { jobs, schedule: "d" }, { jobs, schedule: { interval: "d" } }, "schedule: must be an object; belongs under interval"],
    ["an extra dash", withSteps({ uses: "a" }, { name: "n" }, { uses: "b" }), withSteps({ uses: "a" }, { name: "n", uses: "b" }), "jobs.build.steps[1]: needs one of uses, run; belongs with the next element"],
    ["an extra dash before a later key", withSteps({ uses: "a" }, { with: { k: "v" } }, { run: "b" }), withSteps({ uses: "a", with: { k: "v" } }, { run: "b" }), "jobs.build.steps[1]: needs one of uses, run; belongs with the previous element"],
    ["a dash before every key", withSteps({ name: "n" }, { uses: "a" }, { env: {} }), withSteps({ name: "n", uses: "a", env: {} }), "jobs.build.steps[0]: needs one of uses, run; belongs with the next element"],
    ["a missing dash", withSteps({ name: "n", uses: "a", env: {}, run: "b" }, { run: "c" }), withSteps({ name: "n", uses: "a", env: {} }, { run: "b" }, { run: "c" }), "jobs.build.steps[0]: has both uses and run, but may have only one of them; run begins a new element"],
    ["a missing dash before an opening key", withSteps({ uses: "a", name: "n", run: "b" }), withSteps({ uses: "a" }, { name: "n", run: "b" }), "jobs.build.steps[0]: has both uses and run, but may have only one of them; name begins a new element"],
    ["a dash too many before a run of elements", withSteps([{ run: "a" }, { run: "b" }], { run: "c" }), withSteps({ run: "a" }, { run: "b" }, { run: "c" }), "jobs.build.steps[0]: must be an object; its elements belong in the list around it"],
    ["a wanted key at the end of a map", withSteps({ with: { a: "1", uses: "u" } }), withSteps({ with: { a: "1" }, uses: "u" }), "jobs.build.steps[0].with.uses: belongs under jobs.build.steps[0]"],
    ["a map for a list", withJob({ steps: { name: "n", run: "r" } }), withSteps({ name: "n", run: "r" }), "jobs.build.steps: must be an array; should be a list"],
    ["a map for a list of several", withJob({ steps: { uses: "u", run: "r" } }), withSteps({ uses: "u" }, { run: "r" }), "jobs.build.steps: must be an array; should be a list"],
    ["a list for a map", withSteps({ uses: "u", with: [{ a: "1" }, { b: "2" }] }), withSteps({ uses: "u", with: { a: "1", b: "2" } }), "jobs.build.steps[0].with: must be an object; should be an object, not a list"],
    ["a list for a scalar", { jobs, restart: ["always"] }, { jobs, restart: "always" }, 'restart: must be "always" or "never"; should be the value alone, not a list'],
    ["a longer name", withSteps({ run: "r", environment: { a: "1" } }), withSteps({ run: "r", env: { a: "1" } }), "jobs.build.steps[0].environment: is not a known key; stands for env"],
    ["a lone unknown key beside a lone missing one", { jobs: { build: { machine: "a" } } }, { jobs }, "jobs.build.machine: is not a known key; stands for host"],
    ["a longer name for a value", { jobs, language: "python3" }, { jobs, language: "python" }, 'language: must be "python" or "node"'],
    ["an empty optional key", withSteps({ uses: "u", with: null }), withSteps({ uses: "u" }), "jobs.build.steps[0].with: must be an object"],
    ["a copy of a key in its right place", withJob({ steps: [{ run: "r", host: "a" }] }), withSteps({ run: "r" }), "jobs.build.steps[0].host: is not a known key; is there already under jobs.build"],
  ];
  for (const [title, data, meant, ...messages] of cases) {
    it(`is mended, but only with unsafe: ${title}`, () => {
      expect(messagesOf(data, pipeline)).to.deep.equal(messages);
      expectRepairs(data, pipeline, data, meant);
      const saved = loadFixes(
        saveFixes(repair(structuredClone(data), pipeline, { unsafe: true }).fixes),
      );
      expect(applyFixes(structuredClone(meant), saved), "on mended data").to.include({ ok: true });
    });
  }

  // prettier-ignore
  const left: [string, object, ...string[]][] = [
    ["an illegal name", { jobs: { ...jobs, "build-1.12": { host: "a" } } }, 'jobs["build-1.12"]: is not a known key; its name must match "^[a-z_-]+$"'],
    ["a key that the schema has elsewhere", { jobs, uses: "u" }, "uses: is not a known key; the schema has it under jobs.*.steps.*"],
    ["a key whose children the schema has", { jobs, extra: { fast: true } }, "extra: is not a known key; the schema has its fast under jobs.*.strategy"],
    ["a key in an object that lacks one of several", withSteps({ name: "n", script: "s" }), "jobs.build.steps[0]: needs one of uses, run", "jobs.build.steps[0].script: is not a known key; perhaps rename to uses or rename to run"],
    ["a key whose value the missing one would not take", { jobs: { build: { machine: [1, 2] } } }, "jobs.build.host: is required", "jobs.build.machine: is not a known key"],
    ["the only key", { jobs, on: { pull: 1 } }, "on.pull: is not a known key"],
    ["a key that a map above merely tolerates", withSteps({ uses: "u", with: { a: "1" }, TOKEN: "t" }), "jobs.build.steps[0].TOKEN: is not a known key; perhaps move under with"],
    ["a key that an absent map would take", withSteps({ uses: "a", v: "2" }), "jobs.build.steps[0].v: is not a known key; perhaps move under with or move under env"],
    ["a key that only an element of another form has in a map", withSteps({ uses: "u", with: { a: "1" } }, { run: "r", v: "2" }), "jobs.build.steps[1].v: is not a known key; perhaps move under with or move under env"],
    ["a key of the job, in a step with a map", withSteps({ uses: "u", host: "b", with: { a: "1" } }), "jobs.build.steps[0].host: is not a known key; the schema has it under jobs.*"],
    ["a key around others that would fit without it", { jobs, meta: { title: "t" } }, "meta: is not a known key; perhaps move the entries out of meta"],
    ["an empty key", withSteps({ build: null, run: "r" }), "jobs.build.steps[0].build: is not a known key"],
    ["a key beside one that is kept", { jobs, colour: "red", notes: "a/b" }, "colour: is not a known key", "notes: is not a known key"],
    ["words as a list", withSteps({ uses: ["a", "b"] }), "jobs.build.steps[0].uses: must be a string; perhaps join into one text or join with commas"],
    ["a value that points at something", { jobs, notes: "docs/notes.md" }, "notes: is not a known key"],
    ["the singular of a key", { jobs, branch: "*" }, "branch: is not a known key; the schema has branches under on.push"],
    ["a job without its name", { jobs: { host: "a" } }, "jobs.host: must be an object"],
    ["a line of the text above", withSteps({ run: "a\n", Note: "b" }), "jobs.build.steps[0].Note: is not a known key; it may be a line of the text above"],
    ["a large value", { jobs, notes: [1, 2, 3, 4, 5] }, "notes: is not a known key"],
    ["a parent that would lack something", withJob({ fast: true }), "jobs.build.fast: is not a known key; the schema has it under jobs.*.strategy"],
    ["an empty required key", { jobs: { build: { host: null, steps: [] } } }, "jobs.build.host: must be a string"],
    ["an element that clashes with both neighbours", withSteps({ name: "a", run: "a" }, { name: "b" }, { name: "c", run: "c" }), "jobs.build.steps[1]: needs one of uses, run"],
    ["an element against the list's order", withSteps({ name: "a", run: "a" }, { run: "b" }, { name: "c" }), "jobs.build.steps[2]: needs one of uses, run; perhaps merge with the previous element"],
    ["a list whose maps clash", withSteps({ uses: "u", with: [{ a: "1" }, { a: "2" }] }), "jobs.build.steps[0].with: must be an object"],
  ];
  for (const [title, data, ...messages] of left) {
    it(`is only reported: ${title}`, () => {
      expect(messagesOf(data, pipeline)).to.deep.equal(messages);
      expectRepairs(data, pipeline, data);
    });
  }

  it("changes nothing on a tie, and names the choices", () => {
    const server = closed({ port: integer });
    const validator = jsonSchema(closed({ name: string, http: server, https: server }));
    expectRepairs({ name: "n", port: 1 }, validator, { name: "n", port: 1 });
    expect(messagesOf({ name: "n", port: 1 }, validator)).to.deep.equal([
      "port: is not a known key; perhaps move under http or move under https",
    ]);
  });

  it("takes a pattern that spells its keys out for a declaration", () => {
    const matrix = { ...mapOf({}), patternProperties: { "^(in|ex)clude$": listOf({}) } };
    const validator = jsonSchema(closed({ matrix }));
    const data = { matrix: { os: 1 }, include: [] };
    expectRepairs(data, validator, data, { matrix: { os: 1, include: [] } });
  });

  it("folds bare names into empty keys, where the schema provides for those", () => {
    const validator = jsonSchema(
      closed({ volumes: mapOf({ type: ["object", "null"] }), any: { type: "object" } }),
    );
    const data = { volumes: ["a", { b: {} }], any: ["c", "d"] };
    expectRepairs(data, validator, data, { ...data, volumes: { a: null, b: {} } });
    expectRepairs({ volumes: ["a=b"] }, validator, { volumes: ["a=b"] });
  });

  it("moves a key to the absent sibling of its object that declares it", () => {
    const validator = jsonSchema(
      closed({ text: closed({ label: string }), rules: closed({ needed: {} }) }),
    );
    const data = { text: { label: "l", needed: true } };
    expectRepairs(data, validator, data, { text: { label: "l" }, rules: { needed: true } });
  });

  it("folds lists at several levels, though a key would take the outer one as it is", () => {
    const validator = jsonSchema(closed({ filter: closed({ only: string }), before: listOf({}) }));
    const data = [{ filter: [{ only: "a" }] }];
    expectRepairs(data, validator, data, { filter: { only: "a" } });
  });

  it("wraps all the keys of a missing parent, though one has another slip inside", () => {
    const validator = jsonSchema(closed({ services: mapOf(closed({ restart: string })) }));
    const data = { web: { restart: ["a"] }, db: { restart: "b" } };
    expectRepairs(data, validator, data, {
      services: { web: { restart: "a" }, db: { restart: "b" } },
    });
  });

  it("does not move two keys to one place", () => {
    const validator = jsonSchema(
      closed({ id: integer, a: closed({ n: {} }), b: closed({ n: {} }) }),
    );
    const data = { a: { n: 1, id: 1 }, b: { n: 1, id: 2 } };
    expectRepairs(data, validator, data);
  });

  it("moves an element to the list one level in or out", () => {
    const hook = closed({ id: string }, "id");
    const validator = jsonSchema(
      listOf(closed({ repo: string, hooks: listOf(hook) }, "repo", "hooks")),
    );
    const [a, b, second] = [{ id: "a" }, { id: "b" }, { repo: "s", hooks: [] }];
    const meant = [{ repo: "r", hooks: [a, b] }, second];
    for (const data of [
      [{ repo: "r", hooks: [a] }, b, second],
      [{ repo: "r", hooks: [a, b, second] }],
    ]) {
      expectRepairs(data, validator, data, meant);
    }
  });

  it("fills in no default while the real value sits nearby, even in an open schema", () => {
    const port = { ...integer, default: 80 };
    const validator = jsonSchema(
      open({ server: open({ port, tls: open({ key: string }) }, "port") }),
    );
    expectRepairs(
      { server: {}, port: 1 },
      validator,
      { server: {}, port: 1 },
      { server: { port: 1 } },
    );
    const inner = { server: { tls: { port: 1 } } };
    expectRepairs(inner, validator, inner, { server: { tls: {}, port: 1 } });
    const mapped = jsonSchema(open({ port, env: mapOf(integer) }, "port"));
    expectRepairs({ env: { port: 1 } }, mapped, { env: { port: 1 } });
    expect(messagesOf({ env: { port: 1 } }, mapped)).to.deep.equal([
      "port: is required; its value may be the one at env.port",
    ]);
    expectRepairs({ server: {}, other: 1 }, validator, { server: { port: 80 }, other: 1 });
  });

  it("is mended together with the slips inside it, in one saved batch", () => {
    const data = {
      Title: "t",
      build: {
        Host: 1,
        steps: [
          { name: "n" },
          { uses: "u", with: [{ n: 1 }] },
          { uses: "a", run: "b" },
          { uses: "c", run: "d" },
          { run: 2 },
        ],
      },
    };
    const steps = [
      { name: "n", uses: "u", with: { n: "1" } },
      { uses: "a" },
      { run: "b" },
      { uses: "c" },
      { run: "d" },
      { run: "2" },
    ];
    expect(mended(data, pipeline, { unsafe: true })).to.deep.equal({
      title: "t",
      jobs: { build: { host: "1", steps } },
    });
    const { fixes } = repair(structuredClone(data), pipeline, { unsafe: true });
    expect(fixes.filter((fix) => fix.op === "move" && fix.path === "build")).to.have.length(1);
  });

  it("is unchanged on a second replay, though later fixes edit what it wrote", () => {
    const { value, fixes } = repair(withSteps([{ name: "n" }, { USES: "u" }]), pipeline, {
      unsafe: true,
    });
    expect(value).to.deep.equal(withSteps({ name: "n", uses: "u" }));
    expect(applyFixes(value, fixes).outcomes.map(({ status }) => status)).to.deep.equal([
      "unchanged",
      "unchanged",
    ]);
  });

  it("keeps the source's spelling of what it has moved", () => {
    const source = {
      spelling: (path) => (String(path) === "jobs.build.steps[0].with[0].v" ? "1.10" : undefined),
    };
    const { value } = repair(withSteps({ uses: "u", with: [{ v: 1.1 }] }), pipeline, {
      unsafe: true,
      source,
    });
    expect(value).to.deep.equal(withSteps({ uses: "u", with: { v: "1.10" } }));
  });

  it("gives check the fixes to apply, and what they do", () => {
    const data = withJob({ matrix });
    const [{ fix, fixes, action, safe }] = check(data, pipeline);
    expect([fix, action, safe]).to.deep.equal([undefined, "move under strategy", false]);
    expect(applyFixes(data, fixes).value).to.deep.equal(withJob({ strategy: { matrix } }));
  });

  it("takes as many rounds for many mistakes as for one", () => {
    const many = Object.fromEntries(Array.from({ length: 300 }, (_, n) => [`k${n}`, { size: n }]));
    const validator = jsonSchema(closed({ items: mapOf(closed({ size: integer })) }));
    expectRepairs(many, validator, many, { items: many });
    const pairs = Array.from({ length: 300 }, (_, n) => ({ uses: `u${n}`, run: `r${n}` }));
    const split = pairs.flatMap(({ uses, run }) => [{ uses }, { run }]);
    expectRepairs(withSteps(...pairs), pipeline, withSteps(...pairs), withSteps(...split));
  });
});

describe("removal", () => {
  it("still takes a stray key", () => {
    expectRepairs({ jobs, colour: "red" }, pipeline, { jobs, colour: "red" }, { jobs });
  });

  it("takes a dash with nothing after it, but no null that was written out", () => {
    const validator = jsonSchema(listOf(integer));
    const source = parseDocument("- 1\n-\n- null\n");
    const { value } = repair([1, null, null], validator, { unsafe: true, source });
    expect(value).to.deep.equal([1, null]);
  });

  it("never happens with remove: false, though the rest is mended", () => {
    const data = {
      colour: "red",
      title: null,
      ...withJob({ matrix, steps: [{ name: "n" }, { name: "n", run: "r" }] }),
    };
    const options = { unsafe: true, remove: false };
    expect(mended(data, pipeline, options)).to.deep.equal({
      colour: "red",
      title: null,
      ...withJob({ strategy: { matrix }, steps: [{ name: "n" }, { name: "n", run: "r" }] }),
    });
    expect(mended([1, 1], jsonSchema({ uniqueItems: true }), options)).to.deep.equal([1, 1]);
    const custom = (root) =>
      "a" in root ? [{ path: "a", message: "m", fix: { op: "delete" } }] : [];
    expect(mended({ a: 1 }, custom, options)).to.deep.equal({ a: 1 });
  });
});

describe("strict", () => {
  const options = open({
    outDir: string,
    level: integer,
    old: { deprecated: true },
    older: { deprecationMessage: "use level" },
  });
  const validator = jsonSchema(open({ options, include: listOf(string), env: mapOf(string) }));
  // prettier-ignore
  const cases: [string, object, object, ...string[]][] = [
    ["a near miss", { options: { outdir: "d" } }, { options: { outDir: "d" } }, "options.outdir: is not a known key"],
    ["a key of its parent", { options: { level: 1, include: [] } }, { options: { level: 1 }, include: [] }, "options.include: is not a known key; belongs at the top level"],
    ["a key of a child", { outDir: "d" }, { options: { outDir: "d" } }, "outDir: is not a known key; belongs under options"],
    ["a deprecated key", { options: { old: 1, older: 1 } }, { options: { old: 1, older: 1 } }, "options.old: is deprecated", "options.older: is deprecated: use level"],
    ["no other extra key", { tool: { outDir: "d" }, env: { level: "1" } }, { tool: { outDir: "d" }, env: { level: "1" } }],
    ["no namesake of another type", { level: { a: 1 } }, { level: { a: 1 } }],
    ["no near miss of a key that is there", { options: { outDir: "a", outdir: "b" } }, { options: { outDir: "a", outdir: "b" } }],
  ];
  for (const [title, data, meant, ...messages] of cases) {
    it(`reports ${title}`, () => {
      expect(check(data, validator)).to.deep.equal([]);
      expect(messagesOf(data, validator, { strict: true })).to.deep.equal(messages);
      const { value } = repair(structuredClone(data), validator, { strict: true, unsafe: true });
      expect(value).to.deep.equal(meant);
    });
  }

  it("sees through a library that strips unknown keys", () => {
    const schema = z.object({ outDir: z.string().optional() });
    expect(repair({ outdir: "d" }, schema, { strict: true }).value).to.deep.equal({ outDir: "d" });
  });
});

describe("the structural rules", () => {
  const libraries = {
    Zod: z.strictObject({
      db: z.strictObject({ port: z.number() }),
      tags: z.array(z.strictObject({ a: z.string(), b: z.string() })),
      name: z.string(),
    }),
    "Zod 3": z3.object({
      db: z3.object({ port: z3.number() }),
      tags: z3.array(z3.object({ a: z3.string(), b: z3.string() })),
      name: z3.string(),
    }),
    Valibot: v.strictObject({
      db: v.strictObject({ port: v.number() }),
      tags: v.array(v.object({ a: v.string(), b: v.string() })),
      name: v.string(),
    }),
    ArkType: type({
      "+": "reject",
      db: { port: "number" },
      tags: type({ a: "string", b: "string" }).array(),
      name: "string",
    }),
    Yup: yup.object({
      db: yup.object({ port: yup.number().required() }).required(),
      tags: yup.array(yup.object({ a: yup.string().required(), b: yup.string().required() })),
      name: yup.string(),
    }),
    Joi: Joi.object({
      db: Joi.object({ port: Joi.number().required() }).required(),
      tags: Joi.array().items(
        Joi.object({ a: Joi.string().required(), b: Joi.string().required() }),
      ),
      name: Joi.string(),
    }),
  };
  const meant = { db: { port: 1 }, tags: [{ a: "x", b: "y" }], name: "n" };
  const mistakes = [
    { port: 1, tags: [{ a: "x" }, { b: "y" }], name: ["n"] },
    { db: null, port: "1", tags: { a: "x", b: "y" }, name: "n" },
    { ...meant, db: [{ port: 1 }] },
  ];
  for (const [name, schema] of Object.entries(libraries)) {
    it(`work through ${name}`, () => {
      for (const data of mistakes) {
        expect(mended(data, schema, { unsafe: true })).to.deep.equal(meant);
      }
    });
  }
});
