// Tells a schema from other data. By the letter any object is one, and an error's would pass all data.
import { draftOf } from "./dialects.js";
import { isObject } from "./subschema.js";
import { SYNTAX } from "./syntax.js";

const isTypeName = (value: unknown): boolean =>
  typeof value === "string" && /^(?:array|boolean|integer|null|number|object|string)$/.test(value);

/** Whether a member of an object is a keyword that says something about data. */
function isConstraint([name, value]: [string, unknown]): boolean {
  if (name === "type") return [value].flat().some(isTypeName);
  if (name === "$ref" || name === "pattern" || name === "format") return typeof value === "string";
  if (/^(?:min|max|exclusive|multiple)/.test(name) && SYNTAX.has(name))
    return typeof value === "number";
  if (name === "const") return true;
  const isApplied = SYNTAX.get(name)?.vocabulary !== undefined;
  return isApplied && (typeof value === "object" ? value !== null : name.endsWith("Properties"));
}

/** Whether a document is empty, names a draft, or has a schema's keyword somewhere, as a file of definitions does. */
export function looksLikeSchema(document: unknown): boolean {
  if (!isObject(document)) return typeof document === "boolean";
  if (Object.keys(document).length === 0) return true;
  if (draftOf(document.$schema) || typeof document.$id === "string") return true;
  // A Set also visits what is added to it during the loop.
  const objects = new Set([document]);
  for (const object of objects) {
    const entries = Object.entries(object);
    if (entries.some(isConstraint)) return true;
    for (const [, value] of entries) if (isObject(value)) objects.add(value);
  }
  return false;
}
