import { expect } from "chai";
import fc from "fast-check";
import { parseDocument } from "../../src/document/index.js";
import { listEntries } from "../../src/document/source.js";
import { eventsOf } from "../../src/document/yaml/events.js";
import { build } from "../../src/document/yaml/parse.js";
import { readAll, WindowReader } from "../../src/document/yaml/reader.js";
import { errorOf } from "../errors.js";
import { picker, value, yamlText } from "./generate.js";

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

function expectSameInWindows(text: string, size: number, index = 0): void {
  const [whole, windowed] = [readAll(eventsOf(text)), new WindowReader(text, size)].map(
    (events) => {
      const source = build(text, index, events);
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
