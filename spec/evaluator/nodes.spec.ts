import { expect } from "chai";
import { Attr, Item, Literal, Path, Wildcard } from "../../src/index.js";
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
