import { expect } from "chai";
import { applyPatch } from "diff";
import fc from "fast-check";
import { Channel } from "../../../src/cli/output/channel.js";
import { printHeader, printHunks } from "../../../src/cli/output/unified.js";

function unified(before: string, after: string, name = "f"): string {
  let text = "";
  const out = new Channel({ write: (chunk) => (text += chunk), on: () => {} }, {});
  printHeader(out, name);
  printHunks(out, before, after);
  out.flush();
  return text;
}

const lines = (text: string): string => [...text].map((char) => `${char}\n`).join("");

describe("unified diffs", () => {
  it("joins near changes, and parts far ones", () => {
    expect(unified(lines("abcdefghijklmnop"), lines("AbcdefgHijklmno"), "my file")).to.equal(
      "--- my file\t\n+++ my file\t\n@@ -1,11 +1,11 @@\n-a\n+A\n b\n c\n d\n e\n f\n g\n-h\n+H\n i\n j\n k\n" +
        "@@ -13,4 +13,3 @@\n m\n n\n o\n-p\n",
    );
  });

  it("numbers an empty side from 0", () => {
    expect(unified("", "a\n")).to.equal("--- f\n+++ f\n@@ -0,0 +1 @@\n+a\n");
  });

  it("names a file as git does", () => {
    expect(unified("", "", "./conf/f")).to.equal("--- conf/f\n+++ conf/f\n");
  });

  it("shows only the changed lines among thousands that repeat", () => {
    const removed = unified(lines("abc").repeat(2000), lines("aXc").repeat(2000)).match(/^-.$/gm);
    expect(removed).to.deep.equal(Array(2000).fill("-b"));
  });

  it("applies to the old text to give the new", () => {
    const text = fc.string({
      unit: fc.constantFrom("a\n", "b\n", "c\n", "\n", "d"),
      maxLength: 40,
      size: "max",
    });
    const property = fc.property(text, text, text, (head, before, after) => {
      expect(applyPatch(head + before, unified(head + before, head + after))).to.equal(
        head + after,
      );
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});
