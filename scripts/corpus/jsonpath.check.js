// The JSONPath Compliance Test Suite (RFC 9535), from the jsonpath-standard project.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual as same } from "node:util";
import { getAll, Path, PathError } from "pathmend";

/** Whether a valid query has only names and indices, judged without the code under test. */
function isSingular(selector) {
  return !/[*?:,]|\.\./.test(selector.replace(/"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/g, ""));
}

function read(selector) {
  try {
    return Path.fromJSONPath(selector);
  } catch (error) {
    if (error instanceof PathError) return undefined;
    throw error;
  }
}

export default function check(folder) {
  const { tests } = JSON.parse(readFileSync(join(folder, "jsonpath/cts.json"), "utf8"));
  const checks = { "name-and-index queries": [], "invalid selectors": [], "normalized paths": [] };
  const [queries, invalid, normalized] = Object.values(checks);

  for (const test of tests) {
    const { name, selector, document } = test;
    const path = read(selector);
    if (test.invalid_selector) invalid.push([name, !path]);
    else if (isSingular(selector))
      queries.push([name, path && same(getAll(document, path), test.result)]);

    const values = test.result ?? test.results?.[0];
    (test.result_paths ?? test.results_paths?.[0])?.forEach((text, index) => {
      const found = read(text);
      const survives = found?.toJSONPath() === text && Path.parse(String(found)).equals(found);
      normalized.push([
        `${name}: ${text}`,
        survives && same(getAll(document, found), [values[index]]),
      ]);
    });
  }

  return Object.entries(checks).flatMap(([title, results]) => {
    const failures = results.filter(([, passed]) => !passed).map(([name]) => name);
    console.log(`  ${title}: ${results.length - failures.length} of ${results.length}`);
    return results.length === 0 ? [`no ${title}`] : failures;
  });
}
