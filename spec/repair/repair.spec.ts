import { expect } from "chai";
import fc from "fast-check";
import {
  check,
  type CustomIssue,
  repair,
  repairAsync,
  type Validator,
} from "../../src/entries/fix.js";
import { jsonSchema } from "../../src/entries/json-schema.js";
import { Path } from "../../src/path/path.js";
import { errorOf, picture } from "../errors.js";
import { expectRepairs, issuesOf, mended } from "./promises.js";

const set = (
  path: CustomIssue["path"],
  value: unknown,
  message = `must be ${value}`,
): CustomIssue => ({
  path,
  message,
  fix: { op: "set", value },
});

/** A validator that reports only the first of its rules to fail, so that each takes a round. */
const inTurn =
  <T>(...rules: ((root: T) => CustomIssue | false | undefined)[]): Validator =>
  (root: T) => {
    for (const rule of rules) {
      const issue = rule(root);
      if (issue) return [issue];
    }
  };

describe("a hand-written validator", () => {
  const app = { env: "prod", hosts: { prod: { port: "80" } } };
  const paths = ["hosts[env].port", Path.parse("hosts.prod.port"), ["hosts", "prod", "port"]];
  for (const path of paths) {
    it(`may give the path ${path}`, () => {
      const validator = (root: typeof app) =>
        root.hosts.prod.port === "80" ? [set(path, 80)] : [];
      expect(issuesOf(app, validator)).to.deep.equal(["invalid hosts.prod.port safe"]);
      expectRepairs(app, validator, { env: "prod", hosts: { prod: { port: 80 } } });
    });
  }

  it("keeps its own fix's path in check", () => {
    const [{ fix }] = check(app, () => [set("hosts[env].port", 80)]) as [CustomIssue];
    expect(fix).to.deep.equal({
      op: "set",
      path: "hosts[env].port",
      value: 80,
      reason: "must be 80",
    });
  });

  it("may yield, name a kind, and mark a fix unsafe", () => {
    function* validator(root: object): Generator<CustomIssue> {
      if ("old" in root)
        yield {
          path: "old",
          message: "is gone",
          kind: "unknown",
          fix: { op: "delete" },
          safe: false,
        };
      yield { path: "a[none]", message: "is never right" };
    }
    expect(issuesOf({ old: 1 }, validator)).to.deep.equal([
      "unknown old unsafe",
      "invalid a[none]",
    ]);
    expectRepairs({ old: 1 }, validator, { old: 1 }, {});
  });

  it("may fix many places at once", () => {
    const issue: CustomIssue = {
      path: "[*].x",
      message: "is gone",
      fix: { op: "delete", all: true },
    };
    const validator = (list: object[]) => (list.some((each) => "x" in each) ? [issue] : []);
    expectRepairs([{ x: 1 }, { x: 2, y: 3 }], validator, [{}, { y: 3 }]);
  });

  it("may fix one place twice, each from what the other left", () => {
    const validator = ({ a }: { a: string }) => [
      ...(a === a.trim() ? [] : [set("a", a.trim(), "has spaces")]),
      ...(a === a.toLowerCase() ? [] : [set("a", a.toLowerCase(), "has capitals")]),
    ];
    expectRepairs({ a: " X " }, validator, { a: "x" });
    expect(repair({ a: " X " }, validator).fixes).to.deep.equal([
      { op: "set", path: "a", value: "x", expect: " X ", reason: "has spaces; has capitals" },
    ]);
  });

  const broken: [string, unknown, string][] = [
    [
      "a boolean",
      () => true,
      "VALIDATOR_FAILED: the validator must return a list of issues, empty for valid data",
    ],
    [
      "no path",
      () => [{ message: "" }],
      "VALIDATOR_FAILED: the validator's issue 0 must have a path and a message",
    ],
    [
      "a bad path",
      () => [{ path: "a[", message: "" }],
      "VALIDATOR_FAILED: the validator threw: SYNTAX: this bracket is never closed",
    ],
    [
      "a plain schema",
      { type: "string" },
      "INVALID_SCHEMA: a validator must be a Standard Schema or a function; wrap",
    ],
    ["nothing", undefined, "INVALID_SCHEMA"],
  ];
  for (const [title, validator, message] of broken) {
    it(`is refused for ${title}`, () => {
      expect(errorOf(() => repair({}, validator as Validator)).message).to.contain(message);
    });
  }
});

describe("the rounds of a repair", () => {
  type Lists = { l: unknown[]; a?: unknown; b?: { c?: unknown } };
  const first =
    (bad: unknown, fix: CustomIssue["fix"]) =>
    ({ l }: Lists) =>
      l.includes(bad) && { path: ["l", l.indexOf(bad)], message: "is bad", fix };
  const unless = (test: (root: Lists) => boolean, fix: CustomIssue["fix"]) => (root: Lists) =>
    !test(root) && { path: fix!.path!, message: fix!.op, fix };

  it("change the root in place, and leave valid data alone", () => {
    const data = { a: "1" };
    const schema = jsonSchema({ properties: { a: { type: "number" } } });
    expect(repair(data, schema).value).to.equal(data).and.deep.equal({ a: 1 });
    expect(repair(Object.freeze(data), schema)).to.deep.equal({
      value: data,
      fixes: [],
      remaining: [],
    });
  });

  it("replace a scalar root", () => expectRepairs("1", jsonSchema({ type: "number" }), 1));

  it("put later indices back to those of the original", () => {
    const validator = inTurn(first("x", { op: "delete" }), first("y", { op: "set", value: 0 }));
    expectRepairs({ l: ["x", 1, "x", "x", "y", 2, "y"] }, validator, { l: [1, 0, 2, 0] });
  });

  it("follow an insert", () => {
    const insert = unless(({ l }) => l[0] === 0, { op: "insert", path: "l[0]", value: 0 });
    expectRepairs({ l: ["x", 1] }, inTurn(insert, first("x", { op: "delete" })), { l: [0, 1] });
  });

  it("follow a move to another object", () => {
    const validator = inTurn(
      unless((root) => !("a" in root), { op: "move", path: "a", to: "b.c" }),
      unless(({ b }) => b?.c === 2, { op: "set", path: "b.c", value: 2 }),
    );
    expectRepairs({ l: [], a: 1, b: {} }, validator, { l: [], b: { c: 2 } });
  });

  it("follow a written value that is changed within, then moved", () => {
    const write = unless((root) => root.a !== 1, { op: "set", path: "a", value: { x: 1 } });
    const rename = unless(({ a }) => !(a as { x?: 1 })?.x, { op: "move", path: "a.x", to: "a.c" });
    const move = unless((root) => !("a" in root), { op: "move", path: "a", to: "b" });
    expectRepairs({ a: 1 }, inTurn(write, rename), { a: { c: 1 } });
    expectRepairs({ a: 1 }, inTurn(write, rename, move), { b: { c: 1 } });
  });

  it("fix an object that stands in two places", () => {
    const list = { uniqueItems: true, items: { type: "number" } };
    const items = { properties: { list }, additionalProperties: false };
    const shared = { List: ["1", 2, 2] };
    const [safe, unsafe] = [{ list: [1, 2, 2] }, { list: [1, 2] }];
    expectRepairs([shared, shared], jsonSchema({ items }), [safe, safe], [unsafe, unsafe]);
  });

  it("keep a rename a rename, whatever happens to other values", () => {
    const list = { uniqueItems: true, items: { type: "number" } };
    const schema = jsonSchema({ properties: { list, ab: {} }, additionalProperties: false });
    const { fixes } = repair({ AB: 1, list: [1, "1"] }, schema, { unsafe: true });
    expect(fixes.map(({ op, path }) => `${op} ${path}`)).to.deep.equal([
      "move AB",
      "delete list[1]",
    ]);
  });

  it("keep no fix that leaves its issue", () => {
    const validator = ({ b }: Lists) => [set("a", 2), ...(b ? [] : [set("b", 1)])];
    const { value, fixes, remaining } = repair({ a: 1 }, validator);
    expect(value).to.deep.equal({ a: 1, b: 1 });
    expect(fixes.map(({ path }) => path)).to.deep.equal(["b"]);
    expect(remaining).to.deep.equal([
      { path: Path.parse("a"), message: "must be 2", kind: "invalid" },
    ]);
  });

  it("say why a fix could not be applied", () => {
    const schema = jsonSchema({ additionalProperties: { items: { type: "number" } } });
    const { value, remaining } = repair({ a: Object.freeze(["1"]), b: ["2"] }, schema);
    expect(value).to.deep.equal({ a: ["1"], b: [2] });
    expect(remaining[0]!.message).to.match(/^must be a number \(not fixed: READ_ONLY: /);
  });

  type Pair = { a: unknown; b: unknown };
  const loops: [string, Validator][] = [
    ["at one place", ({ a }: Pair) => [set("a", a === 1 ? 2 : 1)]],
    ["across two places", ({ a, b }: Pair) => [a === b ? set("a", 3 - Number(a)) : set("b", a)]],
    [
      "in a schema",
      jsonSchema({ properties: { a: { allOf: [{ type: "string" }, { type: "number" }] } } }),
    ],
  ];
  for (const [title, validator] of loops) {
    it(`end fixes that undo each other ${title}`, () => {
      const { value, fixes, remaining } = repair({ a: 1, b: 1 }, validator);
      expect([value, fixes]).to.deep.equal([{ a: 1, b: 1 }, []]);
      expect(remaining[0]!.message).to.match(/ \(not fixed: the fixes for it undo each other\)$/);
    });
  }

  it("end fixes that never settle", () => {
    const data = { a: 0 };
    expect(errorOf(() => repair(data, ({ a }) => [set("a", a + 1)])).message).to.equal(
      "LIMIT_EXCEEDED: the fixes at a had not settled after 100 rounds; nothing was changed",
    );
    expect(data).to.deep.equal({ a: 0 });
  });

  it("leave the data as it was when the validator throws", async () => {
    const cause = new Error("broken\u001b");
    const validator = (root: object): CustomIssue[] => {
      if (!("a" in root)) throw cause;
      return [{ path: "a", message: "is gone", fix: { op: "delete" } }];
    };
    const data = { a: 1, b: 2 };
    const expected = { message: "VALIDATOR_FAILED: the validator threw: broken\\u001b", cause };
    expect(errorOf(() => repair(data, validator))).to.include(expected);
    expect(await repairAsync(data, validator).catch((error) => error)).to.include(expected);
    expect(picture(data)).to.equal(picture({ a: 1, b: 2 }));
  });

  it("refuse cyclic data under a recursive schema", () => {
    const data: unknown[] = [];
    data.push(data);
    expect(errorOf(() => repair(data, jsonSchema({ items: { $ref: "#" } }))).code).to.equal(
      "LIMIT_EXCEEDED",
    );
  });

  it("refuse an issue that lies too deep", () => {
    const nested = (depth: number): unknown => (depth === 0 ? "1" : [nested(depth - 1)]);
    const plain = jsonSchema({ type: ["array", "number"], items: { $ref: "#" } });
    const list = { type: "array", items: { $ref: "#" } };
    expect(repair(nested(900), plain).remaining).to.deep.equal([]);
    expect(errorOf(() => repair(nested(1001), plain)).code).to.equal("LIMIT_EXCEEDED");
    const union = jsonSchema({ anyOf: [{ type: "number" }, list] });
    expect(repair(nested(200), union).remaining).to.deep.equal([]);
    expect(errorOf(() => repair(nested(1001), union)).code).to.equal("LIMIT_EXCEEDED");
  });

  it("validate twice for any number of independent issues", () => {
    let runs = 0;
    const validator = (list: unknown[]) => {
      runs++;
      return list.flatMap((each, index) => (each === 0 ? [] : [set([index], 0)]));
    };
    expect(repair(Array(2000).fill(1), validator).value).to.deep.equal(Array(2000).fill(0));
    expect(runs).to.equal(2);
  });

  it("keep their promises on any data", () => {
    const schema = jsonSchema({
      type: "object",
      required: ["size"],
      additionalProperties: false,
      properties: {
        size: { type: "integer", maximum: 5, default: 1 },
        name: { anyOf: [{ enum: ["one", "two"] }, { type: "boolean" }] },
        list: {
          type: "array",
          uniqueItems: true,
          items: { anyOf: [{ type: "number" }, { $ref: "#" }] },
        },
      },
    });
    const key = fc.constantFrom("size", "Size", "szie", "name", "NAME", "list", "List", "other");
    const { record } = fc.letrec((tie) => ({
      scalar: fc.constantFrom(1, "1", 9, "9", "ONE", "tow", "true", null),
      value: fc.oneof(
        { maxDepth: 4 },
        tie("scalar"),
        fc.array(tie("value"), { maxLength: 5 }),
        tie("record"),
      ),
      record: fc.dictionary(key, tie("value"), { maxKeys: 4, noNullPrototype: true }),
    }));
    const keepsPromises = fc.property(record, fc.boolean(), (data, unsafe) => {
      mended(data, schema, { unsafe });
    });
    fc.assert(keepsPromises, { seed: 6, numRuns: 1000 });
  });
});
