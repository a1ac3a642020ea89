import { expectRun, fails, inFreshFolder, table } from "../run.js";

const files = {
  "a.yaml":
    "env: prod\nhosts:\n  prod:\n    port: 80\n    v: 1.10\n  dev:\n    port: 0x51\nnote: null\n",
  "b.json":
    '{"env": "two\\nlines", "id": 9007199254740993, "keys": {"2": [], "1": 1e3}, "tags": ["x"]}',
};

describe("pathmend get", () => {
  inFreshFolder();

  table({ files }, [
    ["get env a.yaml", "prod\n"],
    ["get env a.yaml --json", '"prod"\n'],
    ["get env b.json", "two\nlines\n"],
    ["get hosts[env] a.yaml", '{\n  "port": 80,\n  "v": 1.10\n}\n'],
    ["get id b.json", "9007199254740993\n"],
    ["get keys b.json", '{\n  "2": [],\n  "1": 1e3\n}\n'],
    ["get tags.length b.json", "1\n"],
    ["get hosts.* a.yaml", '{"port":80,"v":1.10}\n{"port":81}\n'],
    ["get env a.yaml b.json --json", 'a.yaml:"prod"\nb.json:"two\\nlines"\n'],
    ["get nope a.yaml --default 1.10", "1.10\n"],
    ["get nope a.yaml --default x --json", '"x"\n'],
    ["get nope a.yaml --default 5 --json", "5\n"],
    ["get note a.yaml --default x", "null\n"],
    [
      "get hosts.prod.prot a.yaml",
      fails(
        1,
        'a.yaml:3:3: MISSING_KEY: no key "prot" in the object at hosts.prod',
        "  hosts.prod.prot",
        '             ^^^^ did you mean "port"?',
      ),
    ],
    [
      "get id a.yaml b.json",
      {
        code: 1,
        out: "b.json:9007199254740993\n",
        err: 'a.yaml:1:1: MISSING_KEY: no key "id" in the object at the root\n  id\n  ^^\n',
      },
    ],
    [
      "get 0 a.yaml",
      fails(2, "pathmend: 0 is a literal, not a place in the file; did you mean [0]?"),
    ],
    [
      'get "a.b".c a.yaml',
      fails(2, 'pathmend: "a.b" is a literal, not a place in the file; did you mean ["a.b"].c?'),
    ],
    [
      "get a. a.yaml",
      fails(
        2,
        "pathmend: SYNTAX: a name must follow the dot at offset 2",
        "  a.",
        "    ^ did you mean a?",
      ),
    ],
  ]);

  it("prints the root for the empty path", () =>
    expectRun(["get", ""], { stdin: "[1]" }, "[\n  1\n]\n"));
});
