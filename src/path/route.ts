// What the functions work from: a path's nodes and its plan, cached by text.
import { planOf, type Plan } from "../evaluator/plan.js";
import type { Steps } from "../evaluator/steps.js";
import { TextCache } from "../text-cache.js";
import { parse } from "../parser/parse.js";
import type { PathLike } from "./path.js";
import { toNodes } from "./segments.js";

/** A path's nodes, and its short cut if it has one. */
export interface Route {
  readonly nodes: Steps;
  readonly plan: Plan | undefined;
}

/** The route of some nodes. */
export function routeFor(nodes: Steps): Route {
  return { nodes, plan: planOf(nodes) };
}

const routes = /* @__PURE__ */ new TextCache<Route>(
  (text) => routeFor(parse(text)),
  ({ nodes, plan }) => ({ nodes: nodes.slice(), plan: plan?.slice() }),
);

/** The route of path text. */
export function routeOfText(text: string): Route {
  return routes.entries.get(text) ?? routes.add(text);
}

/** What a `Path` is to the functions. Asking for this keeps the class out of a bundle that needs none. */
export abstract class Routed {
  /** @internal */
  abstract get route(): Route;

  /** @internal For Node's console. A bundler never drops a class with a computed key, so `Path` has none. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Path(${this.toString()})`;
  }
}

/** The route of any path argument. */
export function routeOf(path: PathLike): Route {
  if (typeof path === "string") return routeOfText(path);
  return path instanceof Routed ? path.route : routeFor(toNodes(path));
}
