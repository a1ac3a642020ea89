import { expect } from "chai";
import { DocumentError, parseDocument } from "../../src/entries/document.js";
import { MAX_DEPTH, MAX_JSON_SIZE, MAX_YAML_SIZE } from "../../src/limits.js";
import { errorOf } from "../errors.js";

const ENCODERS: Record<string, (text: string) => Buffer> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-16LE": (text) => Buffer.from(text, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(text, "utf16le").swap16(),
};

describe("encodings", () => {
  for (const [name, encode] of Object.entries(ENCODERS)) {
    for (const bom of ["", "\uFEFF"]) {
      it(`${name} ${bom ? "with" : "without"} a byte order mark comes back as it came`, () => {
        for (const text of ['{"größe": "😀",\r\n "n": 1}\r\n', "名: 😀\r\nn: 1\r\n"]) {
          const doc = parseDocument(encode(bom + text));
          expect(Buffer.from(doc.toBytes())).to.eql(encode(bom + text));
          expect(Buffer.from(doc.set("n", 2).toBytes())).to.eql(
            encode(bom + text.replace("1", "2")),
          );
        }
      });
    }
  }

  it("gives a new line the break of the line next to it", () => {
    const doc = parseDocument("a:\n  b: 1\nc:\r\n  d: 1\r\n").set("a.x", 1).set("c.x", 1);
    expect(String(doc)).to.equal("a:\n  b: 1\n  x: 1\nc:\r\n  d: 1\r\n  x: 1\r\n");
    expect(String(parseDocument("a: 1\rb: 1\r").set("c", 1))).to.equal("a: 1\rb: 1\rc: 1\r");
  });

  const advice = "convert the file to UTF-8";
  // prettier-ignore
  const cases: [Buffer, string][] = [
    [Buffer.from("a: 1\nb: caf\xe9\n", "latin1"), `byte 0xE9 is not valid UTF-8; ${advice} (line 2, column 7)`],
    [Buffer.concat([Buffer.from("a: \uFFFD"), Buffer.from([0xff])]), `byte 0xFF is not valid UTF-8; ${advice} (line 1, column 5)`],
    [Buffer.from([0xff, 0xfe, 0x61, 0, 0x62]), `byte 0x62 is not valid UTF-16LE; ${advice} (line 1, column 2)`],
    [Buffer.from([0xff, 0xfe, 0, 0, 0x31, 0, 0, 0]), "the text is UTF-32 or binary data; save it as UTF-8 or UTF-16 (line 1, column 1)"],
  ];
  for (const [bytes, message] of cases) {
    it(`refuses: ${message}`, () => {
      expect(errorOf(() => parseDocument(bytes)).message).to.equal(`INVALID_ENCODING: ${message}`);
    });
  }

  it("does not encode half of a surrogate pair as another character", () => {
    expect(errorOf(() => parseDocument('["\ud800"]').toBytes()).code).to.equal("INVALID_ENCODING");
  });
});

describe("syntax errors", () => {
  // prettier-ignore
  const cases: ["json" | "yaml", string, string][] = [
    ["json", '{\n  "a": 1\n  "b": 2\n}', '3:3 expected "," or a closing bracket'],
    ["json", "{'a': 1}", "1:2 unexpected text; keys and strings need double quotes"],
    ["json", '["a', "1:2 the string is not closed"],
    ["json", '["C:\\dir"]', "1:2 invalid escape in the string; write a backslash as two"],
    ["json", "[1] /* x", "1:5 the comment is not closed"],
    ["json", "[,]", "1:2 expected a value"],
    ["json", "[1/**/2]", '1:7 expected "," or a closing bracket'],
    ["json", "[1]]", "1:4 unexpected text after the value"],
    ["json", "[1", '1:3 expected "]"'],
    ["yaml", "a: 1\n b: 2\n", "2:3 bad indentation of a mapping entry"],
    ["yaml", "a: [\n]\nb: [1}\n", "3:6 missed comma between flow collection entries"],
    ["json", "[-Infinity]", "1:2 JSON has no NaN or Infinity"],
    ["json", "```json\n{}\n```", "1:1 a Markdown code fence is not part of the data; remove it"],
    ["yaml", "a: 1\nb:\u00A02", "2:5 expected ':' after a mapping key; the line has a no-break space (U+00A0)"],
    ["yaml", "a:\u00A01\r\nb: 2", "2:2 end of the stream or a document separator is expected; a line above has a no-break space (U+00A0)"],
    ["yaml", "a: *x\n", "1:4 the alias *x has no anchor before it"],
  ];
  for (const [format, text, expected] of cases) {
    it(`${format}: ${expected}`, () => {
      const error = errorOf(() => parseDocument(text, { format })) as DocumentError;
      expect(error).to.be.instanceOf(DocumentError).and.include({ code: "INVALID_DOCUMENT" });
      expect(`${error.line}:${error.column} ${error.problem}`).to.equal(expected);
    });
  }
});

describe("limits", () => {
  const nested = (depth: number) => `${"[".repeat(depth)}1${"]".repeat(depth)}`;
  const codeOf = (input: string | Uint8Array, format: "json" | "yaml") =>
    errorOf(() => parseDocument(input, { format })).code;

  for (const format of ["json", "yaml"] as const) {
    it(`${format}: edits at the nesting limit, and refuses past it`, () => {
      const doc = parseDocument(nested(MAX_DEPTH), { format });
      const path = Array<number>(MAX_DEPTH).fill(0);
      expect(String(doc.set(path, 2))).to.equal(nested(MAX_DEPTH).replace("1", "2"));
      expect(errorOf(() => doc.set(path, [])).code).to.equal("LIMIT_EXCEEDED");
      expect(codeOf(nested(MAX_DEPTH + 1), format)).to.equal("LIMIT_EXCEEDED");
      expect(codeOf(nested(100_000), format)).to.equal("LIMIT_EXCEEDED");
    });
  }

  it("edits a block at the nesting limit", () => {
    const doc = parseDocument(`${"- ".repeat(MAX_DEPTH)}1\n`);
    expect(String(doc.set(Array<number>(MAX_DEPTH).fill(0), 2))).to.equal(
      `${"- ".repeat(MAX_DEPTH)}2\n`,
    );
  });

  it("refuses a text that is too large before reading it", () => {
    expect(codeOf(new Uint8Array(MAX_JSON_SIZE + 1), "json")).to.equal("LIMIT_EXCEEDED");
    expect(codeOf(new Uint8Array(MAX_YAML_SIZE + 1), "yaml")).to.equal("LIMIT_EXCEEDED");
  });

  it("refuses aliases that multiply, nest too deep or contain themselves", () => {
    const levels = Array.from(
      { length: 30 },
      (_, at) => `- &a${at + 1} [*a${at}, *a${at}, *a${at}]\n`,
    );
    expect(codeOf(`- &a0 x\n${levels.join("")}`, "yaml")).to.equal("LIMIT_EXCEEDED");
    const deep = `- &a ${nested(600)}\n- ${nested(600).replace("1", "*a")}`;
    expect(codeOf(deep, "yaml")).to.equal("LIMIT_EXCEEDED");
    expect(codeOf("&a [*a]", "yaml")).to.equal("CYCLE");
  });
});
