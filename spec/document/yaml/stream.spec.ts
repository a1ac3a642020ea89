import { expect } from "chai";
import fc from "fast-check";
import { splitStream } from "../../../src/document/yaml/stream.js";
import { parseDocument } from "../../../src/entries/document.js";
import { fails, inFreshFolder, table } from "../../cli/run.js";

describe("YAML streams in the command", () => {
  inFreshFolder();

  const stdin = "# one\na: 1\n---\n---\n# three\na: 2\nb: 3\n";
  table({ stdin }, [
    ["get a", "1\n2\n"],
    ["get a --doc 2", "2\n"],
    ["set a 5 --doc 2", "# one\na: 1\n---\n---\n# three\na: 5\nb: 3\n"],
    ["set a 5 --doc all", "# one\na: 5\n---\n---\n# three\na: 5\nb: 3\n"],
    ["set a 5", fails(2, "<stdin>: holds 3 documents; choose with --doc: 0 to 2, or all")],
    [
      "get a --doc 3",
      fails(1, "<stdin>: MISSING_DOCUMENT: there is no document 3; the text has documents 0 to 2"),
    ],
    [
      "get b.c",
      fails(
        1,
        '<stdin>:2:1: MISSING_KEY: no key "b" in the object at the root',
        "  b.c",
        "  ^",
        '<stdin>:7:1: MISSING_KEY: no key "c" in the number at b',
        "  b.c",
        "    ^",
      ),
    ],
  ]);

  table({ stdin: "---\n# none\n---\na: 1\n---\n" }, [["set a 2", "---\n# none\n---\na: 2\n---\n"]]);

  it("cuts a stream where the parser does", () => {
    const lines = [
      "---",
      "--- # c",
      "--- x",
      "--- |",
      "...",
      "... # c",
      "%YAML 1.1",
      "# c",
      "",
      "a: yes",
      "  b",
      "---x",
      "%x",
      "  ---x",
    ];
    const streams = fc
      .tuple(fc.array(fc.constantFrom(...lines), { maxLength: 8 }), fc.constantFrom("\n", "\r\n"))
      .map(([some, end]) => some.join(end));
    const valuesOf = (text: string): unknown[] => {
      const { count } = parseDocument(text, { format: "yaml" });
      return Array.from(
        { length: count },
        (_, index) => parseDocument(text, { format: "yaml", index }).value,
      );
    };
    const property = fc.property(streams, (text) => {
      let values: unknown[] = [];
      try {
        values = valuesOf(text);
      } catch {
        fc.pre(false);
      }
      const sections = splitStream(text);
      expect(sections.map((section) => section.text).join("")).to.equal(text);
      const found = sections
        .filter(({ isEmpty }) => !isEmpty)
        .map((section) => [section.number, ...valuesOf(section.text)]);
      expect(found).to.deep.equal([...values.entries()].filter(([, value]) => value !== null));
    });
    fc.assert(property, { seed: 1, numRuns: 3000 });
  });
});
