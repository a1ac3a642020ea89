// A value as it is typed, on a command line or in the playground.
import { excerpt } from "../errors.js";
import { CommandError } from "./failure.js";
import { isRounded, wouldRound } from "./numbers.js";

/** How a value is to be read. With neither, it is JSON where that loses nothing. */
export interface ValueOptions {
  string?: boolean;
  json?: boolean;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g;
/** A list or an object, perhaps with its quotes lost to a shell. `{{` opens a template instead. */
const BRACKETED = /^(?:\[.*\]|\{(?!\{).*\})$/s;

/** Reads a value. `note` hears of a list or an object that is taken as text. */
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
    if (options.json) throw new CommandError(`the value is not JSON: ${(error as Error).message}`);
    if (BRACKETED.test(text))
      note?.("pathmend: the value is not JSON, so it is taken as text; see --string");
    return text;
  }
  const numbers = Array.from(text.matchAll(STRING_OR_NUMBER)).flatMap((match) => match[1] ?? []);
  if (options.json) {
    const rounded = numbers.find(isRounded);
    if (rounded === undefined) return value;
    throw wouldRound(rounded);
  }
  const respelt = numbers.find((number) => String(Number(number)) !== number);
  if (typeof value !== "object" || value === null) {
    return respelt === undefined && text === text.trim() ? value : text;
  }
  if (respelt === undefined) return value;
  note?.(`pathmend: the value is taken as text, to keep ${excerpt(respelt)} as it is; see --json`);
  return text;
}
