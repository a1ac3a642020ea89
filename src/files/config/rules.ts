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
