import { expect } from "chai";
import fc from "fast-check";
import { mostAlike } from "../../src/validation/likeness.js";
import { areRelated, isAbbreviation, nearestWords } from "../../src/validation/typos.js";
import { WordIndex } from "../../src/validation/word-index.js";

const stems = fc.string({ unit: fc.constantFrom(..."aabbcA-1"), minLength: 2, maxLength: 8 });
const words = fc
  .tuple(fc.constantFrom("", "", "abc", "ab".repeat(15)), stems)
  .map((all) => all.join(""));

describe("the index of a long list", () => {
  it("finds what a reading of the whole list does", () => {
    const lists = fc.uniqueArray(words, { minLength: 60, maxLength: 80 });
    const isUsable = (word: string): boolean => !word.endsWith("c");
    const property = fc.property(lists, fc.array(words, { minLength: 30 }), (list, asked) => {
      const index = WordIndex.of(list);
      for (const word of asked) {
        expect(index.nearest(word, isUsable)).to.deep.equal(
          nearestWords(word, list.filter(isUsable)),
        );
        const related = list.filter((each) => areRelated(each, word));
        expect(index.related(word)).to.deep.equal(related);
        expect(index.relatedOrAbbreviated(word)).to.deep.equal(
          list.filter((each) => related.includes(each) || isAbbreviation(each, word)),
        );
      }
    });
    fc.assert(property, { numRuns: 40, seed: 1 });
  });

  it("ranks the values that are most alike", () => {
    const numbers = Array.from({ length: 5000 }, (_, n) => n);
    expect(mostAlike(numbers, 4000.25, 3)).to.deep.equal([4000, 4001, 3999]);
    const names = numbers.map((n) => `name-${n}`);
    expect(mostAlike(names, "nmae-4321", 1)).to.deep.equal(["name-4321"]);
    expect(mostAlike(names, "?", 2)).to.deep.equal(["name-0", "name-1"]);
  });
});
