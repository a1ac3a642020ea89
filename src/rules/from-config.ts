// Makes a validator of the rules that a program gives.
import { isPlain } from "../data/read.js";
import { didYouMean, PathError, pathLabel, printable } from "../errors.js";
import { keysText } from "../lexer/quoting.js";
import { Path } from "../path/path.js";
import type { Key } from "../path/segments.js";
import type { StandardSchema } from "../repair/adapters/standard.js";
import { check } from "../repair/check.js";
import type { Issue } from "../repair/issue.js";
import { rulesByFile } from "./by-file.js";
import { type CompiledRule, compileRules } from "./compile.js";
import { configValidator } from "./config.js";
import { DocumentSet, type SetDocument, type SetView } from "./document-set.js";
import { rulesValidator } from "./run.js";
import type { Rule } from "./types.js";

/** Options of {@link rules}. */
export interface RulesOptions {
  /** The data's file, with `/` between names, for the rules' `files`. Without it every rule runs. */
  readonly file?: string;
  /**
   * For rules with `across`: the value of each file, by its path. The data stands in for that of
   * `file`. Calls with the same object share one index of it, so it must not change.
   */
  readonly documents?: Readonly<Record<string, unknown>>;
}

/** The sets that have been made of each `documents`, by their globs. */
const SETS = new WeakMap<object, Map<string, DocumentSet>>();

function viewOf({ across, source }: CompiledRule, documents: object, file?: string): SetView {
  const sets = SETS.get(documents) ?? SETS.set(documents, new Map()).get(documents)!;
  const key = JSON.stringify(source.across);
  if (!sets.has(key)) {
    const members = Object.entries(documents)
      .filter(([path]) => across!(path))
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([path, value]): [string, SetDocument[]] => {
        const locate = (keys: readonly Key[]): string => `${pathLabel(keysText(keys))} of ${path}`;
        return [path, [{ file: path, value, locate }]];
      });
    sets.set(key, new DocumentSet(new Map(members)));
  }
  const set = sets.get(key)!;
  if (file === undefined) return { set, isMember: true };
  return { set, file, isMember: across!(file), own: set.inFile(file)[0] };
}

function needsFiles(path: string, advice: string): PathError {
  return new PathError("INVALID_RULE", `${path}: rules() reads no files; ${advice}`, { path });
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
  { file, documents }: RulesOptions = {},
): StandardSchema {
  const whole: unknown = Array.isArray(config) ? { rules: config } : config;
  const value = isPlain(whole) ? { version: 1, ...whole } : whole;
  const [issue] = check(value, configValidator(), { placeholders: false });
  if (issue) throw invalidRule(issue);
  if (Object(value).extends !== undefined)
    throw needsFiles("extends", "give it the rules themselves");
  const all = compileRules(value).rules;
  const picked = (file === undefined ? all : rulesByFile(all)(file)).filter(
    ({ source }) => source.severity !== "off",
  );
  const views = new Map<CompiledRule, SetView>();
  for (const rule of picked.filter(({ across }) => across)) {
    if (!documents)
      throw needsFiles(
        `rules[${all.indexOf(rule)}].across`,
        "give their values as the option documents",
      );
    views.set(rule, viewOf(rule, documents, file));
  }
  return rulesValidator(picked, views);
}
