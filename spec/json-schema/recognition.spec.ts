import { expect } from "chai";
import { looksLikeSchema } from "../../src/json-schema/recognition.js";

describe("telling a schema from other data", () => {
  it("takes a type only for a keyword if it is the name of one, or a list of names", () => {
    const types = ["string", ["null"], "error", [["string"]], { toString: 1 }];
    expect(types.filter((type) => looksLikeSchema({ type }))).to.deep.equal(["string", ["null"]]);
  });
});
