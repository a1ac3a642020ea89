// The fix file, version 1.
import { enter, keysInside, keysTo, origin, type Place } from "../data/place.js";
import { describe, isPlain } from "../data/read.js";
import { printable } from "../errors.js";
import { quote } from "../lexer/quoting.js";
import { Path, type PathLike } from "../path/path.js";
import type { Fix } from "./types.js";
import { checkFields, invalidFix, parseFixes, type Field } from "./validate.js";

const VERSION = 1;
const FIELD_ORDER = [
  "op",
  "path",
  "to",
  "before",
  "value",
  "spellings",
  "expect",
  "all",
  "reason",
  "guards",
];

/** JSON on one line. Unlike `JSON.stringify`, it refuses what would not read back the same. */
function jsonText(place: Place, field: Field): string {
  const { value } = place;
  const inner = (key: unknown, item: unknown): string =>
    jsonText({ parent: place, key, value: item }, field);
  if (typeof value === "string") return quote(value);
  if (Object.is(value, -0)) return "-0";
  if (value === null || typeof value === "boolean" || Number.isFinite(value)) return String(value);
  if (Array.isArray(value)) {
    enter(place, value.length);
    return `[${Array.from(value, (item: unknown, index) => inner(index, item)).join(", ")}]`;
  }
  if (isPlain(value)) {
    const members = (keysInside(place) as string[]).map(
      (key) => `${quote(key)}: ${inner(key, value[key])}`,
    );
    return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
  }
  const kind = typeof value === "number" ? String(value) : describe(value);
  const what = kind === "object" ? "a class instance" : `of type ${kind}`;
  throw invalidFix([...field, ...keysTo(place)], `is ${what}, which JSON cannot hold`);
}

function pathText(path: PathLike, field: Field): string {
  try {
    return quote(typeof path === "string" ? path : Path.from(path).toJSON());
  } catch (error) {
    throw invalidFix(field, `cannot be saved: ${(error as Error).message}`, undefined, error);
  }
}

function fixText(fix: Fix, index: number): string {
  const fields = fix as unknown as Record<string, unknown>;
  const members = FIELD_ORDER.flatMap((key) => {
    const [value, field] = [fields[key], ["fixes", index, key]];
    if (value === undefined && !(key === "value" && key in fix)) return [];
    const isPath = key === "path" || key === "to";
    return `"${key}": ${isPath ? pathText(value as PathLike, field) : jsonText(origin(value), field)}`;
  });
  return `{ ${members.join(", ")} }`;
}

/** The text of a fix file, one fix to a line. Refuses a value or a path that JSON would lose. */
export function saveFixes(fixes: readonly Fix[]): string {
  parseFixes(fixes);
  const lines = fixes.map((fix, index) => `\n    ${fixText(fix, index)}`).join(",");
  return `{\n  "version": ${VERSION},\n  "fixes": [${lines}${lines && "\n  "}]\n}\n`;
}

function parseJson(text: string): unknown {
  let file: unknown;
  try {
    file = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (error) {
    throw invalidFix([], `is not JSON: ${printable((error as Error).message)}`, undefined, error);
  }
  // JSON.parse rounds a long integer silently, and the fix would write the wrong number.
  if (/\d{16}/.test(text)) {
    // A pattern for a whole string would overflow the stack on one with millions of escapes.
    let isQuoted = false;
    for (const { 0: token, index } of text.matchAll(/\\.|"|-?\d[\d.eE+-]*/g)) {
      if (token === '"') isQuoted = !isQuoted;
      if (isQuoted || !/^-?\d{16,}$/.test(token) || String(Number(token)) === token) continue;
      const line = text.slice(0, index).split("\n").length;
      throw invalidFix([], `has an integer on line ${line} that a double cannot hold`);
    }
  }
  return file;
}

/** The fixes of a fix file, given as text or already parsed. Every field is checked. */
export function loadFixes(source: unknown): Fix[] {
  if (ArrayBuffer.isView(source)) throw invalidFix([], "must be given as text, not as bytes");
  const file = typeof source === "string" ? parseJson(source) : source;
  const version = isPlain(file) ? file.version : undefined;
  // First of all, since a newer file may have fields that are unknown here.
  if (Number.isInteger(version) && (version as number) > VERSION) {
    throw invalidFix(
      ["version"],
      `is ${version}, newer than the ${VERSION} that this pathmend reads`,
    );
  }
  checkFields(file, [], ["$schema", "version", "fixes"], ["version", "fixes"]);
  if (version !== VERSION) throw invalidFix(["version"], `must be ${VERSION}`);
  if (!["string", "undefined"].includes(typeof file.$schema))
    throw invalidFix(["$schema"], "must be a string");
  return parseFixes(file.fixes).map(({ fix }, index) => {
    for (const [key, value] of Object.entries(fix)) {
      const isBadPath = (key === "path" || key === "to") && typeof value !== "string";
      if (isBadPath) throw invalidFix(["fixes", index, key], "must be a string");
    }
    // A round trip through text refuses what JSON cannot hold, and shares nothing with the source.
    return JSON.parse(fixText(fix, index)) as Fix;
  });
}
