import { Ajv } from "ajv";
import { expect } from "chai";
import { readFileSync } from "node:fs";
import { Path } from "../../src/entries/index.js";
import { Fingerprints } from "../../src/data/fingerprint.js";
import { applyFixes, loadFixes, saveFixes } from "../../src/fix/index.js";
import { errorOf, refuses } from "../errors.js";

const read = (name) => readFileSync(new URL(name, import.meta.url), "utf8");
const matchesSchema = new Ajv({ allowUnionTypes: true, strictTypes: false }).compile(
  JSON.parse(read("../../fixes.schema.json")),
);
const file = (...fixes) => ({ version: 1, fixes: [{ op: "delete", path: "ok" }, ...fixes] });

// The fixtures are what users have stored. They are never edited.
describe("version 1", () => {
  for (const name of ["operations", "guarded"]) {
    it(`replays ${name}.fixes.json`, () => {
      const text = read(`fixtures/v1/${name}.fixes.json`);
      const { before, after } = JSON.parse(read(`fixtures/v1/${name}.data.json`));
      expect(applyFixes(before, loadFixes(text)).ok).to.equal(true);
      expect(JSON.stringify(before)).to.equal(JSON.stringify(after));
      expect(matchesSchema(JSON.parse(text))).to.equal(true);
      expect(loadFixes(saveFixes(loadFixes(text)))).to.deep.equal(JSON.parse(text).fixes);
    });
  }

  it("gives path text the same meaning", () => {
    const { root, reads } = JSON.parse(read("fixtures/v1/paths.json"));
    for (const [text, value] of reads)
      expect(Path.parse(text).getOrThrow(root), text).to.deep.equal(value);
  });

  it("fingerprints as the format says", () => {
    const fnv = (text) =>
      text
        .split("")
        .reduce(
          (hash, unit) => BigInt.asUintN(64, (hash ^ BigInt(unit.charCodeAt(0))) * 0x100000001b3n),
          0xcbf29ce484222325n,
        )
        .toString(16)
        .padStart(16, "0");
    expect(new Fingerprints().of({ b: [1, null], a: "é😀" })).to.equal(
      fnv(`{"a":"é😀","b":#${fnv("[1,null]")}}`),
    );
    expect(
      new Set(
        [1, "1", 1n, [1], new Date(1), new Date(2), () => 1].map((value) =>
          new Fingerprints().of(value),
        ),
      ).size,
    ).to.equal(7);
  });
});

describe("saveFixes", () => {
  it("writes one fix to a line, and any kind of path as text", () => {
    const fixes = [
      { value: { a: [1, -0], b: {} }, path: ["a.b", 0], op: "set", reason: undefined },
      { op: "move", path: "a[ b ]", to: Path.parse("c") },
    ];
    expect(saveFixes(fixes).split("\n")).to.deep.equal([
      "{",
      '  "version": 1,',
      '  "fixes": [',
      '    { "op": "set", "path": "[\\"a.b\\"][0]", "value": { "a": [1, -0], "b": {} } },',
      '    { "op": "move", "path": "a[ b ]", "to": "c" }',
      "  ]",
      "}",
      "",
    ]);
    expect(loadFixes(`\uFEFF${saveFixes([])}`)).to.deep.equal([]);
  });

  for (const value of [undefined, NaN, 1n, new Date(0), new Map(), () => 1, new (class A {})()]) {
    it(`refuses to lose ${typeof value} ${value?.constructor.name}`, () => {
      const error = errorOf(() => saveFixes([{ op: "set", path: "a", value: { list: [value] } }]));
      expect(error).to.include({ code: "INVALID_FIX", path: "fixes[0].value.list[0]" });
    });
  }

  it("refuses a path that has no text", () => {
    expect(errorOf(() => saveFixes([{ op: "delete", path: [/a/] }])).path).to.equal(
      "fixes[0].path",
    );
  });
});

describe("loadFixes", () => {
  const guarded = (guards) => file({ op: "delete", path: "a", guards });
  for (const [field, source, suggestion] of [
    ["fixes[1].expcet", file({ op: "set", path: "a", value: 1, expcet: 0 }), "expect"],
    ["fixes[1].op", file({ op: "delet", path: "a" }), "delete"],
    ["fixes[1].op", file({ path: "a" })],
    ["fixes[1].value", file({ op: "set", path: "a" })],
    ["fixes[1].value", file({ op: "delete", path: "a", value: 1 })],
    ["fixes[1].to", file({ op: "move", path: "a" })],
    ["fixes[1].path", file({ op: "delete", path: ["a"] })],
    ["fixes[1].all", file({ op: "delete", path: "a", all: "yes" })],
    ["fixes[1].guards", guarded({})],
    ["fixes[1].guards[0].path", guarded([{ path: 1, is: null }])],
    ["fixes[1].guards[0].done", guarded([{ path: "a", is: null, done: "x" }])],
    ["fixes[1]", file(null)],
    ["fixes", { version: 1, fixes: {} }],
    ["version", { fixes: [] }],
    ["version", { version: "1", fixes: [] }],
    ["version", { version: 2, steps: [] }],
    ["$schema", { ...file(), $schema: 1 }],
    ["", []],
  ]) {
    it(`names ${field || "the file"}, and the schema agrees`, () => {
      expect(errorOf(() => loadFixes(JSON.stringify(source)))).to.include({
        code: "INVALID_FIX",
        path: field,
        suggestion,
      });
      expect(matchesSchema(source)).to.equal(false);
    });
  }

  for (const [text, message] of [
    ["{", "the fix file is not JSON"],
    ['{"version":2}', "version is 2, newer than"],
    [JSON.stringify(file({ op: "delete", path: "a[" })), "fixes[1].path is not a path: SYNTAX"],
    [
      JSON.stringify(file({ op: "move", path: "a.*.x", to: "b.*.x", all: true })),
      "fixes[1].to must begin",
    ],
    [
      '{"version":1,"fixes":[\n{"op":"set","path":"a","value":9007199254740993}]}',
      "integer on line 2",
    ],
  ]) {
    it(`says ${message}`, () => expect(errorOf(() => loadFixes(text)).message).to.contain(message));
  }

  it("takes long digits that lose nothing", () => {
    const fix = { op: "set", path: "a", value: ["9007199254740993", 2 ** 53, 0.1 + 0.2] };
    expect(loadFixes(JSON.stringify(file(fix)))[1]).to.deep.equal(fix);
  });

  it("has its checks run by applyFixes too, before anything is applied", () => {
    refuses("INVALID_FIX", { ok: 1 }, (root) =>
      applyFixes(root, file({ op: "delete", path: "a", expcet: 1 }).fixes),
    );
  });

  it("takes long digits inside a string as text, among millions of escapes", () => {
    const fix = { op: "set", path: "a", value: `"12345678901234567891${"\n".repeat(9_000_000)}` };
    expect(loadFixes(JSON.stringify({ version: 1, fixes: [fix] }))[0].value === fix.value).to.equal(
      true,
    );
  });
});

describe("the first mistakes with fixes", () => {
  it("suggests the operation that JSON Patch's name stands for", () => {
    const guess = (op: string) => errorOf(() => saveFixes([{ op, path: "a" } as never])).suggestion;
    expect(["add", "replace", "remove"].map(guess)).to.deep.equal(["insert", "set", "delete"]);
  });

  it("asks for text in place of bytes", () => {
    expect(errorOf(() => loadFixes(Buffer.from(saveFixes([])))).message).to.contain("as text");
  });
});
