import { expect } from "chai";
import { parse } from "yaml";
import { parseDocument } from "../../../src/entries/document.js";
import { del, editCases, insert, move, set } from "../cases.js";

const YAML = { format: "yaml" } as const;

describe("YAML: set", () => {
  // prettier-ignore
  editCases(YAML, [
    ["changes one value and no other spelling", "a: 2.50\nb:   0x1F  # hex\nc:   old  # note\n", set("c", "new"), "a: 2.50\nb:   0x1F  # hex\nc:   new  # note\n"],
    ["changes no byte for the same value", "a: 0x10\n", set("a", 16), "a: 0x10\n"],
    ["keeps the quotes", "a: 'x'\nb: \"x\"\n", [set("a", "it's"), set("b", "y")], "a: 'it''s'\nb: \"y\"\n"],
    ["drops the quotes for a number", 'port: "8080"', set("port", 8080), "port: 8080"],
    ["finds a number as a key", "ports:\n  80: a\n", [set('ports["80"]', "b"), set('ports["443"]', "c")], "ports:\n  80: b\n  443: c\n"],
    ["fills an empty value", "a: # note\nb:\n", [set("a", 1), set("b.c", 2)], "a: 1 # note\nb:\n  c: 2\n"],
    ["keeps the anchor", "a: &x 1\nb: *x\n", set("a", { k: 2 }), "a: &x\n  k: 2\nb: *x\n"],
    ["keeps a tag that fits", "a: !Ref Old\nb: !!str 1\nc: !!int 1\nd: !!map {x: 1}\n", [set("a", "New"), set("b", "x"), set("c", 2), set("d", { y: 1 })], "a: !Ref New\nb: !!str x\nc: !!int 2\nd: !!map {\"y\": 1}\n"],
    ["drops a tag that would retype the value", "a: !Ref Old\nb: &b !!str 1\nc: [!!int 1, !!int 1]\n", [set("a", 80), set("b", 2), set("c[0]", 1.5), set("c[1]", true)], "a: 80\nb: &b 2\nc: [1.5, true]\n"],
    ["keeps a block scalar's style", "a: | # sh\n    x\nb: >-\n  x\n  y\nc: 1\n", [set("a", "p\nq\n"), set("b", "z")], "a: | # sh\n    p\n    q\nb: >-\n  z\nc: 1\n"],
    ["writes lines as a block scalar", "a: x # note\n", set("a", "p\n\nq"), "a: |- # note\n  p\n\n  q\n"],
    ["quotes lines where a comment would join them", "a: x\n\n    # note\n", set("a", "p\nq"), 'a: "p\\nq"\n\n    # note\n'],
    ["replaces a block by a scalar", "a: # note\n  b: 1\n  c: 2\nd: |\n  x\n\ne: 1\n", [set("a", 1), set("d", 2)], "a: 1 # note\nd: 2\n\ne: 1\n"],
    ["replaces list items", "- a: 1\n  b: 2\n- x\n- y # note\n", [set("[0]", 1), set("[1]", { k: 1, l: 2 }), set("[2]", [1])], "- 1\n- k: 1\n  l: 2\n- # note\n  - 1\n"],
    ["keeps flow style", "a: [x, z]\n", set("a", { k: "p, q" }), 'a: {k: "p, q"}\n'],
    ["edits only what differs in a new map", "a:\n  x: 1.0 # x\n  z: 2\n", set("a", { x: 1, w: 3 }), "a:\n  x: 1.0 # x\n  w: 3\n"],
    ["gives a bare key a value", "? a\nb: {c, d: , e: 1}\n", [set("a", 1), set("b.c", 2), set("b.d", 3)], "? a\n: 1\nb: {c: 2, d: 3 , e: 1}\n"],
    ["edits a pair in a flow list", "[a: 1, b: 2]", [set("[0].a", 5), set("[1].c", 3)], "[a: 5, {b: 2, c: 3}]"],
    ["edits a list that closes under its key", "a: [\n  1,\n]\nb: |\n  ]\n  }\nc: 1\n", [insert("a.-", 2), set("c", 2)], "a: [\n  1,\n  2,\n]\nb: |\n  ]\n  }\nc: 2\n"],
    ["fills an empty file", "", set("a.b", 1), "a:\n  b: 1\n"],
    ["fills a file of comments", "---\n# note\n", set("a", 1), "---\n# note\na: 1\n"],
    ["replaces the root", "# note\na: 1 # a\n", set("", [1]), "# note\n- 1\n"],
    ["replaces a root on the marker's line", "--- !x old\n", set("", { a: 1 }), "---\n!x\na: 1\n"],
    ["writes numbers that every reader takes", "[0, 0, 0, 0, 0]", set("", [1e21, -0, NaN, Infinity, -Infinity]), "[1.0e+21, -0.0, .nan, .inf, -.inf]"],
  ]);

  // prettier-ignore
  for (const text of ["NO", "on", "y", "3.10", "007", "1_000", "12:30", "2026-01-02", "~", "", "<<", "=", "a: b", "a #b", "- a", " a", "*a", "---", "\u0085", "\u007f", "\ud800"]) {
    it(`quotes ${JSON.stringify(text)} as a value and as a key`, () => {
      const after = parseDocument("a: x\n").set([text], text).toString();
      expect(after).to.match(/^a: x\n"[ -~]*": "[ -~]*"\n$/);
      expect(parse(after, { version: "1.1", merge: false, schema: "core" })).to.eql({ a: "x", [text]: text });
    });
  }
});

describe("YAML: add", () => {
  // prettier-ignore
  editCases(YAML, [
    ["goes before the next key's comment", "a:\n  x: 1 # x\n\n# b\nb: 2\n", set("a.z", 2), "a:\n  x: 1 # x\n  z: 2\n\n# b\nb: 2\n"],
    ["copies the indentation", "a:\n    b:\n    - 1\n", set("c", { d: [{ e: 1, f: 2 }] }), "a:\n    b:\n    - 1\nc:\n    d:\n    - e: 1\n      f: 2\n"],
    ["copies wide dashes", "-   a: 1\n", insert("-", { a: 2, b: 3 }), "-   a: 1\n-   a: 2\n    b: 3\n"],
    ["copies quotes that are a style", "- 'a'\n", insert("-", "b"), "- 'a'\n- 'b'\n"],
    ["does not copy quotes that were needed", "- '1'\n", [insert("-", "b"), insert("-", "2")], "- '1'\n- b\n- '2'\n"],
    ["copies a flow neighbour", "- { a: 1 }\n", insert("-", { a: 2 }), "- { a: 1 }\n- { a: 2 }\n"],
    ["leaves the header first", "# schema\na: 1\n", insert("x", 0, "a"), "# schema\nx: 0\na: 1\n"],
    ["goes first after a dash", "- a: 1\n", insert("[0].x", 0, "a"), "- x: 0\n  a: 1\n"],
    ["goes after a block scalar", "a: |+\n  x\n\n", set("b", 1), "a: |+\n  x\n\nb: 1\n"],
    ["adds no final line break", "a:\n  - 1", insert("a.-", 2), "a:\n  - 1\n  - 2"],
    ["fills empty brackets", "a: []\nb: {}\n", [insert("a.-", "x"), set("b.k", [1])], "a: [x]\nb: {k: [1]}\n"],
  ]);
});

describe("YAML: delete", () => {
  // prettier-ignore
  editCases(YAML, [
    ["a key with its own comments only", "a: 1 # a\n# b\nb: # b too\n  x: 1\n  # x: 2\n# c\nc: 3\n", del("b"), "a: 1 # a\n# c\nc: 3\n"],
    ["the first key, but not the header", "# licence\na: 1\nb: 2\n", del("a"), "# licence\nb: 2\n"],
    ["the first key's comment below a header", "# licence\n\n# a\na: 1\nb: 2\n", del("a"), "# licence\n\nb: 2\n"],
    ["the last entry of a map", "a: &x # note\n  b: 1\nc: 1\n", del("a.b"), "a: &x {} # note\nc: 1\n"],
    ["the last entry of a list", "a:\n- 1\nc: 1\n", del("a[0]"), "a: []\nc: 1\n"],
    ["the last entry after a dash", "- a: 1\n- - 1\n", [del("[0].a"), del("[1][0]")], "- {}\n- []\n"],
    ["the last entry of the root", "a: 1\nb: 2\n", [del("a"), del("b")], "{}\n"],
    ["the keys after a dash", "- a: 1\n  b: 2\n  c: 3\n", [del("[0].a"), del("[0].b")], "- c: 3\n"],
    ["the last line of a file", "a: 1\nb: 2", del("b"), "a: 1"],
    ["a flow entry", "a: [x, z] # note\n", del("a[1]"), "a: [x] # note\n"],
    ["the blank lines that a kept scalar would take", "a: |+\n  x\nb: 1\n\nc: 1\n", del("b"), "a: |+\n  x\nc: 1\n"],
    ["the last line after a kept scalar", "a: |+\n  x\n\nb: 1", del("b"), "a: |+\n  x\n\n"],
  ]);
});

describe("YAML: move", () => {
  // prettier-ignore
  editCases(YAML, [
    ["changes only the key's text", "# t\ntmo:   &t 1.50 # s\n'b': 1\n", [move("tmo", "timeout"), move("b", "c")], "# t\ntimeout:   &t 1.50 # s\n'c': 1\n"],
    ["carries spelling and comments", "a:\n  x: 1\n# why\nv: !t 1.10 # new\n", move("v", "a.v"), "a:\n  x: 1\n  # why\n  v: !t 1.10 # new\n"],
    ["indents a block again, with its edits", "a:\n  k: 0\n  b: # b\n    # c\n    c: 0x1\n    d: 1\n    # e: 1\n", [del("a.b.d"), move("a.b", "b")], "a:\n  k: 0\nb: # b\n  # c\n  c: 0x1\n  # e: 1\n"],
    ["carries a folded scalar", "a:\n  k: 0\nb: >- # b\n  x\n  z\n", move("b", "a.b"), "a:\n  k: 0\n  b: >- # b\n    x\n    z\n"],
    ["carries a scalar of several lines", "a:\n  k: 0\nb: x\n  z\n", move("b", "a.b"), "a:\n  k: 0\n  b: x\n    z\n"],
    ["carries the comment of an empty value once", "- # none\n- x\n", move("[0]", "[2]"), "- x\n- # none\n"],
    ["reorders a list", "- a: 1 # one\n  b: 2\n# two\n- x\n", move("[1]", "[0]"), "# two\n- x\n- a: 1 # one\n  b: 2\n"],
    ["goes from a dash to a key", "l:\n  - a: 1.0\n    b: 2\n", move("l[0]", "m"), "l: []\nm:\n  a: 1.0\n  b: 2\n"],
    ["goes from a block into brackets", "f: {a: 0}\nb:\n  # apart\n\n  x: 1.0 # x\n  z: p, q\n", move("b", "f.b"), 'f: {a: 0, b: {\n   # apart\n   x: 1.0, # x\n   z: "p, q"\n }}\n'],
    ["goes from brackets into a block", "f: {a: [1.0], b: 2}\n", move("f.a", "a"), "f: {b: 2}\na: [1.0]\n"],
  ]);
});

describe("YAML: streams", () => {
  const stream = "a: 1\n---\n# second\na: 2\n...\n%YAML 1.1\n---\na: yes\n---\n...\nlast\n";

  it("counts and reads each document by its own rules", () => {
    const values = [0, 1, 2, 3, 4].map((index) => parseDocument(stream, { index }).value);
    expect(values).to.eql([{ a: 1 }, { a: 2 }, { a: true }, null, "last"]);
    expect(parseDocument(stream).count).to.equal(5);
  });

  it("edits one document and leaves the others", () => {
    const edited = (index: number) => parseDocument(stream, { index }).set("b", 0).toString();
    expect(edited(1)).to.equal(stream.replace("a: 2\n", "a: 2\nb: 0\n"));
    expect(edited(3)).to.equal(stream.replace("---\n...", "---\nb: 0\n..."));
  });
});

describe("YAML: values", () => {
  const cases: [string, unknown][] = [
    ["a: NO\nb: 2026-01-02\nc: 0o17\nd: ~", { a: "NO", b: "2026-01-02", c: 15, d: null }],
    ["3.10: a\n3.1: b\n~: c", { "3.10": "a", "3.1": "b", "~": "c" }],
    ["[!Ref 1, !!float 1, !!int x, !<tag:yaml.org,2002:int> '2']", ["1", 1, "x", 2]],
    ["%TAG !y! tag:yaml.org,2002:\n--- !y!bool 'true'", true],
    ["&k a: 1\nb: {*k : 2}\n[x]: 3", { a: 1, b: { a: 2 }, "[x]": 3 }],
    ["[{a: 1}: 2]", [{ "{a: 1}": 2 }]],
    ["? a\n? b\n: 1", { a: null, b: 1 }],
    ["<<: 1\n'<<x': 2", { "<<": 1, "<<x": 2 }],
    ["...\na: |\nb: 1", { a: "", b: 1 }],
    ["__proto__: {a: 1}", JSON.parse('{"__proto__": {"a": 1}}')],
  ];
  for (const [text, value] of cases) {
    it(`reads ${JSON.stringify(text)}`, () =>
      expect(parseDocument(text, YAML).value).to.eql(value));
  }
});

describe("YAML: a move with comments between the key and the value", () => {
  // prettier-ignore
  editCases(YAML, [
    ["puts them above an element", "d:\n  - 1\nm: 1\n# x\na: # y\n  # z\n  2\n", move("a", "d.-"), "d:\n  - 1\n  # x\n  # z\n  - 2 # y\nm: 1\n"],
    ["puts them above a block scalar's dash", "d:\n  - 1\nm: 1\na:\n  # z\n  |\n  text\n", move("a", "d.-"), "d:\n  - 1\n  # z\n  - |\n    text\nm: 1\n"],
    ["puts them above a key that was a dash", "d:\n  k: 1\nm: 1\nl:\n  - 0\n  -\n    # z\n    2\n", move("l[1]", "d.a"), "d:\n  k: 1\n  # z\n  a: 2\nm: 1\nl:\n  - 0\n"],
    ["takes those on both sides of an anchor", "d:\n  - 1\nm: 1\na:\n  # y\n  &x\n  # z\n  [2]\n", move("a", "d.-"), "d:\n  - 1\n  # y\n  # z\n  - &x [2]\nm: 1\n"],
  ]);

  const values = [
    "1",
    "[1]",
    "{k: 1}",
    "'x'",
    "|\n    text",
    "k: 1",
    "- 1",
    "&x 1",
    "!t\n    # e\n    k: 1",
    "&x # e\n    # f\n    1",
  ];
  const targets = {
    "\n  - 1": "d.-",
    "\n  z: 1": "d.b",
    " [1]": "d.-",
    " {z: 1}": "d.b",
    " []": "d.-",
    " {}": "d.b",
  };
  const commentsIn = (text) => text.match(/# \w/g).sort();

  it("keeps each once, whatever the value and wherever it goes", () => {
    for (const value of values) {
      for (const [target, to] of Object.entries(targets)) {
        for (const [opening, from] of [
          ["a:", "s.a"],
          ["-", "s[0]"],
        ]) {
          const text = `d:${target}\nm: 1\ns:\n  # a\n  ${opening} # b\n    # c\n\n    # d\n    ${value}\n`;
          const doc = parseDocument(text, YAML);
          expect(doc.apply([move(from, to)]).outcomes[0].error?.message, text).to.equal(undefined);
          expect(commentsIn(doc.toString()), text).to.eql(commentsIn(text));
        }
      }
    }
  });
});
