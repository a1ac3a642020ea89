import { expect } from "chai";
import { MAX_JSON_SIZE } from "../../../src/limits.js";
import { expectRun, fails, folder, inFreshFolder, run, table } from "../run.js";

describe("JSON Lines", () => {
  inFreshFolder();

  const files = {
    "a.jsonl": '\uFEFF{"a":1,"n":2.50}\r\n \n{"a":2}\n\uFEFF{"a":[3]}',
    "bad.ndjson": Buffer.from('{"a":1}\n{"a":}\n{"a":"\xff"}\n{"a":4}\n', "latin1"),
    "empty.jsonl": "",
    "twice.jsonl": '{"a":1}\r\r\n',
    "mac.jsonl": '{"a":1}\r{"a":2}\r',
    "list.jsonl": "[\n1\n]\n",
    "note.jsonl": "// note\n",
  };
  const syntax = "bad.ndjson:2:6: INVALID_DOCUMENT: expected a value\n";
  const encoding =
    "bad.ndjson:3:7: INVALID_ENCODING: byte 0xFF is not valid UTF-8; convert the file to UTF-8\n";
  table({ files }, [
    ["get a a.jsonl", "1\n2\n[3]\n"],
    ["set b [2] twice.jsonl", '{"a":1,"b":[2]}\r\r\n'],
    [
      "get a mac.jsonl",
      fails(
        2,
        "mac.jsonl:1:8: INVALID_DOCUMENT: a carriage return alone does not end a line of JSON Lines; use LF or CRLF",
      ),
    ],
    [
      "paths list.jsonl",
      fails(2, "list.jsonl: is one value over several lines, not JSON Lines; use --format json"),
    ],
    ["get a empty.jsonl", ""],
    ["get n a.jsonl --default -", "2.50\n-\n-\n"],
    ["set a 2 a.jsonl --json", '\uFEFF{"a":2,"n":2.50}\r\n \n{"a":2}\n\uFEFF{"a":2}'],
    ["set a 2 note.jsonl", "// note\n"],
    [
      "set a 2 a.jsonl --json --diff",
      '--- a.jsonl\n+++ a.jsonl\n@@ -1 +1 @@\n-\uFEFF{"a":1,"n":2.50}\r\n+\uFEFF{"a":2,"n":2.50}\r\n' +
        '@@ -4 +4 @@\n-\uFEFF{"a":[3]}\n\\ No newline at end of file\n+\uFEFF{"a":2}\n\\ No newline at end of file\n',
    ],
    ["get a bad.ndjson", { code: 2, out: "1\n4\n", err: syntax + encoding }],
    ["get a a.jsonl --doc 1", fails(2, "a.jsonl: --doc picks a YAML document, not a record")],
  ]);

  // More than two reads of the file.
  const many = `{"a":1,"b":"${"x".repeat(785)}"}\n`.repeat(200);

  it("saves a change that comes late in a long file", async () => {
    await expectRun(
      "set a 1 a.jsonl -w",
      { files: { "a.jsonl": `${many}{"a":2}\n${many}` } },
      { err: "a.jsonl: saved\n" },
    );
    expect(folder()).to.deep.equal({ "a.jsonl": `${many}{"a":1}\n${many}` });
  });

  it("saves nothing if a late line is bad", async () => {
    const files = { "a.jsonl": `${many}{"a":}\n` };
    await expectRun(
      "set a 2 a.jsonl -w",
      { files },
      fails(2, "a.jsonl:201:6: INVALID_DOCUMENT: expected a value"),
    );
    expect(folder()).to.deep.equal(files);
  });

  it("prints a record before the next has come", async () => {
    let printed: () => void;
    const seen = new Promise<void>((resolve) => (printed = resolve));
    async function* stdin() {
      yield Buffer.from('{"a":1}\n');
      await seen;
      yield Buffer.from('{"a":2}\n');
    }
    await expectRun(
      "get a --format jsonl",
      { stdin: stdin(), onOutput: () => printed() },
      "1\n2\n",
    );
  });

  // The bytes of U+0A41 and U+4100 side by side hold those of a line feed.
  const text = (n: number): string => `{"s":"\u0A41\u4100\u0A41😀","n":${n}}\r\n`.repeat(2);
  const encoders = {
    "UTF-8": (text: string) => Buffer.from(text),
    "UTF-16LE": (text: string) => Buffer.from(`\uFEFF${text}`, "utf16le"),
    "UTF-16BE": (text: string) => Buffer.from(text, "utf16le").swap16(),
  };
  for (const [name, encode] of Object.entries(encoders)) {
    it(`keeps ${name} whole, wherever the chunks end`, async () => {
      const bytes = encode(text(1));
      for (const size of [1, 3, 1000]) {
        const stdin = Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
          bytes.subarray(at * size, (at + 1) * size),
        );
        expect((await run("set n 2 --format jsonl", { stdin })).bytes).to.deep.equal(
          encode(text(2)),
        );
      }
    });
  }

  it("refuses a line that never ends", async () => {
    function* stdin() {
      yield Buffer.from("1234\n");
      for (;;) yield Buffer.alloc(MAX_JSON_SIZE / 16, " ");
    }
    const err = "<stdin>:2:1: LIMIT_EXCEEDED: the line is longer than 128 MiB\n";
    await expectRun(
      "get a --default x --format jsonl",
      { stdin: stdin() },
      { code: 2, out: "x\n", err },
    );
  });
});
