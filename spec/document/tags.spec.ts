import { expect } from "chai";
import { parseDocument } from "../../src/document/index.js";

describe("tag", () => {
  it("gives a custom tag, also through an alias or a merge key", () => {
    const doc = parseDocument("a: &x !Ref X\nb: *x\nc: {<<: {d: !If [1]}}\ne: !!binary aGk=\n");
    const tags = ["a", "b", "c.d", "e"].map((path) => doc.tag(path));
    expect(tags).to.deep.equal(["!Ref", "!Ref", "!If", "!!binary"]);
  });

  it("gives nothing for a core tag, a missing place or JSON", () => {
    const doc = parseDocument("a: !!str 1\nb: ! 1\nc: !<tag:yaml.org,2002:int> 1\nd: !If [1]\n");
    for (const path of ["a", "b", "c", "d[0]", "d[1]", "z"])
      expect(doc.tag(path)).to.equal(undefined);
    expect(parseDocument('{"a": "!Ref"}').tag("a")).to.equal(undefined);
  });
});
