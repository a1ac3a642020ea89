import { expect } from "chai";
import fc from "fast-check";
import { parseDocument } from "../../src/entries/document.js";
import { fixesFor, jsonText, picker, value, yamlText } from "./generate.js";

describe("the splices of an edit", () => {
  it("are the edited ranges, with the file's line breaks", () => {
    const { splices } = parseDocument("a: 1 # one\r\nb: 2").applyBatch([
      { op: "set", path: "a", value: 10 },
      { op: "set", path: "c", value: 3 },
    ]);
    expect(splices).to.eql([
      { start: 3, end: 4, text: "10" },
      { start: 16, end: 16, text: "\r\nc: 3" },
    ]);
  });

  for (const format of ["json", "yaml"] as const) {
    it(`${format}: are in order, lie inside the old text, and turn it into the new`, () => {
      const root = fc.record({ a: value, b: value, c: value });
      const values = fc.array(value, { minLength: 1, maxLength: 5 });
      const property = fc.property(
        root,
        picker,
        values,
        fc.boolean(),
        (data, choices, added, trims) => {
          const pick = choices();
          const whole = format === "json" ? jsonText(data, pick) : yamlText(data, pick, false);
          const doc = parseDocument(trims ? whole.trimEnd() : whole, { format });
          const old = doc.source.text;
          const { splices } = doc.applyBatch(fixesFor(doc.value, added, pick), { partial: true });
          const offsets = [0, ...splices.flatMap(({ start, end }) => [start, end]), old.length];
          expect(offsets).to.eql(offsets.toSorted((a, b) => a - b));
          const spliced = splices.reduceRight(
            (rest, { start, end, text }) => rest.slice(0, start) + text + rest.slice(end),
            old,
          );
          expect(spliced).to.equal(doc.source.text);
        },
      );
      fc.assert(property, { seed: 5, numRuns: 500 });
    });
  }
});
