// The RFC 6902 cases of the json-patch-tests project.
import jsonPatch from "fast-json-patch";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isDeepStrictEqual as same } from "node:util";
import { PathError } from "pathmend";
import { applyFixes, applyPatch, diff, toPatch } from "pathmend/fix";

function passes(test) {
  const root = structuredClone(test.doc);
  try {
    const result = applyPatch(root, test.patch);
    return !("error" in test) && same(result, test.expected);
  } catch (error) {
    return (
      error instanceof PathError &&
      "error" in test &&
      JSON.stringify(root) === JSON.stringify(test.doc)
    );
  }
}

function exports({ doc, expected }) {
  const patch = toPatch(applyFixes(structuredClone(doc), diff(doc, expected)).changes);
  return same(jsonPatch.applyPatch(structuredClone(doc), patch, true).newDocument, expected);
}

export default function check(folder) {
  const tests = ["tests.json", "spec_tests.json"]
    .flatMap((file) => JSON.parse(readFileSync(join(folder, "json-patch", file), "utf8")))
    .filter((test) => test.patch && !test.disabled);

  return [
    ["patches applied or refused", tests, passes],
    [
      "exported patches that fast-json-patch agrees with",
      tests.filter((test) => "expected" in test),
      exports,
    ],
  ].flatMap(([title, cases, judge]) => {
    const failures = cases.filter((test) => !judge(test));
    console.log(`  ${title}: ${cases.length - failures.length} of ${cases.length}`);
    return cases.length === 0
      ? [`no ${title}`]
      : failures.map((test) => JSON.stringify(test.patch));
  });
}
