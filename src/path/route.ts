// What the functions work from: a path's nodes and its plan, cached by text.
import { intern, planOf, type Plan } from "../evaluator/plan.js";
import type { Steps } from "../evaluator/steps.js";
import { parse } from "../parser/parse.js";

/** A path's nodes, and its short cut if it has one. */
export interface Route {
  readonly nodes: Steps;
  plan: Plan | undefined;
  /** Lookups left before the plan's keys are interned, which pays only for a path that is reused. */
  warmUp: number;
}

/** The route of some nodes. */
export function routeFor(nodes: Steps): Route {
  return { nodes, plan: planOf(nodes), warmUp: 2 };
}

// Each of the cache's two generations holds at most this much. A character can cost 100 bytes
// of nodes.
const MAX_ENTRIES = 1024;
const MAX_CHARACTERS = 48 * 1024;

let young = new Map<string, Route>();
let old = new Map<string, Route>();
let characters = 0;

/** The route of path text. */
export function routeOfText(text: string): Route {
  const route = young.get(text) ?? admit(text);
  if (route.warmUp > 0 && --route.warmUp === 0) route.plan &&= intern(route.plan);
  return route;
}

function admit(text: string): Route {
  const route = old.get(text) ?? routeFor(parse(text));
  characters += text.length;
  if (young.size >= MAX_ENTRIES || characters > MAX_CHARACTERS) {
    [old, young, characters] = [young, new Map(), text.length];
  }
  young.set(text, route);
  return route;
}
