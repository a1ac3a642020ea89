import { expect } from "chai";
import { parseDocument } from "../../src/entries/document.js";
import { errorOf } from "../errors.js";
import { del, editCases, set } from "./cases.js";

describe("a number that only rounds to the one that is set", () => {
  for (const [format, spelling, value] of [
    ["json", "9007199254740993", 2 ** 53],
    ["json", "-9007199254740993", -(2 ** 53)],
    ["json", "0.10000000000000001", 0.1],
    ["json", "1e-400", 0],
    ["yaml", "0x20000000000001", 2 ** 53],
    ["yaml", "+9007199254740993", 2 ** 53],
    ["yaml", "9007199254740993.", 2 ** 53],
    ["json5", "-0x20000000000001", -(2 ** 53)],
  ]) {
    it(`is overwritten: ${spelling}`, () => {
      const open = () => parseDocument(`[${spelling}]`, { format });
      expect(open().set("[0]", value).toString()).to.equal(`[${value}]`);
      const doc = open();
      const run = () => doc.apply([set("[0]", value)]).outcomes[0].status;
      expect([run(), run(), doc.toString()]).to.deep.equal(["applied", "unchanged", `[${value}]`]);
    });
  }

  // prettier-ignore
  editCases({ format: "yaml" }, [
    ["is overwritten at every match", "[1, 9007199254740993]", { ...set("*", 2 ** 53), all: true }, "[9007199254740992, 9007199254740992]"],
    ["is overwritten after its list has shifted", "[1, 9007199254740993]", [del("[0]"), set("[1]", 2 ** 53)], "[9007199254740992]"],
    ["is overwritten at its anchor", "a: &a 9007199254740993\nb: *a\n", set("a", 2 ** 53), "a: &a 9007199254740992\nb: *a\n"],
    ["stays in a container that changes elsewhere", "{id: 9007199254740993, k: 1}", set("", { id: 2 ** 53, k: 2 }), "{id: 9007199254740993, k: 2}"],
    ["is not one that is only spelled otherwise", "[1.50, 1e3, .inf]", [set("[0]", 1.5), set("[1]", 1000), set("[2]", Infinity)], "[1.50, 1e3, .inf]"],
  ]);

  it("is refused in a container that is otherwise the same, unless that is the document's own", () => {
    const text = '{"a": {"id": 9007199254740993}}';
    const doc = parseDocument(text);
    expect(errorOf(() => doc.set("a", { id: 2 ** 53 }))).to.include({
      code: "EDIT_REFUSED",
      path: "a.id",
    });
    expect(doc.apply([set("a", { id: 2 ** 53 })]).outcomes[0].status).to.equal("failed");
    expect(doc.set("a", doc.value.a).toString()).to.equal(text);
  });
});
