import { expect } from "chai";
import { parseDocument } from "../../src/entries/document.js";

const repeatsIn = (text) =>
  parseDocument(text)
    .duplicateKeys()
    .map(({ path, first, repeat }) => [
      String(path),
      `${first.line}:${first.column}`,
      `${repeat.line}:${repeat.column}`,
    ]);

describe("duplicated keys", () => {
  it("are found at any depth of JSON, however they are spelled", () => {
    expect(repeatsIn('{"l": [{"a": 1,\n"\\u0061": 2, "a": 3}],\n"l": 0}')).to.deep.equal([
      ["l[0].a", "1:9", "2:1"],
      ["l[0].a", "1:9", "2:14"],
      ["l", "1:2", "3:1"],
    ]);
    expect(repeatsIn('{"a": {"a": "a:"}, /* "a": */ "__proto__": [{"a": 1}]}')).to.deep.equal([]);
  });

  it("are found once in YAML, at the anchor", () => {
    expect(repeatsIn("a: &x\n  p: 1\n  'p': 2\nb: *x\nc:\n  <<: [{q: 1, q: 2}]\n")).to.deep.equal([
      ["a.p", "2:3", "3:3"],
      ["c.q", "6:9", "6:15"],
    ]);
  });

  it("are neither merge keys nor the keys that override them", () => {
    expect(repeatsIn("a: &x {p: 1}\nb:\n  <<: *x\n  <<: {p: 3}\n  p: 2\n")).to.deep.equal([]);
  });
});
