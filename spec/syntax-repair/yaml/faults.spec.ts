import { expect } from "chai";
import { repairSyntax } from "../../../src/entries/document.js";
import { checkerOf, leaves, safely, shows, unsafely } from "../cases.js";

const YAML = { format: "yaml" };

describe("syntax repair: YAML indentation", () => {
  // prettier-ignore
  safely(YAML, [
    ["a line too far right", "a:\n  b: 1\n   c: 2\n", "a:\n  b: 1\n  c: 2\n", 3, "reindent"],
    ["a dash out of line, above the error", "a:\n  - b: 1\n    c: 2\n   - b: 3\n    c: 4\n", "a:\n  - b: 1\n    c: 2\n  - b: 3\n    c: 4\n", 4, "reindent"],
    ["a block with its comment", "- a: 1\n    b: 2\n    # why\n    c: 3\n", "- a: 1\n  b: 2\n  # why\n  c: 3\n", 2, "reindent"],
    ["the unindented text of a block scalar", "run: |\necho a\necho b\nnext: 1\n", "run: |\n  echo a\n  echo b\nnext: 1\n", 2, "reindent"],
    ["tabs, but not those of a script", "a:\n\tb:\n\t\tc: 1\nmake: |\n  x:\n  \ty\n", "a:\n  b:\n    c: 1\nmake: |\n  x:\n  \ty\n", 2, "replace-tabs"],
    ["no-break spaces, but not those of a value", "a:\n  b: x\u00A0y\n\u00A0\u00A0c:\u00A02\n", "a:\n  b: x\u00A0y\n  c: 2\n", 3, "replace-odd-spaces"],
    ["no-break spaces that parse", "a:\n\u00A0\u00A0b: 1\n", "a:\n  b: 1\n", 2, "replace-odd-spaces"],
  ]);

  const schema = {
    properties: { a: { properties: { b: {}, c: {} } } },
    additionalProperties: false,
  };
  safely({ ...YAML, check: checkerOf(schema) }, [
    [
      "a line between two levels, by the schema",
      "a:\n  b: 1\n c: 2\n",
      "a:\n  b: 1\n  c: 2\n",
      3,
      "reindent",
    ],
  ]);
  shows({ ...YAML, check: checkerOf(schema) }, [
    ["a line to where the schema does not know it", "a: [1]\n  d: 2\n", "a: [1]\nd: 2\n"],
  ]);
  leaves(YAML, [["a line between two levels", "a:\n  b: 1\n c: 2\n", "indented too"]]);
  // prettier-ignore
  unsafely(YAML, [
    ["a line between two levels, by its like elsewhere", "x:\n  a:\n    c: 1\ny:\n  a:\n    b: 1\n   c: 2\n", "x:\n  a:\n    c: 1\ny:\n  a:\n    b: 1\n    c: 2\n", 7, "reindent"],
  ]);
});

describe("syntax repair: a no-break space in a value of several lines", () => {
  leaves(YAML, [
    ["a string", 'a: "x\n  Note:\u00A0y"\n'],
    ["a block scalar with a comment", "a: | # why\n  Note:\u00A0y\n"],
    ["a block scalar with a tag and an anchor", "- !Sub &a >-\n  -\u00A0y\n"],
  ]);
});

describe("syntax repair: YAML punctuation", () => {
  // prettier-ignore
  safely(YAML, [
    ["a missing colon", "a: 1\nb 2\nc: 3\n", "a: 1\nb: 2\nc: 3\n", 2, "add-colon"],
    ["a missing colon before a list", "a: 1\nb # why\n  - x\n  - y\nc: 3\n", "a: 1\nb: # why\n  - x\n  - y\nc: 3\n", 2, "add-colon"],
    ["a missing space after a colon", "a: 1\nb:2\nc: 3\n", "a: 1\nb: 2\nc: 3\n", 2, "add-space"],
    ["a missing space after a dash", "a:\n-one\n- y\nb: 1\n", "a:\n- one\n- y\nb: 1\n", 2, "add-space"],
    ["a missing space in a nested list", "- - one\n  -two\n- x\n", "- - one\n  - two\n- x\n", 2, "add-space"],
    ["a missing colon before a block scalar", "a >\n  b:\n    - c\nd: 1\n", "a: >\n  b:\n    - c\nd: 1\n", 1, "add-colon"],
    ["an equals sign", "a: 1\nB=*x\nc: 3\n", 'a: 1\nB: "*x"\nc: 3\n', 2, "replace-separator"],
    ["an equals sign before a comment", "a: 1\nB=*x # c\nC = # d\n", 'a: 1\nB: "*x" # c\nC: # d\n', 2, "replace-separator"],
    ["a missing space before a comment", "a: 1\nb:# c\nc: 3\n", "a: 1\nb: # c\nc: 3\n", 2, "add-space"],
    ["a missing space before a #", "a: 1\nb:#fff\nc: 3\n", 'a: 1\nb: "#fff"\nc: 3\n', 2, "add-space"],
    ["a Markdown fence", "```yaml\na: 1\n```\n", "a: 1\n", 1, "remove-fence"],
    ["several faults in turn", "```\na: @x\nb:\n  c: 1\n   d: 2\ne: 'x\nf: 1\n```\n", "a: \"@x\"\nb:\n  c: 1\n  d: 2\ne: 'x'\nf: 1\n", 1, "remove-fence"],
    ["each document of a stream", "a: @x\n---\nb: 1\n---\nc: [1\n", 'a: "@x"\n---\nb: 1\n---\nc: [1]\n', 1, "add-quotes"],
  ]);
});

describe("syntax repair: YAML lines that stay apart", () => {
  // prettier-ignore
  safely(YAML, [
    ["the dash of a last element", "a:\n  - 80:80\n  443:443\n", "a:\n  - 80:80\n  - 443:443\n", 3, "add-dash"],
    ["a script in line with a faulty element", "- run: |\necho a\necho b\n- run: echo x: y\n", '- run: |\n    echo a\n    echo b\n- run: "echo x: y"\n', 2, "reindent"],
  ]);
  // prettier-ignore
  unsafely(YAML, [
    ["the dashes of the last elements", "a:\n  - 1:1\n  2:2\n  3:3\n", "a:\n  - 1:1\n  - 2:2\n  - 3:3\n", 3, "add-dash"],
    ["the dash after a long element", "a:\n  - cp -r a b\n  ./x -y\n", "a:\n  - cp -r a b\n  - ./x -y\n", 3, "add-dash"],
    ["a script above another fault", "- run: |\n  echo a\n  echo b\n- run: echo x: y\n", '- run: |\n    echo a\n    echo b\n- run: "echo x: y"\n', 2, "reindent"],
    ["two scripts around another fault", "s:\n  - run: |\n    echo a\n    echo b\n  - run: echo x: y\n  - run: |\n    ls\n", 's:\n  - run: |\n      echo a\n      echo b\n  - run: "echo x: y"\n  - run: |\n      ls\n', 3, "reindent"],
    ["a script in line with a faulty key", "run: |\necho a\necho b\nname: [x] y\n", 'run: |\n  echo a\n  echo b\nname: "[x] y"\n', 2, "reindent"],
  ]);
});

describe("syntax repair: YAML block scalars", () => {
  const script = (...lines) => `- run: |\n    cd out\n${lines.join("\n")}\n`;
  const whole = script("    # note", "    make clean");
  safely(YAML, [
    ["a tab before a # line", script("\t# note", "    make clean"), whole, 3, "replace-tabs"],
  ]);
  // prettier-ignore
  unsafely(YAML, [
    ["a comment amid the text", script("# note", "    make clean"), whole, 3, "reindent"],
    ["a comment above text that looks like a key", script("  # note", "    a: b"), script("    # note", "    a: b"), 3, "reindent"],
  ]);
  // prettier-ignore
  shows(YAML, [
    ["a comment amid folded text", script("# note", "    make clean").replace("|", ">"), whole.replace("|", ">")],
    ["a comment amid a command of several lines", script("    a \\", "# note", "    b"), script("    a \\", "    # note", "    b")],
    ["keys amid the text", `a:\n${script("k: v", "EOF", "    ls")}`, `a:\n${script("    k: v", "    EOF", "    ls")}`],
    ["a last line that may be a key", script("  make clean"), script("    make clean")],
    ["a last line that may be an outer key", `a:\n${script("make clean")}`, `a:\n${script("    make clean")}`],
    ["a line that may be a key, above another fault", script("  make clean", "- a: 1", "- b: @x"), script("    make clean", "- a: 1", "- b: @x")],
  ]);
  const step = { type: "object", properties: { run: {} }, additionalProperties: false };
  safely({ ...YAML, check: checkerOf({ items: step }) }, [
    [
      "a last line that the schema shows to be text",
      script("  make it"),
      script("    make it"),
      3,
      "reindent",
    ],
  ]);
});

describe("syntax repair: YAML quotes and brackets", () => {
  // prettier-ignore
  safely(YAML, [
    ["a glob", "a: *.md # docs\n", 'a: "*.md" # docs\n', 1, "add-quotes"],
    ["a colon in a sentence", "a: Note: read this\nb: 1\n", 'a: "Note: read this"\nb: 1\n', 1, "add-quotes"],
    ["a value that holds both quotes", `a: say "it's": so\n`, `a: 'say "it''s": so'\n`, 1, "add-quotes"],
    ["a # between quotes", 'a: git -m "fix: it #12"\n', `a: 'git -m "fix: it #12"'\n`, 1, "add-quotes"],
    ["a # between quotes, before a comment", "a: say 'b: #1' # it's so\n", `a: "say 'b: #1'" # it's so\n`, 1, "add-quotes"],
    ["a comment between apostrophes", "a: It's so: b # the users' own\n", `a: "It's so: b" # the users' own\n`, 1, "add-quotes"],
    ["a key that is a glob", "*.js: lint\n", '"*.js": lint\n', 1, "add-quotes"],
    ["an unclosed quote that runs on", 'a: "x\nb: 1\nc: "y"\n', 'a: "x"\nb: 1\nc: "y"\n', 1, "close-quote"],
    ["an apostrophe", "a: 'it's so'\n", "a: 'it''s so'\n", 1, "escape-text"],
    ["quotes inside quotes", 'a: "say "hi" now"\n', 'a: "say \\"hi\\" now"\n', 1, "escape-text"],
    ["backslashes", 'a: "C:\\dir\\sub"\n', 'a: "C:\\\\dir\\\\sub"\n', 1, "escape-text"],
    ["a backtick for a quote", "a: `x'\n", "a: 'x'\n", 1, "replace-quotes"],
    ["typographic quotes around a colon", "a: “Note: so”\n", 'a: "Note: so"\n', 1, "replace-quotes"],
    ["a comma after a value", 'a: "x",\nb: 1\n', 'a: "x"\nb: 1\n', 1, "remove-separator"],
    ["an unclosed bracket", "a: [1, 2 # n\nb: 1\n", "a: [1, 2] # n\nb: 1\n", 1, "add-bracket"],
    ["the wrong bracket", "a: [1, 2}\n", "a: [1, 2]\n", 1, "replace-bracket"],
    ["items and commas between brackets", `a: [*.md,, "x" "y", \${{ z }}]\n`, `a: ["*.md", "x", "y", "\${{ z }}"]\n`, 1, "add-quotes"],
    ["a comma between lines", 'a: [\n  "x"\n  "y"\n]\n', 'a: [\n  "x",\n  "y"\n]\n', 2, "add-comma"],
  ]);
  // prettier-ignore
  unsafely(YAML, [
    
    ["a key of two words that is typed twice", "runs-on: runs-on: [x]\n", "runs-on: [x]\n", 1, "remove-doubled-key"],
    ["a key that is typed twice", "image: image: x\n", "image: x\n", 1, "remove-doubled-key"],
    ["several missing colons in a row", "v:\n  a\n  b\n  c:\n", "v:\n  a:\n  b:\n  c:\n", 2, "add-colon"],
    ["text after the header of a block scalar", "a: | one\n  two\n", "a: |\n  one\n  two\n", 1, "break-line"],
    ["a title that starts like a list", "a: [bug] title\n", 'a: "[bug] title"\n', 1, "add-quotes"],
    ["a quote that a comment may be inside of", 'a: "x # y\nb: 1\n', 'a: "x" # y\nb: 1\n', 1, "close-quote"],
    ["text after a closing quote", 'a: "$X" --y\n', 'a: "$X --y"\n', 1, "close-quote"],
    ["a double quote with no partner", 'a: "x-"y"\n', 'a: "x-y"\n', 1, "remove-quote"],
    ["an inch mark", 'a: "a 5" disk"\n', 'a: "a 5\\" disk"\n', 1, "escape-text"],
    ["a character's code that lacks its zeros", 'a: "\\U1F600 x"\n', 'a: "\\U0001F600 x"\n', 1, "escape-text"],
    ["a character's code that lacks digits", 'a: "\\u20A x"\n', 'a: "\\\\u20A x"\n', 1, "escape-text"],
    ["a backslash before the closing quote", 'a: "dist\\"\nb: 1\n', 'a: "dist\\\\"\nb: 1\n', 1, "escape-text"],
    ["a backslash before an item's closing quote", 'a: ["dist\\", "b"]\n', 'a: ["dist\\\\", "b"]\n', 1, "escape-text"],
    ["a string that was cut off", 'a: "rm -rf build/ca\n', 'a: "rm -rf build/ca"\n', 1, "close-quote"],
    ["a list that was cut off", "a: [1, 2", "a: [1, 2]", 1, "add-bracket"],
    ["items that start with #", "a: [b, #x, #y]\nc: 1\n", 'a: [b, "#x", "#y"]\nc: 1\n', 1, "add-quotes"],
    ["a quote of the other kind", "a: \"x'\nb: 1\n", 'a: "x"\nb: 1\n', 1, "close-quote"],
  ]);
  safely({ ...YAML, check: checkerOf({ properties: { a: { type: "object" } } }) }, [
    ["a nested map, by the schema", "a: b: c\n", "a:\n  b: c\n", 1, "break-line"],
  ]);
  leaves(YAML, [
    ["a merge of an alias that is like no anchor", "a: &x {b: 1}\nc:\n  <<: *y\n", "has no anchor"],
    ["an alias with another number", "a: &db1 1\nc: *db2\n", "has no anchor"],
    ["an alias above its anchor", "a: &bases 1\nc: *base\nd: &base 2\n", "has no anchor"],
    ["a stray quote above comments", 'a:\n "- b: 1 # one\n    c: "d" # two\n', ""],
    ["a template", "{{- if .Values.x }}\na: 1\n{{- end }}\n", "template"],
    ["a template's tag in a value", 'a: x-{{ f "b: c" }}\n', "template"],
    ["prose", "Dear all,\nthis is: no: config.\nIt never was.\nNor will it be.\nYours\n", ""],
  ]);
});

describe("syntax repair: YAML that parses", () => {
  const text = { type: "string" };
  const properties = {
    ports: { type: "array", items: text },
    times: { type: "array", items: { type: "object" } },
    env: { type: "object" },
    color: text,
    once: { uniqueItems: true },
    vars: {
      oneOf: [{ type: "object" }, { items: { pattern: "^[A-Z]", type: "string" }, type: "array" }],
    },
    level: { enum: ["info"] },
    paths: { items: { minLength: 1 } },
    sizes: { additionalProperties: { type: "number" } },
  };
  const options = { ...YAML, check: checkerOf({ properties }) };
  // prettier-ignore
  safely(options, [
    ["dashes with no space", 'ports:\n  -"80:80"\n  -"81:81"\n', 'ports:\n  - "80:80"\n  - "81:81"\n', 2, "add-space"],
    ["a dash before a key", "times:\n  -cron: x\n", "times:\n  - cron: x\n", 2, "add-space"],
    ["a colon with no space", "env:\n  key:value\n", "env:\n  key: value\n", 2, "add-space"],
    ["a colon with no space between braces", "sizes: {a:1}\n", "sizes: {a: 1}\n", 1, "add-space"],
    ["assignments", "env:\n  A=1\n  B=x=y\n", "env:\n  A: 1\n  B: x=y\n", 2, "replace-separator"],
    ["typographic quotes", "level: “info”\n", 'level: "info"\n', 1, "replace-quotes"],
    ["a glob that is read as a tag", "paths:\n  - !docs/**\n", 'paths:\n  - "!docs/**"\n', 2, "add-quotes"],
  ]);
  // prettier-ignore
  unsafely(options, [
    ["what may be a flag", "ports:\n  -v\n", "ports:\n  - v\n", 2, "add-space"],
    ["a value that starts with #", "color: #ff0000 # red\n", 'color: "#ff0000" # red\n', 1, "add-quotes"],
    ["elements that start with #", "ports:\n  - #general\n  - a\n  - #b c\n", 'ports:\n  - "#general"\n  - a\n  - "#b c"\n', 2, "add-quotes"],
    ["a pair with no colon", "env:\n  key value\n", "env:\n  key: value\n", 2, "add-colon"],
  ]);
  leaves(options, [
    ["what the schema accepts", "other:\n  -x\n"],
    ["what no slip explains", "ports: -x\nenv:\n  some words of prose\nlevel:\n  a:b\n"],
    ["a comment after an empty key", "color: # none\nenv: #none\n"],
    ["elements that repeat", "once:\n  - A=1\n  - B=2\n  - A=1\n  - B=2\n"],
    ["elements whose repair would make a new issue", "vars:\n  - A=1\n  - b=2\n  - c=3\n  - 4\n"],
    ["a URL", "env:\n  http://x\n"],
  ]);
});

describe("syntax repair: rarer faults of YAML", () => {
  // prettier-ignore
  safely({ ...YAML, check: checkerOf({ properties: { env: { type: "object" } } }) }, [
    ["a list of assignments", "env:\n  - A=x\n  - B=y\n", 'env:\n  A: x\n  B: "y"\n', 2, "assignments-to-map"],
    ...["1.10", "007", "0x1F", "1e3", "True", "no", "null", "", "22:22", "[a]", "*x", "#x"].map((value) =>
      [`an assignment of the text "${value}"`, `env:\n  - A=${value} # c\n`, `env:\n  A: "${value}" # c\n`, 2, "assignments-to-map"]),
    ...["80", "-1.5", "true", '"a b"', "${{ a.b }}"].map((value) =>
      [`an assignment of ${value}`, `env:\n  - A=${value}\n`, `env:\n  A: ${value}\n`, 2, "assignments-to-map"]),
    ["arrows for colons", "a: 1\nb => 2\nc =>\n  d: 3\n", "a: 1\nb: 2\nc:\n  d: 3\n", 2, "replace-separator"],
    ["an equals sign before a folded scalar", "a: 1\nb=>\n  c: d\n", "a: 1\nb: >\n  c: d\n", 2, "replace-separator"],
    ["a bound after an equals sign", "a: 1\nb=>2.0\n", 'a: 1\nb: ">2.0"\n', 2, "replace-separator"],
    [":= for a colon", "a: 1\nb := 2\n", "a: 1\nb: 2\n", 2, "replace-separator"],
    ["several lines of such a comment", "a: 1\n// one\n// two\n// three\nb: 2\n", "a: 1\n# one\n# two\n# three\nb: 2\n", 2, "replace-comment-mark"],
    ["a comment with slashes", "a: 1\n// note\nb: 2\n", "a: 1\n# note\nb: 2\n", 2, "replace-comment-mark"],
  ]);
  // prettier-ignore
  shows({ ...YAML, check: checkerOf({ properties: { a: { type: ["string", "object"] } } }) }, [
    ["a value that may be a nested map", "a: b: c\n", "a:\n  b: c\n"],
    ["a nested map that may be a value", "a: b: c\n", 'a: "b: c"\n'],
  ]);
  // prettier-ignore
  unsafely({ ...YAML, check: checkerOf({ additionalProperties: { type: "string" } }) }, [
    ["a test of the shell", "a: [ -f out.txt ]\n", 'a: "[ -f out.txt ]"\n', 1, "add-quotes"],
    ["a test in double brackets", "a: [[ -n $X ]]\n", 'a: "[[ -n $X ]]"\n', 1, "add-quotes"],
  ]);
  leaves({ ...YAML, check: checkerOf({ additionalProperties: { type: "string" } }) }, [
    ["a list of one word", "a: [ main ]\n"],
  ]);
  // prettier-ignore
  unsafely(YAML, [
    ["a dash among the keys of a map", "w: 1\nx: 2\n- y: 3\nz: 4\n", "w: 1\nx: 2\ny: 3\nz: 4\n", 3, "remove-dash"],
    ["a phrase with nothing below it", "a: 1\n??? x\n", "a: 1\n??? x:\n", 2, "add-colon"],
    ["a doubled quote", "a: ''x'\n", "a: 'x'\n", 1, "remove-quote"],
    ["a second key with deeper lines below it", "a: b:\n  c: 1\n", "a:\n  b:\n  c: 1\n", 1, "break-line"],
  ]);
});

describe("syntax repair: a line that could be folded into the value above it", () => {
  const text = { type: "string" };
  const check = checkerOf({
    additionalProperties: false,
    properties: { image: text, name: text, port: { type: "integer" } },
  });
  const repaired = (input, unsafe) => repairSyntax(input, { ...YAML, check, unsafe }).text;

  for (const [line, entry] of [
    ["prot:80", "prot: 80"],
    ['port:"80"', 'port: "80"'],
    ["size=3", "size: 3"],
    ["size 3", "size: 3"],
  ]) {
    it(`is an entry where it looks like ${line}, though the schema would pass the fold`, () => {
      for (const image of ["web", "one two three four"])
        expect(repaired(`image: ${image}\n${line}\nname: a\n`, true)).to.equal(
          `image: ${image}\n${entry}\nname: a\n`,
        );
    });
  }

  it("never joins a short value", () => {
    const input = "image: rm -rf out\nmake clean\nname: a\n";
    expect(repaired(input, true)).to.equal(input);
  });

  it("makes one value of several lines only with unsafe", () => {
    const input = "image:\none two three\nfour five six\nname: a\n";
    expect(repaired(input, false)).to.equal(input);
    expect(repaired(input, true)).to.equal(input.replace(/^(?=one|four)/gm, "  "));
  });

  it("joins prose only with unsafe", () => {
    const input = "image: one two three four\nfive six\nname: a\n";
    expect(repaired(input, false)).to.equal(input);
    expect(repaired(input, true)).to.equal(input.replace("five", "  five"));
  });
});
