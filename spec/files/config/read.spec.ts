import { expect } from "chai";
import { join } from "node:path";
import { DISK } from "../../../src/cli/input/disk.js";
import { readConfig } from "../../../src/files/config/read.js";

describe("a config file of version 1", () => {
  for (const name of ["pathmend.config.yaml", "pathmend.config.json"]) {
    it(`keeps its meaning: ${name}`, async () => {
      const folder = join(import.meta.dirname, "fixtures/v1");
      const config = await readConfig(DISK, join(folder, name));
      expect(config.catalog.name).to.equal("schemas/catalog.json");
      expect(config.pathOf(join(folder, "a/b.yaml"))).to.equal("a/b.yaml");

      const schemas = {
        "a/.b/other.yaml": "schemas/any.json",
        "a/app.yaml": "schemas/app.json",
        "deploy/app.yaml": "https://schemas.example/deploy.json",
        "a/deploy/b.yaml": "schemas/any.json",
        "deploy/scratch.yaml": null,
        "app.json": undefined,
      };
      for (const [path, schema] of Object.entries(schemas)) {
        expect(config.schemas.choose(path)?.name, path).to.equal(schema);
      }

      const ignored = ["generated", "a/generated/b/c.json", "build/a.json", "a/b.min.json"];
      const kept = ["a/build/a.json", "a/keep.min.json", "generated.json"];
      expect([...ignored, ...kept].filter(config.ignores)).to.deep.equal(ignored);
    });
  }
});
