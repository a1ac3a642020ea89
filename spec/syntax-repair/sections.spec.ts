import { expect } from "chai";
import { repairSyntax } from "../../src/entries/document.js";
import { leaves, safely, unsafely } from "./cases.js";

describe("syntax repair: front matter", () => {
  const options = { format: "markdown" };
  const body = "\n# Title: x: y\n\ta: 'b\n---\n{{ x }}\n<<<<<<< HEAD\n```\n";
  const page = (name, before, after, ...rest) => [name, before + body, after + body, ...rest];
  // prettier-ignore
  safely(options, [
    page("a value with a colon", "---\ntitle: Rust: a guide\ntags: [a, b\n---", '---\ntitle: "Rust: a guide"\ntags: [a, b]\n---', 2, "add-quotes"),
    page("a copy", "---\na: 1\na: 1\n---", "---\na: 1\n---", 3, "remove-duplicate-key"),
    page("TOML", '+++\ntitle: "x"\n+++', '+++\ntitle = "x"\n+++', 2, "replace-separator"),
    page("JSON between fences", ';;;\n{"a": 1 "b": 2}\n;;;', ';;;\n{"a": 1, "b": 2}\n;;;', 2, "add-comma"),
    page("JSON after a comment", '<!-- a\nb --> {"a": 1\n"b": 2}', '<!-- a\nb --> {"a": 1,\n"b": 2}', 2, "add-comma"),
  ]);
  // prettier-ignore
  unsafely(options, [
    page("a bare value in TOML", "+++\ntitle = A: b\n+++", '+++\ntitle = "A: b"\n+++', 2, "add-quotes"),
  ]);
  leaves(options, [
    ["a page without any", body],
    ["a block that is not closed", "---\na: b: c\n", "has no closing --- line"],
    ["a template", "---\na: {{ x }} y\n---\n", "template"],
    ["a block whose end is in doubt", '{"a": 1, "b: "}", "c": 2}\n', ""],
  ]);

  it("names the lines of the file", () => {
    const { remaining } = repairSyntax("---\nb: 1\na: 1\na: 2\n---\n", options as never);
    expect(remaining[0]).to.include({ line: 4, column: 1 });
    expect(remaining[0].message).to.include("the first is at line 3");
  });
});

describe("syntax repair: JSON Lines", () => {
  const options = { format: "jsonl" };
  // prettier-ignore
  safely(options, [
    ["each record", '{"a": 1 "b": 2}\n\n{"a": 1},\n{\'a\': 1, "a": 1}\n3\n', '{"a": 1, "b": 2}\n\n{"a": 1}\n{"a": 1}\n3\n', 3, "remove-separator"],
  ]);
  unsafely(options, [
    ["a record that was cut off", '[1]\n{"a": [1', '[1]\n{"a": [1]}', 2, "add-bracket"],
  ]);
  leaves(options, [
    ["the rest of a record", '"b": 2}\n', "unexpected text"],
    ["two records on a line", '{"a": 1}{"a": 2}\n', "unexpected text"],
    ["a fence", "```\n", "fence"],
  ]);
});
