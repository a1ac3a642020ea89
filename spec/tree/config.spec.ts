import { expect } from "chai";
import { field, interpolate, Path, pick } from "../../src/entries/index.js";
import { frozen } from "../arbitraries.js";
import { errorOf } from "../errors.js";

describe("pick", () => {
  const app = frozen({ env: "a", hosts: { a: "web" }, none: null, range: [1, 5] });

  it("reads nested groups of any kind of path", () => {
    const spec = {
      env: ["env"],
      db: { host: "hosts[env]", low: Path.parse("range[0]") },
      gone: "x.y",
    };
    expect(pick(app, spec)).to.deep.equal({
      env: "a",
      db: { host: "web", low: 1 },
      gone: undefined,
    });
  });

  for (const [path, options, expected] of [
    ["none", { default: 1 }, 1],
    ["none", undefined, null],
    ["gone", { default: 1, transform: String }, 1],
    ["none", { default: 1, strategy: "missing" }, null],
    ["gone", { default: 1, strategy: "missing" }, 1],
    ["hosts.a.name", { strategy: "lastValue" }, "web"],
    ["hosts.a.name", { strategy: "lastContainer" }, { a: "web" }],
    ["range.*", { all: true }, [1, 5]],
    ["hosts.*", { all: true, default: 1 }, ["web"]],
    ["gone.*", { all: true }, []],
    ["gone.*", { all: true, default: 1 }, 1],
    ["**[?@ > 0]", { all: true, apply: Math.max }, 5],
    ["range[1]", { transform: String }, "5"],
    ["range", { transform: (list) => [...list, 9], apply: Math.max }, 9],
  ]) {
    it(`gives ${JSON.stringify(expected)} for ${path}`, () => {
      expect(pick(app, { value: field(path, options) })).to.deep.equal({ value: expected });
    });
  }

  it("refuses a bad spec", () => {
    expect(errorOf(() => field("a", { strategy: "lastvalue" })).suggestion).to.equal("lastValue");
    expect(errorOf(() => field("a", { strategy: "x" })).code).to.equal("INVALID_OPTION");
    expect(errorOf(() => field("a", { all: true, strategy: "lastValue" })).code).to.equal(
      "INVALID_OPTION",
    );
    expect(errorOf(() => pick(app, { a: 5 })).code).to.equal("INVALID_PATH");
    expect(errorOf(() => pick(app, { a: field("env", { apply: Math.max }) }))).to.include({
      code: "NOT_A_CONTAINER",
      path: "env",
    });
  });
});

describe("interpolate", () => {
  for (const [config, expected, scope] of [
    [{ env: "a", hosts: { a: "h" }, port: 80, out: "http://${hosts[env]}:${port}" }, "http://h:80"],
    [{ port: 80, out: "${ port }" }, 80],
    [{ out: "${b}", b: "<${c}>", c: "${d}", d: null }, "<null>"],
    [{ out: "${alias.x}", alias: "${real}", real: { x: "${n}" }, n: 1 }, 1],
    [{ out: "${h[env]}", env: "${stage}", stage: "a", h: { a: 1 } }, 1],
    [{ out: "${l[?@.id == 2].v}", l: [{ id: "${n}", v: 7 }], n: 2 }, 7],
    [{ out: "$${a} $$${a} $ {a} $", a: 1 }, "${a} $${a} $ {a} $"],
    [{ out: "${b}", b: "$${a}", a: 1 }, "${a}"],
    [{ out: '${["}"]}${\\}}${[\'"\']}', "}": 1, '"': 2 }, "112"],
    [{ out: ["${m}"], m: new Map([[1, "${n}"]]), n: 2 }, [new Map([[1, 2]])]],
    [{ out: "${env.HOME}/${dir}", dir: "d" }, "${dir}/d", { env: { HOME: "${dir}" } }],
    [{ out: "${a}", a: 1 }, 2, { a: 2 }],
    [
      { out: ["${a ?? 80}", "${a.b??-1.5}", "${a ?? false}", "${a ?? null}", "${a ?? []}"] },
      [80, -1.5, false, null, []],
    ],
    [{ out: "${a ?? b ?? c ?? 1}", b: null, c: "${d}", d: 0 }, 0],
    [{ out: '${env.HOST ?? "a ?? ${b}"}:${env.PORT ?? 80}' }, "a ?? ${b}:1", { env: { PORT: 1 } }],
    [{ out: '${l[?@ == "??"] ?? 1}${["??"] ?? 2}', l: ["??"] }, "??2"],
    [{ out: "${[h.*.n]}", h: [{ n: "${x}" }, {}, { n: { m: "${x}" } }], x: 1 }, [1, { m: 1 }]],
    [{ out: ["${[l[?@ > 1]]}", "${[l[?@ > 2]]}", "${[l[?@ > 2]] ?? 0}"], l: [1, 2] }, [[2], [], 0]],
    [{ out: "${names[-1]}", names: "${ [h.*] }", h: { a: 1, b: 2 } }, 2],
    [
      { out: '${lower(n)}-${count(l.*)}-${split(n, "B")[1]}', n: "${m}", m: "ABC", l: [0] },
      "abc-1-C",
    ],
    [{ out: ["${lower(none) ?? 1}", "${parent(@)[0]}"] }, [1, 1]],
    [{ out: "${l.*}", l: [1] }, 1],
    [
      {
        out: "${a ?? 1}${lower(a)}${b??}${a:-1}",
        a: "A",
        "a ?? 1": 2,
        "lower(a)": 3,
        "b??": 4,
        "a:-1": 5,
      },
      "2345",
    ],
  ]) {
    it(`resolves ${JSON.stringify(config.out)}`, () => {
      expect(interpolate(frozen(config), { scope }).out).to.deep.equal(expected);
    });
  }

  it("gives a copy that shares nothing", () => {
    const shared = { n: 1 };
    const result = interpolate({ a: shared, b: "${a}", c: shared });
    result.b.n = 2;
    expect([shared, result]).to.deep.equal([{ n: 1 }, { a: { n: 1 }, b: { n: 2 }, c: { n: 1 } }]);
    expect(interpolate("${a}!", { scope: { a: 1 } })).to.equal("1!");
  });

  it("names the string that holds a bad reference", () => {
    const error = errorOf(() =>
      interpolate({ a: "${db.url}", db: { url: "${prot}" }, port: 1 }, { scope: {} }),
    );
    expect(error.message.split("\n")).to.deep.equal([
      'MISSING_KEY: in the string at db.url: no key "prot" in the object at the root',
      "  prot",
      '  ^^^^ did you mean "port"?',
    ]);
  });

  it("works out a call once for all the strings that give it the same data", () => {
    let searches = 0;
    const hosts = new Proxy({ a: 1, b: 2 }, { ownKeys: (own) => (searches++, Object.keys(own)) });
    const text = "${count(hosts.*)} ${length(hosts)} ${length(parent(@))} ${key(@)}";
    const result = interpolate({ a: [text, text], b: [text] }, { scope: { hosts } });
    expect([result, searches]).to.deep.equal([{ a: ["2 2 2 0", "2 2 2 1"], b: ["2 2 1 0"] }, 2]);
  });

  it("says how a default is written", () => {
    for (const a of ["${PORT:-80}", "${host ?? localhost}"])
      expect(errorOf(() => interpolate({ a })).message).to.contain('${host ?? "text"}');
  });

  const chainOf = (length, last, link) =>
    Object.fromEntries(
      Array.from({ length }, (_, n) => [`k${n}`, n === length - 1 ? last : link(`\${k${n + 1}}`)]),
    );

  it("follows a long chain", () => {
    expect(interpolate(chainOf(20_000, 7, (next) => next)).k0).to.equal(7);
  });

  for (const [code, what, config] of [
    ["CYCLE", "a string that names itself", { a: "${a}" }],
    ["CYCLE", "a long ring", chainOf(100, "${k0}", (next) => next)],
    ["CYCLE", "a string that names its parent", { a: { b: "${a}" } }],
    ["MISSING_KEY", "an undefined value", { a: "x${b}", b: undefined }],
    ["INVALID_REFERENCE", "an object inside text", { a: "x${b}", b: {} }],
    ["AMBIGUOUS", "two matches", { a: "${b.*}", b: [1, 2] }],
    ["MISSING_KEY", "a default that is missing too", { a: "${b ?? c}" }],
    ["MISSING_KEY", "a call without a value", { a: "${lower(b)}", b: 1 }],
    ["AMBIGUOUS", "two matches before a default", { a: "${b.* ?? 1}", b: [1, 2] }],
    ["AMBIGUOUS", "two matches after a call", { a: '${split("ab", "").* ?? 1}' }],
    ["INVALID_REFERENCE", "a list inside text", { a: "x${[b.*]}", b: [1] }],
    ["CYCLE", "a ring before a default", { a: "${a ?? 1}" }],
    ["CYCLE", "a list that holds itself", { a: { b: "${[a.*]}" } }],
    ["SYNTAX", "a default that is left out", { a: "${b ??}" }],
    ["SYNTAX", "a reference as a default", { a: "${b ?? ${c}}", b: 1, c: 2 }],
    ["SYNTAX", "an object as a default", { a: "${b ?? {}}", b: 1 }],
    ["SYNTAX", "a default for nothing", { a: "${?? 1}" }],
    ["SYNTAX", "a call with too many arguments", { a: "${lower(b, c)}" }],
    [
      "LIMIT_EXCEEDED",
      "many long lists",
      { a: "${[b.*]}", b: Array(1100).fill("${split(c, '')}"), c: "x".repeat(1000) },
    ],
    ["SYNTAX", "an open reference", { a: "${b" }],
    ["SYNTAX", "an empty reference", { a: "${}" }],
    ["LIMIT_EXCEEDED", "text that doubles", chainOf(60, "x", (next) => next + next)],
    ["LIMIT_EXCEEDED", "lists that double", chainOf(60, 1, (next) => [next, next])],
  ]) {
    it(`refuses ${what}`, () => expect(errorOf(() => interpolate(config)).code).to.equal(code));
  }

  it("looks each reference up at most twice, in a string at the end of a long chain", () => {
    let lookups = 0;
    const scope = {
      get zero() {
        lookups++;
        return 0;
      },
    };
    const list = new Array(200).fill("${digit}");
    const text = list.map((_, n) => `\${zero}\${list[${n}]}`).join("");
    const config = { ...chainOf(16, text, (next) => next), list, digit: 7 };
    expect(interpolate(config, { scope }).k0).to.equal("07".repeat(200));
    expect(lookups).to.be.within(200, 400);
  });
});
