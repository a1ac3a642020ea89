import { expect } from "chai";
import { groupBy } from "es-toolkit";
import fc from "fast-check";
import {
  Attr,
  Descend,
  Item,
  Literal,
  Path,
  PathError,
  Wildcard,
} from "../../src/entries/index.js";
import { FilterParser } from "../../src/parser/filter-grammar.js";
import { PathParser } from "../../src/parser/grammar.js";
import { anyKey, holds } from "../arbitraries.js";
import { errorOf } from "../errors.js";

const attr = (name) => new Attr(name);
const key = (value) => new Item(new Literal(value));

describe("parsing", () => {
  // Chevrotain's validation, which only this test runs, calls a function that Node 20 lacks.
  const { groupBy: builtIn } = Object;
  afterEach(() => void (builtIn ?? delete Object.groupBy));

  it("has a grammar that passes Chevrotain's validation", () => {
    Object.groupBy ??= groupBy;
    for (const Parser of [PathParser, FilterParser])
      expect(() => new Parser(true).ready()).not.to.throw();
  });

  for (const [text, nodes, canonical = text] of [
    ["a.b", [attr("a"), attr("b")]],
    [".a.b", [attr("a"), attr("b")], "a.b"],
    ["a\\.b", [attr("a.b")], '["a.b"]'],
    ['a."b.c"', [attr("a"), attr("b.c")], 'a["b.c"]'],
    ["a.b\\ ", [attr("a"), attr("b ")], 'a["b "]'],
    ["a[0][-1]", [attr("a"), key(0), key(-1)]],
    ["a.[0].[ 1 ].['k']", [attr("a"), key(0), key(1), key("k")], "a[0][1].k"],
    ["a.0.-1.02", [attr("a"), attr("0"), attr("-1"), attr("02")], 'a.0.-1["02"]'],
    ['a."0".\\1', [attr("a"), key("0"), key("1")], 'a["0"]["1"]'],
    [".0", [attr("0")]],
    ["foo[bar]", [attr("foo"), new Item(attr("bar"))]],
    ['[["foo"]]', [new Item(key("foo"))], "[foo]"],
    ["a[b[c].d]", [attr("a"), new Item([attr("b"), new Item(attr("c")), attr("d")])]],
    ["1", [new Literal(1)]],
    ['"abc"[i]', [new Literal("abc"), new Item(attr("i"))]],
    ["", []],
    ['[""]', [key("")]],
    [" first name . b [ 0 ] ", [attr("first name"), attr("b"), key(0)], '["first name"].b[0]'],
    ["x-y.@types/node.$ref.2fa.größe", ["x-y", "@types/node", "$ref", "2fa", "größe"].map(attr)],
    ['["a\\.b\\n\\u00e9\\u12"]', [key("a.b\néu12")], '["a.b\\néu12"]'],
    ["a.*[*]", [attr("a"), new Wildcard(), new Wildcard()], "a[*][*]"],
    ['\\*["*"].a*', [attr("*"), key("*"), attr("a*")], '["*"]["*"]["a*"]'],
    ["**.a.**", [new Descend(), attr("a"), new Descend()]],
  ]) {
    it(`reads ${JSON.stringify(text)}`, () => {
      expect(Path.parse(text).nodes).to.deep.equal(nodes);
      expect(String(Path.parse(text))).to.equal(canonical);
    });
  }

  for (const [text, canonical = text] of [
    ["a.[?@.n=='x']", 'a[?@.n == "x"]'],
    ["[?((@.a)) && (@.b || !@.c) || !(@ > -1.5e3)]", "[?@.a && (@.b || !@.c) || !(@ > -1500)]"],
    ["[?!!@.*[?@ != null] && true == @[k]]", "[?!!@[*][?@ != null] && true == @[k]]"],
    [
      '[?@ == ["true"].a || @ <= ["@x"] || @ >= ["1e3"]]',
      "[?@ == .true.a || @ <= .@x || @ >= .1e3]",
    ],
    [
      "[?!like(@.a,'x*')&&type(key(@))=='string']",
      '[?!like(@.a, "x*") && type(key(@)) == "string"]',
    ],
    ["[?!a[ @ ] || a[b[@.c[0]]][key(@)]]", "[?!a[@] || a[b[@.c[0]]][key(@)]]"],
    ["[?@ in['a',-1.5,null,'a']||!(@ in[])]", '[?@ in ["a", -1.5, null] || !(@ in [])]'],
    ["[?@ in [0] || @ in .[0] || @ in *.a]", "[?@ in [0] || @ in .[0] || @ in .[*].a]"],
    ["[?in in in || in [0] == @.in || in ['a']]", "[?in in in || in[0] == @.in || in.a]"],
    ["[?parent(parent(@)) . a[0] < count(@.*)]", "[?parent(parent(@)).a[0] < count(@[*])]"],
    ['[?!split(lower(@), "/")[1] && parent.count == lower]'],
    ["[?@.a,b == like]", '[?@["a,b"] == like]'],
    ["[?@ && a[key(@)]]", '[?@ && a[["key(@)"]]]'],
    ["[?@ < limits.max && @ != 1e20]", "[?@ < limits.max && @ != 1e+20]"],
  ]) {
    it(`reads the filter ${text}`, () => {
      expect(String(Path.parse(text))).to.equal(canonical);
      expect(String(Path.parse(canonical))).to.equal(canonical);
    });
  }

  for (const [text, offset, suggestion] of [
    ["[a]b", 3, "[a].b"],
    ['a"b"', 1, 'a."b"'],
    ['"b"c', 3, '["b"].c'],
    ['[a]"b"', 3, '[a]."b"'],
    ['"a', 0, '"a"'],
    ['a"', 1, 'a\\"'],
    ['a["b]', 2, 'a["b"]'],
    ["[a", 0, "[a]"],
    ["a[0", 1, "a[0]"],
    ["a]", 1, "a"],
    ["]", 0, undefined],
    ["a..b", 2, "a.b"],
    ["$..a[*]", 2, "**.a[*]"],
    ["$..a[1:]", 2, undefined],
    ["a[*]~", 4, undefined],
    ["a[*]^", 4, undefined],
    ["a[?$.n == 1]", 3, undefined],
    ["a[?@.n=~/x/]", 6, undefined],
    ["a.", 2, "a"],
    [".", 0, undefined],
    ["[]", 1, "[*]"],
    ["a\\", 1, "a\\\\"],
    ["a[02]", 2, "a[2]"],
    ["007", 0, '["007"]'],
    ["a[1.5]", 3, 'a["1.5"]'],
    ["0.1", 1, "[0].1"],
    ["0.name", 0, "[0].name"],
    ["a[9007199254740993]", 2, 'a["9007199254740993"]'],
    ["a[b.*]", 2, undefined],
    ["a[**]", 2, undefined],
    ['a[@.n == "x"]', 9, 'a[?@.n == "x"]'],
    ["a[?n == 1]", 3, "a[?@.n == 1]"],
    ["a[?@.n = 1]", 7, "a[?@.n == 1]"],
    ["a[?@.n === 1]", 9, "a[?@.n == 1]"],
    ["a[?@n]", 4, "a[?@.n]"],
    ["a[?@.a and @.b]", 7, "a[?@.a && @.b]"],
    ["a[?(@.a]", 7, "a[?(@.a)]"],
    ["a[?!@.a == 1]", 8, undefined],
    ["a[?@ && 1]", 8, undefined],
    ["a[?@ == 01]", 8, undefined],
    ["a[?@ == 1e999]", 8, undefined],
    ["a[?@ == 9007199254740993]", 8, undefined],
    ["a[?@.* == 1]", 3, undefined],
    ["a[?@.**.id]", 3, undefined],
    ["a[?@ && b.*[@]]", 8, undefined],
    ["a[?@ == b[@.*]]", 10, undefined],
    ["a[?lenght(@) > 1]", 3, "a[?length(@) > 1]"],
    ["a[?length(@)]", 3, undefined],
    ["a[?length(@.*) > 1]", 10, undefined],
    ["a[?length(@, 1) > 1]", 3, undefined],
    ["a[?length(b) > 1]", 3, undefined],
    ["a[?key(@.b) == 1]", 3, undefined],
    ["a[?like(@)]", 3, undefined],
    ["a[?like(@, b)]", 3, undefined],
    ["a[?@ in [b, 1, c.d]]", 9, 'a[?@ in ["b", 1, "c.d"]]'],
    ['a[?@ in ["b", @]]', 14, undefined],
    ['a[?@ in ["b""c"]]', 12, 'a[?@ in ["b", "c"]]'],
    ['a[?@ in ["b"', 8, undefined],
    ['a[?@ in "b"]', 8, undefined],
    ["a[?@ not in b]", 5, undefined],
    ["a[?!@ in b]", 6, undefined],
    ["a[?@.* in b]", 3, undefined],
    ["a[?count(@.*)]", 3, undefined],
    ["a[?count(1) > @]", 3, undefined],
    ["a[?count(@.**) > 1]", 9, undefined],
    ["a[?parent(@).**.b]", 3, undefined],
    ["a[?parent(@).*[@]]", 3, undefined],
    ["a[?parent(@.*)]", 10, undefined],
    ["a[?parent(lower(@))]", 3, undefined],
    ["a[?split(@, 1)[0]]", 3, undefined],
    ["a[?split(@)[0]]", 3, undefined],
    ["a[?no_such(@)]", 3, undefined],
    ["a[0] | .b", 5, undefined],
    ["a['b','c']", 5, undefined],
    ['a[?like(@, "x"]', 14, 'a[?like(@, "x")]'],
  ]) {
    it(`refuses ${text}`, () => {
      const error = errorOf(() => Path.parse(text));
      expect(error).to.include({
        name: "PathSyntaxError",
        code: "SYNTAX",
        path: text,
        offset,
        suggestion,
      });
    });
  }

  it("points at the fault, and lets no escape reach a terminal", () => {
    expect(errorOf(() => Path.parse("\u001b[0].a..b")).message).to.equal(
      [
        "SYNTAX: a name must follow the dot at offset 7",
        "  \\u001b[0].a..b",
        "              ^ did you mean \\u001b[0].a.b?",
      ].join("\n"),
    );
    expect(errorOf(() => Path.parse(`${"a".repeat(60_000)}]`)).message).to.have.length.below(500);
  });

  for (const [limit, make, most] of [
    ["characters", (n) => "a".repeat(n), 65_536],
    ["steps", (n) => "[-1]".repeat(n), 1000],
    ["brackets", (n) => `${"[".repeat(n)}a${"]".repeat(n)}`, 64],
    ["parentheses", (n) => `[?${"(".repeat(n - 1)}@${")".repeat(n - 1)}]`, 64],
    ["negations", (n) => `[?${"!".repeat(n - 1)}@]`, 64],
  ]) {
    it(`takes ${most} ${limit} and no more`, () => {
      expect(Path.parse(make(most)).nodes).not.to.have.length(0);
      expect(errorOf(() => Path.parse(make(most + 1))).code).to.equal("LIMIT_EXCEEDED");
      expect(errorOf(() => Path.parse(make(30 * most))).code).to.equal("LIMIT_EXCEEDED");
    });
  }

  it("parses what it printed, for any keys", () => {
    holds(fc.array(fc.oneof(anyKey, fc.maxSafeInteger())), (keys) => {
      const text = String(Path.from(keys));
      expect(text).not.to.match(/[\p{Cc}\u2028]/u);
      expect(Path.parse(text).keys()).to.deep.equal(keys);
      if (keys.length === 0) return;
      expect(Path.parse(`x[${text}]`).nodes[1].nodes.map((node) => node.key)).to.deep.equal(keys);
    });
  });

  it("gives a path that survives printing, or a PathError, for any text", () => {
    const pieces = [
      ...`a0-.[]"'\\ *?@!()=<`,
      "[?@",
      "[?",
      "==",
      "&&",
      "||",
      "**",
      "1.5",
      "true",
      ".a",
      "[0]",
    ];
    const tidy = [
      "a",
      ".b",
      ".0",
      "[0]",
      "[c]",
      '["@"]',
      "[?@",
      " == ",
      "true",
      "[key(@)]",
      "type(@)",
      "parent(@)",
      " in ",
      "\\@",
      " && ",
      "@",
      "]",
    ];
    const texts = [pieces, tidy].map((units) =>
      fc.string({ unit: fc.constantFrom(...units), maxLength: 8 }),
    );
    holds(fc.array(fc.oneof(anyKey, ...texts), { minLength: 20 }), (batch) => {
      for (const text of batch) {
        let path;
        try {
          path = Path.parse(text);
        } catch (error) {
          expect(error).to.be.instanceOf(PathError);
          continue;
        }
        expect(Path.parse(String(path)).equals(path), text).to.equal(true);
      }
    });
  });
});
