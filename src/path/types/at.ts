// The types that the signatures of the public functions are written in.
import type { Box } from "./child.js";
import type { Reading, Rules, ValueOf, Walk, Writing } from "./walk.js";

type IsPlain<P> = string extends P
  ? true
  : P extends string
    ? false
    : P extends readonly unknown[]
      ? number extends P["length"]
        ? true
        : false
      : true;

/** A plain path is told by `P` alone, so that it also compiles where the root's type is generic. */
type Follow<Root, P, By extends Rules> = true extends IsPlain<P> ? Box<unknown> : Walk<Root, P, By>;

/**
 * The type that `get` returns for the path `P` in `Root`. It includes `undefined` where the place
 * may be missing, and is `unknown` where the types cannot tell.
 * @example type Port = ValueAt<{ servers: { port: number }[] }, "servers[0].port">; // number | undefined
 */
export type ValueAt<Root, P> =
  // A conditional type of its own keeps this name in the declarations of a user's generic function.
  Follow<Root, P, Reading> extends infer Found ? ValueOf<Found> : never;

/** The type at `P`, given that the place exists. */
export type FoundAt<Root, P> = ValueOf<Follow<Root, P, Rules<"read", never, never>>>;

/** The type at `P` where methods are found too. `Absent` is what a missing place adds. */
export type MethodAt<Root, P, Absent> = ValueOf<Follow<Root, P, Rules<"methods", Absent, Absent>>>;

/** The type at `P`, given that its parent exists. */
export type OldAt<Root, P> = ValueOf<Follow<Root, P, Rules<"read", never, undefined>>>;

/** The walk of a write: a `Box`, or `Missed`. */
export type Write<Root, P> = Follow<Root, P, Writing>;

/** The type that may be written at `P`. */
export type WritableAt<Root, P> = NoInfer<OrUnknown<ValueOf<Write<Root, P>>>>;

/**
 * What a callback may return for `P`. The compiler types `() => "dev"` before it knows `P`, and would
 * widen the result to `string`; `Exact` shows only until then, and keeps literals and tuples.
 */
export type ResultAt<Root, P> = WritableAt<Root, P> | ([P] extends [never] ? Exact : never);

type Exact = "" | 0 | 0n | boolean | [] | Exact[] | { [key: string]: Exact };

type OrUnknown<Value> = [Value] extends [never] ? unknown : Value;

/** The entries that may be merged into the object or Map at `P`. */
export type EntriesAt<Root, P> = NoInfer<EntriesOf<OrUnknown<ValueOf<Write<Root, P>>>>>;

type EntriesOf<Target> = unknown extends Target
  ? object
  : Target extends ReadonlyMap<infer Key, infer Value>
    ? ReadonlyMap<Key, Value> | Named<Key, Value>
    : Target extends readonly unknown[]
      ? never
      : Target extends object
        ? Partial<Target> | ReadonlyMap<keyof Target, Target[keyof Target]>
        : never;

type Named<Key, Value> = [Extract<Key, string>] extends [never]
  ? never
  : { [Name in Extract<Key, string>]?: Value };
