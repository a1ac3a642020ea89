// Pins each weight by a text whose result is another without it.
import { expect } from "chai";
import { repairSyntax } from "../../src/entries/document.js";
import { COST, EXTRA, MARGIN, USUAL } from "../../src/syntax-repair/costs.js";
import { checkerOf, repairedBy } from "./cases.js";

const wants = (properties) => checkerOf({ properties, additionalProperties: false });
const [aMap, aList] = [wants({ a: { type: "object" } }), wants({ a: { type: "array" } })];
const aPort = wants({ db: { properties: { port: { type: "integer" } } } });

/** By weight: a text, its repair, how sure that is, and what else the case needs. */
// prettier-ignore
const CASES = {
  typographicQuotes: ["a: “b: c”\n", 'a: "b: c"\n', "safe"],
  missingOpener: ['a: "b", "c"\n', 'a: ["b", "c"]\n', "unsafe"],
  quotedPair: ['a: "b" or "c"\n', `a: '"b" or "c"'\n`, "unsafe"],
  textAfterQuote: ['a: "b" c\n', 'a: "b c"\n', "unsafe"],
  keptWrongQuote: [`a: "b'\n`, 'a: "b"\n', "unsafe"],
  bracketsAsText: ["a: {b\n", "a: {b}\n", "safe"],
  keyWithColon: ["- Home: a.md\n- Part 1: Intro: b.md\n", '- Home: a.md\n- "Part 1: Intro": b.md\n', "unsafe"],
  missingSpace: ["a:1\ntwo words:\nb:1\n", "a: 1\ntwo words:\nb: 1\n", "unsafe"],
  flagAsElement: ["a:\n  --all\n", "a:\n  --all\n", "left", { check: aList }],
  phraseAsParent: ["a:\n  two words\n    b: 1\n", "a:\n  two words:\n    b: 1\n", "safe", { without: COST.phraseAsKey }],
  phraseAsKey: ["a: 1\nb two more words\n", "a: 1\nb: two more words\n", "unsafe"],
  colonBeforeWords: ["a:\n  see the docs\n", "a:\n  see the docs\n", "left", { check: aMap }],
  wrappedComment: ["- a\n# note\nrun it all\n- b\n", "- a\n# note\n- run it all\n- b\n", "unsafe"],
  joinedLine: ["- a: 1  b: 2\n", "- a: 1\n  b: 2\n", "unsafe"],
  joinedSibling: ["- a: 1\n  b: 2\n- a: x b: z\n", '- a: 1\n  b: 2\n- a: "x b: z"\n', "unsafe"],
  misplacedLine: ["- a:\n  b: 1\n    c: 2\n", "- a:\n    b: 1\n    c: 2\n", "unsafe"],
  doubledKey: ["a: a: b\n", "a: b\n", "unsafe"],
  secondKey: ["- run: run: |\n    x: 1\n- run: z\n", "- run: |\n    x: 1\n- run: z\n", "safe"],
  secondKeyInProse: ["a: Note: some words\n", 'a: "Note: some words"\n', "safe"],
  missingDash: ["a:\n  - x: 1\n    y z\n  - w\n", "a:\n  - x: 1\n    y: z\n  - w\n", "unsafe"],
  missingDashAndIndent: ["a:\n- x\n- y\nb 1\n", "a:\n- x\n- y\nb: 1\n", "unsafe"],
  strayDash: ["a:\n  - b: 1\n    c 2\n", "a:\n  - b: 1\n    c: 2\n", "unsafe"],
  elementAsParent: ["- a\n  b: 1\n", "- a\n  b: 1\n", "left"],
  strayMark: ["a: 'b'.\n", "a: 'b.'\n", "unsafe"],
  strayValue: ["a: b\n  c:\n    d: 1\n", "a: b\nc:\n    d: 1\n", "unsafe"],
  foreignLines: ["a: 1\nb\nc: 2\n", "a: 1\nb:\nc: 2\n", "unsafe"],
  strayWord: ["a: 1\nb\nc: 2\n", "a: 1\nb:\nc: 2\n", "unsafe"],
  unalignedTab: ["a: |\n    x\n\t  y\n", "a: |\n    x\n    y\n", "unsafe"],
  localTab: ["a: |\n\t- x\n\ty: 1\n  z\nb: 1\n", "a: |\n  - x\n  y: 1\n  z\nb: 1\n", "unsafe"],
  strayTab: ["a:\n  b: x\n\tc: y\n", "a:\n  b: x\n  c: y\n", "safe"],
  copiedKey: ["- a: 1\n  b:\n  b:\n- b: 2\n", "- a: 1\n  b:\n- b: 2\n", "safe"],
  emptyDuplicate: ["- a: 1\n  a:\n", "- a: 1\n  a:\n", "left"],
  mergedMaps: ["- a: {x: 1}\n  a: {y: 1}\n", "- a: {x: 1}\n- a: {y: 1}\n", "unsafe"],
  joinedLists: ["- a: 1\n  b: [x]\n  b: [y]\n", "- a: 1\n  b: [x]\n  b: [y]\n", "left"],
  dashAtRepeat: ["- a: 1\n  b:\n  b:\n- b: 2\n", "- a: 1\n  b:\n- b: 2\n", "safe"],
  dashBeforeRepeat: ["- id: a\n  run: x\n  if: b\n  run: y\n", "- id: a\n  run: x\n  if: b\n- run: y\n", "unsafe"],

  issue: ["- a: 1\n  b: 2\nb: 2\n", "- a: 1\n  b: 2\n- b: 2\n", "safe"],
  slightIssue: ['db:\n  host: a\n port: "1"\n', 'db:\n  host: a\n  port: "1"\n', "unsafe", { check: aPort, without: EXTRA.issue }],
  undeclaredKey: ["db:\n  host: a\n port: 1\n", "db:\n  host: a\n  port: 1\n", "unsafe", { schema: { properties: { db: { properties: { port: {} } } } } }],
  oddElement: ["- a: 1\n  b: 2\n- a: 3\n  - b: 4\n", "- a: 1\n  b: 2\n- a: 3\n  b: 4\n", "unsafe"],
  unusualIndent: ["a:\n - x\n- y\nb: 1\n", "a:\n- x\n- y\nb: 1\n", "safe"],
  emptyValue: ["a:\nb: x\n  c: y\n", "a:\n  b: x\n  c: y\n", "unsafe"],
  newKey: ["x:\n      a:\n    c: 1\ny:\n  c: 1\n  a:\n    c: 2\n", "x:\n  a:\n    c: 1\ny:\n  c: 1\n  a:\n    c: 2\n", "unsafe"],
  otherDepth: ["a:\n  x: 1\n  y: 1\nb:\n  x: 1\n y: 2\n", "a:\n  x: 1\n  y: 1\nb:\n  x: 1\n  y: 2\n", "unsafe"],
  wrappedText: ["v:\n  data\n  logs\n  b: 1\n", "v:\n  data:\n  logs:\n  b: 1\n", "unsafe"],
  distance: ["a:\n  b:\n    c: 1\n     d: 2\n  e: 3\n", "a:\n  b:\n    c: 1\n    d: 2\n  e: 3\n", "safe"],
  movedLines: [" a:\n- x\n- y\nb: 1\n", "a:\n- x\n- y\nb: 1\n", "safe"],
  joinsShortValue: ["a:\n  - x\n  y\nb: 1\n", "a:\n  - x\n  - y\nb: 1\n", "safe"],
  joinsElement: ["- one two three four\nfive six\n", "- one two three four\n- five six\n", "unsafe"],
  capturesText: ["a:\n    b: |\n    x\n", "a:\n    b: |\n      x\n", "safe"],
  nextList: ["m:\n    a:\n        - x: 1\n        b:\n        - x: 2\n", "m:\n    a:\n        - x: 1\n    b:\n        - x: 2\n", "unsafe"],
  leavesElement: ["o:\n  - 1\ns:\n  - n: 1\n  e: 1\n", "o:\n  - 1\ns:\n  - n: 1\n    e: 1\n", "unsafe", { check: checkerOf({ properties: { s: { type: "array" } } }) }],
  tearsText: ["a: |\nx \\\n  y\n", "a: |\n  x \\\n    y\n", "unsafe"],
  swallowedEntry: ["a: |\n  - x\n  y: 1\n  z\n b: 1\n", "a: |\n  - x\n  y: 1\n  z\nb: 1\n", "unsafe"],
  swallowedOwnLine: ["a: |\n  - x\n  y: 1\n  z\n b: 1\n", "a: |\n  - x\n  y: 1\n  z\nb: 1\n", "unsafe"],
  sunkenDash: ['- a: 1\n  r: "x\n   - b: 2"\n  r: y\n', '- a: 1\n  r: "x\n   - b: 2"\n  r: y\n', "left"],
  sunkenHead: ["- a: 1\n  run: |\n    x\n      - a: 2\n  run: y\n", "- a: 1\n  run: |\n    x\n- a: 2\n  run: y\n", "unsafe"],

  tie: ["db:\n  host: a\n port: 1\n", "db:\n  host: a\n port: 1\n", "left"],
  shown: ['a: "x.md"git\n', 'a: "x.md"git\n', "left"],
  possible: [`a: "b'\n`, 'a: "b"\n', "unsafe"],
  slip: ["a:\n  see the docs\n", "a:\n  see the docs\n", "left", { check: aMap, without: Infinity }],
};

async function outcomeOf(input, { check, schema }) {
  const { text, fixed, remaining } = schema
    ? await repairedBy(schema, input)
    : repairSyntax(input, { check, unsafe: true });
  const certainty =
    fixed.length === 0 ? "left" : fixed.every(({ safe }) => safe) ? "safe" : "unsafe";
  return { text, certainty, readings: remaining.map(({ readings }) => readings) };
}

describe("the weight", () => {
  for (const table of [COST, EXTRA, MARGIN]) {
    for (const [name, weight] of Object.entries(table)) {
      it(`${name} decides a case`, async () => {
        expect(CASES).to.have.property(name);
        const [input, text, certainty, options = {}] = CASES[name];
        const { without = table === COST ? USUAL : 0 } = options;
        const outcome = await outcomeOf(input, options);
        expect(outcome).to.include({ text, certainty });
        try {
          table[name] = without;
          expect(await outcomeOf(input, options)).not.to.deep.equal(outcome);
        } finally {
          table[name] = weight;
        }
      });
    }
  }
});
