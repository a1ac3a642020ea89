// Much of JSONPath and jq is valid path text with another meaning: `a[1:3]` takes its key from the
// root's member "1:3". This explains such a step, once it has found nothing.
import { didYouMean } from "../errors.js";
import { quote, toInteger } from "../lexer/quoting.js";
import { stepsText, type Step, type Steps } from "./step.js";

/** What is said about a step, and the path that selects what was meant, if one does. */
export interface Explanation {
  readonly hint: string;
  readonly suggestion?: string | undefined;
}

/** What is said about a step, and the steps to write in its place. */
type Advice = readonly [hint: string, instead?: string | undefined];

const JQ_OPERATORS: readonly (readonly [RegExp, string])[] = [
  [/\|/, "a path has no |: steps follow one another, and [?@.n == 1] selects"],
  [/(?:^|\s)\/\//, "a path has no //: the call or the command takes the default"],
  [/,(?:\s|$)|^,/, 'a path has no comma: [?key(@) in ["a", "b"]] selects several keys'],
  [/\?$/, "a path has no ? after a step"],
  [/^(?:select|map|has|length|keys)\(/, "a function stands only in a filter: [?length(@) > 1]"],
];

/** What is said about a name that holds an operator of jq. */
export function jqHint(name: string): string | undefined {
  return JQ_OPERATORS.find(([operator]) => operator.test(name))?.[1];
}

const NO_DOLLAR = "a path starts at the root without a $";

/** What is said about the text of a condition that has JSONPath's root. */
export function dollarHint(condition: string): string | undefined {
  const unquoted = condition.replace(/"(?:[^"\\]|\\.)*"/g, "");
  return /(?:^|[\s?(!])\$[.[]/.test(unquoted) ? NO_DOLLAR : undefined;
}

function sliceAdvice(inside: string): Advice | undefined {
  const [whole, from, to, stride] = /^(-?\d*):(-?\d*)(?::(-?\d*))?$/.exec(inside) ?? [];
  if (!whole) return undefined;
  const hint = "a path has no slices, but a filter can test key(@)";
  if (whole.includes("-") || (stride && stride !== "1")) return [hint];
  const bounds = [from && `key(@) >= ${Number(from)}`, to && `key(@) < ${Number(to)}`];
  const test = bounds.filter(Boolean).join(" && ");
  return [hint, test ? `[?${test}]` : "[*]"];
}

function bracketAdvice(inner: Steps): Advice | undefined {
  const names = inner.map((node) => (node.kind === "attr" ? node.name : ""));
  const inside = names.join(".").replace(/\s/g, "");
  const [, fromEnd] = /^\(@\.length(-[1-9]\d*)\)$/.exec(inside) ?? [];
  if (fromEnd) return ["a negative index counts from the end", `[${fromEnd}]`];
  if (/^\(?@(?![\w/])/.test(inside)) return ["a filter starts with [?"];
  if (inner.length > 1 || !inside.includes(",")) return sliceAdvice(inside);
  const hint = "a path has no unions, but a filter can test key(@)";
  if (/(?:^|,)-|[:*]/.test(inside)) return [hint];
  const keys = names[0]!.split(",").map((key) => toInteger(key.trim()) ?? quote(key.trim()));
  return [hint, `[?key(@) in [${keys.join(", ")}]]`];
}

function adviceFor(node: Step): Advice | undefined {
  if (node.kind === "item") return bracketAdvice(node.nodes);
  const hint = node.kind === "attr" ? jqHint(node.name) : dollarHint(node.print(false));
  return hint === undefined ? undefined : [hint];
}

function explained(hint: string, suggestion: string | undefined): Explanation {
  return { hint: suggestion ? `${hint}; ${didYouMean(suggestion)}` : hint, suggestion };
}

/** Explains the first of the steps from `start` to `end` that is written as JSONPath or jq. */
export function explainForeign(nodes: Steps, start: number, end: number): Explanation | undefined {
  const [head] = nodes;
  if (start === 0 && head?.kind === "attr" && head.name === "$")
    return explained(NO_DOLLAR, stepsText(nodes.slice(1)) || undefined);
  for (let step = start; step < end; step++) {
    const [hint, instead] = adviceFor(nodes[step]!) ?? [];
    if (!hint) continue;
    const [before, after] = [nodes.slice(0, step), nodes.slice(step + 1)];
    return explained(hint, instead && stepsText(before) + instead + stepsText(after, false));
  }
  return undefined;
}
