// What the functions work from: a path's nodes and its fast keys, cached by text.
import {
  toFastKeys,
  type FastKeys,
  type Getter,
  type Nodes,
  type Setter,
} from "../evaluator/index.js";
import { parse } from "../parser/parse.js";
import { TextCache } from "../text-cache.js";
import { toNodes } from "./segments.js";

/** A path's nodes, and its bare keys if it can take the fast path. */
export interface ParsedPath {
  readonly nodes: Nodes;
  readonly fastKeys: FastKeys | undefined;
  /** How often `get` and `set` have looped over the fast keys. */
  uses: number;
  /** Generated code, which a hot path has in place of that loop. */
  getter: Getter | undefined;
  setter: Setter | undefined;
}

export function fromNodes(nodes: Nodes): ParsedPath {
  return { nodes, fastKeys: toFastKeys(nodes), uses: 0, getter: undefined, setter: undefined };
}

const cache = /* @__PURE__ */ new TextCache<ParsedPath>(
  (text) => fromNodes(parse(text)),
  ({ nodes, fastKeys }) => ({
    nodes: nodes.slice(),
    fastKeys: fastKeys?.slice(),
    uses: 0,
    getter: undefined,
    setter: undefined,
  }),
);

/** Parses path text, or takes it from the cache. */
export function parseCached(text: string): ParsedPath {
  return cache.entries.get(text) ?? cache.add(text);
}

/** The base of `Path`. The functions test for this one, so that a bundle of `get` can leave `Path` out. */
export abstract class PathBase {
  /** @internal */
  abstract get parsed(): ParsedPath;

  /** @internal For Node's console. A bundler never drops a class with a computed key, so `Path` has none. */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `Path(${this.toString()})`;
  }
}

/** The parsed form of any path argument. Throws `SYNTAX` or `INVALID_PATH`. */
export function toParsed(path: unknown): ParsedPath {
  if (typeof path === "string") return parseCached(path);
  return path instanceof PathBase ? path.parsed : fromNodes(toNodes(path));
}
