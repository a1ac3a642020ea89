import { expect } from "chai";
import fc from "fast-check";
import { z } from "zod";
import { parseDocument } from "../../src/entries/document.js";
import {
  applyFixes,
  check,
  checkAsync,
  checked,
  loadFixes,
  repair,
  saveFixes,
} from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";
import { rules } from "../../src/entries/rules.js";
import { holds } from "../arbitraries.js";
import { errorOf } from "../errors.js";

const validatorOf = (list) => rules([list].flat().map((rule, at) => ({ id: `r${at}`, ...rule })));
const lines = (issues) => issues.map(({ path, message }) => `${path}: ${message}`);
const issuesOf = (data, list) => lines(check(data, validatorOf(list)));
const set = (path, value) => ({ op: "set", path, value });
const move = (path, to) => ({ op: "move", path, to });

/** Repairs a copy, and checks that the saved fixes replay, and that a second run changes nothing. */
function repaired(data, list, options = {}) {
  const validator = validatorOf(list);
  const { value, fixes, remaining } = repair(structuredClone(data), validator, options);
  expect(applyFixes(structuredClone(data), loadFixes(saveFixes(fixes)))).to.deep.include({
    ok: true,
    value,
  });
  expect(repair(value, validator, options).fixes).to.eql([]);
  return remaining.length > 0 ? { value, remaining: lines(remaining) } : value;
}

function repairedText(text, list, options = {}) {
  const source = parseDocument(text);
  const result = repair(structuredClone(source.value), validatorOf(list), { source, ...options });
  expect(source.apply(loadFixes(saveFixes(result.fixes))).ok).to.equal(true);
  return [source.toString(), ...lines(result.remaining)].join("");
}

describe("a rule's tests", () => {
  it("label each issue with the rule's id and severity", () => {
    const list = [{ each: "a.*", assert: "@ < max", severity: "warning" }, { each: "max" }];
    const issues = check({ a: [1, 5], max: 3 }, validatorOf(list));
    expect(issues.map((issue) => ({ ...issue, path: String(issue.path) }))).to.eql([
      {
        path: "a[1]",
        message: "must satisfy @ < max",
        kind: "invalid",
        rule: "r0",
        severity: "warning",
      },
      { path: "max", message: "is not allowed", kind: "invalid", rule: "r1", severity: "error" },
    ]);
  });

  it("run only where `when` holds, and on the root without `each`", () => {
    const rule = { when: 'kind == "A"', assert: "@.name" };
    expect(issuesOf({ kind: "A" }, rule)).to.eql([": must satisfy @.name"]);
    expect(issuesOf({ kind: "B" }, rule)).to.eql([]);
    expect(issuesOf(null, rule)).to.eql([]);
  });

  it("fill in messages, where a value is only text", () => {
    const message = "${key(@)} ${@.n} ${length(@)} ${names[@.k]} ${@} ${@.none} $${x}";
    const data = { a: { b: { n: "${names}\u001b", k: 0 } }, names: ["zero"] };
    expect(issuesOf(data, { each: "a.*", message })).to.eql([
      "a.b: b ${names}\\u001b 2 zero the object ${@.none} ${x}",
    ]);
  });

  it("report what has no place of its own at the nearest one", () => {
    const rule = { each: "list.length", assert: "@ < 2" };
    expect(issuesOf({ list: [1, 2] }, rule)).to.eql(["list: must satisfy @ < 2"]);
  });

  it("judge a placeholder as text, but not as a reference", () => {
    const data = { image: "${REGISTRY}/a:latest", needs: "${{ inputs.job }}", jobs: {} };
    const list = [
      { each: "image", assert: '!like(@, "*:latest")', message: "no" },
      { each: "needs", refersTo: "jobs" },
    ];
    expect(lines(check(data, validatorOf(list), { placeholders: true }))).to.eql(["image: no"]);
  });

  it("find each repeat, whatever the order of keys or the depth", () => {
    const deep = (leaf) => Array.from({ length: 12 }).reduce((inner) => [inner], leaf);
    const data = [1, "1", { a: 1, b: 2 }, 1, { b: 2, a: 1 }, deep(1), deep(2), null, 1];
    expect(issuesOf(data, { each: "*", unique: true })).to.eql([
      "[3]: repeats the value at [0]",
      "[4]: repeats the value at [2]",
      "[8]: repeats the value at [0]",
    ]);
    const rule = { each: "*", unique: true, fix: [{ op: "delete", path: "@" }] };
    expect(repaired([1, 1, 2, 1, 2], rule)).to.eql([1, 2]);
  });

  it("let a warning pass where data must be valid", () => {
    const validator = validatorOf([{ each: "w", severity: "warning" }, { each: "e" }]);
    expect(validator["~standard"].validate({ w: 1 })).to.eql({ value: { w: 1 } });
    expect(validator["~standard"].validate({ e: 1 })).to.eql({
      issues: [{ message: "is not allowed", path: ["e"] }],
    });
    expect(checked({}, validator).set("w", 1)).to.equal(true);
    expect(errorOf(() => checked({}, validator).set("e", 1)).code).to.equal("INVALID_VALUE");
  });

  it("are picked by the file's name, if that is given", () => {
    const list = [{ id: "a", files: "ci/*.yml" }, { id: "b", files: ["!*.yml"] }, { id: "c" }];
    const idsFor = (file) =>
      check({}, rules({ version: 1, rules: list }, { file })).map(({ rule }) => rule);
    expect(["ci/x.yml", "y/x.json", undefined].map(idsFor)).to.eql([
      ["a", "c"],
      ["b", "c"],
      ["a", "b", "c"],
    ]);
  });
});

describe("refersTo", () => {
  const rule = { each: "jobs.*.needs", refersTo: "jobs" };
  const jobsOf = (...needs) => ({
    jobs: {
      build: {},
      7: {},
      ...Object.fromEntries(needs.map((each, at) => [`j${at}`, { needs: each }])),
    },
  });

  it("takes a scalar, a list's elements and an object's keys, and guesses only unsafely", () => {
    const data = jobsOf("biuld", [7, "Build", "constructor", {}], { buld: { x: 1 }, 7: 0 }, null);
    expect(issuesOf(data, { ...rule, message: "${@}?" })).to.eql([
      "jobs.j0.needs: biuld?",
      "jobs.j1.needs[1]: Build?",
      "jobs.j1.needs[2]: constructor?",
      "jobs.j1.needs[3]: the object?",
      "jobs.j2.needs.buld: buld?",
    ]);
    expect(repaired(data, rule).value).to.eql(data);
    expect(repaired(data, rule, { unsafe: true })).to.eql({
      value: jobsOf("build", [7, "build", "constructor", {}], { build: { x: 1 }, 7: 0 }, null),
      remaining: [
        "jobs.j1.needs[2]: is not a key of jobs",
        "jobs.j1.needs[3]: is not a key of jobs",
      ],
    });
  });

  for (const [refersTo, ...expected] of [
    ["names", "use[1]: is not among the values of names"],
    ["hosts.*.name", "use[0]: is not among the values of hosts[*].name"],
    ["none", ...[0, 1].map((at) => `use[${at}]: is not a key of none, which is missing`)],
  ]) {
    it(`looks in ${refersTo}`, () => {
      const data = { use: ["a", "b"], names: ["a"], hosts: [{ name: "b" }] };
      expect(issuesOf(data, { each: "use", refersTo })).to.eql(expected);
    });
  }

  it("follows a path that depends on the match", () => {
    const data = { use: { a: "x", b: "x" }, all: [{ a: "x", b: "y" }], by: { a: ["y"], b: ["x"] } };
    const pathsOf = (refersTo) =>
      check(data, validatorOf({ each: "use.*", refersTo })).map(({ path }) => `${path}`);
    expect(["all.*[key(@)]", "by[key(@)]"].map(pathsOf)).to.eql([["use.b"], ["use.a"]]);
  });

  it("gives a rule's own fix the one name that fails", () => {
    const fix = [{ op: "delete", path: "@" }];
    expect(repaired(jobsOf(["x", "build", "y"]), { ...rule, fix })).to.eql(jobsOf(["build"]));
  });

  it("finds single slips among many names, and no guess between two", () => {
    const names = [...Array.from({ length: 500 }, (_, n) => `build-${n}`), "cart", "card"];
    const use = ["biuld-7", "buld-70", "Build_499", "build-500", "carx"];
    const { value } = repaired(
      { names, use },
      { each: "use", refersTo: "names" },
      { unsafe: true },
    );
    expect(value).to.eql({ names, use: ["build-7", "build-70", "build-499", "build-500", "carx"] });
  });
});

describe("a rule's schema", () => {
  const schema = {
    required: ["port", "tls"],
    additionalProperties: false,
    properties: {
      port: { type: "integer" },
      tls: { default: true },
      tags: { type: "array" },
      sub: true,
    },
  };
  const data = {
    port: "x",
    hosts: [
      { Port: "80", tags: "a" },
      { port: 1, tls: false },
    ],
  };

  it("gets the usual fixes, at each match alone", () => {
    expect(repaired(data, { each: "hosts.*", schema }, { unsafe: true, strict: true })).to.eql({
      port: "x",
      hosts: [
        { port: 80, tags: ["a"], tls: true },
        { port: 1, tls: false },
      ],
    });
  });

  it("works on matches inside matches, and keeps a number's spelling", () => {
    const nested = { sub: { port: 1, sub: { port: "2" } } };
    expect(repaired(nested, { each: "**.sub", schema })).to.eql({
      sub: { port: 1, tls: true, sub: { port: 2, tls: true } },
    });
    const text = repairedText("v: 1.10 # kept\n", { each: "v", schema: { type: "string" } });
    expect(text).to.equal('v: "1.10" # kept\n');
  });

  it("takes the rule's message, id and safety", () => {
    const rule = { each: "hosts[?@.Port]", schema, message: "bad ${key(@)}", safe: false };
    const issues = check(data, validatorOf(rule));
    expect(issues.map(({ message, rule, safe }) => [message, rule, safe])).to.eql(
      Array(3).fill(["bad 0", "r0", false]),
    );
  });

  it("yields to the rule's own fix", () => {
    const rule = {
      each: "*",
      schema: { properties: { n: { type: "number" } } },
      fix: [set("@.n", 0)],
    };
    expect(issuesOf([{ n: "1" }], rule)).to.eql(["[0]: n must be a number"]);
    expect(repaired([{ n: "1" }, { n: 2 }], rule)).to.eql([{ n: 0 }, { n: 2 }]);
  });
});

describe("a rule's fixes", () => {
  for (const [name, data, list, expected] of [
    [
      "create the parents of a move",
      { a: 1, b: 2, x: null },
      { each: "[?@ > 0]", fix: [move("@", "x.y[key(@)]")] },
      { x: { y: { a: 1, b: 2 } } },
    ],
    [
      "create a list",
      { a: 1, b: 2 },
      { each: "[?@ > 0]", fix: [move("@", "all.-")] },
      { all: [1, 2] },
    ],
    [
      "create a list by an index",
      { a: 1 },
      { each: "a", fix: [move("@", "l[0]"), set("m[0].k", 2)] },
      { l: [1], m: [{ k: 2 }] },
    ],
    [
      "append",
      { l: [0], a: 1, b: 2 },
      {
        each: "[?@ > 0]",
        fix: [{ op: "insert", path: "l.-", value: "${key(@)}" }, move("@", "l.-")],
      },
      { l: [0, "a", 1, "b", 2] },
    ],
    [
      "see each other",
      { a: [1, 2] },
      { each: "a", fix: [move("@", "b"), set("b[1]", 3), move("b", "c.d")] },
      { c: { d: [1, 3] } },
    ],
    [
      "read values as they were",
      { a: 1, b: { c: [2] } },
      { each: "a", assert: "@ != 1", fix: [set("b", "v${@}"), set("@", { k: ["${b}", null] })] },
      { a: { k: [{ c: [2] }, null] }, b: "v1" },
    ],
    [
      "act on all matches, or none",
      { on: 1, l: [{ x: 1 }, {}, { x: 2 }] },
      {
        each: "on",
        fix: [
          { op: "delete", path: "@" },
          { op: "delete", path: "l.**.x", all: true },
          { ...set("l.*.y", 0), all: true },
          { ...move("no", "b.c"), all: true },
        ],
      },
      { l: [{ y: 0 }, { y: 0 }, { y: 0 }] },
    ],
    [
      "run on matches inside matches",
      { old: { old: { old: 1 } } },
      { each: "**[?@.old]", fix: [move("@.old", "@.new")] },
      { old: { new: { new: 1 } } },
    ],
    [
      "follow each other",
      { a: 1 },
      [
        { each: "b.c", fix: [move("@", "d")] },
        { each: "a", fix: [move("@", "b.c")] },
      ],
      { b: {}, d: 1 },
    ],
    [
      "change what an earlier rule built in steps",
      {},
      [
        { assert: "a", fix: [set("a", {}), set("a.x", 1)] },
        { each: "a.x", assert: "@ == 2", fix: [set("@", 2)] },
      ],
      { a: { x: 2 } },
    ],
    [
      "share a condition that one of them ends",
      { v: 1, a: 1 },
      [
        { when: "v == 1", fix: [set("v", 2)] },
        { when: "v == 1", each: "a", fix: [move("@", "b")] },
      ],
      { v: 2, b: 1 },
    ],
    [
      "each change the inside of the other's place",
      { a: { x: 1 }, b: { x: 1 } },
      [
        { each: "a", fix: [move("@", "c"), { op: "delete", path: "b.x" }] },
        { each: "b", fix: [move("@", "d"), { op: "delete", path: "a.x" }] },
      ],
      { c: { x: 1 }, d: {} },
    ],
    [
      "replace the root",
      [1],
      { assert: 'type(@) == "object"', fix: [set("@", { items: "${@}" })] },
      { items: [1] },
    ],
  ]) {
    it(name, () => expect(repaired(data, list)).to.eql(expected));
  }

  it("may all write to one place", () => {
    const data = { l: Array.from({ length: 300 }, () => ({ old: 1 })) };
    const rule = { each: "l.*.old", fix: [{ op: "delete", path: "@" }, set("legacy", true)] };
    expect(repaired(data, rule)).to.eql({ l: Array(300).fill({}), legacy: true });
  });

  for (const [fix, why] of [
    [move("@.a", "@.b"), "KEY_EXISTS: a move would overwrite this key of the object at [0]"],
    [move("@.none", "@.c.d"), "there is no @.none"],
    [set("@.c", "${@.none}"), "there is no @.none"],
    [set("@.c", "${length(@.a)}"), "there is no length(@.a)"],
    [set("@.c", "${@.*}"), "@.* has several matches"],
    [set("@.c", "a${@}"), "the object at @ cannot be part of a string"],
    [set("@.*", 0), "@[*] has several matches; add all: true"],
    [set("@[@.none]", 0), "[@.none] names no key"],
    [
      { ...set("@.a", 0), expect: "${@.b}" },
      "STALE: the fix at [0].a is stale: the number there is not the expected value",
    ],
  ]) {
    it(`apply together or not at all: ${why}`, () => {
      const value = [{ a: 1, b: 2 }];
      const rule = { each: "[?!@.done]", message: "m", fix: [set("@.done", true), fix] };
      expect(repaired(value, rule)).to.eql({ value, remaining: [`[0]: m (not fixed: ${why})`] });
    });
  }

  it("reach no prototype", () => {
    const rule = { each: "k", fix: [set("[@].polluted", 1), { op: "delete", path: "@" }] };
    expect(repaired({ k: "__proto__" }, rule).value).to.eql({ k: "__proto__" });
    expect({}.polluted).to.equal(undefined);
  });

  it("are taken back if the rule still fails", () => {
    const rule = { each: "a", message: "${@}", fix: [set("@", "${@}${@}")] };
    expect(repaired({ a: "x" }, rule)).to.eql({
      value: { a: "x" },
      remaining: ["a: x (not fixed: the rule still fails after its fix)"],
    });
  });

  it("change nothing where they undo each other, and the others still run", () => {
    const list = [
      { each: "a", fix: [move("@", "b.c")] },
      { each: "b.c", fix: [move("@", "a"), { op: "delete", path: "b" }] },
      { each: "x", fix: [move("@", "y")] },
    ];
    expect(repaired({ a: 1, x: 2 }, list)).to.eql({
      value: { a: 1, y: 2 },
      remaining: ["a: needs to be changed (not fixed: the rules r0, r1 undo each other)"],
    });
  });

  it("are stopped when they multiply, or copy too much", () => {
    const data = { t: { go: 1 } };
    const fix = [{ op: "delete", path: "@.go" }, set("@.l", { go: 1 }), set("@.r", { go: 1 })];
    expect(errorOf(() => repair(data, validatorOf({ each: "**[?@.go]", fix }))).code).to.equal(
      "LIMIT_EXCEEDED",
    );
    expect(data).to.eql({ t: { go: 1 } });
    const big = { text: "x".repeat(2 ** 20), l: Array(40).fill(0) };
    const copying = validatorOf({ each: "l.*", fix: [set("@", "${text}")] });
    expect(errorOf(() => check(big, copying)).code).to.equal("LIMIT_EXCEEDED");
  });

  it("wait for unsafe where they say so, or would overwrite a placeholder", () => {
    const rule = { each: "*", assert: "@ == 1", fix: [set("@", 1)] };
    expect(repaired([0], { ...rule, safe: false }).value).to.eql([0]);
    expect(repaired([0, "${N}"], rule, { placeholders: true }).value).to.eql([1, "${N}"]);
    expect(repaired([0, "${N}"], rule, { placeholders: true, unsafe: true })).to.eql([1, 1]);
  });

  it("write their value, though a reason would keep the number's spelling", () => {
    for (const fix of [set("@", "1.1"), { ...set("@", "1.1"), reason: "why", expect: 1.1 }]) {
      const rule = { each: "v", assert: 'type(@) == "string"', fix: [fix] };
      expect(repairedText("v: 1.10 # kept\n", rule)).to.equal('v: "1.1" # kept\n');
      const source = parseDocument("v: 1.10\n");
      source.apply([check(source.value, validatorOf(rule))[0].fix]);
      expect(source.value).to.eql({ v: "1.1" });
    }
  });

  it("lose no tag and no digit", () => {
    const rule = { assert: "b", message: "m", fix: [set("b", "${a}")] };
    for (const text of ["a: [!Ref x]\n", "a: 1.10\n", "a: 9007199254740993\n"]) {
      expect(repairedText(text, rule)).to.equal(
        `${text}: m; its fix would copy a value without its tag or spelling`,
      );
    }
    expect(
      repairedText(
        "a: !Ref x\n",
        { each: "a", message: "m", fix: [set("@", 1)] },
        { unsafe: true },
      ),
    ).to.equal("a: !Ref x\na: m; its fix would overwrite a value with a tag or a leading zero");
    expect(repairedText("a: !Ref x # kept\n", { each: "a", fix: [move("@", "b.c")] })).to.equal(
      "b:\n  c: !Ref x # kept\n",
    );
  });

  it("save what they did, for any rules", () => {
    const key = fc.constantFrom("a", "b", "c");
    const step = fc.constantFrom(".a", ".b", ".c", "[0]", "[1]", ".-");
    const path = fc
      .tuple(fc.constantFrom("@", "@", "a", "b"), fc.array(step, { maxLength: 2 }))
      .map(([head, steps]) => head + steps.join(""));
    const value = fc.constantFrom(1, 2, {}, [], [1], { a: 1 }, "${@}");
    const fix = fc.oneof(
      fc.record({ op: fc.constantFrom("set", "default", "insert"), path, value }),
      fc.record({ op: fc.constant("delete"), path }),
      fc.record({ op: fc.constant("move"), path, to: path }),
    );
    const each = fc.constantFrom("a", "b", "c", "*.a", "*[0]", "**[?@ == 1]", "*[?@ == 2]");
    const rule = fc.record({ each, fix: fc.array(fix, { minLength: 1, maxLength: 3 }) });
    const inner = fc.oneof(
      fc.nat(2),
      fc.array(fc.nat(2), { maxLength: 3 }),
      fc.dictionary(key, fc.nat(2)),
    );
    holds(
      fc.dictionary(key, inner),
      fc.array(rule, { minLength: 1, maxLength: 3 }),
      (given, list) => {
        const data = JSON.stringify(given);
        const validator = validatorOf(list);
        let result;
        try {
          result = repair(JSON.parse(data), validator);
        } catch (error) {
          return void expect(error.code, error.stack).to.equal("LIMIT_EXCEEDED");
        }
        const { value, fixes, remaining } = result;
        expect(applyFixes(JSON.parse(data), loadFixes(saveFixes(fixes)))).to.deep.include({
          ok: true,
          value,
        });
        const places = (issues) => issues.map(({ path, rule }) => `${rule} ${path}`).sort();
        expect(places(check(value, validator))).to.eql(places(remaining));
      },
    );
  });
});

describe("a bad rule", () => {
  for (const [rule, path, suggestion, words] of [
    [{ asert: "@" }, "asert", "assert", "is not a known key"],
    [{ severity: "warnign" }, "severity", "warning", 'must be "error", "warning" or "off"'],
    [{ assert: "@ = 1" }, "assert", "@ == 1", "equality is written == at offset 2"],
    [{ when: "lenght(a) > 1" }, "when", "length(a) > 1", "the functions are"],
    [{ each: "$.jobs.*" }, "each", "jobs.*", "without a $"],
    [{ each: "$..jobs[*]" }, "each", "**.jobs[*]", "is JSONPath"],
    [{ each: "$['a b']..[0]..*" }, "each", "['a b'].**[0].**.*", "is JSONPath"],
    [{ each: "$.jobs[*]~" }, "each", undefined, "no slices, unions or ~"],
    [{ each: "$.jobs[0,1]" }, "each", undefined, "is JSONPath"],
    [{ each: "$.jobs[1:]" }, "each", undefined, "is JSONPath"],
    [{ each: "$.jobs[?(@.a == $.b)]" }, "each", undefined, "its filters differ"],
    [{ each: "jobs[*]~" }, "each", undefined, "key(@) gives the key"],
    [{ each: "jobs..run" }, "each", undefined, ".**. for any depth"],
    [{ when: "$..jobs" }, "when", undefined, ".**. for any depth"],
    [{ message: "${$..id}" }, "message", "${**.id}", "at offset 4"],
    [{ refersTo: '"a"' }, "refersTo", '["a"]', "a literal"],
    [{ message: "a ${@..b} c" }, "message", "a ${@.b} c", "at offset 6"],
    [{ message: "${@" }, "message", undefined, "never closed"],
    [{ fix: [set("@", { k: ["${{ x }}"] })] }, "fix[0].value.k[0]", "$${{ x }}", "$${"],
    [{ fix: [{ op: "mvoe", path: "@", to: "b" }] }, "fix[0].op", "move", "must be"],
    [{ fix: [{ op: "set", path: "@" }] }, "fix[0].value", undefined, "is required"],
    [{ fix: [move("@", "b.*")] }, "fix[0].to", undefined, "no selector"],
    [{ fix: [{ op: "delete", path: "@", value: 1 }] }, "fix[0].value", undefined, "not allowed"],
    [{ fix: [null] }, "fix[0]", undefined, "must be an object"],
    [{ schema: { type: "strng" } }, "schema", undefined, "type"],
    [{ schema: { $ref: "other.json" } }, "schema", undefined, "other.json"],
    [{ id: "first" }, "id", undefined, "an earlier rule"],
  ]) {
    it(`is refused for ${JSON.stringify(rule)}`, () => {
      const error = errorOf(() => rules([{ id: "first" }, { id: "r", ...rule }]));
      expect(error).to.include({ code: "INVALID_RULE", path: `rules[1].${path}`, suggestion });
      expect(error.message).to.contain(words);
    });
  }

  it("is refused in a config of another version or shape", () => {
    for (const config of [
      { version: 2, rules: [] },
      { id: "a" },
      { rules: {} },
      [7],
      undefined,
      "x",
    ])
      expect(errorOf(() => rules(config)).code).to.equal("INVALID_RULE");
  });
});

describe("a list of validators", () => {
  const port = jsonSchema({
    required: ["tls"],
    properties: { port: { type: "integer" }, tls: { default: true } },
  });
  const level = z.looseObject({ level: z.enum(["info", "warn"]) });

  it("works as one, each with its own fixes", () => {
    const list = [validatorOf({ each: "listen", fix: [move("@", "port")] }), port, [level]];
    const { value, remaining } = repair({ listen: "80", Level: "WARN" }, list);
    expect([value, remaining]).to.eql([{ port: 80, level: "warn", tls: true }, []]);
    expect(check(1, [])).to.eql([]);
    expect(errorOf(() => check(1, [port, {}])).code).to.equal("INVALID_SCHEMA");
  });

  it("is strict by each schema, and may be asynchronous", async () => {
    const slow = async () => [{ path: "tls", message: "slow" }];
    const issues = await checkAsync({ tls: true, prot: 1 }, [slow, port], { strict: true });
    expect(lines(issues)).to.eql(["tls: slow", "prot: is not a known key"]);
    expect(errorOf(() => check({}, [port, slow])).code).to.equal("ASYNC_VALIDATOR");
  });

  it("takes several fixes from a function too", () => {
    const validator = (data) =>
      Object.keys(data)
        .filter((key) => key < "c")
        .map((key) => ({
          path: key,
          message: "old",
          fixes: [set(`x${key}`, true), { op: "move", to: "z" }],
        }));
    expect(repair({ a: 1, b: 2 }, validator).value).to.eql({ z: 1, b: 2, xa: true });
  });
});

describe("the schema of a rule", () => {
  const schema = { not: { pattern: "github\\.event" } };
  const text = "a: echo ${{ github.event.x }}\nb: ${{ env.x }}\nc: !Sub github.event\n";
  const pathsOf = (rule) => {
    const source = parseDocument(text);
    return check(source.value, validatorOf(rule), { source }).map(({ path }) => String(path));
  };

  it("judges a placeholder as text, but not a value with a tag", () => {
    expect(pathsOf({ each: "*", schema })).to.eql(["a"]);
    expect(pathsOf({ each: "*", schema, fix: [set("@", "")] })).to.eql(["a"]);
    const union = { anyOf: [{ type: "number" }, { type: "string", pattern: "env" }] };
    expect(pathsOf({ schema: { additionalProperties: union } })).to.eql(["a"]);
  });

  it("has no fix that changes a placeholder", () => {
    const source = parseDocument("a: ${A}\n");
    const validator = validatorOf({ each: "a", schema: { type: "array" } });
    const { value, remaining } = repair({ a: "${A}" }, validator, { source, unsafe: true });
    expect([value, lines(remaining)]).to.eql([{ a: "${A}" }, ["a: must be an array"]]);
  });
});

describe("a bare name in a rule that is meant as text", () => {
  const data = { kind: "Secret", l: [{ env: "prod", n: "1" }] };
  const number = { properties: { n: { type: "number" } } };
  for (const rule of [
    { when: "kind != Secret", each: "l.*", schema: number },
    { when: "kind == Secret" },
    { each: "l.*", assert: "@.env != prod" },
    { fix: [{ op: "delete", path: "l[?@.env != prod]", all: true }] },
  ]) {
    it(`warns, and changes nothing, for ${JSON.stringify(rule)}`, () => {
      const { value, remaining } = repair(structuredClone(data), validatorOf(rule), {
        unsafe: true,
      });
      expect(value).to.eql(data);
      expect(remaining[0]).to.include({ severity: "warning", rule: "r0" });
      expect(remaining[0].message).to.match(/for the text, write "(Secret|prod)"$/);
    });
  }
});
