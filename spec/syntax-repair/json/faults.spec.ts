import { checkerOf, leaves, safely, shows, unsafely } from "../cases.js";

const JSON_ = { format: "json" };

describe("syntax repair: JSON", () => {
  // prettier-ignore
  safely(JSON_, [
    ["a missing comma before a comment", '{\n  "a": 1 // one\n  "b": 2\n}', '{\n  "a": 1, // one\n  "b": 2\n}', 2, "add-comma"],
    ["extra commas", '{, "a": 1,, "b": 2},', '{ "a": 1, "b": 2}', 1, "remove-separator"],
    ["no colon and no space before a list", '{"a"["b"]}', '{"a":["b"]}', 1, "add-colon"],
    ["other separators", '{"a" 1; "b" = 2}', '{"a": 1, "b" : 2}', 1, "add-colon"],
    ["single quotes and bare keys", `{a: 'it\\'s "so"', 'b': [1]}`, `{"a": "it's \\"so\\"", "b": [1]}`, 1, "add-quotes"],
    ["typographic quotes", '{“a”: “x”, "b": "“y”"}', '{"a": "x", "b": "“y”"}', 1, "replace-quotes"],
    ["an unclosed value", '{\n  "a": "x,\n  "b": 1\n}', '{\n  "a": "x",\n  "b": 1\n}', 2, "close-quote"],
    ["an unclosed key", '{\n  "a: "x"\n}', '{\n  "a": "x"\n}', 2, "close-quote"],
    ["an unclosed key before a bracket", '{"a: {"b": 1}}', '{"a": {"b": 1}}', 1, "close-quote"],
    ["near keys for a comma or a colon", '{\n"a":: "x".\n"b"： "y":\n"c": [1]，\n"d": 1\n}', '{\n"a": "x",\n"b": "y",\n"c": [1],\n"d": 1\n}', 2, "replace-separator"],
    ["two unclosed values", '[\n  "x,\n  "y,\n  1\n]', '[\n  "x",\n  "y",\n  1\n]', 2, "close-quote"],
    ["an unclosed value that ends in a quotation", '[\n  "a \\"b\\",\n  1\n]', '[\n  "a \\"b\\"",\n  1\n]', 2, "close-quote"],
    ["unopened strings", '{a": x"}', '{"a": "x"}', 1, "add-quotes"],
    ["backslashes and a tab", '["C:\\dir", "a\tb"]', '["C:\\\\dir", "a\\tb"]', 1, "escape-text"],
    ["a # comment and a no-break space", '{\n\u00A0"a": 1 # one\n}', '{\n "a": 1 // one\n}', 2, "replace-odd-spaces"],
    ["a bracket that the indentation shows", '{\n  "a": {\n    "b": 1,\n  "c": 2\n}', '{\n  "a": {\n    "b": 1\n  },\n  "c": 2\n}', 3, "add-bracket"],
    ["the last bracket", '{\n  "a": 1\n', '{\n  "a": 1\n}\n', 2, "add-bracket"],
    ["the bracket of an empty list", '{\n  "a": [,\n  "b": 1\n}', '{\n  "a": [],\n  "b": 1\n}', 2, "add-bracket"],
    ["a bracket within one line", '{"a": [1, 2, "b": 3}', '{"a": [1, 2], "b": 3}', 1, "add-bracket"],
    ["a bracket too many", '{\n  "a": 1\n  },\n  "b": 2\n}', '{\n  "a": 1\n  ,\n  "b": 2\n}', 3, "remove-bracket"],
    ["a fence", '```json\n{"a": 1}\n```', '{"a": 1}\n', 1, "remove-fence"],
  ]);
  shows(JSON_, [
    ["keys in a list, as a map", '{"a": ["x": 1]}', '{"a": {"x": 1}}'],
    ["keys in a list, as an element", '{"a": ["x": 1]}', '{"a": [ {"x": 1}]}'],
  ]);
  // prettier-ignore
  unsafely(JSON_, [
    ["a comma inside the quotes", '[\n"x,"\n"y"\n]', '[\n"x",\n"y"\n]', 2, "add-comma"],
    ["a comma for a colon", '{"a": 1, "b", 2}', '{"a": 1, "b": 2}', 1, "replace-separator"],
    ["braces around elements", '{"a": {"x", "y"}}', '{"a": ["x", "y"]}', 1, "replace-bracket"],
    ["keys after the last brace", '{"a": 1}, "b": 2}', '{"a": 1, "b": 2}', 1, "remove-bracket"],
    ["bare words", '{"a": True, "b": some text}', '{"a": true, "b": "some text"}', 1, "replace-constant"],
    ["quotes inside a string", '{"a": "say "hi" now"}', '{"a": "say \\"hi\\" now"}', 1, "escape-text"],
    ["backslashes of which one is an escape", '["C:\\new\\dir"]', '["C:\\\\new\\\\dir"]', 1, "escape-text"],
    ["a text that was cut off", '{"a": ["x', '{"a": ["x"]}', 1, "close-quote"],
    ["a string that was cut off", '{"cmd": "rm -rf build/ca', '{"cmd": "rm -rf build/ca"}', 1, "close-quote"],
    ["a string that was cut off in a whole line", '{\n  "a": "x\n', '{\n  "a": "x"\n}\n', 2, "close-quote"],
    ["a number that was cut off", '{"n": 12', '{"n": 12}', 1, "add-bracket"],
    ["a line that was cut off", '{\n  "n": 12', '{\n  "n": 12\n}', 2, "add-bracket"],
    ["one line with no last bracket", '{"n": 12\n', '{"n": 12}\n', 1, "add-bracket"],
    ["a line break in a string", '{\n  "a": "one\n two: three"\n}', '{\n  "a": "one\\n two: three"\n}', 2, "escape-text"],
    ["a line break between two names", '{"a": "10.0.0.1\n10.0.0.2"}', '{"a": "10.0.0.1\\n10.0.0.2"}', 1, "escape-text"],
    ["a line break alone", '{"a": "\n"}', '{"a": "\\n"}', 1, "escape-text"],
    ["a quote before the brackets of a key", '{"a"[0]": 1}', '{"a[0]": 1}', 1, "remove-quote"],
    ["a line break in an address", '{\n  "a": "x/y#12\n34"\n}', '{\n  "a": "x/y#1234"\n}', 2, "join-lines"],
    ["a line break at the end of a text", '{\n  "a": "One, two.\n  "\n}', '{\n  "a": "One, two."\n}', 2, "join-lines"],
    ["line breaks after a comma in a string", '{"a": "1,\n2\nb: 3", "c": "4"}', '{"a": "1,\\n2\\nb: 3", "c": "4"}', 1, "escape-text"],
    ["a string with neither its quote nor its comma", '{\n  "a": "x\n  "b": 1\n}', '{\n  "a": "x",\n  "b": 1\n}', 2, "close-quote"],
    ["an unclosed string before a comment", '{\n  "a": "x, // one\n  "b": 1\n}', '{\n  "a": "x", // one\n  "b": 1\n}', 2, "close-quote"],
    ["a backslash before the closing quote", '{\n  "a": "dist\\",\n  "b": 1\n}', '{\n  "a": "dist\\\\",\n  "b": 1\n}', 2, "escape-text"],
    ["a path that ends in a backslash", '["C:\\new\\", "b"]', '["C:\\\\new\\\\", "b"]', 1, "escape-text"],
    ["an element that starts with #", '[\n #general,\n "b"]', '[\n "#general",\n "b"]', 2, "add-quotes"],
    ["a number before a lone quote", '{"a": 12"}', '{"a": "12"}', 1, "add-quotes"],
    ["a value that starts with #", '{"c": #ff0000}', '{"c": "#ff0000"}', 1, "add-quotes"],
    ["a comment that may be data", '{\n#a: 1,\n"b": 1}', '{\n//a: 1,\n"b": 1}', 2, "replace-comment-mark"],
    ["the wrong bracket", '{"a": 1]', '{"a": 1}', 1, "replace-bracket"],
    ["missing outer braces", '"a": 1', '{"a": 1}', 1, "add-bracket"],
  ]);
  const nested = '{"a": {"b": 1, "c": 2}';
  safely({ ...JSON_, check: checkerOf({ required: ["c"] }) }, [
    ["a bracket that the schema shows", nested, '{"a": {"b": 1}, "c": 2}', 1, "add-bracket"],
  ]);
  leaves(JSON_, [
    ["a bracket with two places", nested, "is not closed"],
    ["a key with no value", '{"a": 1, "b"}', 'expected ":"'],
    ["numbers of other languages", '{"a": 0x1F, "b": NaN}', ""],
    ["a template", '{"a": {{ x }}}', "template"],
    ["two values", '{"a": 1}\n{"a": 2}', "unexpected text after the value"],
    ["comments and trailing commas", '{"a": 1, // one\n}'],
  ]);
});

describe("syntax repair: strict JSON", () => {
  const strict = { ...JSON_, strict: true };
  safely(strict, [
    ["trailing commas", '{"a": [1,],\n}', '{"a": [1]\n}', 1, "remove-trailing-comma"],
  ]);
  // prettier-ignore
  unsafely(strict, [
    ["comments, whose words are kept", '{\n  // first\n  "a": 1 /* "second" */\n}', '{\n  "//": ["first","\\"second\\""],\n  "a": 1\n}', 2, "comments-to-key"],
  ]);
  leaves({ ...strict, check: checkerOf({ maxProperties: 1 }) }, [
    ["a comment that the schema has no room for", '{"a": 1 // one\n}', "allows no comments"],
  ]);
});

describe("syntax repair: a doubled quote in JSON", () => {
  // prettier-ignore
  unsafely({}, [
    ["one before a key", '{""a": 1}', '{"a": 1}', 1, "remove-quote"],
    ["one after a value", '{"a": "b""}', '{"a": "b"}', 1, "remove-quote"],
  ]);
});

describe("syntax repair: JSON with a mark before it", () => {
  safely({ format: "json" }, [["a semicolon", ';{"a": 1}', '{"a": 1}', 1, "remove-separator"]]);
});

describe("syntax repair: JSON that a scan misreads", () => {
  const json = { format: "json" };
  // prettier-ignore
  unsafely(json, [
    ["a colon inside the quotes of a key", '{\n  "a:" "b",\n  "c": 1\n}', '{\n  "a": "b",\n  "c": 1\n}', 2, "close-quote"],
    ["a key and its value in one string", '{\n  "a: b",\n  "c": 1\n}', '{\n  "a": "b",\n  "c": 1\n}', 2, "close-quote"],
    ["quoted words in a row", '{\n  "a": "x "y z" "w"",\n  "c": 1\n}', '{\n  "a": "x \\"y z\\" \\"w\\"",\n  "c": 1\n}', 2, "escape-text"],
    ["a mark that may stand for the closing quote", '{\n  "a": "x;,\n  "c": 1\n}', '{\n  "a": "x;",\n  "c": 1\n}', 2, "close-quote"],
    ["backticks", '{\n  "a": `x`\n}', '{\n  "a": "x"\n}', 2, "replace-quotes"],
    ["a closing quote of the other kind", '{\n  "a": "x\',\n  "c": 1\n}', '{\n  "a": "x",\n  "c": 1\n}', 2, "close-quote"],
    ["a list that lacks its first bracket", '{"a": "x", "y"], "c": 1}', '{"a": [ "x", "y"], "c": 1}', 1, "add-bracket"],
    ["a map that lacks its first brace", '{\n  "a":\n    "b": 1,\n    "c": 2\n  },\n  "d": 3\n}', '{\n  "a": {\n    "b": 1,\n    "c": 2\n  },\n  "d": 3\n}', 2, "add-bracket"],
  ]);
  // prettier-ignore
  shows(json, [
    ["entries whose first line is lost", '{\n  "a": 1,\n    "b": 2\n  },\n  "d": 3\n}', '{\n  "a": 1,\n    "b": 2\n  ,\n  "d": 3\n}'],
    ["a map that is closed twice", '{\n  "a": {\n    "b": 1\n  },\n    "c": 2\n  },\n  "d": 3\n}', '{\n  "a": {\n    "b": 1\n  ,\n    "c": 2\n  },\n  "d": 3\n}'],
  ]);
  // prettier-ignore
  shows({ ...json, check: checkerOf({ properties: { a: { type: "string" } } }) }, [
    ["a list where the schema wants none", '{"a": "x", "y"], "c": 1}', '{"a": [ "x", "y"], "c": 1}'],
  ]);
});
