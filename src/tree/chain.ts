import { childKeys, isIndexed } from "../data/read.js";
import { PathError } from "../errors.js";
import { Attr, keyStep, type PathNode } from "../evaluator/index.js";
import { getBy, hasBy, removeBy, setBy } from "../path/operations.js";
import { fromNodes, type ParsedPath } from "../path/parsed-path.js";
import { Path } from "../path/path.js";
import type { Box, Child } from "../path/types/child.js";
import { jsonOf } from "./view.js";

declare const VALUE: unique symbol;

/** A place in a chain, as `unchain` and `pathOf` take it. */
export interface Link<Value> {
  readonly [VALUE]?: [Value];
}

type Linked<L> = 0 extends 1 & L
  ? unknown
  : L extends object
    ? L extends Link<infer Value>
      ? Value
      : never
    : never;

type Leaf = Date | RegExp | ReadonlySet<unknown> | ((...values: never[]) => unknown);

// To the compiler, a Map is also a ReadonlySet.
type Branch<Value> =
  Value extends ReadonlyMap<unknown, unknown> ? Value : Exclude<Extract<Value, object>, Leaf>;

type Gap<Value> = [Value] extends [Branch<Value>] ? never : undefined;

/** The link under a key, by the rules of a path's step. */
type Below<Value, Key, Missing> =
  Child<Value, Key, "read"> extends infer Found
    ? Chain<Extract<Found, Box<unknown>>["value"], null extends Found ? undefined : Missing>
    : never;

/** A property is text, so it cannot name an entry of a Map that has other keys. */
type KeysOf<Value> = Value extends readonly unknown[]
  ? number | "length" | Extract<keyof Value, `${number}`>
  : Value extends ReadonlyMap<infer Key, unknown>
    ? Extract<Key, string>
    : Exclude<keyof Value, symbol>;

type Elements<Value> = [Value] extends [readonly (infer Element)[]]
  ? Iterable<Chain<Element>>
  : unknown;

type Links<Value, Missing> = {
  [Key in KeysOf<Value>]: Below<Value, Key, Missing>;
} & Elements<Value>;

/**
 * A place with a link for each member. For untyped data, any member goes. `Missing` is `undefined`
 * where the place may not exist.
 */
export type Chain<Value, Missing = never> = object extends Value
  ? unknown extends Value
    ? Untyped
    : [keyof Branch<Value>] extends [never]
      ? Untyped
      : Typed<Value, Missing>
  : Typed<Value, Missing>;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only `any` takes both reads and writes
type Untyped = any;

type Typed<Value, Missing> = [Branch<Value>] extends [never]
  ? Link<Value | Missing> | Value // A property has one type, and a scalar must be assignable to it.
  : Link<Value | Missing> & Links<Branch<Value>, Missing | Gap<Value>>;

interface State {
  readonly root: unknown;
  readonly parent: State | undefined;
  readonly node: PathNode | undefined;
}

const states = /* @__PURE__ */ new WeakMap<object, State>();

function nodesOf(state: State): PathNode[] {
  const nodes: PathNode[] = [];
  for (let at = state; at.parent; at = at.parent) nodes.push(at.node!);
  return nodes.reverse();
}

function valueOf(state: State): unknown {
  return getBy(fromNodes(nodesOf(state)), state.root);
}

function stateOf(link: unknown): State {
  const state = states.get(link as object);
  if (!state) throw new PathError("INVALID_PATH", "expected a link that chain() has made");
  return state;
}

function linkTo(state: State): object {
  const { root } = state;
  const next = (node: PathNode): object => linkTo({ root, parent: state, node });
  const pathTo = (key: string): ParsedPath => fromNodes([...nodesOf(state), new Attr(key)]);
  const value = (): unknown => valueOf(state);
  const hooks: Record<symbol, unknown> = {
    [Symbol.for("nodejs.util.inspect.custom")]: value,
    [Symbol.toPrimitive]: () => (Object(value()) === value() ? JSON.stringify(value()) : value()),
    [Symbol.iterator]: () =>
      (isIndexed(value()) ? childKeys(value()) : []).map((key) => next(keyStep(key))).values(),
  };

  // A link is not callable, so `await` does not mistake `link.then` for the method of a promise.
  const link = new Proxy(hooks, {
    get(_, key) {
      if (typeof key === "symbol") return hooks[key];
      return key === "toJSON" && !hasBy(pathTo(key), root)
        ? () => jsonOf(value())
        : next(new Attr(key));
    },
    has: (_, key) => typeof key === "string" && hasBy(pathTo(key), root),
    set(_, key, given) {
      if (typeof key === "symbol") return false;
      setBy(pathTo(key), root, states.has(given) ? unchain(given) : given, { create: true });
      return true;
    },
    deleteProperty(_, key) {
      if (typeof key === "string") removeBy(pathTo(key), root, { ifExists: true });
      return true;
    },
    ownKeys: () => [],
    defineProperty: () => false,
  });
  states.set(link, state);
  return link;
}

/**
 * Dot access that never throws on a read, and creates parents on an assignment. A property is
 * text, so it cannot name a Map's entry `7`.
 * @example unchain(chain(app).db.pool.size, 10)
 */
export function chain<Root>(root: Root): Chain<Root> {
  return linkTo({ root, parent: undefined, node: undefined }) as Chain<Root>;
}

/** The value at a link, or `undefined`. */
export function unchain<L>(link: L): Linked<L>;
/** The value at a link; `fallback` if it is missing or `undefined`. */
export function unchain<L, Fallback>(
  link: L,
  fallback: Fallback,
): Exclude<Linked<L>, undefined> | Fallback;
export function unchain(link: unknown, fallback?: unknown): unknown {
  const value = valueOf(stateOf(link));
  return value === undefined ? fallback : value;
}

/** The path from the root of a chain to a link. */
export function pathOf(link: unknown): Path {
  const state = stateOf(link);
  const nodes = nodesOf(state);
  // A property is always text. Where the data shows it to be an index, the path says so.
  return Path.from(
    Path.from(nodes)
      .keys(state.root)
      .map((key, step) => (typeof key === "number" ? key : nodes[step]!)),
  );
}
