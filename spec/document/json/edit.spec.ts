import { del, editCases, insert, move, set } from "../cases.js";

const JSON_FORMAT = { format: "json" } as const;

describe("JSON: set", () => {
  // prettier-ignore
  editCases(JSON_FORMAT, [
    ["changes one value and no other spelling", '{"a": 2.50, "b": 9007199254740993, "c": "\\u00e9", "d": 1}', set("d", 2), '{"a": 2.50, "b": 9007199254740993, "c": "\\u00e9", "d": 2}'],
    ["changes no byte for the same value", '{"a": 2.50}', set("a", 2.5), '{"a": 2.50}'],
    ["keeps comments around the value", '{"a": /* x */ 1 /* y */}', set("a", "z"), '{"a": /* x */ "z" /* y */}'],
    ["finds a key that is written with escapes", '{"\\u0061\\\\": "\\\\", "b": "\\""}', set(["a\\"], -0), '{"\\u0061\\\\": -0, "b": "\\""}'],
    ["indents a new container as the file does", '{\n\t"a": 1\n}\n', set("a", { b: [1] }), '{\n\t"a": {\n\t\t"b": [\n\t\t\t1\n\t\t]\n\t}\n}\n'],
    ["keeps a minified file minified", '{"a":1,"b":2}', set("a", { x: [1, 2], y: {} }), '{"a":{"x":[1,2],"y":{}},"b":2}'],
    ["creates parents", '{\n    "a": null\n}', set("a.b.c", 1), '{\n    "a": {\n        "b": {\n            "c": 1\n        }\n    }\n}'],
    ["edits only what differs in a new object", '{"a": {"x": 1.0, /* y */ "y": 2, "z": 3}}', set("a", { x: 1, y: 5, w: 0 }), '{"a": {"x": 1.0, /* y */ "y": 5, "w": 0}}'],
    ["keeps comments with the elements of a reordered list", '[\n  "a", // 1\n  "b", // 2\n  "c" // 3\n]', set("", ["c", "x", "a"]), '[\n  "c", // 3\n  "x",\n  "a" // 1\n]'],
    ["edits inside the one element that differs", '[1.0, {"a": 1.0, "b": 1}, 3.0]', set("", [1, { a: 1, b: 2 }, 3]), '[1.0, {"a": 1.0, "b": 2}, 3.0]'],
    ["replaces the root", "// note\n5\n", set("", { a: 1 }), '// note\n{\n  "a": 1\n}\n'],
    ["fills an empty file", "", set("a", 1), '{\n  "a": 1\n}\n'],
    ["fills a file of comments", "// note\n", set("[0]", 1), "// note\n[\n  1\n]\n"],
    ["changes an own __proto__", '{"__proto__": 1}', set("__proto__", 2), '{"__proto__": 2}'],
  ]);
});

describe("JSON: add", () => {
  // prettier-ignore
  editCases(JSON_FORMAT, [
    ["leaves a comment with its key", '{\n  "ttl": 5 // secs\n}', set("max", 9), '{\n  "ttl": 5, // secs\n  "max": 9\n}'],
    ["leaves it there on the opening line", '{"ttl": 5 // secs\n}', set("max", 9), '{"ttl": 5, // secs\n "max": 9\n}'],
    ["copies a trailing comma", '{\n  "a": 1,\n}', set("b", 2), '{\n  "a": 1,\n  "b": 2,\n}'],
    ["stays on one line", '{ "a" : 1 }', set("b", { c: 2 }), '{ "a" : 1, "b" : { "c" : 2 } }'],
    ["copies a neighbour that is on one line", '[\n  { "id": 1 }\n]', insert("-", { id: 2 }), '[\n  { "id": 1 },\n  { "id": 2 }\n]'],
    ["goes above the next key's comment", '{\n  "a": 1,\n  // b\n  "b": 2\n}', insert("x", 0, "b"), '{\n  "a": 1,\n  "x": 0,\n  // b\n  "b": 2\n}'],
    ["goes first, above the comment", '{\n  // a\n  "a": 1\n}', insert("x", 0, "a"), '{\n  "x": 0,\n  // a\n  "a": 1\n}'],
    ["inserts into a list on one line", "[1,2]", [insert("[0]", 0), insert("[1]", 9), insert("-", 3)], "[0,1,9,2,3]"],
    ["fills an empty object", '{\n  "a": {}\n}', set("a.b", 1), '{\n  "a": {\n    "b": 1\n  }\n}'],
    ["fills an empty object on one line", "{}", set("a", 1), '{"a": 1}'],
    ["keeps the comment of an empty object", '{\n  // none yet\n}', set("a", 1), '{\n  // none yet\n  "a": 1\n}'],
    ["gives a default only where one is missing", '{"a": 1}', [{ op: "default", path: "a", value: 2 }, { op: "default", path: "b", value: 2 }], '{"a": 1, "b": 2}'],
    ["keeps a key as text", '{"a": 1}', set(['": 1, "x'], "\n"), '{"a": 1, "\\": 1, \\"x": "\\n"}'],
  ]);
});

describe("JSON: delete", () => {
  // prettier-ignore
  editCases(JSON_FORMAT, [
    ["the last element", "[1,2]", del("[1]"), "[1]"],
    ["the first and a middle element", "[ 1, 2, 3, 4 ]", [del("[0]"), del("[2]")], "[ 2, 4 ]"],
    ["both keys in one batch", '{"p":true,"q":false}', [del("p"), del("q")], "{}"],
    ["the only key", '{\n  "a": {\n    "b": 1\n  }\n}', del("a.b"), '{\n  "a": {}\n}'],
    ["a key with its own comments only", '{\n  "a": 1, // a\n  // b\n  "b": 2, // b too\n  // c\n  "c": 3\n}', del("b"), '{\n  "a": 1, // a\n  // c\n  "c": 3\n}'],
    ["the last key, and the comma before a comment", '{\n  "a": 1, // a\n  "b": 2 // b\n}', del("b"), '{\n  "a": 1 // a\n}'],
    ["a key, but not a comment set apart", '{\n  // section\n\n  "a": 1\n}', del("a"), "{\n  // section\n\n}"],
    ["the last key, keeping trailing commas", '{\n  "a": 1,\n  "b": 2,\n}', del("b"), '{\n  "a": 1,\n}'],
    ["a whole line of a wrapped list", "[\n  1, 2,\n  3, 4,\n  5, 6\n]", [del("[2]"), del("[3]"), del("[1]")], "[\n  1,\n  5, 6\n]"],
    ["where commas lead", "[ 1\n, 2\n, 3\n, 4\n]", [del("[1]"), del("[3]")], "[ 1\n, 3\n]"],
    ["where a comment precedes a leading comma", "[ 1\n// two\n, 2\n]", del("[0]"), "[ \n// two\n2\n]"],
    ["where brackets hug", "[1,\n 2,\n 3]", [del("[0]"), del("[2]")], "[2]"],
    ["every match", '[{"a": 1, "b": 1}, {"b": 2}]', { op: "delete", path: "*.b", all: true }, '[{"a": 1}, {}]'],
  ]);
});

describe("JSON: move", () => {
  // prettier-ignore
  editCases(JSON_FORMAT, [
    ["renames in place", '{"tmo" : 1.50, "b": 1}', move("tmo", "timeout"), '{"timeout" : 1.50, "b": 1}'],
    ["carries spelling and comments", '{\n  // why\n  "n": 9007199254740993, // big\n  "o": {\n    "a": 1\n  }\n}', move("n", "o.n"), '{\n  "o": {\n    "a": 1,\n    // why\n    "n": 9007199254740993 // big\n  }\n}'],
    ["indents a container again, with its edits", '{\n  "o": {\n    "p": [\n      1.0, // one\n      2\n    ]\n  }\n}', [set("o.p[1]", 3), move("o.p", "p")], '{\n  "o": {},\n  "p": [\n    1.0, // one\n    3\n  ]\n}'],
    ["goes into a later sibling", '[\n  1.0, // one\n  []\n]', move("[0]", "[1][0]"), "[\n  [\n    1.0 // one\n  ]\n]"],
    ["keeps the bracket out of a comment that moves in", '{"c": [\n  1,\n  2],\n "n": 3 // n\n}', [del("c[1]"), move("n", "c.-")], '{"c": [\n  1,\n  3 // n\n  ]\n}'],
    ["goes into a value that the batch made", '{"a": 1.0}', [set("b", {}), move("a", "b.a")], '{"b": {"a": 1.0}}'],
  ]);
});

describe("JSON: a move with comments between the key and the value", () => {
  // prettier-ignore
  editCases({ format: "jsonc" }, [
    ["puts them above the entry", '{\n  "d": [\n    1\n  ],\n  "m": 1,\n  "a" /* y */ :\n    // z\n    2\n}', move("a", "d.-"), '{\n  "d": [\n    1,\n    /* y */\n    // z\n    2\n  ],\n  "m": 1\n}'],
  ]);
});
