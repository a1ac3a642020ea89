import { expect } from "chai";
import { parseDocument } from "../../../src/entries/document.js";
import type { Fix } from "../../../src/fix/index.js";
import { del, editCases, insert, move, set } from "../cases.js";

const YAML = { format: "yaml" } as const;
const fill = (path: string): Fix => ({ op: "default", path, value: {} });

describe("YAML: an entry changes its level", () => {
  // prettier-ignore
  editCases(YAML, [
    ["up, right after its old parent", "a:\n  x: 1\n\n  # apart\n\n  # y\n  'y':   0x1 # one\n  # end\nb: 2\n", move("a.y", "y"), "a:\n  x: 1\n\n# apart\n\n# y\n'y':   0x1 # one\n# end\nb: 2\n"],
    ["up, from the middle", "a:\n  x: 1\n\n  'y': |\n    t\n\n  z: 3\nb: 2\n", move("a.y", "y"), "a:\n  x: 1\n\n  z: 3\n\n'y': |\n  t\nb: 2\n"],
    ["up, leaving its parent empty", "a: # a\n  x: 1\nb: 2\n", move("a.x", "x"), "a: {} # a\nx: 1\nb: 2\n"],
    ["into an empty key", "- with: # w\n    # note\n  ref: &r !t x\n  run: |2\n      y\n- z\n", [fill("[0].with"), move("[0].ref", "[0].with.ref"), move("[0].run", "[0].with.run")], "- with: # w\n    # note\n    ref: &r !t x\n    run: |2\n        y\n- z\n"],
    ["into a null or empty braces", "a: ~ # a\nx: 1\nb: {}\nz: 2\n", [fill("a"), move("x", "a.x"), move("z", "b.z")], "a: # a\n  x: 1\nb:\n  z: 2\n"],
    ["into the last element of a list", "l:\n- a: 1\n\nb:\n- 2\n", move("b", "l[0].b"), "l:\n- a: 1\n\n  b:\n  - 2\n"],
    ["last into a sibling that follows", "k: 0\n\n# x\nx: 1\na:\n  z: 2\n", move("x", "a.x"), "k: 0\na:\n  z: 2\n\n  # x\n  x: 1\n"],
    ["with fixes inside it", "a:\n  x: 1\nb:\n  c: '1' # c\n  d: 2\n", [move("b", "a.b"), set("a.b.c", 1), move("a.b.d", "a.b.e"), set("a.b.f", 3)], "a:\n  x: 1\n  b:\n    c: 1 # c\n    e: 2\n    f: 3\n"],
    ["under a new parent", "# header\nweb:\n  a: 1\n\n# db\ndb:\n  a: 2\nv: 1\n", [insert("s", {}, "web"), move("db", "s.db"), move("web", "s.web")], "# header\ns:\n  web:\n    a: 1\n\n  # db\n  db:\n    a: 2\nv: 1\n"],
    ["under a new parent that was added last", "- a: 1\n  b: 2\n", [insert("[0].p", {}), move("[0].a", "[0].p.a")], "- p:\n    a: 1\n  b: 2\n"],
    ["as an element, in and out", "- l:\n  - a\n# b\n- b\n- l:\n  - c\n  - d: 1 # d\n    e: 2\n", [move("[1]", "[0].l.-"), move("[2].l[1]", "-")], "- l:\n  - a\n  # b\n  - b\n- l:\n  - c\n- d: 1 # d\n  e: 2\n"],
  ]);
});

describe("YAML: dashes", () => {
  // prettier-ignore
  editCases(YAML, [
    ["merges elements", "- a: 1\n\n# b\n- b: 2 # two\n- # c\n  c: 3\n- d\n", [move("[1].b", "[0].b"), move("[2].c", "[0].c"), del("[1]"), del("[2]")], "- a: 1\n\n  # b\n  b: 2 # two\n  # c\n  c: 3\n- d\n"],
    ["merges an element that repeats a key", "- a: 1\n- a: 1 # again\n  b: 2\n", [move("[1].b", "[0].b"), del("[1]")], "- a: 1\n  # again\n  b: 2\n"],
    ["merges flow elements", "- {a: 1}\n# b\n- {b: 2} # two\n", [move("[1].b", "[0].b"), del("[1]")], "- {a: 1,\n   # b\n   b: 2 # two\n   }\n"],
    ["splits an element", "- a: 1\n\n  # b\n  b: 2\n  c: 3\n- d\n", [insert("[2]", {}), move("[0].b", "[2].b"), move("[0].c", "[2].c"), move("[2]", "[1]")], "- a: 1\n\n# b\n- b: 2\n  c: 3\n- d\n"],
    ["folds a list", "w: # w\n  # a\n  - a: 1.0\n\n  - b: 'x' # b\n    c: >\n      t\n", set("w", { a: 1, b: "x", c: "t\n" }), "w: # w\n  # a\n  a: 1.0\n\n  b: 'x' # b\n  c: >\n    t\n"],
    ["folds names", "v:\n  - data # named\n  # about logs\n  - logs # second\n", set("v", { data: null, logs: null }), "v:\n  data: # named\n  # about logs\n  logs: # second\n"],
    ["folds names among maps", "v:\n- 'a' # a\n\n# apart\n\n- b: 1 # b\n- # c\n  c\n  # end\nw: 1\n", set("v", { a: null, b: 1, c: null }), "v:\n  'a': # a\n\n  # apart\n\n  b: 1 # b\n  # c\n  c:\n    # end\nw: 1\n"],
    ["folds the root", "# header\n- a: 1\n- b: 2 # b\n", set("", { a: 1, b: 2 }), "# header\na: 1\nb: 2 # b\n"],
    ["unwraps", "a:\n  - 'x' # a\nb:\n  # b\n  - y\nc: ['z'] # c\nd:\n- |\n  t\n", [set("a", "x"), set("b", "y"), set("c", "z"), set("d", "t\n")], "a: 'x' # a\nb:\n  # b\n  y\nc: 'z' # c\nd: |\n  t\n"],
    ["unwraps below a line of only dashes", "- x\n- -\n\n    k: 1\n", set("[1]", { k: 1 }), "- x\n-\n\n  k: 1\n"],
    ["unwraps and moves", "a:\n  # apart\n\n  - 'x' # x\nz:\n- 1\n", [set("a", "x"), move("a", "z.-")], "z:\n- 1\n# apart\n# x\n- 'x'\n"],
    ["wraps a map", "k: &k 1\ns: &s\n  # a\n  a: *k\n\n  b: 2\n", set("s", [{ a: 1, b: 2 }]), "k: &k 1\ns: &s\n  # a\n  - a: *k\n\n    b: 2\n"],
    ["wraps a scalar", "a:\n  # a\n  'x' # x\nb: 'y'\nc: {d: 1}\n", [set("a", ["x"]), set("b", ["y"]), set("c", [{ d: 1 }])], "a:\n  # a\n  - 'x' # x\nb:\n  - 'y'\nc: [{d: 1}]\n"],
    ["splits a map", "m:\n  a: 1 # a\n  # b\n  b:\n    c: 2\n", set("m", [{ a: 1 }, { b: { c: 2 } }]), "m:\n  - a: 1 # a\n  # b\n  - b:\n      c: 2\n"],
    ["puts a list under a key", "on:\n  # a\n  - a # one\n  - b\n", set("on", { k: ["a", "b"] }), "on:\n  k:\n    # a\n    - a # one\n    - b\n"],
  ]);
});

describe("YAML: a list of lines becomes their text", () => {
  const lines = (path: string): Fix => set(path, "cd app\nmake all\n");
  // prettier-ignore
  editCases(YAML, [
    ["with its comments above the key", "run:\n  # one\n  - cd app # two\n  - make all\n", lines("run"), "# one\n# two\nrun: |\n  cd app\n  make all\n"],
    ["with those beside the key and below the list", "# r\nrun: &r # key\n- 'cd app'\n\n- | # one\n  make all\nn:\n  - cd app\n  - make all\n  # end\n# z\nz: 1\n", [lines("run"), lines("n")], "# r\n# one\nrun: &r | # key\n  cd app\n  make all\n# end\nn: |\n  cd app\n  make all\n# z\nz: 1\n"],
    ["as an element", "- - cd app # one\n  - make all\n- z\n", lines("[0]"), "# one\n- |\n  cd app\n  make all\n- z\n"],
    ["as the root", "- cd app # one\n- make all\n", lines(""), '# one\n"cd app\\nmake all\\n"\n'],
    ["and moves", "run:\n  - cd app # one\n  - make all\n  # end\nz:\n- 1\n", [lines("run"), move("run", "z.-")], "z:\n- 1\n# one\n# end\n- |\n  cd app\n  make all\n"],
  ]);
});

describe("a delete that loses no data keeps its comments", () => {
  // prettier-ignore
  editCases(YAML, [
    ["an empty key", "a: 1\n# env\nenv: # none\n  # A: 1\nb: 2\n", del("env"), "a: 1\n# env\n# none\n  # A: 1\nb: 2\n"],
    ["an empty key below a block scalar", "a: |\n  t\nenv:\n  # A: 1\n", del("env"), "a: |\n  t\n# A: 1\n"],
    ["a repeated element", "- {a: 1, b: '#'}\n- x\n# again\n- b: '#' # b\n  a: 1\n", del("[2]"), "- {a: 1, b: '#'}\n- x\n# again\n# b\n"],
    ["a key that the map above or below has", "x: 1\nz: 2 # z\na:\n  x: 1 # x\n  z: 2\n", [del("a.x"), del("z")], "x: 1\n# z\na:\n  # x\n  z: 2\n"],
    ["but not the last of two", "- x # one\n- x # two\n- z\n", [del("[1]"), del("[0]")], "# two\n- z\n"],
  ]);

  it("but not in Document.delete", () => {
    expect(String(parseDocument("a: 1\nb: # none\n").delete("b"))).to.equal("a: 1\n");
  });
});

describe("JSON: structure", () => {
  // prettier-ignore
  editCases({ format: "jsonc" }, [
    ["moves up", '{\n  "a": {\n    "x": 1,\n    "\\u0079": 2 // y\n  },\n  "b": 3\n}', move("a.y", "y"), '{\n  "a": {\n    "x": 1\n  },\n  "\\u0079": 2, // y\n  "b": 3\n}'],
    ["adds a parent", '{\n  // a\n  "a": 1,\n\n  // apart\n\n  "b": 2, // b\n  "c": 3\n}', [insert("p", {}, "a"), move("a", "p.a"), move("b", "p.b")], '{\n  "p": {\n    // a\n    "a": 1,\n\n    // apart\n\n    "b": 2 // b\n  },\n  "c": 3\n}'],
    ["merges elements", '[\n  {\n    "a": 1\n  },\n  // b\n  {\n    "b": 2\n  }\n]', [move("[1].b", "[0].b"), del("[1]")], '[\n  {\n    "a": 1,\n    // b\n    "b": 2\n  }\n]'],
    ["folds a list", '{\n  "w": [\n    // a\n    { "a": 1.0 }, // one\n    { "b": 2 }\n    // end\n  ]\n}', set("w", { a: 1, b: 2 }), '{\n  "w": {\n    // a\n    "a": 1.0, // one\n    "b": 2\n    // end\n  }\n}'],
    ["folds names", '[\n  "a", // a\n  // b\n  { "b": 1 },\n  "c" // c\n  // end\n]', set("", { a: null, b: 1, c: null }), '{\n  "a": null, // a\n  // b\n  "b": 1,\n  "c": null // c\n  // end\n}'],
    ["unwraps", '{\n  "a": [\n    "x" // x\n  ]\n}', set("a", "x"), '{\n  // x\n  "a": "x"\n}'],
    ["wraps", '{\n  "a": {\n    "b": 1 // b\n  }\n}', set("a", [{ b: 1 }]), '{\n  "a": [\n    {\n      "b": 1 // b\n    }\n  ]\n}'],
    ["keeps the comments of what is empty or repeated", '{\n  "a": [1, 1 /* again */, 2],\n  "b": {\n    // none\n  }\n}', [del("a[1]"), del("b")], '{\n  "a": [1, /* again */ 2]\n  // none\n}'],
  ]);
});

describe("a move of the last entry on a shared line", () => {
  for (const [format, text, comment] of [
    ["jsonc", '{\n  "b": {"x": 1}, "c": 2 // note\n}\n', "// note"],
    ["json5", "{\n  b: {x: 1}, c: 2, // note\n}\n", "// note"],
    ["yaml", "{\n  b: {x: 1}, c: 2 # note\n}\n", "# note"],
  ]) {
    it(`takes the comment of that line along, once, in ${format}`, () => {
      const doc = parseDocument(text, { format });
      expect(doc.apply([{ op: "move", path: "c", to: "b.c" }]).ok).to.equal(true);
      expect(doc.value).to.deep.equal({ b: { x: 1, c: 2 } });
      expect(String(doc).split(comment)).to.have.length(2);
      expect(String(doc)).to.include(`2 ${comment}`);
    });
  }
});
