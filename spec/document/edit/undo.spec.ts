import { expect } from "chai";
import fc from "fast-check";
import { type DocumentOptions, parseDocument } from "../../../src/entries/document.js";
import { applyFixes, type Fix, loadFixes, saveFixes } from "../../../src/fix/index.js";
import { del, insert, move, set } from "../cases.js";
import { fixesFor, picker, value, yamlText } from "../generate.js";

const RUNS = { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 200) };

/** The text after the fixes and their undo: as it is, and after it was saved and loaded. */
function undone(text: string, fixes: Fix[], options: DocumentOptions = {}): [string, string] {
  const doc = parseDocument(text, options);
  const { ok, undo } = doc.apply(fixes);
  expect(ok).to.equal(true);
  expect(String(doc)).not.to.equal(text);
  const later = parseDocument(String(doc), options);
  expect(doc.apply(undo).ok && later.apply(loadFixes(saveFixes(undo))).ok).to.equal(true);
  return [String(doc), String(later)];
}

describe("the undo of a document's edit", () => {
  const cases: [title: string, text: string, fixes: Fix[], format?: DocumentOptions["format"]][] = [
    ["a leading zero", "mode: 0644 # rw\n", [set("mode", 1)]],
    ["a tag", "a: !Ref x\nb: 1\n", [set("a", 1)]],
    ["a deleted tag", "a: !Ref x\nb: !GetAtt\n  - c\n  - d\nz: 1\n", [del("a"), del("b")]],
    ["a long integer", '{"id": 12345678901234567890}', [set("id", 1)]],
    ["digits that were rounded", "id: 9007199254740993\n", [set("id", 9007199254740992)]],
    [
      "the parts of a container",
      "a: {v: 1.10, 'on': yes}\nb: 1\n",
      [set("a.v", 2), set("a.on", 1), set("b", 2)],
    ],
    ["the comments of a moved key", "b:\n  c: 1\n# why\na: 1.10 # keep\n", [move("a", "b.a")]],
    [
      "the order of a list",
      "l:\n  - 01 # one\n  - 02 # two\n",
      [move("l[0]", "l.-"), insert("l[1]", 3)],
    ],
    ["the order of keys", "a: 1\nb: 2\nc: 3\nd: 4\n", [del("b"), del("a"), del("c")]],
    [
      "an element that was set three times",
      "- 01\n",
      [set("[0]", 2), set("[0]", 3), set("[0]", 4)],
    ],
    ["a __proto__ key", '{"__proto__": 1.0, "a": 2}', [del("__proto__"), move("a", "b")]],
    [
      "what a moved value held",
      "l: []\na:\n  v: 1.10\n  w: 01\n",
      [set("a.v", 2), move("a", "l.-"), set("l[0]", 3)],
    ],
    ["a date and an integer", "d = 2024-01-02\nn = 2\nz = 0\n", [del("d"), set("n", 2.5)], "toml"],
  ];
  for (const [title, text, fixes, format] of cases) {
    it(`gives back ${title}`, () => expect(undone(text, fixes, { format })).to.eql([text, text]));
  }

  it("gives back the comments of a deleted entry only in the very text that the edit left", () => {
    const text = "a: 1\n# why\nb: 0644 # rw\n";
    expect(undone(text, [del("b")])).to.eql([text, "a: 1\nb: 0644\n"]);
    const doc = parseDocument(text);
    const { undo } = doc.apply([del("b")]);
    doc.set("a", 2).apply(undo);
    expect(String(doc)).to.equal("a: 2\nb: 0644\n");
  });

  it("gives back an anchored value that was edited and then replaced", () => {
    const fixes = [set("a[0]", 2), set("", 3)];
    const [exact, saved] = undone("a: &x [01]\nb: *x\n", fixes, { aliases: "shared" });
    expect([exact, saved]).to.eql(["a: &x [01]\nb: *x\n", "a:\n  - 01\nb:\n  - 01\n"]);
  });

  it("still applies after an edit of another element of its list", () => {
    const doc = parseDocument("[01, 2]", { format: "yaml" });
    const { undo } = doc.apply([del("[0]")]);
    doc.set("[0]", 3).apply(undo);
    expect(String(doc)).to.equal("[01, 3]");
  });

  it("needs no choice of aliases, and nor does its own undo", () => {
    const doc = parseDocument("a: &x 1 # c\nb: *x\n");
    const { undo } = doc.apply([set("b", 2)], { aliases: "shared" });
    const { undo: redo } = doc.apply(undo);
    expect(String(doc)).to.equal("a: &x 1 # c\nb: *x\n");
    doc.apply(redo);
    expect(String(doc)).to.equal("a: &x 2 # c\nb: *x\n");
  });

  it("has an undo of its own", () => {
    const doc = parseDocument("a: 0644 # rw\n");
    const { undo: redo } = doc.apply(doc.apply([set("a", 1)]).undo);
    doc.apply(redo);
    expect(String(doc)).to.equal("a: 1 # rw\n");
  });

  it("writes plain values into data, and into another syntax", () => {
    const { undo } = parseDocument("a: 0644\n").apply([set("a", 1)]);
    expect(undo).to.eql([{ ...set("a", 644), expect: 1, spellings: { yaml: { "": "0644" } } }]);
    expect(applyFixes({ a: 1 }, undo).value).to.eql({ a: 644 });
    const json = parseDocument('{"a": 1}');
    json.apply(undo);
    expect(String(json)).to.equal('{"a": 644}');
  });

  for (const aliases of [undefined, "shared", "local"] as const) {
    it(`gives back any generated YAML, with aliases ${aliases}`, () => {
      const [root, edits] = [
        fc.record({ a: value, b: value }),
        fc.array(value, { minLength: 1, maxLength: 5 }),
      ];
      const property = fc.property(root, picker, edits, (data, choices, values) => {
        const pick = choices();
        const text = yamlText(data, pick, aliases !== undefined);
        const doc = parseDocument(text, { format: "yaml", aliases });
        const { value: before } = doc;
        const fixes = fixesFor(before, values, pick);
        const { undo } = doc.apply(fixes, { partial: true });
        const story = JSON.stringify({ text, fixes, after: String(doc) });
        const later = parseDocument(String(doc), { format: "yaml", aliases });
        expect(
          doc.apply(undo).outcomes.flatMap(({ error }) => error?.message ?? []),
          story,
        ).to.eql([]);
        expect(String(doc), story).to.equal(text);
        // Saved fixes cannot bring back an alias through which the batch has edited its anchor.
        if (aliases === "shared") return;
        expect(later.apply(loadFixes(saveFixes(undo))).value, story).to.eql(before);
      });
      fc.assert(property, RUNS);
    });
  }
});

describe("an undo gives back the very text only", () => {
  it("as it was made", () => {
    const doc = parseDocument("x: 1\n");
    const { undo } = doc.apply([set("x", 2)]);
    doc.apply([Object.assign(undo[0], { value: 7 })]);
    expect(String(doc)).to.equal("x: 7\n");
  });

  it("in its own document of a stream", () => {
    const first = parseDocument("x: 1\n---\nx: 5\n");
    const { undo } = first.apply([set("x", 2)]);
    const second = parseDocument(String(first), { index: 1 });
    expect(second.apply(undo).outcomes[0].status).to.equal("stale");
    expect(String(second)).to.equal("x: 2\n---\nx: 5\n");
  });
});

describe("the spellings of a fix", () => {
  const fix = (spellings: unknown, path = "a") => ({ ...set(path, 1.1), spellings }) as Fix;

  it("apply below the parents that it creates", () => {
    const doc = parseDocument("z: 0\n");
    doc.apply([fix({ yaml: { "": "1.10" } }, "a.b")]);
    expect(String(doc)).to.equal("z: 0\na:\n  b: 1.10\n");
  });

  it("apply at every depth that ** finds", () => {
    const doc = parseDocument("a: 0\nb: {a: 0}\n");
    doc.apply([{ ...fix({ yaml: { "": "1.10" } }, "**.a"), all: true }]);
    expect(String(doc)).to.equal("a: 1.10\nb: {a: 1.10}\n");
  });

  it("must read as its value", () => {
    const { outcomes } = parseDocument("a: 0\n").apply([fix({ yaml: { "": "2" } })]);
    expect(outcomes[0].error!.code).to.equal("EDIT_REFUSED");
  });

  for (const [spellings, message] of [
    [[], "fixes[0].spellings must be an object"],
    [{ yaml: 1 }, "fixes[0].spellings.yaml must be an object"],
    [{ yaml: { "*": "1" } }, "must be named by plain keys"],
    [{ yaml: { b: "1\n2" } }, "fixes[0].spellings.yaml.b must be one line of text"],
  ] as const) {
    it(`cannot be ${JSON.stringify(spellings)}`, () =>
      expect(() => applyFixes({}, [fix(spellings)])).to.throw(message));
  }
});
