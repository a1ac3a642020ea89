import { expect } from "chai";
import { parseDocument } from "../../../src/entries/document.js";
import type { Fix } from "../../../src/fix/index.js";
import { errorOf } from "../../errors.js";
import { del, editCases, insert, move, set } from "../cases.js";

const BASE = "base: &b\n  port: 1.0 # p\n  tags: [x, z]\n";
const ALIAS = `${BASE}copy: *b\n`;
const MERGE = `${BASE}prod:\n  <<: *b\n  own: 1\n`;

describe("aliases: no choice needed", () => {
  // prettier-ignore
  editCases({}, [
    ["an edit at the anchor", ALIAS, set("base.port", 2), ALIAS.replace("1.0", "2")],
    ["a new key beside a merge key", MERGE, set("prod.tls", true), `${MERGE}  tls: true\n`],
    ["an own key beside a merge key", MERGE, del("prod.own"), MERGE.replace("  own: 1\n", "")],
    ["deleting an alias", ALIAS, del("copy"), BASE],
    ["deleting an anchor with its aliases", `${ALIAS}k: 1\n`, [del("base"), del("copy")], "k: 1\n"],
    ["an edit that the anchor's edit has made already", MERGE, [set("base.port", 2), set("prod.port", 2)], MERGE.replace("1.0", "2")],
    ["a rename that the anchor's has made already", MERGE, [move("base.port", "base.p"), move("prod.port", "prod.p")], MERGE.replace("port", "p")],
    ["replacing a map that has a merge key", MERGE, set("prod", { own: 1 }), `${BASE}prod:\n  own: 1\n`],
    ["moving an alias", `${ALIAS}l: []\n`, move("copy", "l[0]"), `${BASE}l: [*b]\n`],
  ]);

  it("gives each place its own object", () => {
    const { base, copy } = parseDocument(ALIAS).value as Record<string, unknown>;
    expect(copy).to.eql(base).and.not.equal(base);
  });

  it("lets own keys win over merged ones, and earlier maps over later", () => {
    const text = "- &a {k: 1, l: 1}\n- &b {l: 2, m: 2}\n- {k: 0, <<: [*a, *b]}";
    expect((parseDocument(text).value as unknown[])[2]).to.eql({ k: 0, l: 1, m: 2 });
  });
});

describe("aliases: shared", () => {
  // prettier-ignore
  editCases({ aliases: "shared" }, [
    ["sets through an alias", ALIAS, set("copy.port", 2), ALIAS.replace("1.0", "2")],
    ["sets an alias itself", "a: &x 1\nb: *x\n", set("b", 2), "a: &x 2\nb: *x\n"],
    ["sets through a merge key", MERGE, insert("prod.tags.-", "w"), MERGE.replace("z]", "z, w]")],
    ["deletes through a merge key", MERGE, del("prod.tags"), MERGE.replace("  tags: [x, z]\n", "")],
    ["deletes an element once, however many places show it", ALIAS, { op: "delete", path: "*.tags[0]", all: true }, ALIAS.replace("x, ", "")],
    ["deletes a merged key once", MERGE, { op: "delete", path: "*.port", all: true }, MERGE.replace("  port: 1.0 # p\n", "")],
    ["appends once, however many places show the list", ALIAS, { op: "insert", path: "*.tags.-", value: "w", all: true }, ALIAS.replace("z]", "z, w]")],
    ["renames through a merge key", MERGE, move("prod.port", "prod.p"), MERGE.replace("port", "p")],
  ]);
});

describe("aliases: local", () => {
  // prettier-ignore
  editCases({ aliases: "local" }, [
    ["copies an alias, with its spelling", ALIAS, del("copy.tags[0]"), `${BASE}copy:\n  port: 1.0\n  tags:\n    - z\n`],
    ["replaces an alias", "a: &x 1\nb: *x # b\n", set("b", 2), "a: &x 1\nb: 2 # b\n"],
    ["overrides a merged key", MERGE, set("prod.port", 2), `${MERGE}  port: 2\n`],
    ["spells out a merge to delete from it", MERGE, del("prod.tags"), `${BASE}prod:\n  port: 1.0\n  own: 1\n`],
    ["copies an anchor that goes away", "a: &x !t v\nb: *x\n", del("a"), "b: !t v\n"],
    ["copies a merged map that stops being one", "a: &x {k: 1}\nb:\n  <<: *x\n", set("a", 0), "a: &x 0\nb:\n  <<:\n    k: 1\n"],
  ]);
});

describe("edits that are refused", () => {
  const choices =
    'choose aliases "shared" to change it everywhere, or "local" to change only this place';

  it("names both choices and the alias", () => {
    expect(errorOf(() => parseDocument(ALIAS).set("copy.port", 2)).message).to.equal(
      `ALIASED: the edit at copy.port goes through an alias or a merge key; ${choices} (line 4, column 7)`,
    );
  });

  it("takes the choice from the edit before the document", () => {
    const doc = parseDocument("a: &x 1\nb: *x\n", { aliases: "shared" });
    expect(doc.set("b", 2, { aliases: "local" }).value).to.eql({ a: 1, b: 2 });
  });

  // prettier-ignore
  const cases: [string, string, Fix, string][] = [
    ["a merged key", MERGE, set("prod.port", 2), "ALIASED"],
    ["an own key that hides a merged one", `${MERGE}  port: 2\n`, del("prod.port"), "ALIASED"],
    ["an anchor in use", ALIAS, del("base"), "ANCHOR_IN_USE"],
    ["an anchor moved below its alias", "- &x 1\n- *x\n", move("[0]", "[2]"), "ANCHOR_IN_USE"],
    ["an anchor whose name an earlier one has", "- &x 1\n- &x 2\n- *x\n", del("[1]"), "ANCHOR_IN_USE"],
    ["a merged map that stops being one", MERGE, set("base", 1), "ANCHOR_IN_USE"],
    ["a value that is a key elsewhere", "a: &k x\n*k : 1\n", set("a", "z"), "EDIT_REFUSED"],
    ["a duplicated YAML key", "a: 1\na: 2\n", set("a", 3), "DUPLICATE_KEY"],
    ["a path through a duplicated JSON key", '{"a": {}, "a": {}}', set("a.b", 3), "DUPLICATE_KEY"],
    ["deleting a duplicated key", '{"a": 1, "a": 2}', del("a"), "DUPLICATE_KEY"],
    ["a date", "a: 1\n", set("a", new Date(0)), "UNSUPPORTED_VALUE"],
    ["undefined in a list", "a: 1\n", set("a", [undefined]), "UNSUPPORTED_VALUE"],
    ["NaN in JSON", "[1]", set("[0]", NaN), "UNSUPPORTED_VALUE"],
    ["a key too long for YAML", "a: 1\n", set(["k".repeat(1025)], 1), "LIMIT_EXCEEDED"],
  ];
  for (const [title, text, fix, code] of cases) {
    it(`${title}: ${code}`, () => {
      const doc = parseDocument(text);
      const { ok, outcomes, changes, undo } = doc.apply([fix]);
      expect([ok, changes, undo, doc.toString()]).to.eql([false, [], [], text]);
      expect(outcomes.map(({ status, error }) => [status, error?.code])).to.eql([["failed", code]]);
    });
  }

  it("edits beside a duplicated key, whose last value counts", () => {
    const doc = parseDocument("a: 1\na: 2\nb: 1\n").set("b", 2);
    expect([doc.toString(), doc.value]).to.eql(["a: 1\na: 2\nb: 2\n", { a: 2, b: 2 }]);
  });

  it("refuses an edit inside an anchored value that the batch has replaced", () => {
    const { outcomes } = parseDocument(ALIAS).apply([set("base", 1), set("copy.port", 2)], {
      aliases: "shared",
    });
    expect(outcomes.map(({ error }) => error?.code)).to.eql([undefined, "EDIT_REFUSED"]);
  });

  it("does not call a place unchanged that its anchor's edit changes", () => {
    const doc = parseDocument(MERGE, { aliases: "local" });
    const { outcomes } = doc.apply([set("base.port", 2), set("prod.port", 1), set("prod.own", 1)]);
    expect(outcomes.map(({ error }) => error?.code)).to.eql([undefined, "EDIT_REFUSED", undefined]);
    expect(String(doc)).to.equal(MERGE);
  });

  it("keeps the other fixes only with partial", () => {
    const text = `${ALIAS}k: 1\nm: 1\n`;
    const fixes = [set("k", 2), set("copy.port", 2), del("base"), set("m", 2)];
    const doc = parseDocument(text);
    expect([doc.apply(fixes).ok, doc.toString()]).to.eql([false, text]);
    const { ok, outcomes } = doc.apply(fixes, { partial: true });
    expect([ok, doc.toString()]).to.eql([false, `${ALIAS}k: 2\nm: 2\n`]);
    expect(outcomes.map(({ status, error }) => error?.code ?? status)).to.eql([
      "applied",
      "ALIASED",
      "ANCHOR_IN_USE",
      "applied",
    ]);
  });
});

describe("an alias that moves into its own anchor", () => {
  it("is a local copy for the fixes that follow", () => {
    const doc = parseDocument("a: &n {x: 1}\nb: *n\n", { aliases: "local" });
    doc.apply([move("b", "a.b"), set("a", { x: 2, b: { x: 1 } })]);
    expect(String(doc)).to.equal("a: &n {x: 2, b: {x: 1}}\n");
  });
});

describe("a shared move out of a map with a merge key", () => {
  const moveOf = (name) => ({ op: "move", path: `${name}.n`, to: `${name}.to.n` });
  const text =
    "t: &t { n: 1 }\na: { <<: *t, to: {} }\nb: { <<: *t, to: {} }\nc: { <<: *t, n: 2, to: {} }\n";

  for (const [title, names, code] of [
    ["an earlier one has taken the value", ["a", "b"], "EDIT_REFUSED"],
    ["it would drop the value that the key overrides", ["c"], "ANCHOR_IN_USE"],
  ] as const) {
    it(`is refused where ${title}`, () => {
      const doc = parseDocument(text, { format: "yaml", aliases: "shared" });
      const { outcomes } = doc.apply(names.map(moveOf));
      expect([outcomes.at(-1).error.code, doc.toString()]).to.deep.equal([code, text]);
    });
  }
});
