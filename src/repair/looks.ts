// Tells by the look of a value or a key what sort of thing it is, which a schema rarely says.
import type { DataNode } from "../validation/data-node.js";
import { partsOf } from "../validation/typos.js";

/** The first that matches counts. */
const TEXT_LOOKS = [
  ["phrase", /\s/],
  ["url", /^[a-z][a-z+]*:\/\//],
  ["version", /^[v^~<>=]{0,2}\d+\.[\d*]/],
  ["hash", /^(?=[a-f]*\d)(?=\d*[a-f])[\da-f]{7,64}$/],
  ["path", /[\w.]\/[\w.*]|\w\.(?:txt|json|ya?ml|toml|md|sh)$/],
] as const;

/** What a value looks like. A `word` is any other scalar. */
type Look = (typeof TEXT_LOOKS)[number][0] | "word" | "list" | "map";

export function lookOf({ value, isArray, isObject }: DataNode): Look {
  if (isArray || isObject) return isArray ? "list" : "map";
  const found = typeof value === "string" && TEXT_LOOKS.find(([, test]) => test.test(value));
  return found ? found[0] : "word";
}

/** Whether a key is written like `Bug Tracker`, like `com.example.tier`, like `NODE_ENV`, or in none of these ways. */
export function styleOfKey({ key }: DataNode): "spaced" | "dotted" | "upper" | "plain" {
  const name = String(key);
  if (/\s/.test(name)) return "spaced";
  if (name.includes(".")) return "dotted";
  return name === name.toUpperCase() ? "upper" : "plain";
}

/** Whether a value points at something, and so could not be typed again from memory. */
export function isReference(place: DataNode): boolean {
  return ["url", "path", "version", "hash"].includes(lookOf(place));
}

/** Whether a key's name ends in what its value looks like. A version does not count, as any dependency's name may stand before one. */
export function isNamedForLook(place: DataNode): boolean {
  const look = lookOf(place);
  return isReference(place) && look !== "version" && partsOf(String(place.key)).at(-1) === look;
}

/** Whether a value is prose: four words or more, of which the first has a capital. */
export function isSentence({ value }: DataNode): boolean {
  return typeof value === "string" && /^\p{Lu}\p{Ll}*(?: \S+){3}/u.test(value);
}
