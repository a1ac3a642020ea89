import { expectRun, fails, inFreshFolder, table } from "../run.js";

describe("pathmend set", () => {
  inFreshFolder();

  describe("--append", () => {
    const files = {
      "a.yaml": "a:\n  t: [x] # c\nb:\n  t:\nc: {}\n",
      "a.toml": "[[bin]]\nn = 1\n",
      "e.yaml": "",
    };
    table({ files }, [
      ["set a.t z a.yaml --append", "a:\n  t: [x, z] # c\nb:\n  t:\nc: {}\n"],
      ["set c.d.t z a.yaml --append --create", "a:\n  t: [x] # c\nb:\n  t:\nc: {d: {t: [z]}}\n"],
      ["set *.t z a.yaml --append --all", "a:\n  t: [x, z] # c\nb:\n  t:\n    - z\nc: {t: [z]}\n"],
      [
        "set *.t z a.yaml --append --all --if-exists",
        "a:\n  t: [x, z] # c\nb:\n  t:\n    - z\nc: {}\n",
      ],
      ["set c.t z a.yaml --append --if-exists", files["a.yaml"]],
      ["set t 1.0 e.yaml --append --raw", "t:\n  - 1.0\n"],
      ['set bin {"n":2} a.toml --append', "[[bin]]\nn = 1\n\n[[bin]]\nn = 2\n"],
      [
        "set c z a.yaml --append",
        fails(1, "a.yaml:5:1: NOT_A_CONTAINER: c is not a list, so nothing can be appended to it"),
      ],
    ]);
  });

  describe("--from-file", () => {
    const files = {
      "a.yaml": "a: x\n",
      "a.toml": "",
      pem: "-----A-----\nb\n",
      num: "1.10",
      list: "[1]\n",
      crlf: "a\r\n",
      bad: new Uint8Array([0x61, 0xe9]),
    };
    table({ files, stdin: "true" }, [
      ["set a pem a.yaml --from-file", "a: |\n  -----A-----\n  b\n"],
      ["set a pem a.toml --from-file", 'a = """\n-----A-----\nb\n"""\n'],
      ["set a num a.yaml --from-file", 'a: "1.10"\n'],
      ["set a crlf a.yaml --from-file", 'a: "a\\r\\n"\n'],
      ["set a - a.yaml --from-file", 'a: "true"\n'],
      ["set a list a.toml --from-file --json", "a = [1]\n"],
      ["set a list a.yaml --from-file --raw", "a: [1]\n"],
      ["set a none a.yaml --from-file", fails(2, "none: no such file or directory")],
      ["set a - --from-file", fails(2, "<stdin>: standard input can serve as only one input")],
      [
        "set a bad a.yaml --from-file",
        fails(
          2,
          "bad:1:2: INVALID_ENCODING: byte 0xE9 is not valid UTF-8; convert the file to UTF-8",
        ),
      ],
    ]);
  });

  describe("--raw", () => {
    const written = [
      ["a.yaml", "a: 'x' # c\n", "a", "0600", "a: 0600 # c\n"],
      ["a.yaml", "a: !Sub x\n", "a", "!Ref X", "a: !Ref X\n"],
      ["a.yaml", "a: &x 1\nb: *x\n", "a", "2.0", "a: &x 2.0\nb: *x\n"],
      ["a.yaml", "a: &x 1\n", "b", "*x", "a: &x 1\nb: *x\n"],
      [
        "a.yaml",
        "- a: 1\r\n  z: 2\r\n",
        "[0].a",
        "b: 1.0\nc: 2",
        "- a:\r\n    b: 1.0\r\n    c: 2\r\n  z: 2\r\n",
      ],
      ["a.yaml", "a: 1\nb: 2\n", "a", ">-\n  x\n  y\n", "a: >-\n    x\n    y\nb: 2\n"],
      ["a.json", '{"a": 1}', "a", "9007199254740993", '{"a": 9007199254740993}'],
      ["a.toml", "[t]\n", "t.d", "2024-01-01", "[t]\nd = 2024-01-01\n"],
      ["a.toml", "a = 0x1\n", "a", "{ b = 2.0 }", "a = { b = 2.0 }\n"],
      ["a.md", "---\na: 1\n---\n0.73519024\n", "a", "1.0", "---\na: 1.0\n---\n0.73519024\n"],
    ];
    for (const [name, before, path, raw, after] of written) {
      it(`writes ${JSON.stringify(raw)} into ${name}`, () =>
        expectRun(["set", path, raw, name, "--raw"], { files: { [name]: before } }, after));
    }

    const refused = [
      ["YAML", "a: [1]\n", "a[0]", "1, 2"],
      ["YAML", "a: 1\n", "a", "1 # c"],
      ["YAML", "a: 1\n", "a", "[1"],
      ["YAML", "a: 1\n", "a", ""],
      ["YAML", "a: &x 1\nb: 2\nc: *x\n", "b", "&x 3"],
      ["JSON", '{"a": 1}', "a", '1, "b": 2'],
      ["JSON", '{"a": 1}', "a", "0600"],
      ["TOML", "a = 1\n", "a", "1\nb = 2"],
      ["TOML", "a = 1\n", "a", "word"],
    ];
    for (const [syntax, before, path, raw] of refused) {
      it(`refuses ${JSON.stringify(raw)} in ${syntax}`, () => {
        const name = `a.${syntax.toLowerCase()}`;
        const message = `"${raw.replace("\n", "\\u000a")}" is not exactly one ${syntax} value here`;
        return expectRun(
          ["set", path, raw, name, "--raw"],
          { files: { [name]: before } },
          fails(2, `${name}:1:1: UNSUPPORTED_VALUE: ${message}`),
        );
      });
    }

    table({ files: { "a.yaml": "a: 1\nb: 2\n", "r.jsonl": '{"a":1}\n' } }, [
      ["set * 1.0 a.yaml --raw --all", "a: 1.0\nb: 1.0\n"],
      ["set c 1.0 a.yaml --raw --if-exists", "a: 1\nb: 2\n"],
      [
        "set a [\n] r.jsonl --raw",
        fails(2, "r.jsonl:1: a raw value of several lines would break the record"),
      ],
    ]);
  });
});
