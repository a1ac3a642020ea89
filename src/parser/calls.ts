// Checks a call against the table of functions, and compiles it.
import type { IToken } from "chevrotain";
import { knownFunctions, namesPlaces, PatternError, selects, typeOf } from "../evaluator/index.js";
import type { Call, Definition, Operand, Parameter, Steps } from "../evaluator/index.js";
import { nearest } from "../nearest.js";
import { ParseFailure, replaced } from "./failures.js";

/** An argument, with its first token. */
export interface Argument {
  readonly start: IToken;
  readonly operand: Operand;
}

function definitionOf(name: string, text: string, start: number): Definition {
  const definition = knownFunctions.get(name);
  if (definition?.compile) return definition;
  if (definition)
    throw new ParseFailure(`${name} needs addRegExpFunctions() of pathmend/regexp`, start);
  if (name.includes("_"))
    throw new ParseFailure(`no function ${name} has been added to this program`, start);
  const names = [...knownFunctions.keys()];
  const meant = nearest(name, names);
  const suggestions = meant ? [replaced(text, start, start + name.length, meant)] : [];
  const reason = `the functions are ${names.slice(0, -1).join(", ")} and ${names.at(-1)}`;
  throw new ParseFailure(reason, start, suggestions);
}

/** Whether an operand can ever be what the parameter takes. */
function fits(operand: Operand, parameter: Parameter): boolean {
  const type = operand.from === "constant" ? typeOf(operand.value) : undefined;
  switch (parameter) {
    case "any":
      return true;
    case "child":
      return namesPlaces(operand) && operand.nodes.length === 0;
    case "place":
      return namesPlaces(operand);
    case "matches":
      return type === undefined;
    case "glob":
      return type === "string";
    case "pattern":
    case "replacement":
      return (type ?? "string") === "string";
    default:
      return (type ?? parameter) === parameter;
  }
}

/** Each escape in quotes. The group is there if a regular expression would not get the backslash. */
const ESCAPE = /\\(?:["'\\/fnrt]|u[\da-fA-F]{4}|([^]))/g;

/** In quotes `\d` is a plain `d`, so a pattern with it would silently match other text. */
function checkEscapes({ image, startOffset: start }: IToken, text: string): void {
  const lost = [...image.matchAll(ESCAPE)].find(([, char]) => char !== undefined);
  if (!lost) return;
  const doubled = image.replace(ESCAPE, (escape, char?: string) => (char ? `\\${escape}` : escape));
  throw new ParseFailure("in quotes, a pattern's backslash is written \\\\", start + lost.index, [
    replaced(text, start, start + image.length, doubled),
  ]);
}

/** The call that starts at a token of the text, with the steps that follow it. */
export function buildCall(text: string, open: IToken, given: Argument[], nodes: Steps): Call {
  const name = open.image.slice(0, -1);
  const definition = definitionOf(name, text, open.startOffset);
  const { usage, parameters } = definition;
  const misuse = new ParseFailure(`this function is written ${usage}`, open.startOffset);
  if (given.length !== parameters.length) throw misuse;
  given.forEach(({ start, operand }, at) => {
    const parameter = parameters[at]!;
    if (parameter !== "matches" && selects(operand))
      throw new ParseFailure(`${name} takes one value`, start.startOffset);
    if (!fits(operand, parameter)) throw misuse;
    if (parameter === "pattern" && operand.from === "constant") checkEscapes(start, text);
  });

  const operands = given.map(({ operand }) => operand);
  const literals = operands.map((operand) =>
    operand.from === "constant" && typeof operand.value === "string" ? operand.value : undefined,
  );
  try {
    return { from: "call", name, definition, operands, run: definition.compile!(literals), nodes };
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    throw new ParseFailure(error.fault, given[error.argument]!.start.startOffset);
  }
}
