import { expect } from "chai";
import { parseDocument } from "../../src/entries/document.js";
import { del, editCases, set } from "./cases.js";

const MARKDOWN = { format: "markdown" } as const;
const BODY = "\n# Title\n\n---\na: [not YAML\n+++\n";

describe("front matter", () => {
  editCases(MARKDOWN, [
    [
      "in YAML",
      `---\na: 1 # c\n---\n${BODY}`,
      [set("a", 2), set("b", ["x"])],
      `---\na: 2 # c\nb:\n  - x\n---\n${BODY}`,
    ],
    [
      "in TOML",
      `+++\na = 1 # c\n+++\n${BODY}`,
      [set("a", 2), set("b.c", 1)],
      `+++\na = 2 # c\n\n[b]\nc = 1\n+++\n${BODY}`,
    ],
    ["that ends with dots", "---\na: 1\n...\ntext", set("b", 2), "---\na: 1\nb: 2\n...\ntext"],
    ["that ends the file", "--- \na: 1\n---", set("b", 2), "--- \na: 1\nb: 2\n---"],
    ["that is empty TOML", "+++\n+++\n", set("a", 1), "+++\na = 1\n+++\n"],
    ["that loses its last TOML key", "+++\n\n# c\na = 1\n\n+++\n\n", del("a"), "+++\n\n+++\n\n"],
    [
      "with a fence in a string",
      '+++\na = ""\n+++\n',
      set("a", "x\n+++\n"),
      '+++\na = "x\\n+++\\n"\n+++\n',
    ],
    ["after a byte order mark", "\uFEFF---\na: 1\n---\n", set("a", 2), "\uFEFF---\na: 2\n---\n"],
  ]);

  for (const [title, before, after] of [
    ["after a blank line", "\n---\ntitle: A\n---\n", "\n---\ntitle: B\n---\n"],
    [
      "after HTML comments",
      "<!-- a\nb -->\n<!---->\n\n+++\ntitle = 'A'\n+++\n",
      "<!-- a\nb -->\n<!---->\n\n+++\ntitle = 'B'\n+++\n",
    ],
    [
      "that is a bare JSON object",
      '{\n  "title": "A",\n  "o": {"s": "}"}\n}\n',
      '{\n  "title": "B",\n  "o": {"s": "}"}\n}\n',
    ],
    [
      "whose first key has a space",
      "\n---\nmy id: 1\ntitle: A\n---\n",
      "\n---\nmy id: 1\ntitle: B\n---\n",
    ],
    ["that is JSON with a comment", '{\n// c\n"title": "A"}\n', '{\n// c\n"title": "B"}\n'],
    ["that names YAML", "---yaml\ntitle: A\n---\n", "---yaml\ntitle: B\n---\n"],
    ["that names TOML", "--- toml\nx = 1\n---\n", '--- toml\nx = 1\ntitle = "B"\n---\n'],
    ["that names JSON", '---json\n{"title": "A"}\n---\n', '---json\n{"title": "B"}\n---\n'],
    ["between semicolons", ';;;\n{"title": "A"}\n;;;\n', ';;;\n{"title": "B"}\n;;;\n'],
  ]) {
    editCases(MARKDOWN, [[title, before + BODY, set("title", "B"), after + BODY]]);
  }

  for (const [opening, text] of [
    ["---js", "---js\n{ title: f() }\n---\n"],
    [";;;", ';;;\n"title": "A"\n;;;\n'],
    ["---yaml", "---yaml\ntitle: A\n"],
    ["{", '{"title": "A"\n'],
  ]) {
    it(`gets no second block above ${JSON.stringify(text)}`, () => {
      const message = `EDIT_REFUSED: the front matter that opens with ${opening} cannot be edited`;
      expect(() => parseDocument(text, MARKDOWN).set("title", "B")).to.throw(message);
    });
  }

  for (const [before, after] of [
    ["\n---\nProse.\n\n---\n", "---\na: 1\n---\n\n---\nProse.\n\n---\n"],
    ["<!-- c -->\n---\n", "---\na: 1\n---\n<!-- c -->\n---\n"],
    ["{{< note >}}\n", "---\na: 1\n---\n{{< note >}}\n"],
    ["{/* MDX */}\n", "---\na: 1\n---\n{/* MDX */}\n"],
    ["---\n---\ntext\n", "---\na: 1\n---\ntext\n"],
    ["Note: hi\r\n", "---\r\na: 1\r\n---\r\nNote: hi\r\n"],
    ["----\ntext", "---\na: 1\n---\n----\ntext"],
    ["", "---\na: 1\n---\n"],
  ]) {
    it(`is empty in ${JSON.stringify(before)}, and takes a first key`, () => {
      const doc = parseDocument(before, MARKDOWN);
      expect(doc.value).to.equal(null);
      expect(doc.set("a", 1).toString()).to.equal(after);
    });
  }

  it("is located by the file's lines", () => {
    expect(parseDocument("+++\na = 1\nb = 2\n+++\n", MARKDOWN).locate("b").line).to.equal(3);
    expect(() => parseDocument("+++\na = \n+++\n", MARKDOWN)).to.throw("(line 2, column 5)");
  });

  it("must be closed, and be one document", () => {
    expect(() => parseDocument("+++\na = 1\n---\n", MARKDOWN)).to.throw("no closing +++ line");
    expect(() => parseDocument("---\na: 1\n--- b\n---\n", MARKDOWN)).to.throw("several");
  });
});
