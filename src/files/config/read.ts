// Reads a config file. It is data, and loads no code.
import { globMatcher } from "../../globs.js";
import type { AllowEntry } from "../../repair/allow/allow-list.js";
import type { Validator } from "../../repair/validator.js";
import { rulesByFile } from "../../rules/by-file.js";
import { type CompiledRule, compileRules } from "../../rules/compile.js";
import { rulesValidator } from "../../rules/run.js";
import type { FileAccess } from "../file-access.js";
import { pathsFrom } from "../folders.js";
import { GlobTable } from "../glob-table.js";
import { readStored } from "../read/stored-file.js";
import { AllowTable } from "./allow.js";
import { ConfigError } from "./error.js";
import { configIssues } from "./issues.js";

/** A config file's value, as `config.schema.json` describes it. */
interface ConfigValue {
  readonly ignore?: readonly string[];
  readonly schemas?: Readonly<Record<string, string>>;
  readonly catalog?: string;
  readonly allow?: readonly AllowEntry[];
  readonly skip?: readonly string[];
}

/** A valid config. Its globs, and the names of its files, start at the folder that it is in. */
export class Config {
  /** The name of a catalog, or `none`. */
  readonly catalog: string | undefined;
  /** The name of a schema, or `none`, for each glob. */
  readonly schemas: GlobTable<string>;
  readonly allow: AllowTable;
  /** The ids of the repairs that are turned off. */
  readonly skip: readonly string[];
  /** Whether `ignore` covers a file or a folder, given as `pathOf` returns it. */
  readonly ignores: (path: string) => boolean;
  /** Returns a file's path from the config's folder, which is what the config's globs match. */
  readonly pathOf: (file: string) => string;
  /** Whether a glob of `schemas` or of a rule spells the end of a path, as `pathOf` returns it. */
  readonly spellsName: (path: string) => boolean;
  /** Whether a glob of `schemas` spells the end of a path, or any glob of a rule takes it in. */
  readonly asksFor: (path: string) => boolean;
  /** Returns the validator of the rules for a file, if there are any. Standard input has no file. */
  readonly rulesFor: (file: string | undefined) => Validator | undefined;

  constructor(
    files: FileAccess,
    readonly file: string,
    value: ConfigValue,
  ) {
    const { ignore = [], schemas = {}, catalog, allow = [], skip = [] } = value;
    const { rules } = compileRules(value);
    this.pathOf = pathsFrom(files, file);
    this.catalog = catalog;
    this.skip = skip;
    this.allow = new AllowTable(allow);
    this.schemas = new GlobTable(Object.entries(schemas));
    this.ignores = globMatcher(ignore.flatMap((glob) => [glob, contentsOf(glob)]));
    const globs = [...Object.keys(schemas), ...rules.flatMap(({ source }) => source.files ?? [])];
    this.spellsName = globMatcher(globs.filter((glob) => !/^!|\*$/.test(glob)));
    const pick = rulesByFile(rules);
    // A rule with no `files`, or whose first glob is an exclusion, is for all files and asks for none.
    const hasGlob = ({ source }: CompiledRule): boolean =>
      /^[^!]/.test([source.files ?? ""].flat()[0] ?? "");
    this.asksFor = (path) => this.spellsName(path) || pick(path).some(hasGlob);
    this.rulesFor = (file) => {
      const picked = rules.length > 0 ? pick(file && this.pathOf(file)) : [];
      return picked.length > 0 ? rulesValidator(picked) : undefined;
    };
  }
}

/** The glob for all that lies in the folders that a glob matches. */
function contentsOf(glob: string): string {
  const folder = glob.replace(/\/$/, "");
  return `${folder.includes("/") ? folder : folder.replace(/^!?/, "$&**/")}/**`;
}

/** Reads a config file. Throws a {@link ConfigError} if it has mistakes. */
export async function readConfig(files: FileAccess, file: string): Promise<Config> {
  const doc = await readStored(files, file, "config", true);
  const issues = await configIssues(doc);
  if (issues.length > 0) throw new ConfigError(file, issues);
  return new Config(files, file, doc.document.value as ConfigValue);
}
