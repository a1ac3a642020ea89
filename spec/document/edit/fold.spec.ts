import { expect } from "chai";
import { parseDocument } from "../../../src/entries/document.js";

/** Elements with the entries that they give. Each `%` is a comment, and `N` the element's name. */
// prettier-ignore
const LISTS = {
  "a block": ["yaml", (a, b) => `s: &s z\nm: &m {y: 1}\nv: %\n  %\n  ${a}\n\n  %\n\n  %\n  ${b}\n  %\nw: 1\n`, [
    ["- N %", { N: null }], ['- "N" %\n    %', { N: null }], ["- %\n    %\n    N %", { N: null }],
    ["- >- %\n    N", { N: null }], ["- &N N %", { N: null }], ["- !!str N %", { N: null }], ["- *s %", { z: null }],
    ["- N: 1 %", { N: 1 }], ["- {N: 1} %", { N: 1 }], ["- *m %", { y: 1 }], ["- <<: *m %\n    N: 1 %", { y: 1, N: 1 }],
  ]],
  "a flow list": ["yaml", (a, b) => `m: &m {y: 1}\nv: [ %\n  ${a}, %\n\n  %\n\n  %\n  ${b} %\n  %\n  ] %\n`, [
    ["N", { N: null }], ["N: 1", { N: 1 }], ["{N: 1}", { N: 1 }], ["*m", { y: 1 }],
  ]],
  JSONC: ["jsonc", (a, b) => `{"v": [ %\n  ${a}, %\n\n  %\n\n  %\n  ${b} %\n  %\n]}`, [
    ['"N"', { N: null }], ['{"N": 1}', { N: 1 }],
  ]],
} as const;

describe("a list that is folded into a map keeps every comment", () => {
  for (const [label, [format, textOf, elements]] of Object.entries(LISTS)) {
    const named = (name) =>
      elements.map((one) => JSON.parse(JSON.stringify(one).replaceAll("N", name)));
    for (const [a, first] of named("a")) {
      it(`in ${label} that opens with ${JSON.stringify(a)}`, () => {
        for (const [b, second] of named("b")) {
          if (Object.keys(first).some((key) => key in second)) continue;
          let count = 0;
          const text = textOf(a, b).replaceAll(
            "%",
            () => `${format === "yaml" ? "#" : "//"} c${count++}`,
          );
          const value = { ...first, ...second };
          const document = parseDocument(text, { format });
          const expected = { ...(document.value as object), v: value };
          const result = String(document.set("v", value));
          expect(parseDocument(result, { format }).value, result).to.deep.equal(expected);
          expect(result.match(/c\d+/g)?.sort(), result).to.deep.equal(text.match(/c\d+/g)!.sort());
        }
      });
    }
  }
});
