// The one table of the functions that conditions and references can call.
import type { Place } from "../../data/place.js";
import { describe, isBranch, isIndexed, isMap, MISSING, type View } from "../../data/read.js";
import { PathError } from "../../errors.js";
import { compileGlob } from "./glob.js";

/** For each kind of parameter, what the function is given. */
export interface Arguments {
  /** Any one value. */
  any: unknown;
  string: string;
  number: number | bigint;
  boolean: boolean;
  array: unknown[];
  object: Record<string, unknown>;
  /** `@`, or one of its parents. */
  child: Place;
  /** The place that a path without selectors names. */
  place: Place;
  /** The matches of any path. */
  matches: readonly Place[];
  /** A glob, which must be written in quotes. */
  glob: string;
  /** A regular expression. */
  pattern: string;
  /** Text in which `$1` is a group, if it is written in quotes. */
  replacement: string;
}

/** A kind of parameter. */
export type Parameter = keyof Arguments;

/** What a function is given for a list of parameters. */
export type ArgumentsOf<Parameters extends readonly Parameter[]> = {
  [Index in keyof Parameters]: Arguments[Parameters[Index]];
};

/**
 * Prepares one call when it is parsed. `literals` has the arguments that are written in quotes.
 * The result is called only with arguments that exist and fit their parameters.
 */
export type Compiler<Parameters extends readonly Parameter[] = readonly Parameter[]> = (
  literals: readonly (string | undefined)[],
) => (values: ArgumentsOf<Parameters>, view: View) => unknown;

/** A function. */
export interface Definition<Parameters extends readonly Parameter[] = readonly Parameter[]> {
  /** A call, as errors and the manual show it. */
  readonly usage: string;
  readonly parameters: Parameters;
  /** A test is true or false, and can stand alone. So can a place, which may be missing. */
  readonly result: "value" | "test" | "place";
  /** The functions with a pattern have none until their engine is added. */
  readonly compile?: Compiler<Parameters> | undefined;
}

/** An argument of a call that is no valid pattern or replacement. */
export class PatternError extends PathError {
  constructor(
    readonly argument: number,
    readonly fault: string,
  ) {
    super("INVALID_PATTERN", fault);
  }
}

/** The name of a value's type in JSON. Other values have the name that messages give them. */
export function typeOf(value: unknown): string {
  return typeof value === "bigint" ? "number" : isMap(value) ? "object" : describe(value);
}

/** The characters of a string, or the children of a container. Other values have no length. */
function lengthOf([value]: readonly [unknown], view: View): unknown {
  if (typeof value === "string") return [...value].length;
  if (isIndexed(value)) return view.read(value, "length");
  return isBranch(value) ? view.childKeys(value).length : MISSING;
}

function compileLike([, glob]: readonly (string | undefined)[]): (
  values: readonly [unknown, string],
) => boolean {
  const matches = compileGlob(glob!);
  return ([text]) => typeof text === "string" && matches(text);
}

function split([text, separator]: readonly [string, string]): string[] {
  return separator === "" ? [...text] : text.split(separator);
}

function row<const Parameters extends readonly Parameter[]>(
  usage: string,
  parameters: Parameters,
  result: Definition["result"],
  compile?: Compiler<Parameters>,
): Definition<Parameters> {
  return { usage, parameters, result, compile };
}

/** The built-in functions. Their names have only letters, and no other function's name does. */
export const FUNCTIONS = {
  key: row("key(@)", ["child"], "value", () => (values) => values[0].key),
  parent: row("parent(@)", ["place"], "place", () => (values) => values[0].parent),
  count: row("count(path)", ["matches"], "value", () => (values) => values[0].length),
  type: row("type(x)", ["any"], "value", () => (values) => typeOf(values[0])),
  length: row("length(x)", ["any"], "value", () => lengthOf),
  lower: row("lower(x)", ["string"], "value", () => (values) => values[0].toLowerCase()),
  split: row('split(x, "sep")', ["string", "string"], "value", () => split),
  like: row('like(x, "glob*")', ["any", "glob"], "test", compileLike),
  match: row('match(x, "re")', ["string", "pattern"], "test"),
  search: row('search(x, "re")', ["string", "pattern"], "test"),
  replace: row('replace(x, "re", "$1")', ["string", "pattern", "replacement"], "value"),
};

/**
 * The built-in functions and the added ones. One that can be called is never replaced or removed,
 * so a text that has parsed keeps its meaning, and the cache of parsed paths stays valid.
 */
export const knownFunctions = new Map(Object.entries(FUNCTIONS) as [string, Definition][]);
