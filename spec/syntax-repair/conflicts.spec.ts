import { expect } from "chai";
import { applyExact } from "../../src/document/splices.js";
import { repairSyntax } from "../../src/entries/document.js";
import { leaves, unsafely } from "./cases.js";

describe("syntax repair: merge conflicts", () => {
  it("offers either side or both, and makes none", () => {
    const input = "a: 1\n<<<<<<< HEAD\nb: 1\n||||||| base\nb: 0\n=======\nc: 2\n>>>>>>> x\n";
    const { text, remaining } = repairSyntax(input, { unsafe: true });
    expect(text).to.equal(input);
    expect(remaining[0]).to.include({
      line: 2,
      message: "the file has a merge conflict; resolve it first",
    });
    expect(remaining[0].choices.map(({ splices }) => applyExact(input, splices))).to.deep.equal([
      "a: 1\nb: 1\n",
      "a: 1\nc: 2\n",
      "a: 1\nb: 1\nc: 2\n",
    ]);
  });

  // prettier-ignore
  unsafely({ format: "toml" }, [
    ["the one marker that is left", "a = 1\n>>>>>>> main\nb = 2\n", "a = 1\nb = 2\n", 2, "remove-lines"],
    ["a conflict whose sides are the same", "<<<<<<< a\n  b = 2\n=======\nb = 2\n>>>>>>> c\n", "b = 2\n", 1, "remove-lines"],
  ]);
  leaves({}, [
    ["a part of a conflict", "<<<<<<< HEAD\nb: 1\n=======\nc: 2\n", "merge conflict"],
    [
      "a conflict over several documents",
      "a: 1\n<<<<<<< HEAD\n---\nb: 1\n=======\n---\nc: 2\n>>>>>>> x\n",
      "merge conflict",
    ],
  ]);
});
