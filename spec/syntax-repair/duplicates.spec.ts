import { expect } from "chai";
import { repairSyntax } from "../../src/entries/document.js";
import { checkerOf, leaves, safely, shows, unsafely } from "./cases.js";

describe("syntax repair: duplicate keys", () => {
  // prettier-ignore
  safely({}, [
    ["a copy, and keeps its comments", "a:\n  b: '#x'\nc: 1\na: # one\n  b: '#x' # two\n", "a:\n  b: '#x'\nc: 1\n# one\n# two\n", 4, "remove-duplicate-key"],
    ["a copy in JSON", '{\n  "a": 1,\n  "b": 2,\n  "a": 1\n}', '{\n  "a": 1,\n  "b": 2\n}', 4, "remove-duplicate-key"],
    ["a copy on one line", '{"a": 1, "a": 1, "b": 2}', '{"a": 1, "b": 2}', 1, "remove-duplicate-key"],
    ["a run of copies", "a: 1\nb: 2\na: 1\nb: 2\n", "a: 1\nb: 2\n", 3, "remove-duplicate-key"],
    ["a missing dash", "- a: 1\n  a: 2\n", "- a: 1\n- a: 2\n", 2, "add-dash"],
  ]);
  // prettier-ignore
  unsafely({}, [
    ["two maps", "a:\n  x: 1\nb: 2\na: # more\n    # why\n    y: 2\n", "a:\n  x: 1\n  # more\n  # why\n  y: 2\nb: 2\n", 4, "merge-duplicate-keys"],
    ["two maps at any depth", "a:\n  x:\n    p: 1\na:\n  x:\n    q: 2\n", "a:\n  x:\n    p: 1\n    q: 2\n", 4, "merge-duplicate-keys"],
    ["two maps in JSON", '{\n  "a": {\n    "x": 1 // one\n  },\n  "a": {\n    "y": 2\n  }\n}', '{\n  "a": {\n    "x": 1, // one\n    "y": 2\n  }\n}', 5, "merge-duplicate-keys"],
    ["two maps that share several keys", "a:\n  n: 1\n  x:\n    p: 1\na:\n  n: 1\n  x:\n    q: 2\n", "a:\n  n: 1\n  x:\n    p: 1\n    q: 2\n", 5, "merge-duplicate-keys"],
    ["two lists", "a:\n  - 1\nb: 2\na:\n- 3\n", "a:\n  - 1\n  - 3\nb: 2\n", 4, "merge-duplicate-keys"],
    ["elements that lack the braces between them", '[\n  {\n    "n": 1,\n    "l": [1],\n    "n": 2,\n    "l": [2]\n  }\n]', '[\n  {\n    "n": 1,\n    "l": [1]\n  },\n  {\n    "n": 2,\n    "l": [2]\n  }\n]', 5, "add-bracket"],
    ["a run of keys whose parent is indented too far", "s:\n  a:\n    x: 1\n    y: 1\n    b:\n    x: 2\n    y: 2\n", "s:\n  a:\n    x: 1\n    y: 1\n  b:\n    x: 2\n    y: 2\n", 6, "reindent"],
    ["an empty key", "a:\nb: 1\na: 2\n", "b: 1\na: 2\n", 1, "remove-duplicate-key"],
  ]);
  leaves({}, [
    ["different values", "a: 1\na: 2\n", "the first is at line 1, column 1"],
    ["numbers that are spelled differently", "a: 1.1\na: 1.10\n", "duplicate"],
    ["a value with a tag and one without", "a: x\na: !Ref x\n", "duplicate"],
    ["lists with two versions of one thing", "a: [x>=1, y]\na: [x>=2]\n", "duplicate"],
    [
      "an element that starts over amid its keys",
      '[{"a": 1, "n": 1, "l": [1], "n": 2, "l": [2]}]',
      "duplicate",
    ],
    ["maps that clash", "a:\n  x: 1\na:\n  x: 2\n", "duplicate"],
    ["a copy that hides another value", "a: 1\na: 2\na: 1\n", "duplicate"],
    ["a map that hides another value", "a: {x: 1}\na: 2\na: {y: 1}\n", "duplicate"],
    ["a duplicate in a later document", "b: 1\n---\na: 1\na: 2\n", "the first is at line 3"],
  ]);

  // prettier-ignore
  unsafely({}, [
    ["a dash that a script has swallowed", "- name: a\n  run: |\n    x\n      - name: b\n  run: y\n", "- name: a\n  run: |\n    x\n- name: b\n  run: y\n", 5, "reindent"],
  ]);
  // prettier-ignore
  shows({}, [
    ["such a line that is in line with the script", "- name: a\n  run: |\n    x\n    - name: b\n  run: y\n", "- name: a\n  run: |\n    x\n- name: b\n  run: y\n"],
  ]);
  leaves({ check: checkerOf({ items: { required: ["b"] } }) }, [
    ["a missing dash that would make a new issue", "- a: 1\n  a: 2\n  b: 1\n", "duplicate"],
  ]);

  const check = checkerOf({ properties: { list: { type: "array" }, job: { type: "object" } } });
  // prettier-ignore
  leaves({ check }, [
    ["a run of keys whose parent is missing", "job:\n  os: x\n  do: [a]\n  os: x\n  do: [b]\n", "duplicate"],
    ["a run with another key in it", "job:\n  os: x\n  do:\n    - a\n  os: x\n  if: y\n  do:\n    - b\n", "duplicate"],
    ["a run in JSON", '{"job": {"os": 1, "do": [1], "os": 1, "do": [2]}}', "duplicate"],
  ]);
  // prettier-ignore
  unsafely({ check }, [
    ["a list with no dashes", "list:\n  a: 1\n  b: |\n    x\n\n  a: 2\n  b: y\n  a: 3\nz: 1\n", "list:\n  - a: 1\n    b: |\n      x\n\n  - a: 2\n    b: y\n  - a: 3\nz: 1\n", 6, "add-dash"],
    ["a list with no dashes, and keeps an empty key", "list:\n  a: 1\n  b:\n  c: 1\n  a: 1\n  b:\n    c: 2\n", "list:\n  - a: 1\n    b:\n    c: 1\n  - a: 1\n    b:\n      c: 2\n", 5, "add-dash"],
  ]);
});

describe("syntax repair: a value that only looks like a copy", () => {
  leaves({ skip: ["merge-duplicate-keys"] }, [
    ["an alias of another anchor", "a: &x 1\nk: *x\nb: &x 2\nk: *x\n", "duplicate"],
    ["a map with as many other keys", "a: {x: 2, x: 1}\ny: 1\na: {x: 1, y: 1}\n", "duplicate"],
  ]);
});

describe("syntax repair: a key that is repeated at once in an element", () => {
  const input = "- run: a\n  when: x\n  when: y\n";
  leaves({ check: checkerOf({ items: { type: "object" } }) }, [
    ["it, where any element would do", input, "duplicate"],
    [
      "it there, even with another key between",
      "- run: a\n  when: x\n  id: b\n  when: y\n",
      "duplicate",
    ],
  ]);
  // prettier-ignore
  unsafely({}, [
    ["it, where another element starts so", `${input}- when: z\n`, "- run: a\n  when: x\n- when: y\n- when: z\n", 3, "add-dash"],
  ]);
  // prettier-ignore
  unsafely({ check: checkerOf({ items: { required: ["when"] } }) }, [
    ["it, where the schema needs that key", input, "- run: a\n  when: x\n- when: y\n", 3, "add-dash"],
  ]);
});

describe("syntax repair: a duplicated key whose one value holds all of the other", () => {
  // prettier-ignore
  unsafely({}, [
    ["lists by their order and their repeats", "a: [-e, x, -e, y]\na: [-e, x, y]\n", "a: [-e, x, -e, y]\n", 2, "remove-duplicate-key"],
  ]);
  // prettier-ignore
  unsafely({}, [
    ["a list in the later one", "a: [x]\nb: 1\na: [x, y]\n", "b: 1\na: [x, y]\n", 3, "remove-duplicate-key"],
    ["a map in the earlier one", "a: {x: 1, y: 2}\na: {y: 2}\n", "a: {x: 1, y: 2}\n", 2, "remove-duplicate-key"],
  ]);
  // prettier-ignore
  unsafely({ format: "toml" }, [
    ["a table, and not the one below it", "[a]\nx = 1\ny = 2\n[a]\nx = 1\n[a.b]\nz = 3\n", "[a]\nx = 1\ny = 2\n[a.b]\nz = 3\n", 4, "remove-duplicate-key"],
    ["a copy below a comment of its own", "[a.b]\nx = 1\n\n# why\nx = 1\n", "[a.b]\nx = 1\n\n# why\n", 5, "remove-duplicate-key"],
  ]);
});

describe("syntax repair: many duplicated keys", () => {
  const each = (print) => Array.from({ length: 300 }, (_, id) => print(`k${id}`)).join("");
  // prettier-ignore
  safely({}, [
    ["more copies than the budget has parses for", each((key) => `${key}:\n  a: 1\n  a: 1\n`), each((key) => `${key}:\n  a: 1\n`), 900, "remove-duplicate-key"],
  ]);
  // prettier-ignore
  safely({ format: "toml" }, [
    ["such copies in TOML", each((key) => `${key} = 1\n${key} = 1\n`), each((key) => `${key} = 1\n`), 600, "remove-duplicate-key"],
  ]);
  // prettier-ignore
  unsafely({}, [
    ["an element below an anchor", "- &x\n  a: 1\n  b: 1\n  a: 2\n", "- &x\n  a: 1\n  b: 1\n- a: 2\n", 4, "add-dash"],
  ]);
  // prettier-ignore
  shows({ check: checkerOf({ items: { anyOf: [{ required: ["r"] }, { required: ["u"] }] } }) }, [
    ["a key that the element above lacks", "- n: a\n- n: b\n  r: x\n  r: y\n", "- n: a\n- n: b\n  r: x\n- r: y\n"],
  ]);
});

describe("syntax repair: a key with two scalars", () => {
  const input = "needs: a # one\nid: 1\nneeds: 'b c' # two\n";
  const wants = (needs) => ({ check: checkerOf({ properties: { needs } }) });
  shows(wants({ type: ["string", "array"] }), [
    ["them, where a list would do", input, "needs: [a, 'b c'] # one\nid: 1\n# two\n"],
  ]);

  it("has no reading where the schema takes no list, or takes anything", () => {
    for (const needs of [{ type: "string" }, {}])
      expect(repairSyntax(input, wants(needs)).remaining[0]).not.to.have.property("readings");
  });
});
