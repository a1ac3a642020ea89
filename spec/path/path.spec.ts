import { expect } from "chai";
import fc from "fast-check";
import { inspect } from "node:util";
import { ANY, get, Literal, Path, path, select, where } from "../../src/entries/index.js";
import { anyKey, holds } from "../arbitraries.js";
import { errorOf } from "../errors.js";

const codeOf = (call) => errorOf(call).code;

describe("Path", () => {
  it("shows as its text in the console, in a match too", () => {
    expect(inspect([...select({ a: [1] }, "a[*]")])).to.equal("[ { path: Path(a[0]), value: 1 } ]");
  });

  it("is not made by calling the tag as a function", () => {
    expect(codeOf(() => path("a.b"))).to.equal("INVALID_PATH");
  });

  it("reads and writes, with the root first", () => {
    const [port, root] = [Path.parse("net.port"), {}];
    expect([port.has(root), port.get(root, 80), codeOf(() => port.getOrThrow(root))]).to.deep.equal(
      [false, 80, "MISSING_KEY"],
    );
    expect(port.update(port.set(root, 1, { create: true }), (n) => n + 1)).to.deep.equal({
      net: { port: 2 },
    });
    expect([get(root, port), port.delete(root), root]).to.deep.equal([2, 2, { net: {} }]);
  });

  it("is built up and taken apart", () => {
    const built = Path.from(["env", "a.b", 0]).child("7");
    expect(JSON.stringify(built)).to.equal(JSON.stringify('env["a.b"][0]["7"]'));
    expect([String(built.parent), Path.parse("").parent]).to.deep.equal([
      'env["a.b"][0]',
      undefined,
    ]);
    expect(Path.from(built)).to.equal(built);
    expect(codeOf(() => built.child(new Literal(1)))).to.equal("INVALID_PATH");
    expect(codeOf(() => Path.parse(5))).to.equal("INVALID_PATH");
  });

  const test = () => true;
  for (const [a, b, same] of [
    ["a.b", 'a["b"]', true],
    ["a[0]", 'a["0"]', false],
    ["a.-1", 'a["-1"]', false],
    ["a[b]", "a.b", false],
    ["a", "a.b", false],
    ['"a"', "a", false],
    [["a", ANY, where({ id: 1 })], "a.*[?@.id==1]", true],
    [[test], [test], true],
    [[test], [() => true], false],
  ]) {
    it(`${a} ${same ? "equals" : "differs from"} ${b}`, () =>
      expect(Path.from(a).equals(b)).to.equal(same));
  }

  it("starts with whole steps only", () => {
    const prefixes = ["", "a", "a.bc", "a.b", "a.bc.d"];
    expect(prefixes.map((prefix) => Path.parse("a.bc").startsWith(prefix))).to.deep.equal([
      true,
      true,
      true,
      false,
      false,
    ]);
  });

  it("gives its keys, as the data holds them when it has a root", () => {
    const root = { env: "a", hosts: { a: [1, 2] } };
    expect(Path.parse("hosts.0[-1]").keys()).to.deep.equal(["hosts", "0", -1]);
    expect(Path.parse("hosts[env][-1]").keys(root)).to.deep.equal(["hosts", "a", 1]);
    expect(Path.parse("none[env].x").keys(root)).to.deep.equal(["none", "a", "x"]);
    expect(codeOf(() => Path.parse("hosts[env]").keys())).to.equal("INVALID_PATH");
    expect(codeOf(() => Path.parse("hosts[none]").keys(root))).to.equal("MISSING_KEY");
    expect(codeOf(() => Path.parse("hosts.*").keys(root))).to.equal("INVALID_PATH");
  });

  it("is never saved, or read back, with a step that has no text", () => {
    const [match] = select(new Map([[{}, 1]]), "*");
    for (const unspoken of [Path.from([/a/]), Path.from([test]), match.path]) {
      expect(codeOf(() => JSON.stringify(unspoken))).to.equal("INVALID_PATH");
      expect(codeOf(() => unspoken.toPointer())).to.equal("INVALID_PATH");
      expect(codeOf(() => Path.parse(String(unspoken)))).to.equal("SYNTAX");
    }
  });
});

describe("the path tag", () => {
  it("puts any value in as one key", () => {
    holds(fc.oneof(anyKey, fc.integer()), (key) => {
      expect(path`users[${key}].name`.keys()).to.deep.equal(["users", key, "name"]);
      expect(path`${key}.${key}[ ${key} ]`.keys()).to.deep.equal([key, key, key]);
      expect(path`a[${key}.b]`.keys({ [key]: { b: "c" } })).to.deep.equal(["a", "c"]);
      expect(get([{ id: key }], path`[?@.id==${key}].id`)).to.equal(key);
    });
  });

  it("keeps a backslash, and compares with any constant", () => {
    expect(String(path`a\.b[?${true} == @ || @ == ${null}]`)).to.equal(
      '["a.b"][?true == @ || @ == null]',
    );
  });

  it("refuses a value that is not a whole key", () => {
    expect(codeOf(() => path`a[${undefined}]`)).to.equal("INVALID_KEY");
    expect(codeOf(() => path`a[?@ == ${{}}]`)).to.equal("INVALID_KEY");
    expect(codeOf(() => path`user${1}`)).to.equal("INVALID_PATH");
    expect(codeOf(() => path`a["${"k"}"]`)).to.equal("INVALID_PATH");
    expect(codeOf(() => path`a\\${"k"}`)).to.equal("INVALID_PATH");
    expect(codeOf(() => path`a.${"k"}x`)).to.equal("SYNTAX");
  });
});

describe("other notations", () => {
  for (const [convert, text, expected] of [
    [(text) => Path.split(text, "/"), "a/b.c/*/0", 'a["b.c"]["*"]["0"]'],
    [(text) => Path.split(text, "__"), "", ""],
    [Path.fromPointer, "/a/0/-1/~01~1/", 'a.0["-1"]["~1/"][""]'],
    [Path.fromPointer, "", ""],
    [Path.fromJSONPath, `$.a ['b\\'\\u00e9'][ -1 ]["0"].größe`, `a["b'é"][-1]["0"].größe`],
    [Path.fromFormKey, "customer[a.b][0][name]", 'customer["a.b"].0.name'],
  ]) {
    it(`reads ${text}`, () => expect(String(convert(text))).to.equal(expected));
  }

  for (const [convert, text, offset] of [
    [Path.fromPointer, "a", 0],
    [Path.fromPointer, "/a~2", 2],
    [Path.fromJSONPath, "a", 0],
    [Path.fromJSONPath, "$.a[*]", 3],
    [Path.fromJSONPath, "$[9007199254740992]", 1],
    [Path.fromJSONPath, "$['\\ud800']", 1],
    [Path.fromFormKey, "a[]", 1],
    [Path.fromFormKey, "a[b]c", 4],
    [Path.fromFormKey, "", 0],
  ]) {
    it(`refuses ${text}`, () =>
      expect(errorOf(() => convert(text))).to.include({ code: "SYNTAX", offset }));
  }

  it("writes pointers and normalized paths", () => {
    const root = { k: "a/~", "a/~": [{ 0: 1 }] };
    expect(Path.parse("[k][-1].0").toPointer(root)).to.equal("/a~1~0/0/0");
    expect(Path.parse("[k].0.0").toJSONPath(root)).to.equal("$['a/~'][0]['0']");
    expect(Path.parse(`a.0["'\\n\\u000b\\\\"]`).toJSONPath()).to.equal(
      "$['a'][0]['\\'\\n\\u000b\\\\']",
    );
    expect(codeOf(() => Path.parse("a[-1]").toPointer())).to.equal("INVALID_PATH");
    expect(codeOf(() => Path.split("a", ""))).to.equal("INVALID_PATH");
  });

  it("reads back the pointers that it writes", () => {
    holds(fc.array(anyKey), (keys) => {
      expect(Path.fromPointer(Path.from(keys).toPointer()).keys()).to.deep.equal(keys);
    });
  });
});
