import { expect } from "chai";
import fc from "fast-check";
import { ONLY_KEYS } from "../../src/lexer/tokens.js";
import { MAX_STEPS } from "../../src/limits.js";
import { parse, parseByGrammar } from "../../src/parser/parse.js";
import { anyKey, holds } from "../arbitraries.js";

function outcome(parser, text) {
  try {
    return parser(text);
  } catch (error) {
    return error.message;
  }
}

/** A node as its class and its members, since deep equality does not compare classes. */
const shown = (node) => [node.constructor, String(node), node.key, node.nodes?.map(shown)];

function agrees(text) {
  const [actual, expected] = [parse, parseByGrammar]
    .map((parser) => outcome(parser, text))
    .map((nodes) => (Array.isArray(nodes) ? nodes.map(shown) : nodes));
  expect(actual, text).to.deep.equal(expected);
}

const name = fc.oneof(
  fc.stringMatching(/^[A-Za-z_][\w-]{0,3}$/),
  fc.constantFrom("__proto__", "constructor", "in", "true", "key", "_0", "a-"),
);
const index = fc.oneof(fc.nat(300), fc.integer({ min: 1e14 - 1, max: 1e15 - 1 }));
const quoted = fc
  .tuple(fc.constantFrom('"', "'"), fc.oneof(name, anyKey))
  .map(([mark, key]) => mark + key.replaceAll(mark, "").replaceAll("\\", "") + mark);
const bracket = fc.oneof(index, quoted).map((inner) => `[${inner}]`);
const step = fc.oneof(
  name.map((text) => `.${text}`),
  bracket,
);
const plain = fc
  .tuple(fc.oneof(name, bracket), fc.array(step))
  .map(([head, steps]) => head + steps.join(""));

describe("the parser's short cut", () => {
  it("builds the grammar's nodes for every path that it takes", () => {
    holds(plain, (text) => {
      expect(text).to.match(ONLY_KEYS);
      agrees(text);
    });
  });

  it("gives the grammar's nodes or error when anything is put into such a path", () => {
    const insert = fc.oneof(
      anyKey,
      fc.constantFrom(..."\n .[]0-\"'\\", "[-1]", ".0", "[01]", "99"),
    );
    holds(plain, fc.nat(), insert, (text, place, more) => {
      const at = place % (text.length + 1);
      agrees(text.slice(0, at) + more + text.slice(at));
    });
  });

  it("leaves the limit on steps to the grammar", () => {
    for (const steps of [MAX_STEPS / 2, MAX_STEPS, MAX_STEPS + 1])
      agrees(Array(steps).fill("a").join("."));
  });
});
