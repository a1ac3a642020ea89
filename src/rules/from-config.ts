// Makes a validator of the rules that a program gives.
import { isPlain } from "../data/read.js";
import { didYouMean, PathError, pathLabel, printable } from "../errors.js";
import { Path } from "../path/path.js";
import type { StandardSchema } from "../repair/adapters/standard.js";
import { check } from "../repair/check.js";
import type { Issue } from "../repair/issue.js";
import { rulesByFile } from "./by-file.js";
import { compileRules } from "./compile.js";
import { configValidator } from "./config.js";
import { rulesValidator } from "./run.js";
import type { Rule } from "./types.js";

/** Options of {@link rules}. */
export interface RulesOptions {
  /** The data's file, with `/` between names, for the rules' `files`. Without it every rule runs. */
  readonly file?: string;
}

function invalidRule({ path, message, fix }: Issue): PathError {
  const meant =
    fix?.op === "move" ? Path.from(fix.to).keys().at(-1) : fix?.op === "set" && fix.value;
  const suggestion = typeof meant === "string" ? meant : undefined;
  const hint = suggestion === undefined ? "" : `; ${didYouMean(suggestion)}`;
  const reason = `${pathLabel(String(path))}: ${printable(message)}${hint}`;
  return new PathError("INVALID_RULE", reason, { path: String(path), suggestion });
}

/**
 * Turns a config's value, or just its list of rules, into a validator for `check`, `repair` and
 * `checked`. It is also a Standard Schema. Throws `INVALID_RULE`, which names the field.
 *
 * @example
 * check(workflow, rules([{ id: "needs-a-job", each: "jobs.*.needs", refersTo: "jobs" }]));
 */
export function rules(
  config: { readonly version?: number; readonly rules: readonly Rule[] } | readonly Rule[],
  { file }: RulesOptions = {},
): StandardSchema {
  const whole: unknown = Array.isArray(config) ? { rules: config } : config;
  const value = isPlain(whole) ? { version: 1, ...whole } : whole;
  const [issue] = check(value, configValidator(), { placeholders: false });
  if (issue) throw invalidRule(issue);
  const compiled = compileRules(value).rules;
  return rulesValidator(file === undefined ? compiled : rulesByFile(compiled)(file));
}
