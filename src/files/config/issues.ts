// Finds the mistakes in a config file.
import type { Document } from "../../document/document.js";
import { select } from "../../path/query.js";
import type { Issue } from "../../repair/issue.js";
import { configValidator } from "../../rules/config.js";
import { checkDocument } from "../check/data.js";
import { examine } from "../check/examine.js";
import { type LocatedIssue, locateIssues } from "../check/issues.js";
import type { InputDocument } from "../read/input-document.js";

/** The places where a tag would hide a condition or a name from the check of the config. */
const UNTAGGED = ["rules.**", "schemas.*.*.**", "extends.**"];

/** The values that would be taken for something other than what the text shows. */
function misreadValues(document: Document): Issue[] {
  const matches = UNTAGGED.flatMap((places) => Array.from(select(document.value, places)));
  return matches.flatMap(({ path, value }) => {
    const kind = "invalid";
    if (document.tag(path) !== undefined)
      return { path, kind, message: "starts with !, which YAML reads as a tag; put it in quotes" };
    const [, , field, , member] = path.keys();
    const isWritten = typeof value === "number" && field === "fix" && member === "value";
    const spelling = isWritten ? document.spelling(path) : undefined;
    if (spelling === undefined || spelling === String(value)) return [];
    return { path, kind, message: `would be written as ${value}; write that, or put it in quotes` };
  });
}

/** YAML's own words for `assert: !a[b]` speak of tags, which the rule's author did not mean. */
function withQuotingHint(located: LocatedIssue): LocatedIssue {
  const { issue, frame } = located;
  if (issue.safe !== undefined || !/\b(?:assert|when):\s+!/.test(frame[0])) return located;
  const message = `${issue.message}; put a condition that starts with ! in quotes`;
  return { ...located, issue: { ...issue, message } };
}

/** Returns all that is wrong with a config. */
export async function configIssues(doc: InputDocument): Promise<LocatedIssue[]> {
  const validator = configValidator();
  if (doc.error)
    return (await examine(doc, { kind: "schema", schema: validator })).issues.map(withQuotingHint);
  // In a config, `${...}` is a reference, and must be checked.
  const issues = await checkDocument(doc.document, validator, { placeholders: false });
  return locateIssues(doc, [...issues, ...misreadValues(doc.document)]);
}
