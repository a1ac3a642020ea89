import { expect } from "chai";
import { parseDocument } from "../../src/entries/document.js";
import { check, repair } from "../../src/entries/fix.js";
import { addFunction } from "../../src/entries/index.js";
import { rules } from "../../src/entries/rules.js";

const validatorOf = (rule, options) => rules([{ id: "r", ...rule }], options);
const messagesOf = (data, rule, options) =>
  check(data, validatorOf(rule, options)).map(({ message }) => message);
const fixed = (data, rule) => repair(data, validatorOf(rule), { unsafe: true }).value;

describe("the functions, in a rule", () => {
  it("work in each condition, path, message and value", () => {
    const rule = {
      when: 'lower(kind) in ["app"] && count(hosts.*) > 1',
      each: 'hosts[?match(@.name, "[A-Z]+-.*")].port',
      assert: "@ <= parent(parent(parent(@))).max",
      message: '${split(parent(@).name, "-")[0]} of ${count(hosts.*)}',
      fix: [
        { op: "set", path: "@", value: "${max}" },
        { op: "set", path: "parent(@).name", value: '${lower(replace(parent(@).name, "-", "_"))}' },
      ],
    };
    const other = { name: "b", port: 99 };
    const data = { kind: "App", max: 9, hosts: [{ name: "WEB-1", port: 10 }, other] };
    expect(messagesOf(data, rule)).to.eql(["WEB of 2"]);
    expect(fixed(data, rule).hosts).to.eql([{ name: "web_1", port: 9 }, other]);
  });

  it("work in refersTo, within and by", () => {
    const jobs = [[{ id: "a" }, { after: "a" }], [{ id: "b", after: "a" }]];
    expect(messagesOf(jobs, { each: "*.*.after", refersTo: "parent(parent(@)).*.id" })).to.eql([
      "is not among the values of parent(parent(@))[*].id",
    ]);
    const images = { a: ["db:1", "db:1", "web:3", "db:2"], b: ["db:7"] };
    const rule = {
      each: "*.*",
      same: true,
      within: '[?search(key(@), "^.$")]',
      by: 'split(@, ":")[0]',
    };
    expect(fixed(images, rule)).to.eql({ a: ["db:1", "db:1", "web:3", "db:1"], b: ["db:7"] });
  });

  it("let a fix start from a parent", () => {
    const moving = (to) => ({ each: "*.old", fix: [{ op: "move", path: "@", to }] });
    expect(fixed([{ old: 1 }], moving("parent(@).new.deep"))).to.eql([{ new: { deep: 1 } }]);
    expect(fixed([{ old: 1 }], moving("parent(@).list.-"))).to.eql([{ list: [1] }]);
    expect(fixed({ a: { old: 1 } }, moving("parent(parent(@)).up.new"))).to.eql({
      a: {},
      up: { new: 1 },
    });
    const dropping = { each: "*[?@ == 0]", fix: [{ op: "delete", path: "parent(@)" }] };
    expect(fixed([[0, 0], [1], [0], [2]], dropping)).to.eql([[1], [2]]);
  });

  it("give the last key of a fix's path", () => {
    const renaming = (call) => ({
      each: 'env[?search(key(@), "[A-Z-]")]',
      fix: [{ op: "move", path: "@", to: `parent(@)[${call}]` }],
    });
    const env = () => ({ env: { "A-B": 1, c: 2 } });
    expect(fixed(env(), renaming('lower(replace(key(@), "[-]", "."))'))).to.eql({
      env: { "a.b": 1, c: 2 },
    });
    expect(fixed(env(), renaming('split(lower(key(@)), "-")[1]'))).to.eql({ env: { b: 1, c: 2 } });
    expect(messagesOf(env(), renaming("lower(@)"))[0]).to.contain("lower(@) names no key");
    expect(() => validatorOf(renaming("lowr(key(@))"))).to.throw("the functions are");
  });

  it("leave an issue without its fix where there is no such parent", () => {
    const above = "parent(parent(@)).b";
    for (const fix of [
      { op: "move", path: "@", to: above },
      { op: "set", path: above, value: 1 },
    ]) {
      expect(messagesOf({ a: 1 }, { each: "a", fix: [fix] })).to.eql([
        `needs to be changed (not fixed: there is no ${above})`,
      ]);
    }
  });

  it("stand beside defaults and lists in a reference", () => {
    const hosts = [
      { name: "A", port: null },
      { name: "b", "port ?? 80": 1 },
    ];
    const value = [
      "${@.port ?? 80}",
      '${@.alias ?? lower(@.name) ?? "x"}:${@.tls ?? false}',
      "${[parent(@).*.name]}",
      "${[@.*.none] ?? @.port ?? []}",
      "${[none.*]}",
    ];
    const rule = { each: "hosts.*", assert: "@.all", fix: [{ op: "set", path: "@.all", value }] };
    expect(fixed({ hosts }, rule).hosts.map(({ all }) => all)).to.eql([
      [80, "a:false", ["A", "b"], [], []],
      [1, "b:false", ["A", "b"], [], []],
    ]);
    expect(messagesOf({ a: null }, { message: "${b ?? a} ${b ?? c} ${a ??}" })).to.eql([
      "null ${b ?? c} ${a ??}",
    ]);
    const message = "${b ?? null ?? 1} ${a ?? 2}";
    expect(messagesOf({ "a ?? 2": null }, { message })).to.eql(["1 null"]);
    expect(() => validatorOf({ message: "${lowr(a) ?? 1}" })).to.throw("INVALID_RULE");
  });

  it("make no value from a text that has a tag", () => {
    const source = parseDocument("a: !Ref X\nb: 1\n", { format: "yaml" });
    const fix = [{ op: "set", path: "@", value: '${lower(split(a, "-")[0])}' }];
    const [issue] = check(source.value, validatorOf({ each: "b", fix }), { source });
    expect(issue.message).to.contain("would copy a value without its tag");
    const constant = [{ op: "set", path: "@", value: '${c ?? "x"}' }];
    expect(
      check(source.value, validatorOf({ each: "b", fix: constant }), { source })[0].fix.value,
    ).to.equal("x");
  });

  it("include those that a program has added", () => {
    addFunction("rule_twice", { parameters: ["number"], call: (value) => value * 2 });
    expect(
      messagesOf({ a: 2, "no_such(a)": 1 }, { message: "${rule_twice(a)} ${no_such(a)}" }),
    ).to.eql(["4 1"]);
  });

  it("do not fail one file for the bad pattern of another", () => {
    const rule = { each: "*[?match(@, pattern)]", unique: true, across: "*" };
    const documents = { a: { pattern: "(", list: ["x"] } };
    expect(messagesOf({ pattern: "x", list: ["x", "x"] }, rule, { documents })).to.eql([
      "repeats the value at list[0] (not fixed: a could not be read)",
    ]);
  });
});
