import { expect } from "chai";
import { applyFixes } from "../../src/fix/index.js";

const hiding = (Base, ...args) =>
  class extends Base {
    #secret;
    constructor(secret) {
      super(...args);
      this.#secret = secret;
    }
    get secret() {
      return this.#secret;
    }
  };

class Money extends hiding(Object) {
  currency = "EUR";
}

class Closure {
  shown = 1;
  constructor(secret) {
    Object.defineProperty(this, "secret", { get: () => secret });
  }
}

const KINDS = {
  "private fields": Money,
  "a hidden property": Closure,
  "a subclass of Array": hiding(Array),
  "a subclass of Map": hiding(Map),
  "a subclass of Set": hiding(Set),
  "a subclass of Date": hiding(Date, 0),
  "a subclass of RegExp": hiding(RegExp, "a"),
};

const statuses = ({ outcomes }) => outcomes.map(({ status }) => status);

describe("a fix whose value differs only in what cannot be compared", () => {
  for (const [name, Kind] of Object.entries(KINDS)) {
    it(`is applied once, and undone: ${name}`, () => {
      const root = { a: new Kind(1), b: { l: [new Kind(1)] } };
      const secrets = () => [root.a.secret, root.b.l[0].secret];
      const fixes = [
        { op: "set", path: "a", value: new Kind(2) },
        { op: "set", path: "b", value: { l: [new Kind(3)] } },
      ];
      const first = applyFixes(root, fixes);
      expect([statuses(first), secrets()]).to.deep.equal([
        ["applied", "applied"],
        [2, 3],
      ]);
      expect(statuses(applyFixes(root, fixes))).to.deep.equal(["unchanged", "unchanged"]);
      expect([applyFixes(root, first.undo).ok, secrets()]).to.deep.equal([true, [1, 1]]);
    });
  }

  it("is stale as an insert", () => {
    const fix = { op: "insert", path: "a", value: new Money(2) };
    expect(statuses(applyFixes({ a: new Money(1) }, [fix]))).to.deep.equal(["stale"]);
  });

  it("is undone after a rename", () => {
    const root = { a: new Money(1) };
    const { undo } = applyFixes(root, [
      { op: "move", path: "a", to: "b" },
      { op: "set", path: "b", value: new Money(2) },
    ]);
    applyFixes(root, undo);
    expect([Object.keys(root), root.a.secret]).to.deep.equal([["a"], 1]);
  });

  it("keeps and compares symbol keys", () => {
    const key = Symbol();
    const root = { a: { [key]: 1 } };
    const fixes = [{ op: "set", path: "a", value: { [key]: 2 } }];
    expect([statuses(applyFixes(root, fixes)), root.a[key]]).to.deep.equal([["applied"], 2]);
    expect(statuses(applyFixes(root, fixes))).to.deep.equal(["unchanged"]);
  });
});
