// The functions of filters, but for `like`, which is in glob.ts.
import { describe, isBranch, isIndexed, isMap, MISSING } from "../../data/read.js";
import type { Scope } from "../step.js";

/** The name of a value's type in JSON. Other values have the name that messages give them. */
export function typeOf(value: unknown): string {
  return typeof value === "bigint" ? "number" : isMap(value) ? "object" : describe(value);
}

/** The characters of a string, or the children of a container. Other values have no length. */
export function lengthOf(value: unknown, { view }: Scope): unknown {
  if (typeof value === "string") return [...value].length;
  if (isIndexed(value)) return view.read(value, "length");
  return isBranch(value) ? view.childKeys(value).length : MISSING;
}
