// Paths and values as they are typed on a command line.
import { didYouMean, excerpt } from "../errors.js";
import { keyText } from "../lexer/quoting.js";
import { Path } from "../path/path.js";
import { CommandError } from "./failure.js";
import { isRounded, wouldRound } from "./numbers.js";

/** Parses a path. One that begins with a literal would never look at the file, so it is refused. */
export function pathArgument(text: string): Path {
  const path = Path.parse(text);
  const [head] = path.nodes;
  if (head?.kind !== "literal") return path;
  const meant = Path.parse(keyText(head.value, true) + String(path).slice(String(head).length));
  const hint = didYouMean(String(meant));
  throw new CommandError(`${excerpt(String(head))} is a literal, not a place in the file; ${hint}`);
}

/** Parses the path of an edit. An unset shell variable must not stand for the whole file. */
export function placeArgument(text: string): Path {
  const path = pathArgument(text);
  if (path.nodes.length > 0) return path;
  throw new CommandError("the path is empty; name a place inside the file");
}

/** How a value is to be read. With neither, it is JSON where that loses nothing. */
export interface ValueOptions {
  string?: boolean;
  json?: boolean;
}

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|(-?\d[\d.eE+-]*)/g;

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
