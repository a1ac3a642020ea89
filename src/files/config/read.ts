// Reads a config file. It is data, and loads no code.
import { didYouMean, excerpt } from "../../errors.js";
import { globMatcher, nameMatcher } from "../../globs.js";
import { nearest } from "../../nearest.js";
import { rulesByFile } from "../../rules/by-file.js";
import { type CompiledRule, compileRules } from "../../rules/compile.js";
import { compileSchemas } from "../../rules/schema-entries.js";
import type { Rule } from "../../rules/types.js";
import { UserError } from "../failure.js";
import type { FileAccess } from "../file-access.js";
import { pathsFrom } from "../folders.js";
import { AllowTable } from "./allow.js";
import { Layers } from "./layers.js";
import { type SchemaRow, SchemaTable } from "./schema-table.js";

/** The rules with these ids, even those that are off. Without ids, all that are on. */
function chosen(rules: readonly Rule[], ids: readonly string[] | undefined, file: string): Rule[] {
  if (!ids) return rules.filter(({ severity }) => severity !== "off");
  const known = rules.map(({ id }) => id);
  const unknown = ids.find((id) => !known.includes(id));
  if (unknown === undefined) return rules.filter(({ id }) => ids.includes(id));
  const meant = nearest(unknown, known);
  const hint = meant ? didYouMean(meant) : `it has ${excerpt(known.join(", ")) || "none"}`;
  throw new UserError(`${file} has no rule ${excerpt(unknown)}; ${hint}`);
}

/** A valid config, with all that it extends. Its globs start at the folder that it is in. */
export class Config {
  /** The name of a catalog, or `none`, and the config at whose folder a path starts. */
  readonly catalog: { readonly name: string; readonly base: string } | undefined;
  readonly schemas: SchemaTable;
  readonly allow: AllowTable;
  /** The ids of the repairs that are turned off. */
  readonly skip: readonly string[];
  /** The rules that run. */
  readonly rules: readonly CompiledRule[];
  /** This file and those that it extends. */
  readonly files: readonly string[];
  /** Whether `ignore` covers a file or a folder, given as `pathOf` returns it. */
  readonly ignores: (path: string) => boolean;
  /** Returns a file's path from the config's folder, which is what the config's globs match. */
  readonly pathOf: (file: string) => string;
  /** Whether a glob of `schemas` or of a rule spells the end of a path, as `pathOf` returns it. */
  readonly spellsName: (path: string) => boolean;
  /** Whether a glob of `schemas` spells the end of a path, or any glob of a rule takes it in. */
  readonly asksFor: (path: string) => boolean;
  /** Returns the rules for a file. Standard input has no file. */
  readonly rulesFor: (file: string | undefined) => CompiledRule[];

  constructor(
    files: FileAccess,
    readonly file: string,
    layers: Layers,
    ruleIds: readonly string[] | undefined,
  ) {
    const { all } = layers;
    const { rules } = compileRules({ rules: chosen(layers.rules, ruleIds, file) });
    this.rules = rules;
    this.files = all.map((layer) => layer.file);
    this.pathOf = pathsFrom(files, file);
    const withCatalog = all.findLast(({ value }) => value.catalog !== undefined);
    this.catalog = withCatalog && { name: withCatalog.value.catalog!, base: withCatalog.file };
    this.skip = all.flatMap(({ value }) => value.skip ?? []);
    const allowed = all.map(({ value }) => value.allow ?? []);
    this.allow = new AllowTable(allowed.pop()!, allowed.flat());
    const rows = all
      .toReversed()
      .flatMap(({ file: base, value: config }) =>
        compileSchemas(config).schemas.map(([glob, value]): [string, SchemaRow] => [
          glob,
          { value, base },
        ]),
      );
    this.schemas = new SchemaTable(rows);
    const ignored = all.flatMap(({ value }) => value.ignore ?? []);
    this.ignores = globMatcher(ignored.flatMap((glob) => [glob, contentsOf(glob)]));
    const globs = [
      ...rows.map(([glob]) => glob),
      ...rules.flatMap(({ source }) => source.files ?? []),
    ];
    this.spellsName = nameMatcher(globs);
    const pick = rulesByFile(rules);
    // A rule with no `files`, or whose first glob is an exclusion, is for all files and asks for none.
    const hasGlob = ({ source }: CompiledRule): boolean =>
      /^[^!]/.test([source.files ?? ""].flat()[0] ?? "");
    this.asksFor = (path) => this.spellsName(path) || pick(path).some(hasGlob);
    this.rulesFor = (file) => (rules.length > 0 ? pick(file && this.pathOf(file)) : []);
  }
}

/** The glob for all that lies in the folders that a glob matches. */
function contentsOf(glob: string): string {
  const folder = glob.replace(/\/$/, "");
  return `${folder.includes("/") ? folder : folder.replace(/^!?/, "$&**/")}/**`;
}

/**
 * Reads a config file. Throws a `ConfigError` if it has mistakes, or one that it extends has.
 * With `ruleIds`, only those rules run.
 */
export async function readConfig(
  files: FileAccess,
  file: string,
  ruleIds?: readonly string[],
): Promise<Config> {
  return new Config(files, file, await Layers.read(files, file), ruleIds);
}
