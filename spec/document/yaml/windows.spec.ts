import { expect } from "chai";
import fc from "fast-check";
import { listEntries } from "../../../src/document/source.js";
import { applyExact } from "../../../src/document/splices.js";
import { eventsOf } from "../../../src/document/yaml/events.js";
import { build } from "../../../src/document/yaml/parse.js";
import { readAll, WindowReader } from "../../../src/document/yaml/reader.js";
import { Unchanged } from "../../../src/document/yaml/unchanged.js";
import { parseDocument } from "../../../src/entries/document.js";
import { errorOf } from "../../errors.js";
import { fixesFor, picker, value, yamlText } from "../generate.js";

const RUNS = { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 300) };

/** A node with all its offsets, as plain data. */
function described(node) {
  const { properties, value } = node;
  return {
    ...node,
    value: node.kind === "alias" ? value.name : value,
    properties: properties && { ...properties, anchor: properties.anchor?.name },
    entries: listEntries(node).map((entry) => ({ ...entry, node: described(entry.node) })),
  };
}

function expectSameInWindows(text: string, size: number, index = 0, unchanged?): void {
  const [whole, windowed] = [readAll(eventsOf(text)), new WindowReader(text, size)].map(
    (events, at) => {
      const source = build(text, index, events, at ? unchanged : undefined);
      return { ...source, root: described(source.root) };
    },
  );
  expect(windowed, JSON.stringify({ text, size })).to.eql(whole);
}

describe("YAML that is parsed a window at a time", () => {
  it("gives the tree and the value of one whole parse", () => {
    const data = fc.array(fc.record({ a: value, b: value }), { minLength: 2, maxLength: 6 });
    const property = fc.property(data, picker, fc.nat(300), (items, choices, size) => {
      const pick = choices();
      expectSameInWindows(yamlText(items, pick, pick([false, true])), size + 1);
    });
    fc.assert(property, RUNS);
  });

  it("does so wherever a window ends", () => {
    const text =
      "a: &x\n  !t k: one\n    two\n\n  &k l: |+\n    m: n\n\n? p\n  q\n? - r\n  - s\n: - t\n  - 'u\n    v: w'\n" +
      "b:\n- [1,\n  2]\n-\n- !!map\n  c: *x\n...\n%YAML 1.1\n---\n# c\n  d: yes\n  e:\n  f: no\n";
    for (let size = 1; size < text.length; size++) {
      for (const index of [0, 1]) expectSameInWindows(text, size, index);
    }
  });

  it("gives them too where it takes unchanged entries from the tree before an edit", () => {
    const data = fc.array(fc.record({ a: value, b: value, c: value }), {
      minLength: 4,
      maxLength: 8,
    });
    const edits = fc.array(value, { minLength: 1, maxLength: 3 });
    let runs = 0;
    class Counted extends Unchanged {
      runAt(at, blocks) {
        const run = super.runAt(at, blocks);
        if (run) runs++;
        return run;
      }
    }
    const property = fc.property(data, picker, edits, (items, choices, values) => {
      const pick = choices();
      const text = yamlText(items, pick, pick([false, false, true]));
      const doc = parseDocument(text.replaceAll(": 2.5", ": !t 2.5"), {
        format: "yaml",
        aliases: "local",
      });
      const { source } = doc;
      const { splices } = doc.applyBatch(fixesFor(doc.value, values, pick), { partial: true });
      expectSameInWindows(String(doc), pick([1, 200]), 0, new Counted({ source, splices }, 1));
    });
    fc.assert(property, RUNS);
    expect(runs).to.be.above(RUNS.numRuns / 2);
  });

  it("sees what a wrong splice does to the unchanged lines after it", () => {
    const source = parseDocument("a: 1\nb: 2\nc: 3\nd: 4\ne: 5\nf: 6\n").source;
    for (const added of ["\n  ", "|\n ", "\n---\n", "\n- "]) {
      const splices = [{ start: 3, end: 10, text: added }];
      const text = applyExact(source.text, splices);
      expectSameInWindows(text, 1, 0, new Unchanged({ source, splices }, 1));
    }
  });

  const long = "- {a: 1}\n".repeat(20_000);

  it("still corrects a large text, and names its first fault", () => {
    expect(parseDocument(`${long}- "x\ny"\n`).value.at(-1)).to.equal("x y");
    const error = errorOf(() => parseDocument(`- *none\n${long}- a: b: c\n`));
    expect(error).to.include({ code: "INVALID_DOCUMENT", line: 20_002 });
  });

  it("edits a large text", () => {
    const doc = parseDocument(`${long}- {a: 1} # last\n`).set("[20000].a", 2);
    expect(String(doc)).to.equal(`${long}- {a: 2} # last\n`);
  });
});
