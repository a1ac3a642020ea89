// Paths and values as they are typed, and the errors for values that cannot be written exactly.
import type { Annotation } from "../document/leaves.js";
import { isRounded } from "../document/numbers.js";
import { didYouMean, excerpt } from "../errors.js";
import { UserError } from "../files/failure.js";
import { keyText } from "../lexer/quoting.js";
import { Path } from "../path/path.js";

/** Parses a path. Rejects one that begins with a literal, since it would never read the file. */
export function pathArgument(text: string): Path {
  const path = Path.parse(text);
  const [head] = path.nodes;
  if (head?.kind !== "literal") return path;
  const meant = Path.parse(keyText(head.value, true) + String(path).slice(String(head).length));
  const hint = didYouMean(String(meant));
  throw new UserError(`${excerpt(String(head))} is a literal, not a place in the file; ${hint}`);
}

/** Parses the path of an edit. Rejects an empty one, which may be an unset shell variable. */
export function targetArgument(text: string): Path {
  const path = pathArgument(text);
  if (path.nodes.length > 0) return path;
  throw new UserError("the path is empty; name a place inside the file");
}

/** How a value is to be read. With neither, it is JSON where that loses nothing. */
export interface ValueOptions {
  string?: boolean;
  json?: boolean;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g;
/** A list or an object, perhaps with its quotes lost to a shell. `{{` opens a template instead. */
const BRACKETED = /^(?:\[.*\]|\{(?!\{).*\})$/s;

/** Parses a value. `note` is called when something like a list or an object is taken as text. */
export function valueArgument(
  text: string,
  options: ValueOptions,
  note?: (line: string) => void,
): unknown {
  if (options.string) return text;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    if (options.json) throw new UserError(`the value is not JSON: ${(error as Error).message}`);
    if (BRACKETED.test(text))
      note?.("pathmend: the value is not JSON, so it is taken as text; see --string");
    return text;
  }
  const numbers = Array.from(text.matchAll(STRING_OR_NUMBER)).flatMap((match) => match[1] ?? []);
  if (options.json) {
    const rounded = numbers.find(isRounded);
    if (rounded === undefined) return value;
    throw roundingError(rounded);
  }
  const respelt = numbers.find((number) => String(Number(number)) !== number);
  if (typeof value !== "object" || value === null) {
    return respelt === undefined && text === text.trim() ? value : text;
  }
  if (respelt === undefined) return value;
  note?.(`pathmend: the value is taken as text, to keep ${excerpt(respelt)} as it is; see --json`);
  return text;
}

/** The error for a number that would be rounded. */
export function roundingError(spelling: string): UserError {
  return new UserError(`the number ${excerpt(spelling)} cannot be written without rounding it`);
}

/** The error for putting an annotated value into a fix or a patch. */
export function lossError({ kind, text }: Annotation): UserError {
  if (kind === "digits") return roundingError(text);
  const shown = excerpt(text);
  if (kind === "tag") return new UserError(`a fix cannot carry the tag ${shown}; edit it by hand`);
  if (kind === "template" || kind === "older type") {
    return new UserError(
      `a fix would put ${shown} in quotes, which some readers tell apart; edit it by hand`,
    );
  }
  const advice = "quote the number, or write it without";
  return new UserError(`a fix would drop the ${kind} of ${shown}; ${advice}`);
}
