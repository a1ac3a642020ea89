import { expect } from "chai";
import { expectRun, fails, folder, inFreshFolder, run, table } from "../run.js";

describe("pathmend set", () => {
  inFreshFolder();

  const files = {
    "a.yaml": "jobs:\n  a:\n    n: 1 # one\n  b:\n    n: 2\n",
    "b.yaml": "base: &b\n  n: 1\nweb: *b\n",
    "c.json": '{"list": []}',
  };
  table({ files }, [
    ["set jobs.a.n 5 a.yaml", "jobs:\n  a:\n    n: 5 # one\n  b:\n    n: 2\n"],
    [
      "set jobs.*.k -1 a.yaml --all",
      "jobs:\n  a:\n    n: 1 # one\n    k: -1\n  b:\n    n: 2\n    k: -1\n",
    ],
    ["set list[0].k 1 c.json --create --all", '{"list": [{"k": 1}]}'],
    ["set list[list.length] 1 c.json", '{"list": [1]}'],
    ["set -- list[0] --x c.json", '{"list": ["--x"]}'],
    ["set web.n 2 b.yaml --aliases shared", "base: &b\n  n: 2\nweb: *b\n"],
    [
      "set x.y 1 c.json",
      fails(
        1,
        'c.json:1:1: MISSING_KEY: no key "x" in the object at the root',
        "  x.y",
        "  ^ --create adds missing parents",
      ),
    ],
    [
      "set jobs.*.x.y 1 a.yaml --all",
      fails(
        1,
        'a.yaml:2:3: MISSING_KEY: no key "x" in the object at jobs.a',
        "  jobs[*].x.y",
        "          ^ --create adds missing parents",
      ),
    ],
    [
      "set list.*.k 1 c.json --all",
      fails(
        1,
        "c.json:1:2: MISSING_KEY: nothing matches in the array at list",
        "  list[*].k",
        "      ^^^",
      ),
    ],
    [
      "set jobs.*.n 1 a.yaml",
      fails(
        2,
        "a.yaml:1:1: AMBIGUOUS: the path matches more than one place in the object at jobs",
        "  jobs[*].n",
        "      ^^^ --all edits every match",
      ),
    ],
    [
      "set web.* 2 b.yaml --all",
      fails(
        2,
        "b.yaml:3:6: ALIASED: the edit at web.n goes through an alias or a merge key; use --aliases shared to change it everywhere, or --aliases local to change only this place",
      ),
    ],
    [
      ["set", "", "1", "c.json"],
      fails(2, "pathmend: the path is empty; name a place inside the file"),
    ],
  ]);

  describe("over a string", () => {
    const stdin = 'tag: "abc1234"\n';
    const note = (place, type) =>
      `<stdin>: ${place} changes from a string to ${type}; --string keeps it a string\n`;
    table({ stdin }, [
      ["set tag 1234567", { out: "tag: 1234567\n", err: note("tag", "a number") }],
      ["set * true --all", { out: "tag: true\n", err: note("tag", "a boolean") }],
      ["set tag null --if-exists", { out: "tag: null\n", err: note("tag", "null") }],
      ["set tag 1234567 --string", 'tag: "1234567"\n'],
      ["set tag 1234567 --json", "tag: 1234567\n"],
    ]);
    table({ stdin: '{"a":"x"}\n{"a":"y"}\n' }, [
      ["set a 1 --format jsonl", { out: '{"a":1}\n{"a":1}\n', err: note("a", "a number") }],
    ]);
  });

  describe("where only some matches have the parent", () => {
    table({ stdin: "a: { x: { y: 1 } }\nb: {}\n" }, [
      [
        "set *.x.y 2 --all",
        fails(
          1,
          '<stdin>:2:1: MISSING_KEY: no key "x" in the object at b',
          "  [*].x.y",
          "      ^ --create adds missing parents; --if-exists sets only the places that exist",
        ),
      ],
      ["set *.x.y 2 --all --if-exists", "a: { x: { y: 2 } }\nb: {}\n"],
    ]);
  });

  describe("--if-exists", () => {
    const files = {
      "a.yaml": "kind: Service\n---\npods:\n  - image: a\n  - name: b\n",
      "b.jsonl": '{"u":{"n":1}}\n{"u":{}}\n{"u":null}\n{}\n',
      "c.json": '[{"n": 1}, {}, {"n": 3}]',
    };
    table({ files }, [
      [
        "set pods.*.image z a.yaml --doc all --if-exists",
        "kind: Service\n---\npods:\n  - image: z\n  - name: b\n",
      ],
      ["set u.n 2 b.jsonl --if-exists", '{"u":{"n":2}}\n{"u":{}}\n{"u":null}\n{}\n'],
      ["set *.n 2 c.json --all --if-exists", '[{"n": 2}, {}, {"n": 2}]'],
      [
        "set *.n 2 c.json --if-exists",
        fails(
          2,
          "c.json:1:1: AMBIGUOUS: the path matches more than one place in the array at the root",
          "  [*].n",
          "  ^^^ --all edits every match",
        ),
      ],
    ]);
  });

  describe("over a value of another type than string", () => {
    // prettier-ignore
    const cases: [file: string, before: string, typed: string, after: string, change?: string][] = [
      ["a.yaml", "a: 2023-05-06 # c\n", "2024-01-02", "a: 2024-01-02 # c\n"],
      ["a.yaml", "a: '2023-05-06'\n", "2024-01-02", "a: '2024-01-02'\n"],
      ["a.yaml", "a: 2023-05-06\n", "soon", "a: soon\n", "a date to a string"],
      ["a.yaml", "a: 0.5\n", "1.0", "a: 1.0\n"],
      ["a.yaml", "a: 1.1\n", "1.10", "a: 1.10\n"],
      ["a.yaml", "a: &n 0644\nb: *n\n", "0755", "a: &n 0755\nb: *n\n"],
      ["a.yaml", "a: !!float 0.5\n", "1.0", "a: !!float 1.0\n"],
      ["a.yaml", "a: yes\n", "no", "a: no\n"],
      ["a.yaml", "a: 12:30\n", "13:45", "a: 13:45\n"],
      ["a.yaml", "a: true\n", "False", "a: False\n"],
      ["a.yaml", "a: true\n", "no", 'a: "no"\n', "a boolean to a string"],
      ["a.yaml", "a: [1]\n", "2", "a: 2\n", "a list to a number"],
      ["a.yaml", "a:\n", "x", "a: x\n", "null to a string"],
      ["a.json", '{"a": 1}', "12345678901234567891", '{"a": 12345678901234567891}'],
      ["a.json", '{"a": 1}', "007", '{"a": "007"}', "a number to a string"],
      ["a.json5", "{a: 1}", "0x1F", "{a: 0x1F}"],
      ["a.toml", "a = 0.5\n", "1.0", "a = 1.0\n"],
      ["a.toml", "a = 1\n", "1_000", "a = 1_000\n"],
      ["a.toml", "a = 2023-05-06\n", "soon", 'a = "soon"\n', "a date to a string"],
      ["a.md", "---\na: 2023-05-06\n---\n", "2024-01-02", "---\na: 2024-01-02\n---\n"],
    ];
    for (const [file, before, typed, out, change] of cases) {
      const err = change ? `${file}: a changes from ${change}\n` : "";
      it(`sets ${typed} in ${JSON.stringify(before)}`, () =>
        expectRun(["set", "a", typed, file], { files: { [file]: before } }, { out, err }));
    }

    table({ stdin: "a: {v: 0.5}\nb: {v: x}\nc: {}\nd: {v: true}\n" }, [
      [
        "set *.v 1.0 --all",
        {
          out: 'a: {v: 1.0}\nb: {v: "1.0"}\nc: {v: "1.0"}\nd: {v: "1.0"}\n',
          err: "<stdin>: d.v changes from a boolean to a string\n",
        },
      ],
      ["set a.v 1.0 --string", 'a: {v: "1.0"}\nb: {v: x}\nc: {}\nd: {v: true}\n'],
    ]);
  });

  it("wants --all for a typed value too, though only one of the places exists", async () => {
    const { code, out, err } = await run("set *.v 1.10", { stdin: "a: {v: 0.5}\nb: {}\n" });
    expect([code, out]).to.deep.equal([2, ""]);
    expect(err).to.contain("--all edits every match");
  });

  it("saves nothing if one of its files is missing", async () => {
    const files = { "d.yml": "a: 1\n" };
    const errors = ["b", "3"].map((name) => `${name}: no such file or directory`);
    await expectRun("set a 2 b 3 d.yml -w", { files }, fails(2, ...errors, "nothing was saved"));
    await expectRun(
      "set a 2 l[0] d.yml -w",
      {},
      fails(2, "l[0]: no file matches", "nothing was saved"),
    );
    expect(folder()).to.deep.equal(files);
  });

  describe("reads a value", () => {
    const values: [typed: string, written: string, flag?: string][] = [
      ["8080", "8080"],
      ["-1.5", "-1.5"],
      ["true", "true"],
      ["null", "null"],
      ['"80"', '"80"'],
      ['["1.10", 2]', '["1.10", 2]'],
      ["1.10", '"1.10"'],
      ["007", '"007"'],
      ["1e3", '"1e3"'],
      ["1e999", '"1e999"'],
      ["9007199254740993", '"9007199254740993"'],
      [" 1", '" 1"'],
      ["", '""'],
      ["{{ name }}", '"{{ name }}"'],
      ["8080", '"8080"', "--string"],
      ["1.10", "1.1", "--json"],
      ["0.00", "0", "--json"],
      ["12e-1", "1.2", "--json"],
    ];
    for (const [typed, written, ...flag] of values) {
      it(`'${typed}' ${flag} as ${written}`, () =>
        expectRun(
          ["set", "a", typed, ...(flag as string[])],
          { stdin: "{}" },
          `{"a": ${written}}`,
        ));
    }

    table({ stdin: '{"a": "x"}' }, [
      [
        "set a [1.10]",
        {
          out: '{"a": "[1.10]"}',
          err: "pathmend: the value is taken as text, to keep 1.10 as it is; see --json\n",
        },
      ],
      [
        "set a {b:1}",
        {
          out: '{"a": "{b:1}"}',
          err: "pathmend: the value is not JSON, so it is taken as text; see --string\n",
        },
      ],
      ["set a [b] --string", '{"a": "[b]"}'],
      [
        "set a [9007199254740993] --json",
        fails(2, "pathmend: the number 9007199254740993 cannot be written without rounding it"),
      ],
      [
        "set a 1e999 --json",
        fails(2, "pathmend: the number 1e999 cannot be written without rounding it"),
      ],
      ["set a [ --json", fails(2, "pathmend: the value is not JSON: Unexpected end of JSON input")],
    ]);
  });
});
