import { expect } from "chai";
import { z } from "zod";
import { checked, repair, repairAsync } from "../../../src/entries/fix.js";
import { frozen } from "../../arbitraries.js";
import { errorOf } from "../../errors.js";

const schema = z.object({ db: z.strictObject({ port: z.number(), user: z.string().optional() }) });
const broken = () => ({ db: { Port: "80", other: 1 } });
const dryRun = true;

class Database {
  port: unknown = "80";
}

describe("a dry run", () => {
  for (const call of [repair, repairAsync]) {
    it(`of ${call.name} gives what the real one would, and writes nothing`, async () => {
      const root = frozen(broken());
      const result = await call(root, schema, { dryRun });
      expect(result).to.deep.equal({ ...repair(broken(), schema), value: broken() });
      expect(result.value).to.equal(root);
      expect(result.fixes).to.have.length(2);
    });
  }

  it("of a checked set tells whether it would write", () => {
    const root = { db: { port: 80 } };
    expect(checked(root, schema).set("db.user", "u", { dryRun })).to.equal(true);
    expect(checked(root, schema, { dryRun }).set("db.port", 1)).to.equal(true);
    expect(checked(root, schema, { errors: [] }).set("db.port", "x", { dryRun })).to.equal(false);
    expect(root).to.deep.equal({ db: { port: 80 } });
  });

  it("is refused inside a class instance, which no copy protects", () => {
    const root = { db: new Database() };
    const refusal = { code: "INVALID_OPTION", path: "db" };
    expect(errorOf(() => repair(root, schema, { dryRun }))).to.include(refusal);
    expect(errorOf(() => checked(root, schema).set("db.port", 1, { dryRun }))).to.include(refusal);
    expect(root).to.deep.equal({ db: new Database() });
  });

  it("is refused when it is misspelt", () => {
    const [root, options] = [broken(), { dryrun: true } as object];
    const refusal = { code: "INVALID_OPTION", suggestion: "dryRun" };
    expect(errorOf(() => repair(root, schema, options))).to.include(refusal);
    expect(errorOf(() => checked(root, schema, options))).to.include(refusal);
    expect(errorOf(() => checked(root, schema).set("a", 1, options))).to.include(refusal);
    expect(root).to.deep.equal(broken());
  });
});
