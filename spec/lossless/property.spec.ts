// Runs random rule sets, repairs and undos through every format. Other parsers judge the texts.
import { expect } from "chai";
import fc from "fast-check";
import { type FormatName, parseDocument, repairSyntax } from "../../src/entries/document.js";
import { applyFixes, type Fix, loadFixes, saveFixes } from "../../src/entries/fix.js";
import { PathError, select } from "../../src/entries/index.js";
import { rules } from "../../src/entries/rules.js";
import { repairDocument } from "../../src/files/check/data.js";
import { picker } from "../document/generate.js";
import { JUDGES, type Reading } from "./judges.js";
import { KEYS, numberOf, type Pick, type Syntax, textOf } from "./texts.js";

const RUNS = {
  seed: Number(process.env.SEED ?? 23),
  numRuns: Number(process.env.RUNS ?? 150),
  endOnFailure: true,
};
const BODY = "\n# Title\n";

/** A format, the syntax of its data, and the fence around that. */
const FORMATS: [FormatName, Syntax, fence?: string][] = [
  ["yaml", "yaml"],
  ["jsonc", "json"],
  ["json5", "json"],
  ["toml", "toml"],
  ["markdown", "yaml", "---\n"],
  ["markdown", "toml", "+++\n"],
];

/** Rules on the places that the data has, and on those that other rules fill. Most of them move. */
function rulesFor(data: unknown, pick: Pick): object[] {
  const places = [...select(data, "**")].filter(({ path }) => path.nodes.length > 0);
  const lists = places.filter(({ value }) => Array.isArray(value)).map(({ path }) => String(path));
  const byKeys = places.map(({ path }) => String(path).replace(/\[\d+\]/g, ".*"));
  const filled = ["p", "q.r", "l.*"];
  return Array.from({ length: pick([2, 3, 4, 1]) }, (_, id) => {
    const each = pick([pick(byKeys), pick(byKeys), `${pick(KEYS)}.*`, pick(filled)]);
    const list = pick(["l", "m", ...lists]);
    const to = pick([
      `${list}.-`,
      pick(["p", "q.r", "s"]),
      `${list}[0]`,
      "n[key(@)]",
      `${pick(KEYS)}.e`,
    ]);
    const move = { op: "move", path: "@", to };
    const rule = pick<object>([
      { fix: [move] },
      { fix: [move] },
      { fix: [move] },
      {
        fix: [
          { op: "default", path: list, value: [] },
          { ...move, to: `${list}.-` },
        ],
      },
      { fix: [{ op: "insert", path: `${list}[0]`, value: "new" }, move] },
      { fix: [move, { op: "default", path: "t", value: "new" }] },
      { schema: { type: "array" } },
      { fix: [{ op: "delete", path: "@" }] },
      { assert: '@ == "new"', fix: [{ op: "set", path: "@", value: "new" }] },
    ]);
    return { id: `r${id}`, each, ...rule };
  });
}

function scalarsIn(written: unknown): string[] {
  return typeof written === "string"
    ? [written]
    : Object.values(written as object).flatMap(scalarsIn);
}

/** Whether a fix sets or deletes something. A `set` that wraps its old value does neither. */
function takesValue(fix: Fix): boolean {
  return fix.op === "delete" || (fix.op === "set" && !Array.isArray(fix.value));
}

/** Asserts that the text is what the fixes make of the old one, in data, spellings and comments. */
function expectKept(
  syntax: Syntax,
  before: Reading,
  after: Reading,
  data: unknown,
  result: unknown,
  fixes: readonly Fix[],
): void {
  const values = [...select(data, "**")].filter(({ value }) => typeof value !== "object");
  const spellings = new Map(values.map(({ path, value }) => [value, path.get(before.written)]));
  const expected = JSON.parse(JSON.stringify(result), (_, value) =>
    typeof value === "object" ? value : (spellings.get(value) ?? "new"),
  );
  const actual = JSON.parse(JSON.stringify(after.written), (_, value) =>
    typeof value === "string" ? value.replace(/^["']new["']$/, "new") : value,
  );
  expect(actual).to.eql(expected);

  if (!fixes.some(takesValue)) return void expect(after.comments).to.eql(before.comments);
  const left = new Set(scalarsIn(after.written));
  const staying = scalarsIn(before.written).flatMap((one) =>
    left.has(one) ? `about${numberOf(syntax, one)}` : [],
  );
  const about = before.comments.filter((name) => staying.includes(name.split("_")[0]));
  expect(after.comments).to.include.members(about);
}

describe("no write loses anything", () => {
  for (const [format, syntax, fence] of FORMATS) {
    const wrap = (block: string): string => (fence ? fence + block + fence + BODY : block);
    function judge(text: string): Reading {
      const block = fence ? text.slice(fence.length, -(fence + BODY).length) : text;
      expect(text).to.equal(wrap(block));
      return JUDGES[syntax](block);
    }

    it(`in ${fence ? `front matter of ${syntax}` : format}: rules, their saved fixes, and undo`, async () => {
      let repaired = 0;
      async function run(text: string, list: object[]): Promise<void> {
        const doc = parseDocument(text, { format });
        const { value: data } = doc;
        const before = judge(text);
        const repair = await repairDocument(doc, rules(list), { unsafe: true }).catch((error) => {
          // Rules may feed each other without end.
          if (!(error instanceof PathError) || error.code !== "LIMIT_EXCEEDED") throw error;
        });
        expect(repair?.refused.map(({ error }) => error!.message) ?? []).to.eql([]);
        if (!repair?.fixes.length) return void expect(String(doc)).to.equal(text);
        repaired++;
        const fixes = loadFixes(saveFixes(repair.fixes));
        const result = applyFixes(structuredClone(data), fixes).value;
        expectKept(syntax, before, judge(String(doc)), data, result, fixes);

        const replay = parseDocument(text, { format });
        const { undo } = replay.apply(fixes);
        expect(String(replay), "the saved fixes").to.equal(String(doc));
        expect(replay.apply(fixes, { partial: true }).changes, "a second run").to.eql([]);
        replay.apply(undo);
        expect(String(replay), "the undo").to.equal(text);

        expect(
          doc
            .apply(loadFixes(saveFixes(undo)))
            .outcomes.flatMap(({ error }) => error?.message ?? []),
        ).to.eql([]);
        const undone = judge(String(doc));
        expect(undone.written, "the saved undo").to.eql(before.written);
        if (!fixes.some(takesValue))
          expect(undone.comments, "the saved undo").to.eql(before.comments);
      }
      const cases = picker.map((choices) => {
        const pick = choices();
        const text = wrap(textOf(syntax, pick));
        return [text, rulesFor(parseDocument(text, { format }).value, pick)] as const;
      });
      await fc.assert(
        fc.asyncProperty(cases, ([text, list]) => run(text, list)),
        RUNS,
      );
      expect(repaired).to.be.above(RUNS.numRuns / 2);
    });
  }

  for (const [format, faults] of [
    ["jsonc", /,|(?<="[a-d])"|(?<="):/g],
    ["yaml", /(?<=^ *[a-d]:) (?=[^#])|^ (?= *[a-d]:)|(?<=q\d+)'/gm],
  ] as const) {
    it(`in ${format}: a repair of the syntax`, () => {
      const syntax = format === "yaml" ? format : "json";
      // All but the keys, one of which may be merged with its duplicate.
      const wordsOf = (text: string) => text.match(/[\w.!]{2,}/g)!.sort();
      let repaired = 0;
      const property = fc.property(picker, (choices) => {
        const pick = choices();
        const whole = textOf(syntax, pick);
        const at = pick([...whole.matchAll(faults)])?.index ?? whole.length;
        const broken = whole.slice(0, at) + whole.slice(at + 1);
        const { text, fixed, remaining } = repairSyntax(broken, { format, unsafe: true });
        expect(remaining.filter(({ message }) => message.includes("would lose"))).to.eql([]);
        expect(wordsOf(text), broken).to.eql(wordsOf(broken));
        if (fixed.length === 0 || remaining.length > 0) return;
        repaired++;
        expect(JUDGES[syntax](text).comments, broken).to.eql(JUDGES[syntax](whole).comments);
      });
      fc.assert(property, RUNS);
      expect(repaired).to.be.above(RUNS.numRuns / 4);
    });
  }
});
