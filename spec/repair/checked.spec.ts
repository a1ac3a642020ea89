import { expect } from "chai";
import { z } from "zod";
import { checked } from "../../src/entries/fix.js";
import type { PathError } from "../../src/errors.js";
import { errorOf, picture } from "../errors.js";

const host = z.strictObject({ port: z.number(), tls: z.object({ key: z.string() }).nullish() });
const schema = z
  .strictObject({ env: z.string(), hosts: z.record(z.string(), host), spare: host.optional() })
  .refine(({ env, hosts }) => env in hosts, { message: "names no host", path: ["hosts"] });
const fresh = () => ({ env: "prod", hosts: { prod: { port: 80, tls: null } } });

describe("checked get", () => {
  const { get } = checked(fresh(), schema);

  it("reads as get does", () => {
    expect([get("hosts[env].port"), get("hosts.prod.tls")]).to.deep.equal([80, null]);
  });

  const failures: [string, string, number, string][] = [
    [
      "hosts[env].prot",
      "UNDECLARED_KEY",
      2,
      'the schema declares no key "prot" at hosts.prod; did you mean "port"?',
    ],
    ["spare.colour", "UNDECLARED_KEY", 1, 'the schema declares no key "colour" at spare'],
    ["hosts.test.port", "MISSING_KEY", 1, 'no key "test"'],
    ["hosts[none]", "MISSING_KEY", 1, ""],
    ["hosts.prod.tls", "NULL_VALUE", 2, "the value at hosts.prod.tls is null"],
    ["hosts.prod.tls.key", "NULL_VALUE", 2, "the value at hosts.prod.tls is null"],
  ];
  for (const [path, code, step, reason] of failures) {
    it(`${path} is ${code}`, () => {
      const error = errorOf(() => get(path, { nullable: false }));
      expect(error).to.include({ code, step, path });
      expect(error.message).to.contain(`${code}: ${reason}`);
    });
  }

  it("calls every absent key missing where the validator is a function", () => {
    expect(errorOf(() => checked({}, () => []).get("a")).code).to.equal("MISSING_KEY");
  });
});

describe("checked set", () => {
  it("writes what the validator accepts", () => {
    const data = fresh();
    expect(checked(data, schema).set("hosts.test.port", 1, { create: true })).to.equal(true);
    expect(data).to.deep.equal({ env: "prod", hosts: { ...fresh().hosts, test: { port: 1 } } });
  });

  const refusals: [string, unknown, string][] = [
    [
      "hosts[env].port",
      "80",
      "INVALID_VALUE: hosts.prod.port: Invalid input: expected number, received string",
    ],
    ["hosts.prod.colour", 1, "UNDECLARED_KEY: hosts.prod.colour: is not a known key"],
    [
      "spare.tls",
      null,
      "INVALID_VALUE: spare.port: Invalid input: expected number, received undefined",
    ],
    ["env", "test", "INVALID_VALUE: hosts: names no host"],
  ];
  for (const [path, value, message] of refusals) {
    it(`refuses ${path} and leaves the data alone`, () => {
      const data = fresh();
      const write = () => checked(data, schema).set(path, value, { create: true });
      expect(errorOf(write).message).to.equal(message);
      expect(picture(data)).to.equal(picture(fresh()));
    });
  }

  it("is not stopped by an issue that was there before", () => {
    const data = { a: "bad", b: 1 };
    checked(data, z.record(z.string(), z.number())).set("b", 2);
    expect(data).to.deep.equal({ a: "bad", b: 2 });
  });

  it("takes the write back when the validator throws", () => {
    const data = { a: 1 };
    const write = () => checked(data, () => expect.fail("broken")).set("a", 2);
    expect(errorOf(write).code).to.equal("VALIDATOR_FAILED");
    expect(data).to.deep.equal({ a: 1 });
  });
});

describe("checked failures", () => {
  it("are collected, with messages for each kind and step", () => {
    const errors: PathError[] = [];
    const messages = { missing: "not set", invalid: ({ path }: PathError) => `bad ${path}` };
    const { get, set } = checked(fresh(), schema, { errors, messages });
    const perStep = { messages: { missing: [undefined, "no such host"] } };
    const results = [get("hosts.test", perStep), get("spare", perStep), set("env", 1)];
    expect(results).to.deep.equal([undefined, undefined, false]);
    expect(errors.map(({ message }) => message)).to.deep.equal([
      "no such host",
      "not set",
      "bad env",
    ]);
  });
});
