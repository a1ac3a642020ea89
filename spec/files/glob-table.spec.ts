import { expect } from "chai";
import fc from "fast-check";
import { GlobTable } from "../../src/files/glob-table.js";
import { globMatcher } from "../../src/globs.js";

const joined = (parts, separator) =>
  fc.array(parts, { minLength: 1, maxLength: 3 }).map((some) => some.join(separator));
const pathsOf = (...pieces) => joined(joined(fc.constantFrom(...pieces), ""), "/");

describe("a table of globs", () => {
  it("finds the globs that match, as testing each would", () => {
    const globs = pathsOf(
      "a",
      "b",
      ".a",
      ".b",
      "*",
      "**",
      "?",
      "{a,b}",
      "{a/b,b}",
      "[ab]",
      "!(a)",
      "(a)",
    ).filter((glob) => glob[0] !== "!");
    const paths = pathsOf("a", "b", ".a", ".b", "(a)");
    const property = fc.property(fc.array(globs, { minLength: 20 }), paths, (all, path) => {
      const found = new GlobTable(all.map((glob) => [glob, glob])).matches(path);
      expect(found.map(({ glob }) => glob)).to.have.members(
        all.filter((glob) => globMatcher([glob])(path)),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it("ranks by folders, then by an exact name, then by plain text, then by an anchor", () => {
    const ranked = ["a/b/*", "a/**", "c.yaml", "c*.yaml", "*.yaml"];
    const table = new GlobTable([...ranked].reverse().map((glob) => [glob, 0]));
    expect(table.matches("a/b/c.yaml").map(({ glob }) => glob)).to.deep.equal(ranked);
    expect(
      new GlobTable([
        ["c.yaml", 1],
        ["/c.yaml", 2],
      ])
        .matches("c.yaml")
        .map(({ value }) => value),
    ).to.deep.equal([2, 1]);
  });
});
