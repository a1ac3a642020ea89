import { expect } from "chai";
import { convert } from "../../src/document/convert.js";
import { loadFormat } from "../../src/document/formats.js";
import { parseDocument } from "../../src/entries/document.js";

describe("a value that is printed in its own syntax", () => {
  it("keeps the standard tags that give it its type", async () => {
    const text = 'a: !!str 123\nb: !!int "12"\nc: !!float 1\n';
    const node = parseDocument(text).source.root;
    expect(convert({ text, syntax: "yaml", node }, await loadFormat("yaml"), "")).to.equal(text);
  });
});
