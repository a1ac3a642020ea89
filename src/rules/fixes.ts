// Turns a rule's fixes into fixes of format 1 for one match. Every path becomes plain keys.
import type { Place } from "../data/place.js";
import { MISSING, read } from "../data/read.js";
import { excerpt } from "../errors.js";
import { isKeyStep, keyStep, operandText, operandValue, tailOf } from "../evaluator/index.js";
import type { Operand, PathOperand, Steps } from "../evaluator/index.js";
import type { Fix } from "../fix/index.js";
import { isKey } from "../lexer/quoting.js";
import type { Key } from "../path/segments.js";
import { keysOf } from "./document-set.js";
import { type MatchScope, pathText, search, Unfixable } from "./match.js";
import type { ValueMaker, ValueRenderer } from "./template.js";
import type { RuleFix } from "./types.js";

/** A path of a fix. A call in its last brackets gives one more key, as in `env[lower(key(@))]`. */
export type FixPath = PathOperand & { readonly lastKey?: Operand };

/** A rule's fix with its text parsed. */
export interface CompiledFix extends Pick<RuleFix, "op" | "all" | "before" | "reason"> {
  readonly path: FixPath;
  readonly to: FixPath | undefined;
  readonly value: ValueMaker | undefined;
  readonly expect: ValueMaker | undefined;
}

/** Follows key steps, through containers that need not exist. There the value is `MISSING`. */
function follow(from: Place, nodes: Steps, scope: MatchScope): Place {
  return nodes.filter(isKeyStep).reduce<Place>((parent, node) => {
    const key = parent.value === MISSING ? node.newKey(scope) : node.keyIn(parent.value, scope);
    if (!isKey(key)) throw new Unfixable(`${excerpt(node.print(false))} names no key`);
    return { parent, key, value: read(parent.value, key) };
  }, from);
}

function lastStepOf({ lastKey }: FixPath, scope: MatchScope): Steps {
  if (!lastKey) return [];
  const key = operandValue(lastKey, scope);
  if (!isKey(key)) throw new Unfixable(`${excerpt(operandText(lastKey))} names no key`);
  return [keyStep(key)];
}

/** The places that a path names. The steps after its last selector may lead to a new place. */
function targetsOf(written: FixPath, scope: MatchScope): Place[] {
  const nodes = [...written.nodes, ...lastStepOf(written, scope)];
  const end = tailOf(nodes);
  const starts = search({ ...written, nodes }, scope, end).all(end === nodes.length);
  return starts.map((start) => follow(start, nodes.slice(end), scope));
}

function labelOf(path: FixPath): string {
  return excerpt(pathText(path) + (path.lastKey ? `[${operandText(path.lastKey)}]` : ""));
}

/** A text for each place on the way to some keys, from the root to their own. */
function waysTo(keys: readonly Key[]): string[] {
  let way = "";
  return [way, ...keys.map((key) => (way += `${JSON.stringify(key)},`))];
}

/** The fixes for one match, in order. Throws `Unfixable`. */
export function concreteFixes(
  compiled: readonly CompiledFix[],
  scope: MatchScope,
  renderer: ValueRenderer,
): Fix[] {
  const fixes: Fix[] = [];
  /** The places that the earlier of the rule's fixes fill, and those together with all above them. */
  const [written, reached] = [new Set<string>(), new Set<string>()];

  /** The places that they empty. */
  const taken = new Set<string>();

  function noteWritten(keys: readonly Key[]): void {
    const ways = waysTo(keys);
    written.add(ways.at(-1)!);
    for (const way of ways) reached.add(way);
  }

  function addParent({ parent, key }: Place): void {
    if (!parent?.parent) return;
    const path = keysOf(parent);
    const ways = waysTo(path);
    const isEmpty = parent.value === MISSING || parent.value === null;
    if (!(isEmpty || ways.some((way) => taken.has(way))) || reached.has(ways.at(-1)!)) return;
    fixes.push({ op: "default", path, value: typeof key === "number" || key === "-" ? [] : {} });
    noteWritten(path);
  }

  for (const { op, path, to, value, expect, all, before, reason } of compiled) {
    const takes = op === "delete" || op === "move";
    const mayExist = (place: Place): boolean =>
      place.value !== MISSING || waysTo(keysOf(place)).some((way) => written.has(way));
    const targets = targetsOf(path, scope).filter((place) => !takes || mayExist(place));
    if (!all && targets.length > 1)
      throw new Unfixable(`${labelOf(path)} has several matches; add all: true`);
    if (!all && targets.length === 0 && op !== "delete")
      throw new Unfixable(`there is no ${labelOf(path)}`);

    const filled = targets.map((target) => {
      const destination = to && targetsOf(to, scope)[0];
      if (to && !destination) throw new Unfixable(`there is no ${labelOf(to)}`);
      if (destination) addParent(destination);
      fixes.push({
        op,
        path: keysOf(target),
        ...(destination && { to: keysOf(destination) }),
        ...(value && { value: value(renderer, scope) }),
        ...(expect && { expect: expect(renderer, scope) }),
        ...(before !== undefined && { before }),
        ...(reason !== undefined && { reason }),
      } as Fix);
      return keysOf(destination ?? target);
    });
    if (takes) for (const target of targets) taken.add(waysTo(keysOf(target)).at(-1)!);
    if (op !== "delete") filled.forEach(noteWritten);
  }
  return fixes;
}
