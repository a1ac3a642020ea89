import { PathError } from "../../errors.js";
import type { Codec } from "../codec.js";
import type { Source } from "../source.js";
import { applySplices } from "../splices.js";
import { scanJson } from "./scan.js";
import { syntaxError } from "./syntax-error.js";
import { JsonTree } from "./tree.js";
import { type Speller, writeJson } from "./write.js";

const SPELLER: Speller = { key: (name) => JSON.stringify(name), scalar: spell };

/** JSON, with comments and trailing commas allowed. */
export const json: Codec = { parse, write: (text, staged) => writeJson(text, staged, SPELLER) };

function parse(text: string): Source {
  const scan = scanJson(text);
  const strict = scan.extras.length > 0 ? applySplices(text, scan.extras) : text;
  let value: unknown;
  try {
    value = /[^ \t\r\n]/.test(strict) ? JSON.parse(strict) : null;
  } catch {
    throw syntaxError(text);
  }
  const root = new JsonTree(text, { ...scan, extras: [] }).nodeAfter(0);
  return { text, root, value, count: 1, hasAliases: false, keyCount: scan.keyCount };
}

function spell(value: unknown): string {
  if (typeof value === "number" && !Number.isFinite(value)) {
    throw new PathError("UNSUPPORTED_VALUE", "JSON cannot hold NaN or an infinite number");
  }
  return Object.is(value, -0) ? "-0" : JSON.stringify(value);
}
