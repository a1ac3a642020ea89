import { fullFormats } from "ajv-formats/dist/formats.js";
import { expect } from "chai";
import fc from "fast-check";
import { formatNamed } from "../../src/json-schema/formats.js";

const PARTS = 'a: a: // / ? # @ : a 1 % %2f " [::1] [ . é \n = == AAAA AA +'.split(" ");

describe("the formats that are restated for long texts", () => {
  for (const name of ["uri", "byte"] as const) {
    it(`${name} accepts what ajv-formats does`, () => {
      const [ours, theirs] = [
        formatNamed(name, "")!.test,
        fullFormats[name] as (text: string) => boolean,
      ];
      const texts = fc.string({ unit: fc.constantFrom(...PARTS), maxLength: 7 });
      const property = fc.property(texts, (text) => {
        for (const each of [text, `a:${text}`]) expect(ours(each as never)).to.equal(theirs(each));
      });
      fc.assert(property, { numRuns: 5000, seed: 1 });
    });
  }
});
