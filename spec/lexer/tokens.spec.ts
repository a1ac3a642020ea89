import { expect } from "chai";
import { createLexer, tokenize } from "../../src/lexer/tokens.js";
import { anyKey, holds } from "../arbitraries.js";

const names = (text) =>
  tokenize(text)
    .map((token) => token.tokenType.name)
    .join(" ");

describe("the lexer", () => {
  it("passes Chevrotain's validation, and can index every token by its first character", () => {
    expect(createLexer(true, true).lexerDefinitionErrors).to.deep.equal([]);
  });

  for (const [text, expected] of [
    ["a[0].b[1].c-d.e f", "Names Dot Name"],
    ["é[0].b[1].c-d", "Name Index Members"],
    ["first name . 2fa", "Name Dot Name"],
    ["*.**.*x.1.1x", "Star Dot Stars Dot Name Dot Integer Dot Name"],
    ["a<b[?@.a<b]", "Name OpenFilter At DotWord Comparator Word Close"],
    ["[?@[a<b]]", "OpenFilter At Open Name Close Close"],
    ["[?true trueish 1.5 @.0.1]", "OpenFilter Keyword Word Decimal At DotWord DotWord Close"],
    ["'a\\'b' \"c", "Quoted Unclosed"],
  ]) {
    it(`reads ${text}`, () => expect(names(text)).to.equal(expected));
  }

  it("drops nothing but white space", () => {
    const dense = (text) => text.replace(/\s/g, "");
    holds(anyKey, anyKey, (a, b) => {
      const text = `${a}[?${b}`;
      expect(
        dense(
          tokenize(text)
            .map((token) => token.image)
            .join(""),
        ),
      ).to.equal(dense(text));
    });
  });
});
