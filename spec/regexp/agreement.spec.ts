import { expect } from "chai";
import fc from "fast-check";
import { Backtracker } from "../../src/regexp/backtracking.js";
import { LinearMatcher } from "../../src/regexp/linear.js";
import { parseRegExp } from "../../src/regexp/parse.js";

const ATOMS = String.raw`a b B é 😀 . \s \W [^a] [a-é] [] [^] \n \x61 \u0062 \ud83d\ude00 \cJ \0`;
const BOUNDARIES = ["^", "$", "\\b", "\\B"];
const QUANTIFIERS = ["*", "+", "?", "{2}", "{0,2}", "{2,}", "*?", "+?", "{1,2}?"];

function expressions(openings: string[], more: string[] = []): fc.Arbitrary<string> {
  return fc.letrec<{ term: string }>((tie) => ({
    term: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom(...ATOMS.split(" "), ...BOUNDARIES, ...more),
      fc.tuple(tie("term"), fc.constantFrom("", "", "|"), tie("term")).map((all) => all.join("")),
      fc.tuple(fc.constantFrom(...openings), tie("term")).map(([open, body]) => `${open}${body})`),
      fc.tuple(tie("term"), fc.constantFrom(...QUANTIFIERS)).map(([body, q]) => `(?:${body})${q}`),
    ),
  })).term;
}

const texts = fc.string({ unit: fc.constantFrom(..."aabBé \n😀"), maxLength: 6 });
const flags = fc.constantFrom("", "u", "iu", "su", "mu");

function agrees(
  sources: fc.Arbitrary<string>,
  matcherOf: (regExp: RegExp) => (text: string) => boolean | undefined,
): void {
  const property = fc.property(sources, flags, fc.array(texts), (source, flag, all) => {
    // V8 also tries to match between the halves of a surrogate pair, which the standard does not.
    const regExp = new RegExp(`^[^]*?(?:${source})`, flag);
    const test = matcherOf(regExp);
    for (const text of all) expect(test(text), text).to.equal(regExp.test(text));
  });
  fc.assert(property, { numRuns: 500, seed: 1 });
}

const backtracking = (regExp: RegExp) => (text: string) =>
  new Backtracker(parseRegExp(regExp), regExp.unicode).test(text, 1e6);

function linear(regExp: RegExp): (text: string) => boolean | undefined {
  const matcher = new LinearMatcher(parseRegExp(regExp), regExp.unicode);
  return (text) => matcher.test(text);
}

describe("the matchers give JavaScript's verdicts", () => {
  it("when backtracking", () => {
    const terms = expressions(["(", "(?=", "(?!", "(?<=", "(?<!"], ["\\1", "\\2", "\\k<x>"]);
    const sources = fc.tuple(terms, terms).map(([a, b]) => `(?<x>${a})?${b}()`);
    agrees(sources, backtracking);
  });

  it("on the linear engine, with lookaheads", () =>
    agrees(expressions(["(", "(?=", "(?!"]), linear));
  it("on the linear engine, with lookbehinds", () => agrees(expressions(["(?<=", "(?<!"]), linear));

  const CASES: [RegExp, string, string][] = [
    [/a+/, "ba", "b"],
    [/^\p{Script=Greek}+\u{1f600}$/u, "αβ😀", "ab😀"],
    [/^a{1500,2500}$/, "a".repeat(2500), "a".repeat(1499)],
    [/^(?:a{1,40}b){30,}$/, "ab".repeat(30), "ab".repeat(29)],
    [new RegExp(String.raw`^\18\k<x>{,1}$`), "\x018k<x>{,1}", "18"],
    [new RegExp(String.raw`^\c+$`), "\\cc", "c"],
  ];
  for (const [regExp, match, miss] of CASES) {
    it(`for ${regExp}`, () => {
      for (const test of [backtracking(regExp), linear(regExp)]) {
        expect([test(match), test(miss)]).to.deep.equal([true, false]);
      }
    });
  }

  it("or none, where the linear engine lacks something", () => {
    for (const regExp of [/(a)\1/, /(?=a)(?<=b)/, /^a/m]) {
      expect(linear(regExp)("\r")).to.equal(undefined);
    }
  });
});
