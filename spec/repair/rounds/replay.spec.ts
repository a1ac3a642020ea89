import { expect } from "chai";
import { applyFixes, check, diff, repair } from "../../../src/entries/fix.js";
import { jsonSchema } from "../../../src/entries/json-schema.js";
import { expectRepairs } from "../promises.js";

/** A validator that asks for these fixes while the data is as it began. */
const asking = (start, fixes) => (root) =>
  JSON.stringify(root) === JSON.stringify(start)
    ? fixes.map((fix) => ({ path: fix.path, message: fix.op, fix }))
    : [];

const statuses = (root, fixes) => applyFixes(root, fixes).outcomes.map(({ status }) => status);

describe("the saved fixes of a hand-written validator", () => {
  const [a, b] = [{ name: "a" }, { name: "b" }];
  // prettier-ignore
  const cases: [string, unknown, object[], unknown][] = [
    ["a set that does nothing", [{ v: 1 }, { v: 2 }], [{ op: "insert", path: "[0]", value: {} }, { op: "set", path: "[1].v", value: 2 }], [{}, { v: 1 }, { v: 2 }]],
    ["a delete that does nothing", [1], [{ op: "insert", path: "[0]", value: 0 }, { op: "delete", path: "[1]" }], [0, 1]],
    ["an insert at a filter", { l: [a, b] }, [{ op: "insert", path: 'l[?@.name == "b"]', value: 0 }], { l: [a, 0, b] }],
    ["an insert at the end", { l: [1] }, [{ op: "insert", path: "l.-", value: 2 }, { op: "insert", path: "l.-", value: 3 }], { l: [1, 2, 3] }],
    ["a move to the end", { l: [1, 2] }, [{ op: "move", path: "l[0]", to: "l.-" }], { l: [2, 1] }],
    ["an insert into every list", { o: [[1], [2]] }, [{ op: "insert", path: "o[*].-", value: 0, all: true }], { o: [[1, 0], [2, 0]] }],
    ["an index after a filter", [{ ...a, l: [1, 2] }], [{ op: "delete", path: '[?@.name == "a"].l[0]' }], [{ ...a, l: [2] }]],
    ["an index before a filter", [[1], [1, 2]], [{ op: "insert", path: "[0]", value: [] }, { op: "delete", path: "[1][?@ == 1]" }], [[], [1], [2]]],
    ["a filter that its own fix defeats", [{ p: "1" }], [{ op: "set", path: '[?@.p == "1"].p', value: 1 }], [{ p: 1 }]],
  ];
  for (const [title, start, fixes, result] of cases) {
    it(`replay once: ${title}`, () => expectRepairs(start, asking(start, fixes), result));
  }

  it("need no guard where a filter is safe to run twice", () => {
    const fix = { op: "delete", path: 'l[?@.name == "a"]' };
    expect(repair({ l: [a, b] }, asking({ l: [a, b] }, [fix])).fixes).to.deep.equal([
      { ...fix, reason: "delete" },
    ]);
  });

  it("are reported at the end of a list as they were written", () => {
    const [issue] = check({ l: [] }, asking({ l: [] }, [{ op: "insert", path: "l.-", value: 1 }]));
    expect(issue!.path.equals("l.-")).to.equal(true);
  });
});

describe("the saved fixes for elements that look alike", () => {
  const numeric = { type: ["number", "object"], properties: { p: { type: "number" } } };
  const schema = jsonSchema({ properties: { l: { items: numeric } } });

  for (const l of [
    [{ p: "1" }, { p: 1 }],
    ["1", 1],
  ]) {
    it(`are stale on the reverse of ${JSON.stringify(l)}`, () => {
      const { value, fixes } = repair(structuredClone({ l }), schema);
      expect(statuses({ l: l.toReversed() }, fixes)).to.deep.equal(["stale"]);
      expect(statuses(value, fixes)).to.deep.equal(["unchanged"]);
      expect(applyFixes({ l: l.toReversed() }, diff({ l }, value)).ok).to.equal(false);
    });
  }

  for (const [type, name] of [
    ["string", "1"],
    ["number", 1],
  ]) {
    it(`replay where names collide as a ${type}`, () => {
      const items = { properties: { name: { type }, p: { maximum: 100 } } };
      const start = [
        { name: "1", p: 200 },
        { name: 1, p: 100 },
      ];
      const schema = jsonSchema({ uniqueItems: true, items });
      expectRepairs(
        start,
        schema,
        [
          { name, p: 200 },
          { name, p: 100 },
        ],
        [{ name, p: 100 }],
      );
    });
  }

  it("mend both places of a shared object in a copy that shares nothing", () => {
    const shared = { p: "1" };
    const { fixes } = repair({ l: [shared, shared] }, schema);
    const copy = { l: [{ p: "1" }, { p: "1" }] };
    expect(applyFixes(copy, fixes).value).to.deep.equal({ l: [{ p: 1 }, { p: 1 }] });
  });
});
