import { expect } from "chai";
import { parseDocument } from "../../../src/entries/document.js";
import { MAX_TOML_VALUES } from "../../../src/limits.js";

const parse = (input: string | Uint8Array) => parseDocument(input, { format: "toml" });

describe("reading TOML", () => {
  const valid: [string, unknown][] = [
    ["", {}],
    ["\uFEFFa = true # c", { a: true }],
    ["a = [+1, -0, 1_000, 0xdead_BEEF, 0o17, 0b11]", { a: [1, 0, 1000, 0xdeadbeef, 15, 3] }],
    ["a = [1.5, -0.0, 1e0_2, -inf, +nan]", { a: [1.5, -0, 100, -Infinity, NaN] }],
    [
      "a = [2024-02-29 07:32:60.123456-07:00, 0004-02-29, 07:32]",
      { a: ["2024-02-29 07:32:60.123456-07:00", "0004-02-29", "07:32"] },
    ],
    ['a = "\\e\\x41\\u00e9\\U0001F600\\""', { a: '\x1bAé😀"' }],
    ['a = """\r\nx\r\n""y\\ \r\n\r\n  z"""""', { a: 'x\n""yz""' }],
    ["a = '''\n\\n'''", { a: "\\n" }],
    ["3.14 = 1\n'' = 2", { 3: { 14: 1 }, "": 2 }],
    ["a = {\n  b.c = 1, # c\n}", { a: { b: { c: 1 } } }],
    ["[a.b.c]\n[a]\nb.z = 1", { a: { b: { c: {}, z: 1 } } }],
    ["[[a]]\n[b]\n[a.c]\n[[a]]", { a: [{ c: {} }, {}], b: {} }],
  ];
  for (const [text, value] of valid) {
    it(`reads ${JSON.stringify(text)}`, () => {
      expect(parse(text).value).to.eql(value);
      expect(parse(text).toString()).to.equal(text);
    });
  }

  const many = Array.from({ length: 20 }, (_, at) => `k${at} = 1\n`).join("");
  const invalid = [
    ["a = hello", "1:5 hello is not a value; a string needs quotes"],
    ["a = 1.2.3", "1:5 1.2.3 is not a valid number; a string needs quotes"],
    ["a = 1__0", "1:5 1__0 is not a valid number; a string needs quotes"],
    ["a = 9223372036854775808", "1:5 9223372036854775808 does not fit in a 64-bit integer"],
    ["a = 2023-02-29", "1:5 2023-02-29 is not a valid date or time"],
    ["a =\n1", "1:4 expected a value"],
    ["a: 1", '1:2 expected "=" after the key'],
    ["= 1", "1:1 expected a key"],
    ["a = 1 b = 2", "1:7 expected the end of the line"],
    ["[a\n", '1:3 expected "]"'],
    ["a = [1 2]", '1:8 expected "," or "]"'],
    ["a = [1,\n", '1:5 expected a closing "]"'],
    ['a = "x\n"', "1:5 the string is not closed"],
    ['a = "C:\\Users"', "1:8 the escape is not valid; write a backslash as \\\\"],
    ['a = "\\ud800"', "1:6 \\ud800 is not a Unicode character"],
    ['a = "\x7f"', "1:6 the control character U+007F is not allowed here"],
    ["a = 1\rb = 2", "1:6 a carriage return alone does not end a line; use LF or CRLF"],
    ['a = 1\n"a" = 2', '2:1 "a" is already defined at line 1'],
    [`${many}k3 = 2`, "21:1 k3 is already defined at line 4"],
    ["[a]\n[a]", "2:2 a is already defined at line 1, as a table"],
    ["a.b = 1\n[a]", "2:2 a is already defined at line 1, by a dotted key"],
    ["a = {}\na.b = 1", "2:1 a is already defined at line 1, as an inline table"],
    ["a = []\n[[a]]", "2:3 a is already defined at line 1, as an array"],
    ["[[a]]\n[a]", "2:2 a is already defined at line 1, as an array of tables"],
  ];
  for (const [text, message] of invalid) {
    it(`says ${message}`, () => {
      expect(() => parse(text))
        .to.throw()
        .that.satisfies(({ code, line, column, problem }) => {
          expect(`${code} ${line}:${column} ${problem}`).to.equal(`INVALID_DOCUMENT ${message}`);
          return true;
        });
    });
  }

  it("takes __proto__ for a key", () => {
    const { value } = parse("[__proto__]\nzz = 1");
    expect(JSON.stringify(value)).to.equal('{"__proto__":{"zz":1}}');
    expect({}).not.to.have.property("zz");
  });

  it("keeps the digits of a 64-bit integer", () => {
    const doc = parse("a = [-9_223_372_036_854_775_808, 0x7fff_ffff_ffff_ffff, +1.0]");
    expect(doc.exactJson("a")).to.equal("[-9223372036854775808,9223372036854775807,1.0]");
  });

  it("reads a long string", () => {
    expect(parse(`a = "${"x\\n".repeat(300_000)}"`).value).to.eql({ a: "x\n".repeat(300_000) });
  });

  it("refuses UTF-16", () => {
    const bytes = Buffer.from("\uFEFFa = 1\n", "utf16le");
    expect(() => parse(bytes))
      .to.throw("UTF-16")
      .with.property("code", "INVALID_ENCODING");
  });

  const nestings = {
    arrays: (depth) => `a = ${"[".repeat(depth)}${"]".repeat(depth)}`,
    "inline tables": (depth) => `${"a = {".repeat(depth)}${"}".repeat(depth)}`,
    "dotted keys": (depth) => `${"a.".repeat(depth)}a = 1`,
    headers: (depth) => `[${"a.".repeat(depth - 1)}a]`,
  };
  for (const [name, nest] of Object.entries(nestings)) {
    it(`limits the depth of ${name}`, () => {
      expect(parse(nest(199)).set("b", 1).value).to.have.keys("a", "b");
      expect(() => parse(nest(200)))
        .to.throw()
        .with.property("code", "LIMIT_EXCEEDED");
    });
  }

  it("writes a value up to the limit of depth, and refuses a deeper one", () => {
    const nest = (depth: number) => (depth === 0 ? 1 : { k: nest(depth - 1) });
    for (const text of ["", "a = 0"]) {
      expect(parse(text).set("a", nest(199)).value).to.eql({ a: nest(199) });
      expect(() => parse(text).set("a", nest(900))).to.throw("more than 200 deep");
    }
  });

  it("limits the number of values", () => {
    expect(() => parse(`a = [${"1,".repeat(MAX_TOML_VALUES)}]`)).to.throw("1,000,000 values");
  });

  it("locates keys, tables and elements", () => {
    const text = "[a.b]\nx.y = [1, 2]\n\n[a]\nz = 1\n\n[[e]]\n[[e]]\nn = 2\n";
    const locate = (path) => {
      const { line, column, key, value } = parse(text).locate(path);
      return [
        line,
        column,
        key && text.slice(key.start, key.end),
        text.slice(value.start, value.end),
      ];
    };
    expect(locate("a")).to.eql([4, 2, "a", "[a]\nz = 1"]);
    expect(locate("a.b.x")).to.eql([2, 1, "x", "x.y = [1, 2]"]);
    expect(locate("a.b.x.y[1]")).to.eql([2, 11, undefined, "2"]);
    expect(locate("e[1]")).to.eql([8, 1, undefined, "[[e]]\nn = 2"]);
    expect(locate("a.b.missing")).to.eql([1, 4, "b", "[a.b]\nx.y = [1, 2]"]);
  });
});
