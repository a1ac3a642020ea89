// Chooses the validator for each document.
import type { Validator } from "../repair/validator.js";
import { findConfig } from "./config/find.js";
import { UserError } from "./failure.js";
import type { FileAccess } from "./file-access.js";
import type { InputDocument } from "./input-document.js";
import { isNone, SchemaFinder } from "./schemas/find.js";
import { SchemaLoader } from "./schemas/load.js";

/** The options that choose a schema. */
export interface SchemaOptions {
  schema?: string;
  ref?: string[];
  config?: string;
}

/** Returns a document's validator, or `undefined` if the document is to be skipped. */
export type ValidatorLookup = (doc: InputDocument) => Promise<Validator | undefined>;

/** Loads what the options name at once, so that a bad schema ends the run before any file is read. */
export async function loadValidators(
  files: FileAccess,
  { schema, ref = [], config: configFile = findConfig(files) }: SchemaOptions,
  warn: (line: string) => void,
): Promise<ValidatorLookup> {
  const [finder, loader] = [new SchemaFinder(), new SchemaLoader(files, warn)];
  for (const copy of ref) await loader.supply(copy);
  const given = schema === undefined ? undefined : await loader.loadTrusted(schema);
  const config =
    configFile === undefined
      ? undefined
      : await (await import("./config/read.js")).readConfig(files, configFile);

  /** Returns `null` where checking is turned off, and `undefined` where nothing names a schema. */
  async function schemaOf(doc: InputDocument): Promise<Validator | null | undefined> {
    if (given) return given;
    const { file } = doc.input;
    const own = finder.find(doc);
    if (own !== undefined) return own === null ? null : loader.loadNamed(own, file ?? "-");
    if (!config || file === undefined) return undefined;
    const name = config.schemas.matches(config.pathOf(file))[0]?.value;
    if (name === undefined) return undefined;
    return isNone(name) ? null : loader.loadNamed(name, config.file);
  }

  return async (doc) => {
    const validator = await schemaOf(doc);
    if (validator === undefined) throw new UserError("names no schema; give one with --schema");
    return validator ?? undefined;
  };
}
