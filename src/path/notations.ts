// Other ways to write a path: JSON Pointer, singular JSONPath and form keys.
import { PathSyntaxError } from "../errors.js";
import { Attr, keyStep, type PathNode } from "../evaluator/index.js";
import { toInteger, unquote } from "../lexer/quoting.js";
import type { Key } from "./segments.js";

/** The step of a key from a notation that cannot tell an index from a name: `.0` fits both. */
export function untypedStep(key: string): PathNode {
  return (toInteger(key) ?? -1) >= 0 ? new Attr(key) : keyStep(key);
}

/** The key that one step of a pointer spells. */
export function keyOfToken(token: string): string {
  return token.includes("~") ? token.replaceAll("~1", "/").replaceAll("~0", "~") : token;
}

/** A key as one step of a pointer. */
export function tokenOfKey(key: Key): string {
  return String(key).replaceAll("~", "~0").replaceAll("/", "~1");
}

/** The keys of an RFC 6901 pointer. */
export function pointerKeys(pointer: string): string[] {
  if (pointer !== "" && pointer[0] !== "/") {
    throw new PathSyntaxError("a JSON Pointer starts with a slash", pointer, 0);
  }
  const tilde = pointer.search(/~(?![01])/);
  if (tilde >= 0) throw new PathSyntaxError("~ must be followed by 0 or 1", pointer, tilde);
  return pointer.split("/").slice(1).map(keyOfToken);
}

/** The RFC 6901 pointer of some keys. */
export function pointerText(keys: readonly Key[]): string {
  return keys.map((key) => `/${tokenOfKey(key)}`).join("");
}

const BLANK = String.raw`[ \t\n\r]*`;
const NAME_FIRST = String.raw`A-Za-z_\x80-\ud7ff\ue000-\u{10ffff}`;
const HEX = "[0-9a-fA-F]";
// A surrogate may be escaped only as half of a pair.
const UNICODE = String.raw`u(?:(?![dD][89a-fA-F])${HEX}{4}|[dD][89abAB]${HEX}{2}\\u[dD][c-fC-F]${HEX}{2})`;

function stringIn(mark: string): string {
  const plain = String.raw`[^${mark}\\\x00-\x1f\ud800-\udfff]`;
  return String.raw`${mark}(?:${plain}|\\(?:[${mark}bfnrt/\\]|${UNICODE}))*${mark}`;
}

function segmentPattern(): RegExp {
  const selector = `(0|-?[1-9][0-9]*)|(${stringIn('"')}|${stringIn("'")})`;
  const name = String.raw`\.([${NAME_FIRST}][${NAME_FIRST}0-9]*)`;
  return new RegExp(String.raw`${BLANK}(?:${name}|\[${BLANK}(?:${selector})${BLANK}\])`, "uy");
}

let segment: RegExp | undefined;

/** The keys of an RFC 9535 query that has only names and indices. */
export function jsonPathKeys(query: string): Key[] {
  if (query[0] !== "$") throw new PathSyntaxError("a JSONPath starts with $", query, 0);
  segment ??= segmentPattern();
  const keys: Key[] = [];
  for (let offset = 1; offset < query.length; offset = segment.lastIndex) {
    segment.lastIndex = offset;
    const [, name, digits, quoted] = segment.exec(query) ?? [];
    const key = name ?? (quoted ? unquote(quoted) : toInteger(digits ?? ""));
    if (key === undefined) {
      throw new PathSyntaxError("expected one name or one index of a JSONPath", query, offset);
    }
    keys.push(key);
  }
  return keys;
}

/** The RFC 9535 normalized path of some keys. */
export function jsonPathText(keys: readonly Key[]): string {
  const escape = (char: string): string =>
    char === "'" ? "\\'" : JSON.stringify(char).slice(1, -1);
  // eslint-disable-next-line no-control-regex -- these are the characters that the RFC escapes
  const quoted = (key: string): string => `'${key.replace(/['\\\x00-\x1f]/g, escape)}'`;
  return `$${keys.map((key) => `[${typeof key === "number" ? key : quoted(key)}]`).join("")}`;
}

/** The keys of a form field's name, such as `customer[profile][name]`. */
export function formKeys(name: string): string[] {
  const part = /^[^[\]]+|\[([^[\]]+)\]/y;
  const keys: string[] = [];
  do {
    const offset = part.lastIndex;
    const match = part.exec(name);
    if (!match) {
      const appends = name.startsWith("[]", offset);
      const reason = appends ? "[] names no one place" : "expected a name or a [name]";
      throw new PathSyntaxError(reason, name, offset);
    }
    keys.push(match[1] ?? match[0]);
  } while (part.lastIndex < name.length);
  return keys;
}
