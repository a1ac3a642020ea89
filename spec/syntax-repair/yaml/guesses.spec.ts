// Guesses, which are made only where the lines around them and the schema bear them out.
import { expect } from "chai";
import { repairSyntax } from "../../../src/entries/document.js";
import { closed, listOf, mapOf, string } from "../../repair/fixers/structure/schemas.js";
import { checkerOf, repairedBy, safely, shows, unsafely } from "../cases.js";

const YAML = { format: "yaml" };
const step = {
  ...closed({ name: string, if: string, uses: string, run: string, with: mapOf(string) }),
  oneOf: [{ required: ["uses"] }, { required: ["run"] }],
};
const trigger = { ...closed({ paths: listOf(string) }), type: ["object", "null"] };
const schema = closed({
  title: string,
  on: { anyOf: [listOf(string), closed({ push: trigger, pull: trigger, call: trigger })] },
  env: mapOf({ type: ["string", "number"] }),
  nets: mapOf({ type: ["object", "null"] }),
  inputs: mapOf(closed({ about: string })),
  plans: listOf(
    closed({ id: string, at: closed({ day: string }), allow: listOf(closed({ type: string })) }),
  ),
  steps: listOf(step),
});
const checked = { ...YAML, check: checkerOf(schema) };

describe("syntax repair: a guess that the text does not bear out", () => {
  // prettier-ignore
  shows(YAML, [
    ["a command below another", "a: tool deploy --all --fast\nEND < input\n", "a: tool deploy --all --fast\n  END < input\n"],
    ["a key right above an element that it may belong to", "s:\n    rev: 1\n  - os: a\n", "s:\n  - rev: 1\n  - os: a\n"],
    ["an element that was pasted into a value", "a: - run: make it\n", 'a: "- run: make it"\n'],
    ["a key that was pasted after a value", "- a: x@v2    steps:\n- b: 1\n", '- a: "x@v2    steps:"\n- b: 1\n'],
    ["a colon at the end of a command", "a: make test --all:\nb: 1\n", "a: make test --all\nb: 1\n"],
    ["two quoted parts with no space between them", 'a: "x":"y z"\n', `a: '"x":"y z"'\n`],
    ["a path after a dash, on the line of its key", "- a: - ./b\n  c: 1\n", '- a: "- ./b"\n  c: 1\n'],
    ["a title below one that has a page", "- Home: a.md\n  - Forks: b.md\n", "- Home: a.md\n- Forks: b.md\n"],
    ["a command below a comment in an open one", "- if a; then\n  # b\n  c d\n- e\n", "- if a; then\n  # b\n- c d\n- e\n"],
    ["two entries that were pasted into a value", "a: b: c d: e\n", 'a: "b: c d: e"\n'],
    ["a remark after a quoted value", "a: '0 6' every single day\n", "a: '0 6' # every single day\n"],
  ]);

  // prettier-ignore
  const left = [
    ["arguments below a sentence", "steps:\n  - name: Make sure it is there\n    file path=x\n  - run: y\n"],
    ["several assignments on a line", "env:\n  A: 1\n  path=x mode=y\n  B: 2\n"],
    ["one tool in two versions", "steps:\n  - name: a\n    uses: tool@v4\n    uses: tool@v3\n"],
    ["an empty duplicate above a key that may be its own", "steps:\n  - uses: a\n    with:\n    cache: 1.2.3\n    with:\n      b: c\n"],
    ["a command below one with arguments", "steps:\n  - run: tool target add ${{ x }}\n  tool target add other\n"],
    ["the end of a quotation", 'on:\n  - echo "a\n  b" > c\n  - d\n'],
    ["prose amid elements", "steps:\n  - run: a\n  Build it all after every\n  commit\n  - run: b\n"],
    ["an element beside a map that takes any key", "steps:\n  - uses: a\n    with:\n      b: c\n    - run: d\n      size: 1.2.3\n"],
    ["a bracket below a script", "steps:\n  - run: |\n      a {\n      b\n}\n"],
    ["lines whose key is commented out", "steps:\n  - uses: a\n    with:\n      b: c\n  - name: d\n    run: e\n  # - uses: f\n  #   with:\n      g: h\n      i: j\n"],
    ["a word that was commented out", "title: #Old # for now\n"],
    ["a line that needs three edits", "plans:\n  - id: a\n    at:[b\n  - id: c\n"],
    ["a name below a short value", "steps:\n  - run: lint ./some-chart\nowner/tool\n"],
    ["a colon that makes an unknown key", "title: a\nmake it all\n"],
    ["keys that may be meant for each of several names", "on: [push, pull]\n  paths: [a]\n"],
    ["values that lack two keys above them", "steps:\n  - run: |\n      a\n  - name: Set up\n        1.x\n        2.x\n"],
    ["a word below a list of words", "on:\n  - a\nqqq\ntitle: b\n"],
    ["a word that is a declared key", "env: {}\ntitle\nnets: {}\n"],
    ["a word that may be the key of the lines below it", "env:\n  A: 1\nqqq\n\n  B: 2\n"],
    ["a digit that touches the colon of a parent", "title: a\nenv:8\n  B: 2\n"],
    
    ["prose between a script and the next key", "nets:\n  a:\n    run: |\n      a\n      b\n\n   This is for the_next\n  b:\n    run: c\n"],
    ["an element among keys, with an empty key of its own", "env:\n  A: 1\nnets:\n  a:\n    b: 1\n    - name: x\n      env:\n      run: y\n"],
    ["an expression that a template has escaped", "title: {{ '${{ a }}' }}\n"],
    ["a name with a space below a script", "steps:\n  - run: |\n      a\n    my key:\n      b: 1\n"],
  ];
  for (const [title, input] of left) {
    it(`leaves ${title}`, async () => {
      expect((await repairedBy(schema, input)).text).to.equal(input);
    });
  }

  it("makes no key of a variable that the schema does not declare", async () => {
    const input = 'title: a\nMODE="b"\n';
    expect((await repairedBy({ properties: { title: {} } }, input)).text).to.equal(input);
  });

  it("moves no key into a map that has no room for it", async () => {
    const input = "- run: Stop it\n    command: x\n";
    expect((await repairedBy(listOf({ maxProperties: 1 }), input)).text).to.equal(input);
  });

  it("takes no repeated key for the name of a run that starts over", () => {
    const input = "x:\n  a:\n    b: 1\n    c: 1\n    d:\n    b: 2\n    c: 2\n    d: 3\n";
    expect(repairSyntax(input, { format: "yaml", unsafe: true }).text)
      .to.include("  a:\n    b: 1")
      .and.not.to.include("\n  d:");
  });

  it("makes no pair of an address in TOML", () => {
    const input = "a = 1\nhttps://b.test/c\n";
    expect(repairSyntax(input, { format: "toml", unsafe: true }).text).to.equal(input);
  });

  it("offers quotes for the backticks around a pattern", () => {
    const { remaining } = repairSyntax("a: `b/**`\n", { format: "yaml", unsafe: true });
    expect(remaining[0].choices.map(({ repair }) => repair)).to.have.members([
      "add-quotes",
      "replace-quotes",
    ]);
  });

  it("offers to make a comment of text from elsewhere", async () => {
    const input = "steps:\n  - run: x\n</content>\n</reply>\n";
    const { text, remaining } = await repairedBy(schema, input);
    expect(text).to.equal(input);
    expect(remaining[0].readings.map(({ description }) => description)).to.include(
      "start the line with #",
    );
  });

  it("makes a comment of a word only if a schema says that it is no key", async () => {
    const input = "title: a\nqqq\nenv: {}\n";
    expect(repairSyntax(input, { ...checked, unsafe: true } as never).text).to.equal(input);
    expect((await repairedBy(schema, input)).text).to.equal(input.replace("q", "# q"));
  });
});

describe("syntax repair: a guess that the text bears out", () => {
  // prettier-ignore
  safely(YAML, [
    ["a key right after a quoted item", "- { a: 'b' c: 'd' }\n", "- { a: 'b', c: 'd' }\n", 1, "add-comma"],
    ["a colon before a colour, above a deeper line", "a: 1\nb:#fff\n  c: 2\n", 'a: 1\nb: "#fff"\nc: 2\n', 2, "add-space"],
    ["a comment that touches the colon of a parent", "a:\n  b: 1\nc:#a note\n  d: 1\n", "a:\n  b: 1\nc: #a note\n  d: 1\n", 3, "add-space"],
  ]);
  // prettier-ignore
  unsafely(YAML, [
    ["the rest of a command", "a:\n  b: tool test all of it\n  && other thing\n", "a:\n  b: tool test all of it\n    && other thing\n", 3, "reindent"],
    ["a quote that pairs with an escaped one", 'a: "s/"b\\"/c"\n', 'a: "s/\\"b\\"/c"\n', 1, "escape-text"],
    ["backticks around a pattern between brackets", "a: [b, `c/**`]\n", "a: [b, 'c/**']\n", 1, "replace-quotes"],
    ["a placeholder that is several levels too deep", "a:\n  b: 1\n      c: ${{ d }}\n", "a:\n  b: 1\n  c: ${{ d }}\n", 3, "reindent"],
    ["a word that touches the colon of a parent", "a:\n  b: 1\nc:#note\n  d: 1\n", "a:\n  b: 1\nc: #note\n  d: 1\n", 3, "add-space"],
    ["a space before the colon of a colour", "a: 1\nb :#c\n", 'a: 1\nb: "#c"\n', 2, "add-space"],
    ["an apostrophe before a word with a colon", "a: {b: 'The users' role: c', d: 1}\n", "a: {b: 'The users'' role: c', d: 1}\n", 1, "escape-text"],
    ["an open quote that ends in a colon", 'a: "cache:\nb: 1\n', 'a: "cache:"\nb: 1\n', 1, "close-quote"],
    ["a backslash as text, in a string whose lines are joined", 'a: "find \\* && \\\n  b"\n', 'a: "find \\\\* && \\\n  b"\n', 1, "escape-text"],
    ["a quoted operand", "- 'a' in b\n", `- "'a' in b"\n`, 1, "add-quotes"],
    ["a parenthesis after a quoted item", "- {a: 'b')\n- {a: c}\n", "- {a: 'b'}\n- {a: c}\n", 1, "replace-bracket"],
    ["a title with a colon before a quoted page", '- a: 1\n- Part 1: Intro: "b.md"\n', '- a: 1\n- "Part 1: Intro": "b.md"\n', 2, "add-quotes"],
    ["a space before the colon", "a:\n  b: 1\n  c :d\n", "a:\n  b: 1\n  c: d\n", 3, "add-space"],
    ["a line of a script with a colon in its quotes", 'a: |\n  if x; then\necho "No: y"\nexit 1\n  fi\n', 'a: |\n  if x; then\n  echo "No: y"\n  exit 1\n  fi\n', 3, "reindent"],
    ["a line of a text that has a placeholder alone", "a: ${{ x }}\nb: |\n  one\n  two\nThree, and more\n  {{ y }}\n", "a: ${{ x }}\nb: |\n  one\n  two\n  Three, and more\n  {{ y }}\n", 5, "reindent"],
  ]);
  // prettier-ignore
  unsafely(checked, [
    ["a command that has become a key", "steps:\n  - run: |\n    echo See: x\n", "steps:\n  - run: |\n      echo See: x\n", 3, "reindent"],
    ["a script that has run on from a name", "steps:\n  - run: |\n      a\n  - name: b\n      cd c\n      make\n", "steps:\n  - run: |\n      a\n  - name: b\n    run: |\n      cd c\n      make\n", 5, "add-parent"],
    ["a name for a map", "nets:\n  back\n", "nets:\n  back:\n", 2, "add-colon"],
  ]);

  // prettier-ignore
  const made = [
    ["an address without its key", "steps:\n  - uses: a/b\n  - name: c\n    owner/tool@v1\n    with: {}\n", "steps:\n  - uses: a/b\n  - name: c\n    uses: owner/tool@v1\n    with: {}\n"],
    ["an assignment in quotes", 'env:\n  - A=1\n  - "B=x y" # c\n', 'env:\n  A: 1\n  B: "x y" # c\n'],
    ["keys below a list of one name", "on: [push]\n  paths: [a]\n", "on:\n  push:\n    paths: [a]\n"],
    ["a further name below a list of them", 'on: ["push", pull]\n  call:\n', "on:\n  push:\n  pull:\n  call:\n"],
    ["a lost key that only the keys two levels down show", "title: a\n  url:\n    about: b\n", "title: a\ninputs:\n  url:\n    about: b\n"],
    ["a block that has a mistake of its own", "plans:\n  - id: a\n      at:\n        day: b\n      allow:\n          type: c\n", "plans:\n    - id: a\n      at:\n        day: b\n      allow:\n          type: c\n"],
  ];
  for (const [title, input, output] of made) {
    it(`mends ${title}`, async () => {
      expect((await repairedBy(schema, input)).text).to.equal(output);
    });
  }
});
