import { expect } from "chai";
import fc from "fast-check";
import { check, repair } from "../../src/entries/fix.js";
import { rules } from "../../src/entries/rules.js";
import { holds } from "../arbitraries.js";
import { errorOf } from "../errors.js";

const validatorOf = (rule, options) => rules([{ id: "r", ...rule }], options);
const issuesOf = (data, rule, options) =>
  check(data, validatorOf(rule, options)).map(({ path, message }) => `${path}: ${message}`);
const fixed = (data, rule, options) =>
  repair(structuredClone(data), validatorOf(rule, options), { unsafe: true }).value;
/** The issues of each file, by its path. */
const across = (documents, rule) =>
  Object.entries(documents).flatMap(([file, data]) =>
    issuesOf(data, { across: "*.json", ...rule }, { file, documents }).map(
      (one) => `${file} ${one}`,
    ),
  );

describe("within", () => {
  const data = {
    jobs: {
      a: { steps: [{ id: "build" }, { id: "test", after: "biuld" }, { id: "build" }] },
      b: { steps: [{ id: "build", after: "test" }] },
    },
    steps: [{ id: "x", after: "y" }, { id: "x" }],
  };

  it("gives unique a scope, and leaves out what lies in none", () => {
    expect(issuesOf(data, { each: "**.id", unique: true, within: "jobs.*" })).to.eql([
      "jobs.a.steps[2].id: repeats the value at jobs.a.steps[0].id",
    ]);
  });

  it("is where the path of refersTo starts", () => {
    const rule = { each: "**.after", refersTo: "steps.*.id", within: "jobs.*" };
    expect(issuesOf(data, rule)).to.eql([
      "jobs.a.steps[1].after: is not among the values of steps[*].id in jobs.a",
      "jobs.b.steps[0].after: is not among the values of steps[*].id in jobs.b",
    ]);
    expect(fixed(data, rule).jobs.a.steps[1].after).to.equal("build");
  });

  it("takes the nearest scope that holds a match", () => {
    const menu = { items: [{ id: 1, items: [{ id: 1 }, { id: 2 }, { id: 2 }] }, { id: 2 }] };
    expect(issuesOf(menu, { each: "**.id", unique: true, within: "**.items" })).to.eql([
      "items[0].items[2].id: repeats the value at items[0].items[1].id",
    ]);
  });
});

describe("by", () => {
  it("compares only the places that agree in each value, or that both lack it", () => {
    const ports = [[80, "tcp"], [80, "udp"], [80], [80, "tcp"], [80], [80, null]];
    const data = ports.map(([port, via]) => ({ port, ...(via !== undefined && { via }) }));
    expect(issuesOf(data, { each: "*", unique: true, by: ["@.port", "@.via"] })).to.eql([
      "[3]: repeats the value at [0]",
      "[4]: repeats the value at [2]",
    ]);
  });

  it("holds for the targets of refersTo too", () => {
    const documents = {
      "a.json": { ns: "x", name: "db" },
      "b.json": { ns: "y", uses: "db" },
      "c.json": { ns: "x", uses: "db" },
    };
    expect(across(documents, { each: "uses", refersTo: "name", by: "ns" })).to.eql([
      "b.json uses: is not among the names at name in *.json with the same ns",
    ]);
  });
});

describe("same", () => {
  const rule = { each: "*.*", same: true };

  it("sets the matches of one key to their most common value", () => {
    const data = [
      { a: 1, b: [1] },
      { a: 2, b: [2] },
      { a: 2, b: [2], c: 3 },
    ];
    expect(issuesOf(data, rule)).to.eql([
      "[0].a: differs from 2 at [1].a and 1 more",
      "[0].b: differs from the array at [1].b and 1 more",
    ]);
    expect(fixed(data, rule)).to.eql([data[1], data[1], data[2]]);
  });

  it("is safe only if the rule says so", () => {
    const safety = (more) =>
      check([1, 1, 2], validatorOf({ each: "*", same: true, ...more }))[0].safe;
    expect([safety({}), safety({ safe: true })]).to.eql([false, true]);
  });

  it("makes no fix in a tie, not even the rule's own, and offers the choices", () => {
    const data = [{ a: 1 }, { a: 2 }, { a: 3 }];
    const [issue, ...more] = check(data, validatorOf(rule));
    expect(issue.message).to.equal(
      "differs from 2 at [1].a (not fixed: no value is the most common)",
    );
    expect(issue.choices.map(({ description }) => description)).to.eql(["set to 2", "set to 3"]);
    expect(more).to.have.length(2);
    for (const tied of [data, data.slice(1)]) {
      expect(fixed(tied, rule)).to.eql(tied);
      expect(fixed(tied, { ...rule, fix: [{ op: "delete", path: "@" }] })).to.eql(tied);
    }
  });

  it("gives a placeholder no vote, and names the other place after the rule's message", () => {
    const data = [{ a: "${V}" }, { a: "${V}" }, { a: "${V}" }, { a: 1 }, { a: 1 }, { a: 2 }];
    expect(issuesOf(data, { ...rule, message: "${@} is odd" })).to.eql([
      "[5].a: 2 is odd (1 at [3].a and 1 more)",
    ]);
  });

  it("lets a file outside the set follow it, without a vote", () => {
    const documents = { "root.json": [{ a: 1 }] };
    const data = [{ a: 2, b: 1 }, { a: 2, b: 2 }, { a: 1 }];
    expect(fixed(data, { ...rule, across: "root.json" }, { file: "x.json", documents })).to.eql([
      { a: 1, b: 1 },
      { a: 1, b: 2 },
      { a: 1 },
    ]);
  });

  it("finds across files what it finds in one document", () => {
    const record = fc.dictionary(fc.constantFrom("a", "b"), fc.nat(3), { noNullPrototype: true });
    holds(fc.array(fc.array(record, { maxLength: 4 }), { maxLength: 6 }), (files) => {
      const documents = Object.fromEntries(files.map((data, at) => [`${at}.json`, data]));
      const each = files.map((data, at) =>
        fixed(data, { ...rule, across: "*" }, { file: `${at}.json`, documents }),
      );
      expect(each.flat()).to.eql(fixed(files.flat(), rule));
      expect(across(documents, rule)).to.have.length(issuesOf(files.flat(), rule).length);
    });
  });
});

describe("a pointer", () => {
  const rule = { each: "**.$ref", refersTo: { as: "pointer" } };
  const defs = { "a/b": 1, "c d": null, list: [0], user: { name: "x" }, "100%": 1 };
  const refs = (...list) => ({ defs, use: list.map(($ref) => ({ $ref })) });

  it("resolves with its escapes, and is not judged if it is something else", () => {
    const good = ["#", "#/defs/a~1b", "#/defs/c%20d", "#/defs/100%", "#/defs/list/0"];
    const others = ["#anchor", "other.json#/x", "https://x.example/#/x", 1, { type: "string" }];
    expect(issuesOf(refs(...good, ...others), rule)).to.eql([]);
  });

  it("is respelt with its escapes, though a key has half of a surrogate pair", () => {
    const data = (key) => ({ "long name\ud800": 1, use: { $ref: `#/${key}\ud800` } });
    expect(fixed(data("long%20nmae"), rule)).to.eql(data("long%20name"));
  });

  it("names the step at which it ends", () => {
    const bad = [
      "#/defs/list/length",
      "#/defs/list/00",
      "#/defs/user/name/0",
      "#/defs/toString",
      "#/",
    ];
    expect(issuesOf(refs(...bad), rule).map((line) => line.split("nowhere: ")[1])).to.eql([
      '#/defs/list has no "length"',
      '#/defs/list has no "00"',
      '#/defs/user/name has no "0"',
      '#/defs has no "toString"',
      '# has no ""',
    ]);
  });

  it("is respelt only where the rest of it then resolves", () => {
    expect(fixed(refs("#/dfes/a~1b", "#/dfes/c%20d", "#/dfes/nothing"), rule)).to.eql(
      refs("#/defs/a~1b", "#/defs/c%20d", "#/dfes/nothing"),
    );
  });

  it("starts at the path, or at the scope", () => {
    const data = { a: { x: 1, $ref: ["#/x", "#/a"] }, $ref: "#/x" };
    const issue = 'a.$ref[1]: leads nowhere: # has no "a"';
    expect(issuesOf(data, { ...rule, within: "a" })).to.eql([issue]);
    expect(issuesOf(data, { ...rule, refersTo: { as: "pointer", path: "a" } })).to.eql([issue]);
  });

  it("leads into the files of across", () => {
    const good = [
      "../b c.json",
      "./../b%20c.json#/x",
      "a.json#/defs",
      "b.txt#/x",
      "/b.json",
      "urn:b.json",
    ];
    const documents = {
      "in/a.json": refs(...good, "../b c.json#/y", "b.json"),
      "b c.json": { x: 1 },
    };
    expect(across(documents, rule)).to.eql([
      'in/a.json use[6].$ref: leads nowhere: ../b c.json# has no "y"',
      "in/a.json use[7].$ref: leads nowhere: in/b.json is not among the files of across",
    ]);
  });
});

describe("a subset", () => {
  it("needs all its members in one object", () => {
    const pods = [{ app: "a", tier: "x" }, { app: "b", tier: "y" }, { app: "b" }, "text"];
    const good = [{ app: "a" }, { app: "b", tier: "y" }, {}, null, { app: "a", tier: "${T}" }];
    const data = { pods, use: [...good, { app: "a", tier: "y" }, { other: 1 }, "a"] };
    expect(issuesOf(data, { each: "use.*", refersTo: { path: "pods.*", as: "subset" } })).to.eql([
      "use[5]: is not a subset of any pods[*]",
      "use[6]: is not a subset of any pods[*]",
      "use[7]: must be an object",
    ]);
  });
});

describe("across, in a program", () => {
  it("reports a repeat in both files, but only the later one if the rule has a fix", () => {
    const documents = { "b.json": [1, 2, 2], "a.json": [1], "c.txt": [3], "d.json": [3] };
    const later = [
      "b.json [0]: repeats the value at [0] of a.json",
      "b.json [2]: repeats the value at [1]",
    ];
    const outside = "c.txt [0]: repeats the value at [0] of d.json";
    const rule = { each: "*", unique: true };
    expect(across(documents, rule)).to.eql([
      ...later,
      "a.json [0]: is repeated at [0] of b.json",
      outside,
    ]);
    expect(across(documents, { ...rule, fix: [{ op: "delete", path: "@" }] })).to.eql([
      ...later,
      outside,
    ]);
  });

  it("takes the data, and not its copy among the documents", () => {
    const documents = {
      "a.json": { names: ["old", "both"] },
      "b.json": { names: ["both", "other"] },
    };
    const data = { names: ["new"], use: ["old", "new", "both", "othre", "odl"] };
    const rule = { each: "use", refersTo: "names", across: "*" };
    const options = { file: "a.json", documents };
    expect(issuesOf(data, rule, options).map((line) => line.slice(0, 6))).to.eql([
      "use[0]",
      "use[3]",
      "use[4]",
    ]);
    expect(fixed(data, rule, options).use).to.eql(["old", "new", "both", "other", "odl"]);
    expect(issuesOf(data, rule, { documents })).to.have.length(2);
  });

  it("finds targets only in the set's documents that meet the when of refersTo", () => {
    const documents = { "a.json": { kind: "A", name: "a" }, "b.json": { kind: "B", name: "b" } };
    const rule = (when) => ({ each: "use", refersTo: { path: "name", when }, across: "*.json" });
    const data = { kind: "A", name: "c", use: ["a", "b", "c"] };
    const options = { file: "c.yaml", documents };
    expect(issuesOf(data, rule('kind == "A"'), options).map((line) => line.slice(0, 6))).to.eql([
      "use[1]",
      "use[2]",
    ]);
    expect(issuesOf(data, rule("kind == B"), options)[0]).to.contain("B is read as a path");
  });
});

describe("a rule that compares places", () => {
  const pointer = { as: "pointer" };
  for (const [rule, message] of [
    [{ within: "a" }, "within: does nothing without unique, same or refersTo"],
    [{ across: "*", assert: "a" }, "across: does nothing without unique, same or refersTo"],
    [{ same: true, within: "a", across: "*" }, "within: cannot go with across"],
    [{ refersTo: "@.a", across: "*" }, "refersTo: cannot read @ in other documents"],
    [{ refersTo: "a[@.b]", across: "*" }, "refersTo: cannot read @ in other documents"],
    [{ refersTo: pointer, by: "a" }, "by: does nothing for a pointer"],
    [{ refersTo: { ...pointer, when: "a" } }, "refersTo.when: does nothing for a pointer"],
    [{ refersTo: { ...pointer, path: "*" } }, "refersTo.path: must name one place"],
    [{ refersTo: { as: "pionter" } }, "did you mean pointer?"],
    [{ same: true, by: ["a", "b."] }, "by[1]: "],
    [
      { same: true, across: "*" },
      "across: rules() reads no files; give their values as the option documents",
    ],
  ]) {
    it(`refuses ${JSON.stringify(rule)}`, () => {
      const error = errorOf(() => validatorOf(rule));
      expect(error.code).to.equal("INVALID_RULE");
      expect(error.message).to.contain(message);
    });
  }

  it("cannot be extended in a program, but can be off", () => {
    expect(errorOf(() => rules({ extends: "./a.yaml", rules: [] })).message).to.contain(
      "reads no files",
    );
    expect(issuesOf({}, { severity: "off" })).to.eql([]);
  });
});
