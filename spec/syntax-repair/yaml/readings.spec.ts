// Faults that take two steps, or that have a reading which is far from the parser's error.
import { expect } from "chai";
import { repairSyntax } from "../../../src/entries/document.js";
import { checkerOf, repairedBy, safely, shows, unsafely } from "../cases.js";

const YAML = { format: "yaml" };
const wants = (schema) => ({ ...YAML, check: checkerOf(schema) });
const [text, map] = [{ type: "string" }, { type: "object" }];

describe("syntax repair: YAML with two faults on one line", () => {
  // prettier-ignore
  unsafely(YAML, [
    ["a dash that lacks its space and is out of line", "s:\n  - a: 1\n    b: 1\n   -a: 2\n    b: 2\n", "s:\n  - a: 1\n    b: 1\n  - a: 2\n    b: 2\n", 4, "reindent"],
    ["a merge key with no space", "a: &a {x: 1}\nb:\n  <<:*a\n  y: 2\n", "a: &a {x: 1}\nb:\n  <<: *a\n  y: 2\n", 3, "add-space"],
    ["a bullet for a dash", "- a: 1\n– a: 2\n  b: 3\n", "- a: 1\n- a: 2\n  b: 3\n", 2, "replace-separator"],
    ["another format's comment after a value", 'a: "x" // why\n', 'a: "x" # why\n', 1, "replace-comment-mark"],
    ["a list on the line of its key, with no space", "x: 1\na:- b\n  - c\n", "x: 1\na:\n  - b\n  - c\n", 2, "add-space"],
    ["a key that is joined to the value above", "- u: x with:\n    a: 1\n", "- u: x\n  with:\n    a: 1\n", 1, "break-line"],
    ["an element with no dash and no indentation", "- a: 1\n  b: 1\na: 2\nb: 2\n", "- a: 1\n  b: 1\n- a: 2\n  b: 2\n", 3, "add-dash"],
  ]);
  // prettier-ignore
  unsafely(wants({ properties: { a: map }, additionalProperties: false }), [
    ["a map on the line of its key, with no space", "a:b: 1\n  c: 2\n", "a:\n  b: 1\n  c: 2\n", 1, "add-space"],
  ]);
  // prettier-ignore
  safely(YAML, [
    ["a command with two colons", '- get "A: b" "C: d"\n', `- 'get "A: b" "C: d"'\n`, 1, "add-quotes"],
    ["an element with the space of its lost dash", "- a: 1\n a: 2\n", "- a: 1\n- a: 2\n", 2, "add-dash"],
    ["a key with quotes in it", '"<a b="c">":\n  - x\n', '"<a b=\\"c\\">":\n  - x\n', 1, "escape-text"],
  ]);
});

describe("syntax repair: YAML lines in the wrong place", () => {
  // prettier-ignore
  shows(YAML, [
    ["a key below a list of assignments", "b:\n  e:\n    - Z=0\n  i: 0\na:\n  e:\n    - X=1\n    - Y=2\n    i: 1\n", "b:\n  e:\n    - Z=0\n  i: 0\na:\n  e:\n    - X=1\n    - Y=2\n  i: 1\n"],
  ]);
  // prettier-ignore
  unsafely(YAML, [
    ["a pasted element at the left margin", "a:\n  s:\n      - n: 1\n        r: 1\n- n: 2\n  r: 2\n      - n: 3\n", "a:\n  s:\n      - n: 1\n        r: 1\n      - n: 2\n        r: 2\n      - n: 3\n", 5, "reindent"],
    ["a pasted key, which parses where it is", "s:\n  - n: 1\n    w:\n      k: 1\n  - n: 2\nw:\n  k: 2\n  - n: 3\n", "s:\n  - n: 1\n    w:\n      k: 1\n  - n: 2\n    w:\n      k: 2\n  - n: 3\n", 6, "reindent"],
    ["a word that a terminal has wrapped", "a:\n  b: 1234abcd5678\n90ef # v1\n  c: 1\n", "a:\n  b: 1234abcd567890ef # v1\n  c: 1\n", 2, "join-lines"],
    ["entries that may be those of the key above", "theme: dark\n  size: 1\n  font: a\n", "theme: dark\nsize: 1\nfont: a\n", 2, "reindent"],
    ["a key that a blank line parts from the first element", "s:\n    rev: 1\n\n  - os: a\n", "s:\n  - rev: 1\n\n  - os: a\n", 2, "add-dash"],
    ["a phrase that ends in a bracket and a colon", "a: Your name (if any):\nb: 1\n", 'a: "Your name (if any):"\nb: 1\n', 1, "add-quotes"],
    ["a command whose quoted path has a space", 'a: "/My Files/x" -v\n', `a: '"/My Files/x" -v'\n`, 1, "add-quotes"],
    ["an escape of another language", 'a: "it\\\'s"\n', `a: "it's"\n`, 1, "escape-text"],
    ["an element below a list in brackets", "a: [x]\n  - y\n", "a:\n  - x\n  - y\n", 1, "add-dash"],
  ]);
  // prettier-ignore
  unsafely(wants({ additionalProperties: map }), [
    ["keys below an alias, where they belong", "a: &a {x: 1}\nb: *a\n  y: 2\n", "a: &a {x: 1}\nb:\n  <<: *a\n  y: 2\n", 2, "add-parent"],
    ["elements with keys, where a map is wanted", "a:\n  - x\n    p: 1\n  - y\n", "a:\n  x:\n    p: 1\n  y:\n", 2, "remove-dash"],
    ["an assignment among keys", "a:\n  X: 1\n  - Y=2\n", "a:\n  X: 1\n  Y: 2\n", 3, "assignments-to-map"],
  ]);
  // prettier-ignore
  shows(YAML, [
    ["Markdown in line with its key", "a:\n  v: |\n  # Title\n  Note: so\n  - one\n  b: 1\n", "a:\n  v: |\n    # Title\n    Note: so\n    - one\n  b: 1\n"],
    ["the last line of an element, below a comment", "- if x\n    y # z\n  fi\n- w\n", "- if x\n    y # z\n- fi\n- w\n"],
    ["dashes below a header with no text", "a:\n  b: |\n  - x\n  - z\n", "a:\n  b: |\n    - x\n    - z\n"],
    ["lines that have been joined with their indentation", "a: x   b: y   c: z\nd: 1\n", 'a: "x   b: y   c: z"\nd: 1\n'],
  ]);
  // prettier-ignore
  unsafely(wants({ ...map, properties: { b: { type: "array" }, c: { type: "integer" } } }), [
    ["a key between another and its list", "b:\nc: 1\n  - x: 1\n", "c: 1\nb:\n  - x: 1\n", 1, "move-line"],
  ]);
  // prettier-ignore
  shows(wants(map), [
    ["a dash for each key of a document that must be a map", "- x\na: 1\n", "- x\n- a: 1\n"],
  ]);
});

describe("syntax repair: YAML whose key is in a comment", () => {
  shows(YAML, [["its entries", "a: 1\n#links:\n  home: x\n", "a: 1\nlinks:\n  home: x\n"]]);
});

describe("syntax repair: YAML text that is too far left", () => {
  it("makes no elements of the lines after a backslash", () => {
    const input = "- lint \\\na \\\nb\n- test\n";
    expect(repairSyntax(input, { ...YAML, unsafe: true }).text).not.to.include("- a");
  });

  // prettier-ignore
  unsafely(YAML, [
    ["lines amid a script", "a:\n  r: |\n    if x\nsay y\nsay z\n    fi\n  s: 1\n", "a:\n  r: |\n    if x\n    say y\n    say z\n    fi\n  s: 1\n", 4, "reindent"],
    ["the rest of a command", "s:\n  - r: |\n      make \\\n  ./src\n", "s:\n  - r: |\n      make \\\n      ./src\n", 4, "reindent"],
    ["a line that was commented out", "a:\n  r: |\n    x\n#    y\n    z\n", "a:\n#    y\n  r: |\n    x\n    z\n", 2, "move-line"],
    ["a line that was not commented out", "a: |\n  x\n#b:\n#  c: |\n    y z\n#    w\nd: 1\n", "a: |\n  x\n#b:\n#  c: |\n#     y z\n#    w\nd: 1\n", 5, "add-comment-mark"],
    ["a script with a comment and no header", "r:\n  cd a\n  # b\n  make c\n", "r: |\n  cd a\n  # b\n  make c\n", 1, "add-block-header"],
    ["globs with no header", "r:\n  **/a\n  **/b\n", "r: |\n  **/a\n  **/b\n", 1, "add-block-header"],
    ["text after a folded header", "r: > make\n  all\n", "r: >\n  make\n  all\n", 1, "break-line"],
  ]);
});

describe("syntax repair: YAML between brackets", () => {
  // prettier-ignore
  unsafely(YAML, [
    ["quotes in an item", 'a: ["x", "y "z" w"]\n', 'a: ["x", "y \\"z\\" w"]\n', 1, "escape-text"],
    ["an item's closing quote of the other kind", `a: ["x', "y"]\n`, 'a: ["x", "y"]\n', 1, "close-quote"],
    ["a comma inside the quotes", 'a: ["x," "y"]\n', 'a: ["x", "y"]\n', 1, "add-comma"],
    ["pairs with no comma", "a: { b: x c: y }\n", "a: { b: x, c: y }\n", 1, "add-comma"],
    ["a parenthesis for a bracket", "a: [x, y)\n", "a: [x, y]\n", 1, "replace-bracket"],
    ["quotes and backslashes in a string", 'a: "say "x\\ny" z"\n', `a: 'say "x\\ny" z'\n`, 1, "replace-quotes"],
    ["negated calls and conditions", "a: !done()\nb: !x.y && z\n", 'a: "!done()"\nb: "!x.y && z"\n', 1, "add-quotes"],
  ]);
  safely(YAML, [
    ["a dot for a comma", 'a: ["x". "y"]\n', 'a: ["x", "y"]\n', 1, "replace-separator"],
  ]);
  // prettier-ignore
  unsafely(wants({ properties: { a: { type: "array" } } }), [
    ["items that lack their first bracket", "a: x, y]\n", "a: [x, y]\n", 1, "add-bracket"],
  ]);
});

describe("syntax repair: YAML under a schema that takes any key", () => {
  const store = { anyOf: [text, { ...map, properties: { paths: {} } }] };
  const schema = { properties: { store, name: text, tags: {} } };
  const input = "store: fast\n  paths:\n    - x\n";

  it("does not call it safe to move a block away from a key that may hold it", () => {
    expect(repairSyntax(input, wants(schema) as never).text).to.equal(input);
  });

  it("only offers to remove the value, if the block is declared where it stands", async () => {
    const { text, remaining } = await repairedBy(schema, input);
    expect(text).to.equal(input);
    expect(remaining[0].choices[0].description).to.equal('remove the "fast"');
  });

  it("moves a block to where it is declared, and to no other place", async () => {
    const moved = await repairedBy(schema, "name: x\n  tags:\n    - y\n");
    expect(moved.fixed[0]).to.include({ repair: "reindent", safe: true });
    expect((await repairedBy(schema, "name: x\n  other:\n    - y\n")).fixed).to.deep.equal([]);
  });

  it("moves no run of undeclared keys out from under a value", async () => {
    expect((await repairedBy(schema, "name: x\n  a: 1\n  b: 2\n")).fixed).to.deep.equal([]);
  });

  it("adds no key where a move would do as well", async () => {
    const tasks = { items: { properties: { name: text, vars: map } } };
    const input = "- vars:\n    a: 1\n- name: x\n    stat:\n      path: y\n";
    expect((await repairedBy(tasks, input)).text).to.equal(input);
  });

  it("quotes a placeholder where any value would do, if the file quotes most", async () => {
    const quoted = 'a:   "{{ x }}"\nb: "to {{ y }}"\n';
    expect((await repairedBy(schema, `${quoted}c: {{ z }}\n`)).text).to.equal(
      `${quoted}c: "{{ z }}"\n`,
    );
    expect((await repairedBy(schema, 'a: "{{ x }}"\nc: {{ z }}\n')).fixed).to.deep.equal([]);
  });

  it("makes no key of a word that the schema does not declare", async () => {
    expect((await repairedBy(schema, "name: x\nqqq\n")).text).to.equal("name: x\n# qqq\n");
    expect((await repairedBy(schema, "name: x\ntags\n")).text).to.equal("name: x\ntags:\n");
  });
});

describe("syntax repair: many slips in YAML", () => {
  it("mends them all with one more validation, each at its own path", () => {
    const each = (gap) => ["a", "b", "c", "d"].map((key) => `${key}:\n  -${gap}"80:80"\n`).join("");
    const issuesOf = checkerOf({ additionalProperties: { type: "array" } });
    let calls = 0;
    const check = (value) => (calls++, issuesOf(value));
    const { text, fixed } = repairSyntax(each(""), { format: "yaml", check });
    expect({ text, calls }).to.deep.equal({ text: each(" "), calls: 2 });
    expect(fixed.map(({ path }) => String(path))).to.deep.equal(["a", "b", "c", "d"]);
  });
});
