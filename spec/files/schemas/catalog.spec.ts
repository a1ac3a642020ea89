import { expect } from "chai";
import { canonical, objectionTo } from "../../../src/files/schemas/addresses.js";
import { Catalog } from "../../../src/files/schemas/catalog.js";

const GLOBS = {
  workflow: ["**/.github/workflows/*.yml"],
  compose: ["compose.yml", "**/compose.*.yml"],
  form: [".github/ISSUE_TEMPLATE/!(config).yml"],
  tsconfig: ["tsconfig*.json", "!tsconfig.skip.json"],
  base: ["tsconfig.base.json"],
  tasks: ["**/tasks/*.yml"],
  sam: ["template.yaml", "*.sam.{yml,yaml}"],
  one: ["twice.json"],
  two: ["**/twice.json"],
};

describe("a catalog", () => {
  const entries = Object.entries(GLOBS).map(([url, fileMatch]) => ({ url, fileMatch }));
  const catalog = new Catalog(
    [null, { url: "a" }, { url: "b", fileMatch: [1] }, ...entries],
    "catalog.json",
  );

  for (const [path, url, more] of [
    ["a/compose.yml", "compose"],
    [".github/workflows/compose.yml", "workflow"],
    ["../a/.github/workflows/compose.dev.yml", "workflow"],
    ["a/.github/ISSUE_TEMPLATE/bug.yml", "form"],
    [".github/ISSUE_TEMPLATE/config.yml"],
    ["packages/a/tsconfig.build.json", "tsconfig"],
    ["tsconfig.base.json", "base"],
    ["tsconfig.skip.json"],
    ["a.sam.yaml", "sam"],
    ["roles/tasks/main.yml", "tasks", { broadGlob: "**/tasks/*.yml" }],
    ["tasks/compose.yml", "compose", { broadGlob: "**/tasks/*.yml" }],
    ["template.yaml", "sam", { broadGlob: "template.yaml" }],
    ["twice.json", "one", { rivals: ["two"] }],
    ["other.yml"],
  ]) {
    it(`gives ${path} ${url ?? "no schema"}`, () => {
      const match = catalog.match(path);
      if (!url) expect(match).to.equal(undefined);
      else expect(match).to.deep.include({ url, rivals: [], broadGlob: undefined, ...more });
    });
  }

  const remote = (...urls) =>
    new Catalog(
      urls.map((url) => ({ url, fileMatch: ["a.json"] })),
      "https://a.example/api/c.json",
    ).match("a.json");

  it("sees no rivals in two names of one schema", () => {
    expect(
      remote("https://www.schemastore.org/a.json", "http://json.schemastore.org/a#").rivals,
    ).to.deep.equal([]);
  });

  it("that is remote resolves its URLs, and never leads to this machine", () => {
    expect(remote("../s.json").url).to.equal("https://a.example/s.json");
    expect(remote("file:///s.json", "http://127.0.0.1/s.json", "https://[")).to.equal(undefined);
  });
});

describe("a web address", () => {
  it("has one name on SchemaStore", () => {
    for (const url of [
      "http://json.schemastore.org/a-1.6",
      "https://www.schemastore.org/a-1.6.json#/b",
    ]) {
      expect(canonical(url)).to.equal("https://www.schemastore.org/a-1.6.json");
    }
    expect(canonical("https://json.schemastore.org.example/a?b#c")).to.equal(
      "https://json.schemastore.org.example/a?b",
    );
  });

  for (const [url, from, objection] of [
    ["https://a.example/s"],
    ["http://localhost:1/s"],
    ["http://[::1]/s", "http://127.0.0.1/t"],
    ["http://a.example/s", undefined, "plain http"],
    ["http://127.0.0.1.example/s", undefined, "plain http"],
    ["https://me:secret@a.example/s", undefined, "password"],
    ["http://127.0.0.1/s", "https://a.example/t", "on this machine"],
    ["file:///s.json", "https://a.example/t", "not on the web"],
  ]) {
    it(`${url} from ${from ?? "a local file"} is ${objection ? "refused" : "allowed"}`, () => {
      if (objection) expect(objectionTo(url, from)).to.contain(objection);
      else expect(objectionTo(url, from)).to.equal(undefined);
    });
  }
});
