// Chooses the validator for each document.
import type { Validator } from "../repair/validator.js";
import type { FileAccess } from "./file-access.js";
import type { InputDocument } from "./input-document.js";
import { SchemaFinder } from "./schemas/find.js";
import { SchemaLoader } from "./schemas/load.js";

/** The options that choose a schema. */
export interface SchemaOptions {
  schema?: string;
  ref?: string[];
}

/** Returns a document's validator, or `undefined` if the document is to be skipped. */
export type ValidatorLookup = (doc: InputDocument) => Promise<Validator | undefined>;

/** Loads what the options name at once, so that a bad schema ends the run before any file is read. */
export async function loadValidators(
  files: FileAccess,
  { schema, ref = [] }: SchemaOptions,
  warn: (line: string) => void,
): Promise<ValidatorLookup> {
  const [finder, loader] = [new SchemaFinder(), new SchemaLoader(files, warn)];
  for (const copy of ref) await loader.supply(copy);
  const given = schema === undefined ? undefined : await loader.loadTrusted(schema);
  return async (doc) => {
    if (given) return given;
    const name = finder.find(doc);
    return name === undefined ? undefined : loader.loadNamed(name, doc.input.file ?? "-");
  };
}
