import { expect } from "chai";
import fc from "fast-check";
import { get, getAll, interpolate, Path, path } from "../../src/entries/index.js";
import { addRegExpFunctions } from "../../src/entries/regexp.js";
import { holds } from "../arbitraries.js";
import { errorOf } from "../errors.js";

/** The value of a call, which can read the members of `scope`. */
const valueOf = (call, scope = {}) => interpolate(`\${${call}}`, { scope });
const literal = JSON.stringify;

describe("the functions with a pattern", () => {
  before(addRegExpFunctions);

  for (const [call, expected] of [
    ['match("ab", "a|ab")', true],
    ['match("ab", "a")', false],
    ['match("a\\n", "a")', false],
    ['match("Ä😀", "(?i)ä.")', true],
    ['search("abc", "(?<=a)b")', true],
    ['search("abc", "^b")', false],
    ['search(n, "1")', false],
    ['search("1", n)', false],
    ['search(none, "")', false],
    ['replace("^1.2, ^3", "\\\\^(\\\\d)", ">=$1")', ">=1.2, >=3"],
    ['replace("ab", "(?<x>a)(c)?", "[$<x>$2|$0|$$|$10|$ ]")', "[a|a|$|a0|$ ]b"],
    ['replace("j", "(a)?(b)?(c)?(d)?(e)?(f)?(g)?(h)?(i)?(j)", "$10")', "j"],
    ['replace("a😀", "", "-")', "-a-😀-"],
    ['replace("aA.", "(?i)\\\\Qa", "")', "."],
    ['replace("ab", "(a)", dollar)', "$1b"],
    ['replace(dollar, "(.+)", "<$1>")', "<$1>"],
    ['replace("ab", pattern, "$1$1")', "abb"],
    ['replace(n, "1", "2") ?? null', null],
  ]) {
    it(`give ${literal(expected)} for ${call}`, () => {
      expect(valueOf(call, { n: 1, dollar: "$1", pattern: "(b)" })).to.equal(expected);
    });
  }

  it("agree with JavaScript", () => {
    const parts = ["a", "b", ".", "[^a]", "a*", "b+?", "(a|ab)", "(b)?", "^", "$", "\\b"];
    const source = fc.string({ unit: fc.constantFrom(...parts), maxLength: 4 });
    const text = fc.string({ unit: fc.constantFrom("a", "b", " "), maxLength: 6 });
    holds(source, text, (re, x) => {
      const call = (name, more = "") => valueOf(`${name}(x, ${literal(re)}${more})`, { x });
      expect([call("match"), call("search"), call("replace", ', "<$0>"')]).to.eql([
        new RegExp(`^(?:${re})$`).test(x),
        new RegExp(re).test(x),
        x.replace(new RegExp(re, "g"), "<$&>"),
      ]);
    });
  });

  for (const [call, offset, words, suggestion] of [
    ['match(@, "(a")', 11, "is not valid (missing closing )"],
    ['match(@, "a(?!b)")', 11, "cannot run in linear time"],
    ['match(@, "(a)\\\\1")', 11, "cannot run in linear time"],
    [`match(@, "${"[ab]{1000}".repeat(11)}")`, 11, "more than 10000"],
    [`match(@, "${"a".repeat(10_001)}")`, 11, "more than 10000"],
    ['match(@, "\\\\w\\d\\b\\n")', 15, "backslash", '[?match(@, "\\\\w\\\\d\\\\b\\n")]'],
    ["match(@, 1)", 2, 'is written match(x, "re")'],
    ['replace(@, "a", "$1") == ""', 18, "$1 is no group"],
    ['replace(@, "(a)", "$<b>") == ""', 20, "$<b> is no group"],
    ['replace(@, "(a)", "$&") == ""', 20, "$0 for the match"],
  ]) {
    it(`refuse ${call.slice(0, 40)} as it is parsed`, () => {
      const error = errorOf(() => Path.parse(`[?${call}]`));
      expect(error).to.include({ code: "SYNTAX", offset, suggestion });
      expect(error.message).to.contain(words);
    });
  }

  it("take patterns from the data, and refuse a bad one when they meet it", () => {
    expect(getAll(["a", "a", "b+", "c*c"], '[?search("abb", @)]')).to.eql(["a", "a", "b+"]);
    expect(errorOf(() => get(["(?=a)"], '[?search("a", @)]')).code).to.equal("INVALID_PATTERN");
  });

  it("never backtrack, and stop a replace that would be quadratic or huge", () => {
    const x = "a".repeat(5000);
    expect(valueOf('search(x, "(a+)+[^a]")', { x })).to.equal(false);
    for (const call of ['replace(x, "a*b|a", "")', 'replace(x, "a", long)']) {
      const error = errorOf(() => valueOf(call, { x, long: x + x }));
      expect(error.code).to.equal("LIMIT_EXCEEDED");
    }
  });

  it("get a value of the path tag as a constant, and never as a pattern", () => {
    expect(String(path`[?search(${'"'}, @) && split(@, ${","})[0] in [${"a"}, ${1}]]`)).to.equal(
      '[?search("\\"", @) && split(@, ",")[0] in ["a", 1]]',
    );
    for (const build of [
      () => path`[?match(lower(@[a]), ${".*"})]`,
      () => path`[?match(@, lower(${".*"}))]`,
      () => path`[?search(@, split(${".*"}, ",")[0])]`,
      () => path`[?like(@, ${"*"})]`,
      () => path`[?replace(@, "a", ${"$0"}) == ""]`,
    ])
      expect(errorOf(build).code).to.equal("INVALID_PATH");
  });
});
