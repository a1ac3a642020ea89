import { expect } from "chai";
import {
  Attr,
  get,
  getOrThrow,
  Item,
  Literal,
  Path,
  remove,
  set,
  Wildcard,
} from "../../src/entries/index.js";
import { errorOf, refuses } from "../errors.js";

describe("nodes", () => {
  it("act on the target, and read brackets from the root", () => {
    const [root, target] = [{ bar: "x" }, { x: 1, y: 2, bar: "y" }];
    const item = new Item(new Attr("bar"));
    expect([item.get(root, target), new Attr("z").get(root, target)]).to.deep.equal([1, undefined]);
    item.set(root, target, 5);
    expect(new Attr("y").delete(root, target)).to.equal(2);
    expect([root, target]).to.deep.equal([{ bar: "x" }, { x: 5, bar: "y" }]);
  });

  it("let a literal be read and never changed", () => {
    expect(new Literal(7).get({}, {})).to.equal(7);
    refuses("LITERAL_TARGET", {}, (root) => new Literal("a").set(root, root, 1));
    refuses("LITERAL_TARGET", { a: 1 }, (root) => new Literal("a").delete(root, root));
  });

  it("let a selector act on its one match", () => {
    expect(new Wildcard().get({}, [4])).to.equal(4);
    refuses("AMBIGUOUS", [4, 5], (list) => new Wildcard().delete({}, list));
  });

  it("have a kind, print themselves and are immutable", () => {
    const { nodes } = Path.parse('"s".a[b][*].**[?@]');
    expect(nodes.map((node) => `${node.kind} ${node}`)).to.deep.equal([
      'literal "s"',
      "attr a",
      "item [b]",
      "wildcard [*]",
      "descend **",
      "filter [?@]",
    ]);
    expect([nodes, ...nodes, nodes[2].nodes, ...nodes[2].nodes].every(Object.isFrozen)).to.equal(
      true,
    );
  });

  it("refuse an Item that names no one value", () => {
    expect(errorOf(() => new Item([])).code).to.equal("INVALID_PATH");
    expect(errorOf(() => new Item(new Wildcard())).code).to.equal("INVALID_PATH");
  });
});

describe("a path", () => {
  /** The methods of nodes that a call runs, in the order in which they start. */
  function methodsRunBy(call) {
    const calls = [];
    const restores = [Attr, Item, Literal, Wildcard].flatMap(({ name, prototype }) =>
      ["get", "set", "delete"].map((method) => {
        const original = prototype[method];
        prototype[method] = function (...values) {
          calls.push(`${name}.${method}`);
          return original.apply(this, values);
        };
        return () => (prototype[method] = original);
      }),
    );
    try {
      call({ a: { b: 1 }, list: [{ n: 1 }], key: "b" });
    } catch (error) {
      calls.push(error.code);
    } finally {
      for (const restore of restores) restore();
    }
    return calls.join(" ");
  }

  const cases = [
    [(root) => get(root, '"text".length'), "Literal.get Attr.get"],
    [(root) => get(root, "list[*].n"), "Attr.get Attr.get Attr.get"],
    [(root) => get(root, "list[0]", 0, { methods: true }), "Attr.get Item.get"],
    [(root) => getOrThrow(root, "a[key]"), "Attr.get Item.get Attr.get"],
    [(root) => set(root, "a.c", 2), "Attr.get Attr.set"],
    [(root) => set(root, "a[key]", 2), "Attr.get Attr.get Item.set"],
    [(root) => set(root, "x.y", 2, { create: true }), "Attr.get Attr.set"],
    [(root) => set(root, "a.*", 2), "Attr.get Attr.get Wildcard.set"],
    [(root) => set(root, '"text".a', 2), "Literal.set LITERAL_TARGET"],
    [(root) => remove(root, "list[0]"), "Attr.get Item.get Item.delete"],
    [(root) => remove(root, "a.b", { ifExists: true }), "Attr.get Attr.get Attr.delete"],
    [(root) => remove(root, "a.b", { prune: true }), "Attr.get Attr.get Attr.delete"],
    [(root) => remove(root, "7"), "Literal.delete LITERAL_TARGET"],
  ];
  for (const [call, methods] of cases) {
    it(`is evaluated by its nodes in ${call}`, () => {
      expect(methodsRunBy(call)).to.equal(methods);
    });
  }

  it("needs no node for plain keys that exist", () => {
    expect(
      methodsRunBy((root) => [get(root, "list[0].n"), set(root, "a.b", 2), remove(root, "a.b")]),
    ).to.equal("");
  });
});
