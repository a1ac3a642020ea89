// Reads a config file. It is data, and loads no code.
import CONFIG_SCHEMA from "../../../config.schema.json" with { type: "json" };
import { jsonSchema } from "../../json-schema.js";
import type { Validator } from "../../repair/validator.js";
import type { FileAccess } from "../file-access.js";
import { pathsFrom } from "../folders.js";
import { globMatcher, GlobTable } from "../glob-table.js";
import { locateIssues } from "../issues.js";
import { checkDocument } from "../repair.js";
import { readStored } from "../stored-file.js";
import { ConfigError } from "./error.js";

/** A config file's value, as `config.schema.json` describes it. */
interface ConfigValue {
  readonly ignore?: readonly string[];
  readonly schemas?: Readonly<Record<string, string>>;
  readonly catalog?: string;
}

/** A valid config. Its globs, and the names of its files, start at the folder that it is in. */
export class Config {
  /** The name of a catalog, or `none`. */
  readonly catalog: string | undefined;
  /** The name of a schema, or `none`, for each glob. */
  readonly schemas: GlobTable<string>;
  /** Whether `ignore` covers a file or a folder, given as `pathOf` returns it. */
  readonly ignores: (path: string) => boolean;
  /** Returns a file's path from the config's folder, which is what the config's globs match. */
  readonly pathOf: (file: string) => string;

  constructor(
    files: FileAccess,
    readonly file: string,
    { ignore = [], schemas = {}, catalog }: ConfigValue,
  ) {
    this.pathOf = pathsFrom(files, file);
    this.catalog = catalog;
    this.schemas = new GlobTable(Object.entries(schemas));
    this.ignores = globMatcher(ignore.flatMap((glob) => [glob, contentsOf(glob)]));
  }
}

/** The glob for all that lies in the folders that a glob matches. */
function contentsOf(glob: string): string {
  const folder = glob.replace(/\/$/, "");
  return `${folder.includes("/") ? folder : folder.replace(/^!?/, "$&**/")}/**`;
}

/** The validator of config files. */
export const configValidator = (): Validator => jsonSchema(CONFIG_SCHEMA);

/** Reads a config file. Throws a {@link ConfigError} if it has mistakes. */
export async function readConfig(files: FileAccess, file: string): Promise<Config> {
  const doc = await readStored(files, file, "config");
  const issues = locateIssues(doc, await checkDocument(doc.document, configValidator()));
  if (issues.length > 0) throw new ConfigError(file, issues);
  return new Config(files, file, doc.document.value as ConfigValue);
}
