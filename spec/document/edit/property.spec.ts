import { expect } from "chai";
import fc from "fast-check";
import { parse as parseJsonc, type ParseError } from "jsonc-parser";
import { parse as parseYaml } from "yaml";
import { parseDocument } from "../../../src/entries/document.js";
import { applyFixes } from "../../../src/fix/index.js";
import { fixesFor, jsonText, picker, value, yamlText } from "../generate.js";

const RUNS = { seed: Number(process.env.SEED ?? 5), numRuns: Number(process.env.RUNS ?? 1000) };
const edits = fc.array(value, { minLength: 1, maxLength: 5 });
const root = fc.oneof(
  value,
  fc.array(value, { minLength: 2, maxLength: 4 }),
  fc.record({ a: value, b: value, c: value }),
);
const clone = (data: unknown): unknown => JSON.parse(JSON.stringify(data));

const READERS = {
  json(text: string): unknown {
    const errors: ParseError[] = [];
    const data = parseJsonc(text, errors, { allowTrailingComma: true });
    expect(errors).to.eql([]);
    return clone(data);
  },
  yaml: (text: string): unknown => clone(parseYaml(text, { merge: true, maxAliasCount: -1 })),
};

describe("generated documents and edits", () => {
  for (const format of ["json", "yaml"] as const) {
    it(`${format}: another parser reads what applyFixes gives on the data`, () => {
      const property = fc.property(root, picker, edits, (data, choices, values) => {
        const pick = choices();
        const text = format === "json" ? jsonText(data, pick) : yamlText(data, pick, false);
        const doc = parseDocument(text, { format });
        const fixes = fixesFor(doc.value, values, pick);
        const expected = applyFixes(clone(doc.value), fixes, { partial: true });
        const { outcomes } = doc.apply(fixes, { partial: true });
        const story = JSON.stringify({ text, fixes, after: String(doc) });
        const statuses = expected.outcomes.map(({ status }) => status);
        expect(
          outcomes.map(({ status }) => status),
          story,
        ).to.eql(statuses);
        expect(READERS[format](String(doc)), story).to.eql(expected.value);
        expect(/(?<!\r)\n/.test(String(doc)) && text.includes("\r"), story).to.equal(false);
        if (fixes.every(({ op }) => op !== "set" && op !== "delete" && op !== "default")) {
          const comments = (source: string) =>
            source.match(/ (above|beside|free|header)\b/g)?.sort();
          expect(comments(String(doc)), story).to.eql(comments(text));
        }
      });
      fc.assert(property, RUNS);
    });
  }

  for (const aliases of ["shared", "local", undefined] as const) {
    it(`yaml with aliases ${aliases}: an edit is read back as it was made, or names its obstacle`, () => {
      const property = fc.property(root, picker, edits, (data, choices, values) => {
        const pick = choices();
        const text = yamlText(data, pick, true);
        const doc = parseDocument(text, { format: "yaml", aliases });
        const fixes = fixesFor(doc.value, values, pick);
        const { outcomes } = doc.apply(fixes, { partial: true });
        const story = JSON.stringify({ text, fixes, after: String(doc) });
        expect(READERS.yaml(String(doc)), story).to.eql(doc.value);
        const unwritten = outcomes.filter(({ error }) =>
          error?.message.includes("cannot be written into"),
        );
        expect(unwritten, story).to.eql([]);
      });
      fc.assert(property, RUNS);
    });
  }
});
