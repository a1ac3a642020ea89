// Runs each row of the table in docs/reference/syntax-repair.md, with its repair and without.
import { expect } from "chai";
import { repairSyntax } from "../../src/entries/document.js";
import { repairRows } from "../manual.js";
import { checkerOf } from "./cases.js";

const check = checkerOf({ properties: { env: { type: "object" } } });
const textOf = (cell) => cell.replaceAll("⏎", "\n").replaceAll("⇥", "\t").replaceAll("⍽", "\u00A0");

describe("the page on syntax", () => {
  for (const [id, title, formats, ...cells] of repairRows("syntax-repair")) {
    const [before, after] = cells.map(textOf);
    const format = formats.startsWith("TOML") ? "toml" : undefined;
    const options = { format, check, unsafe: true, strict: title.includes("strict reader") };

    it(title, () => {
      const { text, fixed, remaining } = repairSyntax(before, options);
      expect({ text, remaining }).to.deep.equal({ text: after, remaining: [] });
      expect([...new Set(fixed.map(({ repair }) => repair))]).to.deep.equal([id]);
    });

    it(`${title}, with ${id} skipped`, () => {
      const { text, remaining } = repairSyntax(before, { ...options, skip: [id] });
      expect(text).to.equal(before);
      expect(remaining).not.to.deep.equal([]);
      expect(JSON.stringify(remaining)).not.to.include(id);
    });
  }
});
