import { expect } from "chai";
import fc from "fast-check";
import { parse as parseSmol } from "smol-toml";
import { parseTOML } from "toml-eslint-parser";
import { parseDocument } from "../../../src/entries/document.js";
import { select } from "../../../src/entries/index.js";
import { applyFixes, type Fix } from "../../../src/fix/index.js";

const KEYS = fc.constantFrom("a", "b", "c", "d e");
const PATHS = fc
  .array(KEYS, { minLength: 1, maxLength: 3 })
  .map((keys) => keys.map((key) => (key.length > 1 ? `"${key}"` : key)).join("."));
const LITERALS = fc.constantFrom(
  "1",
  "'x'",
  '"""\nx\n"""',
  "[]",
  "{}",
  "[1, {a = 2}]",
  "[\n  1, # e\n  [2],\n]",
  "{ a.b = 1, c = [], a.c = 2 }",
);
const STATEMENTS = fc.oneof(
  { weight: 3, arbitrary: fc.tuple(PATHS, LITERALS).map(([path, value]) => `${path} = ${value}`) },
  PATHS.map((path) => `[${path}]`),
  fc.constantFrom("[[a]]", "[[a.b]]", "[[c]]"),
);
const DECORATIONS = fc.constantFrom(
  "$\n",
  "$\n# below\n\n",
  "\n$\n",
  "# above\n$ # beside\n",
  "  $\n\n# loose\n\n",
);
const { value: VALUES } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom(7, "s", "l\n"),
    fc.array(tie("value"), { maxLength: 2 }),
    fc.dictionary(KEYS, tie("value"), { maxKeys: 2, noNullPrototype: true }),
  ),
}));

/** The value by smol-toml, or `undefined` unless the text is TOML 1.0 to both judges. */
function judge(text: string): unknown {
  try {
    parseTOML(text, { tomlVersion: "1.0" });
    return JSON.parse(JSON.stringify(parseSmol(text)));
  } catch {
    return undefined;
  }
}

const TEXTS = fc
  .array(fc.tuple(STATEMENTS, DECORATIONS), { maxLength: 12, size: "max" })
  .map((lines) =>
    lines
      .map(([line, around]) => around.replace("$", line))
      .reduce((text, line) => (judge(text + line) ? text + line : text), ""),
  );
const PLANS = fc.array(
  fc.tuple(fc.constantFrom("set", "add", "delete", "move"), fc.nat(), fc.nat(), VALUES),
  { minLength: 1, maxLength: 5 },
);

function fixesFor(root: unknown, plans): Fix[] {
  const places = [...select(root, "**")];
  const inner = places.filter(({ path }) => path.keys().length > 0);
  const containers = [
    { path: [], value: root },
    ...inner
      .filter(({ value }) => typeof value === "object")
      .map(({ path, value }) => ({ path: path.keys(), value })),
  ];
  return plans.map(([op, from, into, value], at): Fix => {
    const parent = containers[into % containers.length];
    const to = [
      ...parent.path,
      Array.isArray(parent.value) ? from % (parent.value.length + 1) : `n${at}`,
    ];
    const path = inner[from % inner.length]?.path;
    if (op === "add" || !path) return { op: "insert", path: to, value };
    if (op === "move") return { op, path, to };
    return op === "set" ? { op, path, value } : { op, path };
  });
}

const comments = (text: string) => text.match(/#.*/g)?.sort();

describe("any batch of fixes on TOML", () => {
  it("gives the value that it gives on the data, as TOML 1.0", () => {
    const property = fc.property(TEXTS, PLANS, (text, plans) => {
      const doc = parseDocument(text, { format: "toml" });
      expect(doc.value).to.eql(judge(text));
      const fixes = fixesFor(doc.value, plans);
      const expected = applyFixes(judge(text), fixes, { partial: true });
      const { outcomes } = doc.apply(fixes, { partial: true });
      expect(outcomes.map(({ status }) => status)).to.eql(
        expected.outcomes.map(({ status }) => status),
      );
      expect(judge(doc.toString()), doc.toString()).to.eql(expected.value);
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it("keeps every comment where a value is wrapped or unwrapped", () => {
    const property = fc.property(TEXTS, fc.nat(), (text, pick) => {
      const doc = parseDocument(text, { format: "toml" });
      const places = [...select(doc.value, "**")].filter(({ path }) => path.keys().length > 0);
      fc.pre(places.length > 0);
      const { path, value } = places[pick % places.length];
      doc.set(path, Array.isArray(value) && value.length === 1 ? value[0] : [value]);
      expect(comments(doc.toString()), doc.toString()).to.eql(comments(text));
    });
    fc.assert(property, { seed: 3, numRuns: 300 });
  });

  it("keeps every comment through a move", () => {
    const property = fc.property(TEXTS, fc.nat(), fc.nat(), (text, from, into) => {
      const doc = parseDocument(text, { format: "toml" });
      doc.apply(fixesFor(doc.value, [["move", from, into, 0]]));
      expect(comments(doc.toString()), doc.toString()).to.eql(comments(text));
    });
    fc.assert(property, { seed: 2, numRuns: 300 });
  });
});
