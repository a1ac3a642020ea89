import { filesMatcher } from "../globs.js";
import type { CompiledRule } from "./compile.js";

/** Returns a function that picks the rules for a path. Standard input has none, and meets no glob. */
export function rulesByFile(
  rules: readonly CompiledRule[],
): (path: string | undefined) => CompiledRule[] {
  const tests = rules.map(({ source: { files } }) =>
    files === undefined ? undefined : filesMatcher(files),
  );
  return (path) => rules.filter((_, at) => !tests[at] || (path !== undefined && tests[at](path)));
}
