import { type } from "arktype";
import { type as type2 } from "arktype2";
import { expect } from "chai";
import { Schema } from "effect";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { z as z323 } from "zod323";
import { check, checkAsync, type Validator } from "../../../src/entries/fix.js";
import { errorOf } from "../../errors.js";
import { expectRepairs, issuesOf } from "../promises.js";

const messagesOf = (root, schema) =>
  check(root, schema).map((each) => `${each.path}: ${each.message}`);

describe("what is no validator", () => {
  const refusalOf = (validator) => errorOf(() => check({}, validator)).message;

  it("a raw Effect schema is refused with the call that wraps it", () => {
    const raw = () => Schema.Struct({ a: Schema.Number });
    for (const schema of [raw(), Schema.String, Schema.toStandardJSONSchemaV1(raw())]) {
      expect(refusalOf(schema)).to.match(/^INVALID_SCHEMA: .* Schema\.toStandardSchemaV1\(\)$/);
    }
    expect(issuesOf({ a: "x" }, Schema.toStandardSchemaV1(raw()))).to.deep.equal(["invalid a"]);
  });

  it("a schema of an unknown library gets no advice about JSON Schema", () => {
    expect(refusalOf(new (class Rule {})())).to.match(
      /call it from a function that returns issues$/,
    );
  });

  for (const result of [undefined, true, {}, { success: false }, { issues: 1 }, { issues: [1] }]) {
    it(`a Standard Schema may not return ${JSON.stringify(result)}`, () => {
      const schema = { "~standard": { version: 1, vendor: "other", validate: () => result } };
      expect(refusalOf(schema)).to.match(/^VALIDATOR_FAILED: a Standard Schema must return/);
    });
  }
});

for (const [name, ark] of Object.entries({
  "ArkType 3": type,
  "ArkType 2": type2 as never as typeof type,
})) {
  describe(name, () => {
    it("fixes the tag of a union", () => {
      const schema = ark({ is: "'box'", side: "number" }).or({ is: "'ball'" }).or({ is: "'dot'" });
      expectRepairs({ is: "BOX", side: "1" }, schema, { is: "box", side: 1 });
      expectRepairs({ is: "bal" }, schema, { is: "bal" }, { is: "ball" });
      expect(issuesOf({}, schema)).to.deep.equal(["missing is"]);
    });

    it("renames a key beside a type that JSON Schema cannot express", () => {
      const odd = ark("number").narrow((n) => n % 2 === 1);
      const schema = ark({ "+": "reject", "port?": odd, "at?": "Date" });
      expectRepairs({ Port: 1 }, schema, { port: 1 });
      expect(issuesOf({ port: 2 }, schema)).to.deep.equal(["invalid port"]);
    });
  });
}

for (const [name, zod] of Object.entries({ "Zod 4": z, "zod/v3": z3, "Zod 3.23": z323 })) {
  const { number, string, object, union } = zod as typeof z3;
  const worded = (message: string) => (zod === z ? { message } : { errorMap: () => ({ message }) });

  describe(name, () => {
    it("reports a refine that throws as a failure, with its cause", async () => {
      const cause = new Error("encountered a fault");
      const schema = number().refine(() => {
        throw cause;
      });
      const failure = { code: "VALIDATOR_FAILED", cause };
      expect(errorOf(() => check(1, schema))).to.include(failure);
      expect(await checkAsync(1, schema).catch((error) => error)).to.include(failure);
    });

    it("knows an asynchronous refine or transform", async () => {
      const later = async () => true;
      for (const schema of [number().refine(later), number().transform(later)] as Validator[]) {
        expect(errorOf(() => check(1, schema)).code).to.equal("ASYNC_VALIDATOR");
        expect(await checkAsync(1, schema)).to.deep.equal([]);
      }
    });

    it("keeps a union's own message, and its fixes", () => {
      const schema = object({ a: union([number(), object({ b: string() })], worded("a size")) });
      expect(messagesOf({ a: null }, schema)).to.deep.equal(["a: a size"]);
      expect(messagesOf({ a: { b: null } }, schema)[0]).to.match(/^a\.b: .+ \(a size\)$/);
      expectRepairs({ a: "1" }, schema, { a: 1 });
    });

    it("keeps a strict object's own message, and its fixes", () => {
      const schema =
        zod === z
          ? z.strictObject({ a: z.any() }, "no extras")
          : object({ a: number() }).strict("no extras");
      expect(messagesOf({ a: 1, b: 1 }, schema)).to.deep.equal(["b: no extras"]);
      expect(messagesOf({ b: 1 }, object({}).strict())).to.deep.equal(["b: is not a known key"]);
      expectRepairs({ A: 1 }, schema, { a: 1 });
    });
  });
}
