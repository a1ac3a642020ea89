// Loads SchemaStore's schemas, and gives each its own positive and negative tests. It takes all of
// them from the checkout of SchemaStore/schemastore that SCHEMASTORE names, or else the sample in
// schemastore/NAME.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parseDocument } from "pathmend/document";
import { check } from "pathmend/fix";
import { jsonSchema } from "pathmend/json-schema";

const HOSTED =
  /^https?:\/\/(?:(?:json|www)\.schemastore\.org|raw\.githubusercontent\.com\/SchemaStore\/.*)\/([^/]+?)(?:\.json)?$/;
const FORMATS = { json: "json", yaml: "yaml", yml: "yaml", toml: "toml" };

const formatOf = (file) => FORMATS[file.split(".").at(-1)] ?? "json";
const valueIn = (file) => parseDocument(readFileSync(file), { format: formatOf(file) }).value;
const filesIn = (folder) =>
  existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : [];

function setsInCheckout(home) {
  return filesIn(join(home, "src/schemas/json")).map((schema) => {
    const name = basename(schema, ".json");
    const [valid, invalid] = ["test", "negative_test"].map((one) => join(home, "src", one, name));
    return { name, schema, valid, invalid };
  });
}

function setsInSample(home) {
  return filesIn(home)
    .filter((folder) => existsSync(join(folder, "schema.json")))
    .map((folder) => ({
      name: basename(folder),
      schema: join(folder, "schema.json"),
      valid: join(folder, "valid"),
      invalid: join(folder, "invalid"),
    }));
}

export default (folder) => {
  const { SCHEMASTORE } = process.env;
  const sets = SCHEMASTORE
    ? setsInCheckout(SCHEMASTORE)
    : setsInSample(join(folder, "schemastore"));
  const schemas = new Map(sets.map(({ name, schema }) => [name, schema]));
  const failures = [];
  const counts = { loaded: 0, pointers: 0, unjudged: 0, valid: 0, invalid: 0, tests: 0 };

  for (const set of sets) {
    const refs = (uri) => {
      const file = schemas.get(HOSTED.exec(uri)?.[1]);
      return file && valueIn(file);
    };
    // Nothing is fetched, so what lies on another host cannot be judged.
    const fail = (name, error) => {
      const isElsewhere = error.code === "UNRESOLVED_REF" && !HOSTED.test(error.suggestion);
      if (!isElsewhere) failures.push(`${name}: ${error.message}`);
      return Number(isElsewhere);
    };
    let validator;
    try {
      const uri = `https://www.schemastore.org/${set.name}.json`;
      // As in the command, a reference that leads nowhere is an error only where it is reached.
      const options = { uri, refs, onWarning() {}, onFault: (fault) => fault };
      validator = jsonSchema(valueIn(set.schema), options);
      counts.loaded++;
    } catch (error) {
      counts.pointers += fail(set.name, error);
      continue;
    }
    for (const verdict of ["valid", "invalid"]) {
      for (const file of filesIn(set[verdict])) {
        counts.tests++;
        try {
          const [issue] = check(valueIn(file), validator, { placeholders: false });
          if (!issue === (verdict === "valid")) counts[verdict]++;
          else failures.push(`${file}: ${issue ? `${issue.path}: ${issue.message}` : "passes"}`);
        } catch (error) {
          counts.unjudged += fail(file, error);
        }
      }
    }
  }

  const source = SCHEMASTORE ? "the checkout" : "the sample (set SCHEMASTORE for all)";
  console.log(
    `  ${source}: ${counts.loaded} of ${sets.length} schemas load, and ${counts.pointers} always need another host`,
  );
  console.log(
    `  of their ${counts.tests} tests, ${counts.valid} pass and ${counts.invalid} fail as they should; ${counts.unjudged} need another host`,
  );
  return failures;
};
