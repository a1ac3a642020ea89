// The words of functions and operators are also legal keys, and stored text keeps that meaning.
import { expect } from "chai";
import fc from "fast-check";
import { get, getAll, interpolate } from "../../src/entries/index.js";
import { FUNCTIONS } from "../../src/evaluator/index.js";
import { holds } from "../arbitraries.js";

const WORDS = ["in", ...Object.keys(FUNCTIONS)];

describe("a key that is spelt like new syntax", () => {
  it("acts in a filter as any other key does", () => {
    const operand = fc.constantFrom(
      "W",
      "@.W",
      "W.W",
      "W[0]",
      'W ["W"]',
      "@[W]",
      "@. W",
      "type(W)",
      "1",
    );
    const test = fc.oneof(
      fc.tuple(operand, fc.constantFrom(" == ", "!="), operand).map((parts) => parts.join("")),
      fc.constantFrom("W", "!W", "@.W", "(W [0])", "@[?@ == W]"),
    );
    const condition = fc.array(test, { minLength: 1, maxLength: 3 }).map((all) => all.join(" || "));
    const value = fc.constantFrom("1", '"W"', "[1]", '{"W": 1}');
    holds(
      fc.constantFrom(...WORDS.filter((w) => w !== "length")),
      condition,
      value,
      value,
      (word, text, top, inner) => {
        const run = (key) => {
          const root = JSON.parse(
            `{"W": ${top}, "l": [1, {"W": ${inner}}, [1]]}`.replaceAll("W", key),
          );
          return getAll(root, `l[?@ && (${text})]`.replaceAll("W", key)).map((x) =>
            root.l.indexOf(x),
          );
        };
        expect(run(word)).to.eql(run("plain"));
      },
    );
  });

  it("is that key in a path and in a reference", () => {
    const parts = [...WORDS, "(", ")", "@", "a", " ?? ", "??", ":-", " in ", ",", "1:3", "*"];
    const name = fc
      .string({ unit: fc.constantFrom(...parts), maxLength: 4 })
      .map((key) => `${key.trim()}a`);
    holds(name, (key) => {
      const root = { a: "A", [key]: 1 };
      expect([get(root, key), interpolate(`\${${key}}`, { scope: root })]).to.eql([1, 1]);
    });
    for (const word of WORDS) {
      const root = { [`${word}(@)`]: { max: "k" }, a: { k: 1 } };
      expect(interpolate(`\${${word}(@).max}\${a[${word}(@).max]}`, { scope: root })).to.equal(
        "k1",
      );
    }
  });
});
