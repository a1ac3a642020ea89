import { checkerOf, leaves, safely, shows, unsafely } from "../cases.js";

const TOML = { format: "toml" };

describe("syntax repair: TOML keys and headers", () => {
  // prettier-ignore
  safely(TOML, [
    ["other signs for =", 'a: 1\nb := "x"\nc == "y"\nd = { e: 1, "f":2 }\n', 'a = 1\nb = "x"\nc = "y"\nd = { e = 1, "f"=2 }\n', 1, "replace-separator"],
    ["a missing =", 'a "x"\nb 1\nc [1]\n', 'a = "x"\nb = 1\nc = [1]\n', 2, "add-equals"],
    ["keys that lack a quote", '@a/b = 1\n"c = "x"\nd\' = 1\n“e” = 1\n', '"@a/b" = 1\n"c" = "x"\n\'d\' = 1\n"e" = 1\n', 1, "add-quotes"],
    ["a value below its key", 'a =\n[\n  "x",\n]\n', 'a = [\n  "x",\n]\n', 1, "join-lines"],
    ["comments of other languages", "a = 1 // one\n// two\n; three\nb = [\n  1, // four\n]\n", "a = 1 # one\n# two\n# three\nb = [\n  1, # four\n]\n", 1, "replace-comment-mark"],
    ["marks at the end of a line", '[t]:\na = "x",\nb = 2;\n', '[t]\na = "x"\nb = 2\n', 1, "remove-separator"],
    ["no-break spaces", "a\u00A0=\u00A01\n", "a = 1\n", 1, "replace-odd-spaces"],
    ["headers that lack a bracket", "[a\nx = 1\nb.c]\n[[d # note\n", "[a]\nx = 1\n[b.c]\n[[d]] # note\n", 1, "add-bracket"],
    ["a header, by the others of its name", "[[a]]\nx = 1\n[[a]\nx = 2\n", "[[a]]\nx = 1\n[[a]]\nx = 2\n", 3, "add-bracket"],
    ["a fault below times, which have colons", "a = [11:00:00]\nb: 1\n", "a = [11:00:00]\nb = 1\n", 2, "replace-separator"],
    ["a fence", "```toml\na = 1\n```\n", "a = 1\n", 1, "remove-fence"],
    ["a fault below an inline table that is not indented", "a = {\nx = 1,\ny = { z = 1 }\n}\nb: 1\n", "a = {\nx = 1,\ny = { z = 1 }\n}\nb = 1\n", 5, "replace-separator"],
  ]);
  // prettier-ignore
  unsafely(TOML, [
    ["keys with a space or a colon", "my key = 1\ntest:unit = 2\n", '"my key" = 1\n"test:unit" = 2\n', 1, "add-quotes"],
    ["two statements on a line", 'a = "x" b = 2\nc = "y"[t]\n', 'a = "x"\nb = 2\nc = "y"\n[t]\n', 1, "break-line"],
    ["a header with no brackets", "x = 1\n\ndeps\ny = 2\n\nmore:\nz = 3\n", "x = 1\n\n[deps]\ny = 2\n\n[more]\nz = 3\n", 3, "add-bracket"],
    ["a header's parts that need quotes", '[t.cfg(a = "b").d]\n[u."v.w]\n[w.x"]\n', '[t.\'cfg(a = "b")\'.d]\n[u."v.w"]\n[w."x"]\n', 1, "add-quotes"],
    ["a comment that has been wrapped", "# a note that\ngoes on here\na = 1\n", "# a note that\n# goes on here\na = 1\n", 2, "add-comment-mark"],
    ["a header with the wrong bracket", "[a}\n", "[a]\n", 1, "replace-bracket"],
  ]);
  // prettier-ignore
  shows(TOML, [
    ["a header that may be a table", "[[a]\n", "[a]\n"],
    ["a header that may be an element", "[a]]\n", "[[a]]\n"],
    ["a header of two words", "[a b]\n", "[a.b]\n"],
  ]);
  safely({ ...TOML, check: checkerOf({ properties: { a: { type: "array" } } }) }, [
    ["a header, by the schema", "[[a]\nx = 1\n", "[[a]]\nx = 1\n", 1, "add-bracket"],
  ]);
  leaves(TOML, [
    ["a requirement", "name>=2.0\n", 'expected "="'],
    ["a word that ends in a digit", "x = 1\nutf8\n", "seems to be stray"],
    ["prose", "Dear all,\nthis is no config.\n", 'expected "="'],
    ["a key with no value", "a =\nb = 1\n", "expected a value"],
    ["a merge conflict", "<<<<<<< HEAD\na = 1\n=======\na = 2\n>>>>>>> x\n", "merge conflict"],
    ["a template", "a = {{ x }}\n", "template"],
    ["more brackets than can be read", `a = ${"[".repeat(300)}\n`, "nested more than"],
  ]);
});

describe("syntax repair: TOML values", () => {
  // prettier-ignore
  safely(TOML, [
    ["an unclosed string", 'a = "x\nb = "y"\n', 'a = "x"\nb = "y"\n', 1, "close-quote"],
    ["an unclosed element", 'a = [\n  "x,\n  "y"\n]\n', 'a = [\n  "x",\n  "y"\n]\n', 2, "close-quote"],
    ["unopened strings", 'a = 0.1.0"\nb = ["x", y", "z"]\n', 'a = "0.1.0"\nb = ["x", "y", "z"]\n', 1, "add-quotes"],
    ["typographic quotes", "a = “x”\nb = ‘y’\n", "a = \"x\"\nb = 'y'\n", 1, "replace-quotes"],
    ["an apostrophe", "a = 'it's so'\n", 'a = "it\'s so"\n', 1, "replace-quotes"],
    ["backslashes", 'a = "\\d+\\.py"\nb = """\n\\w\n"""\n', 'a = "\\\\d+\\\\.py"\nb = """\n\\\\w\n"""\n', 1, "escape-text"],
    ["missing commas", 'a = [\n  "x" # one\n  { b = 1 c = ["y" "z"] }\n]\n', 'a = [\n  "x", # one\n  { b = 1, c = ["y", "z"] }\n]\n', 2, "add-comma"],
    ["near keys for a comma", 'a = [\n  "x"，\n  "y".\n  "z",\n]\n', 'a = [\n  "x",\n  "y",\n  "z",\n]\n', 2, "replace-separator"],
    ["extra commas and a semicolon", "a = [, 1,, 2; 3]\n", "a = [ 1, 2, 3]\n", 1, "remove-separator"],
    ["an array that a header ends", 'a = [\n  "x", # one\n\n[b]\n', 'a = [\n  "x", # one\n]\n\n[b]\n', 2, "add-bracket"],
    ["an array that a pair ends", 'a = ["x", "y"\nb = 1\n', 'a = ["x", "y"]\nb = 1\n', 1, "add-bracket"],
    ["an inline table that its line ends", 'a = { v = "1"\nb = 1\nc = 2\n', 'a = { v = "1" }\nb = 1\nc = 2\n', 1, "add-bracket"],
    ["an array that its table ends", 'a = { f = ["x" }\n', 'a = { f = ["x"] }\n', 1, "add-bracket"],
  ]);
  // prettier-ignore
  unsafely(TOML, [
    ["bare patterns, and a range", "a = [b/**, !c/**]\nd = [e>=1, <2]\n", 'a = ["b/**", "!c/**"]\nd = ["e>=1, <2"]\n', 1, "add-quotes"],
    ["bare text", "a = 1.0.0\nb = my app # one\nc = [x, y[z]]\nd = C:\\dir\ne = #fff\n", 'a = "1.0.0"\nb = "my app" # one\nc = ["x", "y[z]"]\nd = \'C:\\dir\'\ne = "#fff"\n', 1, "add-quotes"],
    ["True and False", "a = True\nb = [FALSE]\n", "a = true\nb = [false]\n", 1, "replace-constant"],
    ["a string that was cut off", 'a = "rm -rf build/ca', 'a = "rm -rf build/ca"', 1, "close-quote"],
    ["strings that run over the next entry", 'a = ["x, "y"]\nb = { v = "1, o = true }\nc = ["x]\n', 'a = ["x", "y"]\nb = { v = "1", o = true }\nc = ["x"]\n', 1, "close-quote"],
    ["a quote amid a string that has its closing one", 'a = [\n  "x"; y < \'3\'",\n]\n', 'a = [\n  "x; y < \'3\'",\n]\n', 2, "remove-quote"],
    ["a quote that comes too early", 'a = ["x">=1.0]\n', 'a = ["x>=1.0"]\n', 1, "close-quote"],
    ["stray quotes", 'a = "x""\nb = ""y"\nc = [1]"\n', 'a = "x"\nb = "y"\nc = [1]\n', 1, "remove-quote"],
    ["a quote of the other kind", "a = \"x'\nb = 1\n", 'a = "x"\nb = 1\n', 1, "replace-quotes"],
    ["quotes inside quotes", 'a = "say "hi", now"\n', 'a = "say \\"hi\\", now"\n', 1, "escape-text"],
    ["escapes that may be meant", 'a = "C:\\dir\\new"\nb = "it\\\'s"\nc = "dist\\"\n', 'a = "C:\\\\dir\\\\new"\nb = "it\'s"\nc = "dist\\\\"\n', 1, "escape-text"],
    ["a string of several lines", 'a = "one\ntwo"\nb = 1\n', 'a = """one\ntwo"""\nb = 1\n', 1, "add-quotes"],
    ["a closing quote that is too short", "a = '''one\ntwo'\nb = 1\n", "a = '''one\ntwo'''\nb = 1\n", 2, "close-quote"],
    ["a comma inside the quotes", 'a = [\n  "x,"\n  "y"\n]\n', 'a = [\n  "x",\n  "y"\n]\n', 2, "add-comma"],
    ["numbers that may be one", "a = [1 2]\n", "a = [1, 2]\n", 1, "add-comma"],
    ["an array that was cut off", 'a = [\n  "x",\n', 'a = [\n  "x",\n]\n', 2, "add-bracket"],
    ["missing opening brackets", 'a = "x", "y"]\nb =\n  "x",\n]\nc = v = 1 }\nd = "x", "y"\n', 'a = ["x", "y"]\nb = [\n  "x",\n]\nc = {v = 1 }\nd = ["x", "y"]\n', 1, "add-bracket"],
    ["brackets that the next entry shows", "a = [{ n = 1, { n = 2 }]\nb = { f = [1, o = 2 }\nc = [n = 1 }]\n", "a = [{ n = 1 }, { n = 2 }]\nb = { f = [1], o = 2 }\nc = [{ n = 1 }]\n", 1, "add-bracket"],
    ["stray brackets", 'a = [1]]\nb = [{ n = 1 }}, 2]\nc = [\n  "x",\n]\n  "y",\n]\n]\n', 'a = [1]\nb = [{ n = 1 }, 2]\nc = [\n  "x",\n  "y",\n]\n', 1, "remove-bracket"],
    ["brackets of the wrong kind", 'a = ["x"}\nb = {"x", "y"}\n', 'a = ["x"]\nb = ["x", "y"]\n', 1, "replace-bracket"],
  ]);
  // prettier-ignore
  shows(TOML, [
    ["a number that may be text", 'a = 1.0"\n', 'a = "1.0"\n'],
    ["a value that may be an element", 'a = "x"]\n', 'a = ["x"]\n'],
    ["a bracket that may be typed twice", 'a = [["x"]\n', 'a = ["x"]\n'],
    ["pairs in an array", "a = [n = 1]\n", "a = {n = 1}\n"],
  ]);
  leaves(TOML, [
    ["another language's null", "a = None\n", "None is not a value"],
    ["a number that is misspelt", "a = 1,000\n", "expected the end"],
    ["one quote inside a string", 'a = "5" disk"\n', "expected the end"],
    ["two strings with = between them", 'a = { b = "x" = "y" }\n', "expected"],
    ["a header inside an inline table", "a = { [b.c]\nd = 1\n", "expected a key"],
    ["a pair after a comma", 'a = "1", b = ["x"]\n', "expected the end"],
    ["a pair among strings", 'a = [\n  "x",\n  b = "1",\n]\n', "b is not a value"],
    ["a long string with no sign of its end", 'a = """one\nb = 1\n', "not closed"],
  ]);
});

describe("syntax repair: TOML whose quotes are those of another language", () => {
  // prettier-ignore
  unsafely({ format: "toml" }, [
    ["a header whose quote opens late", "[a.f'(x)'.b]\n", "[a.'f(x)'.b]\n", 1, "add-quotes"],
    ["escaped apostrophes in a literal string", "a = 'x \\'y\\.z\\' w'\n", "a = \"x 'y\\\\.z' w\"\n", 1, "replace-quotes"],
  ]);
});

describe("syntax repair: TOML that ends too early", () => {
  // prettier-ignore
  unsafely({ format: "toml" }, [
    ["an inline table with no braces", 'a = b = "1", c = true\n', 'a = {b = "1", c = true }\n', 1, "add-bracket"],
    ["an inline table above its last pair", 'a = { b = "1" }, c = true\n', 'a = { b = "1" , c = true }\n', 1, "remove-bracket"],
    ["a string before its condition", 'a = [\n  "x"; os == \'y\',\n]\n', 'a = [\n  "x; os == \'y\'",\n]\n', 2, "close-quote"],
    ["a heading with no comment mark", "a = 1\n\nThe slow ones go here\n[b]\n", "a = 1\n\n# The slow ones go here\n[b]\n", 3, "add-comment-mark"],
  ]);
});
