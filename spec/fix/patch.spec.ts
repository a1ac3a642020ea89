import { expect } from "chai";
import { runPatch } from "../../src/fix/patch.js";
import { applyFixes, applyPatch, toPatch } from "../../src/fix/index.js";
import { refuses } from "../errors.js";

describe("JSON Patch", () => {
  it("says how a patch adds a missing parent", () => {
    const add = (root) => applyPatch(root, [{ op: "add", path: "/a/b", value: 1 }]);
    const { message } = refuses("NOT_A_CONTAINER", { a: null }, add);
    expect(message).to.match(/\^ add the parent first, with an "add"$/);
  });

  it("runs each operation on the result of the one before", () => {
    const root = { l: [0, 1, 2], "a/b": { n: -0 } };
    const result = applyPatch(root, [
      { op: "remove", path: "/l/0" },
      { op: "remove", path: "/l/1" },
      { op: "add", path: "/l/-", value: [] },
      { op: "test", path: "/a~1b/n", value: 0 },
      { op: "copy", from: "/a~1b", path: "/l/0" },
      { op: "replace", path: "/l/0/n", value: 5 },
      { op: "move", from: "/a~1b", path: "/-" },
      { op: "move", from: "/l", path: "/l" },
    ]);
    expect(result).to.equal(root);
    expect(root).to.deep.equal({ l: [{ n: 5 }, 1, []], "-": { n: -0 } });
    expect(applyPatch(root, [{ op: "add", path: "", value: 1 }])).to.equal(1);
  });

  for (const [code, operation] of [
    ["STALE", { op: "test", path: "/s", value: "other" }],
    ["MISSING_KEY", { op: "replace", path: "/none", value: 1 }],
    ["MISSING_KEY", { op: "test", path: "/l/length", value: 2 }],
    ["MISSING_KEY", { op: "copy", from: "/s/0", path: "/t" }],
    ["MISSING_KEY", { op: "remove", path: "/l/-1" }],
    ["MISSING_KEY", { op: "add", path: "/__proto__/polluted", value: 1 }],
    ["MISSING_KEY", { op: "add", path: "/constructor/prototype/polluted", value: 1 }],
    ["FORBIDDEN_KEY", { op: "add", path: "/__proto__", value: {} }],
    ["INVALID_INDEX", { op: "add", path: "/l/01", value: 1 }],
    ["INVALID_PATH", { op: "move", from: "/l", path: "/l/0" }],
    ["INVALID_FIX", { op: "add", path: "/t" }],
    ["INVALID_FIX", { op: "move", path: "/t" }],
    ["INVALID_FIX", { op: "append", path: "/t" }],
    ["INVALID_FIX", null],
  ]) {
    it(`refuses ${JSON.stringify(operation)}, whole`, () => {
      const first = [
        { op: "remove", path: "/a" },
        { op: "move", from: "/l/1", path: "/l/0" },
      ];
      const error = refuses(code, { a: 1, l: [1, 2], s: "text" }, (root) =>
        applyPatch(root, [...first, operation]),
      );
      expect(error.message).to.contain("patch[2]");
    });
  }

  it("refuses what is not a list", () =>
    void refuses("INVALID_FIX", {}, (root) => applyPatch(root, {})));

  it("exports changes", () => {
    const fixes = [
      { op: "delete", path: "l[0]" },
      { op: "set", path: "l[1]", value: 9 },
      { op: "move", path: "l", to: '["a/b"]' },
    ];
    expect(toPatch(applyFixes({ l: [0, 1] }, fixes).changes)).to.deep.equal([
      { op: "remove", path: "/l/0" },
      { op: "replace", path: "/l/0", value: 9 },
      { op: "move", from: "/l", path: "/a~1b" },
    ]);
  });

  it("refuses copies that double the data again and again", () => {
    const patch = Array.from({ length: 40 }, (_, n) => ({ op: "copy", from: "", path: `/k${n}` }));
    refuses("LIMIT_EXCEEDED", { a: 1 }, (root) => applyPatch(root, patch));
  });

  it("gives an array its hole back", () => {
    const list = [1, 2, 3];
    delete list[1];
    const patch = [
      { op: "replace", path: "/1", value: 2 },
      { op: "test", path: "/0", value: 9 },
    ];
    refuses("STALE", list, (root) => applyPatch(root, patch));
  });

  it("exports changes, and refuses fixes", () => {
    refuses("INVALID_FIX", [{ op: "set", path: "a", value: 1 }], toPatch);
  });
});

describe("the changes of a patch", () => {
  const cases = [
    [{ op: "add", path: "/list/-", value: 3 }, [{ op: "add", path: "list[1]", value: 3 }]],
    [{ op: "add", path: "/a", value: 3 }, [{ op: "replace", path: "a", value: 3, old: 1 }]],
    [
      { op: "replace", path: "/list/0", value: 3 },
      [{ op: "replace", path: "list[0]", value: 3, old: 0 }],
    ],
    [{ op: "remove", path: "/a" }, [{ op: "remove", path: "a", old: 1 }]],
    [{ op: "test", path: "/a", value: 1 }, []],
    [{ op: "copy", from: "/a", path: "/c" }, [{ op: "add", path: "c", value: 1, copyOf: "a" }]],
    [{ op: "move", from: "/a", path: "/list/0" }, [{ op: "move", from: "a", path: "list[0]" }]],
    [
      { op: "move", from: "/a", path: "/b" },
      [
        { op: "move", from: "a", path: "spare0" },
        { op: "remove", path: "b", old: 2 },
        { op: "move", from: "spare0", path: "b" },
      ],
    ],
    [
      { op: "move", from: "/list", path: "" },
      [{ op: "replace", path: "", value: [0], old: { a: 1, b: 2 }, copyOf: "list" }],
    ],
  ];
  for (const [operation, expected] of cases) {
    it(`are reported for ${JSON.stringify(operation)}`, () => {
      const changes = [];
      runPatch({ a: 1, b: 2, list: [0] }, [operation], changes);
      expect(JSON.parse(JSON.stringify(changes))).to.deep.equal(expected);
    });
  }
});
