import { toStandardSchema } from "../../repair/adapters/native.js";
import { adapterFor, type Validator } from "../../repair/validator.js";
import { findParts, whenReady } from "../../validation/adapter.js";
import { isRemote } from "./addresses.js";
import type { SchemaChoice } from "./choice.js";

/** Returns a schema's validator, with allowances if that schema is someone else's. */
export function withLeniency(validator: Validator, { source, name }: SchemaChoice): Validator {
  const isOfCatalog = source === "catalog";
  if (!isOfCatalog && !(source === "file" && isRemote(name!))) return validator;
  const adapter = adapterFor(validator);
  const leniency = { mayBeOutdated: true, takesYaml11Booleans: isOfCatalog };
  return toStandardSchema({
    info: adapter.info,
    findParts: (root, async) =>
      whenReady(findParts(adapter, root, async), (parts) =>
        parts.map((part) => ({ ...part, ...leniency })),
      ),
  });
}
