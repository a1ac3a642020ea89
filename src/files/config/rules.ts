// What a config's rules need to know of files: which they apply to, and how they were written.
import type { Document } from "../../document/document.js";
import { select } from "../../path/query.js";
import type { Issue } from "../../repair/issue.js";
import type { CompiledRule } from "../../rules/compile.js";
import { globMatcher } from "../glob-table.js";

/** Returns a function that picks the rules for a path. Standard input has none, and meets no glob. */
export function rulesByFile(
  rules: readonly CompiledRule[],
): (path: string | undefined) => CompiledRule[] {
  const tests = rules.map(({ source: { files } }) => {
    if (files === undefined) return undefined;
    const globs = [files].flat();
    // A list of exclusions alone starts from every file.
    return globMatcher(globs[0]?.startsWith("!") ? ["**", ...globs] : globs);
  });
  return (path) => rules.filter((_, at) => !tests[at] || (path !== undefined && tests[at](path)));
}

/** The values in a config's rules that its format reads as something else than they seem. */
export function misreadValues(document: Document): Issue[] {
  return Array.from(select(document.value, "rules.**")).flatMap(({ path, value }) => {
    const kind = "invalid";
    if (document.tag(path) !== undefined)
      return { path, kind, message: "starts with !, which YAML reads as a tag; put it in quotes" };
    const isWritten = typeof value === "number" && path.keys()[4] === "value";
    const spelling = isWritten ? document.spelling(path) : undefined;
    if (spelling === undefined || spelling === String(value)) return [];
    return { path, kind, message: `would be written as ${value}; write that, or put it in quotes` };
  });
}
