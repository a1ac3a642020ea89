import { copy } from "../data/values.js";
import type { Source } from "./source.js";

const copies = new WeakMap<Source, unknown>();

/**
 * The data of a source as a program gets it, copied once. Edits are worked out on `source.value`, and
 * would be lost if the program had changed that, as `repair(document.value, schema)` would.
 */
export function valueCopy(source: Source): unknown {
  if (!copies.has(source)) copies.set(source, copy(source.value));
  return copies.get(source);
}
