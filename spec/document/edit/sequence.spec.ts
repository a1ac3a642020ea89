import { expect } from "chai";
import { parseDocument } from "../../../src/entries/document.js";
import { del, insert } from "../cases.js";

describe("long runs of edits in one container", () => {
  const numbers = Array.from({ length: 9000 }, (_, at) => at);

  it("removes and inserts all through a long list", () => {
    const doc = parseDocument(JSON.stringify(numbers));
    doc.apply([
      ...numbers.filter((at) => at % 2).map((at) => del([at])),
      ...numbers.map((at) => insert("[2]", -at - 1)),
    ]);
    const expected = [
      0,
      ...numbers.map((at) => -at - 1),
      ...numbers.filter((at) => at > 0 && at % 2 === 0),
    ];
    expect(String(doc)).to.equal(JSON.stringify(expected));
  });

  it("puts each new key ahead of the one before", () => {
    const doc = parseDocument("k0: 0\n");
    doc.apply(numbers.map((at) => insert(`k${at + 1}`, 0, `k${at}`)));
    expect(String(doc)).to.equal(numbers.map((at) => `k${9000 - at}: 0\n`).join("") + "k0: 0\n");
  });
});
