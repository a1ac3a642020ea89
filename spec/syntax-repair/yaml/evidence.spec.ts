// Faults whose repair rests on the rest of the file, or on what the schema makes of the result.
import { expect } from "chai";
import { repairSyntax } from "../../../src/entries/document.js";
import { checkerOf, leaves, safely, shows, unsafely } from "../cases.js";

const YAML = { format: "yaml" };
const text = { type: "string" };
const closed = (properties) => ({ type: "object", properties, additionalProperties: false });
const wants = (schema) => ({ ...YAML, check: checkerOf(schema) });

describe("syntax repair: YAML, by the rest of the file", () => {
  // prettier-ignore
  safely(YAML, [
    ["a misspelt alias, wherever it stands", "a: &base-unit {x: 1}\nb:\n  <<: *base-unt\nc: [*base-unt]\n", "a: &base-unit {x: 1}\nb:\n  <<: *base-unit\nc: [*base-unit]\n", 3, "respell-alias"],
    ["a misspelt alias, but not its like in a text or a comment", 'a: &base 1\nb: *bse # see: *bse\nc: ["x, *bse y"]\nd: x, *bse\ne: "x\n  *bse y"\n', 'a: &base 1\nb: *base # see: *bse\nc: ["x, *bse y"]\nd: x, *bse\ne: "x\n  *bse y"\n', 2, "respell-alias"],
    ["a name that lacks its colon, below a script", "a:\n  run: |\n    x\ntest\n  run: y\n", "a:\n  run: |\n    x\ntest:\n  run: y\n", 4, "add-colon"],
    ["a comment with no space before it", "a: ['x']# b, c\n", "a: ['x'] # b, c\n", 1, "add-space"],
    ["a blank line with a zero-width space", "a:\n\u200B\n  b: 1\n", "a:\n\n  b: 1\n", 2, "replace-odd-spaces"],
    ["an item with brackets in it", "a: [x, app[bot]]\n", 'a: [x, "app[bot]"]\n', 1, "add-quotes"],
    ["an element between backticks", "- `a: b`\n", '- "`a: b`"\n', 1, "add-quotes"],
    ["a value with a colon, above another fault", "a: Note: so\nb: [x\n", 'a: "Note: so"\nb: [x]\n', 1, "add-quotes"],
  ]);
  // prettier-ignore
  unsafely(YAML, [
    ["an alias whose anchor has another use", "a: &base 1\nb: *base\nc: *bsae\n", "a: &base 1\nb: *base\nc: *base\n", 3, "respell-alias"],
    ["a key, by its like under a sibling", "s:\n  a:\n    x: 1\n    y: 1\n  b:\n    x: 1\n   y: 2\n", "s:\n  a:\n    x: 1\n    y: 1\n  b:\n    x: 1\n    y: 2\n", 7, "reindent"],
    ["a line of a script, between two that are in line", "a: |\n    x\n   y\n    z\n", "a: |\n    x\n    y\n    z\n", 3, "reindent"],
    ["a here-document", "- run: |\n    cat <<E\na:\n  b: 1\nE\n    ls\n", "- run: |\n    cat <<E\n    a:\n      b: 1\n    E\n    ls\n", 3, "reindent"],
    ["a quotation in a script", 'a:\n  run: |\n    py "\nx = 1\nif x:\n    y\n    "\n', 'a:\n  run: |\n    py "\n    x = 1\n    if x:\n        y\n    "\n', 4, "reindent"],
    ["a script with no header", 'run:\n  cd a\n  echo "b: c"\n', 'run: |\n  cd a\n  echo "b: c"\n', 1, "add-block-header"],
    ["an element that is joined to the line above", "s:\n  - a: 1  - a: 2\n", "s:\n  - a: 1\n  - a: 2\n", 2, "break-line"],
    ["a quoted operand", "if: 'a' == b\n", "if: \"'a' == b\"\n", 1, "add-quotes"],
    ["an empty list above its elements", "a: [] # b\n- x\n", "a: # b\n- x\n", 1, "remove-bracket"],
    ["an empty map above its keys", "a: {}\n  x: 1\n", "a:\n  x: 1\n", 1, "remove-bracket"],
    ["a colon beside a template's tag", 'a: get -H "B: c" {{.X}}\n', "a: 'get -H \"B: c\" {{.X}}'\n", 1, "add-quotes"],
    ["a word that may be stray", "a: 1\nqqq\nb: 2\n", "a: 1\nqqq:\nb: 2\n", 2, "add-colon"],
    ["quoted lines with no dashes", 'a:\n  "x y"\n  "z w"\n', 'a:\n  - "x y"\n  - "z w"\n', 2, "add-dash"],
    ["a quoted phrase above its keys", 'a: 1\n"x y"\nb: 1\n', 'a: 1\n"x y":\nb: 1\n', 2, "add-colon"],
    ["a doubled single quote, twice", "a:\n  - 'x''\nb:\n  - 'y''\nc: 1\n", "a:\n  - 'x'\nb:\n  - 'y'\nc: 1\n", 2, "remove-quote"],
    ["a list whose key is in a comment", "# s:\n# - a: 0\n- a: 1\nt: 2\n", "s:\n# - a: 0\n- a: 1\nt: 2\n", 1, "add-parent"],
    ["a negated name", "if: !a.b\nc: !reset\n", 'if: "!a.b"\nc: !reset\n', 1, "add-quotes"],
    ["placeholders that lack their $, before text", "a: {{ m.x }}-{{ m.y }}\nb: ${{ m.z }}\n", "a: ${{ m.x }}-${{ m.y }}\nb: ${{ m.z }}\n", 1, "add-quotes"],
    ["a key after a blank line, as the next element", "- a: 1\n  b: 1\n  c: 1\n\n  b: 2\n", "- a: 1\n  b: 1\n  c: 1\n\n- b: 2\n", 5, "add-dash"],
    ["a quote with nothing after it", 'a: "\nb: 1\n', 'a: ""\nb: 1\n', 1, "close-quote"],
  ]);
  // prettier-ignore
  shows(YAML, [
    ["an alias that is as near to two anchors", "a: &unit-a 1\nb: &unit-b 2\nc: *unit-c\n", "a: &unit-a 1\nb: &unit-b 2\nc: *unit-b\n"],
    ["a key with a tab, amid a script", "a:\n  b: |\n    x\n\tc:\n      - y\n", "a:\n  b: |\n    x\n  c:\n      - y\n"],
    ["elements whose key is a comment", "a: x\n#b:\n  - y\n", "a: x\n#b:\n#  - y\n"],
    ["a colon after a value", "a: b:\nc: 1\n", "a: b\nc: 1\n"],
    ["a placeholder unlike those with a $", "a: {{x}} y\nb: ${{ c }}\n", 'a: "{{x}} y"\nb: ${{ c }}\n'],
    ["commands under one key", "- n: a\n  r: b c\n  # d\n  r: e f\n- r: g\n", "- n: a\n  r: |\n    b c\n    # d\n    e f\n- r: g\n"],
    ["a word right after a quote", 'a: "x.md"git\n', 'a: "x.mdgit"\n'],
    ["an element among the keys of another map", "a:\n- id: 1\nb:\n  x: [1]\n  y: 2\n  - id: 2\n    n: 1\n", "a:\n- id: 1\nb:\n  x: [1]\n  y: 2\n  id: 2\n    n: 1\n"],
  ]);

  it("does not make a map of a key under one of several texts", () => {
    const input = "a:\n  - x\n    k: 1\n  - y\n";
    expect(repairSyntax(input, { format: "yaml", unsafe: true }).text).not.to.include("- k");
  });

  it("takes no dash for safe that follows from a guessed one", () => {
    const input = "- n: a\n  r: b\n  r: c\n  r: d\n- r: e\n";
    expect(repairSyntax(input, { format: "yaml" }).text).to.equal(input);
  });

  it("does not move sound lines out of a map to escape its schema", () => {
    const options = { ...wants({ properties: { m: closed({ a: {}, c: {} }) } }), unsafe: true };
    const input = "m:\n  a: x\n    b: y\n  c: z\n";
    expect(repairSyntax(input, options as never).text).to.include("\n  c: z");
  });

  it("does not move a name into the script above, though the schema would pass that", () => {
    const job = { ...closed({ run: text, if: text }), required: ["run"] };
    const options = { ...wants({ additionalProperties: job }), unsafe: true };
    const input = "a:\n  run: |\n    x\ntest\n  if: y\n";
    expect(repairSyntax(input, options as never).text).not.to.include("    test");
  });
});

describe("syntax repair: YAML whose key is lost", () => {
  const step = closed({ uses: text, run: text, with: { type: "object" } });
  const job = closed({ os: text, steps: { type: "array", items: step } });
  const options = wants({ additionalProperties: job });
  const above =
    "a:\n  steps:\n    - uses: x\n      with:\n        k: 1\n    - run: |\n        y\nb:\n";
  const below = (name, before, after, ...rest) => [name, above + before, above + after, ...rest];
  // prettier-ignore
  unsafely(options, [
    below("above a list", "  os: x\n    - run: y\n", "  os: x\n  steps:\n    - run: y\n", 10, "add-parent"),
    below("above a list in line with the keys", "  os: x\n  # why\n  - run: y\n", "  os: x\n  steps:\n  # why\n  - run: y\n", 10, "add-parent"),
    below("above keys", "  steps:\n    - uses: x\n        j: 2\n", "  steps:\n    - uses: x\n      with:\n        j: 2\n", 11, "add-parent"),
    ["that stands as the value", "b: steps\n  - run: y\n  - uses: x\n", "b:\n  steps:\n    - run: y\n    - uses: x\n", 1, "add-parent"],
    below("above a script", '  steps:\n    - uses: "x"\n        make it\n        ls\n', '  steps:\n    - uses: "x"\n      run: |\n        make it\n        ls\n', 11, "add-parent"),
  ]);
  // prettier-ignore
  shows(options, [
    below("a value on a line of its own", "  steps:\n    - run: y\n      a/b@c\n      with: {}\n", "  steps:\n    - run: y\n      uses: a/b@c\n      with: {}\n"),
  ]);
});

describe("syntax repair: YAML whose lost key would not suit", () => {
  it("adds no key under which the schema rejects the lines", () => {
    const job = closed({ os: text, steps: { type: "array", items: closed({ run: text }) } });
    const options = { ...wants({ additionalProperties: job }), unsafe: true };
    const input = "a:\n  steps:\n    - run: x\nb:\n  os: x\n    - nope: y\n";
    expect(repairSyntax(input, options as never).text).to.equal(input);
  });
});

describe("syntax repair: YAML edits that merely parse", () => {
  // prettier-ignore
  shows(wants(closed({ a: {}, b: {}, m: { type: "object" } })), [
    ["a block that the schema knows nowhere", "a: [1]\n  paths:\n    - x\n", "a: [1]\npaths:\n    - x\n"],
    ["a dash that makes a list of a map", "m:\n  x: 1\n  - y: 2\n    z: 3\n  - y: 4\n    z: 5\n", "m:\n  - x: 1\n  - y: 2\n    z: 3\n  - y: 4\n    z: 5\n"],
    ["a word that is no key", "a: 1\nqqq\nb: 2\n", "a: 1\n# qqq\nb: 2\n"],
  ]);
  // prettier-ignore
  unsafely(wants({ items: { type: "object" } }), [
    ["a heading with no comment mark", "- a: 1\n\nThe slow ones (see below)\n- a: 2\n", "- a: 1\n\n# The slow ones (see below)\n- a: 2\n", 3, "add-comment-mark"],
  ]);
  leaves(wants({ items: { type: "object" } }), [["a command among maps", "- a: 1\n- make test\n"]]);
});

describe("syntax repair: YAML that is read as another kind of value", () => {
  const list = { type: "array", items: text };
  const options = wants({
    type: "object",
    properties: {
      env: { type: "object" },
      list,
      text,
      either: { anyOf: [text, list] },
      n: { type: "integer" },
    },
  });
  // prettier-ignore
  safely(options, [
    ["a command with a colon", 'list:\n  - echo "Title: x"\n', "list:\n  - 'echo \"Title: x\"'\n", 2, "add-quotes"],
    ["such commands under a union", 'either:\n- a "b: c"\n- ls\n- d "e: f"\n', "either:\n- 'a \"b: c\"'\n- ls\n- 'd \"e: f\"'\n", 2, "add-quotes"],
  ]);
  // prettier-ignore
  unsafely(options, [
    ["a phrase with a colon", "list:\n  - echo a: b # c\n", 'list:\n  - "echo a: b" # c\n', 2, "add-quotes"],
    ["a map under a block's header", "env: |\n  A: 1\n  B: 2\n", "env:\n  A: 1\n  B: 2\n", 1, "remove-block-header"],
    ["a list under a block's header", "list: >- # c\n  - a\n", "list: # c\n  - a\n", 1, "remove-block-header"],
    ["a value above the elements", "list: a\n- b\n", "list:\n- a\n- b\n", 1, "add-dash"],
    ["a label in brackets", "text: [Draft]\n", 'text: "[Draft]"\n', 1, "add-quotes"],
    ["placeholders where text is wanted", "text: {{ item }}\nlist:\n  - {{a.b}}\nn: {{ n }}\n", 'text: "{{ item }}"\nlist:\n  - "{{a.b}}"\nn: {{ n }}\n', 1, "add-quotes"],
    ["a placeholder where a map would do, in a file with a $", "other: {{ a }}\nb: ${{ c }}\n", "other: ${{ a }}\nb: ${{ c }}\n", 1, "add-quotes"],
    ["a placeholder beside a format for Go, in a file with a $", "text: {{ a }}\nb: ${{ c }} -f {{.Id}}\n", "text: ${{ a }}\nb: ${{ c }} -f {{.Id}}\n", 1, "add-quotes"],
    ["an entry among assignments", "list:\n  - A=1\n  - B: x\n", "list:\n  - A=1\n  - B=x\n", 3, "replace-separator"],
    ["a placeholder that lacks the $ of the others", "text: {{ a }}\nb: ${{ c }}\n", "text: ${{ a }}\nb: ${{ c }}\n", 1, "add-quotes"],
  ]);
  leaves(options, [
    ["an element with a key of one word", "list:\n  - a: b\n"],
    ["text under a block's header", "env: |\n  some words\n"],
    ["a placeholder under a duplicated key", "list:\n  - {{ a }}\nlist: x\n", "duplicate"],
    ["a placeholder where a map would do", "other: {{ item }}\n"],
    ["a template with a $ before a tag", "text: {{ a }}\nb: ${{ .Values.c }}\n"],
    ["the placeholders of a template", "text: {{ .Values.a }}\nlist:\n  - {{ b }}\n"],
  ]);
});
