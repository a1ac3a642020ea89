import { expect } from "chai";
import { repairSyntax } from "../../../src/entries/document.js";
import { checkerOf, leaves, safely, shows, unsafely } from "../cases.js";

const TOML = { format: "toml" };

describe("syntax repair: TOML keys and tables that stand twice", () => {
  // prettier-ignore
  safely(TOML, [
    ["a copy, and keeps its comment", "a.b = 1\nc = 2\na.b = 1 # one\n", "a.b = 1\nc = 2\n# one\n", 3, "remove-duplicate-key"],
    ["a copy in an inline table", "a = { x = 1, y = 2, x = 1 }\n", "a = { x = 1, y = 2 }\n", 1, "remove-duplicate-key"],
    ["a copy of a table", "[a]\nx = 1\n[a.c]\n[b]\n[a] # one\nx = 1 # two\n[a.c]\n", "[a]\nx = 1\n[a.c]\n[b]\n# one\n# two\n", 5, "remove-duplicate-key"],
    ["a copy beside another fault", 'a = 1\na = 1\nb = "x\nc = 1\n', 'a = 1\nb = "x"\nc = 1\n', 2, "remove-duplicate-key"],
  ]);
  // prettier-ignore
  unsafely(TOML, [
    ["a copy after a blank line", "a = 1\n\na = 1\nb = 2\n", "a = 1\n\nb = 2\n", 3, "remove-duplicate-key"],
    ["two arrays", "a = [1]\nb = 2\na = [2]\n", "a = [1, 2]\nb = 2\n", 3, "merge-duplicate-keys"],
    ["two tables, with their comments", "[a]\nx = 1\n\n[b]\n\n[a] # more\n# why\nz = 2 # two\n\n[c]\n", "[a]\nx = 1\n# more\n# why\nz = 2 # two\n\n[b]\n\n[c]\n", 6, "merge-duplicate-keys"],
    ["two tables in a row", "[a]\nx = 1\n[a]\nx = 1\nz = 2\n", "[a]\nx = 1\nz = 2\n", 3, "merge-duplicate-keys"],
    ["a table that is empty the second time", "[a]\nx = 1\n[b]\n[a]\n", "[a]\nx = 1\n[b]\n", 4, "merge-duplicate-keys"],
    ["a header for a dotted table", "[t]\nl.s = 1\nk = 1\n\n[t.l]\ni = 2\n", "[t]\nl.s = 1\nl.i = 2\nk = 1\n", 5, "merge-duplicate-keys"],
    ["a header for an inline table", "[t]\nu = { a = 1 }\n\n[t.u]\nb = 2\n", "[t]\nu = { a = 1, b = 2 }\n", 4, "merge-duplicate-keys"],
    ["a header for an empty array", "[t]\nu = []\n[[t.u]]\nb = 2\n", "[t]\n[[t.u]]\nb = 2\n", 3, "remove-duplicate-key"],
    ["a table among the elements of its name", "[[a]]\nx = 1\n[a]\nx = 2\n", "[[a]]\nx = 1\n[[a]]\nx = 2\n", 3, "tables-to-array"],
  ]);
  // prettier-ignore
  shows(TOML, [
    ["inline tables that may be alternatives", 'a = { x = "1" }\na = { y = "2" }\n', 'a = { x = "1", y = "2" }\n'],
    ["a copy that may start another table", "[d.a]\nx = 1\n\nx = 1\ny = 2\n", "[d.a]\nx = 1\n\ny = 2\n"],
    ["tables that only a schema could make elements", "[a]\nx = 1\n[a]\nx = 2\n", "[[a]]\nx = 1\n[[a]]\nx = 2\n"],
  ]);
  leaves(TOML, [
    ["different values", "a = 1\na = 2\n", "a is already defined at line 1"],
    ["a value and a table", 'a = "1"\n[a]\nx = 1\n', "a is already defined at line 1"],
    ["a copy that hides another value", "a = 1\na = 2\na = 1\n", "already defined"],
    ["comments that would move between braces", "u = { a = 1 }\n[u]\nb = 2 # c\n", "inline table"],
  ]);
  leaves({ ...TOML, check: checkerOf({ properties: { a: { type: "object" } } }) }, [
    ["tables that clash", "[a]\nx = 1\n[a]\nx = 2\n", "a is already defined at line 1, as a table"],
  ]);

  it("makes no edit while one key is left twice, and reports each", () => {
    const input = "a = 1\na = 1\nb = 1\nb = 2\n";
    const { text, remaining } = repairSyntax(input, { ...TOML, unsafe: true } as never);
    expect(text).to.equal(input);
    expect(remaining.map(({ kind, line, edit }) => [kind, line, edit])).to.deep.equal([
      ["error", 2, undefined],
      ["error", 4, undefined],
    ]);
  });
});

describe("syntax repair: a TOML header that is lost", () => {
  // prettier-ignore
  unsafely(TOML, [
    ["that of an element", "[[b]]\nn = 1\np = 1\n\nn = 2\np = 1\nn = 3\n", "[[b]]\nn = 1\np = 1\n\n[[b]]\nn = 2\np = 1\n[[b]]\nn = 3\n", 5, "add-header"],
    ["one that is commented out", "[a]\nn = 1\n\n# [b]\nm = 1\nn = 2\n", "[a]\nn = 1\n\n[b]\nm = 1\nn = 2\n", 6, "add-header"],
    ["one that the next header names", "[s.a]\nn = 1\n\nn = 2\n[s.b.c]\n", "[s.a]\nn = 1\n\n[s.b]\nn = 2\n[s.b.c]\n", 4, "add-header"],
  ]);
  // prettier-ignore
  shows(TOML, [
    ["a key that an element repeats at once", "[[b]]\nn = 1\np = 1\np = 2\n", "[[b]]\nn = 1\np = 1\n[[b]]\np = 2\n"],
  ]);
  leaves(TOML, [
    ["one that nothing names", "[a]\nn = 1\n\nn = 2\n", "n is already defined at line 2"],
    ["a run of keys", "[a]\nn = 1\nm = [1]\nn = 1\nm = [2]\n", "n is already defined at line 2"],
  ]);
  const table = { type: "object", properties: { n: {} }, additionalProperties: false };
  const wants = (schema) => ({ ...TOML, check: checkerOf(schema) });
  // prettier-ignore
  unsafely(wants({ properties: { a: table, b: table }, required: ["a", "b"] }), [
    ["one that the schema requires", "[a]\nn = 1\n\nn = 2\n", "[a]\nn = 1\n\n[b]\nn = 2\n", 4, "add-header"],
  ]);
  // prettier-ignore
  unsafely(wants({ properties: { a: { type: "array" } } }), [
    ["tables that the schema wants as elements", "[a]\nx = 1\n[a]\ny = 2\n[a]\n", "[[a]]\nx = 1\n[[a]]\ny = 2\n[[a]]\n", 3, "tables-to-array"],
    ["keys that the schema wants as elements", "[a]\nx = 1\nx = 2\n", "[[a]]\nx = 1\n[[a]]\nx = 2\n", 3, "add-header"],
  ]);
});
