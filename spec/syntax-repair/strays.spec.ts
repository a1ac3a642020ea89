// What was typed by accident, in each format.
import { expect } from "chai";
import { repairSyntax } from "../../src/entries/document.js";
import { checkerOf, leaves, safely, shows, unsafely } from "./cases.js";

describe("syntax repair: stray characters in YAML", () => {
  const YAML = { format: "yaml" };
  // prettier-ignore
  unsafely(YAML, [
    ["a digit before the indentation", "a:\n  - x\n1  - y\n", "a:\n  - x\n  - y\n", 3, "remove-stray"],
    ["the marks of a diff", "a:\n  b: 1\n+  c:\n+    d: 2\n  e: 3\n", "a:\n  b: 1\n  c:\n    d: 2\n  e: 3\n", 3, "remove-stray"],
    ["a mark in place of the indentation", "a:\n  b:\n    x: 1\n`c:\n    x: 2\n  d:\n    x: 3\n", "a:\n  b:\n    x: 1\n  c:\n    x: 2\n  d:\n    x: 3\n", 4, "remove-stray"],
    ["a letter after the colon of a parent", "a:s\n  b: 1\n  c: 2\n", "a:\n  b: 1\n  c: 2\n", 1, "remove-stray"],
    ["a line of marks", "a:\n  b: 1\n  }\nc: 2\n", "a:\n  b: 1\nc: 2\n", 3, "remove-stray"],
    ["a doubled mark in a header", "a: |--\n  x: y\n", "a: |-\n  x: y\n", 1, "remove-stray"],
    ["a colon after a quote", "a: b == 'c':\nd: 1\n", "a: b == 'c'\nd: 1\n", 1, "remove-stray"],
    ["a bracket that closes a list too early", "a: [x], y]\n", "a: [x, y]\n", 1, "remove-stray"],
  ]);
  // prettier-ignore
  safely(YAML, [
    ["a backslash after a string", 'a: "x \\\n  y" \\\nb: 1\n', 'a: "x \\\n  y"\nb: 1\n', 2, "remove-separator"],
  ]);
  // prettier-ignore
  shows(YAML, [
    ["a longer command for the editor", "a: [x]:wq\n", "a: [x]\n"],
    ["a bracket after one item", "a: 'x']\n", "a: 'x'\n"],
  ]);
  const version = { type: "string", pattern: "^[0-9.]+$" };
  // prettier-ignore
  unsafely({ ...YAML, check: checkerOf({ properties: { v: version, l: { items: { type: "string" } } } }) }, [
    ["a command for the editor", "l: [x]:w\n", "l: [x]\n", 1, "remove-stray"],
    ["a quote that opens nothing", 'v: 1.2.3"\n', "v: 1.2.3\n", 1, "remove-quote"],
    ["a space in a pair of paths", "l:\n  - ./a: /b\n", "l:\n  - ./a:/b\n", 2, "remove-stray"],
  ]);
});

describe("syntax repair: stray characters in JSON", () => {
  const JSON_ = { format: "json" };
  // prettier-ignore
  leaves(JSON_, [["a short word among elements", '[\n  "en",de\n  "fr"\n]', "seems to be stray"], ["a word with no quotes and no comma", '[\n  "a", Bump\n  "b"\n]', "text needs double quotes"]]);
  // prettier-ignore
  unsafely(JSON_, [
    ["a comma where a brace may be lost too", '{\n  "a": 1,\n    "b": 2\n  "c": 3\n}\n', '{\n  "a": 1,\n    "b": 2,\n  "c": 3\n}\n', 3, "add-comma"],
    ["a brace whose opening line may be lost", '{\n  "a": 1,\n    "b": [\n      2\n    ]\n  },\n  "c": 3\n}\n', '{\n  "a": 1,\n    "b": [\n      2\n    ]\n  ,\n  "c": 3\n}\n', 6, "remove-bracket"],
    ["a letter after a comma", '{\n  "a": "x",c\n  "b": 2\n}\n', '{\n  "a": "x",\n  "b": 2\n}\n', 2, "remove-stray"],
    ["two letters after a comma", '{\n  "a": {},cd\n  "b": 2\n}\n', '{\n  "a": {},\n  "b": 2\n}\n', 2, "remove-stray"],
    ["a doubled brace", '{{\n  "a": 1\n}\n', '{\n  "a": 1\n}\n', 1, "remove-stray"],
    ["a quote after a comma", '{\n  "a": 1,"\n  "b": 2\n}\n', '{\n  "a": 1,\n  "b": 2\n}\n', 2, "remove-stray"],
    ["a sign before the indentation", '{\n  "a": 1,\n§  "b": 2\n}\n', '{\n  "a": 1,\n  "b": 2\n}\n', 3, "remove-stray"],
    ["a letter after a whole line", '{\n  "a": [1],s\n  "b": 2\n}\n', '{\n  "a": [1],\n  "b": 2\n}\n', 2, "remove-stray"],
  ]);
  safely(JSON_, [
    [
      "a comma below a line of spaces among tabs",
      '{\n\t"a": 1,\n    "b": 2\n\t"c": 3\n}\n',
      '{\n\t"a": 1,\n    "b": 2,\n\t"c": 3\n}\n',
      3,
      "add-comma",
    ],
  ]);
  safely(JSON_, [["a doubled key", '{"ab": ab": 1}', '{"ab": 1}', 1, "remove-doubled-key"]]);
  shows(JSON_, [["a letter that may be a unit", '{"a": "5"s}', '{"a": "5"}']]);
  leaves(JSON_, [["an operator", '{"a": ^"1.0"}', "unexpected text"]]);
});

describe("syntax repair: stray characters in TOML", () => {
  const TOML = { format: "toml" };
  // prettier-ignore
  unsafely(TOML, [
    ["a letter before a header", "s[a]\nb = 1\n", "[a]\nb = 1\n", 1, "remove-stray"],
    ["a letter after a header", "[a]s\nb = 1\n", "[a]\nb = 1\n", 1, "remove-stray"],
    ["the mark of a diff", "a = 1\n+b = 2\n", "a = 1\nb = 2\n", 2, "remove-stray"],
  ]);
  // prettier-ignore
  shows(TOML, [
    ["a word in an array, as stray", 'a = [\nword\n  "x",\n]\n', 'a = [\n  "x",\n]\n'],
    ["a word in an array, as an element", 'a = [\n  word\n  "x",\n]\n', 'a = [\n  "word",\n  "x",\n]\n'],
  ]);
});

describe("syntax repair: a character that only seems stray", () => {
  // prettier-ignore
  const cases = [
    ["json", '{"a": .5}', ".5"],
    ["toml", "a = - 5\n", "-"],
    ["toml", 'a = "s/\\/a/b/"\n', "\\/"],
    ["yaml", "a: [abc]*\n", "]*"],
    ["yaml", "l:\n- x\n+ y\n", "+"],
    ["yaml", "db:\n  host: a\n#  user: x\n  port:5432\n#  pass: y\n  name: n\n", "\n  port: 5432"],
  ];
  for (const [format, input, part] of cases) {
    it(`stays in ${JSON.stringify(input)}`, () =>
      expect(repairSyntax(input, { format, unsafe: true } as never).text).to.include(part));
  }
});
