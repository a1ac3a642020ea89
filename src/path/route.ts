// What the functions work from: a path's nodes and its plan, cached by text.
import { planOf, type Plan } from "../evaluator/plan.js";
import type { Steps } from "../evaluator/steps.js";
import { TextCache } from "../evaluator/text-cache.js";
import { parse } from "../parser/parse.js";

/** A path's nodes, and its short cut if it has one. */
export interface Route {
  readonly nodes: Steps;
  readonly plan: Plan | undefined;
}

/** The route of some nodes. */
export function routeFor(nodes: Steps): Route {
  return { nodes, plan: planOf(nodes) };
}

const routes = /* @__PURE__ */ new TextCache((text) => routeFor(parse(text)));

/** The route of path text. */
export function routeOfText(text: string): Route {
  return routes.entries.get(text) ?? routes.add(text);
}
