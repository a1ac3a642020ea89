import { expect } from "chai";
import { type FormatName, parseDocument } from "../../src/entries/document.js";
import { applyFixes, repair } from "../../src/entries/fix.js";
import { rules } from "../../src/entries/rules.js";
import { repairDocument } from "../../src/files/check/data.js";
import { expectRepairs } from "../repair/promises.js";

const moving = (each: string, to: string, ...first: object[]) => ({
  id: `${each}>${to}`,
  each,
  fix: [...first, { op: "move", path: "@", to }],
});

async function migrated(text: string, format: FormatName, list: object[]): Promise<string> {
  const doc = parseDocument(text, { format });
  const { refused, remaining } = await repairDocument(doc, rules(list));
  expect([refused, remaining]).to.eql([[], []]);
  return String(doc);
}

describe("a migration of several rounds", () => {
  const both = [moving("old", "new"), moving("src.*", "dst.-")];

  it("keeps the text of what it moves in YAML", async () => {
    const value = "{v: 1.10, mode: 0644, id: 12345678901234567890} # keep";
    expect(await migrated(`old: ${value}\nsrc: [x, z]\n`, "yaml", both)).to.equal(
      `new: ${value}\nsrc: []\ndst: [x, z]\n`,
    );
  });

  it("keeps the dates of TOML", async () => {
    const text = "old = 2024-01-02 # keep\nsrc = [07:30:00, 1.10]\n";
    expect(await migrated(text, "toml", both)).to.equal(
      "new = 2024-01-02 # keep\nsrc = []\ndst = [07:30:00, 1.10]\n",
    );
  });

  it("moves on an element that it has put in the middle of a list", async () => {
    const list = [moving("a", "l[1]"), moving("l.*.x", "y"), moving("b", "l[1]")];
    const text = "a: {x: 0644, v: 1.10}\nb: !Ref c\nl: [0, 1]\n";
    expect(await migrated(text, "yaml", list)).to.equal(
      '"y": 0644\nl: [0, {v: 1.10}, !Ref c, 1]\n',
    );
  });

  const start = { src: ["x", "y", "z"] };
  const fill = { op: "default", path: "dst", value: [] };
  for (const [title, list] of [
    ["that the move creates", [moving("src.*", "dst.-")]],
    ["that the rule creates first", [moving("src.*", "dst.-", fill)]],
    [
      "that another rule creates",
      [{ id: "d", assert: "dst", fix: [fill] }, moving("src.*", "dst.-")],
    ],
  ] as const) {
    it(`appends in the order of the matches to a list ${title}`, () =>
      expectRepairs(start, rules([...list]), { src: [], dst: ["x", "y", "z"] }));
  }

  it("keeps that order where the first match waits for another rule", () => {
    const root = { src: [{ n: 1 }, { n: 2 }], dst: [] };
    const rename = { id: "r", each: "src[?@.n == 1]", fix: [{ op: "set", path: "@", value: 0 }] };
    expectRepairs(root, rules([rename, moving("src.*", "dst.-")]), { src: [], dst: [0, { n: 2 }] });
  });

  it("finds its work done on a second run, though it has filled a place that it emptied", () => {
    const swap = ["a t", "b a", "t b"].map((pair) => pair.split(" "));
    const fix = swap.map(([path, to]) => ({ op: "move", path, to }));
    const { value, fixes } = repair({ a: 2, b: 1 }, rules([{ id: "s", assert: "a < b", fix }]));
    expect(value).to.eql({ a: 1, b: 2 });
    const statuses = applyFixes(value, fixes).outcomes.map(({ status }) => status);
    expect(statuses).to.eql(["unchanged", "unchanged", "unchanged"]);
  });
});

describe("matches that insert the same element", () => {
  const jobs = ["a", "a", "b", "b", "a"];

  it("insert it once, if that ends all their issues", () => {
    const fix = [{ op: "insert", path: "stages.-", value: "${@}" }];
    const declare = rules([{ id: "s", each: "jobs.*", refersTo: "stages", fix }]);
    expectRepairs({ jobs, stages: [] }, declare, { jobs, stages: ["a", "b"] });
  });

  it("each insert it, in order, if it does not", () => {
    const fix = [
      { op: "insert", path: "all.-", value: "${@}" },
      { op: "delete", path: "@" },
    ];
    const collect = rules([{ id: "c", each: "jobs.*", fix }]);
    expectRepairs({ jobs, all: [] }, collect, { jobs: [], all: jobs });
  });
});

describe("a rule's move", () => {
  it("creates the parent that an earlier fix has taken away", async () => {
    const fix = [
      { op: "move", path: "@", to: "spare" },
      { op: "move", path: "spare", to: "parser.options" },
    ];
    const list = [{ id: "nest", each: "parser", assert: "@.options", fix }];
    expect(await migrated("parser:\n  ecma: 5 # five\n", "yaml", list)).to.equal(
      "parser:\n  options:\n    ecma: 5 # five\n",
    );
  });
});

describe("a fix that the format cannot hold", () => {
  it("is offered no longer, and leaves the other issues their reasons", async () => {
    const clear = { id: "n", each: "n", assert: "@ == null" };
    const list = [{ ...clear, fix: [{ op: "set", path: "@", value: null }] }, moving("a", "b")];
    const doc = parseDocument("n = 1\na = 1\nb = 2\n", { format: "toml" });
    const { remaining } = await repairDocument(doc, rules(list));
    expect(remaining.map(({ fix }) => fix)).to.eql([undefined, undefined]);
    expect(remaining.find(({ rule }) => rule !== "n").message).to.contain("(not fixed: KEY_EXISTS");
  });
});
