import { expect } from "chai";
import { get, getOrThrow, set } from "../../src/entries/index.js";
import { errorOf } from "../errors.js";

const app = {
  env: "prod",
  token: "s3cret",
  hosts: { prod: { port: 1 } },
  deps: { "pixi.js": { v: 1 }, a: {}, "a.b": 1 },
  "x.y": { z: 1 },
  list: [{ id: 1 }],
  map: new Map([[1, 1]]),
  flag: true,
};

describe("the errors of a walk", () => {
  it("say where it stopped, and what was probably meant", () => {
    const error = errorOf(() => getOrThrow(app, "hosts[env].prot"));
    expect(error.message).to.equal(
      [
        'MISSING_KEY: no key "prot" in the object at hosts.prod',
        "  hosts[env].prot",
        '             ^^^^ did you mean "port"?',
      ].join("\n"),
    );
    expect(error).to.include({
      code: "MISSING_KEY",
      path: "hosts[env].prot",
      step: 2,
      traveled: "hosts.prod",
    });
  });

  for (const [path, firstLine, suggestion] of [
    ["ENV", 'no key "ENV" in the object at the root', "env"],
    ["deps.pixi.js.v", 'no key "pixi" in the object at deps', 'deps["pixi.js"].v'],
    ["deps.a.b", 'no key "b" in the object at deps.a', 'deps["a.b"]'],
    [
      "deps[pixi.js]",
      "the root has no pixi.js to take as a key of the object at deps",
      'deps["pixi.js"]',
    ],
    ["hosts[evn]", "the root has no evn to take as a key of the object at hosts", "env"],
    ["hosts[z[0]]", "the root has no z[0] to take as a key of the object at hosts"],
    ["hosts[token]", "no key named by [token] in the object at hosts"],
    ["hosts[flag]", "only a string or an integer can be a key of the object at hosts"],
    ["token.x", 'no key "x" in the string at token'],
    ["list[3]", "no index 3 in the array at list"],
    ["map[2]", "no key 2 in the Map at map"],
    ["list[?@.id == 2].x", "nothing matches in the array at list"],
    ["list[?@.id == 1].ID", 'no key "ID" in the object at list[0]', "id"],
    ["nolist.*", 'no key "nolist" in the object at the root', "list"],
    ["**.nothing", "nothing matches in the object at the root"],
    ['"x.y".z', 'no key "z" in the string at "x.y"', '["x.y"].z'],
    ["$.env", 'no key "$" in the object at the root', "env"],
    [["k".repeat(101)], `no key "${"k".repeat(101)}" in the object at the root`],
  ]) {
    it(`explain ${path}`, () => {
      const error = errorOf(() => getOrThrow(app, path));
      expect(error.message.split("\n")[0]).to.equal(`${error.code}: ${firstLine}`);
      expect(error.suggestion).to.equal(suggestion);
      expect(error.message).not.to.contain("s3cret");
    });
  }

  for (const [path, hint, suggestion] of [
    ["$.list[0]", "without a $", "list[0]"],
    ["$", "without a $"],
    ["list[?@.id == $.env]", "without a $"],
    ["list[1:3].id", "no slices", "list[?key(@) >= 1 && key(@) < 3].id"],
    ["list[:1]", "no slices", "list[?key(@) < 1]"],
    ["list[::1]", "no slices", "list[*]"],
    ["list[-2:]", "no slices"],
    ["list[::2]", "no slices"],
    ["**.list[0:]", "no slices", "**.list[?key(@) >= 0]"],
    ["list[0, 1]", "no unions", "list[?key(@) in [0, 1]]"],
    ["deps[a,b]", "no unions", 'deps[?key(@) in ["a", "b"]]'],
    ["list[0,-1]", "no unions"],
    ["list[(@.length - 1)]", "from the end", "list[-1]"],
    ["list[@.id > 1]", "a filter starts with [?"],
    [".list | length", "no |"],
    [".port // 80", "no //"],
    [".hosts, .deps", 'did you mean "hosts"?', "hosts"],
    [".a, .b", "no comma"],
    [".a?", "no ? after"],
    ["select(.id)", "only in a filter"],
  ]) {
    it(`explain that ${path} is JSONPath or jq`, () => {
      const error = errorOf(() => getOrThrow(app, path));
      expect(error.message).to.contain(hint);
      expect(error).to.include({ code: "MISSING_KEY", suggestion });
    });
  }

  it("take no key that exists, and no text in quotes, for JSONPath", () => {
    expect(getOrThrow({ $: { a: ["x"] }, "1:3": 0 }, "$.a[1:3]")).to.equal("x");
    expect(errorOf(() => getOrThrow({ a: { "1:3": 0 } }, "a[1:3]")).suggestion).to.equal(
      'a["1:3"]',
    );
    expect(errorOf(() => getOrThrow(app, 'list[?@.id == " $.a"]')).message).to.match(/\^$/);
  });

  it("name the option that would let a write through", () => {
    expect(errorOf(() => set({}, "a.b", 1)).message).to.contain("{ create: true }");
  });

  it("escape the data's keys", () => {
    const { message } = errorOf(() => get({ "\u009b2J": [1, 2] }, '["\u009b2J"].*'));
    expect(message.split("\n")[0]).to.equal(
      'AMBIGUOUS: the path matches more than one place in the array at ["\\u009b2J"]',
    );
  });
});
