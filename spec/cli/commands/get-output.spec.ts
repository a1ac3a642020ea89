import { fails, inFreshFolder, table } from "../run.js";

const SEVERAL = fails(
  2,
  "pathmend: there are several results, and TOML holds only one; pick one with --doc, --where, a narrower path or a single file",
);

describe("pathmend get", () => {
  inFreshFolder();

  const files = {
    "a.yaml": "base: &b\n  v: 1.10 # c\np:\n  <<: *b\n  443: !Ref X\n  80: [yes, 0x1F]\nn: null\n",
    "a.json":
      '{"t": {"id": 9007199254740993, "s": "NO", "u": {"l": "a\\nb\\n"}}, "big": 100000000000000000000}',
    "e.json": "[1e-05, 2E3, 1.5e+7]",
    "k.yaml": "a: 1\nt: {x: 1}\n---\nb: 2\n",
    "a.toml": "[t]\nd = 2024-01-01\nf = 1_0.0\ni = inf\n",
  };

  describe("--output", () => {
    table({ files }, [
      ["get p a.yaml --output yaml", 'v: 1.10\n"443": !Ref X\n"80":\n  - yes\n  - 0x1F\n'],
      ["get p a.yaml --output toml", 'v = 1.10\n443 = "X"\n80 = ["yes", 31]\n'],
      ["get t a.json -o yaml", 'id: 9007199254740993\ns: "NO"\nu:\n  l: |\n    a\n    b\n'],
      ["get t a.json -o toml", 'id = 9007199254740993\ns = "NO"\n\n[u]\nl = """\na\nb\n"""\n'],
      [["get", "", "e.json", "-o", "yaml"], "- 1.0e-05\n- 2.0E+3\n- 1.5e+7\n"],
      ["get t a.toml -o toml", "d = 2024-01-01\nf = 1_0.0\ni = inf\n"],
      [["get", "", "k.yaml", "-o", "toml"], SEVERAL],
      ["get t.* a.json -o toml", SEVERAL],
      ["get t a.json a.toml -o toml", SEVERAL],
      [["get", "", "k.yaml", "-o", "toml", "--doc", "1"], "b = 2\n"],
      ["get t a.toml -o yaml", 'd: "2024-01-01"\nf: 10.0\ni: .inf\n'],
      ["get t.s a.json -o json", '"NO"\n'],
      ["get t.s a.json -o toml", 's = "NO"\n'],
      ['get p["80"].* a.yaml -o yaml', "yes\n---\n0x1F\n"],
      ["get t.s a.json a.toml -o yaml --default [1]", '# a.json\n"NO"\n---\n# a.toml\n- 1\n'],
      [
        "get n a.yaml -o toml",
        fails(
          2,
          "a.yaml:1:1: UNSUPPORTED_VALUE: TOML has no null; leave the key out instead (at n)",
        ),
      ],
      [
        "get big a.json -o toml",
        fails(
          2,
          "a.json:1:1: UNSUPPORTED_VALUE: 100000000000000000000 does not fit in a 64-bit integer",
        ),
      ],
    ]);
  });

  describe("--keys", () => {
    table({ files }, [
      ["get p a.yaml --keys", "v\n443\n80\n"],
      ['get p["80"] a.yaml --keys', "0\n1\n"],
      ["get t a.toml --keys --json", '["d","f","i"]\n'],
      ["get base a.yaml --keys -o yaml", "- v\n"],
      [
        "get n a.yaml --keys",
        fails(1, "a.yaml:7:1: NOT_A_CONTAINER: n is not an object or a list, so it has no keys"),
      ],
    ]);
  });
});
