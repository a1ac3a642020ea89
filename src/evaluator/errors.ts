// The wording of a walk's errors. They name keys and kinds of value, never the data's values.
import { keysTo, origin, type Place } from "../data/place.js";
import { describe, isIndexed, kindOf, MISSING } from "../data/read.js";
import { NOT_A_KEY, type Refusal } from "../data/write.js";
import { caret, didYouMean, excerpt, PathError, pathLabel } from "../errors.js";
import { isKey, keysText, keyText, quote } from "../lexer/quoting.js";
import { nearest } from "../nearest.js";
import { explainForeign, type Explanation } from "./foreign-syntax.js";
import { isKeyStep, stepsText, type Scope, type Step, type Steps } from "./step.js";
import { Miss, walk } from "./walk.js";

/** Only this many keys are compared with a typo, so that an error in a huge object stays cheap. */
const MAX_CANDIDATES = 2000;

/** A key with dots in it is looked for across this many steps. */
const MAX_JOINED = 16;

/** The error of a step that could not act on the target at `place`. */
export function stepError(
  nodes: Steps,
  step: number,
  place: Place,
  refusal: Refusal & { suggestion?: string; cause?: unknown },
): PathError {
  const { code, reason, hint, ...details } = refusal;
  const path = stepsText(nodes);
  const head = nodes[0]!.kind === "literal" && step > 0 ? nodes[0]!.toString() : "";
  const keys = keysTo(place);
  const traveled = head ? head + keys.map((key) => keyText(key, false)).join("") : keysText(keys);
  const start = stepsText(nodes.slice(0, step)).length;
  const end = start + nodes[step]!.print(step === 0).length;
  const lines = caret(path, path[start] === "." ? start + 1 : start, end, hint ?? "");
  const message = `${reason} the ${describe(place.value)} at ${pathLabel(traveled)}\n${lines}`;
  return new PathError(code, message, { ...details, path, step, traveled });
}

/** The error of a walk that stopped. `otherwise` is the hint if there is no suggestion. */
export function missingKeyError(
  nodes: Steps,
  miss: Miss,
  scope: Scope,
  otherwise?: string,
): PathError {
  const { place, step, key } = miss;
  const node = nodes[step]!;
  const fail = (reason: string, guess: Explanation | undefined, cause?: PathError): PathError =>
    stepError(nodes, step, place, {
      code: cause?.code ?? "MISSING_KEY",
      reason,
      hint: guess?.hint ?? otherwise,
      suggestion: guess?.suggestion,
      ...(cause && { cause }),
    });

  if (!isKeyStep(node))
    return fail("nothing matches in", explainForeign(nodes, step, nodes.length));
  if (key === MISSING) {
    const inner = innerPath(node);
    const end = walk(inner, scope, origin(scope.root));
    // The inner path may also lead to `undefined`, which is no key.
    const cause = end instanceof Miss ? missingKeyError(inner, end, scope) : undefined;
    const reason = `the root has no ${excerpt(stepsText(inner))} to take as a key of`;
    return fail(reason, guessInner(nodes, miss, scope, cause), cause);
  }
  if (!isKey(key) && kindOf(place.value) !== "map") return stepError(nodes, step, place, NOT_A_KEY);

  const guess =
    guessJoined(nodes, miss, scope) ??
    guessHead(nodes, miss) ??
    guessKey(miss, scope) ??
    explainForeign(nodes, step, step + 1);
  if (node.key === MISSING) return fail(`no key named by ${excerpt(node.toString())} in`, guess);
  if (typeof key === "number" && isIndexed(place.value)) return fail(`no index ${key} in`, guess);
  return fail(`no key ${excerpt(typeof key === "string" ? quote(key) : String(key))} in`, guess);
}

function innerPath(node: Step): Steps {
  return node.kind === "item" ? node.nodes : [];
}

/** The error of a write to a path that starts from a literal. */
export function literalTargetError(nodes: Steps): PathError {
  const suggestion = `[${nodes[0]!.toString()}]${stepsText(nodes.slice(1), false)}`;
  const reason = `a literal cannot be changed; to use it as a key, put it in brackets`;
  return new PathError("LITERAL_TARGET", reason, { path: stepsText(nodes), step: 0, suggestion });
}

/** The suggestion of one key. */
function keyGuess(suggestion: string | undefined): Explanation | undefined {
  return suggestion === undefined ? undefined : { suggestion, hint: didYouMean(quote(suggestion)) };
}

/** The path with the steps from `start` to `end` replaced by one key. */
function withKeyInstead(
  nodes: Steps,
  start: number,
  end: number,
  key: string | number,
): Explanation {
  const step = typeof key === "string" && start > 0 ? `[${quote(key)}]` : keyText(key, start === 0);
  const suggestion = stepsText(nodes.slice(0, start)) + step + stepsText(nodes.slice(end), false);
  return { suggestion, hint: didYouMean(suggestion) };
}

function guessKey({ place, key }: Miss, { view }: Scope): Explanation | undefined {
  if (typeof key !== "string" || isIndexed(place.value)) return undefined;
  return keyGuess(nearest(key, view.childKeys(place.value).slice(0, MAX_CANDIDATES)));
}

/** `deps.pixi.js`, where the key is "pixi.js". */
function guessJoined(nodes: Steps, miss: Miss, { view }: Scope): Explanation | undefined {
  let place: Place | undefined = miss.place;
  for (let start = miss.step; place && miss.step - start < MAX_JOINED; start--) {
    const names: string[] = [];
    for (const node of nodes.slice(start, start + MAX_JOINED)) {
      if (node.kind !== "attr") break;
      const end = start + names.push(node.name);
      if (end <= miss.step || names.length === 1) continue;
      const key = names.join(".");
      if (view.read(place.value, key) !== MISSING) return withKeyInstead(nodes, start, end, key);
    }
    place = place.parent;
  }
  return undefined;
}

/** `deps[pixi.js]`, where the brackets were meant to hold the key itself. */
function guessInner(
  nodes: Steps,
  miss: Miss,
  scope: Scope,
  cause?: PathError,
): Explanation | undefined {
  const { place, step } = miss;
  const inner = innerPath(nodes[step]!);
  const key = inner.map((node) => (node.kind === "attr" ? node.name : String(node))).join(".");
  if (scope.view.read(place.value, key) !== MISSING)
    return withKeyInstead(nodes, step, step + 1, key);
  return explainForeign(nodes, step, step + 1) ?? keyGuess(cause?.suggestion);
}

/** `"a.b".c`, whose head is a literal and not a key. */
function guessHead(nodes: Steps, { step }: Miss): Explanation | undefined {
  const [head] = nodes;
  if (head?.kind !== "literal" || step !== 1) return undefined;
  return withKeyInstead(nodes, 0, 1, head.value as string);
}
