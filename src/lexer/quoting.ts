import { printable } from "../errors.js";

const INTEGER = /^(?:0|-?[1-9]\d*)$/;
const DIGITS = /^-?\d+$/;

// Narrower than what the lexer accepts, so that printed text is also safe in a filter or `${}`.
const BARE = /^[\p{L}\p{N}\p{M}_$@/:+#-]+$/u;
const IDENTIFIER = /^[A-Za-z_]\w*$/;

const ESCAPES = new Map(Object.entries({ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" }));

/** The integer that the text spells, if it is the one canonical spelling of a safe integer. */
export function toInteger(text: string): number | undefined {
  if (text.charCodeAt(0) > 57 || !INTEGER.test(text)) return undefined;
  const value = Number(text);
  return Number.isSafeInteger(value) ? value : undefined;
}

/** A string literal on one line. */
export function quote(text: string): string {
  return printable(JSON.stringify(text));
}

/** The value of a string literal, given with its quotes. */
export function unquote(literal: string): string {
  return literal
    .slice(1, -1)
    .replace(/\\(u[\da-fA-F]{4}|[^])/g, (_, escape: string) =>
      escape.length > 1
        ? String.fromCharCode(parseInt(escape.slice(1), 16))
        : (ESCAPES.get(escape) ?? escape),
    );
}

/** A name without the backslashes that made its characters plain. */
export function unescapeName(name: string): string {
  return name.replace(/\\([^])/g, "$1");
}

/** Whether path text can spell this key. A Map can have others. */
export function isKey(key: unknown): key is string | number {
  return typeof key === "string" || Number.isSafeInteger(key);
}

function isBare(key: string): boolean {
  return IDENTIFIER.test(key) || (BARE.test(key) && !DIGITS.test(key) && key !== "@");
}

/** The placeholder for a step that path text cannot express. It does not parse, so it cannot name a wrong place. */
export function placeholderText(what: string): string {
  return `[?<${what}>]`;
}

/** The canonical text of the step that takes this key. */
export function keyText(key: unknown, first: boolean): string {
  if (!isKey(key)) return placeholderText(`${typeof key} key`);
  if (typeof key === "number") return `[${key}]`;
  if (!isBare(key)) return `[${quote(key)}]`;
  return first ? key : `.${key}`;
}

/** The canonical text of a path of plain keys. */
export function keysText(keys: readonly unknown[]): string {
  let text = "";
  for (const key of keys) text += keyText(key, text === "");
  return text;
}
