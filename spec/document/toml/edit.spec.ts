import { expect } from "chai";
import { parseDocument } from "../../../src/entries/document.js";
import { del, editCases, insert, move, set } from "../cases.js";

const TOML = { format: "toml" } as const;

describe("an edit of TOML", () => {
  describe("sets a scalar", () => {
    editCases(TOML, [
      ["and keeps its line", "a   = 1  # one\n", set("a", 2), "a   = 2  # one\n"],
      [
        "on a shared line",
        "a = [\n  42, 42, # c\n]\n",
        set("a[0]", 4242),
        "a = [\n  4242, 42, # c\n]\n",
      ],
      [
        "as a float over a float",
        "a = 1.5\nb = inf\n",
        [set("a", 2), set("b", 3)],
        "a = 2.0\nb = 3.0\n",
      ],
      ["as a float over an integer", "a = 1\n", set("a", 1.5), "a = 1.5\n"],
      [
        "in its radix",
        "a = 0o755\nb = 0xFF\nc = 0b1\nd = 0xe\n",
        [set("a", 420), set("b", 171), set("c", 5), set("d", -1)],
        "a = 0o644\nb = 0xAB\nc = 0b101\nd = -1\n",
      ],
      ["with its groups of digits", "a = 1_000\n", set("a", -2500000), "a = -2_500_000\n"],
      ["past 64 bits as a float", "a = 1\n", set("a", 1e19), "a = 1e+19\n"],
      [
        "that is not finite",
        "a = [1, 2, 3, 4]\n",
        set("a", [NaN, Infinity, -Infinity, -0]),
        "a = [nan, inf, -inf, -0.0]\n",
      ],
      [
        "as a date over a date",
        "a = 2020-01-01\n",
        set("a", "2024-02-29T10:00:00Z"),
        "a = 2024-02-29T10:00:00Z\n",
      ],
      ["as a string over a string", 'a = "x"\n', set("a", "2024-02-29"), 'a = "2024-02-29"\n'],
      [
        "as a string if no such date exists",
        "a = 2020-01-01\n",
        set("a", "2023-02-29"),
        'a = "2023-02-29"\n',
      ],
      [
        "without seconds only where they lacked",
        "a = 07:32:00\nb = 07:32\n",
        [set("a", "08:00"), set("b", "08:00")],
        'a = "08:00"\nb = 08:00\n',
      ],
      ["as an integer over a date", "a = 07:32:00.5\n", set("a", 1), "a = 1\n"],
      [
        "in its quotes, where it fits them",
        "a = 'x'\nb = 'x'\n",
        [set("a", "C:\\"), set("b", "it's")],
        "a = 'C:\\'\nb = \"it's\"\n",
      ],
      [
        "with the escapes of 1.0",
        'a = ""\n',
        set("a", '\x1b\x7f\r"\\'),
        'a = "\\u001b\\u007f\\r\\"\\\\"\n',
      ],
      [
        "of several lines",
        'a = "" # c\n',
        set("a", 'x\n"""\\\n"'),
        'a = """\nx\n\\"""\\\\\n\\"""" # c\n',
      ],
      ["of several literal lines", "a = ''\n", set("a", "x\\\n"), "a = '''\nx\\\n'''\n"],
      [
        "beside 64-bit integers",
        "a = [9223372036854775807, 1]\n",
        set("a", [2 ** 63, 2]),
        "a = [9223372036854775807, 2]\n",
      ],
    ]);
  });

  describe("adds", () => {
    editCases(TOML, [
      [
        "a string in the usual quotes",
        `a = ["x", 'a "b"']\n`,
        insert("a.-", "z"),
        `a = ["x", 'a "b"', "z"]\n`,
      ],
      ["to an empty file", "", [set("a", 1), set("t.b", 2)], "a = 1\n\n[t]\nb = 2\n"],
      ["to a last line without a break", "[t]\na=1", set("t.b", 2), "[t]\na=1\nb=2"],
      [
        "a root key before the first header",
        "#:schema s.json\n\n# about t\n[t]\n",
        set("a", 1),
        "#:schema s.json\n\na = 1\n\n# about t\n[t]\n",
      ],
      [
        "a key after its table's last",
        "[t]\n  a = 1\n\n# about u\n[u]\n",
        set("t.b", 2),
        "[t]\n  a = 1\n  b = 2\n\n# about u\n[u]\n",
      ],
      [
        "a key before another",
        "a = 1\n# about c\nc = 3\n",
        insert("b", 2, "c"),
        "a = 1\nb = 2\n# about c\nc = 3\n",
      ],
      [
        "a key that needs quotes",
        "",
        [set(["a.b"], 1), set([""], 2), set(["é"], 3)],
        '"a.b" = 1\n"" = 2\n"é" = 3\n',
      ],
      ["a dotted key", "a.x = 1\nb = 2\n", set("a.y", { z: 1 }), "a.x = 1\na.y.z = 1\nb = 2\n"],
      [
        "a dotted key between braces",
        "t = { a.x = 1, b = 2 }\n",
        set("t.a.y", 3),
        "t = { a.x = 1, a.y = 3, b = 2 }\n",
      ],
      [
        "a key to an inline table",
        "t = {a=1}\nu = {}\n",
        [set("t.b", { c: [1] }), set("u.a", 1)],
        "t = {a=1, b={c = [1]}}\nu = {a = 1}\n",
      ],
      [
        "a header to an implied table",
        "x = 1\n\n[a.b.c]\n",
        set("a.b.z", 1),
        "x = 1\n\n[a.b]\nz = 1\n\n[a.b.c]\n",
      ],
      [
        "a table after its siblings",
        "[a.b]\nx = 1\n# y = 2\n\n[z]\n",
        set("a.c", { x: 1, d: { y: 2 } }),
        "[a.b]\nx = 1\n# y = 2\n\n[a.c]\nx = 1\n\n[a.c.d]\ny = 2\n\n[z]\n",
      ],
      [
        "a table without blank lines, as the file has none",
        "[a]\n[b]\n",
        set("c", {}),
        "[a]\n[b]\n[c]\n",
      ],
      [
        "an inline table among inline tables",
        '[deps]\na = { v = "1" }\n',
        set("deps.b", { v: "2" }),
        '[deps]\na = { v = "1" }\nb = { v = "2" }\n',
      ],
      ["an array of tables", "", set("a", [{ x: 1 }, {}]), "[[a]]\nx = 1\n\n[[a]]\n"],
      [
        "an element after the sub-tables of the last",
        "[[a]]\n\n[b]\n\n[a.s]\n",
        insert("a.-", { x: 1 }),
        "[[a]]\n\n[b]\n\n[a.s]\n\n[[a]]\nx = 1\n",
      ],
      [
        "a first element",
        "x = 1\n\n# old\n[[a]]\n",
        insert("a[0]", {}),
        "x = 1\n\n[[a]]\n\n# old\n[[a]]\n",
      ],
      [
        "an element like the one before",
        "[[a]]\nf = 1.5\nd = 2020-01-01\nt = { x = 1 }\n",
        insert("a.-", { f: 2, d: "2021-01-01", t: { x: 2 } }),
        "[[a]]\nf = 1.5\nd = 2020-01-01\nt = { x = 1 }\n\n[[a]]\nf = 2.0\nd = 2021-01-01\nt = { x = 2 }\n",
      ],
      [
        "a float to floats only",
        "a = [1.5]\nb = [1, 1.5]\n",
        [insert("a.-", 2), insert("b.-", 2)],
        "a = [1.5, 2.0]\nb = [1, 1.5, 2]\n",
      ],
      [
        "a table to an array with a trailing comma",
        "a = [\n    1,\n]\n",
        insert("a.-", { x: 1 }),
        "a = [\n    1,\n    { x = 1 },\n]\n",
      ],
      [
        "to an empty array",
        "a = []\nb = [\n]\n",
        [insert("a.-", {}), insert("b.-", 1)],
        "a = [{}]\nb = [\n  1,\n]\n",
      ],
      [
        "a long array, a line for each element",
        "",
        set("a", ["x".repeat(40), "y".repeat(40)]),
        `a = [\n  "${"x".repeat(40)}",\n  "${"y".repeat(40)}",\n]\n`,
      ],
      [
        "a scalar to an array of tables, which goes inline",
        "x = 1\n\n# one\n[[a]]\nb = 0x1 # hex\n",
        insert("a.-", 2),
        "x = 1\na = [\n  # one\n  # hex\n  { b = 0x1 },\n  2,\n]\n",
      ],
    ]);
  });

  describe("deletes", () => {
    editCases(TOML, [
      [
        "a table, but not the comments below it",
        "[a]\n\n[b]\nx = 1\n# y = 2\n",
        del("b"),
        "[a]\n\n# y = 2\n",
      ],
      [
        "a key with its comments",
        "a = 1\n# about b\nb = 2 # too\nc = 3\n",
        del("b"),
        "a = 1\nc = 3\n",
      ],
      ["a key, but not the file's header", "# licence\na = 1\n", del("a"), "# licence\n"],
      [
        "a key, but not a directive",
        "#:schema s.json\n# about a\na = 1\n",
        del("a"),
        "#:schema s.json\n",
      ],
      [
        "every part of a table",
        "a.x = 1\nb = 2\na.y = 3\n\n[a.t]\n\n# about c\n[c]\n\n[a.u]\nz = 1\n",
        del("a"),
        "b = 2\n\n# about c\n[c]\n",
      ],
      [
        "the last dotted key",
        "a.b.x = 1\nt = { u.v = 1 }\n",
        [del("a.b.x"), del("t.u.v")],
        "a.b = {}\nt = { u = {} }\n",
      ],
      ["the last sub-table", "[a.b]\nx = 1\n\n[c]\n", del("a.b"), "[a]\n\n[c]\n"],
      ["the last key under a header", "[a]\nx = 1\n\n[c]\n", del("a.x"), "[a]\n\n[c]\n"],
      [
        "an element with its sub-table",
        "[[a]]\n[a.s]\nv = 1\n[[a]]\n[a.s]\nv = 2\n",
        del("a[1]"),
        "[[a]]\n[a.s]\nv = 1\n",
      ],
      ["the only element", "[t]\nx = 1\n\n[[t.a]]\ny = 2\n", del("t.a[0]"), "[t]\nx = 1\na = []\n"],
      [
        "dotted keys between braces",
        "t = { a.x = 1, b = 2, a.y = 3 }\n",
        del("t.a"),
        "t = { b = 2 }\n",
      ],
    ]);
  });

  describe("replaces", () => {
    editCases(TOML, [
      [
        "a table by a scalar",
        "x = 1\n\n[b]\n\n# about a\n[a] # too\ny = 2\n",
        set("a", 3),
        "x = 1\n# about a\na = 3 # too\n\n[b]\n",
      ],
      [
        "a scalar by a table",
        'license = "MIT" # c\n',
        set("license", { text: "MIT" }),
        'license = { text = "MIT" } # c\n',
      ],
      [
        "a table by another, in its place",
        "[a] # c\nx = 1\n\n[b]\n",
        set("a", { y: 2 }),
        "[a] # c\ny = 2\n\n[b]\n",
      ],
      [
        "an element by another",
        "[[a]]\nx = 1\n\n[[a]]\nx = 2\n",
        set("a[0]", { y: 2 }),
        "[[a]]\ny = 2\n\n[[a]]\nx = 2\n",
      ],
      [
        "only what differs",
        "[a]\nx = 0x1 # c\ny = 2\n",
        set("a", { x: 1, y: 3 }),
        "[a]\nx = 0x1 # c\ny = 3\n",
      ],
      [
        "the root",
        "#:schema s.json\na = 1\n\n[t]\n",
        set([], { b: 1, u: {} }),
        "#:schema s.json\nb = 1\n\n[u]\n",
      ],
    ]);
  });

  describe("keeps the comments, where it loses no data, of", () => {
    editCases(TOML, [
      [
        "a table that becomes an array of tables",
        "t = {}\n\n# c\n[a] # d\nx = 0x1 # e\n\n[a.s]\n",
        set("a", [{ x: 1, s: {} }]),
        "t = {}\n\n# c\n[[a]] # d\nx = 0x1 # e\n\n[a.s]\n",
      ],
      [
        "an array of one table that becomes the table",
        "x = 1\n\n# c\n[[a]] # d\nx = 0x1 # e\n",
        set("a", { x: 1 }),
        "x = 1\n\n# c\n[a] # d\nx = 0x1 # e\n",
      ],
      [
        "tables that become one",
        "[[a]]\nx = 1 # c\n\n[[a]] # d\ny = 2\n",
        set("a", { x: 1, y: 2 }),
        "[a]\nx = 1 # c\ny = 2\n\n# d\n",
      ],
      ["a scalar that becomes an array", "a = 0x1 # c\n", set("a", [1]), "a = [0x1] # c\n"],
      [
        "an array that becomes its element",
        "x = 1\na = [\n  # c\n  '#', # d\n] # e\n",
        set("a", "#"),
        "x = 1\n# c\n# d\na = '#' # e\n",
      ],
      [
        "a repeated element",
        "a = [\n  1,\n  1, # c\n  2,\n]\n",
        del("a[1]"),
        "a = [\n  1,\n  # c\n  2,\n]\n",
      ],
      [
        "a copy of a key",
        "a = 1\n\n[t]\n# c\na = 1 # d\nb = 2\n",
        del("t.a"),
        "a = 1\n\n[t]\n# c\n# d\nb = 2\n",
      ],
      [
        "a table that a move has emptied",
        "x = 1\n\n[a] # c\ny = 2 # d\nz = 3 # e\n",
        [move("a.y", "y"), del("a.z"), del("a")],
        "x = 1\ny = 2 # d\n\n# c\n",
      ],
    ]);
  });

  describe("moves", () => {
    const RUFF =
      '[tool.ruff]\nwidth = 88\n# rules\nselect = [\n  "E", # errors\n] # ours\n\n[tool.mypy]\n';
    editCases(TOML, [
      [
        "every mention of a renamed key",
        "[a.b]\n[c]\n[ a ]\n[[a . 'd']]\n",
        [move("a", "n"), move("n.d", "n.e")],
        "[n.b]\n[c]\n[ n ]\n[[n . 'e']]\n",
      ],
      [
        "a table with the comments below it",
        "[a]\nx = 1\n# y = 2\n\n[b]\n",
        move("a", "b.a"),
        "[b]\n\n[b.a]\nx = 1\n# y = 2\n",
      ],
      ["a table that loses a part", "[a.b]\n[a.c]\n", [del("a.b"), move("a", "n")], "[n.c]\n"],
      [
        "a key into a new table",
        RUFF,
        [set("tool.ruff.lint", {}), move("tool.ruff.select", "tool.ruff.lint.select")],
        '[tool.ruff]\nwidth = 88\n\n[tool.ruff.lint]\n# rules\nselect = [\n  "E", # errors\n] # ours\n\n[tool.mypy]\n',
      ],
      [
        "a key into a dotted table",
        "[t]\n# c\na = 1.0\nb.x = 1\n",
        move("t.a", "t.b.a"),
        "[t]\nb.x = 1\n# c\nb.a = 1.0\n",
      ],
      [
        "a key between braces, and its comments above them",
        "t = { x = 1 }\n# c\na = 1 # d\n",
        move("a", "t.a"),
        "# c\n# d\nt = { x = 1, a = 1 }\n",
      ],
      [
        "a commented key into a new table among inline ones",
        "t = { x = 1 }\na = 1 # d\n",
        [set("u", {}), move("a", "u.a")],
        "t = { x = 1 }\nu.a = 1 # d\n",
      ],
      [
        "a table with all its comments",
        "x = 1\n\n# c\n[a] # d\np = 1\n\n# loose\n\nq = 2\n\n[a.s]\n\n[b]\n",
        move("a", "b.a"),
        "x = 1\n\n[b]\n\n# c\n[b.a] # d\np = 1\n\n# loose\n\nq = 2\n\n[b.a.s]\n",
      ],
      [
        "a table into an array",
        "l = [1]\n\n# c\n[a]\np = 1 # d\n",
        move("a", "l.-"),
        "# c\n# d\nl = [1, { p = 1 }]\n",
      ],
      [
        "a key into an array",
        "l = [\n  1,\n]\n# c\na = 2 # d\n",
        move("a", "l.-"),
        "l = [\n  1,\n  # c\n  2, # d\n]\n",
      ],
      [
        "an element out of an array",
        "l = [\n  # c\n  1, # d\n  2,\n]\n",
        move("l[0]", "a"),
        "l = [\n  2,\n]\n# c\na = 1 # d\n",
      ],
      [
        "an element of an array of tables",
        "x = 1\n\n# one\n[[a]]\nn = 1\n\n[[a]]\nn = 2\n",
        set("a", [{ n: 2 }, { n: 1 }]),
        "x = 1\n\n[[a]]\nn = 2\n\n# one\n[[a]]\nn = 1\n",
      ],
      [
        "a string of several lines",
        'a = """\n x\n"""\n\n[t]\n  b = 1\n',
        move("a", "t.a"),
        '[t]\n  b = 1\n  a = """\n x\n"""\n',
      ],
      [
        "such a string deep into an array",
        'a = ["""\nx\n"""]\nl = [\n  1,\n]\n',
        move("a", "l.-"),
        'l = [\n  1,\n  ["x\\n"],\n]\n',
      ],
    ]);
  });

  for (const [title, path, value, words] of [
    ["null", "a", null, "TOML has no null"],
    ["a null at any depth", "b", { c: [null] }, "TOML has no null"],
    ["half of a surrogate pair", "a", "\ud800", "surrogate"],
    ["a root that is no table", "", [], "must be a table"],
  ] as const) {
    it(`refuses ${title}`, () => {
      const doc = parseDocument("a = 1\n", TOML);
      expect(() => doc.set(path, value))
        .to.throw(words)
        .with.property("code", "UNSUPPORTED_VALUE");
      expect(doc.toString()).to.equal("a = 1\n");
    });
  }

  it("keeps the other fixes of a partial batch that has a null", () => {
    const doc = parseDocument("a = 1\n", TOML);
    const { outcomes } = doc.apply([set("b", null), set("a", 2)], { partial: true });
    expect(outcomes.map(({ status }) => status)).to.eql(["failed", "applied"]);
    expect(doc.toString()).to.equal("a = 2\n");
  });
});
