import { expect } from "chai";
import { depthGuard } from "../../../src/cli/input/ignore-patterns.js";

describe("a .gitignore pattern with many **", () => {
  const [pattern, deep] = [`${"**/*/".repeat(12)}c`, `${"a/".repeat(40)}b`];

  it("is named with its line, for a path that is deep enough to matter", () => {
    const guard = depthGuard(`dist\n${pattern}\n`, ".gitignore");
    expect(() => guard("a/b/c.json")).not.to.throw();
    expect(() => guard(deep)).to.throw(
      `LIMIT_EXCEEDED: at .gitignore:2: the pattern "${pattern}" takes`,
    );
  });

  it("is not one in a comment, nor a run of them, nor an ordinary one", () => {
    const guard = depthGuard(`# ${pattern}\n${"**/".repeat(20)}c\n**/a/**/b/**/*.c`, ".gitignore");
    expect(() => guard(deep)).not.to.throw();
  });
});
