// One `${…}` of a rule: a path, a call, a list of matches, or several of these with `??` between.
import type { Place } from "../data/place.js";
import { excerpt, PathSyntaxError } from "../errors.js";
import { knownFunctions, namesPlaces, selects } from "../evaluator/index.js";
import type { Operand, PathOperand } from "../evaluator/index.js";
import { parseOperand, parseRelative } from "../parser/parse.js";
import {
  type Choice,
  firstPresent,
  isExpression,
  nodesOf,
  parseExpression,
} from "../tree/expression.js";
import { type MatchScope, search, shared, Unfixable } from "./match.js";

/** What stands between `${` and `}`. */
export interface Reference {
  readonly text: string;
  /** The ways to read the text, in the order in which they are tried. Each has the choices that `??` separates. */
  readonly readings: readonly (readonly Choice[])[];
}

/** The value of a reference. */
interface Found {
  readonly value: unknown;
  /** The places that it is made from. */
  readonly sources: readonly Place[];
}

const calledName = (text: string): string => /^\s*(\w+)\(/.exec(text)?.[1] ?? "";

/** A name of letters alone may be a typo of a function's. Any other is a key, unless a program has added it. */
function parsePath(text: string): PathOperand {
  const name = calledName(text);
  const isCall = /^[a-z]+$/.test(name) || knownFunctions.has(name);
  return isCall ? (parseOperand(text) as PathOperand) : parseRelative(text);
}

function isOwnCall(text: string): boolean {
  const name = calledName(text);
  return name.includes("_") && knownFunctions.has(name);
}

/** Throws `SYNTAX`. */
export function parseReference(text: string): Reference {
  const asPath = (): Choice[] => [{ kind: "one", path: parsePath(text) }];
  const isPlain = !isExpression(text) || !/^\s*\[|\?\?/.test(text);
  // Any name is a legal key, even "port ?? 80", and a key that exists comes first.
  const parsers = isPlain ? [asPath] : [asPath, () => parseExpression(text, parsePath)];
  let fault: unknown;
  const readings = parsers.flatMap((parse) => {
    try {
      return [parse()];
    } catch (error) {
      if (!(error instanceof PathSyntaxError)) throw error;
      fault = error;
      return [];
    }
  });
  if (readings.length === 0) throw fault;
  // Nor does a function that a program has added hide a key.
  const nodes = isOwnCall(text) && nodesOf(text);
  if (nodes) readings.unshift([{ kind: "one", path: { from: "root", nodes } }]);
  return { text, readings };
}

/** The places whose text a function's result is made from. */
function textsUnder(operand: Operand, scope: MatchScope): Place[] {
  if (operand.from !== "call") return [];
  return operand.operands
    .filter((_, at) => operand.definition.parameters[at] === "string")
    .flatMap((each) => (namesPlaces(each) ? search(each, scope).all() : textsUnder(each, scope)));
}

/** The matches of a choice's path: for a list all of them, and else at most two. */
function matchesOf(
  path: PathOperand,
  isList: boolean,
  scope: MatchScope,
): Found & { count: number } {
  const matches = search(path, scope);
  const places = isList ? matches.all() : [matches.next() ?? [], matches.next() ?? []].flat();
  const values = places.map(({ value }) => value);
  const isOfData = namesPlaces(path) && path.nodes[0]?.kind !== "literal";
  const sources = isOfData ? places : textsUnder(path, scope);
  return { value: isList ? values : values[0], sources, count: places.length };
}

/** What a choice finds; its value is `undefined` if it has none. Throws `Unfixable`. */
function evaluate(choice: Choice, text: string, scope: MatchScope): Found {
  if (choice.kind === "constant") return { value: choice.value, sources: [] };
  const [{ path }, isList] = [choice, choice.kind === "list"];
  const find = (): ReturnType<typeof matchesOf> => matchesOf(path, isList, scope);
  const found = path.from !== "child" && selects(path) ? shared(path, scope, find) : find();
  if (!isList && found.count > 1) throw new Unfixable(`${excerpt(text)} has several matches`);
  return found;
}

/** The value of the first reading that has one. Throws `Unfixable`. */
export function lookUp({ text, readings }: Reference, scope: MatchScope): Found {
  for (const choices of readings) {
    const found = firstPresent(choices, (choice) => evaluate(choice, text, scope));
    if (found.value !== undefined) return found;
  }
  throw new Unfixable(`there is no ${excerpt(text)}`);
}
