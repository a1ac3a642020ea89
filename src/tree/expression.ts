// A reference of `interpolate` that is more than a path: `${port ?? 80}`, `${[hosts.*.name]}` or
// `${lower(name)}`.
import { PathSyntaxError } from "../errors.js";
import { isSelector, knownFunctions, type Nodes, type PathOperand } from "../evaluator/index.js";
import { parseOperand } from "../parser/parse.js";
import { parseCached } from "../path/parsed-path.js";
import { indexOfPlain } from "./template.js";

/** One of the choices that `??` separates. */
export type Choice =
  | { readonly kind: "constant"; readonly value: unknown }
  | { readonly kind: "one" | "list"; readonly path: PathOperand };

/** The defaults that path text has no literal for. */
const CONSTANT = /^(?:true|false|null|\[\s*\]|-?(?:0|[1-9]\d*)\.\d+)$/;

/** The offsets of the brackets and question marks that stand outside all brackets. */
function outerMarks(text: string): number[] {
  const marks: number[] = [];
  let depth = 0;
  for (let at = -1; (at = indexOfPlain(text, "[]?", at + 1)) >= 0;) {
    if (text[at] === "]") depth--;
    if (depth === 0) marks.push(at);
    if (text[at] === "[") depth++;
  }
  return marks;
}

function choiceTexts(text: string): string[] {
  const texts: string[] = [];
  let done = 0;
  for (const at of text.includes("??") ? outerMarks(text) : []) {
    if (at < done || !text.startsWith("??", at)) continue;
    texts.push(text.slice(done, at));
    done = at + 2;
  }
  return [...texts, text.slice(done)].map((one) => one.trim());
}

function isCall(text: string): boolean {
  return knownFunctions.has(/^(\w+)\(/.exec(text)?.[1] ?? "");
}

/** The steps of path text; `undefined` if it is none. */
export function nodesOf(text: string): Nodes | undefined {
  try {
    return parseCached(text).nodes;
  } catch (error) {
    if (error instanceof PathSyntaxError) return undefined;
    throw error;
  }
}

/** The path in `[hosts.*.name]`. No key in brackets can have a selector, and `[*]` is a wildcard. */
function listedPath(text: string): Nodes | undefined {
  if (text[0] !== "[" || outerMarks(text)[1] !== text.length - 1) return undefined;
  const inner = text.slice(1, -1).trim();
  const nodes = inner === "*" || inner[0] === "?" ? undefined : nodesOf(inner);
  return nodes?.some(isSelector) ? nodes : undefined;
}

/** Whether the text of a reference can be read as an expression. */
export function isExpression(text: string): boolean {
  if (!/[?(*]/.test(text)) return false;
  const [first, second] = choiceTexts(text) as [string, string?];
  return second !== undefined || isCall(first) || listedPath(first) !== undefined;
}

const fromRoot = (text: string): PathOperand => ({ from: "root", nodes: parseCached(text).nodes });

/**
 * The meaning of `??`: the result of the first choice that is not missing, `null` or a list without
 * matches, or else that of the last.
 */
export function firstPresent<Result extends { readonly value: unknown }>(
  choices: readonly Choice[],
  evaluate: (choice: Choice, isLast: boolean) => Result,
): Result {
  for (const choice of choices.slice(0, -1)) {
    const result = evaluate(choice, false);
    const { value } = result;
    if (value === undefined || value === null) continue;
    if (choice.kind !== "list" || (value as unknown[]).length > 0) return result;
  }
  return evaluate(choices.at(-1)!, true);
}

/** The choices of an expression, in order. Throws `SYNTAX`. */
export function parseExpression(whole: string, parsePath = fromRoot): Choice[] {
  return choiceTexts(whole).map((text, index): Choice => {
    if (text === "") {
      const offset = index === 0 ? 0 : whole.length;
      throw new PathSyntaxError("?? needs a path or a value on each side", whole, offset);
    }
    // The reference has ended at this brace's partner, so its own `}` would be left in the text.
    if (/^\$?\{/.test(text)) {
      const reason = "a reference cannot hold another one or an object: write ${a ?? b}";
      throw new PathSyntaxError(reason, whole, whole.lastIndexOf(text));
    }
    if (index > 0 && CONSTANT.test(text)) return { kind: "constant", value: JSON.parse(text) };
    if (isCall(text)) return { kind: "one", path: parseOperand(text) as PathOperand };
    if (listedPath(text)) return { kind: "list", path: parsePath(text.slice(1, -1).trim()) };
    return { kind: "one", path: parsePath(text) };
  });
}
