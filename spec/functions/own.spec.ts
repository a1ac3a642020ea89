import { expect } from "chai";
import { applyFixes, check, loadFixes, saveFixes } from "../../src/entries/fix.js";
import { addFunction, getAll, interpolate, Path } from "../../src/entries/index.js";
import { rules } from "../../src/entries/rules.js";
import { errorOf } from "../errors.js";

const even = { parameters: ["number"], isTest: true, call: (n) => n % 2 === 0 };

describe("a program's own function", () => {
  before(() => {
    addFunction("spec_even", even);
    addFunction("spec_last", { parameters: ["array"], call: (list) => list.at(-1) });
  });

  it("is a test, or gives a value, and sees only arguments of its types", () => {
    expect(getAll([1, 2, "4", null], "[?spec_even(@)]")).to.eql([2]);
    expect(getAll([[{ n: 1 }], [], "ab"], "[?spec_last(@).n]")).to.eql([[{ n: 1 }]]);
    expect(getAll([[], [undefined]], "[?type(spec_last(@)) == 'undefined']")).to.eql([]);
  });

  it("is checked and printed as a built-in one is", () => {
    expect(String(Path.parse("[?!spec_even( @.n )]"))).to.equal("[?!spec_even(@.n)]");
    for (const call of ["spec_even(@, 1)", 'spec_even("2") && @']) {
      const error = errorOf(() => Path.parse(`a[?${call}]`));
      expect(error).to.include({ offset: 3, fault: "this function is written spec_even(number)" });
    }
    expect(errorOf(() => Path.parse("[?spec_last(@)]")).code).to.equal("SYNTAX");
  });

  it("works in rules, in references and in saved fixes, where it sees the earlier ones", () => {
    expect(check([1, 2], rules([{ id: "a", each: "*", assert: "spec_even(@)" }]))).to.have.length(
      1,
    );
    expect(interpolate({ a: [1], b: "${spec_last(a)}" }).b).to.equal(1);
    const text = saveFixes([
      { op: "insert", path: "[0].-", value: 2 },
      { op: "delete", path: Path.parse("[?spec_last(@) == 2]") },
    ]);
    expect(applyFixes([[1], [3]], loadFixes(text)).value).to.eql([[3]]);
  });

  it("only makes text valid that was an error", () => {
    const fixes = { version: 1, fixes: [{ op: "delete", path: "[?spec_late(@)]" }] };
    const plain = () => interpolate({ "spec_late(a)": 1, a: 2, b: "${spec_late(a)}" }).b;
    expect(errorOf(() => loadFixes(fixes)).message).to.contain("no function spec_late");
    expect(plain()).to.equal(1);
    addFunction("spec_late", even);
    const saying = rules([{ id: "a", message: "${spec_late(a)} ${spec_late(b)}" }]);
    expect(check({ "spec_late(a)": 1, a: 2, b: 2 }, saying)[0].message).to.equal("1 true");
    expect(loadFixes(fixes)).to.eql(fixes.fixes);
    expect(plain()).to.equal(1);
  });

  it("stays as it was added", () => {
    const changing = { ...even, parameters: ["number"] };
    for (let times = 0; times < 2; times++) addFunction("spec_fixed", changing);
    changing.call = () => true;
    changing.parameters[0] = "any";
    expect(getAll([1, 2, "2"], "[?spec_fixed(@)]")).to.eql([2]);
  });

  for (const [name, definition, words] of [
    ["lower", even, "with a prefix"],
    ["match", even, "with a prefix"],
    ["__proto__", even, "with a prefix"],
    [undefined, even, "with a prefix"],
    ["spec_even", { ...even }, "has already been added"],
    ["spec_bad", () => true, "needs parameters"],
    ["spec_bad", { ...even, parameters: [] }, "needs parameters"],
    ["spec_bad", { ...even, parameters: ["place"] }, "needs parameters"],
    ["spec_bad", { parameters: ["any"] }, "needs call"],
  ]) {
    it(`is refused as ${name}: ${words}`, () => {
      const error = errorOf(() => addFunction(name, definition));
      expect(error.code).to.equal("INVALID_OPTION");
      expect(error.message).to.contain(words);
    });
  }

  it("cannot be asynchronous, since a promise would pass for true", () => {
    addFunction("spec_async", { ...even, call: async () => false });
    expect(errorOf(() => getAll([1], "[?spec_async(@)]")).code).to.equal("INVALID_OPTION");
  });
});
