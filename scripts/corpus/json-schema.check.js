// Runs the official JSON Schema Test Suite: every required test, and the optional ones for the record.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { jsonSchema } from "pathmend/json-schema";

const META_SCHEMAS = {
  draft4: "http://json-schema.org/draft-04/schema#",
  draft6: "http://json-schema.org/draft-06/schema#",
  draft7: "http://json-schema.org/draft-07/schema#",
  "draft2019-09": "https://json-schema.org/draft/2019-09/schema",
  "draft2020-12": "https://json-schema.org/draft/2020-12/schema",
};

/** The tests that docs/reference/json-schema.md decides otherwise. We must reject their data. */
const DEPARTURES = {
  "formats are checked": ({ test }) => /is only an annotation by default$/.test(test),
  "keywords beside a $ref apply": ({ group, test }) =>
    group === "ref overrides any sibling keywords" && /maxItems ignored$/.test(test),
};

const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

function* testsIn(folder, $schema, refs) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".json"));
  for (const file of files.sort()) {
    for (const { description: group, schema, tests } of readJson(join(folder, file))) {
      const named = typeof schema === "object" ? { $schema, ...schema } : schema;
      for (const { description: test, data, valid } of tests) {
        let verdict;
        try {
          verdict = !jsonSchema(named, { refs })["~standard"].validate(data).issues;
        } catch (error) {
          verdict = error.message;
        }
        yield { file, group, test, valid, verdict };
      }
    }
  }
}

export default function check(corpus) {
  const suite = join(corpus, "json-schema");
  const refs = (uri) => {
    const file = uri.replace("http://localhost:1234", join(suite, "remotes"));
    return file !== uri && file.endsWith(".json") && existsSync(file) ? readJson(file) : undefined;
  };
  const failures = [];
  const counts = new Map();
  const count = (row) => counts.set(row, (counts.get(row) ?? 0) + 1);
  for (const [draft, $schema] of Object.entries(META_SCHEMAS)) {
    for (const result of testsIn(join(suite, "tests", draft), $schema, refs)) {
      const { file, group, test, valid, verdict } = result;
      const departure = Object.keys(DEPARTURES).find((name) => DEPARTURES[name](result));
      if (file.startsWith("optional")) {
        const part = file.includes("format") ? "optional, formats" : "optional, other";
        count(`${part}: ${verdict === valid ? "passed" : "failed"}`);
      } else if (verdict === valid) count("required: passed");
      else if (departure && verdict === false) count(`required: departed, as ${departure}`);
      else failures.push(`${draft}/${file}: ${group}: ${test}: ${verdict}`);
    }
  }
  for (const [row, total] of [...counts].sort()) console.log(`  ${row}: ${total}`);
  return counts.size > 0 ? failures : ["the suite has no tests"];
}
