import { expect } from "chai";
import type { Codec } from "../../../src/document/codec.js";
import { Document } from "../../../src/document/document.js";
import { type FormatName, loadFormat } from "../../../src/document/formats.js";
import type { Fix } from "../../../src/fix/index.js";
import { applyEdits } from "../../../src/syntax-repair/apply-edits.js";
import type { SyntaxIssue } from "../../../src/syntax-repair/issue.js";
import { del, editCases, move, set } from "../cases.js";

/** A document whose codec, whatever the edit, rewrites the text as `written`. */
async function faulty(name: FormatName, text: string, written: string): Promise<Document> {
  const write: Codec["write"] = () => [{ start: 0, end: text.length, text: written }];
  return new Document(text, { ...(await loadFormat(name)), write });
}

describe("the check under every write", () => {
  const rename = move("a", "b");
  // prettier-ignore
  const losses: [FormatName, text: string, fix: Fix, written: string, lost: string][] = [
    ["yaml", "a: 1.10\n", rename, "b: 1.1\n", "the value 1.10 (line 1, column 4)"],
    ["yaml", "a: !Ref x\n", rename, "b: x\n", "the value !Ref x (line 1, column 4)"],
    ["yaml", "a: !If [x]\n", rename, "b: [x]\n", "the value !If (line 1, column 4)"],
    ["yaml", "a: 'x'\n", rename, "b: x\n", "the value 'x' (line 1, column 4)"],
    ["yaml", "a: 2024-01-02\n", rename, 'b: "2024-01-02"\n', "the value 2024-01-02 (line 1, column 4)"],
    ["yaml", "a: | # c\n  x\n", rename, "b: |\n  x\n", "the comment # c (line 1, column 6)"],
    ["yaml", "a: 1 # c\n", set("a", 2), "a: 2\n", "the comment # c (line 1, column 6)"],
    ["yaml", "a: 1\n# c\nb: 2\n", del("a"), "b: 2\n", "the comment # c (line 2, column 1)"],
    ["yaml", "a: 1 # c\nb: 2 # c\n", set("a", 3), "a: 3 # c\nb: 2\n", "the comment # c (line 2, column 6)"],
    ["yaml", "a: [01]\n", set("a", [[1]]), "a: [[1]]\n", "the value 01 (line 1, column 5)"],
    ["yaml", "a: 1\n---\nz: 9\n", rename, "b: 1\n---\nz: 8\n", "the text 9 (line 3, column 4)"],
    ["json", '{"a": 12345678901234567890}\n', rename, '{"b": 12345678901234567000}\n', "the value 12345678901234567890 (line 1, column 7)"],
    ["jsonc", '{"a": /* c */ 1}\n', rename, '{"b": 1}\n', "the comment /* c */ (line 1, column 7)"],
    ["json5", "{a: 0x1F}\n", rename, "{b: 31}\n", "the value 0x1F (line 1, column 5)"],
    ["toml", "a = 2024-01-02\n", rename, 'b = "2024-01-02"\n', "the value 2024-01-02 (line 1, column 5)"],
    ["toml", "x = 1\n# c\n[a.t]\n", rename, "x = 1\n[b.t]\n", "the comment # c (line 2, column 1)"],
    ["markdown", "---\na: 1\n---\nBody\n", rename, "---\nb: 1\n---\n", "the text Body (line 4, column 1)"],
  ];
  for (const [format, text, fix, written, lost] of losses) {
    it(`refuses to lose ${lost} in ${format}`, async () => {
      const doc = await faulty(format, text, written);
      const [{ error }] = doc.apply([fix]).outcomes;
      expect(error?.message).to.equal(`EDIT_REFUSED: the edit would lose ${lost}`);
      expect(String(doc)).to.equal(text);
    });
  }

  it("is under a single set and delete too", async () => {
    const doc = await faulty("yaml", "a: 1\nb: 1.0\n", "b: 1\n");
    expect(() => doc.delete("a")).to.throw("the edit would lose the value 1.0");
  });

  it("takes back a whole repair of the syntax, and says why", () => {
    const text = "a: [1\nb: 2\n";
    const fault = (start: number, end: number, added: string): SyntaxIssue => ({
      ...{
        line: 1,
        column: 1,
        range: { start, end },
        kind: "error",
        message: "is wrong",
        safe: true,
      },
      edit: { description: "mend it", splices: [{ start, end, text: added }] },
    });
    const { remaining, ...rest } = applyEdits(text, [fault(5, 5, "]"), fault(9, 10, "")], false);
    expect(rest).to.eql({ text, splices: [], fixed: [] });
    const message = "is wrong (not fixed: the repair would lose the text 2)";
    expect(remaining.map((issue) => [issue.message, issue.edit])).to.eql(
      Array(2).fill([message, undefined]),
    );
  });

  describe("passes", () => {
    editCases({ format: "toml" }, [
      [
        "two comments that come to share a line",
        "l = [1#a\n,#b\n2]\n",
        move("l[0]", "x"),
        "l = [2]\nx = 1#a#b\n",
      ],
    ]);
    editCases({ format: "yaml" }, [
      [
        "text that needs quotes between brackets",
        "l: [0]\na: x,y\n",
        move("a", "l.-"),
        'l: [0, "x,y"]\n',
      ],
      ["a time, which needs none", "l: [0]\na: 12:30\n", move("a", "l.-"), "l: [0, 12:30]\n"],
      [
        "a fold of the root",
        "- {a: 1}\n# free\n\n- {b: 2}\n",
        set("", { a: 1, b: 2 }),
        "a: 1\nb: 2\n# free\n\n",
      ],
    ]);
  });
});

describe("a delete of the first key", () => {
  const cases: [FormatName, before: string, after: string][] = [
    ["yaml", "a: 1\n\n\nb: 2\n", "b: 2\n"],
    ["yaml", "---\na:\n  x: 1\n\n# c\nb: 2\n", "---\n# c\nb: 2\n"],
    ["yaml", "\na: 1\nb: 2\n", "\nb: 2\n"],
    ["toml", "a = 1\n\nb = 2\n", "b = 2\n"],
    ["toml", "[a]\nx = 1\n\n[b]\n", "[b]\n"],
    ["markdown", "+++\na = 1\n\nb = 2\n+++\n", "+++\nb = 2\n+++\n"],
    ["markdown", "\n--- yaml\na: 1\n\nb: 2\n---\n", "\n--- yaml\nb: 2\n---\n"],
    ["json", '{\n  "a": 1,\n\n\n  // b\n  "b": 2\n}\n', '{\n  // b\n  "b": 2\n}\n'],
    ["json", '{\n\n  "a": 1,\n\n  "b": 2\n}\n', '{\n\n\n  "b": 2\n}\n'],
    ["json5", "{ // c\n  a: 1,\n\n  b: 2,\n}\n", "{ // c\n  b: 2,\n}\n"],
  ];
  for (const [format, before, after] of cases) {
    editCases({ format }, [
      [`adds no blank first line to ${JSON.stringify(before)}`, before, del("a"), after],
    ]);
  }
});
